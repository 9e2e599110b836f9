// Trees from the top down. One that is too wide tightens, and then folds or has its subtrees one under the other.
import { type Branch, isHead, membersFrom } from '../links/forest';
import type { MemoryObject } from '../survey/memory-object';
import { type Arranger, shelved } from './arranger';
import { bottomOf, clearanceAcross, type Figure, GAP, moved, movedToOrigin } from './figure';
import { boundsOf } from './geometry';

/** `aside` is how far an only child stands to its own side, as a share of its parent's width. */
const SPACINGS = [
  { gap: 24, aside: 0.85 },
  { gap: 12, aside: 0.65 },
  { gap: 4, aside: 0.45 },
];
/** A taller tree has less room between its levels. */
const MOST_ROOMY_LEVELS = 5;
const TIGHT_LEVEL_GAP = 18;
const MOST_UNFOLDED_NODES = 16;
const STAND_IN = { width: 32, height: 24 };

type Spacing = (typeof SPACINGS)[number] & { down: number; isCut?(branch: Branch): boolean };

const levelsOf = ({ children }: Branch): number => 1 + Math.max(0, ...children.map(({ branch }) => levelsOf(branch)));

const childrenOf = ({ children, role }: Branch): Branch[] =>
  (role?.shape.pattern === 'binary' ? children.toSorted((a, b) => a.slot - b.slot) : children).map(
    ({ branch }) => branch,
  );

export function layOutTree(root: Branch, arranger: Arranger, room: number): Figure {
  const down = levelsOf(root) > MOST_ROOMY_LEVELS ? TIGHT_LEVEL_GAP : GAP.down;
  for (const spacing of SPACINGS) {
    const figure = spread(root, arranger, room, { ...spacing, down });
    if (boundsOf(figure).width <= room) return figure;
  }
  return stacked(root, arranger, room);
}

function spread(node: Branch, arranger: Arranger, room: number, spacing: Spacing): Figure {
  if (spacing.isCut?.(node)) return [{ id: node.object.id, x: 0, y: 0, ...STAND_IN }];
  const figure = arranger.withBelow(
    node,
    node.children.length > 0 && node.role?.shape.pattern === 'binary' ? [] : node.held,
    room,
  );
  const [own] = figure;
  const isOverArray = figure.length === 2 && node.children.length > 0;
  if (isOverArray) Object.assign(figure[1], { x: (own.width - figure[1].width) / 2, y: own.height + TIGHT_LEVEL_GAP });
  if (figure.length === 1 && node.held.length > 0)
    figure.push(
      ...moved(
        shelved(
          node.held.map((held) => arranger.figureOf(held, room)),
          room,
        ),
        own.width + TIGHT_LEVEL_GAP,
        0,
      ),
    );
  const subtrees = childrenOf(node).map((child) => spread(child, arranger, room, spacing));
  if (subtrees.length === 0) return figure;
  const level: Figure = [];
  for (const subtree of subtrees)
    level.push(...moved(subtree, level.length === 0 ? 0 : clearanceAcross(level, subtree, spacing.gap), 0));
  const [first, last] = [subtrees[0][0], subtrees[subtrees.length - 1][0]];
  const [from, to] = [first.x + first.width / 2, last.x + last.width / 2];
  const isOnlyChild = node.role?.shape.pattern === 'binary' && subtrees.length === 1;
  const aside = isOnlyChild ? (node.children[0].slot === 0 ? -1 : 1) * spacing.aside * own.width : 0;
  // Many branches need more height, or their arrows lie flat along the boxes.
  const gap = spacing.down + (subtrees.length > 2 ? Math.min(24, Math.round((to - from) / 24)) : 0);
  return [...figure, ...moved(level, Math.round(own.width / 2 + aside - (from + to) / 2), bottomOf(figure) + gap)];
}

function stacked(node: Branch, arranger: Arranger, room: number): Figure {
  const figure = arranger.withBelow(node, node.held, room);
  const children = childrenOf(node);
  if (children.length === 0) return figure;
  const layOut = children.length === 1 ? stacked : layOutTree;
  const below = shelved(
    children.map((child) => movedToOrigin(layOut(child, arranger, room))),
    room,
    GAP.subtree,
  );
  const x = Math.max(0, Math.min(below[0].x, room - boundsOf(figure).width));
  return [...moved(figure, x, 0), ...moved(below, 0, bottomOf(figure) + GAP.down)];
}

/** The subtrees to fold for the large trees to fit: the smallest first, and none that holds what `matters`. */
export function cutsToFit(
  branches: Iterable<Branch>,
  arranger: Arranger,
  room: number,
  matters: (object: MemoryObject) => boolean,
): Set<number> {
  const cuts = new Set<number>();
  for (const root of branches) {
    if (root.role?.shape.layOut !== layOutTree || !isHead(root)) continue;
    const members = membersFrom(root);
    if (members.length <= MOST_UNFOLDED_NODES) continue;
    const sizes = new Map<Branch, number>();
    for (const member of members.toReversed()) {
      const below = childrenOf(member).reduce((sum, child) => sum + (sizes.get(child) ?? 0), 1);
      sizes.set(member, member === root || matters(member.object) ? Infinity : below);
    }
    const isCutAt =
      (most: number) =>
      (branch: Branch): boolean =>
        (sizes.get(branch) ?? 0) > 1 && (sizes.get(branch) ?? 0) <= most;
    const fits = (most: number): boolean =>
      boundsOf(spread(root, arranger, room, { ...SPACINGS[SPACINGS.length - 1], down: GAP.down, isCut: isCutAt(most) }))
        .width <= room;
    let most = 1;
    while (most < members.length && !fits(most)) most = Math.ceil(1.4 * most);
    for (const member of members.filter(isCutAt(most))) cuts.add(member.object.root.at.block);
  }
  return cuts;
}
