// Which checkpoints a run keeps, so that they stay within a budget of memory.
import type { Checkpoint } from '../../machine/replay/checkpoint';

const FEWEST_KEPT = 3;

export class Checkpoints {
  /** By rising step. */
  private regular: Checkpoint[] = [];
  private regularBytes = 0;
  /** One more, near where the user last looked. */
  private shortcut?: Checkpoint;
  private spacing = 1;
  private stateBytes = 0;

  /** The budget counts beyond one copy of the state. */
  constructor(private readonly budgetBytes: number) {}

  get latest(): Checkpoint | undefined {
    return this.regular.at(-1);
  }

  /** The nearest one at or before `step`. */
  before(step: number): Checkpoint | undefined {
    const { shortcut } = this;
    const found = this.regularBefore(step);
    return shortcut && found && shortcut.step <= step && shortcut.step > found.step ? shortcut : found;
  }

  /**
   * They are offered about every `interval` steps. The latest is always a recent one, however sparse the others have
   * become: most looks are at the end.
   */
  add(checkpoint: Checkpoint, interval: number, stateBytes: number): void {
    const [before, last] = [this.regular.at(-2), this.latest];
    if (last && before && last.step - before.step < (this.spacing - 1) * interval) {
      this.regularBytes -= newBytes(last, before);
      this.regular.pop();
    }
    this.regularBytes += newBytes(checkpoint, this.latest);
    this.regular.push(checkpoint);
    this.stateBytes = stateBytes;
    this.makeRoom();
  }

  setShortcut(checkpoint: Checkpoint): void {
    this.shortcut = checkpoint;
    this.makeRoom();
  }

  private regularBefore(step: number): Checkpoint | undefined {
    return this.regular.findLast((checkpoint) => checkpoint.step <= step);
  }

  private get shortcutBytes(): number {
    return this.shortcut ? newBytes(this.shortcut, this.regularBefore(this.shortcut.step)) : 0;
  }

  private get isOverBudget(): boolean {
    return this.regularBytes + this.shortcutBytes > this.budgetBytes + this.stateBytes;
  }

  private makeRoom(): void {
    // Thinning frees about half the budget, so it cannot pay for a larger shortcut.
    if (this.isOverBudget && this.shortcutBytes > this.budgetBytes / 2) this.shortcut = undefined;
    if (this.isOverBudget && this.regular.length > FEWEST_KEPT) this.thin();
  }

  /** Drops every other checkpoint, but never the first or the last. */
  private thin(): void {
    const last = this.regular.length - 1;
    this.regular = this.regular.filter((_, index) => index % 2 === 0 || index === last);
    this.regularBytes = this.regular.reduce((sum, each, index, all) => sum + newBytes(each, all[index - 1]), 0);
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
