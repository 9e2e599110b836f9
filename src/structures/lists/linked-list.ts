import { Entry, Flag } from '../../memory/blocks';
import { NULL, type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { CycleGuard } from '../nodes/cycle-guard';
import { type ListShape, listShapeOf, shapeBehind } from '../nodes/node-shape';
import { Nodes } from '../nodes/nodes';
import { peekPointer } from '../nodes/quick-reads';
import type { Work } from '../work';

/** How far a push or pop looks for a ring that was closed by hand. Looking all the way would make a stack quadratic. */
const RING_LOOKAHEAD = 100;

/** The moves that list operations are made of. A list may be singly or doubly linked, and either may be a ring. */
export class LinkedList extends Nodes<ListShape> {
  static ofArgument(work: Work): LinkedList {
    return new LinkedList(work, shapeBehind(work.call.typeOf(0), listShapeOf));
  }

  /** Where the holder, whose address is the first argument, points. */
  head(): Pointer {
    return this.work.memory.readPointer(this.work.call.pointer(0));
  }

  next(node: Pointer): Pointer {
    return this.work.get(node, this.shape.next);
  }

  /**
   * Visits each node, a step apiece, until `isGoal` says yes. Returns that node, or NULL, with the node before it and
   * how many were passed.
   */
  walk(
    head: Pointer,
    isGoal: (node: Pointer, index: number) => boolean,
    caption: (node: Pointer, index: number, isFound: boolean) => string,
  ): { node: Pointer; before: Pointer; index: number; isRing: boolean } {
    const { call } = this.work;
    const guard = new CycleGuard();
    let [before, node, index] = [NULL, head, 0];
    while (!isNull(node)) {
      if (guard.isRepeat(node)) this.rejectCycle(head);
      const isWatched = call.step();
      this.hold('cur', node);
      const isFound = isGoal(node, index);
      if (isWatched) call.describe(caption(node, index, isFound), node);
      if (isFound) return { node, before, index, isRing: false };
      before = node;
      node = this.next(node);
      index++;
      if (samePointer(node, head)) return { node: NULL, before, index, isRing: true };
    }
    return { node, before, index, isRing: false };
  }

  walkToEnd(head: Pointer, purpose: string): { last: Pointer; length: number; isRing: boolean } {
    const caption = (node: Pointer, index: number): string => `${purpose}: ${this.name(node)} is number ${index + 1}`;
    const { before, index, isRing } = this.walk(head, () => false, caption);
    return { last: before, length: index, isRing };
  }

  /** How the list ends, seen without steps or faults. A broken link counts as an end: the operation will meet it. */
  ending(head: Pointer, most = Infinity): 'end' | 'ring' | 'cycle' {
    const guard = new CycleGuard();
    let node = head;
    for (let count = 0; count < most && !isNull(node); count++) {
      if (guard.isRepeat(node)) return 'cycle';
      node = this.peekNext(node);
      if (samePointer(node, head)) return 'ring';
    }
    return 'end';
  }

  private peekNext(node: Pointer): Pointer {
    const { memory } = this.work;
    const { offset } = this.shape.next;
    return peekPointer(memory, node, offset) ?? (memory.isReadable(plus(node, offset), 8) ? this.next(node) : NULL);
  }

  /** For operations that would destroy the evidence of a cycle before they met it. */
  refuseCycle(head: Pointer): void {
    if (this.ending(head) === 'cycle') this.rejectCycle(head);
  }

  private rejectCycle(head: Pointer): never {
    const seen = new Set<number>();
    let [before, node] = [NULL, head];
    for (; !seen.has(node.address); [before, node] = [node, this.next(node)]) seen.add(node.address);
    return this.work.reject(
      `the list has a cycle: ${this.shape.next.name} of ${this.name(before)} leads back to ${this.name(node)}`,
      'a list ends in NULL, or as a ring at its own first node',
    );
  }

  /** The node whose link back and whose `next` both tie it to `head`, if any. */
  linkedBefore(head: Pointer): Pointer {
    const { prev } = this.shape;
    const before = prev && !isNull(head) ? this.work.get(head, prev) : NULL;
    return !isNull(before) && samePointer(this.next(before), head) ? before : NULL;
  }

  /** The node that must follow a change of head: the last of a ring. */
  nodeBefore(head: Pointer): Pointer {
    const linked = this.linkedBefore(head);
    if (!isNull(linked)) return linked;
    if (!this.isMarkedAsRing(head) && this.ending(head, RING_LOOKAHEAD) !== 'ring') return NULL;
    const { last, isRing } = this.walkToEnd(head, 'look for the last node of the ring');
    // The program has cut the ring open, and it need not be walked again.
    if (!isRing) for (let node = head; !isNull(node); node = this.next(node)) this.markAsRing(node, false);
    return isRing ? last : NULL;
  }

  markAsRing(node: Pointer, isInRing = true): void {
    const { blocks } = this.work.memory.space;
    const flags = blocks.find(node.block) + Entry.Flags;
    blocks.entries[flags] = isInRing ? blocks.entries[flags] | Flag.InRing : blocks.entries[flags] & ~Flag.InRing;
  }

  private isMarkedAsRing(node: Pointer): boolean {
    const { blocks } = this.work.memory.space;
    const entry = blocks.find(node.block);
    return entry >= 0 && blocks.has(entry, Flag.InRing);
  }

  /** Links a new node in. Either neighbour may be NULL. */
  splice(before: Pointer, node: Pointer, after: Pointer): void {
    const { next, prev } = this.shape;
    if (!isNull(after)) this.link(node, next, after);
    if (prev && !isNull(before)) this.link(node, prev, before);
    if (prev && !isNull(after)) this.link(after, prev, node);
    if (isNull(before)) return;
    this.link(before, next, node);
    if (this.isMarkedAsRing(before)) this.markAsRing(node);
  }

  /** Ties the neighbours of a node that is leaving to each other. Either may be NULL. */
  join(before: Pointer, after: Pointer): void {
    const { next, prev } = this.shape;
    if (!isNull(before)) this.link(before, next, after);
    if (prev && !isNull(after)) this.link(after, prev, before);
  }
}
