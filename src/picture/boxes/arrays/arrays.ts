// Chooses how to draw an array: numbers as a strip, chains as a column of buckets, rows and structs as a grid.
import { innermostElement, isByte, isNumber, recordOf, targetOf } from '../../../lang/type-questions';
import { NAMES } from '../../../trace/field-names';
import { holdersOf } from '../../survey/memory-object';
import { type Compound, flatFields, isCompound, isGrid, type Part } from '../../survey/part';
import { selfLinksOf } from '../../survey/struct-types';
import type { Pen } from '../draft';
import { drawColumn, drawGrid } from './grids';
import { drawEdges, drawStrip, isOwnedBySameType, isOwnedByVertex } from './strips';

const MOST_TABLE_COLUMNS = 10;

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

/** By its type while it is empty, and else by whether anything hangs from it. */
function isColumn(pen: Pen, array: Compound): boolean {
  const { draft, object } = pen;
  const target = targetOf(innermostElement(array.type));
  if (!target || isOwnedBySameType(pen, array) || draft.forest.branches.get(object)?.role) return false;
  const links = array.parts.flatMap((part) => draft.linkOf.get(part) ?? []).filter(({ to }) => !to.isInline);
  if (links.length > 0) return links.some(({ part }) => !draft.pointerStyles.get(part)?.way);
  const chain = recordOf(target);
  const isChainHead = chain !== undefined && selfLinksOf(chain).single.length === 1;
  const isQueue = holdersOf(object, array).some(({ name }) => NAMES.waitingLine.test(name));
  return (isChainHead && !isQueue) || (isNumber(target) && !isByte(target));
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
