// Moves a machine to any step that the run has reached, by restoring a checkpoint and running forward.
import { type Checkpoint, saveCheckpoint, stateLength } from '../machine/checkpoint';
import type { Machine, MachineState, PauseHandler } from '../machine/machine';

const LEAST_STEPS_BETWEEN = 50_000;
/** A checkpoint reads the whole state, so the steps between two grow with it. */
const INTS_PER_STEP = 48;
/** A replay this long leaves a bookmark shortly before its goal, because the next move is often a step back. */
const LONG_REPLAY = 300_000;
const BOOKMARK_LEAD = 3000;
/** Beyond one copy of the state, which the latest checkpoint needs in any case. */
const BUDGET_BYTES = 100 << 20;

export class History {
  machine: Machine;
  /** Counts the moves, so that a view can tell whether it still holds. */
  moves = 0;
  private checkpoints: Checkpoint[] = [];
  private bookmark?: Checkpoint;
  private nextCheckpoint = Infinity;
  private spacing = 1;
  private storedBytes = 0;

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
    return this.checkpointFor(step)?.step ?? 1;
  }

  /** Runs to just before step `from`, and on from there as `onPause` says. */
  replay(from: number, onPause?: PauseHandler): MachineState {
    this.rewind(from);
    const { machine } = this;
    const earlier = this.checkpointFor(from);
    if (!earlier || from - machine.processor.step < LONG_REPLAY) return machine.run(from, onPause);
    return machine.run(from - BOOKMARK_LEAD, () => {
      if (machine.processor.step + 1 >= from) return onPause?.();
      if (machine.operations.current === undefined) this.bookmark = saveCheckpoint(machine, earlier);
      return from;
    });
  }

  /** Goes from step `from`, the furthest so far, to about `until`; never past the start of step `limit`. */
  extend(from: number, until: number, limit: number): MachineState {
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

  private checkpointFor(step: number): Checkpoint | undefined {
    const { bookmark } = this;
    const found = this.checkpoints.findLast((checkpoint) => checkpoint.step <= step);
    return bookmark && found && bookmark.step <= step && bookmark.step > found.step ? bookmark : found;
  }

  private rewind(step: number): void {
    this.moves++;
    const checkpoint = this.checkpointFor(step);
    const position = this.machine.processor.step + 1;
    if (this.machine.state === 'paused' && position <= step && position >= (checkpoint?.step ?? 0)) return;
    if (checkpoint) checkpoint.restore();
    else this.machine = this.createMachine(this.machine);
  }

  /** The newest checkpoint is always a recent one, however sparse the others have become: most looks are at the end. */
  private addCheckpoint(): void {
    const length = stateLength(this.machine);
    const steps = Math.max(LEAST_STEPS_BETWEEN, Math.round(length / INTS_PER_STEP));
    const [before, last] = [this.checkpoints.at(-2), this.checkpoints.at(-1)];
    const checkpoint = saveCheckpoint(this.machine, last);
    if (last && before && last.step - before.step < (this.spacing - 1) * steps) {
      this.storedBytes -= newBytes(last, before);
      this.checkpoints.pop();
    }
    this.storedBytes += newBytes(checkpoint, this.checkpoints.at(-1));
    this.checkpoints.push(checkpoint);
    if (this.storedBytes > BUDGET_BYTES + 4 * length && this.checkpoints.length > 3) this.thin();
    this.nextCheckpoint = checkpoint.step + steps;
  }

  /** Drops every other checkpoint, but never the first or the last. */
  private thin(): void {
    const last = this.checkpoints.length - 1;
    this.checkpoints = this.checkpoints.filter((_, index) => index % 2 === 0 || index === last);
    this.storedBytes = this.checkpoints.reduce((sum, each, index, all) => sum + newBytes(each, all[index - 1]), 0);
    this.spacing *= 2;
  }
}

/** What the map of pages costs for each page, shared or not. */
const BYTES_PER_PAGE = 40;

function newBytes(checkpoint: Checkpoint, earlier?: Checkpoint): number {
  let bytes = 0;
  for (const part of ['memory', 'blocks', 'registers'] as const) {
    for (const [start, page] of checkpoint.pages[part]) {
      bytes += BYTES_PER_PAGE + (earlier?.pages[part].get(start) === page ? 0 : page.byteLength);
    }
  }
  return bytes;
}
