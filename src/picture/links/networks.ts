// A graph as bare vertices and edges, whichever way the program keeps it.
import { isNumber, recordOf } from '../../lang/type-questions';
import type { Snapshot } from '../../trace/snapshot';
import type { Network } from '../layout/inset';
import type { Box } from '../scene';
import { isGone, isOnHeap } from '../survey/memory-object';
import type { Link, Survey, MemoryObject } from '../survey/memory-object';
import { covers, isCompound, leavesOf } from '../survey/part';
import { numberText } from '../survey/reading/value-text';
import { selfLinksOf } from '../survey/struct-types';
import { adjacencyOf } from './chains';
import { forwardEdges } from './forest';
import type { Branch, Forest } from './forest';
import { type Role, roleOf, type Roles } from './role';
import { vertexNames } from './vertex-names';
import { weightOf, withoutOrigins } from './weights';

const TITLE = 'as a graph';

/** A graph that is partly folded has none, since a missing edge would be a lie. */
export function findNetworks(snapshot: Snapshot, { objects, frames }: Survey, roles: Roles, forest: Forest): Network[] {
  const frame = frames.at(-1)?.frame;
  const held = objects.flatMap((object) =>
    frame && object.frame === frame && object.root.kind === 'scalar' ? object.links : [],
  );
  return [
    ...[...roles.values()].flatMap((role) => (role.shape.pattern === 'network' ? ofBlocks(snapshot, role, held) : [])),
    ...objects.flatMap((object) => ofElements(snapshot, object, roles, held)),
    ...[...forest.branches.values()].flatMap(ofIndexes),
  ];
}

function stateOf(object: MemoryObject): Box['state'] {
  return isGone(object) ? 'freed' : object.lostIn ? 'leaked' : 'live';
}

/** What a vertex owns: the blocks that its links lead to, short of the next vertex. */
function linksOnward(links: Link[], isVertex: (object: MemoryObject) => boolean): Link[] {
  const [all, seen] = [[...links], new Set<MemoryObject>()];
  for (const { to } of all) {
    if (isVertex(to) || !isOnHeap(to) || seen.has(to)) continue;
    seen.add(to);
    all.push(...to.links);
  }
  return all;
}

const isCutShort = ({ to }: Link): boolean => to.folded !== undefined;

/** Each vertex is a block. */
function ofBlocks(snapshot: Snapshot, role: Role, held: Link[]): Network[] {
  const nodes = role.nodes.toSorted((a, b) => a.root.at.block - b.root.at.block);
  const links = linksOnward(
    nodes.flatMap((node) => node.links),
    (object) => nodes.includes(object),
  );
  if (links.some(isCutShort)) return [];
  const names = vertexNames(
    snapshot,
    nodes.map(({ root }) => root),
    (index) => `#${index + 1}`,
  );
  const vertices = nodes.map((node, index) => ({
    name: names[index],
    state: stateOf(node),
    isCurrent: held.some(({ to }) => to === node),
  }));
  const edges = withoutOrigins(forwardEdges(role)).map(({ from, to, link }) => ({
    from: nodes.indexOf(from),
    to: nodes.indexOf(to),
    weight: weightOf(from, link),
    part: link.part,
  }));
  return [{ title: TITLE, vertices, edges }];
}

/** The vertices are the elements of an array of structs. One with a link to its own kind is a pool of nodes. */
function ofElements(snapshot: Snapshot, array: MemoryObject, roles: Roles, held: Link[]): Network[] {
  const { root } = array;
  const record = root.kind === 'array' && root.type.kind === 'array' ? recordOf(root.type.element) : undefined;
  if (!record || !isCompound(root) || selfLinksOf(record).single.length > 0) return [];
  const elements = root.parts.filter(isCompound);
  const indexAt = ({ to, pointer }: Link): number =>
    to === array ? elements.findIndex(({ at }) => at.address === pointer.address) : -1;
  const onward = elements.map((element) =>
    linksOnward(
      array.links.filter(({ part }) => covers(element, part.at.address)),
      (object) => object === array,
    ),
  );
  // An array of edges also leads back to itself, but through vertices, which it does not own.
  const isForeign = (object: MemoryObject): boolean => (roleOf(roles, object)?.shape.pattern ?? 'chain') !== 'chain';
  const leadsElsewhere = (link: Link): boolean => isCutShort(link) || isGone(link.to) || isForeign(link.to);
  if (onward.flat().some(leadsElsewhere) || root.parts.some((part) => part.kind === 'stretch' && part.foldKey))
    return [];
  const found = onward.flatMap((links, from) =>
    links.flatMap((link) => (indexAt(link) < 0 ? [] : [{ from, to: indexAt(link), link }])),
  );
  if (new Set(found.map(({ link }) => link)).size < found.length) return [];
  const edges = withoutOrigins(found).map(({ from, to, link }) => {
    const isInVertex = link.from === array && !link.part.name.slice(elements[from].name.length).includes('].');
    return { from, to, weight: isInVertex ? undefined : weightOf(undefined, link), part: link.part };
  });
  // Spare room at the end of the array holds no vertices.
  const used = elements.slice(0, 1 + Math.max(-1, ...edges.flatMap(({ from, to }) => [from, to])));
  const vertices = vertexNames(snapshot, used, (index) => used[index].label).map((name, index) => ({
    name,
    state: stateOf(array),
    isCurrent: held.some((link) => indexAt(link) === index),
  }));
  return [{ title: TITLE, vertices, edges }];
}

/** The vertices are indexes, and each has a chain of the indexes that it leads to. */
function ofIndexes(array: Branch): Network[] {
  const adjacency = adjacencyOf(array);
  if (!adjacency) return [];
  const links = adjacency.flatMap(({ index, neighbours }) => neighbours.map((neighbour) => ({ index, ...neighbour })));
  if (links.some(({ node }) => isGone(node) || node.links.some(isCutShort))) return [];
  const numbers = [...new Set(links.flatMap(({ index, target }) => [index, target]))].sort((a, b) => a - b);
  const edges = links.map(({ index, target, node, part }) => {
    const weight = leavesOf(node.root).find((leaf) => leaf !== part && isNumber(leaf.type));
    const text = weight?.kind === 'scalar' ? numberText(weight.value, weight.type) : undefined;
    return { from: numbers.indexOf(index), to: numbers.indexOf(target), weight: text, part };
  });
  const vertices = numbers.map((number) => ({ name: String(number), state: stateOf(array.object), isCurrent: false }));
  return [{ title: `${TITLE} · '${links[0].part.label}' is an index`, vertices, edges }];
}
