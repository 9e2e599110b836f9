// Splitting a B-tree's node, or closing a gap among children, leaves old pointers in the slots past the node's count.
// They make no second parent.
import { isGone } from '../survey/memory-object';
import type { Thing } from '../survey/memory-object';
import { integerIn, leavesOf } from '../survey/part';
import { type Bond, surplus } from './edges';

/** A node has as many children as its count says, or in a B-tree, which counts keys, one more. */
const CHILDREN_OVER_COUNT = [0, 1];

const slotOf = ({ link }: Bond): number => Number(/\[(\d+)\]$/.exec(link.part.name)?.[1]);

function integersOf({ root }: Thing): Map<string, number> {
  return new Map(
    leavesOf(root).flatMap((leaf) => {
      const value = integerIn(leaf);
      return value === undefined || leaf.name.endsWith(']') ? [] : [[leaf.name, value]];
    }),
  );
}

/** Those past the count, if some field counts the children of every node, and the rest make a tree. */
export function findSpareBonds(bonds: Bond[]): Bond[] {
  const slotted = bonds.filter((bond) => slotOf(bond) >= 0 && !bond.from.folded);
  if (surplus(slotted) === 0) return [];
  const integers = new Map([...new Set(slotted.map(({ from }) => from))].map((node) => [node, integersOf(node)]));
  for (const field of integers.get(slotted[0].from)?.keys() ?? []) {
    for (const extra of CHILDREN_OVER_COUNT) {
      const countOf = (node: Thing): number => (integers.get(node)?.get(field) ?? NaN) + extra;
      const used = slotted.filter((bond) => slotOf(bond) < countOf(bond.from));
      const spare = slotted.filter((bond) => slotOf(bond) >= countOf(bond.from));
      const children = new Set(used.map(({ to }) => to));
      const isCount = used.length === [...integers.keys()].reduce((sum, node) => sum + countOf(node), 0);
      if (isCount && surplus(used) === 0 && spare.every(({ to }) => children.has(to) || isGone(to))) return spare;
    }
  }
  return [];
}
