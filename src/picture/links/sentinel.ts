// A red-black tree, as textbooks write it, has one node that stands in for every NULL. It is no part of the tree.
import { isNull } from '../../memory/pointer';
import { NAMES } from '../../trace/field-names';
import type { Link, MemoryObject } from '../survey/memory-object';
import { leavesOf } from '../survey/part';

/** The object that the empty `fields` of `nodes` point at, on the heap or in a variable. */
export function findSentinel(nodes: MemoryObject[], fields: string[]): MemoryObject | undefined {
  const linksOf = (node: MemoryObject): Link[] => node.links.filter(({ part }) => fields.includes(part.name));
  const counts = new Map<MemoryObject, number>();
  for (const { from, to } of nodes.flatMap(linksOf)) {
    if (from !== to && !to.folded) counts.set(to, (counts.get(to) ?? 0) + 1);
  }
  const holdsNull = (node: MemoryObject): boolean =>
    leavesOf(node.root).some(
      (leaf) =>
        leaf.kind === 'scalar' &&
        leaf.value.kind === 'pointer' &&
        isNull(leaf.value.value) &&
        fields.includes(leaf.name),
    );
  const isSentinel = ([object, count]: [MemoryObject, number]): boolean => {
    const links = linksOf(object);
    // Deleting a node may set the sentinel's parent.
    if (links.filter(({ to }) => to !== object).length > fields.length - 2) return false;
    if (isNamedSentinel(object)) return true;
    // Two links are also what a node with two parents has. One node with a NULL may be on its way in.
    const isClear = count > 2 || (count === 2 && links.filter(({ to }) => to === object).length > 1);
    const hasLeaf = (node: MemoryObject): boolean => linksOf(node).filter(({ to }) => to === object).length > 1;
    const others = nodes.filter((node) => node !== object);
    return isClear && others.some(hasLeaf) && others.filter(holdsNull).length <= 1;
  };
  return [...counts].find(isSentinel)?.[0];
}

function isNamedSentinel({ variable, arrivals }: MemoryObject): boolean {
  return [variable?.name ?? '', ...arrivals.map(({ part }) => part.name)].some((name) => NAMES.sentinel.test(name));
}
