// Draws an array: numbers as a strip, chains as a column of buckets, rows and structs as a grid.
import { sizeOf } from '../../lang/types';
import { NAMES } from '../field-names';
import { nodeRecord } from '../links/role';
import { GAP } from '../layout/figure';
import type { Cell } from '../scene';
import type { Marker } from '../survey/markers';
import { type Compound, flatFields, isCompound, isGrid, leavesOf, type Part } from '../survey/part';
import { holdersOf, isRow, type Link } from '../survey/thing';
import { innermostElement, isByte, isNumber, recordOf, selfLinksOf, targetOf } from '../survey/type-questions';
import { numberText } from '../survey/value-text';
import { cellOf, flatCell, noteCell, settle, strayCell } from './cells';
import type { Pen } from './draft';
import { gutterFor, MARK_HEIGHT } from './marks';
import { linesOf, naturalWidth, NODE, ROW_HEIGHT, SLOT, textWidth } from './sheet';

const LEAST_SLOT_WIDTH = 27;
const MOST_EVEN_WIDTH = 56;
const COLUMN_WIDTH = 60;
const TALLEST_ROW = 140;
const MOST_TABLE_COLUMNS = 10;
/** With more chains than this, a table has no room for tags between them. */
const MOST_ROOMY_ROWS = 7;

/** Returns whether it could. An array of structs that hold arrays needs a line for each of their parts. */
export function drawArray(pen: Pen, array: Compound, indent = 0): boolean {
  const { showAddresses, showSizes, showPadding } = pen.draft.options;
  const rows = array.parts.filter(isCompound);
  if (isGrid(array))
    drawGrid(
      pen,
      array,
      indent,
      (row) => row.parts,
      (row) => row.parts.map(({ label }) => label),
    );
  else if (rows.every((row) => flatFields(row)?.[0] === row)) {
    if (isColumn(pen, array)) drawColumn(pen, array, indent);
    else drawStrip(pen, array, indent);
  } else if (!isTable(rows) || showAddresses || showSizes || showPadding) return false;
  else if (isOwnedByVertex(pen)) drawEdges(pen, array);
  else
    drawGrid(pen, array, indent, columnsOf, (row) => columnsOf(row).map(({ name }) => name.slice(row.name.length + 1)));
  return true;
}

const decoration = (name: string, text: string): Cell => ({ ...noteCell(name, text, 'centered'), isDecoration: true });

const lettersFor = ({ draft, thing }: Pen, array: Part): number => draft.markers.longestName(holdersOf(thing, array));

const roomIn = ({ draft, drawn }: Pen, indent: number): number => draft.room - drawn.margin.left - 2 * indent;

function mark(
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
function withEdges(pen: Pen, array: Compound, lines: Cell[][], isColumn = false): Cell[][] {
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

function drawStrip(pen: Pen, array: Compound, indent: number): void {
  const { draft, drawn, thing } = pen;
  const { parts } = array;
  const room = roomIn(pen, indent);
  // Rows of one matrix, and a node's own array of children, lie close together and go without indexes.
  const isBrief = array === thing.root && (isRow(thing) || isOwnedByKin(pen, array));
  const cells = parts.map((part) => {
    if (isBrief && !isOwnedByVertex(pen)) draft.manners.set(part, { ...draft.manners.get(part), leaves: 'down' });
    const cell = flatCell(pen, part, isBrief && part.kind !== 'stretch' ? 'centered' : isBrief ? 'inline' : 'slot');
    if (cell.kind === 'null') Object.assign(cell, { text: '∅', width: naturalWidth({ ...cell, text: '∅' }) });
    if (isBrief && cell.markers) cell.isCurrent = true;
    return mark(pen, cell, draft.indexing.markers.get(part), isBrief ? 'right' : 'below');
  });
  const singles = cells.filter((_, index) => parts[index].kind !== 'stretch');
  // A pointer that has left the block lands in a slot beyond the end of the strip.
  for (const { part, where } of array === thing.root && !isBrief ? (draft.landings.strays.get(thing) ?? []) : []) {
    const index = (part.at.address - array.at.address) / sizeOf(innermostElement(array.type));
    const others = draft.indexing.others.get(array) ?? [];
    const cell = mark(
      pen,
      strayCell(pen, part, where, 'slot'),
      others.filter((one) => one.index === index).map(({ marker }) => marker),
      'below',
    );
    draft.indexing.others.set(
      array,
      others.filter((one) => one.index !== index),
    );
    cells[index < 0 ? 'unshift' : 'push'](Object.assign(cell, { isDimmed: true }));
  }
  const widest = isRow(thing) ? widestAmongRows(pen) : Math.max(0, ...singles.map(({ width }) => width));
  const least = isBrief ? 0 : LEAST_SLOT_WIDTH;
  const widthWith = (even: number): number => cells.reduce((sum, { width }) => sum + Math.max(width, even), 0);
  // One long value widens only its own cell, where that saves a line.
  const isLineSaved = Math.ceil(widthWith(Math.max(widest, least)) / room) > Math.ceil(widthWith(least) / room);
  for (const cell of cells)
    cell.width = Math.max(cell.width, least, (isLineSaved || widest > MOST_EVEN_WIDTH) && !isRow(thing) ? 0 : widest);
  const lineCount = linesOf(cells, room).length;
  const even = linesOf(cells, Math.min(room, widthWith(0) / lineCount + Math.max(widest, least)));
  const lines = even.length > lineCount ? linesOf(cells, room) : even;
  if (!isBrief) withEdges(pen, array, lines);
  for (const line of lines) {
    const isIndexed = line.some(({ markers }) => markers) || (line === lines.at(-1) && lettersFor(pen, array) > 0);
    drawn.sheet.add(line, isBrief ? NODE.height : SLOT.height, indent, false, isIndexed && !isBrief ? MARK_HEIGHT : 4);
  }
  if (isBrief) drawn.nameplate = undefined;
}

function widestAmongRows({ thing }: Pen): number {
  const rows = thing.arrivals.find(({ part }) => part.name.endsWith(']'))?.from.links ?? [];
  const lengths = rows
    .flatMap(({ to }) => leavesOf(to.root))
    .map((leaf) => (leaf.kind === 'scalar' ? (numberText(leaf.value, leaf.type)?.length ?? 0) : 0));
  return textWidth('0'.repeat(lengths.reduce((a, b) => Math.max(a, b), 0))) - 2;
}

export function isOwnedByKin({ thing }: Pen, array: Part): boolean {
  const record = recordOf(targetOf(innermostElement(array.type)));
  return record !== undefined && thing.arrivals.some(({ from }) => nodeRecord(from) === record);
}

export function isOwnedByVertex({ draft, thing }: Pen): boolean {
  return draft.forest.branches.get(thing)?.parent?.role?.shape.pattern === 'network';
}

/** By its type while it is empty, and else by whether anything hangs from it. */
function isColumn(pen: Pen, array: Compound): boolean {
  const { draft, thing } = pen;
  const target = targetOf(innermostElement(array.type));
  if (!target || isOwnedByKin(pen, array) || draft.forest.branches.get(thing)?.role) return false;
  const links = array.parts.flatMap((part) => draft.linkOf.get(part) ?? []).filter(({ to }) => !to.isInline);
  if (links.length > 0) return links.some(({ part }) => !draft.manners.get(part)?.way);
  const chain = recordOf(target);
  const isChainHead = chain !== undefined && selfLinksOf(chain).single.length === 1;
  const isQueue = holdersOf(thing, array).some(({ name }) => NAMES.waitingLine.test(name));
  return (isChainHead && !isQueue) || (isNumber(target) && !isByte(target));
}

/** A row that leads somewhere is as high as all that it leads to, if there is room for that beside the box. */
function pitchesOf(pen: Pen, array: Compound, width: number): number[] {
  const { draft, drawn, thing } = pen;
  const hangs = (link: Link): boolean => draft.forest.branches.get(link.to)?.link === link;
  const links = array.parts.map((row) =>
    leavesOf(row)
      .flatMap((leaf) => draft.linkOf.get(leaf) ?? [])
      .find(hangs),
  );
  const heights = links.map((link) => (link ? draft.heightBehind(link, roomIn(pen, 0) - width - GAP.across) : 0));
  const count = links.filter(Boolean).length;
  if (count === 0 || drawn.box.id !== thing.id || heights.includes(undefined)) return links.map(() => ROW_HEIGHT);
  drawn.isColumn = true;
  return links.map((link, index) => {
    if (!link) return ROW_HEIGHT;
    const isRoomy = (!isRow(link.to) && count <= MOST_ROOMY_ROWS) || draft.homes.get(link.to.root)?.drawn.nameplate;
    return Math.min(heights[index] ?? 0, count > 1 ? TALLEST_ROW : NODE.height) + (isRoomy ? GAP.row : GAP.tight);
  });
}

function drawColumn(pen: Pen, array: Compound, indent: number): void {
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

const isLink = ({ type }: Part): boolean => type.kind === 'pointer' && !isByte(type.target);

function isTable(rows: Compound[]): boolean {
  const fields = rows.map(flatFields);
  const names = new Set(fields.map((row) => String(row?.map(({ label }) => label))));
  return (
    rows[0].kind === 'record' && names.size === 1 && fields.every((row) => row && row.length <= MOST_TABLE_COLUMNS)
  );
}

/** A row's one pointer goes last, so that its arrow passes no other cell. */
function columnsOf(row: Compound): Part[] {
  const fields = flatFields(row) ?? [];
  const links = fields.filter(isLink);
  return links.length === 1 ? [...fields.filter((field) => field !== links[0]), ...links] : fields;
}

/** A vertex's edges lie in one line, beside it. */
function drawEdges(pen: Pen, array: Compound): void {
  const { drawn } = pen;
  const cells = array.parts.flatMap((edge) => {
    const fields = flatFields(edge) ?? [];
    const own = fields.map((part) => flatCell(pen, part, 'centered'));
    for (const cell of fields.every(({ kind }) => kind === 'scalar') && own.every(({ kind }) => kind === 'unset')
      ? own.splice(1)
      : [])
      drawn.sheet.tuck(cell, own[0]);
    return own;
  });
  for (const line of linesOf(cells, pen.draft.room / 2)) drawn.sheet.add(line, NODE.height, 0, false);
  const [edge] = array.parts.filter(isCompound);
  drawn.heading = `${drawn.box.typeName?.replace(/\[\d*\]$/, '[]')} { ${flatFields(edge)
    ?.map(({ label }) => label)
    .join(' ')} }`;
  drawn.nameplate = undefined;
}

/** Lines of cells that share their column widths, each after its index. Columns that don't fit go on beneath. */
function drawGrid(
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
