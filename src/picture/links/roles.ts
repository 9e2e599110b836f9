// Works out what each linked struct is a node of, by asking each shape in turn.
import type { RecordDefinition } from '../../lang/types';
import type { Code } from '../code/code';
import type { ViewOptions } from '../scene';
import { formsOf, PLAIN } from '../shapes/shape';
import { NODE_SHAPES } from '../shapes/table-of-shapes';
import { isOnHeap } from '../survey/memory-object';
import type { Link, MemoryObject } from '../survey/memory-object';
import { selfLinksOf } from '../survey/struct-types';
import type { Edge } from './edges';
import { hasEdgeArray, hasEdgeList, type NodeGroup, groupByFixedLinks, groupByOpenLinks } from './node-group';
import { nodeRecord, type Role, type Roles } from './role';
import { findSentinel } from './sentinel';

export function findRoles(objects: MemoryObject[], code: Code, { forms }: ViewOptions): Roles {
  const nodesByRecord = new Map<RecordDefinition, MemoryObject[]>();
  for (const object of objects) {
    const record = nodeRecord(object);
    if (record && !nodesByRecord.get(record)?.push(object)) nodesByRecord.set(record, [object]);
  }
  const roles: Roles = new Map();
  const claimed = new Set<MemoryObject>();
  // Where two types lead to each other, the one that also makes a list is the edge.
  const isListed = (record: RecordDefinition): number => Math.min(1, selfLinksOf(record).single.length);
  for (const [record, nodes] of [...nodesByRecord].sort(([a], [b]) => isListed(a) - isListed(b))) {
    const { single, arrays, indirect } = selfLinksOf(record);
    const direct = directEdges(nodes, record);
    // An edge leads back to edges through its vertex, which does not make it a vertex.
    const owned = new Set<MemoryObject>();
    const far = nodes.some((node) => claimed.has(node)) ? [] : nodes.flatMap((node) => farEdges(node, record, owned));
    const isUnconnected =
      far.length === 0 &&
      nodes.length > 1 &&
      single.length === 0 &&
      (hasEdgeList(record) || hasEdgeArray(record, code));
    const isFar = indirect.length > 0 || isUnconnected || far.some(({ from, to }) => from !== to);
    const given = { code, record, nodes, edges: isFar ? [...direct, ...far] : direct };
    if (isFar) for (const object of owned) claimed.add(object);
    if (isFar || arrays.length > 0) roles.set(record, judge(groupByOpenLinks(given), forms));
    else if (single.length > 0) roles.set(record, judgeFixedLinks(groupByFixedLinks(given), forms));
  }
  return roles;
}

function judgeFixedLinks(group: NodeGroup, forms: ViewOptions['forms']): Role {
  const { single } = selfLinksOf(group.record);
  const sentinel = single.length > 1 && group.aside.length === 0 ? findSentinel(group.nodes, single) : undefined;
  if (!sentinel) return judge(group, forms);
  const nodes = group.nodes.filter((node) => node !== sentinel);
  const edges = group.edges.filter(({ from, to }) => from !== sentinel && to !== sentinel);
  const role = judge(groupByFixedLinks({ ...group, nodes, edges }), forms);
  return role.shape.pattern === 'binary' ? { ...role, sentinel } : judge(group, forms);
}

function judge(group: NodeGroup, chosen: ViewOptions['forms']): Role {
  const key = `type:${group.record.tag ?? group.record.alias}`;
  const choices = NODE_SHAPES.filter((shape) => shape.recognize(group, true));
  const choice = choices.find(({ id }) => id === chosen?.[key]);
  const isPlain = chosen?.[key] === PLAIN;
  for (const shape of choice ? [choice] : choices) {
    const verdict = isPlain && shape.isTextbook ? undefined : shape.recognize(group, choice !== undefined);
    if (!verdict) continue;
    const isBranch = verdict.isBranch ?? (() => true);
    const aside = [...group.aside, ...group.edges.filter((edge) => !isBranch(edge))];
    const edges = [...group.edges.filter(isBranch), ...aside.map((edge) => ({ ...edge, field: '' }))];
    return { ...verdict, shape, nodes: group.nodes, edges, forms: formsOf(key, isPlain ? PLAIN : shape.id, choices) };
  }
  throw new Error('a graph takes any links');
}

function fieldOf({ part }: Link, record: RecordDefinition): string {
  return selfLinksOf(record).single.includes(part.name) ? part.name : part.name.replace(/\[\d+\]/g, '[]');
}

function directEdges(nodes: MemoryObject[], record: RecordDefinition): Edge[] {
  const { single, arrays } = selfLinksOf(record);
  const edges: Edge[] = [];
  for (const from of nodes) {
    for (const link of from.links) {
      const field = fieldOf(link, record);
      const isSameType = link.to.folded
        ? single.includes(field) || arrays.includes(field)
        : nodeRecord(link.to) === record;
      if (isSameType) edges.push({ from, to: link.to, field, link });
    }
  }
  return edges;
}

/** Goes only through blocks found after the node: a pointer back to a list's header leads to no neighbour. */
function farEdges(from: MemoryObject, record: RecordDefinition, owned: Set<MemoryObject>): Edge[] {
  const edges: Edge[] = [];
  const queue = from.links.map((link) => ({ link, field: fieldOf(link, record) }));
  for (const { link, field } of queue) {
    const { to } = link;
    if (nodeRecord(to) === record) {
      if (link.from !== from) edges.push({ from, to, field, link });
    } else if (isOnHeap(to) && !to.folded && to.order > from.order && !owned.has(to)) {
      owned.add(to);
      queue.push(...to.links.map((next) => ({ link: next, field })));
    }
  }
  return edges;
}
