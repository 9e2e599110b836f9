// Stacks lines of cells into a box, and measures them.
import { CHARACTER_WIDTH, DOT_ROOM, hasDot, SLOT_LABEL_HEIGHT, SMALL_CHARACTER_WIDTH, TEXT_INSET } from '../scene';
import type { Cell } from '../scene';
import type { Marker } from '../survey/markers';

export const ROW_HEIGHT = 20;
export const STACKED_HEIGHT = 32;
export const INDENT = 8;
export const TITLE_HEIGHT = 20;
/** The small index above a slot, and the slot itself. */
export const SLOT = { label: SLOT_LABEL_HEIGHT, height: SLOT_LABEL_HEIGHT + 24 };
export const NODE = { height: 24, leastWidth: 30, link: 18, fork: 15 };
const FIRST_LANE = 11;
const LANE_PITCH = 5;
const MOST_LANES = 5;

/** Ideographs and emoji take two columns. */
export function columnsOf(text: string): number {
  return text.length + (text.match(/[\u1100-\u115f\u2e80-\ud7a3\uff01-\uff60]/g)?.length ?? 0);
}

export function textWidth(text: string): number {
  return Math.ceil(columnsOf(text) * CHARACTER_WIDTH) + 2 * TEXT_INSET;
}

export function smallTextWidth(text: string): number {
  return Math.ceil(columnsOf(text) * SMALL_CHARACTER_WIDTH);
}

/** `room` is the characters to keep for the value, so that a box does not grow as it is filled in. */
export function naturalWidth(cell: Cell, room = 0): number {
  const name = cell.label ?? cell.name;
  const dot = hasDot(cell) ? DOT_ROOM : 0;
  const characters = columnsOf(cell.text) + (cell.isInline ? 1 : 0);
  const value = Math.ceil(Math.max(room * CHARACTER_WIDTH, characters * CHARACTER_WIDTH + dot));
  if (cell.style === 'row') return textWidth(name) + (value > 0 ? 8 + value : 0);
  if (cell.style === 'inline') return textWidth(name) + (value > 0 && name !== '' ? 5 : 0) + value;
  const above = cell.style === 'centered' ? 0 : smallTextWidth(name) + (cell.style === 'slot' ? 4 : 8);
  return Math.max(value + 10, above, 22);
}

/** Breaks cells into lines that are no wider than `room`. */
export function linesOf(cells: Cell[], room: number): Cell[][] {
  const lines: Cell[][] = [];
  let used = Infinity;
  for (const cell of cells) {
    if (used + cell.width > room) [lines[lines.length], used] = [[], 0];
    lines[lines.length - 1].push(cell);
    used += cell.width;
  }
  return lines;
}

interface Line {
  cells: Cell[];
  height: number;
  indent: number;
  /** Whether its cells widen to the box's right edge. */
  fills: boolean;
  /** Kept free beneath it, for markers. */
  gap: number;
}

export class Sheet {
  private readonly lines: Line[] = [];
  private readonly fixed: Cell[] = [];
  /** The cells that have markers, and where the names go. */
  readonly marked: { cell: Cell; markers: Marker[]; side: 'below' | 'left' | 'right' | 'before' | 'past' }[] = [];
  private readonly tucked = new Map<Cell, Cell | undefined>();
  /** For each cell inside the box that arrows meet: the heights, from the box's top, at which they run to its side. */
  readonly lanes = new Map<Cell, number[]>();
  private readonly traffic = new Map<Cell, { arriving: number; leaving: number }>();

  /** Cells come with their natural widths. */
  add(cells: Cell[], height: number, indent = 0, fills = true, gap = 0): void {
    if (cells.length > 0) this.lines.push({ cells, height, indent, fills, gap });
  }

  /** For a box that is no stack of lines. */
  put(cell: Cell, x: number, y: number, width: number = cell.width, height: number): Cell {
    this.fixed.push(Object.assign(cell, { x, y, width, height }));
    return cell;
  }

  /** Returns where the row ends. */
  putRow(cells: Cell[], y: number, height: number, left = 0): number {
    return cells.reduce((x, cell) => x + this.put(cell, x, y, cell.width, height).width, left);
  }

  /** Keeps a cell out of sight, behind another or behind the box as a whole. */
  tuck(cell: Cell, behind?: Cell): void {
    this.tucked.set(Object.assign(cell, { isTucked: true }), behind);
  }

  /** What the last line keeps free lies outside the box, unless it is an array within a struct. */
  get lastGap(): number {
    const last = this.lines.at(-1);
    return !last || (last.indent > 0 && last.cells[0].style === 'slot') ? 0 : last.gap;
  }

  expectArrows(cell: Cell, arriving: number, leaving: number): void {
    const known = this.traffic.get(cell) ?? { arriving: 0, leaving: 0 };
    this.traffic.set(cell, { arriving: known.arriving + arriving, leaving: known.leaving + leaving });
  }

  isPointedAt(cell: Cell): boolean {
    return (this.traffic.get(cell)?.arriving ?? 0) > 0;
  }

  get width(): number {
    const lines = this.lines.map(({ cells, indent, fills }) =>
      cells.reduce((sum, { width }) => sum + width, fills ? indent : indent + Math.min(indent, INDENT)),
    );
    return Math.max(0, ...lines, ...this.fixed.map(({ x, width }) => x + width));
  }

  /** Places the cells. Returns them with the box's height. */
  finish(width: number, top: number): { cells: Cell[]; height: number } {
    const placed = [...this.fixed];
    let y = Math.max(top, ...placed.map((cell) => cell.y + cell.height));
    this.lines.forEach((line, index) => {
      const { cells, height, indent, fills, gap } = line;
      const spare = fills ? width - cells.reduce((sum, cell) => sum + cell.width, indent) : 0;
      let x = indent;
      for (const cell of cells) {
        cell.x = x;
        cell.y = y;
        cell.height = height;
        cell.width += spare / cells.length;
        placed.push(cell);
        x += cell.width;
      }
      y += height;
      if (index === this.lines.length - 1)
        return void (y += indent > 0 && cells[0].style === 'slot' ? Math.max(gap, 6) : 0);
      y += Math.max(gap, cells[0].style === 'row' || y === height ? 0 : this.layLanes(line, y));
    });
    for (const [cell, behind] of this.tucked) {
      const area = (behind && this.tucked.get(behind)) ?? behind ?? { x: 0, y: 0, width, height: y };
      placed.push(Object.assign(cell, { x: area.x, y: area.y, width: area.width, height: area.height }));
    }
    makeNamesUnique(placed);
    return { cells: placed, height: y };
  }

  /** The rightmost cell takes the nearest lane, so that lanes never cross. Returns the height that they need. */
  private layLanes({ cells, fills }: Line, top: number): number {
    let count = 0;
    const hasHeads = cells.some((cell) => this.isPointedAt(cell));
    const first = hasHeads ? FIRST_LANE : LANE_PITCH;
    for (const cell of cells.toReversed()) {
      const traffic = this.traffic.get(cell);
      if (!traffic || (fills && cell === cells.at(-1))) continue;
      const length = (cell === cells[0] ? 0 : traffic.arriving) + traffic.leaving;
      const lanes = Array.from({ length }, () => top + first + Math.min(count++, MOST_LANES - 1) * LANE_PITCH);
      if (length > 0) this.lanes.set(cell, lanes);
    }
    return count === 0 ? 0 : first + Math.min(count, MOST_LANES) * LANE_PITCH;
  }
}

/** A local may shadow another. */
function makeNamesUnique(cells: Cell[]): void {
  const uses = new Map<string, number>();
  for (const cell of cells) {
    const count = (uses.get(cell.name) ?? 0) + 1;
    uses.set(cell.name, count);
    if (count > 1) Object.assign(cell, { label: cell.label ?? cell.name, name: `${cell.name} (${count})` });
  }
}
