// How nodes of one type lead to each other, and what can be told from that alone.
import type { Link, Thing } from '../survey/memory-object';

/** One node leading to another of its type, directly or through blocks of its own such as edges. */
export interface Bond {
  from: Thing;
  to: Thing;
  /** The field of `from` where it starts. */
  field: string;
  /** The pointer that arrives. */
  link: Link;
}

export const along = (bonds: Bond[], ...fields: string[]): Bond[] =>
  bonds.filter(({ field }) => fields.includes(field));
export const sharedTargets = (bonds: Bond[]): number => bonds.length - new Set(bonds.map(({ to }) => to)).size;

/** The share of `bonds` that one of `others` answers. */
export function mirroredShare(bonds: Bond[], others: Bond[]): number {
  const pairs = new Set(others.map(({ from, to }) => `${from.id}>${to.id}`));
  return bonds.filter(({ from, to }) => pairs.has(`${to.id}>${from.id}`)).length / Math.max(1, bonds.length);
}

/** How many bonds would have to go to leave a forest. */
export function surplus(bonds: Bond[]): number {
  const parents = new Map<Thing, Thing>();
  const isAbove = (upper: Thing, lower: Thing | undefined): boolean =>
    lower !== undefined && (lower === upper || isAbove(upper, parents.get(lower)));
  for (const { from, to } of bonds) if (!parents.has(to) && !isAbove(to, from)) parents.set(to, from);
  return bonds.length - parents.size;
}

/** Whether each of `bonds` leads to a node from which `others` lead down to its start, as in a family with parents. */
export function leadsUp(bonds: Bond[], others: Bond[]): boolean {
  const above = new Map(others.map(({ from, to }) => [to, from]));
  const isAbove = ({ from, to }: Bond): boolean => {
    for (let node = above.get(from); node; node = above.get(node)) if (node === to) return true;
    return false;
  };
  return bonds.length > 0 && surplus(others) === 0 && bonds.every(isAbove);
}
