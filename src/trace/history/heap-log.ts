// The heap's use over a run, in bounded memory.
import type { HeapCounts } from '../../memory/heap';
import type { Fullest, Timeline } from '../run';

const MOST_ENTRIES = 1500;

/** Keeps every n-th of the values that it is given, with n as large as it needs to be. */
class Sample<Value> {
  values: Value[] = [];
  private seen = 0;
  private stride = 1;

  add(value: Value): void {
    if (this.seen++ % this.stride !== 0) return;
    this.values.push(value);
    if (this.values.length < MOST_ENTRIES) return;
    this.values = this.values.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}

export class HeapLog {
  private readonly allocations = new Sample<number>();
  private readonly frees = new Sample<number>();
  /** As each step that changed the heap left it, but for the latest, which may not be over. */
  private readonly use = new Sample<Timeline['peak']>();
  private latest = { step: 0, bytes: 0, blocks: 0 };
  private peak = { step: 1, bytes: 0 };
  private fullest = { first: 1, last: 1, blocks: 0 };
  private changes = 0;

  /** A replay repeats changes, and those are ignored. */
  note(isAllocation: boolean, step: number, counts: HeapCounts): void {
    if (counts.allocs + counts.frees <= this.changes) return;
    this.changes++;
    (isAllocation ? this.allocations : this.frees).add(step);
    const { latest } = this;
    if (step !== latest.step) {
      const use = { step: latest.step + 1, bytes: latest.bytes };
      this.use.add(use);
      if (use.bytes > this.peak.bytes) this.peak = use;
      if (latest.blocks >= this.fullest.blocks)
        this.fullest = { first: latest.step + 1, last: step, blocks: latest.blocks };
    }
    latest.step = step;
    latest.bytes = counts.liveBytes;
    latest.blocks = counts.liveBlocks;
  }

  fullestSteps(lastStep: number): Fullest {
    const { step, blocks } = this.latest;
    return blocks >= this.fullest.blocks
      ? { first: Math.min(step + 1, lastStep), last: lastStep, blocks }
      : this.fullest;
  }

  timeline(lastStep: number): Timeline {
    const last = { step: Math.min(this.latest.step + 1, lastStep), bytes: this.latest.bytes };
    const peak = last.bytes > this.peak.bytes ? last : this.peak;
    const byStep = new Map([...this.use.values, peak, last].map((use) => [use.step, use]));
    return {
      allocations: [...new Set(this.allocations.values)],
      frees: [...new Set(this.frees.values)],
      heapUse: [...byStep.values()].sort((a, b) => a.step - b.step),
      peak,
    };
  }
}
