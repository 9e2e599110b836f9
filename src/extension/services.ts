// What the extension's features share: the panel, and the engine in a worker.
import type { Event } from 'vscode';
import type { Finding, ShownFinding, ToPanel } from './messages';
import type { Arrival, Program, ShowOptions, Target } from './program/program';
import type { Jobs } from './worker/jobs';

export type { Arrival, Program, Target };

export interface Services {
  /** Opens the panel on a program. If it already shows that program, it only moves. */
  show(program: Program, target?: Target, options?: ShowOptions): Promise<Arrival>;
  /** Runs a function of worker/jobs.ts off the editor's thread. */
  runJob<Name extends keyof Jobs>(
    name: Name,
    ...args: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>>;
  /** Everything that the panel is told. */
  onDidUpdate: Event<ToPanel>;
}

export interface LessonLinks {
  /** The lesson whose mistake is this finding's cause, if there is one. */
  lessonFor(finding: Finding): ShownFinding['lesson'];
  /** However a learner's copy of a lesson comes to be run, it gives no answer away. */
  restrain(program: Program): Program;
}
