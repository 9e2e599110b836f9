// Draws any part as lines of cells: a struct as rows, an array as a strip, a column, a table or a grid.
import { sizeOf } from '../../lang/types';
import type { Cell } from '../scene';
import { isGrid } from '../shapes/shapes';
import { isCompound, leavesOf } from '../survey/part';
import type { Compound, Part } from '../survey/part';
import { isByte, isNumber, recordOf, shortTypeName, targetOf } from '../survey/type-questions';
import { counted } from '../words';
import { cellOf, isAtFault, noteCell, settle } from './cells';
import type { Pen } from './draft';
import { ROW_HEIGHT, STACKED_HEIGHT } from './sheet';

const INDENT = 8;
const MOST_WIDTH = { column: 214, beside: 420 };
const MOST_TABLE_COLUMNS = { column: 3, beside: 6 };
/** Rows that line up with a chain or a row of numbers are as high as those, and a gap. */
const PITCH = { chain: STACKED_HEIGHT + 16, row: STACKED_HEIGHT + 4 };
const MOST_EVEN_ROWS = 8;

const isNarrow = ({ isInColumn, draft }: Pen): boolean => isInColumn && !draft.isColumnWide;

export function drawPart(pen: Pen, part: Part, indent = 0): void {
  const { sheet } = pen.drawn;
  if (!isCompound(part)) return sheet.add([cellOf(pen, part, 'row')], ROW_HEIGHT, indent);
  const heading = cellOf(pen, part, 'row');
  const isBlank = part.parts.length === 1 && part.parts[0].kind === 'stretch' && isByte(part.parts[0].type);
  if (isBlank) {
    // A buffer with no string in it yet takes the one row that the string will.
    const cell = cellOf(pen, { ...part.parts[0], name: part.name }, 'row', heading.label ?? part.label);
    for (const whole of [part, part.parts[0]]) settle(pen, whole, cell);
    return sheet.add([cell], ROW_HEIGHT, indent);
  }
  heading.text = headingText(part);
  if (part.name.endsWith(']')) heading.label = `[${part.label}]`;
  heading.width = noteCell(heading.label ?? heading.name, heading.text, 'row').width;
  sheet.add([heading], ROW_HEIGHT, indent);
  drawInside(pen, part, indent + INDENT);
}

/** Its type, as far as that is short and says more than its name. */
function headingText({ type, label }: Compound): string {
  const name = recordOf(type)?.isUnion ? 'union' : shortTypeName(type);
  if (name.length > 16 || name.includes('{')) return /(\[\d+\])*$/.exec(name)?.[0] ?? '';
  return name === label ? '' : name;
}

export function drawInside(pen: Pen, part: Compound, indent = 0): void {
  const element = part.type.kind === 'array' ? part.type.element : undefined;
  if (!element) drawFields(pen, part, indent);
  else if (isNumber(element)) drawStrip(pen, part.parts, indent);
  else if (isGrid(part)) drawGrid(pen, part, indent);
  else if (isTable(pen, part)) drawTable(pen, part, indent);
  else {
    for (const inner of part.parts) {
      if (isCompound(inner)) drawPart(pen, inner, indent);
      else pen.drawn.sheet.add([cellOf(pen, inner, 'row')], pitchOf(pen, part, [inner]), indent);
    }
  }
}

function drawFields(pen: Pen, record: Compound, indent: number): void {
  let reached = record.at.address;
  const padUpTo = (address: number): void => {
    if (!pen.draft.options.showPadding || address <= reached) return;
    pen.drawn.sheet.add([noteCell('padding', counted(address - reached, 'byte'), 'row')], ROW_HEIGHT, indent);
  };
  for (const field of record.parts) {
    padUpTo(field.at.address);
    drawPart(pen, field, indent);
    reached = Math.max(reached, field.at.address + field.size);
  }
  padUpTo(record.at.address + Math.min(record.size, sizeOf(record.type)));
}

function pitchOf({ draft, isInColumn }: Pen, array: Compound, leaves: Part[]): number {
  if (isInColumn) return ROW_HEIGHT;
  const isEven = array.type.kind === 'array' && (array.type.length ?? 0) <= MOST_EVEN_ROWS;
  const pitches = leaves.map((leaf) => {
    const target = targetOf(leaf.type);
    const record = recordOf(target);
    if (!target || !(isEven || draft.linkOf.has(leaf))) return ROW_HEIGHT;
    if (record && draft.chained.has(record)) return PITCH.chain;
    return isNumber(target) && !isByte(target) && array.parts.includes(leaf) ? PITCH.row : ROW_HEIGHT;
  });
  return Math.max(ROW_HEIGHT, ...pitches);
}

export function drawStrip(pen: Pen, parts: Part[], indent = 0, leastWidth = 0): void {
  const cells = parts.map((part) => cellOf(pen, part, 'stacked'));
  const singles = cells.filter((_, index) => parts[index].kind === 'scalar');
  const width = Math.max(leastWidth, ...singles.map((cell) => cell.width));
  const room = isNarrow(pen) ? MOST_WIDTH.column - indent : MOST_WIDTH.beside;
  const lineCount = Math.ceil(cells.length / Math.max(1, Math.floor(room / width)));
  const most = singles.length < cells.length ? room : Math.ceil(cells.length / lineCount) * width;
  const lines: Cell[][] = [[]];
  let used = 0;
  for (const cell of cells) {
    cell.width = Math.max(cell.width, width);
    if (used > 0 && used + cell.width > most) {
      lines.push([]);
      used = 0;
    }
    lines[lines.length - 1].push(cell);
    used += cell.width;
  }
  const fills = lines.length === 1 && indent === 0;
  for (const line of lines) pen.drawn.sheet.add(line, STACKED_HEIGHT, indent, fills);
}

function decoration(name: string, text: string): Cell {
  return { ...noteCell(name, text, 'centered'), isDecoration: true };
}

/** Lines of cells that share their column widths, each after its index. */
function addColumns(
  pen: Pen,
  array: Compound,
  names: string[],
  cellsOf: (row: Compound) => Cell[],
  indent: number,
): void {
  const heading = [
    decoration(`${array.name}[]`, ''),
    ...names.map((name) => decoration(`${array.name}[]${name}`, name)),
  ];
  const rows = array.parts.map((row) =>
    isCompound(row) ? [settle(pen, row, decoration(row.name, row.label)), ...cellsOf(row)] : undefined,
  );
  const full = [heading, ...rows.filter((row) => row !== undefined)];
  heading.forEach((_, column) => {
    const cells = full.flatMap((line) => line.at(column) ?? []);
    const width = Math.max(...cells.map((cell) => cell.width));
    for (const cell of cells) cell.width = width;
  });
  const { sheet } = pen.drawn;
  sheet.add(heading, ROW_HEIGHT - 2, indent);
  array.parts.forEach((row, index) => {
    sheet.add(rows[index] ?? [cellOf(pen, row, 'row')], pitchOf(pen, array, leavesOf(row)), indent);
  });
}

function drawGrid(pen: Pen, grid: Compound, indent: number): void {
  const rows = grid.parts.filter(isCompound);
  const labels = rows.map((row) => row.parts.map(({ label }) => label));
  if (labels.every((own) => String(own) === String(labels[0]))) {
    const cellsOf = (row: Compound): Cell[] => row.parts.map((part) => cellOf(pen, part, 'centered'));
    addColumns(pen, grid, labels[0] ?? [], cellsOf, indent);
  } else for (const row of grid.parts) drawPart(pen, row, indent);
}

/** A struct's own values side by side, if it holds no array that needs room of its own. */
export function flatFields(part: Part): Part[] | undefined {
  if (!isCompound(part)) return [part];
  if (part.kind === 'array') {
    const [only] = part.parts;
    return part.parts.length === 1 && only.kind === 'stretch' && isByte(only.type) ? [part] : undefined;
  }
  if (!part.parts.some(isCompound)) return part.parts;
  const fields = part.parts.map(flatFields);
  return fields.every((field) => field !== undefined) ? fields.flat() : undefined;
}

/** A cell for one of `flatFields`, where a buffer that holds nothing yet is still one value. */
export function flatCell(pen: Pen, part: Part, style: Cell['style'], label = part.label): Cell {
  if (!isCompound(part)) return cellOf(pen, part, style, label);
  const cell = cellOf(pen, { ...part.parts[0], name: part.name }, style, label);
  settle(pen, part.parts[0], cell);
  return settle(pen, part, cell);
}

const isLink = ({ type }: Part): boolean => type.kind === 'pointer' && !isByte(type.target);

function isTable(pen: Pen, array: Compound): boolean {
  const { draft, isInColumn } = pen;
  const rows = array.parts.filter(isCompound);
  const { showAddresses, showSizes, showPadding } = draft.options;
  if (rows.length === 0 || rows[0].kind !== 'record' || showAddresses || showSizes || showPadding) return false;
  const most = isNarrow(pen) ? MOST_TABLE_COLUMNS.column : MOST_TABLE_COLUMNS.beside;
  const fits = (fields?: Part[]): boolean =>
    fields !== undefined && fields.length <= most && !(isInColumn && fields.filter(isLink).length > 1);
  const names = new Set(rows.map((row) => String(flatFields(row)?.map(({ label }) => label))));
  return rows.map(flatFields).every(fits) && names.size === 1;
}

/** A row's one pointer goes last, so that its arrow passes no other cell. */
function drawTable(pen: Pen, array: Compound, indent: number): void {
  const columnsOf = (row: Compound): Part[] => {
    const fields = flatFields(row) ?? [];
    const links = fields.filter(isLink);
    return links.length === 1 ? [...fields.filter((field) => field !== links[0]), ...links] : fields;
  };
  const [first] = array.parts.filter(isCompound);
  const names = columnsOf(first).map(({ name }) => name.slice(first.name.length + 1));
  addColumns(pen, array, names, (row) => columnsOf(row).map((field) => flatCell(pen, field, 'centered')), indent);
}

/** Marks where pointers land outside the thing. */
export function drawStrays(pen: Pen, indent = 0): void {
  for (const { part, where } of pen.draft.landings.strays.get(pen.thing) ?? []) {
    const text = pen.isInColumn ? where.replace(/^just |^\S+ bytes? /, '') : where;
    const cell = settle(pen, part, noteCell(part.name, text, 'row', part.label));
    cell.isFaulty = isAtFault(pen, part) || undefined;
    pen.drawn.sheet.add([cell], ROW_HEIGHT, indent);
  }
}
