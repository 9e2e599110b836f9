// Carries the protocol between VS Code and the adapter in the panel's worker, and translates its paths.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { type DebugAdapter, type DebugProtocolMessage, EventEmitter, type Uri } from 'vscode';
import { WAITING_FOR_INPUT } from '../../debugger/stepping/stops';
import { nameOf } from '../../text/paths';
import type { Viewing } from '../panel/viewing';
import { ProgramFolder } from '../program/folder';
import type { Connection } from '../worker/transport/connection';
import { FrameFollower } from './frame-follower';
import { protocolPath, uriOfProtocolPath } from './protocol-paths';

type Translation = (source: DebugProtocol.Source) => DebugProtocol.Source;

/** The protocol keeps every source under that very name. */
function withSources<T>(value: T, translate: Translation): T {
  return JSON.parse(JSON.stringify(value), (key, inner) =>
    key === 'source' && inner?.path ? translate(inner) : inner,
  );
}

export class Relay implements DebugAdapter {
  private readonly messages = new EventEmitter<DebugProtocolMessage>();
  readonly onDidSendMessage = this.messages.event;
  private readonly folder: ProgramFolder;
  private readonly started: Promise<number | undefined>;
  private readonly unanswered = new Map<number, DebugProtocol.Request>();
  private readonly frameFollower = new FrameFollower();
  private isOver = false;
  private isTypingInConsole = false;
  private lastSeq = 0;

  constructor(
    private readonly viewing: Viewing,
    private readonly focusPanel: () => void,
  ) {
    viewing.post({ type: 'debugging', isDebugging: true });
    this.folder = new ProgramFolder(viewing.program.file);
    this.started = viewing.request((worker) => worker.call('startDebugging'));
    void this.listen();
  }

  handleMessage(given: DebugProtocolMessage): void {
    const message = withSources(given as DebugProtocol.Request, (source) => this.toEngine(source));
    if (message.type !== 'request') return;
    this.unanswered.set(message.seq, message);
    if (this.isOver) return this.answerTheRest();
    void this.tell((worker, id) => worker.call('tellDebugger', id, message));
  }

  dispose(): void {
    if (this.isOver) return;
    void this.tell((worker, id) => worker.call('stopDebugging', id));
  }

  private async tell(call: (worker: Connection, id: number) => Promise<void>): Promise<void> {
    const id = await this.started;
    if (id !== undefined) await this.viewing.request((worker) => call(worker, id));
  }

  /** Ends when the client leaves, when the panel closes or shows another program, and when the worker dies. */
  private async listen(): Promise<void> {
    const { viewing } = this;
    for (let id = await this.started; id;) {
      const wanted: number = id;
      const batch = await viewing.request((worker) => worker.call('hearDebugger', wanted));
      if (!batch) id = undefined;
      for (const outgoing of batch ?? []) {
        if ('message' in outgoing) this.forward(outgoing.message);
        else {
          this.isTypingInConsole = true;
          void (outgoing.input === undefined ? viewing.endInput() : viewing.giveInput(outgoing.input));
        }
      }
    }
    this.isOver = true;
    this.answerTheRest();
    viewing.post({ type: 'debugging', isDebugging: false });
    this.send({ type: 'event', event: 'terminated' });
  }

  private forward(message: DebugProtocol.ProtocolMessage): void {
    if (message.type === 'response') this.unanswered.delete((message as DebugProtocol.Response).request_seq);
    const { event, body } = message as DebugProtocol.StoppedEvent;
    // The next key is the program's input, and VS Code would hand it to the source.
    if (event === 'stopped' && body.description === WAITING_FOR_INPUT && !body.preserveFocusHint) {
      body.preserveFocusHint = true;
      if (!this.isTypingInConsole) this.focusPanel();
    }
    this.send(withSources(message, (source) => this.toEditor(source)));
    this.frameFollower.notice(message);
  }

  private send(message: object): void {
    this.messages.fire({ ...message, seq: ++this.lastSeq });
  }

  private answerTheRest(): void {
    for (const { seq, command } of this.unanswered.values()) {
      const success = command === 'disconnect' || command === 'terminate';
      const message = success ? undefined : 'The run has ended: its panel was closed, or shows another program.';
      this.send({ type: 'response', request_seq: seq, command, success, message });
    }
    this.unanswered.clear();
  }

  private toEngine(source: DebugProtocol.Source): DebugProtocol.Source {
    return { ...source, path: this.folder.pathOf(uriOfProtocolPath(source.path ?? '')) ?? source.path };
  }

  private toEditor(source: DebugProtocol.Source): DebugProtocol.Source {
    const uri: Uri | undefined = this.folder.uriOf(source.path ?? '');
    return uri ? { ...source, name: nameOf(uri.path), path: protocolPath(uri) } : source;
  }
}
