// Gives each wire its route: a plain curve where that is free of boxes, else a way round them.
import type { Drawn } from '../boxes/draft';
import type { Wire } from '../boxes/pointers/wires';
import { boundsOf } from '../layout/geometry';
import type { Box, Point, Rectangle } from '../scene';
import { canCurve, crosses, curveBetween, distanceBetween, lengthOf, withRoundCorners } from './curves';
import { Obstacles } from './obstacles';
import { edgeOf, entriesOf, exitsOf, STEP } from './ports';
import type { Port } from './ports';
import { RoutingGrid } from './routing-grid';

const CLEARANCE = 3;
/** A port that is worse than this is only for an arrow that has to go round anyway. */
const MOST_CURVE_PENALTY = 40;
const TAKEN_PENALTY = 16;
/** Past this many, the arrows that need a way round go straight, as the picture has to be ready in time. */
const MOST_DETOURS = 400;
/** The cells that all searches of one scene may visit with care. A large scene has less time left for them. */
const EFFORT = { small: 120_000, large: 12_000, mostSmallBoxes: 48 };

interface Request {
  wire: Wire;
  exits: Port[];
  entries: Port[];
}

function tipKey(entry: Port): number {
  const tip = edgeOf(entry);
  return (Math.round(tip[0]) << 15) ^ Math.round(tip[1]);
}

/** Most steps change only numbers, and then the routes of the step before still hold. */
let remembered: { geometry: number[]; paths: Point[][] } | undefined;

/** Arrows avoid `texts` if they can, and stay between `limits`. */
export function routeWires(
  wires: Wire[],
  all: Drawn[],
  texts: Rectangle[],
  limits: [number, number],
): Map<Wire, Point[]> {
  // Structures go first, so that their arrows do not change as variables move about in them.
  const rank = (wire: Wire): number => (wire.way ? 4 : 0) + (wire.from.isInStack ? 2 : 0) + (wire.isFaint ? 1 : 0);
  const ordered = wires.toSorted((a, b) => rank(a) - rank(b));
  const requests = ordered.map((wire) => {
    const exits = exitsOf(wire);
    return { wire, exits, entries: entriesOf(wire, exits) };
  });
  const geometry = [...limits, ...geometryOf(requests, all, texts)];
  const known = remembered?.geometry;
  if (!remembered || known?.length !== geometry.length || geometry.some((number, index) => number !== known[index])) {
    const routes = new Router(all, texts, limits).route(requests);
    remembered = { geometry, paths: ordered.map((wire) => routes.get(wire) ?? []) };
  }
  const { paths } = remembered;
  return new Map(ordered.map((wire, index) => [wire, paths[index]]));
}

/** Every number that the routes depend on. */
function geometryOf(requests: Request[], all: Drawn[], texts: Rectangle[]): number[] {
  const numbers = [all.length, texts.length];
  const addArea = ({ x, y, width, height }: Rectangle): number => numbers.push(x, y, width, height);
  for (const { box, isPool } of all) {
    addArea(box);
    numbers.push(isPool ? box.title.length : -1, isPool ? box.cells.length : -1, box.inside === undefined ? 0 : 1);
    if (isPool) box.cells.forEach(addArea);
  }
  texts.forEach(addArea);
  for (const { wire, exits, entries } of requests) {
    numbers.push(
      wire.from.box.x,
      wire.from.box.y,
      wire.to.box.x,
      wire.to.box.y,
      exits.length,
      entries.length,
      wire.way ? 1 : 0,
    );
    for (const { side, points, penalty } of exits.concat(entries)) {
      numbers.push(STEP[side][0], STEP[side][1], penalty, points.length);
      for (const point of points) numbers.push(point[0], point[1]);
    }
  }
  return numbers;
}

class Router {
  private readonly solids: Rectangle[];
  private readonly pools: Box[];
  private readonly obstacles: Obstacles;
  private readonly takenTips = new Set<number>();
  private readonly routes = new Map<Wire, Point[]>();

  constructor(
    private readonly all: Drawn[],
    private readonly texts: Rectangle[],
    private readonly limits: [number, number],
  ) {
    this.pools = all.filter(({ isPool }) => isPool).map(({ box }) => box);
    const notes = this.pools.flatMap(({ x, y, cells }) =>
      cells.map((cell) => ({ ...cell, x: x + cell.x, y: y + cell.y })),
    );
    this.solids = [...all.filter(({ isPool }) => !isPool).map(({ box }) => box), ...notes];
    this.obstacles = new Obstacles([...this.solids, ...texts, ...this.pools]);
  }

  route(requests: Request[]): Map<Wire, Point[]> {
    const detours = requests.filter((request) => !this.tryCurve(request));
    if (detours.length === 0) return this.routes;
    const titles = this.pools.map(({ x, y, title }) => ({ x, y, width: 8 * title.length, height: 18 }));
    // An arrow that ran along a pool's outline would be lost in it.
    const outlines = this.pools.flatMap(({ x, y, width, height }) => [
      { x, y: y + height - 3, width, height: 6 },
      { x: x - 3, y, width: 6, height },
    ]);
    const map = new RoutingGrid(boundsOf(this.all.map(({ box }) => box)), this.limits, this.solids, this.pools, [
      ...this.texts,
      ...titles,
      ...outlines,
    ]);
    for (const [{ way }, path] of this.routes) if (!way) map.occupy(path);
    const effort = (this.all.length <= EFFORT.mostSmallBoxes ? EFFORT.small : EFFORT.large) / detours.length;
    detours.forEach(({ wire, exits, entries }, index) => {
      const priced = entries.map((entry) => ({ ...entry, penalty: this.penaltyOf(entry) }));
      const found = index < MOST_DETOURS ? map.route(exits, priced, this.poolsOf(wire), effort) : undefined;
      const { exit, entry, path } = found ?? { exit: exits[0], entry: entries[0], path: [] };
      const corners = [...exit.points, ...path, ...entry.points.toReversed()];
      if (!wire.way) map.occupy(corners);
      this.settle(wire, entry, withRoundCorners(corners));
    });
    return this.routes;
  }

  private poolsOf({ from, to }: Wire): Box[] {
    return this.pools.filter(({ id }) => [from.box.id, from.box.inside, to.box.id, to.box.inside].includes(id));
  }

  private penaltyOf(entry: Port): number {
    return entry.penalty + (this.takenTips.has(tipKey(entry)) ? TAKEN_PENALTY : 0);
  }

  private settle(wire: Wire, entry: Port, path: Point[]): void {
    if (!wire.way) this.takenTips.add(tipKey(entry));
    this.routes.set(wire, path);
  }

  private tryCurve({ wire, exits, entries }: Request): boolean {
    const choices: { exit: Port; entry: Port; cost: number }[] = [];
    for (const exit of exits) {
      for (const entry of entries) {
        if (entry.penalty > MOST_CURVE_PENALTY || !canCurve(exit, entry)) continue;
        const distance = distanceBetween(edgeOf(exit), edgeOf(entry)) + lengthOf(entry.points);
        choices.push({ exit, entry, cost: exit.penalty + this.penaltyOf(entry) + distance / 3 });
      }
    }
    if (choices.length === 0) return false;
    const own = this.poolsOf(wire);
    const reach = boundsOf([wire.from.box, wire.to.box]);
    const obstacles = this.obstacles.near(reach, CLEARANCE).filter((area) => !own.some((pool) => pool === area));
    // A curve may touch its own boxes, and the gaps of its own pool.
    const isOwn = (area: Rectangle): boolean =>
      area === wire.from.box || area === wire.to.box || (own.length > 0 && 'kind' in area);
    const inside = ({ points }: Port): Point[] => (points.length > 2 ? withRoundCorners(points) : points);
    for (const { exit, entry } of choices.sort((a, b) => a.cost - b.cost)) {
      // The branches of a tree are straight.
      const isBranch = wire.leaves === 'down' && exit.side === 'down' && entry.side === 'up';
      const curve = isBranch ? [edgeOf(exit), edgeOf(entry)] : curveBetween(exit, entry);
      if (obstacles.some((area) => crosses(curve, area, isOwn(area) ? -0.5 : CLEARANCE))) continue;
      this.settle(wire, entry, inside(exit).slice(0, -1).concat(curve, inside(entry).toReversed().slice(1)));
      return true;
    }
    return false;
  }
}
