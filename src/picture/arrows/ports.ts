// The ways in which an arrow can leave its cell and reach its target.
import type { Drawn } from '../boxes/draft';
import { STACKED_HEIGHT } from '../boxes/sheet';
import type { Wire } from '../boxes/wires';
import type { Box, Cell, Point } from '../scene';

export type Side = 'right' | 'down' | 'left' | 'up';

export const STEP: Record<Side, Point> = { right: [1, 0], down: [0, 1], left: [-1, 0], up: [0, -1] };

export interface Port {
  /** The side of the box that it crosses. */
  side: Side;
  /** From the dot or the tip, inside the box, to the box's edge. */
  points: Point[];
  /** How many pixels of detour it is worth to avoid it. */
  penalty: number;
}

/** How far below its top an arrow meets a box, or above its bottom for a flat one. */
export const ENTRY_INSET = 10;

/** One line of cells with no title. */
export const isFlat = ({ titleHeight, cells }: Box): boolean => titleHeight === 0 && cells.every(({ y }) => y === 0);

export const edgeOf = ({ points }: Port): Point => points[points.length - 1];

function touches({ box }: Drawn, cell: Cell): Record<Side, boolean> {
  return {
    left: !box.cells.some((other) => other.y === cell.y && other.x < cell.x),
    right: cell.x + cell.width > box.width - 1,
    up: cell.y < 1,
    down: cell.y + cell.height > box.height - 1,
  };
}

/** Each lane serves one arrow. */
function takeLane({ sheet, box }: Drawn, cell: Cell): number | undefined {
  const lanes = sheet.lanes.get(cell);
  const lane = lanes && (lanes.length > 1 ? lanes.shift() : lanes[0]);
  return lane === undefined ? undefined : box.y + lane;
}

/** As the node before is, once a list's link has been turned round. */
function isJustLeftOf({ box: left, isInColumn }: Drawn, { box: right }: Drawn): boolean {
  const gap = right.x - left.x - left.width;
  return !isInColumn && left.y === right.y && gap > 0 && gap < 60;
}

export function exitsOf({ from, to, cell, leaves }: Wire): Port[] {
  const { box } = from;
  const at = touches(from, cell);
  const x = box.x + (cell.style === 'row' ? cell.x + cell.width - 12 : cell.x + cell.width / 2);
  const y = box.y + (cell.style === 'stacked' ? cell.y + cell.height - 10 : cell.y + cell.height / 2);
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  const edges: Record<Side, Point> = { right: [right, y], down: [x, bottom], left: [box.x, y], up: [x, box.y] };
  const port = (side: Side, penalty = 0): Port => ({ side, points: [[x, y], edges[side]], penalty });
  if (leaves && at[leaves]) return [port(leaves)];
  if (cell.style === 'row' && at.down && isJustLeftOf(to, from)) return [port('down')];
  const lane = takeLane(from, cell);
  if (lane !== undefined)
    return [
      {
        side: 'right',
        points: [
          [x, y],
          [x, lane],
          [right, lane],
        ],
        penalty: 0,
      },
    ];
  const ports: Port[] = [];
  if (at.right) ports.push(port('right'));
  if (at.down && !from.isInColumn) ports.push(port('down', at.right ? 14 : 0));
  if (at.left && cell.style !== 'row' && !from.isInColumn) ports.push(port('left'));
  const leadsLeft = to.box.x + to.box.width < box.x && (cell.height > STACKED_HEIGHT || (to.isInColumn && !at.down));
  if (cell.style === 'row' && leadsLeft && !from.isInColumn) {
    // The row's name is in the way, so an arrow to the left runs beneath it.
    const beneath = y + Math.min(14, cell.height / 2 - 1);
    ports.push({
      side: 'left',
      points: [
        [x, y],
        [x, beneath],
        [box.x, beneath],
      ],
      penalty: 10,
    });
  }
  return ports.length > 0 ? ports : [port('right')];
}

export function entriesOf(wire: Wire): Port[] {
  return wire.toCell ? cellEntries(wire.to, wire.toCell) : boxEntries(wire);
}

const tip = (side: Side, x: number, y: number, penalty: number): Port => ({ side, points: [[x, y]], penalty });

/** An arrow that means the whole box ends at its title, clear of the cells that an arrow could also mean. */
function boxEntries({ to, from, cell, leaves }: Wire): Port[] {
  const { x, y, width, height, titleHeight, cells } = to.box;
  const [middle, right] = [x + width / 2, x + width];
  const isLow = isFlat(to.box);
  const level = y + (isLow ? height - ENTRY_INSET : ENTRY_INSET);
  const besides = isLow ? [0, -8] : [0, -6, 6];
  const last = cells.at(-1);
  // A list node's own arrow leaves on the right, and only the answer to it from a doubly linked node belongs there.
  const isRightBusy = last?.kind === 'pointer' && last.style === 'row' && cell.style === 'row' && !to.isInColumn;
  const rights = besides.map((by) =>
    tip('right', right, isLow ? y + 6 : level + by, (isRightBusy ? 200 : 24) + Math.abs(by)),
  );
  if (to.isInColumn || (cell.style === 'row' && isJustLeftOf(to, from))) return rights;
  if (leaves === 'up') return [tip('down', middle, y + height, 0)];
  const hasUpwardCell = titleHeight === 0 && !isLow && cells[0].height < 16;
  const outward = from.box.x < x ? 1 : -1;
  const aboves = hasUpwardCell
    ? [16 * outward, ...(leaves === 'down' ? [] : [-16 * outward])]
    : [0, -14, 14, -28, 28].filter((by) => Math.abs(by) < width / 2 - 4);
  const tops = aboves.map((by, index) => tip('up', middle + by, y, (leaves === 'down' ? 0 : 10) + index * 3));
  const lefts = besides.map((by) => tip('left', x, level + by, (leaves === 'down' ? 60 : 0) + Math.abs(by)));
  // In a pool, neighbours crowd both sides.
  const bottoms = to.box.inside
    ? [12, 26, 40].filter((by) => by < width - 20).map((by) => tip('down', x + by, y + height, 16 + by / 4))
    : [tip('down', x + 12, y + height, from.isInColumn ? 45 : 80)];
  // Beneath a cell that another arrow means, this one would seem to mean it too.
  const isBottomPlain =
    last !== undefined &&
    last.kind !== 'note' &&
    (last.style !== 'stacked' || isLow) &&
    (titleHeight > 0 || isLow) &&
    !to.sheet.isPointedAt(last);
  return [...lefts, ...tops, ...rights, ...(isBottomPlain ? bottoms : [])];
}

function cellEntries(to: Drawn, cell: Cell): Port[] {
  const { box } = to;
  const at = touches(to, cell);
  const [left, top] = [box.x + cell.x, box.y + cell.y];
  const [middle, level, right, bottom] = [
    left + cell.width / 2,
    top + cell.height / 2,
    left + cell.width,
    top + cell.height,
  ];
  const hasDot = cell.kind === 'pointer' || cell.kind === 'dangling';
  if (to.isPool) return [tip('up', middle, top, 0), tip('down', middle, bottom, 6), tip('left', left, level, 6)];
  const lane = at.left && !to.isInColumn ? undefined : takeLane(to, cell);
  if (lane !== undefined) {
    const x = middle - (hasDot ? 8 : 0);
    const along = (side: Side, end: number): Port => ({
      side,
      points: [
        [x, bottom],
        [x, lane],
        [end, lane],
      ],
      penalty: 0,
    });
    return [along('right', box.x + box.width), ...(to.isInColumn ? [] : [along('left', box.x)])];
  }
  const ports: Port[] = [];
  const aside = hasDot ? -6 : 0;
  if (at.right)
    ports.push(tip('right', right, level + (cell.style === 'stacked' && hasDot ? -4 : aside), hasDot ? 30 : 10));
  if (to.isInColumn) return ports.length > 0 ? ports : [tip('right', right, level, 0)];
  if (cell.style === 'row') return [...ports, tip('left', box.x, level, 0)];
  if (at.down) ports.push(tip('down', middle + 1.5 * aside, bottom, 0), tip('down', middle + 8, bottom, 12));
  if (at.up) ports.push(tip('up', middle, top, 0));
  const inward: Point[] = [
    [left, level],
    [box.x, level],
  ];
  if (at.left) ports.push({ side: 'left', points: cell.x < 1 ? inward.slice(1) : inward, penalty: 10 });
  return ports.length > 0 ? ports : [tip('down', middle, bottom, 0)];
}
