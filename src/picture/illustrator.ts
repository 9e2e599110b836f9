import type { Run } from '../trace/run';
import type { Scene, ViewOptions } from './scene';

export class Illustrator {
  constructor(private readonly run: Run) {}

  /** Moves the run to `step`. So far the scene holds only the step's place. */
  sceneAt(step: number, options: ViewOptions = {}): Scene {
    void options;
    const snapshot = this.run.snapshotAt(step);
    const { at, source } = snapshot;
    const bounds = { x: 0, y: 0, width: 0, height: 0 };
    const empty = { boxes: [], arrows: [], shapes: [], labels: [], groups: [], hints: [], focus: [] };
    return { step: snapshot.step, at, source, caption: { text: '' }, bounds, ...empty };
  }
}
