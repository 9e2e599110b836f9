// Names the structures that a picture holds.
import { isScalar } from '../../lang/types';
import type { Shape } from '../scene';
import { isCompound, leavesOf } from '../survey/part';
import type { Part } from '../survey/part';
import { isGone } from '../survey/thing';
import type { Thing } from '../survey/thing';
import { isByte, isNumber, targetOf } from '../survey/type-questions';
import { forwardBonds } from './forest';
import type { Branch, Forest } from './forest';

export interface Structure {
  kind: Shape['kind'];
  things: Thing[];
}

export function chainFrom(head: Branch): Branch[] {
  const chain = [head];
  for (let node = head.next; node; node = node.next) chain.push(node);
  return chain;
}

function membersFrom(branch: Branch): Branch[] {
  const members = [branch];
  for (const { next, children, peers } of members) {
    members.push(...(next ? [next] : []), ...children.map((child) => child.branch), ...peers);
  }
  return members;
}

export const isChain = ({ role }: Branch): boolean => role?.form === 'list' || role?.form === 'dlist';

/** Whether it starts a list, tree or graph, rather than being further into one. */
export function isHead(branch: Branch): boolean {
  return branch.role !== undefined && (!branch.parent || branch.parent.held.includes(branch));
}

/** Where the last node of a list leads back to, if it does. */
export function loopTarget(chain: Branch[]): Branch | undefined {
  const { role } = chain[0];
  const last = chain[chain.length - 1].thing;
  const closing = role && forwardBonds(role).find(({ from }) => from === last);
  return closing && chain.find(({ thing }) => thing === closing.to);
}

export function isGrid(part: Part): boolean {
  const { type } = part;
  if (part.kind !== 'array' || type.kind !== 'array' || type.element.kind !== 'array') return false;
  return isScalar(type.element.element) && part.parts.every((row) => row.kind !== 'text');
}

const holdsGrid = (part: Part): boolean => isGrid(part) || (isCompound(part) && part.parts.some(holdsGrid));

/** A row of numbers that an array of row pointers leads to. */
export function isRow({ root, arrivals }: Thing): boolean {
  if (root.kind !== 'array' || root.type.kind !== 'array' || !isNumber(root.type.element)) return false;
  return arrivals.some(({ part }) => part.name.endsWith(']') && !isByte(targetOf(part.type)));
}

export function findStructures({ branches }: Forest, things: Thing[]): Structure[] {
  const structures: Structure[] = [];
  const add = (kind: Shape['kind'], members: Thing[]): number => structures.push({ kind, things: members });
  const thingsOf = (members: Branch[]): Thing[] => members.map(({ thing }) => thing);
  const absorbed = new Set<Branch>();

  for (const thing of things) {
    const rows = thing.links.map(({ to }) => to).filter(isRow);
    if (holdsGrid(thing.root)) add('matrix', [thing]);
    else if (rows.length > 0 && thing.root.kind === 'array') add('matrix', [thing, ...new Set(rows)]);
  }
  for (const branch of branches.values()) {
    const buckets = branch.held.filter((held) => isChain(held) && held.link?.part.name.includes('['));
    const isOuterList = isHead(branch) && isChain(branch);
    const outer = isOuterList ? chainFrom(branch) : [];
    const innerRows = outer.flatMap(({ held }) => held.filter(isChain)).map(chainFrom);
    if (buckets.length > 0) {
      const chains = buckets.map(chainFrom);
      add(tableKind(branch.thing, chains), [branch.thing, ...thingsOf(chains.flat())]);
      for (const bucket of buckets) absorbed.add(bucket);
    } else if (innerRows.length > 0 && isSparse(innerRows)) add('matrix', thingsOf([...outer, ...innerRows.flat()]));
  }
  for (const branch of branches.values()) {
    if (!branch.role || !isHead(branch) || absorbed.has(branch)) continue;
    const members = membersFrom(branch);
    if (members.every(({ thing }) => isGone(thing))) continue;
    const { form } = branch.role;
    if (form === 'graph') {
      const edges = members.flatMap(({ held }) => held);
      for (const edge of edges) absorbed.add(edge);
      add('graph', thingsOf([...members, ...edges.flatMap(chainFrom)]));
    } else if (form !== 'list' && form !== 'dlist') add('tree', thingsOf(members));
    else if (branch.parent?.role?.form === 'graph') continue;
    else add(loopTarget(members) === branch ? 'ring' : form, thingsOf(members));
  }
  return structures;
}

/** For each integer field of the nodes, its values chain by chain. */
function integerColumns(chains: Branch[][]): number[][][] {
  const integers = ({ thing }: Branch): number[] =>
    leavesOf(thing.root).flatMap((leaf) => {
      if (leaf.kind !== 'scalar' || leaf.type.kind !== 'integer') return [];
      return [leaf.value.kind === 'integer' ? Number(leaf.value.value) : NaN];
    });
  const rows = chains.map((chain) => chain.filter(({ thing }) => !thing.folded).map(integers));
  return (rows[0][0] ?? []).map((_, field) => rows.map((chain) => chain.map((node) => node[field])));
}

/** Nodes of numbers alone, with one that rises along every row: the column. */
function isSparse(chains: Branch[][]): boolean {
  const fields = leavesOf(chains[0][0].thing.root);
  const numbers = fields.filter(({ kind, type }) => kind === 'scalar' && isNumber(type)).length;
  if (numbers < 2 || fields.length - numbers > 2 || fields.some(({ type }) => isByte(targetOf(type)))) return false;
  const rises = (values: number[]): boolean =>
    values.every((value, i) => value >= 0 && (i === 0 || value > values[i - 1]));
  return fields.every(({ kind }) => kind === 'scalar') && integerColumns(chains).some((column) => column.every(rises));
}

/** Chains hang from an array in a hash table, in adjacency lists and in a sparse matrix; their numbers tell which. */
function tableKind(array: Thing, chains: Branch[][]): Shape['kind'] {
  const { type } = array.root;
  const count = (type.kind === 'array' ? type.length : undefined) ?? 0;
  const indexes = chains.map(([head]) => Number(/\[(\d+)\]/.exec(head.link?.part.name ?? '')?.[1]));
  const columns = integerColumns(chains);
  const holds = (test: (value: number, index: number) => boolean): boolean =>
    columns.some((column) => column.every((values, chain) => values.every((value) => test(value, indexes[chain]))));
  const isHashed = holds((value, index) => value % count === index) && !holds((value, index) => value === index);
  if (isHashed) return 'table';
  if (isSparse(chains)) return 'matrix';
  const isAllNumbers = leavesOf(chains[0][0].thing.root).filter((leaf) => !isNumber(leaf.type)).length === 1;
  const isAdjacency = holds((value) => value >= 0 && value < count) && !holds((value, index) => value === index);
  return isAllNumbers && isAdjacency ? 'graph' : 'table';
}
