// Finds broken shapes. Whether one is worth a hint yet depends on the history, which layout/history.ts knows.
import { NAMES } from '../field-names';
import { isUnset, leavesOf } from '../survey/part';
import { isGone } from '../survey/thing';
import type { Thing } from '../survey/thing';
import { chainFrom, forwardBonds, isChain, isHead, loopTarget, rootOf } from './forest';
import type { Branch, Forest } from './forest';
import type { Role, Roles } from './role';

export interface Flaw {
  key: string;
  title: string;
  text: string;
  boxes: string[];
  /** For a closed ring, which is a flaw only if these nodes were a list with an end. */
  ring?: string[];
}

export type Namer = (thing: Thing) => string;

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

export function findFlaws(roles: Roles, forest: Forest, name: Namer): Flaw[] {
  const heads = [...forest.branches.values()].filter((branch) => isHead(branch) && isChain(branch));
  return [
    ...heads.flatMap((head) => (head.thing.lostIn ? [] : cycleFlaws(head, name))),
    ...[...roles.values()].flatMap((role) => {
      // What is right for a node of many links, as in a Fibonacci heap, cannot be told.
      if (role.forward.length + role.back.length > 3 && role.back.length > 1) return [];
      return role.shape.flaws?.(role, forest, name) ?? [];
    }),
  ];
}

function cycleFlaws(head: Branch, name: Namer): Flaw[] {
  const chain = chainFrom(head);
  const target = loopTarget(chain)?.thing;
  if (!target) return [];
  const last = chain[chain.length - 1].thing;
  const field = head.role?.forward[0] ?? '';
  // A set's leader is its own parent, and a dummy its own next.
  if (target === last && (isDummy(last, field) || NAMES.leader.test(field))) return [];
  const back = target === last ? 'itself' : name(target);
  const text = `The list has become a cycle: ${field} of ${name(last)} leads back to ${back}, so a walk never meets NULL.`;
  const loop = chain.slice(chain.findIndex(({ thing }) => thing === target));
  // A node that was taken out of a ring may still point into it, and a dummy may be the ring's handle.
  const isRing = target.order <= head.thing.order || (loop[0] === head.next && isDummy(head.thing, field));
  const ring = isRing ? loop.map(({ thing }) => thing.id) : undefined;
  return [{ key: `cycle:${last.id}`, title: 'cycle', text, boxes: [last.id, target.id], ring }];
}

/** Whether nothing but its link was ever set. */
function isDummy({ root }: Thing, link: string): boolean {
  const others = leavesOf(root).filter(({ name }) => name !== link);
  return others.length > 0 && others.every(isUnset);
}

export function mirrorFlaws(role: Role, _: Forest, name: Namer): Flaw[] {
  const [[next], [previous]] = [role.forward, role.back];
  const follow = (node: Thing | undefined, field: string): Thing | undefined =>
    node?.links.find(({ part }) => part.name === field)?.to;
  return forwardBonds(role).flatMap(({ from, to }) => {
    const before = follow(to, previous);
    if (before === from || to.folded || before?.folded || isGone(to) || from.lostIn) return [];
    // A node that was taken out may still point into its old list.
    const isTakenOut = to.order < from.order && !from.arrivals.some(({ part }) => part.name === next);
    if (isTakenOut) return [];
    const cell = leavesOf(to.root).find((leaf) => leaf.name === previous);
    const empty = isUnset(cell) ? 'is unset' : 'is NULL';
    const actual = before ? `points at ${before === to ? 'itself' : name(before)}` : empty;
    const text = `${previous} does not mirror ${next}: ${name(from)} leads to ${name(to)}, whose ${previous} ${actual}.`;
    return [{ key: `mirror:${to.id}`, title: `wrong ${previous}`, text, boxes: [to.id, from.id] }];
  });
}

export function parentFlaws(role: Role, { branches }: Forest, name: Namer): Flaw[] {
  return forwardBonds(role).flatMap(({ from, to, link }): Flaw[] => {
    const [source, target] = [branches.get(from), branches.get(to)];
    if (!source || !target || target.link === link || from.lostIn || isGone(to) || rootOf(source) !== rootOf(target))
      return [];
    const parent = target.parent?.role === role ? target.parent.thing : undefined;
    const isAncestor = (branch?: Branch): boolean =>
      branch !== undefined && (branch === target || isAncestor(branch.parent));
    const key = `parents:${to.id}`;
    if (!parent || isAncestor(source)) {
      const text = `The tree has a cycle: ${name(from)} leads back to ${from === to ? 'itself' : name(to)}.`;
      return [{ key, title: 'cycle', text, boxes: [to.id, from.id] }];
    }
    const text =
      parent === from
        ? sentence(`${name(from)} points twice at ${name(to)}`)
        : sentence(`${name(to)} has two parents: ${name(parent)} and ${name(from)}`);
    return [{ key, title: 'two parents', text, boxes: [to.id, parent.id, from.id] }];
  });
}
