import type { Run } from '../trace/run';
import { compose } from './compose';
import { History } from './layout/history';
import type { Scene, ViewOptions } from './scene';

/** Draws the steps of one run. A step's scene is the same whichever steps were drawn before it. */
export class Illustrator {
  private remembered?: { key: string; history: History };

  constructor(private readonly run: Run) {}

  /** Leaves the run at `step`, which is clamped to it. */
  sceneAt(step: number, options: ViewOptions = {}): Scene {
    const { pinned, ...view } = options;
    // What counts as lost is known better as the run goes on, so a run that has moved on is arranged anew.
    const key = JSON.stringify([view, this.run.status, this.run.lastStep]);
    if (this.remembered?.key !== key) this.remembered = { key, history: new History(this.run, structuredClone(view)) };
    const isFault = this.run.status === 'faulted' && step >= this.run.lastStep;
    const fault = isFault ? this.run.findings().findLast(({ severity }) => severity === 'error')?.message : undefined;
    return { ...compose(this.remembered.history.stage(step), pinned), fault };
  }
}
