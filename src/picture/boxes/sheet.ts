// Stacks lines of cells into a box, and measures them.
import { CHARACTER_WIDTH, SMALL_CHARACTER_WIDTH, TEXT_INSET } from '../scene';
import type { Cell } from '../scene';

export const ROW_HEIGHT = 20;
export const STACKED_HEIGHT = 30;
export const TITLE_HEIGHT = 20;
const DOT_ROOM = 16;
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
  const dot = cell.kind === 'pointer' || cell.kind === 'dangling' ? DOT_ROOM : 0;
  const characters = columnsOf(cell.text) + (cell.isInline ? 1 : 0);
  const value = Math.ceil(Math.max(room * CHARACTER_WIDTH, characters * CHARACTER_WIDTH + dot));
  if (cell.style === 'row') return textWidth(name) + (value > 0 ? 8 + value : 0);
  return Math.max(value + 10, cell.style === 'stacked' ? smallTextWidth(name) + 8 : 0, 22);
}

interface Line {
  cells: Cell[];
  height: number;
  indent: number;
  /** Whether its cells widen to the box's right edge. */
  fills: boolean;
}

export class Sheet {
  private readonly lines: Line[] = [];
  /** For each cell inside the box that arrows meet: the heights, from the box's top, at which they run to its side. */
  readonly lanes = new Map<Cell, number[]>();
  private readonly traffic = new Map<Cell, { arriving: number; leaving: number }>();

  /** Cells come with their natural widths. */
  add(cells: Cell[], height: number, indent = 0, fills = true): void {
    if (cells.length > 0) this.lines.push({ cells, height, indent, fills });
  }

  expectArrows(cell: Cell, arriving: number, leaving: number): void {
    const known = this.traffic.get(cell) ?? { arriving: 0, leaving: 0 };
    this.traffic.set(cell, { arriving: known.arriving + arriving, leaving: known.leaving + leaving });
  }

  isPointedAt(cell: Cell): boolean {
    return (this.traffic.get(cell)?.arriving ?? 0) > 0;
  }

  get width(): number {
    return Math.max(0, ...this.lines.map(({ cells, indent }) => cells.reduce((sum, { width }) => sum + width, indent)));
  }

  /** Places the cells. Returns them with the box's height. */
  finish(width: number, top: number, isOpenBelow: boolean): { cells: Cell[]; height: number } {
    const placed: Cell[] = [];
    let y = top;
    this.lines.forEach((line, index) => {
      const { cells, height, indent, fills } = line;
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
      const isOutermost = isOpenBelow && index === this.lines.length - 1;
      if (!isOutermost && cells[0].style !== 'row')
        y += this.layLanes(line, y, isOpenBelow && y - height === 0, isOpenBelow);
    });
    makeNamesUnique(placed);
    return { cells: placed, height: y };
  }

  /** The rightmost cell takes the nearest lane, so that lanes never cross. Returns the height that they need. */
  private layLanes({ cells, fills }: Line, top: number, isOpenAbove: boolean, isOpenLeft: boolean): number {
    let count = 0;
    const hasHeads = cells.some((cell) => this.isPointedAt(cell));
    const first = hasHeads ? FIRST_LANE : LANE_PITCH;
    for (const cell of cells.toReversed()) {
      const traffic = this.traffic.get(cell);
      if (!traffic || isOpenAbove || (fills && cell === cells.at(-1))) continue;
      const length = (isOpenLeft && cell === cells[0] ? 0 : traffic.arriving) + traffic.leaving;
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
