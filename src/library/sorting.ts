// The natives behind qsort, whose merging is C: see sources.ts.
import { plus } from '../memory/pointer';
import type { Native } from './native';

const POINTER_BYTES = 8;

export const sortingNatives: Record<string, Native> = {
  /** Returns a pointer to each element, and as many spare ones after them. */
  __sort_begin(call) {
    const { memory } = call;
    const [base, count, size] = [call.pointer(0), call.size(1), call.size(2)];
    memory.check(base, count * size, 'write');
    const items = memory.heap.allocateForLibrary(2 * POINTER_BYTES * count, "qsort's work space");
    for (let index = 0; index < count; index++) {
      memory.writePointer(plus(items, POINTER_BYTES * index), plus(base, size * index));
    }
    call.returnPointer(items);
  },

  /** Moves the elements into the order of the pointers, with their unset bytes and the pointers that they hold. */
  __sort_end(call) {
    const { memory } = call;
    const [base, count, size, items] = [call.pointer(0), call.size(1), call.size(2), call.pointer(3)];
    const sorted = memory.heap.allocateForLibrary(count * size, "qsort's work space");
    for (let index = 0; index < count; index++) {
      memory.copy(plus(sorted, size * index), memory.readPointer(plus(items, POINTER_BYTES * index)), size);
    }
    memory.copy(base, sorted, count * size);
    memory.heap.freeForLibrary(sorted);
    memory.heap.freeForLibrary(items);
  },
};
