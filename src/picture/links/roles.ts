// Works out what each linked struct is a node of, by asking each shape in turn.
import type { RecordDefinition } from '../../lang/types';
import type { Code } from '../code/code';
import type { ViewOptions } from '../scene';
import { formsOf, PLAIN } from '../shapes/shape';
import { NODE_SHAPES } from '../shapes/table-of-shapes';
import { isOnHeap } from '../survey/memory-object';
import type { Link, Thing } from '../survey/memory-object';
import { selfLinksOf } from '../survey/type-questions';
import type { Bond } from './edges';
import { hasEdgeArray, hasEdgeList, type Kin, kinByFixedLinks, kinByOpenLinks } from './node-group';
import { nodeRecord, type Role, type Roles } from './role';
import { findSentinel } from './sentinel';

export function findRoles(things: Thing[], code: Code, { forms }: ViewOptions): Roles {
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
    const isUnconnected =
      far.length === 0 &&
      nodes.length > 1 &&
      single.length === 0 &&
      (hasEdgeList(record) || hasEdgeArray(record, code));
    const isFar = indirect.length > 0 || isUnconnected || far.some(({ from, to }) => from !== to);
    const given = { code, record, nodes, bonds: isFar ? [...direct, ...far] : direct };
    if (isFar) for (const thing of owned) claimed.add(thing);
    if (isFar || arrays.length > 0) roles.set(record, judge(kinByOpenLinks(given), forms));
    else if (single.length > 0) roles.set(record, judgeFixedLinks(kinByFixedLinks(given), forms));
  }
  return roles;
}

function judgeFixedLinks(kin: Kin, forms: ViewOptions['forms']): Role {
  const { single } = selfLinksOf(kin.record);
  const sentinel = single.length > 1 && kin.aside.length === 0 ? findSentinel(kin.nodes, single) : undefined;
  if (!sentinel) return judge(kin, forms);
  const nodes = kin.nodes.filter((node) => node !== sentinel);
  const bonds = kin.bonds.filter(({ from, to }) => from !== sentinel && to !== sentinel);
  const role = judge(kinByFixedLinks({ ...kin, nodes, bonds }), forms);
  return role.shape.pattern === 'binary' ? { ...role, sentinel } : judge(kin, forms);
}

function judge(kin: Kin, chosen: ViewOptions['forms']): Role {
  const key = `type:${kin.record.tag ?? kin.record.alias}`;
  const choices = NODE_SHAPES.filter((shape) => shape.recognize(kin, true));
  const choice = choices.find(({ id }) => id === chosen?.[key]);
  const isPlain = chosen?.[key] === PLAIN;
  for (const shape of choice ? [choice] : choices) {
    const verdict = isPlain && shape.isTextbook ? undefined : shape.recognize(kin, choice !== undefined);
    if (!verdict) continue;
    const isBranch = verdict.isBranch ?? (() => true);
    const aside = [...kin.aside, ...kin.bonds.filter((bond) => !isBranch(bond))];
    const bonds = [...kin.bonds.filter(isBranch), ...aside.map((bond) => ({ ...bond, field: '' }))];
    return { ...verdict, shape, nodes: kin.nodes, bonds, forms: formsOf(key, isPlain ? PLAIN : shape.id, choices) };
  }
  throw new Error('a graph takes any links');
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
