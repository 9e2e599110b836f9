// Boxes that have been placed against each other, and move as one.
import type { Point, Rectangle } from '../scene';
import { boundsOf, intersects } from './geometry';

export interface Placed extends Rectangle {
  id: string;
}

/** Its first box is the one that it hangs by. */
export type Figure = Placed[];

export const GAP = {
  /** Along a list, and from a box to what it holds. */
  across: 28,
  /** Between the levels of a tree, and down a list. */
  down: 26,
  /** Between subtrees. */
  subtree: 14,
  /** Between the rows of a table: with room for a tag, and without. */
  row: 22,
  tight: 6,
  /** Between structures, with room for a tag and a name. */
  cluster: 34,
};

export function moved(figure: Figure, x: number, y: number): Figure {
  for (const box of figure) {
    box.x += x;
    box.y += y;
  }
  return figure;
}

export function movedToOrigin(figure: Figure): Figure {
  const { x, y } = boundsOf(figure);
  return moved(figure, -x, -y);
}

/** How far right `figure` has to go to clear `others` on every level. */
export function clearanceAcross(others: Figure, figure: Figure, gap: number): number {
  let shift = -Infinity;
  for (const box of figure) {
    for (const other of others) {
      const isLevel = box.y < other.y + other.height + GAP.subtree && other.y < box.y + box.height + GAP.subtree;
      if (isLevel) shift = Math.max(shift, other.x + other.width + gap - box.x);
    }
  }
  return shift;
}

export function bottomOf(figure: Rectangle[]): number {
  return figure.reduce((bottom, { y, height }) => Math.max(bottom, y + height), -Infinity);
}

export function rightOf(figure: Rectangle[]): number {
  return figure.reduce((right, { x, width }) => Math.max(right, x + width), -Infinity);
}

/** The highest place from `top` down where a structure keeps its distance from all `others`, within `room`. */
export function freePlace(size: Rectangle, others: Rectangle[], room: number, top = 0): Point {
  const lefts = new Set([0, ...others.map(({ x, width }) => Math.ceil(x + width) + GAP.across)]);
  const places = [...lefts]
    .filter((x) => x === 0 || x + size.width <= room)
    .map((x): Point => [x, firstFreeY({ ...size, x, y: top }, others, GAP.across, GAP.cluster)]);
  return places.reduce((best, place) =>
    place[1] < best[1] || (place[1] === best[1] && place[0] < best[0]) ? place : best,
  );
}

/** How far down `wanted` has to go to keep these distances from all `others`. */
export function firstFreeY(wanted: Rectangle, others: Rectangle[], across: number, down: number): number {
  const place = { ...wanted };
  for (const other of others.toSorted((a, b) => a.y - b.y)) {
    if (intersects(place, other, across, down)) place.y = other.y + other.height + down;
  }
  return place.y;
}
