// A tree with any number of children.
import { NAMES } from '../../trace/field-names';
import { drawForkNode } from '../boxes/nodes';
import { layOutTree } from '../layout/trees';
import { along, surplus } from '../links/edges';
import { hasSharedChild } from '../links/flaws';
import { hasEdgeArray, hasEdgeList } from '../links/node-group';
import { weightOf } from '../links/weights';
import type { NodeShape } from './shape';

export const tree: NodeShape = {
  id: 'tree',
  kind: 'tree',
  name: 'Tree',
  pattern: 'tree',

  recognize({ code, record, edges, fields, back, isOpenEnded }, isChosen) {
    const verdict = { forward: fields, back };
    if (!isOpenEnded)
      return fields.length > 2 && (isChosen || surplus(along(edges, ...fields)) <= 1) ? verdict : undefined;
    if (isChosen) return verdict;
    if (edges.length === 0 && hasEdgeArray(record, code)) return undefined;
    const main = along(edges, ...fields).filter(({ from, to }) => from.lostIn === to.lostIn);
    const isNamedTree = fields.length > 0 && fields.every((field) => NAMES.child.test(field));
    const isWeighted = main.some(({ from, link }) => link.from !== from && weightOf(from, link) !== undefined);
    const isTree = !isWeighted && (isNamedTree ? surplus(main) <= 1 : !hasEdgeList(record) && surplus(main) === 0);
    return isTree ? verdict : undefined;
  },

  draw: (pen, node, role) => drawForkNode(pen, node, role),
  layOut: layOutTree,
  isBroken: hasSharedChild,
};
