import type { Point, Rectangle } from '../../src/picture/scene';

export { areaOf } from '../../src/picture/paint/boxes';

export function contains(area: Rectangle, [x, y]: Point): boolean {
  return x >= area.x && x <= area.x + area.width && y >= area.y && y <= area.y + area.height;
}

export function overlaps(a: Rectangle, b: Rectangle): boolean {
  return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height && b.y <= a.y + a.height;
}

export function union(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}

export function grown({ x, y, width, height }: Rectangle, margin: number): Rectangle {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function centerOf({ x, y, width, height }: Rectangle): Point {
  return [x + width / 2, y + height / 2];
}

export function mix(from: number, to: number, part: number): number {
  return from + (to - from) * part;
}

export function mixPoints(from: Point, to: Point, part: number): Point {
  return [mix(from[0], to[0], part), mix(from[1], to[1], part)];
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function distanceToRoute(point: Point, route: Point[]): number {
  let nearest = Infinity;
  for (let index = 1; index < route.length; index++) {
    const [from, to] = [route[index - 1], route[index]];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const along = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy || 1);
    nearest = Math.min(nearest, distance(point, mixPoints(from, to, Math.max(0, Math.min(1, along)))));
  }
  return nearest;
}

/** How far along its route each point lies, from 0 to 1. */
export function fractionsOf(route: Point[]): number[] {
  let length = 0;
  const lengths = route.map((point, index) => (length += index ? distance(route[index - 1], point) : 0));
  return lengths.map((soFar) => soFar / (length || 1));
}

/** The points that lie at these rising fractions of a route. */
export function pointsAlong(route: Point[], wanted: number[]): Point[] {
  const fractions = fractionsOf(route);
  let index = 1;
  return wanted.map((fraction) => {
    while (index < route.length - 1 && fractions[index] < fraction) index++;
    const part = (fraction - fractions[index - 1]) / (fractions[index] - fractions[index - 1] || 1);
    return mixPoints(route[index - 1], route[index], part);
  });
}

export function sameRoute(a: Point[], b: Point[]): boolean {
  return a === b || (a.length === b.length && a.every(([x, y], index) => x === b[index][0] && y === b[index][1]));
}
