// Moves a machine to any step that the run has reached, by restoring a checkpoint and running forward.
import type { Machine } from '../../machine/machine';
import { saveCheckpoint, stateLength } from '../../machine/replay/checkpoint';
import type { MachineStatus, PauseHandler } from '../../machine/state';
import { Checkpoints } from './checkpoints';

const LEAST_STEPS_BETWEEN = 50_000;
/** A checkpoint reads the whole state, so the steps between two grow with it. */
const INTS_PER_STEP = 48;
/** Even so they take 40% of a run with a large heap. So in a long run they grow further apart, up to this many times. */
const MOST_STRETCH = 8;
const STEPS_PER_STRETCH = 10_000_000;
/** A replay this long leaves a shortcut shortly before its goal, because the next move is often a step back. */
const LONG_REPLAY = 300_000;
const SHORTCUT_LEAD = 3000;
/** Beyond one copy of the state, which the latest checkpoint needs in any case. */
const BUDGET_BYTES = 100 << 20;

export class History {
  machine: Machine;
  /** Counts the moves, so that a view can tell whether it still holds. */
  moves = 0;
  private readonly checkpoints = new Checkpoints(BUDGET_BYTES);
  private nextCheckpoint = Infinity;

  /** Without checkpoints, going back starts a new machine. */
  constructor(
    private readonly createMachine: (earlier?: Machine) => Machine,
    keepsCheckpoints: boolean,
  ) {
    this.machine = createMachine();
    if (keepsCheckpoints) this.addCheckpoint();
  }

  /** The latest step at or before `step` from which a replay can start. */
  replayStart(step: number): number {
    return this.checkpoints.before(step)?.step ?? 1;
  }

  /** Runs to just before step `from`, and on from there as `onPause` says. */
  replay(from: number, onPause?: PauseHandler): MachineStatus {
    this.rewind(from);
    const { machine } = this;
    const earlier = this.checkpoints.before(from);
    if (!earlier || from - machine.processor.step < LONG_REPLAY) return machine.run(from, onPause);
    return machine.run(from - SHORTCUT_LEAD, () => {
      if (machine.processor.step + 1 >= from) return onPause?.();
      if (machine.operations.current === undefined) this.checkpoints.setShortcut(saveCheckpoint(machine, earlier));
      return from;
    });
  }

  /** Goes from step `from`, the furthest so far, to about `until`; never past the start of step `limit`. */
  extend(from: number, until: number, limit: number): MachineStatus {
    this.rewind(from);
    const { machine } = this;
    const nextPause = (): number => Math.min(until, limit, this.nextCheckpoint);
    return machine.run(Math.max(from, nextPause()), () => {
      const step = machine.processor.step + 1;
      if (step >= limit) return undefined;
      // A core operation cannot be resumed, so it is not stopped for anything less than the limit.
      if (machine.operations.current !== undefined) return step + 1;
      if (step >= this.nextCheckpoint) this.addCheckpoint();
      return step >= until ? undefined : nextPause();
    });
  }

  private rewind(step: number): void {
    this.moves++;
    const checkpoint = this.checkpoints.before(step);
    const position = this.machine.processor.step + 1;
    if (this.machine.state === 'paused' && position <= step && position >= (checkpoint?.step ?? 0)) return;
    if (checkpoint) checkpoint.restore();
    else this.machine = this.createMachine(this.machine);
  }

  private addCheckpoint(): void {
    const length = stateLength(this.machine);
    const stretch = Math.min(MOST_STRETCH, Math.max(1, this.machine.processor.step / STEPS_PER_STRETCH));
    const steps = Math.max(LEAST_STEPS_BETWEEN, Math.round((stretch * length) / INTS_PER_STEP));
    const checkpoint = saveCheckpoint(this.machine, this.checkpoints.latest);
    this.checkpoints.add(checkpoint, steps, 4 * length);
    this.nextCheckpoint = checkpoint.step + steps;
  }
}
