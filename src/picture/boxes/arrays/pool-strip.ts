// A pool as a strip: what was carved from it, in the order of its bytes, with the gaps between.
import { recordOf } from '../../../lang/type-questions';
import { sizeOf } from '../../../lang/types';
import { plus } from '../../../memory/pointer';
import { counted, withCommas } from '../../../text/english';
import type { Cell } from '../../scene';
import { isOnHeap } from '../../survey/memory-object';
import type { MemoryObject } from '../../survey/memory-object';
import { covers, isCompound } from '../../survey/part';
import type { Compound, Part, Stretch } from '../../survey/part';
import { isLinked, selfLinksOf, shortTypeName } from '../../survey/struct-types';
import { blankDrawn, finish } from '../box-facts';
import { isAtFault, noteCell } from '../cells';
import type { Drawn, Pen } from '../draft';
import type { Stray } from '../pointers/targets';
import { STACKED_HEIGHT, textWidth, TITLE_HEIGHT } from '../sheet';

/** Room for the arrows between objects. */
const GAP = { edge: 14, across: 20, down: 32, end: 18 };

export interface Pooled {
  part: Part;
  drawn: Drawn;
}

/** An array of nodes is a pool of them, unless its elements are the heads of chains that lie elsewhere. */
export function isStrip(object: MemoryObject): boolean {
  const { root, links } = object;
  if (root.kind === 'pool') return true;
  if (root.kind !== 'array' || root.type.kind !== 'array' || !isLinked(root.type.element)) return false;
  const element = recordOf(root.type.element);
  const leadsOut = links.some(({ to }) => to !== object && recordOf(to.root.type) === element);
  const isList = element !== undefined && selfLinksOf(element).single.length === 1;
  return !leadsOut && (!isOnHeap(object) || !isList || links.some(({ to }) => to === object));
}

export function drawPoolStrip(
  pen: Pen,
  pool: Compound,
  pooled: Pooled[],
  drawPiece: (pen: Pen, part: Part) => void,
): void {
  const { draft, drawn, object } = pen;
  const { box } = drawn;
  const offsetOf = (part: Part): number => part.at.address - pool.at.address;
  const items: { offset: number; shape: Cell | Drawn }[] = [];
  const addNote = (part: Part, home: Part, text: string, label: string): void => {
    const cell = noteCell(label, text, 'stacked');
    cell.fold = part.kind === 'stretch' && part.foldKey ? { key: part.foldKey, isFolded: true } : undefined;
    if (!draft.homes.has(home)) draft.homes.set(home, { drawn, cell });
    items.push({ offset: offsetOf(part), shape: cell });
  };

  for (const part of pool.parts) {
    if (part.kind === 'stretch') {
      for (const gap of around(part, pooled)) {
        addNote(gap, part, gapText(gap), pool.kind === 'pool' ? `+${offsetOf(gap)}` : `[${part.label}]`);
      }
      continue;
    }
    if (pooled.some((block) => block.drawn.box.state !== 'freed' && covers(block.part, part.at.address))) continue;
    const type = shortTypeName(part.type);
    const title = pool.kind === 'pool' ? `+${offsetOf(part)} ${type}` : `[${part.label}]`;
    const piece = blankDrawn(`${box.id}+${offsetOf(part)}`, title, box.region);
    const details = [
      `${type}, ${counted(part.size, 'byte')} at offset ${withCommas(offsetOf(part))} of ${box.typeName}`,
    ];
    Object.assign(piece.box, { state: box.state, fate: box.fate, block: box.block, place: box.place, details });
    drawPiece({ ...pen, drawn: piece }, pool.kind === 'pool' ? part : withOwnNames(part));
    items.push({ offset: offsetOf(part), shape: piece });
  }
  for (const { part, drawn: inner } of pooled) {
    inner.box.title = `+${offsetOf(part)} ${inner.box.title}`;
    widenToTitle(inner);
    items.push({ offset: offsetOf(part), shape: inner });
  }

  arrange(
    drawn,
    draft.room - GAP.end,
    items.sort((a, b) => a.offset - b.offset).map(({ shape }) => shape),
  );
  for (const stray of draft.targets.strays.get(object) ?? []) addStray(pen, stray);
}

/** A mark beyond the strip's end: inside its outline it would read as part of the pool. */
function addStray(pen: Pen, { part, where }: Stray): void {
  const { draft, drawn } = pen;
  const { box } = drawn;
  const mark = blankDrawn(`${box.id}${part.label}`, `outside ${box.typeName}`, box.region);
  const cell = noteCell(part.label, where, 'stacked');
  cell.isFaulty = isAtFault(pen, part) || undefined;
  Object.assign(mark.box, {
    titleHeight: 0,
    x: Math.max(0, box.width - cell.width),
    y: box.height + drawn.margin.bottom + GAP.across,
    details: [`${where} of ${box.typeName}`],
  });
  mark.sheet.add([cell], STACKED_HEIGHT);
  finish(mark, cell.width);
  draft.homes.set(part, { drawn: mark, cell });
  drawn.inner.push(mark);
  drawn.margin.bottom += GAP.across + STACKED_HEIGHT;
}

/** An element's cells are named from its own box. */
function withOwnNames(element: Part): Part {
  const rename = (part: Part): void => {
    part.name = part.name.slice(prefix).replace(/^\./, '');
    if (isCompound(part)) part.parts.forEach(rename);
  };
  const prefix = element.name.length;
  rename(element);
  return element;
}

function widenToTitle({ box }: Drawn): void {
  const extra = Math.max(0, textWidth(box.title) - box.width);
  for (const cell of box.cells) if (cell.x + cell.width >= box.width - 1) cell.width += extra;
  box.width += extra;
}

/** What is left of a gap once the blocks that were handed out from it are taken away. */
function around(gap: Stretch, pooled: Pooled[]): Stretch[] {
  const end = gap.at.address + gap.size;
  const left: Stretch[] = [];
  let reached = gap.at.address;
  const leaveUpTo = (address: number): void => {
    if (address > reached) left.push({ ...gap, at: plus(gap.at, reached - gap.at.address), size: address - reached });
  };
  for (const { at, size } of pooled.map(({ part }) => part).sort((a, b) => a.at.address - b.at.address)) {
    leaveUpTo(Math.min(at.address, end));
    reached = Math.max(reached, at.address + size);
  }
  leaveUpTo(end);
  return left;
}

function gapText({ size, content, type }: Stretch): string {
  const amount = sizeOf(type) > 1 ? counted(size / sizeOf(type), 'slot') : counted(size, 'byte');
  if (size < 64 || content === 'unshown') return amount;
  return `${amount}, ${content === 'zero' ? 'all 0' : 'unset'}`;
}

function arrange(strip: Drawn, room: number, shapes: (Cell | Drawn)[]): void {
  const { box } = strip;
  let [x, y, bottom, right] = [GAP.edge, TITLE_HEIGHT + GAP.end, TITLE_HEIGHT, textWidth(box.title)];
  for (const shape of shapes) {
    const isBox = 'box' in shape;
    const area = isBox ? shape.box : Object.assign(shape, { height: STACKED_HEIGHT });
    if (x > GAP.edge && x + area.width > room) [x, y] = [GAP.edge, bottom + GAP.down];
    Object.assign(area, { x, y });
    if (isBox) {
      shape.box.inside = box.id;
      strip.inner.push(shape);
    } else box.cells.push(shape);
    bottom = Math.max(bottom, y + area.height);
    right = Math.max(right, x + area.width + GAP.end);
    x += area.width + GAP.across;
  }
  strip.isPool = true;
  Object.assign(box, { width: right, height: bottom + GAP.end });
}
