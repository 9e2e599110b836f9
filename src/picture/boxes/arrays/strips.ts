// An array as cells side by side, in as many lines as they need.
import { innermostElement, recordOf, targetOf } from '../../../lang/type-questions';
import { sizeOf } from '../../../lang/types';
import { nodeRecord } from '../../links/role';
import { isRow } from '../../survey/memory-object';
import { type Compound, flatFields, isCompound, leavesOf, type Part } from '../../survey/part';
import { numberText } from '../../survey/reading/value-text';
import { flatCell, strayCell } from '../cells';
import type { Pen } from '../draft';
import { linesOf, naturalWidth, NODE, SLOT, textWidth } from '../sheet';
import { lettersFor, mark, roomIn, withEdges } from './marking';
import { MARK_HEIGHT } from './marks';

const LEAST_SLOT_WIDTH = 27;
const MOST_EVEN_WIDTH = 56;

export function drawStrip(pen: Pen, array: Compound, indent: number): void {
  const { draft, drawn, object } = pen;
  const { parts } = array;
  const room = roomIn(pen, indent);
  // Rows of one matrix, and a node's own array of children, lie close together and go without indexes.
  const isBrief = array === object.root && (isRow(object) || isOwnedBySameType(pen, array));
  const cells = parts.map((part) => {
    if (isBrief && !isOwnedByVertex(pen))
      draft.pointerStyles.set(part, { ...draft.pointerStyles.get(part), leaves: 'down' });
    const cell = flatCell(pen, part, isBrief && part.kind !== 'stretch' ? 'centered' : isBrief ? 'inline' : 'slot');
    if (cell.kind === 'null') Object.assign(cell, { text: '∅', width: naturalWidth({ ...cell, text: '∅' }) });
    if (isBrief && cell.markers) cell.isCurrent = true;
    return mark(pen, cell, draft.indexing.markers.get(part), isBrief ? 'right' : 'below');
  });
  const singles = cells.filter((_, index) => parts[index].kind !== 'stretch');
  // A pointer that has left the block lands in a slot beyond the end of the strip.
  for (const { part, where } of array === object.root && !isBrief ? (draft.targets.strays.get(object) ?? []) : []) {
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
  const widest = isRow(object) ? widestAmongRows(pen) : Math.max(0, ...singles.map(({ width }) => width));
  const least = isBrief ? 0 : LEAST_SLOT_WIDTH;
  const widthWith = (even: number): number => cells.reduce((sum, { width }) => sum + Math.max(width, even), 0);
  // One long value widens only its own cell, where that saves a line.
  const isLineSaved = Math.ceil(widthWith(Math.max(widest, least)) / room) > Math.ceil(widthWith(least) / room);
  for (const cell of cells)
    cell.width = Math.max(cell.width, least, (isLineSaved || widest > MOST_EVEN_WIDTH) && !isRow(object) ? 0 : widest);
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

function widestAmongRows({ object }: Pen): number {
  const rows = object.arrivals.find(({ part }) => part.name.endsWith(']'))?.from.links ?? [];
  const lengths = rows
    .flatMap(({ to }) => leavesOf(to.root))
    .map((leaf) => (leaf.kind === 'scalar' ? (numberText(leaf.value, leaf.type)?.length ?? 0) : 0));
  return textWidth('0'.repeat(lengths.reduce((a, b) => Math.max(a, b), 0))) - 2;
}

export function isOwnedBySameType({ object }: Pen, array: Part): boolean {
  const record = recordOf(targetOf(innermostElement(array.type)));
  return record !== undefined && object.arrivals.some(({ from }) => nodeRecord(from) === record);
}

export function isOwnedByVertex({ draft, object }: Pen): boolean {
  return draft.forest.branches.get(object)?.parent?.role?.shape.pattern === 'network';
}

/** A vertex's edges lie in one line, beside it. */
export function drawEdges(pen: Pen, array: Compound): void {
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
