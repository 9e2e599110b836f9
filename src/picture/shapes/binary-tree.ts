// Two links that fork and seldom meet.
import { NAMES } from '../../trace/field-names';
import { drawForkNode } from '../boxes/nodes';
import { layOutTree } from '../layout/trees';
import { surplus } from '../links/edges';
import { hasSharedChild } from '../links/flaws';
import { pairOf } from '../links/node-group';
import type { NodeShape } from './shape';

export const binaryTree: NodeShape = {
  id: 'binary',
  kind: 'tree',
  name: 'Binary tree',
  pattern: 'binary',

  recognize(group, isChosen) {
    const { fields, back, nodes } = group;
    const pair = pairOf(group);
    if (!pair) return undefined;
    const isTangled = !isChosen && surplus(pair.edges) > Math.max(pair.isNamedTree ? 2 : 1, nodes.length / 4);
    const isRightFirst = NAMES.right.test(fields[0]) && pair.isNamedTree;
    return isTangled ? undefined : { forward: isRightFirst ? fields.toReversed() : fields, back };
  },

  draw: (pen, node, role) => drawForkNode(pen, node, role),
  layOut: layOutTree,
  isBroken: hasSharedChild,
};
