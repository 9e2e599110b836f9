// Draws a struct as lines of cells: in full, with a row for each field, or as a card, with its values side by side.
import { recordOf } from '../../lang/type-questions';
import { sizeOf } from '../../lang/types';
import { counted } from '../../text/english';
import type { Cell } from '../scene';
import { flatFields, isBlankBuffer, isCompound } from '../survey/part';
import type { Compound, Part } from '../survey/part';
import { shortTypeName } from '../survey/struct-types';
import { drawArray } from './arrays/arrays';
import { cellOf, flatCell, noteCell, strayCell } from './cells';
import type { Pen } from './draft';
import { INDENT, linesOf, naturalWidth, ROW_HEIGHT, STACKED_HEIGHT } from './sheet';

export function drawPart(pen: Pen, part: Part, indent = 0): void {
  if (!isCompound(part) || isBlankBuffer(part))
    return pen.drawn.sheet.add([flatCell(pen, part, 'row')], ROW_HEIGHT, indent);
  drawHeading(pen, part, part.name.endsWith(']') ? `[${part.label}]` : part.label, indent);
  drawInside(pen, part, indent + INDENT);
}

function headingCell(pen: Pen, part: Compound, label: string, style: Cell['style']): Cell {
  const heading = Object.assign(cellOf(pen, part, style, label), {
    text: `${headingText(part)}${style === 'row' || part.parts.length === 0 ? '' : '↓'}`,
  });
  return Object.assign(heading, { width: naturalWidth(heading) });
}

function drawHeading(pen: Pen, part: Compound, label: string, indent: number): void {
  const heading = headingCell(pen, part, label, 'row');
  const markers = pen.draft.indexing.markers.get(part);
  if (markers) pen.drawn.sheet.marked.push({ cell: heading, markers, side: 'left' });
  pen.drawn.sheet.add([heading], ROW_HEIGHT - 2, indent);
}

/** Its type, as far as that is short and says more than its name. */
function headingText({ type, label }: Compound): string {
  const name = recordOf(type)?.isUnion ? 'union' : shortTypeName(type);
  if (name.length > 10 || name.includes('{')) return /(\[\d+\])*$/.exec(name)?.[0] ?? '';
  return name === label ? '' : name;
}

export function drawInside(pen: Pen, part: Compound, indent = 0): void {
  if (part.type.kind !== 'array') return drawFields(pen, part, indent);
  if (!drawArray(pen, part, indent)) for (const inner of part.parts) drawPart(pen, inner, indent);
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

/** The values come first, and then each array under its name. */
export function drawCard(pen: Pen, whole: Compound, prefix = whole.name): void {
  const labelOf = ({ name }: Part): string => name.slice(prefix.length).replace(/^\./, '');
  const [cells, arrays]: [Cell[], Compound[]] = [[], []];
  const collect = (part: Part): void => {
    const flat = flatFields(part);
    if (flat) cells.push(...flat.map((field) => flatCell(pen, field, 'stacked', labelOf(field))));
    else if (part.kind === 'record') part.parts.forEach(collect);
    else if (isCompound(part)) arrays.push(part);
  };
  whole.parts.forEach(collect);
  // The name of the first array goes on the line of the values, just above it.
  const named = cells.length > 0 ? arrays.slice(0, 1).filter(({ name }) => name !== '') : [];
  const lines = linesOf(
    [...cells, ...named.map((array) => headingCell(pen, array, labelOf(array), 'stacked'))],
    pen.draft.room,
  );
  for (const line of lines) pen.drawn.sheet.add(line, STACKED_HEIGHT, 0, arrays.length === 0);
  for (const array of arrays) {
    if (array.name !== '' && !named.includes(array)) drawHeading(pen, array, labelOf(array), 0);
    if (drawArray(pen, array, INDENT)) continue;
    for (const element of array.parts) drawElement(pen, element);
  }
}

/** One of an array of structs that hold arrays. */
export function drawElement(pen: Pen, element: Part): void {
  if (element.kind !== 'record') return drawPart(pen, element);
  drawHeading(pen, element, `[${element.label}]`, 0);
  drawCard(pen, element);
}

/** For the pointers outside the object that have no cell yet. */
export function strayCells(pen: Pen, style: Cell['style']): Cell[] {
  const strays = pen.draft.targets.strays.get(pen.object)?.filter(({ part }) => !pen.draft.homes.has(part)) ?? [];
  return strays.map(({ part, where }) => strayCell(pen, part, where, style));
}
