// Gives each object beside the stack one other object to be placed against. Links that this leaves out are only arrows.
import { NAMES } from '../../trace/field-names';
import { isOnHeap, type Link, type MemoryObject } from '../survey/memory-object';
import type { Edge } from './edges';
import { type Role, roleOf, type Roles } from './role';

export interface Branch {
  object: MemoryObject;
  role?: Role;
  parent?: Branch;
  /** The pointer by which it hangs from its parent. */
  link?: Link;
  /** The rest of its list, or its next sibling. */
  next?: Branch;
  /** In a binary tree `slot` is 0 for left and 1 for right. */
  children: { branch: Branch; slot: number }[];
  /** The other vertices, for the first of a graph. */
  peers: Branch[];
  /** Whatever else it leads to: a payload, an array, another structure. */
  held: Branch[];
}

export interface Forest {
  roots: Branch[];
  branches: Map<MemoryObject, Branch>;
}

export function rootOf(branch: Branch): Branch {
  let root = branch;
  while (root.parent) root = root.parent;
  return root;
}

export const isChain = ({ role }: Branch): boolean => role?.shape.pattern === 'chain';

export function chainFrom(head: Branch): Branch[] {
  const chain = [head];
  for (let node = head.next; node; node = node.next) chain.push(node);
  return chain;
}

/** Whether it starts a list, tree or graph, rather than being further into one. */
export function isHead(branch: Branch): boolean {
  return branch.role !== undefined && (!branch.parent || branch.parent.held.includes(branch));
}

export function membersFrom(head: Branch): Branch[] {
  const members = [head];
  for (const { next, children, peers } of members) {
    members.push(...(next ? [next] : []), ...children.map((child) => child.branch), ...peers);
  }
  return members;
}

/** Where the last node of a list leads back to, if it does. */
export function loopTarget(chain: Branch[]): Branch | undefined {
  const { role } = chain[0];
  const last = chain[chain.length - 1].object;
  const closing = role && forwardEdges(role).find(({ from }) => from === last);
  return closing && chain.find(({ object }) => object === closing.to);
}

export function forwardEdges(role: Role): Edge[] {
  return role.edges.filter(({ field }) => role.forward.includes(field));
}

export function growForest(objects: MemoryObject[], roles: Roles): Forest {
  const branches = new Map<MemoryObject, Branch>(
    objects.map((object) => [object, { object, role: roleOf(roles, object), children: [], peers: [], held: [] }]),
  );
  /** Lost blocks stand apart from the rest, and a variable hangs from nothing. */
  const hang = (parent: Branch, object: MemoryObject, link?: Link): Branch | undefined => {
    const branch = branches.get(object.container ?? object);
    if (!branch || branch.parent || branch.object.variable || branch.object.lostIn !== parent.object.lostIn)
      return undefined;
    if (rootOf(parent) === branch) return undefined;
    return Object.assign(branch, { parent, link });
  };
  for (const role of roles.values()) {
    const nodes = role.nodes.flatMap((node) => branches.get(node) ?? []);
    if (role.shape.pattern === 'network') joinVertices(nodes, hang);
    else joinNodes(role, nodes, hang);
  }
  for (const branch of branches.values()) {
    for (const link of branch.object.links) {
      const held = isOnlyReference(link, roles) ? undefined : hang(branch, link.to, link);
      if (held) branch.held.push(held);
    }
  }
  // Variables that hold nothing come and go with their calls, and go last so that they move nothing else.
  const first = ({ object, held }: Branch): number =>
    object.lostIn ? 2 : isOnHeap(object) ? 1 : held.length > 0 ? 0 : 3;
  const roots = [...branches.values()].filter(({ parent }) => !parent).sort((a, b) => first(a) - first(b));
  return { roots, branches };
}

/** An edge does not own its vertex, a leaf the sentinel, or a queue of nodes the tree that it is walking. */
function isOnlyReference(link: Link, roles: Roles): boolean {
  const { from, to, part } = link;
  const role = roleOf(roles, to);
  if (!role) return roleOf(roles, from)?.sentinel === to;
  if (role.edges.some((edge) => edge.link === link && (edge.from !== from || (edge.field === '' && role.isBranch))))
    return true;
  const isQueued =
    role.forward.length > 1 ? from.variable !== undefined : NAMES.waitingLine.test(from.variable?.name ?? '');
  return isQueued && part.name.endsWith(']') && to.arrivals.some((other) => other.from.order < from.order);
}

type Hang = (parent: Branch, object: MemoryObject, link?: Link) => Branch | undefined;

function joinVertices(vertices: Branch[], hang: Hang): void {
  for (const vertex of vertices) {
    const leader = vertices.find(({ object }) => object.lostIn === vertex.object.lostIn) ?? vertex;
    if (hang(leader, vertex.object)) leader.peers.push(vertex);
  }
}

/** Walks from the nodes that nothing leads to, then enters each ring where the program does. */
function joinNodes(role: Role, nodes: Branch[], hang: Hang): void {
  const edges = forwardEdges(role).filter(({ from, to }) => from.lostIn === to.lostIn);
  const followers = new Set(edges.map(({ to }) => to));
  const edgesFrom = new Map<MemoryObject, Edge[]>();
  for (const edge of edges) if (!edgesFrom.get(edge.from)?.push(edge)) edgesFrom.set(edge.from, [edge]);
  const isRow = role.shape.pattern === 'chain';
  const starts = [...nodes.filter(({ object }) => !followers.has(object)), ...nodes];
  for (const start of starts) {
    const queue = start.parent ? [] : [start];
    for (const node of queue) {
      for (const { to, field, link } of edgesFrom.get(node.object) ?? []) {
        const branch = hang(node, to, link);
        if (!branch) continue;
        const slot = role.forward.indexOf(field);
        if (isRow || field === role.sibling) node.next = branch;
        else node.children.push({ branch, slot });
        queue.push(branch);
      }
      if (isRow && node.object.folded) {
        for (const link of node.object.links) node.next ??= hang(node, link.to, link);
        if (node.next) queue.push(node.next);
      }
    }
  }
}
