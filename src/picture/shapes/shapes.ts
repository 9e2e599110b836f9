// Names the structures that a picture holds.
import { isScalar } from '../../lang/types';
import type { Shape } from '../scene';
import { isCompound } from '../survey/part';
import type { Part } from '../survey/part';
import { isGone } from '../survey/thing';
import type { Thing } from '../survey/thing';
import { isByte, isNumber, targetOf } from '../survey/type-questions';
import { bucketsOf, isSparse, tableKind } from './chains';
import { chainFrom, forwardBonds, isChain } from './forest';
import type { Branch, Forest } from './forest';

export interface Structure {
  kind: Shape['kind'];
  things: Thing[];
}

function membersFrom(branch: Branch): Branch[] {
  const members = [branch];
  for (const { next, children, peers } of members) {
    members.push(...(next ? [next] : []), ...children.map((child) => child.branch), ...peers);
  }
  return members;
}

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
    const buckets = bucketsOf(branch);
    const isOuterList = isHead(branch) && isChain(branch);
    const outer = isOuterList ? chainFrom(branch) : [];
    const innerRows = outer.flatMap(({ held }) => held.filter(isChain)).map(chainFrom);
    if (buckets.length > 0) {
      const chains = buckets.map(chainFrom);
      add(tableKind(branch), [branch.thing, ...thingsOf(chains.flat())]);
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
