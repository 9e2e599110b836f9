// The layout that a teacher would draw from scratch: each structure in its own shape, and each as high up as it fits.
import type { Diagram } from '../diagram';
import { type Branch, isChain, membersFrom, rootOf } from '../links/forest';
import type { Rectangle } from '../scene';
import { isGone } from '../survey/memory-object';
import { type Figure, freePlace, moved } from './figure';
import { boundsOf } from './geometry';

const TREE_INDENT = 40;
const LEAK_TITLE_ROOM = 20;

/** Leaves out the structures that start at one of `skipped`. */
export function tidy({ forest, arranger, page }: Diagram, skipped: ReadonlySet<string> = new Set()): Figure {
  const all: Figure = [];
  const taken: Rectangle[] = [];
  const rows: Rectangle[] = [];
  let before: { root: Branch; top: number } | undefined;
  for (const root of forest.roots.filter(({ object }) => !skipped.has(object.id))) {
    const figure = arranger.figureOf(root, page.room);
    const { width, height } = boundsOf(figure);
    // The tags of a tree's leftmost nodes stand at their left.
    const indent = root.role?.shape.pattern === 'binary' ? Math.max(0, Math.min(TREE_INDENT, page.room - width)) : 0;
    // The outline of a leak has a title above it.
    const drop =
      root.object.lostIn && root.object.lostIn !== before?.root.object.lostIn && before ? LEAK_TITLE_ROOM : 0;
    const size = { x: 0, y: 0, width: width + indent, height };
    // Beside a list, another would read as the rest of it, and anything else would be in its way as it grows.
    const isRow =
      !isGone(root.object) && [root, ...(arranger.drawnOf(root).isColumn ? [] : root.held)].some(isLongChain);
    const isApart =
      isRow ||
      (before !== undefined &&
        before.root.object.lostIn !== root.object.lostIn &&
        root.object.lostIn !== undefined &&
        (figure.length > 1 || !root.role));
    const others = isGone(root.object) || (root.object.lostIn && !isApart) ? taken : [...taken, ...rows];
    const [x, y] = freePlace({ ...size, width: isApart ? page.room : size.width }, others, page.room, before?.top ?? 0);
    const top = y + (y > 0 ? drop : 0);
    all.push(...moved(figure, x + indent, top));
    taken.push({ ...size, x, y: top });
    if (isRow) rows.push({ ...size, x: 0, y: top, width: page.room });
    before = { root, top };
  }
  return all;
}

/** The room that each structure takes, wherever its boxes now stand. A list has its whole rows. */
export function outlineOf({ forest, page }: Diagram, figure: Figure): Rectangle[] {
  const groups = new Map<Branch, { places: Figure; isRow: boolean }>();
  const branches = new Map([...forest.branches.values()].map((branch) => [branch.object.id, branch]));
  for (const place of figure) {
    const branch = branches.get(place.id);
    if (!branch) continue;
    const group = groups.get(rootOf(branch)) ?? { places: [], isRow: false };
    group.places.push(place);
    group.isRow ||= isChain(branch) && !branch.parent;
    groups.set(rootOf(branch), group);
  }
  return [...groups.values()].map(({ places, isRow }) => ({
    ...boundsOf(places),
    ...(isRow && { x: 0, width: page.room }),
  }));
}

const isLongChain = (head: Branch): boolean => isChain(head) && membersFrom(head).length > 1;
