// Gives each thing beside the stack one other thing to be placed against. Links that this leaves out are only arrows.
import { NAMES } from '../../trace/field-names';
import { isOnHeap, type Link, type Thing } from '../survey/memory-object';
import type { Bond } from './edges';
import { type Role, roleOf, type Roles } from './role';

export interface Branch {
  thing: Thing;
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
  branches: Map<Thing, Branch>;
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
  const last = chain[chain.length - 1].thing;
  const closing = role && forwardBonds(role).find(({ from }) => from === last);
  return closing && chain.find(({ thing }) => thing === closing.to);
}

export function forwardBonds(role: Role): Bond[] {
  return role.bonds.filter(({ field }) => role.forward.includes(field));
}

export function growForest(things: Thing[], roles: Roles): Forest {
  const branches = new Map<Thing, Branch>(
    things.map((thing) => [thing, { thing, role: roleOf(roles, thing), children: [], peers: [], held: [] }]),
  );
  /** Lost blocks stand apart from the rest, and a variable hangs from nothing. */
  const hang = (parent: Branch, thing: Thing, link?: Link): Branch | undefined => {
    const branch = branches.get(thing.container ?? thing);
    if (!branch || branch.parent || branch.thing.variable || branch.thing.lostIn !== parent.thing.lostIn)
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
    for (const link of branch.thing.links) {
      const held = isOnlyReference(link, roles) ? undefined : hang(branch, link.to, link);
      if (held) branch.held.push(held);
    }
  }
  // Variables that hold nothing come and go with their calls, and go last so that they move nothing else.
  const first = ({ thing, held }: Branch): number => (thing.lostIn ? 2 : isOnHeap(thing) ? 1 : held.length > 0 ? 0 : 3);
  const roots = [...branches.values()].filter(({ parent }) => !parent).sort((a, b) => first(a) - first(b));
  return { roots, branches };
}

/** An edge does not own its vertex, a leaf the sentinel, or a queue of nodes the tree that it is walking. */
function isOnlyReference(link: Link, roles: Roles): boolean {
  const { from, to, part } = link;
  const role = roleOf(roles, to);
  if (!role) return roleOf(roles, from)?.sentinel === to;
  if (role.bonds.some((bond) => bond.link === link && (bond.from !== from || (bond.field === '' && role.isBranch))))
    return true;
  const isQueued =
    role.forward.length > 1 ? from.variable !== undefined : NAMES.waitingLine.test(from.variable?.name ?? '');
  return isQueued && part.name.endsWith(']') && to.arrivals.some((other) => other.from.order < from.order);
}

type Hang = (parent: Branch, thing: Thing, link?: Link) => Branch | undefined;

function joinVertices(vertices: Branch[], hang: Hang): void {
  for (const vertex of vertices) {
    const leader = vertices.find(({ thing }) => thing.lostIn === vertex.thing.lostIn) ?? vertex;
    if (hang(leader, vertex.thing)) leader.peers.push(vertex);
  }
}

/** Walks from the nodes that nothing leads to, then enters each ring where the program does. */
function joinNodes(role: Role, nodes: Branch[], hang: Hang): void {
  const bonds = forwardBonds(role).filter(({ from, to }) => from.lostIn === to.lostIn);
  const followers = new Set(bonds.map(({ to }) => to));
  const bondsFrom = new Map<Thing, Bond[]>();
  for (const bond of bonds) if (!bondsFrom.get(bond.from)?.push(bond)) bondsFrom.set(bond.from, [bond]);
  const isRow = role.shape.pattern === 'chain';
  const starts = [...nodes.filter(({ thing }) => !followers.has(thing)), ...nodes];
  for (const start of starts) {
    const queue = start.parent ? [] : [start];
    for (const node of queue) {
      for (const { to, field, link } of bondsFrom.get(node.thing) ?? []) {
        const branch = hang(node, to, link);
        if (!branch) continue;
        const slot = role.forward.indexOf(field);
        if (isRow || field === role.sibling) node.next = branch;
        else node.children.push({ branch, slot });
        queue.push(branch);
      }
      if (isRow && node.thing.folded) {
        for (const link of node.thing.links) node.next ??= hang(node, link.to, link);
        if (node.next) queue.push(node.next);
      }
    }
  }
}
