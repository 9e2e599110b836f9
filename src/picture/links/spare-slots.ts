// Splitting a B-tree's node, or closing a gap among children, leaves old pointers in the slots past the node's count.
// They make no second parent.
import { isGone } from '../survey/memory-object';
import type { MemoryObject } from '../survey/memory-object';
import { integerIn, leavesOf } from '../survey/part';
import { type Edge, surplus } from './edges';

/** A node has as many children as its count says, or in a B-tree, which counts keys, one more. */
const CHILDREN_OVER_COUNT = [0, 1];

const slotOf = ({ link }: Edge): number => Number(/\[(\d+)\]$/.exec(link.part.name)?.[1]);

function integersOf({ root }: MemoryObject): Map<string, number> {
  return new Map(
    leavesOf(root).flatMap((leaf) => {
      const value = integerIn(leaf);
      return value === undefined || leaf.name.endsWith(']') ? [] : [[leaf.name, value]];
    }),
  );
}

/** Those past the count, if some field counts the children of every node, and the rest make a tree. */
export function findSpareEdges(edges: Edge[]): Edge[] {
  const slotted = edges.filter((edge) => slotOf(edge) >= 0 && !edge.from.folded);
  if (surplus(slotted) === 0) return [];
  const integers = new Map([...new Set(slotted.map(({ from }) => from))].map((node) => [node, integersOf(node)]));
  for (const field of integers.get(slotted[0].from)?.keys() ?? []) {
    for (const extra of CHILDREN_OVER_COUNT) {
      const countOf = (node: MemoryObject): number => (integers.get(node)?.get(field) ?? NaN) + extra;
      const used = slotted.filter((edge) => slotOf(edge) < countOf(edge.from));
      const spare = slotted.filter((edge) => slotOf(edge) >= countOf(edge.from));
      const children = new Set(used.map(({ to }) => to));
      const isCount = used.length === [...integers.keys()].reduce((sum, node) => sum + countOf(node), 0);
      if (isCount && surplus(used) === 0 && spare.every(({ to }) => children.has(to) || isGone(to))) return spare;
    }
  }
  return [];
}
