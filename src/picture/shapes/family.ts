// A tree by first child and next sibling. Its links are those of a binary tree, so here the names must tell.
import { NAMES } from '../../trace/field-names';
import { drawChainNode } from '../boxes/nodes';
import { layOutRow } from '../layout/rows';
import { hasSharedChild } from '../links/flaws';
import { chainFrom } from '../links/forest';
import { type NodeGroup, pairOf } from '../links/node-group';
import type { NodeShape } from './shape';

export function childAndSibling(group: NodeGroup): [string, string] | undefined {
  const pair = pairOf(group);
  const child = group.fields.find(
    (field) => NAMES.eldest.test(field) && !NAMES.next.test(field) && !NAMES.side.test(field),
  );
  if (!pair || child === undefined) return undefined;
  return pair.next !== undefined || NAMES.right.test(pair.other(child)) ? [child, pair.other(child)] : undefined;
}

/** Cells that link right and down, and that arrays of heads lead to, are the rows and columns of a matrix. */
export function isCrossLinked(group: NodeGroup): boolean {
  const isIndexed = group.nodes.some(({ arrivals }) => arrivals.some(({ part }) => part.name.endsWith(']')));
  return NAMES.down.test(childAndSibling(group)?.[0] ?? '') && (isIndexed || pairOf(group)?.shared !== 0);
}

export const family: NodeShape = {
  id: 'family',
  kind: 'tree',
  name: 'Tree of siblings',
  pattern: 'tree',

  recognize(group, isChosen) {
    const [pair, named] = [pairOf(group), childAndSibling(group)];
    if (!pair || !(isChosen || (named && pair.shared <= 1 && !isCrossLinked(group)))) return undefined;
    const forward = named ?? group.fields;
    return { forward, back: group.back, sibling: forward[1] };
  },

  draw: (pen, node, { forward }) => drawChainNode(pen, node, forward[0], forward[1]),
  layOut: (head, arranger, room) => layOutRow(chainFrom(head), arranger, room),
  isBroken: hasSharedChild,
};
