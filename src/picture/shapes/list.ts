// A singly linked list, also one whose nodes have a second link that leads anywhere.
import { NAMES } from '../../trace/field-names';
import { drawChainNode } from '../boxes/nodes';
import { layOutChain } from '../layout/rows';
import { along, sharedTargets } from '../links/edges';
import { loopTarget } from '../links/forest';
import { pairOf } from '../links/node-group';
import { childAndSibling, isCrossLinked } from './family';
import type { NodeShape } from './shape';

export const list: NodeShape = {
  id: 'list',
  kind: 'list',
  name: 'Linked list',
  pattern: 'chain',

  recognize(group, isChosen) {
    const { fields, back } = group;
    if (!group.isOpenEnded && fields.length === 1) return { forward: fields, back };
    const pair = pairOf(group);
    if (!pair) return undefined;
    const { edges, shared, next, forks, isNamedTree } = pair;
    const across = childAndSibling(group)?.[1];
    if (across !== undefined && isCrossLinked(group)) return { forward: [across], back };
    const chains = fields.filter((field) => sharedTargets(along(edges, field)) === 0);
    const spine = across ?? next ?? chains.sort((a, b) => along(edges, b).length - along(edges, a).length).at(0);
    const isThreaded = !isNamedTree && (shared > 1 || (next !== undefined && !forks));
    const forward = spine ?? fields.find((field) => NAMES.right.test(field)) ?? fields[0];
    return isChosen || (spine !== undefined && isThreaded) ? { forward: [forward], back } : undefined;
  },

  draw: (pen, node, { forward }) => drawChainNode(pen, node, undefined, forward[0]),
  layOut: layOutChain,
  variantOf: (members) => (loopTarget(members) === members[0] ? { kind: 'ring', name: 'Circular list' } : undefined),
};
