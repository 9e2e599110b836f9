// Stands in for the extension between the panel and the real worker.
import { basename } from 'node:path';
import type { RunSettings, ToHost, ToPanel } from '../../../src/extension/messages';
import type { Target } from '../../../src/extension/program/program';
import type { RunSpec, Update } from '../../../src/extension/worker/protocol';
import { Abandoned, Connection } from '../../../src/extension/worker/transport/connection';
import { startThread } from '../../../src/extension/worker/transport/thread';

export interface ProgramOptions {
  /** By name. The first is the one that is run. */
  files: Record<string, string | Uint8Array>;
  target?: Target<string>;
  settings?: Partial<RunSettings>;
  maxSteps?: number;
}

export class Host {
  readonly worker: Connection;
  /** What the panel has sent, and the newest update of each type from the worker. */
  readonly heard: ToHost[] = [];
  readonly latest: Partial<Record<Update['type'], any>> = {};
  /** When that update came, in milliseconds since 1970. */
  readonly heardAt: Partial<Record<Update['type'], number>> = {};
  private settings: RunSettings;

  constructor(
    dist: string,
    private readonly program: ProgramOptions,
    private readonly post: (message: ToPanel) => void,
  ) {
    this.settings = { input: '', inputEnded: false, args: [], ...program.settings };
    this.worker = new Connection((events) => startThread(`${dist}/worker.js`, events), {
      listFiles: async (_folder, path) =>
        ({ '.': ['course/'], course: ['week-3/'], 'course/week-3': Object.keys(program.files) })[path] ?? [],
      readFiles: async (_folder, paths) =>
        paths
          .map((path) => program.files[basename(path)])
          .map((file) => (file === undefined ? file : Buffer.from(file))),
      publish: (update) => {
        this.latest[update.type] = update;
        this.heardAt[update.type] = Date.now();
        post(update);
      },
    });
  }

  receive(message: ToHost): void {
    this.heard.push(message);
    this.answer(message)?.catch((error) => {
      if (!(error instanceof Abandoned)) this.post({ type: 'failure', message: error.stack });
    });
  }

  edit(name: string, text: string) {
    this.program.files[name] = text;
    return this.worker.call('rerun', this.spec);
  }

  private get spec(): RunSpec {
    const { files, maxSteps = 20_000_000 } = this.program;
    const file = `course/week-3/${Object.keys(files)[0]}`;
    return { folder: 'course', file, includeFolders: [], defines: [], maxSteps, settings: this.settings };
  }

  private describe(changes: Partial<RunSettings> = {}): void {
    const { file } = this.spec;
    this.settings = { ...this.settings, ...changes };
    this.post({ type: 'program', program: { id: file, title: basename(file), settings: this.settings } });
  }

  private answer(message: ToHost): Promise<unknown> | undefined {
    const { call } = this.worker;
    switch (message.type) {
      case 'ready': {
        const { saved } = message;
        const target = saved ? ({ kind: 'step', step: saved.step } as const) : this.program.target;
        this.describe();
        return call('open', this.spec, target ?? { kind: 'highlight' }, saved?.options ?? {});
      }
      case 'goTo':
        return call('goTo', message.step);
      case 'move':
        return call('move', message.move, message.direction);
      case 'ask':
        return call('ask', message.question);
      case 'view':
        return call('setView', message.options);
      case 'stop':
      case 'goOn':
        return call(message.type);
      case 'input':
        this.describe({ input: this.settings.input + message.text });
        return call('giveInput', message.text);
      case 'endInput':
        this.describe({ inputEnded: true });
        return call('endInput');
      case 'settings':
        this.describe({ failAllocation: undefined, ...message.settings });
        return call('rerun', this.spec, { kind: 'highlight' });
      default:
        return undefined;
    }
  }
}
