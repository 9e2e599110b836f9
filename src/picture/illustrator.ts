import type { Run } from '../trace/run';
import { codeOf } from './code/code';
import { compose } from './compose';
import type { Arrangement } from './layout/arrangement';
import { History, type Staged } from './layout/history';
import type { Scene, ViewOptions } from './scene';

/** Draws the steps of one run. A step's scene is the same whichever steps were drawn before it. */
export class Illustrator {
  private remembered?: { key: string; history: History };
  private lastArrangement?: Arrangement;

  constructor(private readonly run: Run) {}

  /** Leaves the run at `step`, which is clamped to it. */
  sceneAt(step: number, options: ViewOptions = {}): Scene {
    return this.finish(this.historyFor(options).stage(step), options);
  }

  /** Quick wherever the step lies. It is as true as `sceneAt`, but keeps the boxes where `earlier` last had them. */
  previewAt(step: number, options: ViewOptions, earlier: Illustrator): Scene {
    return this.finish(this.historyFor(options).stageLike(step, earlier.lastArrangement), options);
  }

  /** Lays out up to `most` of the earlier steps that `sceneAt` needs. Returns how many are left. */
  prepare(step: number, options: ViewOptions, most: number): number {
    return this.historyFor(options).prepare(step, most);
  }

  private historyFor(options: ViewOptions): History {
    if (!this.run.program) throw new Error('a program that did not compile has no picture');
    const view = { ...options, pinned: undefined };
    // What counts as lost is known better as the run goes on, so a run that has moved on is arranged anew.
    const key = JSON.stringify([view, this.run.status, this.run.lastStep]);
    if (this.remembered?.key !== key)
      this.remembered = { key, history: new History(this.run, codeOf(this.run.program), structuredClone(view)) };
    return this.remembered.history;
  }

  private finish(staged: Staged, { pinned }: ViewOptions): Scene {
    const { run } = this;
    this.lastArrangement = staged.arrangement;
    const scene = compose(staged, pinned, run.hints());
    const isFault = run.status === 'faulted' && scene.step >= run.lastStep;
    return {
      ...scene,
      fault: isFault ? run.findings().findLast(({ severity }) => severity === 'error')?.message : undefined,
    };
  }
}
