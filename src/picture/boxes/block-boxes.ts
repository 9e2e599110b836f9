// Boxes for what stands beside the stack: blocks, stand-ins for folded ones, and variables too big for a frame.
import { isRow } from '../shapes/shapes';
import { isCompound, leavesOf } from '../survey/part';
import type { Part, Text } from '../survey/part';
import type { Thing } from '../survey/thing';
import { numberText, quoted } from '../survey/value-text';
import { counted, grouped } from '../words';
import { blankDrawn, drawnFor, finish, widthNeeded } from './box-facts';
import { cellOf, noteCell, settle } from './cells';
import type { Draft, Drawn, Pen } from './draft';
import { drawChildArray, drawNode } from './node-styles';
import { drawInside, drawStrays, drawStrip } from './part-lines';
import { drawPoolStrip, isStrip } from './pool-strip';
import { naturalWidth, ROW_HEIGHT, STACKED_HEIGHT, textWidth } from './sheet';

/** Wide enough that the title of its ghost will fit between its neighbours. */
const LEAST_STRUCT_WIDTH = 96;
const MOST_TEXT_LINE = 48;

export function drawBlock(draft: Draft, thing: Thing, contained: Thing[]): Drawn {
  if (thing.folded) return drawStandIn(draft, thing, thing.folded);
  const drawn = drawnFor(draft, thing);
  const pen = { draft, drawn, thing, isInColumn: false };
  const { root } = thing;
  draft.homes.set(root, { drawn });
  if (isCompound(root) && isStrip(thing)) {
    const pooled = contained.map((inner) => ({ part: inner.root, drawn: drawBlock(draft, inner, []) }));
    drawPoolStrip(pen, root, pooled, drawPiece);
    return drawn;
  }
  const hasTitle = drawStyled(pen) ?? drawPlain(pen, root);
  if (!hasTitle) drawn.box.titleHeight = 0;
  drawStrays(pen);
  const isFolded = draft.options.folded?.includes(thing.id) ?? false;
  const canFold = thing.links.some(({ to }) => to.order > thing.order && !to.isInline && !to.folded && !to.variable);
  if (canFold && !isFolded) drawn.box.fold = { key: thing.id, isFolded: false };
  finish(drawn, Math.max(widthNeeded(drawn), hasTitle && root.kind === 'record' ? LEAST_STRUCT_WIDTH : 0), true);
  return drawn;
}

/** Draws one object of a pool into a box of its own. */
function drawPiece(pen: Pen, part: Part): void {
  drawPlain(pen, part);
  finish(pen.drawn, widthNeeded(pen.drawn), true);
}

/** Addresses, sizes and padding are about memory as it lies, so with them every field stays in its place. */
function drawStyled(pen: Pen): boolean | undefined {
  const { draft, thing } = pen;
  const { root } = thing;
  const { showAddresses, showSizes, showPadding } = draft.options;
  const isCut = leavesOf(root).some((leaf) => leaf.kind === 'scalar' && leaf.value.kind === 'unreadable');
  if (showAddresses || showSizes || showPadding || isCut || draft.landings.strays.has(thing)) return undefined;
  if (root.kind === 'record') return drawNode(pen, root);
  if (root.kind === 'array' && root.parts.length > 0 && isRow(thing)) {
    drawStrip(pen, root.parts, 0, widestAmongRows(thing));
    return false;
  }
  return drawChildArray(pen, root) ? false : undefined;
}

function widestAmongRows({ arrivals }: Thing): number {
  const rows = arrivals.find(({ part }) => part.name.endsWith(']'))?.from.links ?? [];
  const texts = rows
    .flatMap(({ to }) => leavesOf(to.root))
    .map((leaf) => {
      return leaf.kind === 'scalar' ? (numberText(leaf.value, leaf.type)?.length ?? 0) : 0;
    });
  return textWidth('0'.repeat(texts.reduce((a, b) => Math.max(a, b), 0))) - 2;
}

function drawPlain(pen: Pen, part: Part): true {
  const { drawn, draft } = pen;
  if (isCompound(part)) drawInside(pen, part);
  else if (part.kind === 'text') drawText(pen, part);
  else drawn.sheet.add([cellOf(pen, part, 'row', '')], ROW_HEIGHT);
  if (part.kind === 'scalar' && draft.linkOf.has(part))
    draft.homes.set(part, { ...draft.homes.get(part), drawn, isWhole: true });
  else draft.homes.set(part, { drawn });
  return true;
}

function drawText(pen: Pen, part: Text): void {
  const characters = [...quoted(part.isCut ? `${part.text}…` : part.text)];
  const whole = cellOf(pen, part, 'centered');
  const length = Math.ceil(characters.length / Math.ceil(characters.length / MOST_TEXT_LINE));
  for (let start = 0; start < characters.length; start += length) {
    const cell = { ...whole, name: 'text', text: characters.slice(start, start + length).join('') };
    cell.width = naturalWidth(cell);
    pen.drawn.sheet.add([cell], ROW_HEIGHT + 2);
  }
}

function drawStandIn(draft: Draft, thing: Thing, { key, count }: NonNullable<Thing['folded']>): Drawn {
  const drawn = blankDrawn(thing.id, count === undefined ? 'more blocks' : counted(count, 'more block'), 'heap');
  const pen = { draft, drawn, thing, isInColumn: false };
  const state = thing.lostIn ? 'leaked' : 'live';
  const details = [`${drawn.box.title}, folded. Click to open.`];
  Object.assign(drawn.box, { titleHeight: 0, state, fold: { key, isFolded: true }, details });
  const cells = [noteCell('folded', count === undefined ? 'more…' : `${grouped(count)} more`, 'centered')];
  for (const { part } of thing.links) {
    cells.push(settle(pen, part, { ...noteCell('last', '', 'centered'), kind: 'pointer' }));
  }
  drawn.sheet.add(cells, STACKED_HEIGHT);
  draft.homes.set(thing.root, { drawn });
  finish(drawn, widthNeeded(drawn), true);
  return drawn;
}
