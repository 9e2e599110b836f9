// Scenes in between: part of the way from one step to the next, or with a box under the user's hand.
import type { Arrow, Box, Point, Scene } from '../../src/picture/scene';
import { fractionsOf, mix, mixPoints, pointsAlong, sameRoute, union } from './geometry';

const STILL: Point = [0, 0];

/** Arrows by a key that holds from step to step. */
export function keyedArrows(scene: Scene): Map<string, Arrow> {
  const arrows = new Map<string, Arrow>();
  for (const arrow of scene.arrows) {
    let key = `${arrow.from}\n${arrow.cell}`;
    while (arrows.has(key)) key += '\n';
    if (arrow.points.length > 1) arrows.set(key, arrow);
  }
  return arrows;
}

/** The arrow with its ends carried along by their boxes, like a rubber band. */
function stretched(arrow: Arrow, shifts: Map<string, Point>): Arrow {
  if (!shifts.has(arrow.from) && !shifts.has(arrow.to)) return arrow;
  const [tail, head] = [shifts.get(arrow.tag ? arrow.to : arrow.from) ?? STILL, shifts.get(arrow.to) ?? STILL];
  const shifted = ([x, y]: Point, along: number): Point => {
    const [dx, dy] = mixPoints(tail, head, along * along * (3 - 2 * along));
    return [x + dx, y + dy];
  };
  const fractions = fractionsOf(arrow.points);
  return {
    ...arrow,
    points: arrow.points.map((point, index) => shifted(point, fractions[index])),
    label: arrow.label && { ...arrow.label, at: shifted(arrow.label.at, 0.5) },
    tag: arrow.tag && { ...arrow.tag, x: arrow.tag.x + head[0], y: arrow.tag.y + head[1] },
  };
}

export interface Glide {
  /** How many boxes and arrows move. */
  size: number;
  at(part: number): Scene;
}

/** What `to` says shows at once; only positions and routes travel. */
export function glideBetween(from: Scene, to: Scene): Glide {
  const oldBoxes = new Map(from.boxes.map((box) => [box.id, box]));
  const waysBack = new Map<string, Point>();
  for (const box of to.boxes) {
    const old = oldBoxes.get(box.id);
    const way: Point | undefined = old ? [old.x - box.x, old.y - box.y] : waysBack.get(box.inside ?? '');
    if (way && (way[0] || way[1])) waysBack.set(box.id, way);
  }

  const oldArrows = keyedArrows(from);
  const oldRoutes = new Map<Arrow, Point[]>();
  for (const [key, arrow] of keyedArrows(to)) {
    const before = oldArrows.get(key);
    const old = (before && !before.tag === !arrow.tag ? before : stretched(arrow, waysBack)).points;
    if (!arrow.isImplied && !sameRoute(old, arrow.points)) oldRoutes.set(arrow, old);
  }

  const boxAt = (box: Box, part: number): Box => {
    const way = waysBack.get(box.id);
    return way ? { ...box, x: box.x + mix(way[0], 0, part), y: box.y + mix(way[1], 0, part) } : box;
  };
  const arrowAt = (arrow: Arrow, part: number): Arrow => {
    const old = oldRoutes.get(arrow);
    if (!old) return arrow;
    if (arrow.tag) {
      // A tag travels whole, from its old target to its new one.
      const [from, to] = [old[old.length - 1], arrow.points[arrow.points.length - 1]];
      return stretched(arrow, new Map([[arrow.to, mixPoints([from[0] - to[0], from[1] - to[1]], STILL, part)]]));
    }
    if (part === 0) return { ...arrow, points: old };
    const fractions = fractionsOf(old.length > arrow.points.length ? old : arrow.points);
    const [starts, ends] = [pointsAlong(old, fractions), pointsAlong(arrow.points, fractions)];
    return { ...arrow, points: starts.map((start, index) => mixPoints(start, ends[index], part)) };
  };
  return {
    size: waysBack.size + oldRoutes.size,
    at: (part) =>
      part >= 1
        ? to
        : {
            ...to,
            boxes: to.boxes.map((box) => boxAt(box, part)),
            arrows: to.arrows.map((arrow) => arrowAt(arrow, part)),
          },
  };
}

/** The scene with these boxes at these corners, with what is inside them and their arrows. */
export function withBoxesAt(scene: Scene, corners: Record<string, Point>): Scene {
  const shifts = new Map<string, Point>();
  let { bounds } = scene;
  const boxes = scene.boxes.map((box) => {
    const corner = Object.hasOwn(corners, box.id) ? corners[box.id] : undefined;
    const shift: Point | undefined = corner ? [corner[0] - box.x, corner[1] - box.y] : shifts.get(box.inside ?? '');
    if (!shift) return box;
    shifts.set(box.id, shift);
    const moved = { ...box, x: box.x + shift[0], y: box.y + shift[1] };
    bounds = union(bounds, moved);
    return moved;
  });
  return shifts.size ? { ...scene, boxes, bounds, arrows: scene.arrows.map((each) => stretched(each, shifts)) } : scene;
}
