// Works out what each linked struct is a node of. The links decide; names only settle what the links leave open, as
// they do for a lone node with two NULL pointers.
import type { RecordDefinition } from '../../lang/types';
import { isOnHeap } from '../survey/thing';
import type { Link, Thing } from '../survey/thing';
import { recordOf, selfLinksOf, targetOf } from '../survey/type-questions';
import { type Bond, along, leadsUp, mirroredShare, sharedTargets, surplus } from './bonds';
import { findSentinel } from './sentinel';
import { findSpareBonds } from './spare-slots';
import { findThreads } from './threads';
import { weightOf } from './weights';

/** `family` is first child and next sibling; `branches` is a tree with any number of child pointers. */
export type Form = 'list' | 'dlist' | 'tree' | 'family' | 'branches' | 'graph';

export interface Role {
  form: Form;
  /** For a `tree`, left and right; for a `family`, child and sibling. */
  forward: string[];
  back: string[];
  nodes: Thing[];
  bonds: Bond[];
  /** What a tree has in place of NULL. It is not among its nodes. */
  sentinel?: Thing;
}

export type Roles = Map<RecordDefinition, Role>;
type Verdict = Pick<Role, 'form' | 'forward' | 'back'>;

const BACK_NAME = /prev|prior|pred|back|before|parent|father|^up$|^fans?$|^in(coming)?(\[\])?$/i;
const SIDE_NAME = /left|right|^[lr](child|ch|link|ptr)?$|^lo(w|wer)?$|^hi(gh|gher)?$|\[[01]\]$|^yes$|^no$/i;
const NEXT_NAME = /next|sib|brother|succ|after/i;
const CHILD_NAME = /child|kid|down|sub|(?<!per|les)son/i;
/** `first` beside a sibling link is a child. Elsewhere it is as likely an edge. */
const ELDEST_NAME = new RegExp(`${CHILD_NAME.source}|first`, 'i');

export function nodeRecord(thing: Thing): RecordDefinition | undefined {
  return isOnHeap(thing) && thing.root.kind === 'record' && !thing.container ? recordOf(thing.root.type) : undefined;
}

export function roleOf(roles: Roles, thing: Thing): Role | undefined {
  const record = nodeRecord(thing);
  const role = record && roles.get(record);
  return role?.sentinel === thing ? undefined : role;
}

export function findRoles(things: Thing[]): Roles {
  const nodesByRecord = new Map<RecordDefinition, Thing[]>();
  for (const thing of things) {
    const record = nodeRecord(thing);
    if (record && !nodesByRecord.get(record)?.push(thing)) nodesByRecord.set(record, [thing]);
  }
  const roles: Roles = new Map();
  const claimed = new Set<Thing>();
  // Where two types lead to each other, the one that also makes a list is the edge.
  const isListed = (record: RecordDefinition): number => Math.min(1, selfLinksOf(record).single.length);
  for (const [record, nodes] of [...nodesByRecord].sort(([a], [b]) => isListed(a) - isListed(b))) {
    const { single, arrays, indirect } = selfLinksOf(record);
    const direct = directBonds(nodes, record);
    // An edge leads back to edges through its vertex, which does not make it a vertex.
    const owned = new Set<Thing>();
    const far = nodes.some((node) => claimed.has(node)) ? [] : nodes.flatMap((node) => farBonds(node, record, owned));
    const isUnconnected = far.length === 0 && nodes.length > 1 && single.length === 0 && hasEdgeList(record);
    const isFar = indirect.length > 0 || isUnconnected || far.some(({ from, to }) => from !== to);
    const bonds = isFar ? [...direct, ...far] : direct;
    if (isFar) for (const thing of owned) claimed.add(thing);
    if (isFar || arrays.length > 0) roles.set(record, roleInNetwork(record, bonds, nodes));
    else if (single.length > 0) roles.set(record, roleByFixedLinks(single, bonds, nodes));
  }
  return roles;
}

/** With no field, a bond that `judge` did not see is neither forward nor back. */
function roleWithout(extra: Bond[], bonds: Bond[], nodes: Thing[], judge: (bonds: Bond[]) => Verdict): Role {
  const used = bonds.filter((bond) => !extra.includes(bond));
  return { ...judge(used), nodes, bonds: [...used, ...extra.map((bond) => ({ ...bond, field: '' }))] };
}

function roleInNetwork(record: RecordDefinition, bonds: Bond[], nodes: Thing[]): Role {
  return roleWithout(findSpareBonds(bonds), bonds, nodes, (used) => judgeNetwork(used, record));
}

function roleByFixedLinks(fields: string[], bonds: Bond[], nodes: Thing[]): Role {
  const threads = fields.length === 2 ? findThreads(bonds) : [];
  if (threads.length > 0) return roleWithout(threads, bonds, nodes, (used) => judgeFixedLinks(fields, used, nodes));
  const queue = findQueueField(fields, bonds);
  if (queue !== undefined) {
    const sides = fields.filter((field) => field !== queue);
    return roleWithout(along(bonds, queue), bonds, nodes, (used) => judgeFixedLinks(sides, used, nodes));
  }
  const sentinel = fields.length > 1 ? findSentinel(nodes, fields) : undefined;
  if (sentinel) {
    const members = nodes.filter((node) => node !== sentinel);
    const inner = bonds.filter(({ from, to }) => from !== sentinel && to !== sentinel);
    const verdict = judgeFixedLinks(fields, inner, members);
    if (verdict.form === 'tree') return { ...verdict, nodes: members, bonds: inner, sentinel };
  }
  return { ...judgeFixedLinks(fields, bonds, nodes), nodes, bonds };
}

/** Whether it points to a list of another struct that points back, as a vertex does to its edges. */
function hasEdgeList(record: RecordDefinition): boolean {
  const targets = (holder: RecordDefinition): RecordDefinition[] =>
    (holder.fields ?? []).flatMap(({ type }) => recordOf(targetOf(type)) ?? []);
  return targets(record).some(
    (edge) => edge !== record && targets(edge).includes(edge) && targets(edge).includes(record),
  );
}

function fieldOf({ part }: Link, record: RecordDefinition): string {
  return selfLinksOf(record).single.includes(part.name) ? part.name : part.name.replace(/\[\d+\]/g, '[]');
}

function directBonds(nodes: Thing[], record: RecordDefinition): Bond[] {
  const { single, arrays } = selfLinksOf(record);
  const bonds: Bond[] = [];
  for (const from of nodes) {
    for (const link of from.links) {
      const field = fieldOf(link, record);
      const isKin = link.to.folded ? single.includes(field) || arrays.includes(field) : nodeRecord(link.to) === record;
      if (isKin) bonds.push({ from, to: link.to, field, link });
    }
  }
  return bonds;
}

/** Goes only through blocks found after the node: a pointer back to a list's header leads to no neighbour. */
function farBonds(from: Thing, record: RecordDefinition, owned: Set<Thing>): Bond[] {
  const bonds: Bond[] = [];
  const queue = from.links.map((link) => ({ link, field: fieldOf(link, record) }));
  for (const { link, field } of queue) {
    const { to } = link;
    if (nodeRecord(to) === record) {
      if (link.from !== from) bonds.push({ from, to, field, link });
    } else if (isOnHeap(to) && !to.folded && to.order > from.order && !owned.has(to)) {
      owned.add(to);
      queue.push(...to.links.map((next) => ({ link: next, field })));
    }
  }
  return bonds;
}

/** The field that answers the others, as `parent` does. */
function findBackField(fields: string[], bonds: Bond[]): string | undefined {
  if (fields.length < 2) return undefined;
  const others = (field: string): Bond[] => bonds.filter((bond) => bond.field !== field);
  const answers = (field: string): boolean =>
    mirroredShare(along(bonds, field), others(field)) >= 0.5 || leadsUp(along(bonds, field), others(field));
  // A field that is in use and only ever leads on to new nodes is no way back, whatever its name.
  const leadsOn = (field: string): boolean =>
    along(bonds, field).length > 1 && surplus(bonds) === 0 && others(field).length > 1;
  const named = fields.find((field) => BACK_NAME.test(field) && !leadsOn(field));
  const score = (field: string): number => along(bonds, field).length - (field.endsWith('[]') ? 0.5 : 0);
  return (
    named ??
    fields
      .filter(answers)
      .sort((a, b) => score(a) - score(b))
      .at(-1)
  );
}

/** The fields that only join the leaves of a tree of child arrays, as `next` does in a B+ tree. */
function leafChains(bonds: Bond[], record: RecordDefinition): string[] {
  const { single } = selfLinksOf(record);
  if (single.length === 0) return [];
  const down = bonds.filter(({ field }) => !single.includes(field));
  const [parents, children] = [new Set(down.map(({ from }) => from)), new Set(down.map(({ to }) => to))];
  const isLeaf = (thing: Thing): boolean => children.has(thing) && !parents.has(thing);
  const joinsLeaves = (joins: Bond[]): boolean =>
    joins.length > 0 && joins.every(({ from, to }) => isLeaf(from) && (isLeaf(to) || to.folded));
  return surplus(down) === 0 ? single.filter((field) => joinsLeaves(along(bonds, field))) : [];
}

function judgeNetwork(bonds: Bond[], record: RecordDefinition): Verdict {
  const hasEdges = hasEdgeList(record);
  const fields = [...new Set(bonds.map(({ field }) => field))];
  // A vertex with a list of edges has a link of its own only to list the vertices.
  const listing = hasEdges ? selfLinksOf(record).single : leafChains(bonds, record);
  const candidates = fields.filter((field) => !listing.includes(field));
  const back = findBackField(candidates, along(bonds, ...candidates));
  const forward = candidates.filter((field) => field !== back);
  const main = along(bonds, ...forward).filter(({ from, to }) => from.lostIn === to.lostIn);
  const isNamedTree = forward.length > 0 && back === undefined && forward.every((field) => CHILD_NAME.test(field));
  const isWeighted = main.some(({ from, link }) => link.from !== from && weightOf(from, link) !== undefined);
  const isTree = !isWeighted && (isNamedTree ? surplus(main) <= 1 : !hasEdges && surplus(main) === 0);
  return { form: isTree ? 'branches' : 'graph', forward, back: back === undefined ? listing : [...listing, back] };
}

/** The `next` by which a binary tree's nodes also stand in a list, as Huffman's do. */
function findQueueField(fields: string[], bonds: Bond[]): string | undefined {
  const [other, ...more] = fields.filter((field) => !SIDE_NAME.test(field));
  const isBeside = fields.length === 3 && more.length === 0 && NEXT_NAME.test(other ?? '');
  return isBeside && surplus(bonds) > 0 ? other : undefined;
}

function judgeFixedLinks(fields: string[], bonds: Bond[], nodes: Thing[]): Verdict {
  if (fields.length === 1) return { form: 'list', forward: fields, back: [] };
  if (fields.length === 2) return judgeTwoLinks(fields, bonds, nodes);
  const back = findBackField(fields, bonds);
  if (back === undefined) {
    return { form: surplus(along(bonds, ...fields)) > 1 ? 'graph' : 'branches', forward: fields, back: [] };
  }
  const rest = fields.filter((field) => field !== back);
  const verdict = judgeFixedLinks(rest, along(bonds, ...rest), nodes);
  const mirrorsList = verdict.form === 'list' && /prev/i.test(back);
  return { form: mirrorsList ? 'dlist' : verdict.form, forward: verdict.forward, back: [...verdict.back, back] };
}

function judgeTwoLinks(fields: string[], allBonds: Bond[], nodes: Thing[]): Verdict {
  const bonds = along(allBonds, ...fields).filter(({ to }) => !to.folded);
  const other = (field: string): string => (field === fields[0] ? fields[1] : fields[0]);
  const mirrored = mirroredShare(bonds, bonds);
  const shared = sharedTargets(bonds);
  const next = fields.find((field) => NEXT_NAME.test(field));
  const isNamedTree = fields.every((field) => SIDE_NAME.test(field));
  const isNamedDoubly = fields.some((field) => BACK_NAME.test(field));
  const forks = new Set(bonds.map(({ from }) => from)).size < bonds.length;
  const isPlainTree = forks && mirrored === 0 && surplus(bonds) === 0 && bonds.length >= 3;

  // A rotation makes two tree nodes point at each other for a moment.
  const isMirrored = isNamedTree ? mirrored >= 0.8 && bonds.length >= 4 : mirrored >= 0.5;
  if (isMirrored || (isNamedDoubly && !isPlainTree)) {
    const back = fields.find((field) => BACK_NAME.test(field)) ?? (next ? other(next) : backwardField(fields, bonds));
    return { form: 'dlist', forward: [other(back)], back: [back] };
  }
  const child = fields.find((field) => ELDEST_NAME.test(field) && !NEXT_NAME.test(field) && !SIDE_NAME.test(field));
  const isNamedFamily = child !== undefined && (next !== undefined || /right/i.test(other(child)));
  // Cells that link right and down, and that arrays of heads lead to, are the rows and columns of a matrix.
  const isIndexed = nodes.some(({ arrivals }) => arrivals.some(({ part }) => part.name.endsWith(']')));
  const isCrossLinked = isNamedFamily && /down/i.test(child) && (isIndexed || shared > 0);
  if (isCrossLinked) return { form: 'list', forward: [other(child)], back: [] };
  if (isNamedFamily && shared <= 1) return { form: 'family', forward: [child, other(child)], back: [] };

  const isChain = (field: string): boolean => sharedTargets(along(bonds, field)) === 0;
  const byLength = fields.filter(isChain).sort((a, b) => along(bonds, b).length - along(bonds, a).length);
  const spine = isNamedFamily ? other(child) : (next ?? byLength.at(0));
  const isThreaded = shared > 1 || (next !== undefined && !isPlainTree);
  if (spine !== undefined && isThreaded && !isNamedTree) return { form: 'list', forward: [spine], back: [] };
  const isTangled = surplus(bonds) > Math.max(isNamedTree ? 2 : 1, nodes.length / 4);
  const isRightFirst = /right|^r$/i.test(fields[0]) && isNamedTree;
  return { form: isTangled ? 'graph' : 'tree', forward: isRightFirst ? fields.toReversed() : fields, back: [] };
}

/** Forward is the way in which the program's first pointer into the list sees the most of it. */
function backwardField(fields: string[], bonds: Bond[]): string {
  const outward = (field: string): number => along(bonds, field).filter(({ from, to }) => to.order > from.order).length;
  return outward(fields[0]) > outward(fields[1]) ? fields[1] : fields[0];
}
