// Whether a shape is caught between two of its writes, so that it is too soon to tidy the picture.
import { NAMES } from '../../trace/field-names';
import { type MemoryObject, isGone } from '../survey/memory-object';
import { isUnset, leavesOf } from '../survey/part';
import { type Branch, type Forest, chainFrom, forwardEdges, isChain, isHead, loopTarget, rootOf } from './forest';
import type { Role, Roles } from './role';

export function isBroken(roles: Roles, forest: Forest): boolean {
  const heads = [...forest.branches.values()].filter((branch) => isHead(branch) && isChain(branch));
  // What is right for a node of many links, as in a Fibonacci heap, cannot be told.
  const judged = [...roles.values()].filter(
    ({ forward, back }) => forward.length + back.length <= 3 || back.length <= 1,
  );
  return (
    heads.some((head) => !head.object.lostIn && runsIntoCycle(head)) ||
    judged.some((role) => role.shape.isBroken?.(role, forest))
  );
}

/** A whole ring does not. */
function runsIntoCycle(head: Branch): boolean {
  const chain = chainFrom(head);
  const target = loopTarget(chain)?.object;
  if (!target) return false;
  const last = chain[chain.length - 1].object;
  const field = head.role?.forward[0] ?? '';
  // A set's leader is its own parent, and a dummy its own next.
  if (target === last && (isDummy(last, field) || NAMES.leader.test(field))) return false;
  // A node that was taken out of a ring may still point into it, and a dummy may be the ring's handle.
  return target.order > head.object.order && !(target === head.next?.object && isDummy(head.object, field));
}

/** Whether nothing but its link was ever set. */
function isDummy({ root }: MemoryObject, link: string): boolean {
  const others = leavesOf(root).filter(({ name }) => name !== link);
  return others.length > 0 && others.every(isUnset);
}

export function hasWrongBackLink(role: Role): boolean {
  const [[next], [previous]] = [role.forward, role.back];
  return forwardEdges(role).some(({ from, to }) => {
    const before = to.links.find(({ part }) => part.name === previous)?.to;
    if (before === from || to.folded || before?.folded || isGone(to) || from.lostIn) return false;
    // A node that was taken out may still point into its old list.
    return to.order >= from.order || from.arrivals.some(({ part }) => part.name === next);
  });
}

export function hasSharedChild(role: Role, { branches }: Forest): boolean {
  return forwardEdges(role).some(({ from, to, link }) => {
    const [source, target] = [branches.get(from), branches.get(to)];
    return (
      !!source && !!target && target.link !== link && !from.lostIn && !isGone(to) && rootOf(source) === rootOf(target)
    );
  });
}
