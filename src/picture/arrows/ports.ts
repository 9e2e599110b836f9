// The ways in which an arrow can leave its cell and reach its target.
import type { Drawn } from '../boxes/draft';
import type { Wire } from '../boxes/wires';
import type { Cell, Point } from '../scene';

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

export const edgeOf = ({ points }: Port): Point => points[points.length - 1];

function touches({ box }: Drawn, cell: Cell): Record<Side, boolean> {
  return {
    left: cell.x < 1,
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

const isInColumn = ({ box }: Drawn): boolean =>
  box.typeName === undefined && box.inside === undefined && box.region !== 'heap';

export function exitsOf({ from, cell, leaves }: Wire): Port[] {
  const { box } = from;
  const at = touches(from, cell);
  const x = box.x + (cell.style === 'row' ? cell.x + cell.width - 12 : cell.x + cell.width / 2);
  const y = box.y + (cell.style === 'stacked' ? cell.y + cell.height - 10 : cell.y + cell.height / 2);
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  const edges: Record<Side, Point> = { right: [right, y], down: [x, bottom], left: [box.x, y], up: [x, box.y] };
  const port = (side: Side, penalty = 0): Port => ({ side, points: [[x, y], edges[side]], penalty });
  if (leaves && at[leaves]) return [port(leaves)];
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
  if (at.down && !isInColumn(from)) ports.push(port('down', at.right ? 14 : 0));
  if (at.left && cell.style !== 'row' && !isInColumn(from)) ports.push(port('left'));
  return ports.length > 0 ? ports : [port('right')];
}

export function entriesOf(wire: Wire): Port[] {
  return wire.toCell ? cellEntries(wire.to, wire.toCell) : boxEntries(wire);
}

const tip = (side: Side, x: number, y: number, penalty: number): Port => ({ side, points: [[x, y]], penalty });

/** An arrow that means the whole box ends at its title, clear of the cells that an arrow could also mean. */
function boxEntries({ to, from, leaves }: Wire): Port[] {
  const { x, y, width, height, titleHeight, cells } = to.box;
  const [middle, right] = [x + width / 2, x + width];
  const isFlat = titleHeight === 0 && cells.every((cell) => cell.y === 0);
  const level = y + (isFlat ? height - Math.min(10, height / 2) : 10);
  const besides = isFlat ? [0, -8] : [0, -6, 6];
  const rights = besides.map((by) => tip('right', right, isFlat ? y + 6 : level + by, 24 + Math.abs(by)));
  if (isInColumn(to)) return rights;
  if (leaves === 'up') return [tip('down', middle, y + height, 0)];
  const hasUpwardCell = titleHeight === 0 && !isFlat && cells[0].height < 16;
  const outward = from.box.x < x ? 1 : -1;
  const aboves = hasUpwardCell
    ? [16 * outward, -16 * outward]
    : [0, -14, 14, -28, 28].filter((by) => Math.abs(by) < width / 2 - 4);
  const tops = aboves.map((by, index) => tip('up', middle + by, y, (leaves === 'down' ? 0 : 10) + index * 3));
  const lefts = besides.map((by) => tip('left', x, level + by, (leaves === 'down' ? 60 : 0) + Math.abs(by)));
  return [...lefts, ...tops, ...rights, tip('down', x + 12, y + height, 70)];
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
  if (to.inner.length > 0 || (cell.kind === 'note' && cell.style === 'stacked' && !at.down && !at.left)) {
    if (box.cells.every(({ kind }) => kind === 'note'))
      return [tip('up', middle, top, 0), tip('down', middle, bottom, 6), tip('left', left, level, 6)];
  }
  const lane = takeLane(to, cell);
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
    const direct = cell.x <= 8 && cell.kind === 'note' && !isInColumn(to) ? [tip('left', box.x, level, 0)] : [];
    return [...direct, along('right', box.x + box.width), ...(isInColumn(to) ? [] : [along('left', box.x)])];
  }
  const ports: Port[] = [];
  const aside = hasDot ? -6 : 0;
  if (at.right)
    ports.push(tip('right', right, level + (cell.style === 'stacked' && hasDot ? -4 : aside), hasDot ? 30 : 10));
  if (isInColumn(to)) return ports.length > 0 ? ports : [tip('right', right, level, 0)];
  if (cell.style === 'row') return [...ports, tip('left', box.x, level, 0)];
  if (at.down) ports.push(tip('down', middle + 1.5 * aside, bottom, 0), tip('down', middle + 8, bottom, 12));
  if (at.up) ports.push(tip('up', middle, top, 0));
  if (at.left) ports.push(tip('left', left, level, 20));
  return ports.length > 0 ? ports : [tip('down', middle, bottom, 0)];
}
