// A tree by first child and next sibling. Its links are those of a binary tree, so here the names must tell.
import { NAMES } from '../../trace/field-names';
import { drawChainNode } from '../boxes/nodes';
import { layOutRow } from '../layout/rows';
import { hasSharedChild } from '../links/flaws';
import { chainFrom } from '../links/forest';
import { type Kin, pairOf } from '../links/node-group';
import type { NodeShape } from './shape';

export function childAndSibling(kin: Kin): [string, string] | undefined {
  const pair = pairOf(kin);
  const child = kin.fields.find(
    (field) => NAMES.eldest.test(field) && !NAMES.next.test(field) && !NAMES.side.test(field),
  );
  if (!pair || child === undefined) return undefined;
  return pair.next !== undefined || NAMES.right.test(pair.other(child)) ? [child, pair.other(child)] : undefined;
}

/** Cells that link right and down, and that arrays of heads lead to, are the rows and columns of a matrix. */
export function isCrossLinked(kin: Kin): boolean {
  const isIndexed = kin.nodes.some(({ arrivals }) => arrivals.some(({ part }) => part.name.endsWith(']')));
  return NAMES.down.test(childAndSibling(kin)?.[0] ?? '') && (isIndexed || pairOf(kin)?.shared !== 0);
}

export const family: NodeShape = {
  id: 'family',
  kind: 'tree',
  name: 'Tree of siblings',
  pattern: 'tree',

  recognize(kin, isChosen) {
    const [pair, named] = [pairOf(kin), childAndSibling(kin)];
    if (!pair || !(isChosen || (named && pair.shared <= 1 && !isCrossLinked(kin)))) return undefined;
    const forward = named ?? kin.fields;
    return { forward, back: kin.back, sibling: forward[1] };
  },

  draw: (pen, node, { forward }) => drawChainNode(pen, node, forward[0], forward[1]),
  layOut: (head, arranger, room) => layOutRow(chainFrom(head), arranger, room),
  isBroken: hasSharedChild,
};
