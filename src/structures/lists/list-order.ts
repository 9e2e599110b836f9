// The operations that reorder a list. They move links, never values.
import { NULL, type Pointer, isNull, samePointer } from '../../memory/pointer';
import type { Procedure, Work } from '../work';
import { LinkedList } from './linked-list';

function reverse(work: Work): void {
  const list = LinkedList.ofArgument(work);
  const { next, prev } = list.shape;
  const head = list.head();
  if (isNull(head)) return;
  list.refuseCycle(head);
  const outside = list.linkedBefore(head);
  let [before, node] = [NULL, head];
  do {
    list.hold('prev', before);
    list.hold('cur', node);
    const after = list.next(node);
    list.hold('next', after);
    list.link(node, next, before);
    if (prev) list.link(node, prev, after);
    [before, node] = [node, after];
  } while (!isNull(node) && !samePointer(node, head));
  const newPredecessor = isNull(node) ? outside : head;
  if (!isNull(newPredecessor)) list.join(newPredecessor, before);
  list.setHolder(before);
}

function advance(list: LinkedList, from: Pointer, count: number): Pointer {
  let node = from;
  for (let passed = 0; passed < count; passed++) node = list.next(node);
  return node;
}

/**
 * Merges the two sorted runs that follow `before`, or that start the list if it is NULL, and returns their last node.
 * A node of the right run is moved at once to its place, so the list is in one piece all along.
 */
function merge(list: LinkedList, before: Pointer, leftCount: number, rightCount: number): Pointer {
  const { work, shape } = list;
  let left = isNull(before) ? list.head() : list.next(before);
  const leftEnd = advance(list, left, leftCount - 1);
  while (leftCount > 0 && rightCount > 0) {
    const right = list.next(leftEnd);
    const isWatched = work.call.step();
    list.hold('left', left);
    list.hold('right', right);
    const isSmaller = shape.value.keyOf(work.memory, right) < shape.value.keyOf(work.memory, left);
    if (isWatched) {
      const verdict = isSmaller
        ? `is less than ${list.label(left)}: move it in front`
        : `stays after ${list.label(left)}`;
      work.call.describe(`${list.label(right)} ${verdict}`, right);
    }
    if (isSmaller) {
      list.link(leftEnd, shape.next, list.next(right));
      list.link(right, shape.next, left);
      if (isNull(before)) list.setHolder(right);
      else list.link(before, shape.next, right);
      before = right;
      rightCount--;
    } else {
      [before, left] = [left, list.next(left)];
      leftCount--;
    }
  }
  return advance(list, leftEnd, rightCount);
}

function sort(work: Work): void {
  const list = LinkedList.ofArgument(work);
  const { next, prev } = list.shape;
  const { length, isRing } = list.walkToEnd(list.head(), 'count');
  if (length < 2) return;
  const outside = list.linkedBefore(list.head());
  list.hold('cur', NULL);
  let last = NULL;
  for (let width = 1; width < length; width *= 2) {
    last = NULL;
    for (let left = length; left > width; left -= 2 * width)
      last = merge(list, last, width, Math.min(width, left - width));
  }
  let [before, node] = [isRing ? last : outside, list.head()];
  if (!isNull(before) && !samePointer(list.next(before), node)) list.link(before, next, node);
  for (let index = 0; prev && index < length; index++) {
    if (!samePointer(work.get(node, prev), before)) list.link(node, prev, before);
    [before, node] = [node, list.next(node)];
  }
}

export const listOrderOperations: Record<string, Procedure> = { list_reverse: reverse, list_sort: sort };
