// Decides which pointers are tags, which name their target, and which go without saying. The rest are long arrows.
import { forwardEdges } from '../../links/forest';
import { nodeRecord, roleOf } from '../../links/role';
import { weightOf, withoutOrigins } from '../../links/weights';
import { isGone, isOnHeap, type Link, type Survey, type MemoryObject } from '../../survey/memory-object';
import { isCompound } from '../../survey/part';
import type { Draft, PointerStyle } from '../draft';
import { isInStack } from '../stack';
import { keyText } from './target-words';

export function choosePointerStyles(draft: Draft, { objects, frames }: Survey): void {
  const { pointerStyles, targets, options, roles } = draft;
  for (const role of roles.values()) {
    const forward = forwardEdges(role);
    const branches = new Set(forward.map(({ link }) => link));
    if (role.shape.pattern !== 'chain')
      for (const { link } of role.edges) if (!branches.has(link)) pointerStyles.set(link.part, { isFaint: true });
    for (const { from, link } of role.shape.pattern === 'network' ? withoutOrigins(forward) : [])
      pointerStyles.set(link.part, { label: weightOf(from, link) });
  }
  const innermost = frames.at(-1)?.frame;
  const hasOwnKey = keyTest(draft);
  for (const link of objects.flatMap(({ links }) => links)) {
    const { from, to, part } = link;
    const isWaiting = from.frame !== undefined && from.frame !== innermost && isInStack(from);
    const way = options.showAllArrows ? undefined : wayOf(draft, link, isWaiting, hasOwnKey);
    // Recursion would bury a structure under the arrows of calls that only wait.
    const isFaint = isWaiting && (way !== undefined || from.frame !== frames[0].frame);
    if (way) pointerStyles.set(part, { way, isFaint });
    else if (isFaint || isSentinel(draft, to)) pointerStyles.set(part, { isFaint: true });
    const landing = way ? undefined : targets.parts.get(link);
    if (landing) targets.counts.set(landing, (targets.counts.get(landing) ?? 0) + 1);
  }
}

export const isSentinel = ({ roles }: Draft, object: MemoryObject): boolean =>
  [...roles.values()].some(({ sentinel }) => sentinel === object);

function wayOf(
  draft: Draft,
  link: Link,
  isWaiting: boolean,
  hasOwnKey: (node: MemoryObject) => boolean,
): PointerStyle['way'] {
  const { from, to, part } = link;
  const landing = draft.targets.parts.get(link);
  if (!landing) return undefined;
  const { root } = to;
  const isPiece = isCompound(root) && root.kind !== 'record' && root.parts.includes(landing);
  if (isInStack(from)) {
    // A tag has no place inside a pool's own box.
    const isElement =
      (root.kind === 'pool' && landing.kind !== 'stretch') ||
      (((isPiece && root.kind === 'array') || landing.name.endsWith(']')) && landing.type.kind !== 'pointer');
    const isWhole = landing === root && (!to.variable || root.kind !== 'record');
    if (!isInStack(to) && !to.isHidden && (isWhole || isElement || isSentinel(draft, to))) return 'tag';
    return isWaiting && !isGone(to) ? 'named' : undefined;
  }
  if (isSentinel(draft, to)) return roleOf(draft.roles, from) || from === to ? 'implied' : undefined;
  if (isGone(to)) return undefined;
  if (to.block?.region === 'literal' && landing === root) return 'named';
  // Arrows from every slot of an array would bury what they lead to.
  const isSlot = part.name.endsWith(']') || (part === from.root && isOnHeap(from));
  if (isPiece && landing.kind === 'record') return isSlot ? 'named' : undefined;
  const role = roleOf(draft.roles, to);
  if (!role || landing !== root || nodeRecord(from) === nodeRecord(to) || !hasOwnKey(to)) return undefined;
  const isEdge = role.edges.some((edge) => edge.link === link);
  if (role.shape.pattern === 'network') return isEdge || isSlot || roleOf(draft.roles, from) ? 'named' : undefined;
  // A bucket whose chain another bucket has too is a mistake that should be seen.
  const hanging = draft.forest.branches.get(to)?.link;
  const isBucket =
    role.shape.pattern === 'chain' &&
    hanging?.part.name.endsWith(']') &&
    !role.edges.some((edge) => edge.link === hanging);
  return isSlot && !isEdge && hanging !== link && !isBucket ? 'named' : undefined;
}

/** Whether a node's key tells it from the others of its type. */
function keyTest(draft: Draft): (node: MemoryObject) => boolean {
  const keysByRole = new Map<unknown, (string | undefined)[]>();
  return (node) => {
    const role = roleOf(draft.roles, node);
    const keys = keysByRole.get(role) ?? role?.nodes.map(({ root }) => keyText(draft, root)) ?? [];
    keysByRole.set(role, keys);
    const key = keyText(draft, node.root);
    return key !== undefined && keys.indexOf(key) === keys.lastIndexOf(key);
  };
}
