// An array as rows: a column of buckets, a table of structs, or a 2D grid.
import { GAP } from '../../layout/figure';
import type { Cell } from '../../scene';
import type { Marker } from '../../survey/markers';
import { isRow, type Link } from '../../survey/memory-object';
import { type Compound, isCompound, isGrid, leavesOf, type Part } from '../../survey/part';
import { cellOf, flatCell, settle } from '../cells';
import type { Pen } from '../draft';
import { linesOf, naturalWidth, NODE, ROW_HEIGHT } from '../sheet';
import { decoration, lettersFor, mark, roomIn, withEdges } from './marking';
import { gutterFor, MARK_HEIGHT } from './marks';

const COLUMN_WIDTH = 60;
const TALLEST_ROW = 140;
/** With more chains than this, a table has no room for tags between them. */
const MOST_ROOMY_ROWS = 7;

/** A row that leads somewhere is as high as all that it leads to, if there is room for that beside the box. */
function pitchesOf(pen: Pen, array: Compound, width: number): number[] {
  const { draft, drawn, object } = pen;
  const hangs = (link: Link): boolean => draft.forest.branches.get(link.to)?.link === link;
  const links = array.parts.map((row) =>
    leavesOf(row)
      .flatMap((leaf) => draft.linkOf.get(leaf) ?? [])
      .find(hangs),
  );
  const heights = links.map((link) => (link ? draft.heightBehind(link, roomIn(pen, 0) - width - GAP.across) : 0));
  const count = links.filter(Boolean).length;
  if (count === 0 || drawn.box.id !== object.id || heights.includes(undefined)) return links.map(() => ROW_HEIGHT);
  drawn.isColumn = true;
  return links.map((link, index) => {
    if (!link) return ROW_HEIGHT;
    const isRoomy = (!isRow(link.to) && count <= MOST_ROOMY_ROWS) || draft.homes.get(link.to.root)?.drawn.nameplate;
    return Math.min(heights[index] ?? 0, count > 1 ? TALLEST_ROW : NODE.height) + (isRoomy ? GAP.row : GAP.tight);
  });
}

export function drawColumn(pen: Pen, array: Compound, indent: number): void {
  const { draft, drawn } = pen;
  drawn.isColumn = true;
  drawn.margin.left = Math.max(drawn.margin.left, gutterFor(lettersFor(pen, array)));
  const cells = array.parts.map((part) => {
    const cell = flatCell(pen, part, 'row');
    if (cell.kind === 'null') cell.text = '∅';
    cell.width = Math.max(naturalWidth(cell), COLUMN_WIDTH);
    return mark(pen, cell, draft.indexing.markers.get(part), 'left');
  });
  const pitches = pitchesOf(pen, array, Math.max(...cells.map(({ width }) => width)));
  cells.forEach((cell, index) => drawn.sheet.add([cell], pitches[index], indent));
  drawOutside(pen, array, indent);
}

/** A line of its own for the markers that stand before the first row or past the last. */
function drawOutside(pen: Pen, array: Compound, indent: number): void {
  for (const { marker, index } of pen.draft.indexing.others.get(array) ?? []) {
    if (marker.isColumn) continue;
    const cell = decoration(`${array.name}[${index}]`, `${index}: outside`);
    pen.drawn.sheet.add([mark(pen, cell, [marker], 'left')], ROW_HEIGHT, indent, false);
  }
}

/** Lines of cells that share their column widths, each after its index. Columns that don't fit go on beneath. */
export function drawGrid(
  pen: Pen,
  array: Compound,
  indent: number,
  partsOf: (row: Compound) => Part[],
  namesOf: (row: Compound) => string[],
): void {
  const { draft, drawn } = pen;
  const { markers, others } = draft.indexing;
  const first = array.parts.find(isCompound);
  const names = first ? namesOf(first) : [];
  drawn.margin.left = Math.max(drawn.margin.left, gutterFor(lettersFor(pen, array)));
  const heading = names.map((name) => decoration(`${array.name}[]${name}`, name));
  const rows = array.parts.map((row) =>
    isCompound(row) ? partsOf(row).map((part) => flatCell(pen, part, 'centered')) : undefined,
  );
  const full = [heading, ...rows.filter((row) => row !== undefined)];
  const isEven = isGrid(array);
  const widths = names.map((_, column) => Math.max(...full.map((line) => line[column]?.width ?? 0)));
  const even = Math.max(0, ...widths.filter((_, column) => !names[column].includes('–')));
  const indexWidth = Math.max(...array.parts.map((row) => (isCompound(row) ? decoration('', row.label).width : 0)));
  const room = roomIn(pen, indent) - indexWidth;
  const canBeEven = isEven && widths.reduce((sum, width) => sum + Math.max(width, even), 0) <= room;
  for (const line of full)
    line.forEach((cell, column) => (cell.width = Math.max(widths[column] ?? 0, canBeEven ? even : 0)));

  const onColumn = (name: string): Marker[] => [
    ...(others.get(array) ?? [])
      .filter(({ marker, index }) => marker.isColumn && String(index) === name)
      .map(({ marker }) => marker),
    ...array.parts
      .filter(isCompound)
      .flatMap(({ parts }) => parts.filter(({ label }) => isEven && label === name))
      .flatMap((part) => markers.get(part) ?? []),
  ];
  const markedRows = array.parts.filter((row) => markers.has(row));
  const markedColumns = names.filter((name) => onColumn(name).length > 0);
  const current =
    markedRows.length === 1 && markedColumns.length === 1
      ? rows[array.parts.indexOf(markedRows[0])]?.[names.indexOf(markedColumns[0])]
      : undefined;
  for (const cell of full.flat()) if (cell === current || cell.markers) cell.isCurrent = true;

  const bands = heading.length > 0 ? linesOf(heading, room) : [[]];
  for (const band of bands) {
    const [from, isFirst] = [Math.max(0, heading.indexOf(band[0])), band === bands[0]];
    const width = band.reduce((sum, cell) => sum + cell.width, indexWidth);
    const pitches = pitchesOf(pen, array, width);
    const indexCell = (name: string, text: string): Cell => ({ ...decoration(name, text), width: indexWidth });
    if (band.length > 0) drawn.sheet.add([indexCell(`${array.name}[]`, ''), ...band], ROW_HEIGHT - 4, indent, false);
    array.parts.forEach((row, index) => {
      const cells = rows[index]?.slice(from, from + band.length);
      const start = cells ? indexCell(row.name, row.label) : isFirst && cellOf(pen, row, 'row');
      if (!start) return;
      if (isFirst) settle(pen, row, start);
      if (!cells) start.width = Math.max(start.width, width);
      drawn.sheet.add([mark(pen, start, markers.get(row), 'left'), ...(cells ?? [])], pitches[index], indent, false);
    });
    if (!isEven || (lettersFor(pen, array) === 0 && markedColumns.length === 0)) continue;
    const feet = band.map((cell) =>
      mark(pen, { ...decoration(`${cell.name} `, ''), width: cell.width }, onColumn(cell.text), 'below'),
    );
    drawn.sheet.add(
      band === bands.at(-1) ? withEdges(pen, array, [feet], true)[0] : feet,
      0,
      indent + indexWidth,
      false,
      MARK_HEIGHT,
    );
  }
  drawOutside(pen, array, indent);
}
