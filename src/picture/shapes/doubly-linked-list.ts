// Two links that mirror each other.
import { NAMES } from '../../trace/field-names';
import { drawChainNode } from '../boxes/nodes';
import { layOutChain } from '../layout/rows';
import { along, type Edge } from '../links/edges';
import { hasWrongBackLink } from '../links/flaws';
import { pairOf } from '../links/node-group';
import { family } from './family';
import { list } from './list';
import type { NodeShape } from './shape';

export const doublyLinkedList: NodeShape = {
  id: 'dlist',
  kind: 'dlist',
  name: 'Doubly linked list',
  pattern: 'chain',

  recognize(group, isChosen) {
    const pair = pairOf(group);
    if (!pair) return undefined;
    const { fields } = group;
    const { edges, mirrored, next, other } = pair;
    // A rotation makes two tree nodes point at each other for a moment.
    const isMirrored = pair.isNamedTree ? mirrored >= 0.8 && edges.length >= 4 : mirrored >= 0.5;
    const named = fields.find((field) => NAMES.back.test(field));
    if (isChosen || isMirrored || (named !== undefined && !pair.forks)) {
      const back = named ?? (next ? other(next) : backwardField(fields, edges));
      return { forward: [other(back)], back: [back, ...group.back] };
    }
    // With a third link, the way back has been told from the others already.
    const isList = NAMES.previous.test(group.back[0] ?? '') && !family.recognize(group, false);
    return isList ? list.recognize(group, false) : undefined;
  },

  draw: (pen, node, { forward, back }) => drawChainNode(pen, node, back[0], forward[0], true),
  layOut: layOutChain,
  isBroken: hasWrongBackLink,
  variantOf: list.variantOf,
};

/** Forward is the way in which the program's first pointer into the list sees the most of it. */
function backwardField(fields: string[], edges: Edge[]): string {
  const outward = (field: string): number => along(edges, field).filter(({ from, to }) => to.order > from.order).length;
  return outward(fields[0]) > outward(fields[1]) ? fields[1] : fields[0];
}
