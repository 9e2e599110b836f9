import { NULL, type Pointer, isNull, samePointer } from '../../memory/pointer';
import { counted } from '../../text/english';
import { listShapeOf, shapeBehind } from '../nodes/node-shape';
import type { Given } from '../nodes/value-field';
import type { Procedure, Work } from '../work';
import { LinkedList } from './linked-list';

function build(work: Work, isRing: boolean): void {
  const { call } = work;
  const list = new LinkedList(work, shapeBehind(call.resultType, listShapeOf));
  const values = Array.from({ length: call.count }, (_, index) => list.given(index));
  let [head, last] = [NULL, NULL];
  for (const value of values) {
    const node = list.create(value);
    if (isNull(head)) {
      list.hold('head', (head = node));
      if (isRing) list.markAsRing(head);
    }
    list.splice(last, node, NULL);
    last = node;
  }
  if (isRing) list.join(last, head);
  call.returnPointer(head);
}

function push(list: LinkedList, value: Given): void {
  const head = list.head();
  const before = list.nodeBefore(head);
  const node = list.create(value);
  list.splice(before, node, head);
  list.setHolder(node);
}

function removeHead(list: LinkedList, head: Pointer): void {
  const after = list.next(head);
  const isAlone = samePointer(after, head);
  list.hold('cur', head);
  if (!isAlone) list.join(list.nodeBefore(head), after);
  list.hold('cur', head);
  list.setHolder(isAlone ? NULL : after);
  list.free(head);
}

function search(list: LinkedList, head: Pointer): { node: Pointer; before: Pointer } {
  const { work, shape } = list;
  const { key } = list.given(1);
  return list.walk(
    head,
    (node) => shape.value.keyOf(work.memory, node) === key,
    (node, _, isFound) =>
      isFound ? `found ${list.label(node)}` : `${list.label(node)} is not ${shape.value.keyText(key)}: go on`,
  );
}

function pop(work: Work): void {
  const list = LinkedList.ofArgument(work);
  const head = list.head();
  if (isNull(head)) work.reject(`${work.holderText()} is an empty list`, 'test it against NULL before you pop');
  const giveResult = list.shape.value.resultOf(work, head);
  removeHead(list, head);
  giveResult();
}

function append(work: Work): void {
  const list = LinkedList.ofArgument(work);
  const [head, value] = [list.head(), list.given(1)];
  if (isNull(head)) return push(list, value);
  const { last, isRing } = list.walkToEnd(head, 'find the last node');
  list.splice(last, list.create(value), isRing ? head : NULL);
}

function insert(work: Work): void {
  const list = LinkedList.ofArgument(work);
  const [index, value] = [work.long(1), list.given(2)];
  if (index < 0) work.reject(`index ${index} is negative`, 'the first node has index 0');
  if (index === 0) return push(list, value);
  const { node: before, index: passed } = list.walk(
    list.head(),
    (_, at) => at === index - 1,
    (node, at, isFound) => `${list.name(node)} has index ${at}: ${isFound ? 'the new node goes after it' : 'go on'}`,
  );
  if (isNull(before)) {
    const problem = `index ${index} is past the end of ${work.holderText()}, which has ${counted(passed, 'node')}`;
    work.reject(problem, `use an index from 0 to ${passed}`);
  }
  const after = list.next(before);
  list.splice(before, list.create(value), after);
}

function remove(work: Work): void {
  const list = LinkedList.ofArgument(work);
  const { node, before } = search(list, list.head());
  if (isNull(node)) return work.call.returnInt(0);
  if (isNull(before)) removeHead(list, node);
  else {
    list.join(before, list.next(node));
    list.free(node);
  }
  work.call.returnInt(1);
}

export function freeNodes(list: LinkedList, head: Pointer): void {
  list.refuseCycle(head);
  let node = head;
  while (!isNull(node)) {
    list.hold('cur', node);
    const after = list.next(node);
    list.free(node);
    node = samePointer(after, head) ? NULL : after;
  }
  list.hold('cur', NULL);
}

export const listOperations: Record<string, Procedure> = {
  list: (work) => build(work, false),
  dlist: (work) => build(work, false),
  ring: (work) => build(work, true),
  list_push(work) {
    const list = LinkedList.ofArgument(work);
    push(list, list.given(1));
  },
  list_pop: pop,
  list_append: append,
  list_insert: insert,
  list_remove: remove,
  list_find(work) {
    work.call.returnPointer(search(LinkedList.ofArgument(work), work.call.pointer(0)).node);
  },
  list_length(work) {
    work.call.returnInt(LinkedList.ofArgument(work).walkToEnd(work.call.pointer(0), 'count').length);
  },
  list_free: (work) => work.freeThrough((head) => freeNodes(LinkedList.ofArgument(work), head)),
};
