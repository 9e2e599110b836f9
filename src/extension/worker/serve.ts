// All that a worker can be asked, whether it is a Node thread or a browser's.
import type { ViewOptions } from '../../picture/scene';
import type { Stride } from '../../trace/history/moves';
import { type DebugMethods, WorkerDebugging } from '../debugging/worker-debugging';
import type { Direction, Place, Question } from '../messages';
import type { Arrival, Target } from '../program/program';
import { exportFrom, type ExportRequest } from './exports';
import { createJobs, type Jobs } from './jobs';
import type { RunSpec, WorkerHost } from './protocol';
import { Session } from './session';
import { lineValues, type LineValues, type Reading, readingAt } from './steps/code-values';
import { Channel } from './transport/channel';

export interface SessionMethods {
  open(spec: RunSpec, target: Target<string>, options: ViewOptions): Promise<Arrival>;
  startEarly(spec: RunSpec): Promise<void>;
  rerun(spec: RunSpec, target?: Target<string>, hasStartedEarly?: boolean): Promise<Arrival>;
  seek(target: Target<string>): Promise<Arrival>;
  goTo(step: number): void;
  move(stride: Stride, direction: Direction): void;
  ask(question: Question): void;
  setView(options: ViewOptions): void;
  stop(): void;
  goOn(): Promise<Arrival>;
  giveInput(text: string): Promise<Arrival>;
  endInput(): Promise<Arrival>;
  export(request: ExportRequest): string | undefined;
  writtenFile(path: string): Uint8Array | undefined;
  lineValues(): LineValues | undefined;
  readingAt(place: Place): Reading | undefined;
}

export type WorkerMethods = SessionMethods & DebugMethods & Jobs;

/** Returns what takes the extension's messages. */
export function serve(send: (message: unknown) => void): (message: unknown) => void {
  const host: WorkerHost = {
    readFiles: (folder, paths) => channel.call('readFiles', folder, paths),
    listFiles: (folder, path) => channel.call('listFiles', folder, path),
    publish(update) {
      debugging.notice(update);
      void channel.call('publish', update);
    },
  };
  const session = new Session(host);
  const debugging = new WorkerDebugging(session);
  const methods: WorkerMethods = { ...sessionMethods(session), ...debugging.methods, ...createJobs(host) };
  const channel: Channel<WorkerHost> = new Channel(send, methods, () => session.explainer.giveWay());
  return (message) => channel.receive(message);
}

function sessionMethods(session: Session): SessionMethods {
  return {
    open: (spec, target, options) => session.open(spec, target, options),
    startEarly: (spec) => session.startEarly(spec),
    rerun: (spec, target, hasStartedEarly) => session.rerun(spec, target, hasStartedEarly),
    seek: (target) => session.seek(target),
    goTo: (step) => session.goTo(step),
    move: (stride, direction) => session.move(stride, direction),
    ask: (question) => session.ask(question),
    setView: (options) => session.setView(options),
    stop: () => session.stop(),
    goOn: () => session.goOn(),
    giveInput: (text) => session.giveInput(text),
    endInput: () => session.endInput(),
    export: (request) => exportFrom(session, request),
    lineValues: () => session.run?.program && lineValues(session.run.program, session.run.snapshotAt(session.step)),
    readingAt: (place) =>
      session.run?.program && readingAt(session.run.program, session.run.snapshotAt(session.step), place),
    writtenFile: (path) => session.run?.writtenFiles().get(path),
  };
}
