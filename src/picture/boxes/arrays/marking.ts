// Gives the cells of an array their markers while it is drawn.
import type { Cell } from '../../scene';
import type { Marker } from '../../survey/markers';
import { holdersOf } from '../../survey/memory-object';
import { type Compound, isCompound, type Part } from '../../survey/part';
import { noteCell } from '../cells';
import type { Pen } from '../draft';

export const decoration = (name: string, text: string): Cell => ({
  ...noteCell(name, text, 'centered'),
  isDecoration: true,
});

export const lettersFor = ({ draft, object }: Pen, array: Part): number =>
  draft.markers.longestName(holdersOf(object, array));

export const roomIn = ({ draft, drawn }: Pen, indent: number): number => draft.room - drawn.margin.left - 2 * indent;

export function mark(
  pen: Pen,
  cell: Cell,
  markers: Marker[] | undefined,
  side: 'below' | 'left' | 'right' | 'before' | 'past',
): Cell {
  if (!markers?.length) return cell;
  pen.drawn.sheet.marked.push({ cell, markers, side });
  return Object.assign(cell, { markers: markers.map(({ name }) => name) });
}

/** A cell with no width at each end of a line, for the markers that stand outside the array. */
export function withEdges(pen: Pen, array: Compound, lines: Cell[][], isColumn = false): Cell[][] {
  const outside = (pen.draft.indexing.others.get(array) ?? []).filter(
    ({ marker }) => (marker.isColumn === true) === isColumn,
  );
  const row = array.parts.find(isCompound);
  const { type } = isColumn && row ? row : array;
  const length = type.kind === 'array' ? (type.length ?? 0) : 0;
  for (const side of ['before', 'past'] as const) {
    const markers = outside
      .filter(({ index }) => (side === 'before' ? index < 0 : index >= length))
      .map(({ marker }) => marker);
    const cell =
      markers.length > 0 && mark(pen, { ...decoration(`${side} ${array.name}[]`, ''), width: 0 }, markers, side);
    if (cell && side === 'before') lines[0]?.unshift(cell);
    else if (cell) lines.at(-1)?.push(cell);
  }
  return lines;
}
