// The nodes of one type with the links between them, sorted into those that lead on, those that lead back, and those
// that are no branches at all. Shapes are recognized from this.
import { recordOf, targetOf } from '../../lang/type-questions';
import type { RecordDefinition } from '../../lang/types';
import { NAMES } from '../../trace/field-names';
import type { Code } from '../code/code';
import { bare, calleeOf, type Holder, holderOf } from '../code/expressions';
import type { MemoryObject } from '../survey/memory-object';
import { selfLinksOf } from '../survey/struct-types';
import { along, type Edge, leadsUp, mirroredShare, sharedTargets, surplus } from './edges';
import { findSpareEdges } from './spare-slots';
import { findThreads } from './threads';

export interface NodeGroup {
  code: Code;
  record: RecordDefinition;
  nodes: MemoryObject[];
  /** Without `aside`. */
  edges: Edge[];
  aside: Edge[];
  /** The links that may lead on. */
  fields: string[];
  back: string[];
  /** A node has any number of links: in an array, or in blocks of its own. */
  isOpenEnded: boolean;
}

type Given = Pick<NodeGroup, 'code' | 'record' | 'nodes' | 'edges'>;

const without = (edges: Edge[], aside: Edge[]): Edge[] => edges.filter((edge) => !aside.includes(edge));

export function groupByFixedLinks(given: Given): NodeGroup {
  const { single } = selfLinksOf(given.record);
  const queue = findQueueField(single, given.edges);
  const aside = single.length === 2 ? findThreads(given.edges) : queue === undefined ? [] : along(given.edges, queue);
  const [edges, back] = [without(given.edges, aside), [] as string[]];
  let fields = single.filter((field) => field !== queue);
  while (fields.length > 2) {
    const found = findBackField(fields, along(edges, ...fields));
    if (found === undefined) break;
    back.unshift(found);
    fields = fields.filter((field) => field !== found);
  }
  return { ...given, edges, aside, fields, back, isOpenEnded: false };
}

export function groupByOpenLinks(given: Given): NodeGroup {
  const { record } = given;
  const aside = findSpareEdges(given.edges);
  const edges = without(given.edges, aside);
  // A vertex with a list of edges has a link of its own only to list the vertices.
  const listing = hasEdgeList(record) ? selfLinksOf(record).single : leafChains(edges, record);
  const candidates = [...new Set(edges.map(({ field }) => field))].filter((field) => !listing.includes(field));
  const found = findBackField(candidates, along(edges, ...candidates));
  const back = found === undefined ? listing : [...listing, found];
  return { ...given, edges, aside, fields: candidates.filter((field) => field !== found), back, isOpenEnded: true };
}

/** Whether it points to a list of another struct that points back, as a vertex does to its edges. */
export function hasEdgeList(record: RecordDefinition): boolean {
  const targets = (holder: RecordDefinition): RecordDefinition[] =>
    (holder.fields ?? []).flatMap(({ type }) => recordOf(targetOf(type)) ?? []);
  return targets(record).some(
    (edge) => edge !== record && targets(edge).includes(edge) && targets(edge).includes(record),
  );
}

/** Whether the code indexes one of its fields as an array of another struct that points back. */
export function hasEdgeArray(record: RecordDefinition, code: Code): boolean {
  return (record.fields ?? []).some((field) => {
    const edge = recordOf(targetOf(field.type));
    const leadsBack = edge !== record && edge?.fields?.some(({ type }) => recordOf(targetOf(type)) === record);
    return leadsBack === true && code.once(subscripted).has(field);
  });
}

const subscripted = ({ routines }: Code): Set<Holder | undefined> =>
  new Set(routines.flatMap(({ subscripts }) => subscripts.map(({ array }) => holderOf(array))));

/** The field that answers the others, as `parent` does. */
function findBackField(fields: string[], edges: Edge[]): string | undefined {
  if (fields.length < 2) return undefined;
  const others = (field: string): Edge[] => edges.filter((edge) => edge.field !== field);
  const answers = (field: string): boolean =>
    mirroredShare(along(edges, field), others(field)) >= 0.5 || leadsUp(along(edges, field), others(field));
  // A field that is in use and only ever leads on to new nodes is no way back, whatever its name.
  const leadsOn = (field: string): boolean =>
    along(edges, field).length > 1 && surplus(edges) === 0 && others(field).length > 1;
  const named = fields.find((field) => NAMES.back.test(field) && !leadsOn(field));
  const score = (field: string): number => along(edges, field).length - (field.endsWith('[]') ? 0.5 : 0);
  return (
    named ??
    fields
      .filter(answers)
      .sort((a, b) => score(a) - score(b))
      .at(-1)
  );
}

/** The fields that only join the leaves of a tree of child arrays, as `next` does in a B+ tree. */
function leafChains(edges: Edge[], record: RecordDefinition): string[] {
  const { single } = selfLinksOf(record);
  if (single.length === 0) return [];
  const down = edges.filter(({ field }) => !single.includes(field));
  const [parents, children] = [new Set(down.map(({ from }) => from)), new Set(down.map(({ to }) => to))];
  const isLeaf = (object: MemoryObject): boolean => children.has(object) && !parents.has(object);
  const joinsLeaves = (joins: Edge[]): boolean =>
    joins.length > 0 && joins.every(({ from, to }) => isLeaf(from) && (isLeaf(to) || to.folded));
  return surplus(down) === 0 ? single.filter((field) => joinsLeaves(along(edges, field))) : [];
}

/** The `next` by which a binary tree's nodes also stand in a list, as Huffman's do. */
function findQueueField(fields: string[], edges: Edge[]): string | undefined {
  const [other, ...more] = fields.filter((field) => !NAMES.side.test(field));
  const isBeside = fields.length === 3 && more.length === 0 && NAMES.next.test(other ?? '');
  return isBeside && surplus(edges) > 0 ? other : undefined;
}

/** What tells the shapes with two links apart. */
export interface Pair {
  edges: Edge[];
  other(field: string): string;
  mirrored: number;
  shared: number;
  next?: string;
  isNamedTree: boolean;
  /** The code or the links show that both lead on. */
  forks: boolean;
}

const pairs = new WeakMap<NodeGroup, Pair>();

export function pairOf(group: NodeGroup): Pair | undefined {
  const { code, record, fields } = group;
  if (group.isOpenEnded || fields.length !== 2) return undefined;
  if (pairs.has(group)) return pairs.get(group);
  const edges = along(group.edges, ...fields).filter(({ to }) => !to.folded);
  const mirrored = mirroredShare(edges, edges);
  const hasFork = new Set(edges.map(({ from }) => from)).size < edges.length;
  const usesBoth = fields.every((field) => along(edges, field).length > 1);
  const isPlainTree = (hasFork || usesBoth) && mirrored === 0 && edges.length >= 3 && surplus(edges) === 0;
  const recursed = code.once(fieldsRecursedOn).get(record);
  const pair = {
    edges,
    other: (field: string) => (field === fields[0] ? fields[1] : fields[0]),
    mirrored,
    shared: sharedTargets(edges),
    next: fields.find((field) => NAMES.next.test(field)),
    isNamedTree: fields.every((field) => NAMES.side.test(field)),
    forks: isPlainTree || recursed?.some((names) => fields.every((field) => names.has(field))) === true,
  };
  pairs.set(group, pair);
  return pair;
}

/** For each struct and each function that calls itself with links of it, the names of those links. */
function fieldsRecursedOn({ routines }: Code): Map<RecordDefinition | undefined, Set<string | undefined>[]> {
  const found = new Map<RecordDefinition | undefined, Set<string | undefined>[]>();
  for (const { symbol, calls } of routines) {
    const passed = calls.flatMap((call) => (calleeOf(call) === symbol ? call.arguments.map(bare) : []));
    const links = passed
      .map((one) => (one.kind === 'address' ? one.operand : one))
      .filter((one) => one.kind === 'member');
    const record = recordOf(links[0]?.record.type);
    found.set(record, [...(found.get(record) ?? []), new Set(links.map((link) => holderOf(link)?.name))]);
  }
  return found;
}
