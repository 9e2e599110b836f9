import { INT, type Type, sizeOf } from '../../lang/types';
import { NULL, type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { GrowingArray } from '../containers/growing-array';
import { hash } from '../containers/hash';
import { type Fields, fieldsBehind, targetOf } from '../declarations';
import { quote, quoteThrough } from '../printing/quotes';
import type { Procedure, Work } from '../work';

/** Up to here a name is found by looking at each vertex, and the picture is spared the index. */
const MOST_WITHOUT_INDEX = 64;

export interface EdgeView {
  readonly at: Pointer;
  readonly to: Pointer;
  readonly weight: number;
}

export class Graph {
  readonly vertices: GrowingArray;
  private readonly fields: Fields<'count' | 'capacity' | 'vertices' | 'index'>;
  private readonly vertex: Fields<'name' | 'count' | 'capacity' | 'edges'>;
  private readonly edge: Fields<'to' | 'weight'>;

  constructor(
    readonly work: Work,
    private readonly graph: Pointer,
    type: Type | undefined = work.call.typeOf(0),
  ) {
    this.fields = fieldsBehind(type);
    this.vertex = fieldsBehind(this.fields.vertices.type);
    this.edge = fieldsBehind(this.vertex.edges.type);
    this.vertices = new GrowingArray(work, graph, this.fields, this.fields.vertices);
  }

  vertexAt(position: number): Pointer {
    return this.work.memory.readPointer(this.vertices.at(position));
  }

  allVertices(): Pointer[] {
    const vertices: Pointer[] = [];
    for (let position = 0; position < this.vertices.count; position++) vertices.push(this.vertexAt(position));
    return vertices;
  }

  nameOf(vertex: Pointer): string {
    return this.work.memory.readString(this.work.get(vertex, this.vertex.name));
  }

  /** For a caption: it never faults. */
  label(vertex: Pointer): string {
    return quoteThrough(this.work.memory, plus(vertex, this.vertex.name.offset));
  }

  *edgesOf(vertex: Pointer): Generator<EdgeView> {
    const edges = this.edgeArray(vertex);
    for (let index = 0; index < edges.count; index++) {
      const at = edges.at(index);
      yield { at, to: this.work.get(at, this.edge.to), weight: this.work.getInt(at, this.edge.weight) };
    }
  }

  hold(variable: string, vertex: Pointer): void {
    this.work.call.hold(variable, this.edge.to.type, vertex);
  }

  /** The vertex of this name, or NULL. `variable` shows it in the operation's frame. */
  find(name: string, variable = 'cur'): Pointer {
    const { call } = this.work;
    for (const position of this.candidates(name)) {
      const vertex = this.vertexAt(position);
      const isWatched = call.step();
      this.hold(variable, vertex);
      const isFound = this.nameOf(vertex) === name;
      if (isWatched)
        call.describe(isFound ? `found ${quote(name)}` : `${this.label(vertex)} is not ${quote(name)}`, vertex);
      if (isFound) return vertex;
    }
    return NULL;
  }

  link(fromName: string, toName: string, weight: number): void {
    const { work } = this;
    const [from, to] = [this.findOrAdd(fromName, 'from'), this.findOrAdd(toName, 'to')];
    const edges = this.edgeArray(from);
    const known = this.findEdge(from, to);
    if (known >= 0) {
      work.step(() => `that edge exists: set its weight to ${weight}`, edges.at(known));
      return work.setInt(edges.at(known), this.edge.weight, weight);
    }
    edges.makeRoom();
    work.step(() => `add an edge of weight ${weight} from ${quote(fromName)} to ${quote(toName)}`, from);
    const edge = edges.extend();
    work.set(edge, this.edge.to, to);
    work.setInt(edge, this.edge.weight, weight);
  }

  unlink(from: Pointer, to: Pointer): boolean {
    const index = isNull(from) || isNull(to) ? -1 : this.findEdge(from, to);
    if (index < 0) return false;
    this.work.step(() => `remove the edge from ${this.label(from)} to ${this.label(to)}`, from);
    this.edgeArray(from).removeAt(index);
    return true;
  }

  remove(name: string): boolean {
    const vertex = this.find(name);
    if (isNull(vertex)) return false;
    const vertices = this.allVertices();
    for (const other of vertices) if (!samePointer(other, vertex)) this.unlink(other, vertex);
    this.work.step(() => `take ${quote(name)} out of the array of vertices`, vertex);
    this.vertices.removeAt(vertices.findIndex((other) => samePointer(other, vertex)));
    this.freeVertex(vertex);
    this.rebuildIndex();
    return true;
  }

  /** It goes by the array and follows no edge, so cycles and shared vertices do not matter. */
  free(): void {
    const { work, graph } = this;
    for (const vertex of this.allVertices()) this.freeVertex(vertex);
    work.free(this.vertices.start, () => 'free the array of vertices');
    work.free(work.get(graph, this.fields.index), () => 'free the index');
    work.free(graph, () => 'free the graph itself');
  }

  private edgeArray(vertex: Pointer): GrowingArray {
    return new GrowingArray(this.work, vertex, this.vertex, this.vertex.edges);
  }

  private findEdge(from: Pointer, to: Pointer): number {
    let index = 0;
    for (const edge of this.edgesOf(from)) {
      this.work.step(() => `look at the edge from ${this.label(from)} to ${this.label(edge.to)}`, edge.at);
      if (samePointer(edge.to, to)) return index;
      index++;
    }
    return -1;
  }

  private findOrAdd(name: string, variable: string): Pointer {
    const { work, vertices } = this;
    const known = this.find(name, variable);
    if (!isNull(known)) return known;
    const struct = targetOf(this.edge.to.type);
    const vertex = work.allocate(sizeOf(struct), struct, () => `there is no ${quote(name)} yet: allocate a vertex`);
    this.hold(variable, vertex);
    work.copyString(plus(vertex, this.vertex.name.offset), name, () => 'give it its own copy of the name');
    const hasGrown = vertices.makeRoom();
    work.step(() => `add ${quote(name)} to the vertices`, vertex);
    work.memory.writePointer(vertices.extend(), vertex);
    if (hasGrown) this.rebuildIndex();
    else this.enterInIndex(vertices.count - 1);
    return vertex;
  }

  private freeVertex(vertex: Pointer): void {
    const { work } = this;
    this.hold('cur', vertex);
    work.free(this.edgeArray(vertex).start, () => `free the edges of ${this.label(vertex)}`);
    work.free(work.get(vertex, this.vertex.name), () => `free the name ${this.label(vertex)}`);
    work.free(vertex, () => 'free its vertex');
  }

  /** The positions at which a vertex of this name may be. */
  private *candidates(name: string): Generator<number> {
    if (isNull(this.work.get(this.graph, this.fields.index))) {
      for (let position = 0; position < this.vertices.count; position++) yield position;
      return;
    }
    for (const slot of this.probes(name)) {
      const entry = this.work.memory.readInteger(slot, 4);
      if (entry === 0) return;
      yield entry - 1;
    }
  }

  /** The index is open addressing over twice the capacity. A slot holds a position plus one, or 0. */
  private *probes(name: string): Generator<Pointer> {
    const index = this.work.get(this.graph, this.fields.index);
    const [start, slots] = [hash(name), isNull(index) ? 0 : 2 * this.vertices.capacity];
    for (let probe = 0; probe < slots; probe++) yield plus(index, 4 * ((start + probe) % slots));
  }

  private enterInIndex(position: number): void {
    const { memory } = this.work;
    for (const slot of this.probes(this.nameOf(this.vertexAt(position)))) {
      if (memory.readInteger(slot, 4) === 0) return memory.writeInteger(slot, 4, position + 1);
    }
  }

  private rebuildIndex(): void {
    const { work, graph, vertices } = this;
    if (vertices.capacity <= MOST_WITHOUT_INDEX) return;
    work.free(work.get(graph, this.fields.index), () => 'free the old index of names');
    work.set(
      graph,
      this.fields.index,
      work.allocate(8 * vertices.capacity, INT, () => 'index the vertices by name'),
    );
    for (let position = 0; position < vertices.count; position++) this.enterInIndex(position);
  }
}

export const graphOperations: Record<string, Procedure> = {
  graph(work) {
    const struct = targetOf(work.call.resultType);
    work.call.returnPointer(work.allocate(sizeOf(struct), struct, () => 'allocate an empty graph'));
  },
  graph_link(work) {
    const weight = work.call.count > 3 ? work.call.int(3) : 1;
    new Graph(work, work.required(0)).link(work.string(1), work.string(2), weight);
  },
  graph_unlink(work) {
    const graph = new Graph(work, work.required(0));
    work.call.returnInt(Number(graph.unlink(graph.find(work.string(1), 'from'), graph.find(work.string(2), 'to'))));
  },
  graph_remove: (work) => work.call.returnInt(Number(new Graph(work, work.required(0)).remove(work.string(1)))),
  graph_find: (work) => work.call.returnPointer(new Graph(work, work.required(0)).find(work.string(1))),
  graph_free: (work) => work.freeThrough((graph) => new Graph(work, graph).free()),
};
