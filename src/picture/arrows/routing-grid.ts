// A grid over the picture on which arrows find their way round boxes (A*), each keeping to a lane of its own.
import { inflated } from '../layout/geometry';
import type { Point, Rectangle } from '../scene';
import { CostQueue } from './cost-queue';
import { lengthOf, withoutStraightJoints } from './curves';
import { edgeOf, STEP } from './ports';
import type { Port } from './ports';

const FINEST_PITCH = 6;
const MOST_CELLS = 400_000;
const BORDER = 36;
const CLEARANCE = 3.5;
/** In pixels of detour. `shared` and `grazing` are for each cell passed. */
const COST = { bend: 22, crossing: 22, shared: 24, grazing: 2, text: 18, outside: 200 };
/**
 * A search that takes too long starts again more boldly, caring less for crossings and bends. Away from its ends it
 * turns only every `stride` cells. It is not tried where it has fewer than `need` visits for each cell of distance.
 */
const ATTEMPTS = [
  { greed: 1.15, stride: 1, need: 25, least: 0 },
  { greed: 1.6, stride: 4, need: 2, least: 0 },
  { greed: 5, stride: 3, need: 0, least: 1500 },
  { greed: 12, stride: 1, need: 0, least: 30_000 },
];
const MOST_EFFORT = 12_000;
/** In cells. */
const NEAR_AN_END = 10;

type Attempt = (typeof ATTEMPTS)[number];

const enum Flag {
  Across = 1,
  Down = 2,
  Blocked = 4,
  Near = 8,
  Text = 16,
  /** Inside a pool, where only its own arrows may go. */
  Fenced = 32,
  /** Beyond the picture's width, where an arrow goes only if there is no other way. */
  Outside = 64,
}

/** Shared by all maps, as clearing them would cost more than a search. A state is a cell and the axis of arrival. */
const scratch = { visit: 0, stamps: new Uint32Array(0), costs: new Float32Array(0), parents: new Int32Array(0) };

export class RoutingGrid {
  private readonly left: number;
  private readonly top: number;
  private readonly pitch: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly flags: Uint8Array;

  constructor(
    bounds: Rectangle,
    limits: [number, number],
    boxes: Rectangle[],
    fences: Rectangle[],
    texts: Rectangle[],
  ) {
    const { x, y, width, height } = inflated(bounds, BORDER);
    this.pitch = Math.max(FINEST_PITCH, Math.ceil(Math.sqrt((width * height) / MOST_CELLS)));
    // The grid keeps its place as the picture grows, so that the other routes do too.
    this.left = Math.floor(x / this.pitch) * this.pitch;
    this.top = Math.floor(y / this.pitch) * this.pitch;
    this.columns = Math.ceil(width / this.pitch) + 2;
    this.rows = Math.ceil(height / this.pitch) + 2;
    this.flags = new Uint8Array(this.columns * this.rows);
    for (const box of boxes) this.fill(inflated(box, CLEARANCE + FINEST_PITCH), Flag.Near);
    for (const box of boxes) this.fill(inflated(box, CLEARANCE), Flag.Blocked);
    const across = { y: y - BORDER, width, height: height + 2 * BORDER };
    for (const left of [limits[0] - 0.5 - width, limits[1] + 0.5]) this.fill({ ...across, x: left }, Flag.Outside);
    for (const fence of fences) this.fill(inflated(fence, CLEARANCE), Flag.Fenced);
    for (const text of texts) this.fill(inflated(text, 2), Flag.Text);
  }

  private fill({ x, y, width, height }: Rectangle, flag: Flag, isSet = true): void {
    const { pitch, left, top, columns, rows, flags } = this;
    const first = Math.max(0, Math.ceil((x - left) / pitch));
    const last = Math.min(columns - 1, Math.floor((x + width - left) / pitch));
    const lastRow = Math.min(rows - 1, Math.floor((y + height - top) / pitch));
    for (let row = Math.max(0, Math.ceil((y - top) / pitch)); row <= lastRow; row++) {
      for (let cell = row * columns + first; cell <= row * columns + last; cell++) {
        flags[cell] = isSet ? flags[cell] | flag : flags[cell] & ~flag;
      }
    }
  }

  private cellAt(x: number, y: number): number {
    return Math.round((y - this.top) / this.pitch) * this.columns + Math.round((x - this.left) / this.pitch);
  }

  private centerOf(cell: number): Point {
    return [this.left + (cell % this.columns) * this.pitch, this.top + Math.floor(cell / this.columns) * this.pitch];
  }

  /** Later routes keep out of this one's way. */
  occupy(path: Point[]): void {
    for (let index = 1; index < path.length; index++) {
      const [ax, ay] = path[index - 1];
      const [bx, by] = path[index];
      const flag = Math.abs(bx - ax) >= Math.abs(by - ay) ? Flag.Across : Flag.Down;
      const steps = Math.max(1, Math.ceil(Math.max(Math.abs(bx - ax), Math.abs(by - ay)) / this.pitch));
      for (let step = 0; step <= steps; step++) {
        this.flags[this.cellAt(ax + ((bx - ax) * step) / steps, ay + ((by - ay) * step) / steps)] |= flag;
      }
    }
  }

  /** The first free cell straight out from a port, at least `least` from the box where there is room for that. */
  private gateOf(port: Port, least: number): number | undefined {
    const [[x, y], [dx, dy]] = [edgeOf(port), STEP[port.side]];
    let found: number | undefined;
    for (let distance = 2; distance <= least + 2 * this.pitch; distance += this.pitch) {
      const cell = this.cellAt(x + dx * distance, y + dy * distance);
      const [cx, cy] = this.centerOf(cell);
      if (this.flags[cell] & (Flag.Blocked | Flag.Fenced | (found === undefined ? 0 : Flag.Outside))) {
        if (found !== undefined || distance > CLEARANCE + this.pitch) break;
      } else if ((cx - x) * dx + (cy - y) * dy >= least) return cell;
      else found = cell;
    }
    return found;
  }

  /** The corners of a cheap route from the edge of an exit to that of an entry. `effort` is the cells worth visiting. */
  route(
    exits: Port[],
    entries: Port[],
    open: Rectangle[],
    effort: number,
  ): { exit: Port; entry: Port; path: Point[] } | undefined {
    for (const fence of open) this.fill(inflated(fence, CLEARANCE), Flag.Fenced, false);
    const gates = (ports: Port[], least: number): Gate[] =>
      ports.flatMap((port) => {
        const cell = this.gateOf(port, least);
        if (cell === undefined) return [];
        const axis = STEP[port.side][0] === 0 ? 1 : 0;
        const taken = this.flags[cell] & (axis === 0 ? Flag.Across : Flag.Down) ? 2 * COST.shared : 0;
        return [{ port, cell, axis, cost: port.penalty + lengthOf(port.points) + taken }];
      });
    const [starts, goals] = [gates(exits, 6), gates(entries, 10)];
    let found: Found | undefined;
    for (const attempt of starts.length > 0 && goals.length > 0 ? ATTEMPTS : []) {
      const visits = Math.max(attempt.least, Math.min(effort, MOST_EFFORT));
      if (visits >= attempt.need * this.cellsBetween(starts[0].cell, goals[0].cell))
        found ??= this.search(starts, goals, attempt, visits);
    }
    for (const fence of open) this.fill(inflated(fence, CLEARANCE), Flag.Fenced);
    if (!found) return undefined;
    const { start, goal, cells } = found;
    return {
      exit: start.port,
      entry: goal.port,
      path: joined(
        start.port,
        cells.map((cell) => this.centerOf(cell)),
        goal.port,
      ),
    };
  }

  private costOfRun(from: number, axis: number, sign: number, length: number): number {
    const step = axis === 0 ? sign : sign * this.columns;
    let cost = length * this.pitch;
    for (let index = 1; index <= length; index++) {
      const flag = this.flags[from + index * step];
      if (flag & (Flag.Blocked | Flag.Fenced)) return Infinity;
      if (flag & (axis === 0 ? Flag.Across : Flag.Down)) cost += COST.shared;
      if (flag & (axis === 0 ? Flag.Down : Flag.Across)) cost += COST.crossing;
      if (flag & Flag.Near) cost += COST.grazing;
      if (flag & Flag.Outside) cost += COST.outside;
      if (flag & Flag.Text) cost += COST.text;
    }
    return cost;
  }

  private cellsBetween(a: number, b: number): number {
    const { columns } = this;
    return Math.abs((a % columns) - (b % columns)) + Math.abs(Math.floor(a / columns) - Math.floor(b / columns));
  }

  private search(starts: Gate[], goals: Gate[], { greed, stride }: Attempt, mostVisits: number): Found | undefined {
    const { columns, rows, pitch, flags } = this;
    if (scratch.stamps.length < 2 * flags.length) {
      const size = 4 * flags.length;
      Object.assign(scratch, {
        stamps: new Uint32Array(size),
        costs: new Float32Array(size),
        parents: new Int32Array(size),
      });
    }
    const { stamps, costs, parents } = scratch;
    const [seen, settled] = [(scratch.visit += 2), scratch.visit + 1];
    const goalColumns = goals.map(({ cell }) => cell % columns);
    const goalRows = goals.map(({ cell }) => Math.floor(cell / columns));
    const queue = new CostQueue();
    const reach = (column: number, row: number, axis: number, cost: number, parent: number): void => {
      const state = 2 * (row * columns + column) + axis;
      if (stamps[state] === settled || (stamps[state] === seen && costs[state] <= cost)) return;
      stamps[state] = seen;
      costs[state] = cost;
      parents[state] = parent;
      let least = Infinity;
      for (let index = 0; index < goals.length; index++) {
        const across = Math.abs(goalColumns[index] - column);
        const down = Math.abs(goalRows[index] - row);
        const turns = (axis === 0 ? down : across) > 0 || axis !== goals[index].axis;
        least = Math.min(least, greed * ((across + down) * pitch + (turns ? COST.bend : 0)) + goals[index].cost);
      }
      queue.push(state, cost + least);
    };
    starts.forEach(({ cell, axis, cost }, index) =>
      reach(cell % columns, Math.floor(cell / columns), axis, cost, -1 - index),
    );

    let best: { goal: Gate; state: number; cost: number } | undefined;
    for (let visits = 0; queue.cheapest < (best?.cost ?? Infinity) && visits < mostVisits;) {
      const state = queue.pop();
      if (stamps[state] === settled) continue;
      stamps[state] = settled;
      visits += 1;
      const cell = state >> 1;
      const column = cell % columns;
      const row = (cell - column) / columns;
      let nearest = stride === 1 ? 0 : this.cellsBetween(cell, starts[0].cell);
      for (let index = 0; index < goals.length; index++) {
        const goal = goals[index];
        nearest = Math.min(nearest, Math.abs(goalColumns[index] - column) + Math.abs(goalRows[index] - row));
        const cost =
          goal.cell === cell ? costs[state] + goal.cost + (goal.axis === (state & 1) ? 0 : COST.bend) : Infinity;
        if (cost < (best?.cost ?? Infinity)) best = { goal, state, cost };
      }
      for (let way = 0; way < 4; way++) {
        const axis = way & 1;
        const sign = way < 2 ? 1 : -1;
        // Strides end on shared lines, so that searches which part meet again.
        const along = axis === 0 ? column : row;
        const length = nearest <= NEAR_AN_END ? 1 : sign > 0 ? stride - (along % stride) : along % stride || stride;
        const end = along + sign * length;
        if (end < 0 || end >= (axis === 0 ? columns : rows)) continue;
        const cost = costs[state] + this.costOfRun(cell, axis, sign, length) + (axis === (state & 1) ? 0 : COST.bend);
        if (cost < Infinity) reach(axis === 0 ? end : column, axis === 0 ? row : end, axis, cost, state);
      }
    }
    if (!best) return undefined;
    const cells: number[] = [];
    let state = best.state;
    for (; state >= 0; state = parents[state]) cells.push(state >> 1);
    return { start: starts[-1 - state], goal: best.goal, cells: cells.reverse() };
  }
}

interface Gate {
  port: Port;
  cell: number;
  axis: number;
  cost: number;
}

interface Found {
  start: Gate;
  goal: Gate;
  cells: number[];
}

/** Ports lie between the grid's lines, so the first and last straight runs slide over to meet them. */
function joined(exit: Port, centers: Point[], entry: Port): Point[] {
  const corners = withoutStraightJoints(centers);
  const slide = (port: Port, end: Point[], slidesBoth: boolean): void => {
    const axis = STEP[port.side][0] === 0 ? 0 : 1;
    const [first, second] = end;
    if (slidesBoth && second?.[axis] === first[axis]) second[axis] = edgeOf(port)[axis];
    first[axis] = edgeOf(port)[axis];
  };
  if (corners.length === 1) corners.push([...corners[0]]);
  slide(exit, corners, true);
  slide(entry, corners.toReversed(), corners.length > 2);
  return [edgeOf(exit), ...corners, edgeOf(entry)];
}
