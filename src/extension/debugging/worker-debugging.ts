// The debugger's half in the worker. It stands on the panel's own session, so the two cannot show different steps.
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Adapter } from '../../debugger/adapter';
import type { Debuggee } from '../../debugger/debuggee';
import { normalize } from '../../text/paths';
import type { Run } from '../../trace/run';
import type { Update } from '../worker/protocol';
import type { Session } from '../worker/session';
import { followLine } from '../worker/steps/follow-line';

/** What the worker has for the extension. Input goes by way of the extension, which keeps it for reruns. */
export type Outgoing = { message: DebugProtocol.ProtocolMessage } | { input: string | undefined };

export interface DebugMethods {
  /** Ends any earlier debugging of this session. Returns what names this one in the calls below. */
  startDebugging(): Promise<number>;
  tellDebugger(id: number, request: DebugProtocol.Request): void;
  /** Waits until there is something; `undefined` once that debugging has ended. */
  hearDebugger(id: number): Promise<Outgoing[] | undefined>;
  stopDebugging(id: number): void;
}

/** Dragging the slider would otherwise have the client fetch a stack for every step on the way. */
const SETTLE_MILLISECONDS = 60;

/** Paths are the engine's on both sides: the extension translates them. */
class PanelProgram implements Debuggee {
  onChange?: () => void;
  readonly followLine = followLine;

  constructor(
    private readonly session: Session,
    private readonly files: () => string[],
    readonly giveInput: (text: string | undefined) => void,
  ) {}

  get run(): Run | undefined {
    return this.session.run;
  }

  get step(): number {
    return this.session.step;
  }

  /** The extension has started the program in the panel by now. */
  async launch(): Promise<void> {}

  goTo(step: number): void {
    this.session.goTo(step);
  }

  async advance(): Promise<void> {
    const { run } = this;
    const before = run?.lastStep;
    await this.session.goOn();
    if (run === this.run && run?.lastStep === before && run?.status === 'running') {
      throw new Error('the run cannot go on while its text does not compile');
    }
  }

  clientPath(file: string): string | undefined {
    return this.files().find((path) => path === normalize(file));
  }

  isSameFile(file: string, clientPath: string): boolean {
    return normalize(file) === clientPath;
  }
}

interface Attachment {
  readonly id: number;
  readonly adapter: Adapter;
  readonly program: PanelProgram;
  readonly outbox: Outgoing[];
  wake?: () => void;
}

export class WorkerDebugging {
  private current?: Attachment;
  private lastId = 0;
  private files: string[] = [];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly session: Session) {}

  readonly methods: DebugMethods = {
    startDebugging: () => this.start(),
    tellDebugger: (id, request) => this.named(id)?.adapter.receive(request),
    hearDebugger: (id) => this.hear(id),
    stopDebugging: (id) => this.named(id)?.adapter.shutdown(),
  };

  /** Takes each update that the session sends to the panel. */
  notice(update: Update): void {
    if (update.type === 'run' && update.run.status !== 'rejected') this.files = update.dependencies.files;
    if (!this.current || (update.type !== 'run' && update.type !== 'scene')) return;
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.current?.program.onChange?.();
    }, SETTLE_MILLISECONDS);
  }

  private named(id: number): Attachment | undefined {
    return this.current?.id === id ? this.current : undefined;
  }

  private async start(): Promise<number> {
    const { Adapter } = await import('../../debugger/adapter');
    this.current?.adapter.shutdown();
    const post = (outgoing: Outgoing): void => {
      attachment.outbox.push(outgoing);
      attachment.wake?.();
    };
    const close = (): void => {
      if (this.current === attachment) this.current = undefined;
      attachment.wake?.();
    };
    const program = new PanelProgram(
      this.session,
      () => this.files,
      (input) => post({ input }),
    );
    const send = (message: DebugProtocol.ProtocolMessage): void => post({ message });
    const adapter = new Adapter(program, { sendEvent: send, sendResponse: send, close });
    const attachment: Attachment = { id: ++this.lastId, adapter, program, outbox: [] };
    this.current = attachment;
    return attachment.id;
  }

  private async hear(id: number): Promise<Outgoing[] | undefined> {
    const attachment = this.named(id);
    if (attachment?.outbox.length === 0) await new Promise<void>((wake) => (attachment.wake = wake));
    return attachment?.outbox.splice(0);
  }
}
