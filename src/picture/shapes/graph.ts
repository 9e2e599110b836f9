// Nodes that meet or form cycles. Where edges are blocks of their own, each vertex is a row with its edges, as in
// adjacency lists, and an edge names its target. Else the vertices stand in layers, with arrows between them.
import { recordOf } from '../../lang/type-questions';
import { drawChainNode, drawForkNode } from '../boxes/nodes';
import { bottomOf, type Figure, GAP, moved, movedToOrigin } from '../layout/figure';
import { boundsOf } from '../layout/geometry';
import { layOutGraph } from '../layout/graph-layout';
import { forwardEdges } from '../links/forest';
import { hasEdgeList } from '../links/node-group';
import type { Role } from '../links/role';
import { selfLinksOf } from '../survey/struct-types';
import type { NodeShape } from './shape';

function hasOwnEdges({ nodes: [{ root }], edges }: Role): boolean {
  const record = recordOf(root.type);
  if (!record) return false;
  const { single, arrays, indirect } = selfLinksOf(record);
  const isDeclared = hasEdgeList(record) || indirect.length > 0 || single.length + arrays.length === 0;
  return isDeclared || edges.some(({ from, link }) => link.from !== from);
}

export const graph: NodeShape = {
  id: 'graph',
  kind: 'graph',
  name: 'Graph',
  pattern: 'network',

  recognize: ({ fields, back }) => ({ forward: fields, back }),

  draw(pen, node, role) {
    if (!hasOwnEdges(role)) return drawForkNode(pen, node, role);
    const record = recordOf(node.type);
    const listing = role.back.find((field) => record && selfLinksOf(record).single.includes(field));
    return drawChainNode(pen, node, listing);
  },

  layOut(first, arranger, room) {
    const { role } = first;
    const isListed = role !== undefined && role.back.length > 0;
    const vertices = [first, ...first.peers].sort(({ object: a }, { object: b }) =>
      isListed ? a.order - b.order : a.root.at.block - b.root.at.block,
    );
    const withFirstInFront = (units: Figure[]): Figure => {
      const own = units[vertices.indexOf(first)];
      return [...own, ...units.filter((unit) => unit !== own).flat()];
    };
    if (!role || hasOwnEdges(role)) {
      let top = 0;
      return withFirstInFront(
        vertices.map((vertex) => {
          const unit = moved(movedToOrigin(arranger.withBeside(vertex, room)), 0, top);
          top = bottomOf(unit) + GAP.row;
          return unit;
        }),
      );
    }
    const indexes = new Map(vertices.map(({ object }, index) => [object, index]));
    const edges = forwardEdges(role).flatMap(({ from, to }): [number, number][] => {
      const [source, target] = [indexes.get(from), indexes.get(to)];
      return source === undefined || target === undefined || source === target ? [] : [[source, target]];
    });
    const units = vertices.map((vertex) => movedToOrigin(arranger.withBelow(vertex, vertex.held, room)));
    const sizes = units.map(boundsOf).map(({ width, height }) => ({ width, height }));
    const corners = layOutGraph({ sizes, edges, room });
    return withFirstInFront(units.map((unit, index) => moved(unit, ...corners[index])));
  },
};
