import { type Type, sizeOf } from '../../lang/types';
import { type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { counted } from '../../text/english';
import { type Fields, fieldsBehind, targetOf } from '../declarations';
import type { Procedure, Work } from '../work';
import { walkDepthFirst } from './depth-first';

/** Nodes that keep their children in a flexible array. */
export class Branches {
  readonly fields: Fields<'value' | 'count' | 'children'>;
  readonly pointer: Type;

  constructor(
    private readonly work: Work,
    type: Type | undefined,
  ) {
    this.fields = fieldsBehind(type);
    this.pointer = targetOf(this.fields.children.type);
  }

  sizeWith(count: number): number {
    return sizeOf(targetOf(this.pointer)) + 8 * count;
  }

  name(node: Pointer): string {
    return `node ${this.work.memory.isReadable(node, 4) ? this.work.getInt(node, this.fields.value) : '?'}`;
  }

  children(node: Pointer): Pointer[] {
    const children: Pointer[] = [];
    const count = this.work.getInt(node, this.fields.count);
    for (let index = 0; index < count; index++) children.push(this.work.memory.readPointer(this.slot(node, index)));
    return children;
  }

  adopt(node: Pointer, index: number, child: Pointer): void {
    const caption = (): string => `point children[${index}] of ${this.name(node)} at ${this.name(child)}`;
    this.work.point(this.slot(node, index), child, caption);
    this.work.setInt(node, this.fields.count, index + 1);
  }

  private slot(node: Pointer, index: number): Pointer {
    return plus(node, this.fields.children.offset + 8 * index);
  }
}

function build(work: Work): void {
  const { call } = work;
  const branches = new Branches(work, call.resultType);
  const children = Array.from({ length: call.count - 1 }, (_, index) => work.required(index + 1));
  const caption = (): string =>
    `allocate a node for ${call.int(0)}, with room for ${counted(children.length, 'child', 'children')}`;
  const node = work.allocate(branches.sizeWith(children.length), targetOf(call.resultType), caption);
  work.setInt(node, branches.fields.value, call.int(0));
  call.hold('node', branches.pointer, node);
  children.forEach((child, index) => branches.adopt(node, index, child));
  call.returnPointer(node);
}

function add(work: Work): void {
  const { call, memory } = work;
  const branches = new Branches(work, call.typeOf(0));
  const [old, child] = [memory.readPointer(call.pointer(0)), work.required(1)];
  if (isNull(old))
    work.reject(`${work.holderText()} is NULL, so there is no node to add to`, 'start with branch(value)');
  if (samePointer(old, child)) work.reject(`${branches.name(old)} cannot be its own child`);
  const count = work.getInt(old, branches.fields.count);
  call.hold('child', branches.pointer, child);
  const caption = (): string => `move ${branches.name(old)} to a block with room for one more child`;
  const node = work.reallocate(old, branches.sizeWith(Math.max(count, 0) + 1), targetOf(branches.pointer), caption);
  call.hold('node', branches.pointer, node);
  work.point(call.pointer(0), node, () => `point ${work.holderText()} at the new block`);
  branches.adopt(node, count, child);
}

function free(work: Work, root: Pointer): void {
  const branches = new Branches(work, work.call.typeOf(0));
  walkDepthFirst(root, {
    children(node) {
      work.step(() => `visit ${branches.name(node)}: its children must be freed first`, node);
      work.call.hold('cur', branches.pointer, node);
      return branches.children(node);
    },
    leave(node) {
      work.call.hold('cur', branches.pointer, node);
      work.free(node, () => `free ${branches.name(node)}`);
    },
    revisit(node) {
      // A node that two parents share has been freed by now, and reading it says so better.
      branches.children(node);
      work.reject(`this is not a tree: its links reach ${branches.name(node)} twice`);
    },
  });
}

export const branchOperations: Record<string, Procedure> = {
  branch: build,
  branch_add: add,
  branch_free: (work) => work.freeThrough((root) => free(work, root)),
};
