// What is broken in the links of one kind of struct, after an operation. Only what that operation changed is blamed.
import type { Field, RecordDefinition } from '../../lang/types';
import type { Machine } from '../../machine/machine';
import { type Pointer, plus } from '../../memory/pointer';
import { NAMES } from '../field-names';
import { blockName } from '../views/names';
import { readValue } from '../views/values';
import { type Node, type Nodes, earlier, isNode, isSameLink, linkFieldsOf } from './nodes';

export interface Flaw {
  key: string;
  title: string;
  text: string;
  nodes: Node[];
  /** The links whose latest write made it. Without them, the operation as a whole did. */
  links: Pointer[];
  /** Whether the operation that has just ended made it. */
  isNew: boolean;
}

export interface Look {
  machine: Machine;
  record: RecordDefinition;
  nodes: Node[];
  before: Nodes;
}

const linkAt = (node: Node, index: number): Pointer => plus(node.at, linkFieldsOf(node.record)[index].offset);
const isChanged = ({ before }: Look, node: Node, index: number): boolean =>
  !isSameLink(earlier(before, node)?.links[index], node.links[index]);
const indexesOf = (record: RecordDefinition, name: RegExp): number[] =>
  linkFieldsOf(record).flatMap((link, index) => (name.test(link.name) ? index : []));

/** The two links of a doubly linked list, forward first. */
export function mirrorLinks(record: RecordDefinition): [number, number] | undefined {
  const [[back], { length }] = [indexesOf(record, NAMES.previous), linkFieldsOf(record)];
  return length === 2 && back !== undefined ? [1 - back, back] : undefined;
}

/** The two links of a binary tree. More children may as well be a graph's edges, or spare slots. */
export function childLinks(record: RecordDefinition): number[] {
  const sides = indexesOf(record, NAMES.side);
  const isThreaded = record.fields?.some(({ name, type }) => type.kind !== 'pointer' && NAMES.threadFlag.test(name));
  const hasNoOthers = linkFieldsOf(record).length === 2 + indexesOf(record, NAMES.back).length;
  return sides.length === 2 && hasNoOthers && !isThreaded ? sides : [];
}

export function chainLink(record: RecordDefinition): number | undefined {
  const links = linkFieldsOf(record);
  return links.length === 1 && !NAMES.leader.test(links[0].name) ? 0 : mirrorLinks(record)?.[0];
}

export function mirrorFlaws(look: Look): Flaw[] {
  const { machine, record, nodes } = look;
  const [forward, back] = mirrorLinks(record) ?? [];
  if (forward === undefined || back === undefined) return [];
  const [next, previous] = [forward, back].map((index) => linkFieldsOf(record)[index].name);
  const name = ({ at }: Node): string => blockName(machine, at.block);
  return nodes.flatMap((from) => {
    const to = from.links[forward];
    if (!isNode(to) || to.links[back] === from) return [];
    const held = to.links[back];
    // A ring's first node may end the way back, and a shared end marker has no one node before it.
    if (isNode(held) && held !== to && held.links[forward] === to) return [];
    const actual = isNode(held)
      ? `points at ${held === to ? 'itself' : name(held)}`
      : held === 'dangling'
        ? 'points at a freed node'
        : `is ${held}`;
    const text = `${previous} does not mirror ${next}: ${name(from)} leads to ${name(to)}, whose ${previous} ${actual}`;
    // A node that was taken out may still point into its old list, so only a link that was just made counts.
    return {
      key: `mirror ${to.at.block}`,
      title: `wrong ${previous}`,
      text,
      nodes: [to, from],
      links: [linkAt(from, forward)],
      isNew: isChanged(look, from, forward) && from !== to,
    };
  });
}

/** From `start`, until the end or until a node comes again. */
function walk(start: Node, link: number): { path: Node[]; again?: Node } {
  const path = new Set<Node>();
  let at: Node['links'][number] = start;
  for (; isNode(at) && !path.has(at); at = at.links[link]) path.add(at);
  return { path: [...path], again: isNode(at) ? at : undefined };
}

export function cycleFlaws(look: Look): Flaw[] {
  const { machine, record, nodes, before } = look;
  const link = chainLink(record);
  if (link === undefined) return [];
  const seen = new Set<Node>();
  const targets = new Set(nodes.map(({ links }) => links[link]));
  return [...nodes.filter((node) => !targets.has(node)), ...nodes].flatMap((start) => {
    if (seen.has(start)) return [];
    const { path, again } = walk(start, link);
    const last = path[path.length - 1];
    const isKnown = again && seen.has(again);
    for (const node of path) seen.add(node);
    if (!again || isKnown) return [];
    // A ring that was built as one never had an end.
    const hadEnd = path.some((node) => {
      const old = earlier(before, node);
      const way = old && walk(old, link);
      return way && !way.again && way.path.length > 1;
    });
    const ring = path.slice(path.indexOf(again));
    const name = ({ at }: Node): string => blockName(machine, at.block);
    const text = `the list has become a cycle: ${linkFieldsOf(record)[link].name} of ${name(last)} leads back to ${again === last ? 'itself' : name(again)}, so a walk never meets NULL`;
    const key = `cycle ${Math.min(...ring.map(({ at }) => at.block))}`;
    return {
      key,
      title: 'cycle',
      text,
      nodes: [last, again],
      links: ring.map((node) => linkAt(node, link)),
      isNew: hadEnd,
    };
  });
}

/** Nodes that nothing leads to. */
function rootsOf(nodes: Node[], children: number[]): Node[] {
  const targets = new Set(nodes.flatMap(({ links }) => children.map((index) => links[index])));
  return nodes.filter((node) => !targets.has(node));
}

export function parentFlaws(look: Look): Flaw[] {
  const { machine, record, nodes, before } = look;
  const children = childLinks(record);
  const name = ({ at }: Node): string => blockName(machine, at.block);
  const flaws: Flaw[] = [];
  const reached = new Set<Node>();
  // A tree that was made into a list on purpose has its two links mirror each other.
  const mirrors = (node: Node, side: number): boolean => {
    const to = node.links[children[side]];
    return !isNode(to) || to.links[children[1 - side]] === node;
  };
  if (children.length === 0 || nodes.every((node) => mirrors(node, 0) && mirrors(node, 1))) return [];
  for (const root of [...rootsOf(nodes, children), ...nodes]) {
    if (reached.has(root)) continue;
    const parents = new Map<Node, [Node, number] | undefined>([[root, undefined]]);
    for (const from of parents.keys()) {
      reached.add(from);
      for (const index of children) {
        const to = from.links[index];
        if (!isNode(to)) continue;
        if (!parents.has(to)) {
          parents.set(to, [from, index]);
          continue;
        }
        const first = parents.get(to);
        let above: Node | undefined = from;
        while (above && above !== to) above = parents.get(above)?.[0];
        const text =
          above || !first
            ? `the tree has a cycle: ${name(from)} leads back to ${from === to ? 'itself' : name(to)}`
            : first[0] === from
              ? `${name(from)} points twice at ${name(to)}`
              : `${name(to)} has two parents: ${name(first[0])} and ${name(from)}`;
        const changed = [[from, index] as const, ...(first ? [first] : [])].filter(([node, link]) =>
          isChanged(look, node, link),
        );
        // New nodes that share are built so: a sentinel, or a common part of an expression.
        const isNew =
          changed.length > 0 && changed.every(([node]) => earlier(before, node)) && earlier(before, to) !== undefined;
        flaws.push({
          key: `parents ${to.at.block}`,
          title: above ? 'cycle' : 'two parents',
          text,
          nodes: [to, from],
          links: changed.map(([node, link]) => linkAt(node, link)),
          isNew,
        });
      }
    }
  }
  return flaws;
}

export interface SearchTree {
  /** From left to right. */
  members: Node[];
  keys: bigint[];
  isOrdered: boolean;
}

/** Each binary tree with its keys, unless it is no tree at all. */
export function searchTrees({ machine, record, nodes }: Look, key: Field): SearchTree[] {
  const children = childLinks(record);
  const [left, right] = NAMES.right.test(linkFieldsOf(record)[children[0]].name) ? children.toReversed() : children;
  return rootsOf(nodes, children).flatMap((root) => {
    const [members, seen] = [new Array<Node>(), new Set<Node>()];
    const visit = (node: Node['links'][number]): boolean =>
      !isNode(node)
        ? node === 'NULL'
        : !seen.has(node) &&
          !!seen.add(node) &&
          visit(node.links[left]) &&
          members.push(node) > 0 &&
          visit(node.links[right]);
    if (!visit(root)) return [];
    const keys = members
      .map(({ at }) => readValue(machine, plus(at, key.offset), key.type))
      .flatMap((value) => (value.kind === 'integer' ? value.value : []));
    return keys.length === members.length
      ? { members, keys, isOrdered: keys.every((each, index) => index === 0 || keys[index - 1] <= each) }
      : [];
  });
}

/** A search tree that has gained or lost one node, and its order with it. One that is mirrored keeps its size. */
export function orderFlaws(trees: SearchTree[], earlierTrees: SearchTree[]): Flaw[] {
  return trees.flatMap(({ members, keys, isOrdered }) => {
    if (isOrdered) return [];
    const shares = (tree: SearchTree): boolean =>
      tree.members.some((old) => members.some((node) => isSameLink(old, node)));
    const [was] = earlierTrees.filter(shares).sort((a, b) => b.members.length - a.members.length);
    const isNew =
      !!was && was.isOrdered && new Set(was.keys).size >= 3 && Math.abs(was.members.length - members.length) === 1;
    const index = keys.findIndex((each, at) => each > keys[at + 1]);
    const smaller = keys.slice(index + 1).filter((each) => each < keys[index]);
    const listed =
      smaller.length > 3
        ? `${smaller.slice(0, 2).join(', ')} and others`
        : smaller.join(', ').replace(/, (?=[^,]*$)/, ' and ');
    const text = `the tree is no longer in search order: ${listed} now ${smaller.length > 1 ? 'lie' : 'lies'} to the right of ${keys[index]}`;
    return { key: 'order', title: 'out of order', text, nodes: [members[index], members[index + 1]], links: [], isNew };
  });
}
