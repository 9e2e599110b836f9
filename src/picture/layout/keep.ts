// Keeps every box where it was, and finds room for the new ones around them.
import type { Diagram } from '../diagram';
import type { Branch } from '../shapes/forest';
import type { Rectangle } from '../scene';
import { firstFreeY, GAP } from './figure';
import type { Figure, Placed } from './figure';
import { boundsOf, intersects } from './geometry';
import { levelWith, runsDown } from './tidy';

/** The least room between boxes that an arrow can still pass. */
const LEAST_GAP = { across: 12, down: 3 };

export interface Kept {
  figure: Figure;
  /** Whether a box grew so much that others had to make way. */
  isPushed: boolean;
}

export function keep(before: Figure, diagram: Diagram): Kept {
  const old = new Map(before.map((place) => [place.id, place]));
  const places = new Map<string, Placed>();
  const newcomers: [Branch, Placed][] = [];
  for (const [thing, { box }] of diagram.beside) {
    const { id, width, height } = box;
    const was = old.get(id);
    const branch = diagram.forest.branches.get(thing);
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
  const holder = branch.link?.from ?? branch.parent?.thing;
  const parent = holder && places.get(holder.id);
  if (parent && branch.parent) {
    const wanted = { ...size, ...usualPlace(branch, branch.parent, parent, size, diagram) };
    wanted.x = Math.max(0, wanted.x);
    if (branch.parent.role?.form === 'branches' && branch.role === branch.parent.role) {
      // Beneath its siblings it would read as their child.
      const level = others.filter((other) => intersects({ ...wanted, width: Infinity }, other, GAP.subtree));
      for (const other of level.sort((a, b) => a.x - b.x)) {
        if (intersects(wanted, other, GAP.subtree)) wanted.x = other.x + other.width + GAP.subtree;
      }
    }
    return { x: wanted.x, y: firstFreeY(wanted, others, GAP.subtree, GAP.stacked) };
  }
  if (isSecondTable(branch, diagram)) {
    const { x, width } = boundsOf(others);
    return { x: x + width + 2 * GAP.across, y: 0 };
  }
  return { x: 0, y: firstFreeY(size, others, GAP.across, GAP.cluster) };
}

/** The array into which a table rehashes stands beside the old one. */
function isSecondTable({ thing }: Branch, { draft, beside }: Diagram): boolean {
  const chainOf = ({ root }: Branch['thing']): unknown => {
    const element = root.type.kind === 'array' ? root.type.element : undefined;
    const target = element?.kind === 'pointer' && element.target.kind === 'record' ? element.target.record : undefined;
    return [...draft.chained].find((record) => record === (target?.canonical ?? target));
  };
  const chain = chainOf(thing);
  return chain !== undefined && [...beside.keys()].some((other) => other !== thing && chainOf(other) === chain);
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
  if (above.role?.form === 'tree') {
    const middle = parent.x + parent.width / 2 + (slot === 0 ? -1 : 1) * (parent.width / 2 + GAP.subtree / 2);
    return slot === undefined ? right : { x: middle - size.width / 2, y: below };
  }
  if (above.next === branch) {
    let head = above;
    while (head.parent?.next === head) head = head.parent;
    return runsDown(head) ? { x: parent.x, y: below } : right;
  }
  if (above.role || diagram.beside.get(above.thing)?.isPool) return { x: parent.x, y: below };
  const cell = branch.link && diagram.draft.homes.get(branch.link.part)?.cell;
  const box = diagram.beside.get(branch.thing)?.box;
  return cell && box ? { ...right, y: parent.y + levelWith(cell, box) } : right;
}
