// Gives each wire its route: a plain curve where that is free of boxes, else a way round them.
import type { Drawn } from '../boxes/draft';
import type { Wire } from '../boxes/wires';
import { boundsOf, intersects } from '../layout/geometry';
import type { Box, Point, Rectangle } from '../scene';
import { crosses, curveBetween, lengthOf, withRoundCorners } from './curves';
import { edgeOf, entriesOf, exitsOf } from './ports';
import type { Port } from './ports';
import { StreetMap } from './street-map';

const CLEARANCE = 3;
/** A port that is worse than this is only for an arrow that has to go round anyway. */
const MOST_CURVE_PENALTY = 40;
const TAKEN_PENALTY = 16;
/** Past this many, the arrows that need a way round go straight, as the picture has to be ready in time. */
const MOST_DETOURS = 160;

interface Request {
  wire: Wire;
  exits: Port[];
  entries: Port[];
}

/** `texts` are headings, which arrows avoid if they can. */
export function routeWires(wires: Wire[], all: Drawn[], texts: Rectangle[]): Map<Wire, Point[]> {
  return new Router(all, texts).route(wires);
}

class Router {
  private readonly solids: Rectangle[];
  private readonly pools: Box[];
  private readonly takenTips = new Set<string>();
  private readonly routes = new Map<Wire, Point[]>();

  constructor(
    private readonly all: Drawn[],
    private readonly texts: Rectangle[],
  ) {
    this.pools = all.filter(({ isPool }) => isPool).map(({ box }) => box);
    const notes = this.pools.flatMap(({ x, y, cells }) =>
      cells.map((cell) => ({ ...cell, x: x + cell.x, y: y + cell.y })),
    );
    this.solids = [...all.filter(({ isPool }) => !isPool).map(({ box }) => box), ...notes];
  }

  /** Structures go first, so that their arrows do not change as variables move about in them. */
  route(wires: Wire[]): Map<Wire, Point[]> {
    const ordered = [...wires.filter((wire) => wire.isStructural), ...wires.filter((wire) => !wire.isStructural)];
    const requests = ordered.map((wire) => ({ wire, exits: exitsOf(wire), entries: entriesOf(wire) }));
    const detours = requests.filter((request) => !this.tryCurve(request));
    if (detours.length === 0) return this.routes;
    const titles = this.pools.map(({ x, y, title }) => ({ x, y, width: 8 * title.length, height: 18 }));
    const map = new StreetMap(boundsOf(this.all.map(({ box }) => box)), this.solids, this.pools, [
      ...this.texts,
      ...titles,
    ]);
    for (const path of this.routes.values()) map.occupy(path);
    detours.forEach(({ wire, exits, entries }, index) => {
      const priced = entries.map((entry) => ({ ...entry, penalty: this.penaltyOf(entry) }));
      const found = index < MOST_DETOURS ? map.route(exits, priced, this.poolsOf(wire)) : undefined;
      const { exit, entry, path } = found ?? { exit: exits[0], entry: entries[0], path: [] };
      const corners = [...exit.points, ...path, ...entry.points.toReversed()];
      map.occupy(corners);
      this.settle(wire, entry, withRoundCorners(corners));
    });
    return this.routes;
  }

  private poolsOf({ from, to }: Wire): Box[] {
    return this.pools.filter(({ id }) => [from.box.id, from.box.inside, to.box.id, to.box.inside].includes(id));
  }

  private penaltyOf(entry: Port): number {
    return entry.penalty + (this.takenTips.has(String(edgeOf(entry))) ? TAKEN_PENALTY : 0);
  }

  private settle(wire: Wire, entry: Port, path: Point[]): void {
    this.takenTips.add(String(edgeOf(entry)));
    this.routes.set(wire, path);
  }

  private tryCurve({ wire, exits, entries }: Request): boolean {
    const choices = exits.flatMap((exit) =>
      entries
        .filter(({ penalty }) => penalty <= MOST_CURVE_PENALTY)
        .map((entry) => {
          const distance = lengthOf([edgeOf(exit), edgeOf(entry)]) + lengthOf(entry.points);
          return { exit, entry, cost: exit.penalty + this.penaltyOf(entry) + distance / 3 };
        }),
    );
    const own = this.poolsOf(wire);
    const reach = boundsOf([wire.from.box, wire.to.box]);
    const near = (area: Rectangle): boolean => intersects(area, reach, CLEARANCE);
    const obstacles = [
      ...this.solids.filter(near),
      ...this.texts.filter(near),
      ...this.pools.filter((pool) => !own.includes(pool)),
    ];
    for (const { exit, entry } of choices.sort((a, b) => a.cost - b.cost)) {
      const curve = curveBetween(exit, entry);
      const isOwn = (area: Rectangle): boolean =>
        area === wire.from.box || area === wire.to.box || (own.length > 0 && 'kind' in area);
      if (!curve || obstacles.some((area) => crosses(curve, area, isOwn(area) ? -0.5 : CLEARANCE))) continue;
      const inside = (port: Port): Point[] => (port.points.length > 2 ? withRoundCorners(port.points) : port.points);
      this.settle(wire, entry, [...inside(exit).slice(0, -1), ...curve, ...inside(entry).toReversed().slice(1)]);
      return true;
    }
    return false;
  }
}
