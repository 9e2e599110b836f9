// Smooth shapes, sampled into straight pieces.
import type { Point, Rectangle } from '../scene';
import { edgeOf, STEP } from './ports';
import type { Port } from './ports';

const CORNER_RADIUS = 7;
/** The end of a curve is straight, so that its head sits square on the box. */
const HEAD = 6;

/** The curve between two ports that face each other or meet at a right angle, if it is a gentle one. */
export function curveBetween(exit: Port, entry: Port): Point[] | undefined {
  const [start, tip] = [edgeOf(exit), edgeOf(entry)];
  const [out, back] = [STEP[exit.side], STEP[entry.side]];
  const end: Point = [tip[0] + back[0] * HEAD, tip[1] + back[1] * HEAD];
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const ahead = dx * out[0] + dy * out[1];
  const approach = -(dx * back[0] + dy * back[1]);
  const isFacing = out[0] === -back[0] && out[1] === -back[1];
  const aside = Math.abs(dx * out[1]) + Math.abs(dy * out[0]);
  if (isFacing && aside < 0.5 && ahead > -HEAD) return [start, tip];
  const steepest = out[0] === 0 ? 40 : 4;
  if (ahead < 6 || approach < 6 || (isFacing ? aside > steepest * ahead : exit.side === entry.side)) return undefined;
  const bend = out[0] === 0 ? 0.35 : 0.5;
  const [lead, tail] = isFacing ? [ahead * bend, ahead * bend] : [ahead * 0.6, approach * 0.6];
  const count = Math.min(24, 8 + Math.round(Math.hypot(dx, dy) / 24));
  const points = Array.from({ length: count + 1 }, (_, index): Point => {
    const t = index / count;
    const [b, c, d] = [3 * (1 - t) ** 2 * t, 3 * (1 - t) * t ** 2, t ** 3];
    const at = (axis: number, span: number): number =>
      start[axis] + b * out[axis] * lead + c * (span + back[axis] * tail) + d * span;
    return [at(0, dx), at(1, dy)];
  });
  return [...points, tip];
}

export function withRoundCorners(path: Point[]): Point[] {
  const corners = withoutStraightJoints(path);
  return corners.flatMap((corner, index): Point[] => {
    const [before, after] = [corners[index - 1], corners[index + 1]];
    if (!before || !after) return [corner];
    const length = (other: Point): number => Math.hypot(other[0] - corner[0], other[1] - corner[1]);
    const isLast = index === corners.length - 2;
    const radius = Math.min(
      CORNER_RADIUS,
      length(before) / 2,
      isLast ? Math.max(0, length(after) - HEAD) : length(after) / 2,
    );
    if (radius < 1) return [corner];
    return [0, 1 / 3, 2 / 3, 1].map((t) => {
      const [from, to] = [((1 - t) ** 2 * radius) / length(before), (t ** 2 * radius) / length(after)];
      const at = (axis: number): number =>
        corner[axis] + (before[axis] - corner[axis]) * from + (after[axis] - corner[axis]) * to;
      return [at(0), at(1)];
    });
  });
}

export function withoutStraightJoints(path: Point[]): Point[] {
  const kept: Point[] = [];
  for (const point of path) {
    const [a, b] = [kept.at(-2), kept.at(-1)];
    if (b && Math.abs(b[0] - point[0]) + Math.abs(b[1] - point[1]) < 0.01) continue;
    if (a && b && Math.abs((b[0] - a[0]) * (point[1] - b[1]) - (b[1] - a[1]) * (point[0] - b[0])) < 0.01) kept.pop();
    kept.push(point);
  }
  return kept;
}

export function crosses(path: Point[], { x, y, width, height }: Rectangle, margin: number): boolean {
  const [left, top, right, bottom] = [x - margin, y - margin, x + width + margin, y + height + margin];
  for (let index = 1; index < path.length; index++) {
    const [[ax, ay], [bx, by]] = [path[index - 1], path[index]];
    if (Math.max(ax, bx) <= left || Math.min(ax, bx) >= right || Math.max(ay, by) <= top || Math.min(ay, by) >= bottom)
      continue;
    const side = (px: number, py: number): number => Math.sign((bx - ax) * (py - ay) - (by - ay) * (px - ax));
    if (Math.abs(side(left, top) + side(right, top) + side(left, bottom) + side(right, bottom)) < 4) return true;
  }
  return false;
}

export function lengthOf(path: Point[]): number {
  let length = 0;
  for (let index = 1; index < path.length; index++) {
    length += Math.hypot(path[index][0] - path[index - 1][0], path[index][1] - path[index - 1][1]);
  }
  return length;
}

export function pointAlong(path: Point[], distance: number): Point {
  let left = distance;
  for (let index = 1; index < path.length; index++) {
    const [[ax, ay], [bx, by]] = [path[index - 1], path[index]];
    const length = Math.hypot(bx - ax, by - ay);
    if (left <= length && length > 0) return [ax + ((bx - ax) * left) / length, ay + ((by - ay) * left) / length];
    left -= length;
  }
  return path[path.length - 1];
}
