// Smooth shapes, sampled into straight pieces.
import type { Point, Rectangle } from '../scene';
import { edgeOf, STEP } from './ports';
import type { Port } from './ports';

const CORNER_RADIUS = 7;
/** The end of a curve is straight, so that its head sits square on the box. */
const HEAD = 6;

export function distanceBetween(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** How far the start of the head lies along the way out of `exit`, beside that way, and along the way into `entry`. */
function bearings(exit: Port, entry: Port): { ahead: number; aside: number; approach: number; isFacing: boolean } {
  const out = STEP[exit.side];
  const back = STEP[entry.side];
  const dx = edgeOf(entry)[0] + back[0] * HEAD - edgeOf(exit)[0];
  const dy = edgeOf(entry)[1] + back[1] * HEAD - edgeOf(exit)[1];
  return {
    ahead: dx * out[0] + dy * out[1],
    aside: Math.abs(dx * out[1] + dy * out[0]),
    approach: -(dx * back[0] + dy * back[1]),
    isFacing: out[0] === -back[0] && out[1] === -back[1],
  };
}

/** Whether the ports face each other or meet at a right angle, with room for a gentle curve. */
export function canCurve(exit: Port, entry: Port): boolean {
  if (exit.side === entry.side) return false;
  const { ahead, aside, approach, isFacing } = bearings(exit, entry);
  if (isFacing && aside < 0.5) return ahead > -HEAD;
  // The branches of a wide tree are nearly level.
  const steepest = STEP[exit.side][0] === 0 ? 200 : 4;
  return ahead >= 6 && approach >= 6 && (!isFacing || aside <= steepest * ahead);
}

export function curveBetween(exit: Port, entry: Port): Point[] {
  const { ahead, aside, approach, isFacing } = bearings(exit, entry);
  const [start, tip, out, back] = [edgeOf(exit), edgeOf(entry), STEP[exit.side], STEP[entry.side]];
  if (isFacing && aside < 0.5) return [start, tip];
  const bend = !isFacing ? 0.6 : out[0] === 0 ? 0.35 : 0.5;
  const [lead, tail] = [ahead * bend, approach * bend];
  const [dx, dy] = [tip[0] + back[0] * HEAD - start[0], tip[1] + back[1] * HEAD - start[1]];
  const count = Math.min(24, 8 + Math.round(distanceBetween(start, tip) / 24));
  const points: Point[] = [];
  for (let index = 0; index <= count; index++) {
    const t = index / count;
    const b = 3 * (1 - t) * (1 - t) * t;
    const c = 3 * (1 - t) * t * t;
    const d = t * t * t;
    points.push([
      start[0] + b * out[0] * lead + c * (dx + back[0] * tail) + d * dx,
      start[1] + b * out[1] * lead + c * (dy + back[1] * tail) + d * dy,
    ]);
  }
  points.push(tip);
  return points;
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
  const [centerX, centerY] = [x + width / 2, y + height / 2];
  const [reachX, reachY] = [width / 2 + margin, height / 2 + margin];
  for (let index = 1; index < path.length; index++) {
    const from = path[index - 1];
    const halfX = (path[index][0] - from[0]) / 2;
    const halfY = (path[index][1] - from[1]) / 2;
    const apartX = from[0] + halfX - centerX;
    const apartY = from[1] + halfY - centerY;
    if (Math.abs(apartX) >= reachX + Math.abs(halfX) || Math.abs(apartY) >= reachY + Math.abs(halfY)) continue;
    if (Math.abs(halfX * apartY - halfY * apartX) < reachX * Math.abs(halfY) + reachY * Math.abs(halfX)) return true;
  }
  return false;
}

export function lengthOf(path: Point[]): number {
  let length = 0;
  for (let index = 1; index < path.length; index++) length += distanceBetween(path[index - 1], path[index]);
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

/** The corners of the triangle at the end of a path. */
export function arrowHead(points: Point[]): Point[] {
  const [x, y] = points[points.length - 1];
  const [fromX, fromY] = points.findLast(([px, py]) => Math.hypot(x - px, y - py) >= 5) ?? points[0];
  const angle = Math.atan2(y - fromY, x - fromX);
  const corner = (turn: number): Point => [x - 8 * Math.cos(angle + turn), y - 8 * Math.sin(angle + turn)];
  return [[x, y], corner(0.42), corner(-0.42)];
}
