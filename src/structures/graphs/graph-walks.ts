// The operations that follow a graph's edges.
import { type Pointer, isNull } from '../../memory/pointer';
import { Matrix } from '../containers/matrix';
import { quote } from '../printing/quotes';
import type { Procedure, Work } from '../work';
import { type EdgeView, Graph } from './graph';

/** The vertices that a search has reached, in order. */
class Search {
  readonly graph: Graph;
  readonly reached: Pointer[] = [];
  private readonly names = new Map<number, string>();

  constructor(private readonly work: Work) {
    this.graph = new Graph(work, work.required(0));
    const name = work.string(1);
    const start = this.graph.find(name);
    if (isNull(start)) work.reject(`${work.call.textOf(0)} has no vertex named ${quote(name)}`);
    this.reach(start);
  }

  /** Looks along an edge. Returns whether its end is new. */
  follow(from: Pointer, { to }: EdgeView, whenNew: string): boolean {
    const { graph } = this;
    const isNew = !this.names.has(to.address);
    this.work.step(
      () => `${graph.label(from)} leads to ${graph.label(to)}, which ${isNew ? whenNew : 'was seen before'}`,
      to,
    );
    graph.hold('cur', from);
    graph.hold('to', to);
    if (isNew) this.reach(to);
    return isNew;
  }

  finish(): void {
    this.work.call.print(`${[...this.names.values()].join(' ')}\n`);
    this.work.call.returnInt(this.reached.length);
  }

  private reach(vertex: Pointer): void {
    this.names.set(vertex.address, this.graph.nameOf(vertex));
    this.reached.push(vertex);
  }
}

function breadthFirst(work: Work): void {
  const search = new Search(work);
  const { graph } = search;
  for (const vertex of search.reached) {
    work.step(() => `take ${graph.label(vertex)} from the front of the queue`, vertex);
    graph.hold('cur', vertex);
    for (const edge of graph.edgesOf(vertex)) search.follow(vertex, edge, 'is new: add it to the queue');
  }
  search.finish();
}

function depthFirst(work: Work): void {
  const search = new Search(work);
  const { graph } = search;
  const stack = search.reached.map((vertex) => ({ vertex, edges: graph.edgesOf(vertex) }));
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { vertex, edges } = top;
    const edge = edges.next();
    if (edge.done) {
      work.step(() => `${graph.label(vertex)} has no more edges: go back`, vertex);
      graph.hold('cur', vertex);
      stack.pop();
    } else if (search.follow(vertex, edge.value, 'is new: go there')) {
      stack.push({ vertex: edge.value.to, edges: graph.edgesOf(edge.value.to) });
    }
  }
  search.finish();
}

function adjacencyMatrix(work: Work): void {
  const graph = new Graph(work, work.required(0));
  const vertices = graph.allVertices();
  const positions = new Map(vertices.map((vertex, position) => [vertex.address, position]));
  const matrix = Matrix.create(work, vertices.length, vertices.length);
  vertices.forEach((vertex, row) => {
    work.step(() => `the edges of ${graph.label(vertex)} make row ${row}`, vertex);
    graph.hold('cur', vertex);
    const weights = new Map<number, number>();
    for (const { to, weight } of graph.edgesOf(vertex)) {
      const stranger = (): never =>
        work.reject(`an edge leads to ${quote(graph.nameOf(to))}, which is not in this graph`);
      weights.set(positions.get(to.address) ?? stranger(), weight);
    }
    matrix.fillRow(row, weights);
  });
  work.call.returnPointer(matrix.pointer);
}

export const graphWalkOperations: Record<string, Procedure> = {
  graph_bfs: breadthFirst,
  graph_dfs: depthFirst,
  graph_matrix: adjacencyMatrix,
};
