// Places the vertices of a general graph in layers.
import { Graph, layout } from '@dagrejs/dagre';
import type { Point } from '../scene';

export interface GraphQuestion {
  sizes: { width: number; height: number }[];
  edges: [number, number][];
  room: number;
}

/** dagre's time grows much faster than the graph, and a step has to be drawn at once. */
const MOST_FOR_DAGRE = { vertices: 40, edges: 80 };
const MOST_REMEMBERED = 64;
const MOST_DEPTH = 3;
const GAP = { rank: 34, vertex: 30 };

const remembered = new Map<string, Point[]>();

/** The top left corner of each vertex. */
export function layOutGraph(question: GraphQuestion): Point[] {
  const key = JSON.stringify(question);
  let corners = remembered.get(key);
  if (!corners) {
    const isSmall = question.sizes.length <= MOST_FOR_DAGRE.vertices && question.edges.length <= MOST_FOR_DAGRE.edges;
    const layered = isSmall ? withDagre(question) : [];
    const width =
      Math.max(...layered.map(([x], index) => x + question.sizes[index].width)) - Math.min(...layered.map(([x]) => x));
    corners = isSmall && width <= question.room ? layered : inGrid(question);
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    remembered.set(key, corners);
  }
  return corners;
}

function withDagre({ sizes, edges }: GraphQuestion): Point[] {
  const graph = new Graph();
  graph.setGraph({
    rankdir: 'TB',
    ranksep: GAP.rank + 2 * Math.min(edges.length, 10),
    nodesep: GAP.vertex,
    edgesep: 8,
  });
  sizes.forEach((size, index) => graph.setNode(`v${index}`, { ...size }));
  for (const [from, to] of layeringEdges(sizes.length, edges)) graph.setEdge(`v${from}`, `v${to}`, {});
  layout(graph);
  const centers = sizes.map((_, index) => graph.node(`v${index}`) as { x: number; y: number });
  // Edges leave a vertex in their order, so of the layout and its mirror image, one crosses fewer of them.
  const agreements = edges.flatMap(([from, to], index) =>
    edges
      .slice(0, index)
      .map(([source, earlier]) => (source === from ? Math.sign(centers[to].x - centers[earlier].x) : 0)),
  );
  if (agreements.reduce((sum, one) => sum + one, 0) <= 0) for (const center of centers) center.x *= -1;
  return sizes.map(({ width, height }, index) => [
    Math.round(centers[index].x - width / 2),
    Math.round(centers[index].y - height / 2),
  ]);
}

/** Each vertex's distance from the first that leads to it, in the order of a breadth-first walk. */
function distances(count: number, edges: [number, number][]): Map<number, number> {
  const found = new Map<number, number>();
  const targets = new Set(edges.map(([, to]) => to));
  const all = Array.from({ length: count }, (_, index) => index);
  for (const start of [...all.filter((vertex) => !targets.has(vertex)), ...all]) {
    const queue = found.has(start) ? [] : [start];
    if (queue.length > 0) found.set(start, 0);
    for (const vertex of queue) {
      for (const [from, to] of edges) {
        if (from !== vertex || found.has(to)) continue;
        found.set(to, (found.get(vertex) ?? 0) + 1);
        queue.push(to);
      }
    }
  }
  return found;
}

/**
 * An edge within a layer has to go round it, so all edges count that close no cycle. But a graph with many shortcuts
 * would then be one long line, and is layered by distance alone.
 */
function layeringEdges(count: number, edges: [number, number][]): [number, number][] {
  const distance = distances(count, edges);
  const walk = [...distance.keys()];
  const onward = edges.filter(([from, to]) => walk.indexOf(to) > walk.indexOf(from));
  const depths = new Map<number, number>();
  for (const vertex of walk) {
    const above = onward.filter(([, to]) => to === vertex).map(([from]) => (depths.get(from) ?? 0) + 1);
    depths.set(vertex, Math.max(0, ...above));
  }
  const isShort = Math.max(...depths.values()) <= Math.max(MOST_DEPTH, ...distance.values());
  return isShort ? onward : edges.filter(([from, to]) => (distance.get(to) ?? 0) > (distance.get(from) ?? 0));
}

function inGrid({ sizes, edges, room }: GraphQuestion): Point[] {
  const width = Math.max(...sizes.map((size) => size.width)) + GAP.rank;
  const columns = Math.max(1, Math.min(Math.ceil(Math.sqrt(sizes.length)), Math.floor((room + GAP.rank) / width)));
  const corners: Point[] = [];
  let [top, bottom] = [0, 0];
  [...distances(sizes.length, edges).keys()].forEach((vertex, index) => {
    if (index > 0 && index % columns === 0) top = bottom + GAP.rank;
    corners[vertex] = [(index % columns) * width, top];
    bottom = Math.max(bottom, top + sizes[vertex].height);
  });
  return corners;
}
