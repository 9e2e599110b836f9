import { type Field, sizeOf } from '../../lang/types';
import { type Pointer, isNull, plus } from '../../memory/pointer';
import { type Fields, targetOf } from '../declarations';
import type { Work } from '../work';

/** An array on the heap whose count and capacity lie beside the pointer to it, in the struct that owns it. */
export class GrowingArray {
  private readonly stride: number;

  constructor(
    private readonly work: Work,
    private readonly owner: Pointer,
    private readonly sizes: Fields<'count' | 'capacity'>,
    private readonly items: Field,
  ) {
    this.stride = sizeOf(targetOf(items.type));
  }

  get count(): number {
    return this.work.getInt(this.owner, this.sizes.count);
  }

  get capacity(): number {
    return this.work.getInt(this.owner, this.sizes.capacity);
  }

  get start(): Pointer {
    return this.work.get(this.owner, this.items);
  }

  at(index: number): Pointer {
    return plus(this.start, this.stride * index);
  }

  /** Doubles the array if it is full. Returns whether it did. */
  makeRoom(): boolean {
    const { work, start, count, items } = this;
    if (count < this.capacity) return false;
    const capacity = Math.max(2, 2 * count);
    const caption = (): string =>
      isNull(start)
        ? `allocate room for ${capacity} ${items.name}`
        : `the ${items.name} are full: move them to room for ${capacity}`;
    work.set(this.owner, items, work.reallocate(start, capacity * this.stride, targetOf(items.type), caption));
    work.setInt(this.owner, this.sizes.capacity, capacity);
    return true;
  }

  /** Counts one more item, for which there must be room, and returns its place. */
  extend(): Pointer {
    const { count } = this;
    this.work.setInt(this.owner, this.sizes.count, count + 1);
    return this.at(count);
  }

  /** Closes the gap. The place that falls free is cleared, so that no stale arrow is drawn from it. */
  removeAt(index: number): void {
    const { memory } = this.work;
    const last = this.count - 1;
    memory.copy(this.at(index), this.at(index + 1), (last - index) * this.stride);
    memory.fill(this.at(last), this.stride, 0);
    this.work.setInt(this.owner, this.sizes.count, last);
  }
}
