// Keeps every box where it was, and finds room for the new ones around them.
import type { Diagram } from '../diagram';
import type { Branch } from '../links/forest';
import type { Rectangle } from '../scene';
import { placeFor } from './arranger';
import { firstFreeY, freePlace, GAP } from './figure';
import type { Figure, Placed } from './figure';
import { intersects } from './geometry';
import { runsDown } from './rows';

/** The least room between boxes that an arrow can still pass. */
const LEAST_GAP = { across: 3, down: 3 };

export interface Kept {
  figure: Figure;
  /** Whether a box grew so much that others had to make way. */
  isPushed: boolean;
}

export function keep(before: Figure, diagram: Diagram): Kept {
  const old = new Map(before.map((place) => [place.id, place]));
  const places = new Map<string, Placed>();
  const newcomers: [Branch, Placed][] = [];
  for (const [object, drawn] of [...diagram.beside].sort(([a], [b]) => a.order - b.order)) {
    const { id, width, height } = placeFor(drawn);
    const was = old.get(id);
    const branch = diagram.forest.branches.get(object);
    if (was) places.set(id, { id, x: was.x, y: was.y, width, height });
    else if (branch) newcomers.push([branch, { id, x: 0, y: 0, width, height }]);
  }
  const figure = [...places.values()];
  const isPushed = makeWay(figure, old);
  for (const [branch, place] of newcomers) {
    Object.assign(place, findRoom(branch, place, places, diagram));
    places.set(place.id, place);
  }
  return { figure: [...places.values()], isPushed };
}

function makeWay(figure: Figure, old: ReadonlyMap<string, Placed>): boolean {
  let isPushed = false;
  const isBlocked = (place: Placed): boolean =>
    figure.some((other) => other !== place && intersects(place, other, LEAST_GAP.across, LEAST_GAP.down));
  for (const place of figure) {
    const was = old.get(place.id) ?? place;
    const [wider, higher] = [place.width - was.width, place.height - was.height];
    if ((wider <= 0 && higher <= 0) || !isBlocked(place)) continue;
    isPushed = true;
    for (const other of figure) {
      if (other === place) continue;
      if (wider > 0 && other.x >= place.x + was.width) other.x += wider;
      if (higher > 0 && other.y >= place.y + was.height) other.y += higher;
    }
  }
  if (isPushed) separate(figure);
  return isPushed;
}

/** Pushing whole rows and columns can slide one box onto another; the lower of the two then goes down. */
function separate(figure: Figure): void {
  const settled: Figure = [];
  for (const place of figure.toSorted((a, b) => a.y - b.y || a.x - b.x)) {
    place.y = firstFreeY(place, settled, LEAST_GAP.down, LEAST_GAP.down);
    settled.push(place);
  }
}

function findRoom(
  branch: Branch,
  size: Rectangle,
  places: ReadonlyMap<string, Placed>,
  diagram: Diagram,
): Partial<Rectangle> {
  const others = [...places.values()];
  const holder = branch.link?.from ?? branch.parent?.object;
  const parent = holder && places.get(holder.id);
  if (parent && branch.parent) {
    const wanted = { ...size, ...usualPlace(branch, branch.parent, parent, size, diagram) };
    const { room } = diagram.page;
    if (branch.parent.role?.shape.pattern === 'tree' && branch.role === branch.parent.role) {
      // Beneath its siblings it would read as their child.
      const level = others.filter((other) => intersects({ ...wanted, width: Infinity }, other, GAP.subtree));
      for (const other of level.sort((a, b) => a.x - b.x)) {
        if (intersects(wanted, other, GAP.subtree)) wanted.x = other.x + other.width + GAP.subtree;
      }
    }
    wanted.x = Math.max(0, Math.min(wanted.x, room - size.width));
    const gap = diagram.beside.get(branch.parent.object)?.isColumn ? GAP.tight : GAP.row;
    return { x: wanted.x, y: firstFreeY(wanted, others, GAP.tight, gap) };
  }
  // At the end of a row, a new node would read as its last.
  const [x, y] = freePlace(size, others, branch.role?.shape.pattern === 'chain' ? 0 : diagram.page.room);
  return { x, y };
}

function usualPlace(
  branch: Branch,
  above: Branch,
  parent: Placed,
  size: Rectangle,
  diagram: Diagram,
): Partial<Rectangle> {
  const below = parent.y + parent.height + GAP.down;
  const right = { x: parent.x + parent.width + GAP.across, y: parent.y };
  const slot = above.children.find((child) => child.branch === branch)?.slot;
  if (above.role?.shape.pattern === 'binary' && slot !== undefined) {
    const middle = parent.x + parent.width / 2 + (slot === 0 ? -1 : 1) * (parent.width / 2 + GAP.subtree / 2);
    return { x: middle - size.width / 2, y: below };
  }
  if (above.next === branch) {
    let head = above;
    while (head.parent?.next === head) head = head.parent;
    return runsDown(head) ? { x: parent.x, y: below } : right;
  }
  const isBeside = above.role?.shape.pattern === 'network' || diagram.beside.get(above.object)?.isColumn;
  if (isBeside) return { ...right, y: parent.y + diagram.arranger.levelWithPointer(branch) };
  return { x: parent.x, y: parent.y + parent.height + (above.role ? GAP.down : GAP.cluster) };
}
