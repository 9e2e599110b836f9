// Puts weights and warnings beside their arrows.
import { smallTextWidth } from '../boxes/sheet';
import { boundsOfPath, intersects } from '../layout/geometry';
import type { Point, Rectangle } from '../scene';
import { crosses, lengthOf, pointAlong } from './curves';

const TEXT_HEIGHT = 12;
/** How far along its arrow a label may stand. */
const REACH = { first: 16, last: 320, stride: 8 };

export class ArrowLabeller {
  /** The room that boxes and text take, labels too once they are placed. */
  readonly taken: Rectangle[];
  private readonly routes: { path: Point[]; bounds: Rectangle }[];

  constructor(taken: Rectangle[], paths: Point[][]) {
    this.taken = [...taken];
    this.routes = paths.map((path) => ({ path, bounds: boundsOfPath(path) }));
  }

  get routeBounds(): Rectangle[] {
    return this.routes.map(({ bounds }) => bounds);
  }

  /** The middle of the label: near the arrow's start, on no box or text, and if it can be, on no other arrow. */
  place(text: string, path: Point[]): Point | undefined {
    const width = smallTextWidth(text);
    const areaAt = ([x, y]: Point): Rectangle => ({
      x: x - width / 2,
      y: y - TEXT_HEIGHT / 2,
      width,
      height: TEXT_HEIGHT,
    });
    const bounds = boundsOfPath(path);
    const isNear = (area: Rectangle): boolean => intersects(area, bounds, width + 8, 20);
    const obstacles = this.taken.filter(isNear);
    const others = this.routes.filter((route) => route.path !== path && isNear(route.bounds));
    const end = Math.min(lengthOf(path), REACH.last);
    let [first, clear]: (Point | undefined)[] = [];
    for (let distance = REACH.first; distance < end && !clear; distance += REACH.stride) {
      const [[x, y], [nextX, nextY]] = [pointAlong(path, distance), pointAlong(path, distance + 4)];
      const isLevel = Math.abs(nextX - x) > Math.abs(nextY - y);
      for (const side of [-1, 1]) {
        const place: Point = isLevel ? [x, y + 8 * side] : [x - (width / 2 + 4) * side, y];
        const area = areaAt(place);
        if (obstacles.some((other) => intersects(area, other, 2, 0))) continue;
        first ??= place;
        if (!others.some((route) => intersects(area, route.bounds) && crosses(route.path, area, 0))) clear ??= place;
      }
    }
    const place = clear ?? first;
    if (place) this.taken.push(areaAt(place));
    return place;
  }
}
