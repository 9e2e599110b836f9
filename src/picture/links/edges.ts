// How nodes of one type lead to each other, and what can be told from that alone.
import type { Link, MemoryObject } from '../survey/memory-object';

/** One node leading to another of its type, directly or through blocks of its own such as edges. */
export interface Edge {
  from: MemoryObject;
  to: MemoryObject;
  /** The field of `from` where it starts. */
  field: string;
  /** The pointer that arrives. */
  link: Link;
}

export const along = (edges: Edge[], ...fields: string[]): Edge[] =>
  edges.filter(({ field }) => fields.includes(field));
export const sharedTargets = (edges: Edge[]): number => edges.length - new Set(edges.map(({ to }) => to)).size;

/** The share of `edges` that one of `others` answers. */
export function mirroredShare(edges: Edge[], others: Edge[]): number {
  const pairs = new Set(others.map(({ from, to }) => `${from.id}>${to.id}`));
  return edges.filter(({ from, to }) => pairs.has(`${to.id}>${from.id}`)).length / Math.max(1, edges.length);
}

/** How many edges would have to go to leave a forest. */
export function surplus(edges: Edge[]): number {
  const parents = new Map<MemoryObject, MemoryObject>();
  const isAbove = (upper: MemoryObject, lower: MemoryObject | undefined): boolean =>
    lower !== undefined && (lower === upper || isAbove(upper, parents.get(lower)));
  for (const { from, to } of edges) if (!parents.has(to) && !isAbove(to, from)) parents.set(to, from);
  return edges.length - parents.size;
}

/** Whether each of `edges` leads to a node from which `others` lead down to its start, as in a family with parents. */
export function leadsUp(edges: Edge[], others: Edge[]): boolean {
  const above = new Map(others.map(({ from, to }) => [to, from]));
  const isAbove = ({ from, to }: Edge): boolean => {
    for (let node = above.get(from); node; node = above.get(node)) if (node === to) return true;
    return false;
  };
  return edges.length > 0 && surplus(others) === 0 && edges.every(isAbove);
}
