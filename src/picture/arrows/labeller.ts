// Finds room for tags and text, among the boxes and the arrows.
import { smallTextWidth } from '../boxes/sheet';
import { boundsOf, boundsOfPath, intersects } from '../layout/geometry';
import type { Point, Rectangle } from '../scene';
import { crosses, lengthOf, pointAlong } from './curves';

const TEXT_HEIGHT = 12;
/** How far along its arrow a label may stand. */
const REACH = { first: 16, last: 320, stride: 8 };

export class Labeller {
  /** The room that boxes and text take, labels too once they are placed. */
  readonly taken: Rectangle[];
  private readonly routes: { path: Point[]; bounds: Rectangle }[];

  constructor(
    taken: Rectangle[],
    paths: Point[][],
    private readonly limits: [number, number],
  ) {
    this.taken = [...taken];
    this.routes = paths.map((path) => ({ path, bounds: boundsOfPath(path) }));
  }

  /** Takes the first of these areas that is on no box or text, and if it can be, on no arrow. */
  take(areas: Rectangle[], mayCross = true): Rectangle | undefined {
    const [left, right] = this.limits;
    const reach = boundsOf(areas);
    const obstacles = this.taken.filter((other) => intersects(other, reach, 2));
    const routes = this.routes.filter(({ bounds }) => intersects(bounds, reach, 2));
    const free = areas.filter(
      (area) =>
        area.x >= left && area.x + area.width <= right && !obstacles.some((other) => intersects(area, other, 2, 0)),
    );
    const taken =
      free.find((area) => !routes.some(({ path }) => crosses(path, area, 1))) ?? (mayCross ? free.at(0) : undefined);
    if (taken) this.taken.push(taken);
    return taken;
  }

  /** Later text keeps off this arrow too. */
  addRoute(path: Point[]): void {
    this.routes.push({ path, bounds: boundsOfPath(path) });
  }

  /** The middle of an arrow's label: near its start or its middle, on no box or text, and if it can be, on no other arrow. */
  along(text: string, path: Point[], isMidway: boolean): Point | undefined {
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
    const start = isMidway ? lengthOf(path) / 2 : REACH.first;
    for (let distance = start; distance < end && !clear; distance += REACH.stride) {
      const [[x, y], [nextX, nextY]] = [pointAlong(path, distance), pointAlong(path, distance + 4)];
      const isLevel = Math.abs(nextX - x) > Math.abs(nextY - y);
      for (const side of isLevel ? [-1, 1, -2.5] : nextX < x ? [1, -1] : [-1, 1]) {
        const place: Point = isLevel ? [x, y + 8 * side] : [x - (width / 2 + 4) * side, y];
        const area = areaAt(place);
        if (area.x < this.limits[0] || area.x + width > this.limits[1]) continue;
        if (obstacles.some((other) => intersects(area, other, 2, 0))) continue;
        first ??= place;
        if (!others.some((route) => intersects(area, route.bounds) && crosses(route.path, area, 0))) clear ??= place;
      }
    }
    // A letter of a trie is the edge's whole meaning, so it is never left out.
    const place = clear ?? first ?? (isMidway ? pointAlong(path, start) : undefined);
    if (place) this.taken.push(areaAt(place));
    return place;
  }
}
