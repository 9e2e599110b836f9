// The ways in which an arrow can leave its cell and reach its target.
import type { Drawn } from '../boxes/draft';
import type { Wire } from '../boxes/pointers/wires';
import { INDENT } from '../boxes/sheet';
import { type Cell, hasDot, type Point, SLOT_LABEL_HEIGHT } from '../scene';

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

/** How far below its top an arrow meets the side of a box with a title. */
const ENTRY_INSET = 10;
/** For an arrow that would pass over other cells or a name. */
const OVER_TEXT = 60;

export const edgeOf = ({ points }: Port): Point => points[points.length - 1];

/** The sides with no other cell between this one and the box's edge. */
function clearSides({ box }: Drawn, cell: Cell): Record<Side, boolean> {
  const clear = { left: true, right: true, up: box.titleHeight === 0, down: true };
  const [x, y] = [cell.x + cell.width / 2, cell.y + cell.height / 2];
  for (const other of box.cells) {
    if (other === cell || other.isTucked || other.width === 0) continue;
    if (other.y < y && y < other.y + other.height) {
      if (other.x + other.width <= cell.x + 0.5) clear.left = false;
      if (other.x >= cell.x + cell.width - 0.5) clear.right = false;
    } else if (other.x <= x && x < other.x + other.width) clear[other.y < cell.y ? 'up' : 'down'] = false;
  }
  return clear;
}

/** Each lane serves one arrow. */
function takeLane({ sheet, box }: Drawn, cell: Cell): number | undefined {
  const lanes = sheet.lanes.get(cell);
  const lane = lanes && (lanes.length > 1 ? lanes.shift() : lanes[0]);
  return lane === undefined ? undefined : box.y + lane;
}

function dotOf({ from: { box, isInStack }, cell, lowered = 0, leaves, way }: Wire): Point {
  const { style, text, x, y, width, height } = cell;
  // A cell that expected a tag has no room for a dot but in its corner.
  if (way === 'tag') return [box.x + x + width - 4, box.y + y + 5];
  if (cell.isTucked && leaves === 'down') return [box.x + x + width / 2, box.y + y + height];
  const isBesideText =
    style === 'row' || style === 'inline' || (style === 'stacked' && isInStack) || (text !== '' && hasDot(cell));
  const below = style === 'stacked' ? height - 10 : style === 'slot' ? (height + SLOT_LABEL_HEIGHT) / 2 : height / 2;
  return [box.x + x + (isBesideText ? width - (style === 'row' ? 12 : 7) : width / 2), box.y + y + below + lowered];
}

/** As a list's link does once it has been turned round. It runs beneath its own node, clear of the tags above. */
function leadsToLeftNeighbour({ from, to, cell, toCell }: Wire): boolean {
  const gap = from.box.x - to.box.x - to.box.width;
  return (
    !from.isInStack &&
    !toCell &&
    cell.x + cell.width > from.box.width - 1 &&
    from.box.y === to.box.y &&
    gap > 12 &&
    gap < 60
  );
}

export function exitsOf(wire: Wire): Port[] {
  const { from, cell, leaves, way } = wire;
  const { box } = from;
  const at = clearSides(from, cell);
  const [x, y] = dotOf(wire);
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  const edges: Record<Side, Point> = { right: [right, y], down: [x, bottom], left: [box.x, y], up: [x, box.y] };
  const port = (side: Side, penalty = 0): Port => ({ side, points: [[x, y], edges[side]], penalty });
  if (leaves && at[leaves] && !way) return [port(leaves)];
  if (at.down && leadsToLeftNeighbour(wire)) return [port('down')];
  const lane = way ? undefined : takeLane(from, cell);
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
  const isNamedAbove = !from.isInStack && (cell.style === 'stacked' || cell.style === 'slot');
  const isNamedBefore = cell.style === 'row' || cell.style === 'inline' || from.isInStack;
  const penalties = {
    right: 0,
    down: at.right ? 14 : 0,
    left: isNamedBefore ? OVER_TEXT : 0,
    up: isNamedAbove ? OVER_TEXT : at.right || at.down ? 30 : 0,
  };
  if (from.isInStack) Object.assign(penalties, { right: 70, down: 0, up: 0 });
  // What is painted only while it is pointed at may pass over other cells.
  const ports = (Object.keys(edges) as Side[])
    .filter((side) => (at[side] && !(side === 'left' && cell.style === 'row')) || way)
    .map((side) => port(side, penalties[side] + (at[side] ? 0 : way === 'tag' ? 200 : 30)));
  return ports.length > 0 ? ports : [port('right')];
}

export function entriesOf(wire: Wire, exits: Port[]): Port[] {
  const { x, y, width, height, titleHeight } = wire.to.box;
  if (leadsToLeftNeighbour(wire) && exits[0].side === 'down' && !wire.leaves)
    return [tip('right', x + width, y + (titleHeight ? ENTRY_INSET : height - 5), 0)];
  return wire.toCell ? cellEntries(wire, wire.toCell) : boxEntries(wire, exits);
}

const tip = (side: Side, x: number, y: number, penalty: number): Port => ({ side, points: [[x, y]], penalty });

/** An arrow that means the whole box ends at its title or its outline, clear of the cells that an arrow could also mean. */
function boxEntries({ from: source, to, leaves }: Wire, exits: Port[]): Port[] {
  const { x, y, width, height, titleHeight, look } = to.box;
  const [middle, right] = [x + width / 2, x + width];
  // The indexes above an array are no part of it.
  const body = look === 'bare' ? to.box.cells.find(({ isDecoration }) => !isDecoration) : undefined;
  const top = y + (body?.y ?? 0) + (body?.style === 'slot' ? SLOT_LABEL_HEIGHT : 0);
  const level = titleHeight > 0 ? y + ENTRY_INSET : top + Math.min(height, 24) / 2;
  // An arrow that can run straight into a box with no rows does so.
  const straight = exits.flatMap((exit) => {
    const [from, at] = edgeOf(exit);
    const isLevel =
      titleHeight === 0 && at > top + 3 && at < y + height - 3 && (to.heading !== undefined || height < 40);
    if (isLevel && exit.side === 'right' && from < x) return [tip('left', x, at, -8)];
    return isLevel && !body && exit.side === 'left' && from > right ? [tip('right', right, at, -8)] : [];
  });
  // Over any other cell of an array, it would seem to mean that one.
  const first =
    to.heading === undefined && titleHeight === 0 ? to.box.cells.find(({ kind }) => kind !== 'note') : undefined;
  const start = first ? x + (first.y > 0 ? 12 : first.x + Math.min(first.width / 2, 20)) : middle;
  const shifts = look === 'round' ? [0] : leaves === 'down' || first ? [0, -7, 7] : [0, -10, 10, 24];
  const aboves = shifts.filter((by) => Math.abs(by) < width / 2 - 2);
  // Along a row, the room above is the tags'.
  const isInRow = source.box.y === y && to.heading !== undefined;
  const tops = aboves.map((by, index) =>
    tip('up', start + by, y, (leaves === 'down' ? 0 : isInRow ? 70 : 10) + index * 3),
  );
  const lefts = [0, -6, 6].map((by) => tip('left', x, level + by, (leaves === 'down' ? 60 : 0) + Math.abs(by)));
  // At its right end, an arrow would seem to mean an array's last element, or get in the way of a node's own.
  const isRightBusy =
    to.heading !== undefined ||
    to.box.cells.some((cell) => hasDot(cell) && cell.y === 0 && cell.x + cell.width > width - 1);
  const rights = (body ? [] : [-7, 7]).map((by) =>
    tip('right', right, level + by, to.isInStack ? 0 : isRightBusy ? 90 : 24),
  );
  const bottoms = (to.box.inside ? [12, 26, 40] : [Math.min(12, width / 2), 22])
    .filter((by) => by < width - 8)
    .map((by) => tip('down', x + by, y + height, (leaves === 'down' ? 80 : 16) + by / 4));
  if (first?.style === 'slot' && first.x > INDENT) return tops;
  return [
    ...straight,
    ...lefts,
    ...tops,
    ...rights,
    ...(body || (first && to.box.cells.some((cell) => cell.style === 'slot' || hasDot(cell))) ? [] : bottoms),
  ];
}

function cellEntries({ to, way }: Wire, cell: Cell): Port[] {
  const { box } = to;
  const at = clearSides(to, cell);
  const [left, top] = [box.x + cell.x, box.y + cell.y];
  const [middle, level, right, bottom] = [
    left + cell.width / 2,
    top + cell.height / 2,
    left + cell.width,
    top + cell.height,
  ];
  if (to.isPool) return [tip('up', middle, top, 0), tip('down', middle, bottom, 6), tip('left', left, level, 6)];
  const through = (side: Side, from: Point, edge: Point, penalty: number): Port => {
    const isAtEdge = Math.abs(from[0] - edge[0]) + Math.abs(from[1] - edge[1]) < 1;
    return { side, points: isAtEdge ? [edge] : [from, edge], penalty };
  };
  const x = middle - (hasDot(cell) && cell.width > 24 ? 6 : 0);
  const lane = way || at.up ? undefined : takeLane(to, cell);
  if (lane !== undefined) {
    const along = (side: Side, end: number): Port => ({
      side,
      points: [
        [x, bottom],
        [x, lane],
        [end, lane],
      ],
      penalty: 0,
    });
    return [along('right', box.x + box.width), along('left', box.x)];
  }
  const y = level - (hasDot(cell) ? 5 : 0);
  const ports = [
    at.right && through('right', [right, y], [box.x + box.width, y], hasDot(cell) ? 30 : 14),
    at.left && through('left', [left, level], [box.x, level], cell.style === 'row' ? 0 : 14),
    at.down && cell.style !== 'row' && through('down', [x, bottom], [x, box.y + box.height], 0),
    at.up && cell.style !== 'row' && through('up', [x, top], [x, box.y], 0),
  ].filter((port) => port !== false);
  if (ports.length > 0) return ports;
  return [
    through('down', [x, bottom], [x, box.y + box.height], 0),
    through('right', [right, y], [box.x + box.width, y], 20),
  ];
}
