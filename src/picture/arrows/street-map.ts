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
const COST = { bend: 22, crossing: 14, shared: 24, grazing: 2, text: 18 };
/** Searches this much more boldly each time that one takes too long. */
const ATTEMPTS = [
  { greed: 1.2, visits: 12_000 },
  { greed: 3, visits: 40_000 },
];

const enum Flag {
  Across = 1,
  Down = 2,
  Blocked = 4,
  Near = 8,
  Text = 16,
  /** Inside a pool, where only its own arrows may go. */
  Fenced = 32,
}

/** Shared by all maps, as clearing them would cost more than a search. A state is a cell and the axis of arrival. */
const scratch = { visit: 0, stamps: new Uint32Array(0), costs: new Float32Array(0), parents: new Int32Array(0) };

export class StreetMap {
  private readonly left: number;
  private readonly top: number;
  private readonly pitch: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly flags: Uint8Array;

  constructor(bounds: Rectangle, boxes: Rectangle[], fences: Rectangle[], texts: Rectangle[]) {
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
      const [[ax, ay], [bx, by]] = [path[index - 1], path[index]];
      const flag = Math.abs(bx - ax) >= Math.abs(by - ay) ? Flag.Across : Flag.Down;
      const steps = Math.max(1, Math.ceil(Math.hypot(bx - ax, by - ay) / this.pitch));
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
      if (this.flags[cell] & (Flag.Blocked | Flag.Fenced)) {
        if (found !== undefined || distance > CLEARANCE + this.pitch) break;
      } else if ((cx - x) * dx + (cy - y) * dy >= least) return cell;
      else found = cell;
    }
    return found;
  }

  /** The corners of the cheapest route, from the edge of one exit to that of one entry. */
  route(exits: Port[], entries: Port[], open: Rectangle[]): { exit: Port; entry: Port; path: Point[] } | undefined {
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
    for (const { greed, visits } of goals.length > 0 ? ATTEMPTS : [])
      found ??= this.search(starts, goals, greed, visits);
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

  private search(starts: Gate[], goals: Gate[], greed: number, mostVisits: number): Found | undefined {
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
    const [minColumn, maxColumn] = [Math.min(...goalColumns), Math.max(...goalColumns)];
    const [minRow, maxRow] = [Math.min(...goalRows), Math.max(...goalRows)];
    const queue = new CostQueue();
    const reach = (column: number, row: number, axis: number, cost: number, parent: number): void => {
      const state = 2 * (row * columns + column) + axis;
      if (stamps[state] === settled || (stamps[state] === seen && costs[state] <= cost)) return;
      stamps[state] = seen;
      costs[state] = cost;
      parents[state] = parent;
      const across = Math.max(0, minColumn - column, column - maxColumn);
      const down = Math.max(0, minRow - row, row - maxRow);
      const bend = (axis === 0 ? down : across) > 0 ? COST.bend : 0;
      queue.push(state, cost + greed * ((across + down) * pitch + bend));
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
      if (column >= minColumn && column <= maxColumn && row >= minRow && row <= maxRow) {
        for (const goal of goals) {
          const cost = costs[state] + goal.cost + (goal.axis === (state & 1) ? 0 : COST.bend);
          if (goal.cell === cell && cost < (best?.cost ?? Infinity)) best = { goal, state, cost };
        }
      }
      for (let way = 0; way < 4; way++) {
        const axis = way & 1;
        const sign = way < 2 ? 1 : -1;
        const nextColumn = axis === 0 ? column + sign : column;
        const nextRow = axis === 0 ? row : row + sign;
        if (nextColumn < 0 || nextColumn >= columns || nextRow < 0 || nextRow >= rows) continue;
        const flag = flags[nextRow * columns + nextColumn];
        if (flag & (Flag.Blocked | Flag.Fenced)) continue;
        let cost = costs[state] + pitch + (axis === (state & 1) ? 0 : COST.bend);
        if (flag & (axis === 0 ? Flag.Across : Flag.Down)) cost += COST.shared;
        if (flag & (axis === 0 ? Flag.Down : Flag.Across)) cost += COST.crossing;
        if (flag & Flag.Near) cost += COST.grazing;
        if (flag & Flag.Text) cost += COST.text;
        reach(nextColumn, nextRow, axis, cost, state);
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
