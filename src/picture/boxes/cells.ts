// Turns one part into one cell.
import { innermostElement, isByte, isNumber, isPlainChar, targetOf } from '../../lang/type-questions';
import { sizeOf } from '../../lang/types';
import { isNull } from '../../memory/pointer';
import { counted, shortened } from '../../text/english';
import type { Pointer } from '../../trace/snapshot';
import { type Cell, DOT_ROOM, hasDot } from '../scene';
import { MOST_INLINE_CHARACTERS } from '../survey/linking';
import { isGone } from '../survey/memory-object';
import { covers, isCompound } from '../survey/part';
import type { Part, Scalar, Stretch, Text } from '../survey/part';
import { numberText, quoted, stringAt } from '../survey/reading/value-text';
import { spelled } from '../survey/struct-types';
import type { Pen } from './draft';
import { targetWords } from './pointers/target-words';
import { tailText } from './pointers/targets';
import { naturalWidth } from './sheet';

type Content = Pick<Cell, 'text' | 'kind' | 'isInline' | 'fold' | 'detail'>;

function quotedText({ text, isCut }: Text, most = MOST_INLINE_CHARACTERS): string {
  return quoted(shortened(isCut ? `${text}…` : text, most));
}

/** A cell that is no memory. */
export function noteCell(name: string, text: string, style: Cell['style'], label?: string): Cell {
  const cell: Cell = { name, label, text, style, kind: 'note', x: 0, y: 0, width: 0, height: 0 };
  cell.width = naturalWidth(cell);
  return cell;
}

/** Makes the cell the part's home, where its arrows start and end. */
export function settle({ draft, drawn }: Pen, part: Part, cell: Cell): Cell {
  draft.homes.set(part, { drawn, cell });
  const leaving = Number(hasDot(cell));
  const arriving = draft.targets.counts.get(part) ?? 0;
  if (arriving + leaving > 0) drawn.sheet.expectArrows(cell, arriving, leaving);
  return cell;
}

export function cellOf(pen: Pen, part: Part, style: Cell['style'], label = part.label): Cell {
  const { text, kind, isInline, fold, detail } = contentOf(pen, part, style);
  const name = part.name === '' ? 'value' : part.name;
  const shown = style === 'row' || style === 'stacked' ? annotated(pen, part, label) : label;
  const about = `${spelled(part.type)}, ${counted(part.size, 'byte')}`;
  const isChanged = isWritten(pen, part);
  const cell: Cell = {
    name,
    label: shown === name ? undefined : shown,
    text,
    isInline,
    style,
    kind,
    x: 0,
    y: 0,
    width: 0,
    height: 0,
    isChanged: isChanged || undefined,
    isFaulty: isAtFault(pen, part) || undefined,
    markers: pen.draft.indexing.markers.get(part)?.map(({ name: index }) => index),
    isDimmed: (pen.draft.indexing.dimmed.has(part) && !isChanged) || undefined,
    memory: part.size > 0 ? { at: part.at, size: part.size } : undefined,
    fold,
    detail: `${name}: ${about}${detail === undefined ? '' : `; ${detail}`}`,
  };
  cell.width = naturalWidth(cell, roomFor(part, style));
  // In a call, the arrow may leave upward, past the name.
  if (pen.drawn.isInStack && style === 'stacked' && hasDot(cell)) cell.width += DOT_ROOM;
  return settle(pen, part, cell);
}

/** A cell for one of `flatFields`, where a buffer that holds nothing yet is still one value. */
export function flatCell(pen: Pen, part: Part, style: Cell['style'], label = part.label): Cell {
  if (!isCompound(part)) return cellOf(pen, part, style, label);
  const isZero = part.parts.every((one) => one.kind === 'stretch' && one.content === 'zero');
  const cell = cellOf(
    pen,
    { ...part, kind: 'stretch', content: isZero ? 'zero' : 'unset', type: innermostElement(part.type) },
    style,
    label,
  );
  if (isZero) cell.text = '""';
  for (const inner of part.parts) settle(pen, inner, cell);
  return settle(pen, part, cell);
}

/** Marks where a pointer lands outside its block. */
export function strayCell(pen: Pen, part: Part, where: string, style: Cell['style']): Cell {
  const cell = settle(pen, part, noteCell(part.name, where, style, pen.drawn.isInStack ? part.name : part.label));
  cell.isFaulty = isAtFault(pen, part) || undefined;
  return cell;
}

/** A name with the size and address that the user asked to see. */
function annotated({ draft, object }: Pen, part: Part, label: string): string {
  const { options, snapshot } = draft;
  const hasAddress = options.showAddresses && part === object.root && object.variable && part.at.block > 0;
  const size = options.showSizes && part.size > 0 ? ` (${part.size} B)` : '';
  return `${label}${size}${hasAddress ? ` @${snapshot.addressText(part.at)}` : ''}`;
}

function roomFor({ kind, type, size }: Part, style: Cell['style']): number {
  if (style === 'inline') return 0;
  if (style === 'row' && (kind === 'text' || (kind === 'stretch' && isByte(type)))) return Math.min(size + 1, 8);
  if (type.kind === 'pointer') return style === 'row' ? (isByte(type.target) ? 8 : 4) : 1;
  if (kind !== 'scalar') return 0;
  return style === 'row' ? 4 : 2;
}

type Bytes = { at: Pointer; size: number };

export function overlaps(write: Bytes, { at, size }: Bytes): boolean {
  return (
    write.at.block === at.block && write.at.address < at.address + size && at.address < write.at.address + write.size
  );
}

/** A fault in a ghost is about the block as a whole. */
export function isAtFault({ draft, object }: Pen, part: Part): boolean {
  const { faultyByte } = draft.snapshot;
  if (faultyByte?.block !== part.at.block || isCompound(part) || isGone(object)) return false;
  return covers(part, faultyByte.address);
}

export function isWritten({ draft, object }: Pen, part: Part): boolean {
  if (object.id === 'result') return true;
  if (part.kind === 'record' || part.kind === 'array') return false;
  const inline = draft.linkOf.get(part)?.to;
  return draft.writes.some((write) => overlaps(write, part) || (inline?.isInline && overlaps(write, inline.root)));
}

function contentOf(pen: Pen, part: Part, style: Cell['style']): Content {
  switch (part.kind) {
    case 'scalar':
      return scalarContent(pen, part, style);
    case 'text':
      return { text: quotedText(part), kind: 'value', detail: quotedText(part, Infinity) };
    case 'stretch':
      return stretchContent(part);
    default:
      return { text: '', kind: 'note' };
  }
}

function stretchContent({ content, type, size, foldKey }: Stretch): Content {
  if (content === 'unset') return { text: '?', kind: 'unset', detail: 'never written' };
  if (content === 'zero' && type.kind === 'pointer') return { text: 'NULL', kind: 'null' };
  if (content === 'zero' && isPlainChar(type)) return { text: "'\\0'", kind: 'value' };
  if (content === 'zero')
    return {
      text: isNumber(type) ? '0' : type.kind === 'array' && isPlainChar(type.element) ? '""' : 'all 0',
      kind: 'value',
    };
  const fold = foldKey === undefined ? undefined : { key: foldKey, isFolded: true };
  return { text: '…', kind: 'note', fold, detail: `${counted(size / sizeOf(type), 'element')} folded` };
}

function scalarContent({ draft, object }: Pen, part: Scalar, style: Cell['style']): Content {
  const { value, pointer } = part;
  const { snapshot, options } = draft;
  if (value.kind === 'unset') return { text: '?', kind: 'unset', detail: 'never written' };
  if (value.kind === 'unreadable') return { text: 'no room', kind: 'wild', detail: 'it lies outside the block' };
  if (!pointer) return { text: numberText(value, part.type) ?? '', kind: 'value' };
  if (isNull(pointer)) return { text: 'NULL', kind: 'null' };

  const address = snapshot.addressText(pointer);
  if (isGone(object)) {
    // A ghost keeps its name, or nobody could tell which one it was.
    const name = isByte(targetOf(part.type)) ? stringAt(snapshot, pointer, MOST_INLINE_CHARACTERS) : undefined;
    const text = name ?? (style === 'centered' ? '–' : 'stale');
    return { text, kind: 'value', isInline: name !== undefined || undefined, detail: `it held ${address}` };
  }
  const link = draft.linkOf.get(part);
  const target = link?.to;
  if (target?.isInline && target.root.kind === 'text') {
    const where = target.block?.allocated ? `allocated on line ${target.block.allocated.at.line}` : 'a literal';
    const detail = `points at ${quotedText(target.root, Infinity)} (${counted(target.root.size, 'byte')}, ${where})`;
    return { text: quotedText(target.root), kind: 'value', isInline: true, detail };
  }
  const tail = link && tailText(link, draft.targets.parts.get(link));
  if (tail)
    return { text: quotedText(tail), kind: 'value', isInline: true, detail: 'points at the end of its own block' };
  if (link && target) {
    const way = draft.pointerStyles.get(part)?.way;
    const isNamed = way === 'tag' || way === 'named';
    const held = options.showAddresses && style !== 'centered' ? address : '';
    const text = isNamed
      ? `→${style === 'stacked' || style === 'inline' ? ' ' : ''}${held || targetWords(draft, link)}`
      : held;
    return { text, kind: isGone(target) ? 'dangling' : 'pointer', detail: `holds ${address}` };
  }
  const block = pointer.block > 0 ? snapshot.block(pointer.block) : undefined;
  if (block) {
    const name = block.name ?? spelled(targetOf(part.type) ?? part.type);
    const text = block.state === 'live' ? shortened(name, MOST_INLINE_CHARACTERS) : 'closed FILE';
    return { text, kind: 'value', isInline: true, detail: `points at ${name}, ${address}` };
  }
  if (part.isInUnion) return { text: 'unused', kind: 'value', detail: 'another member of the union is in use' };
  return { text: address, kind: 'wild', detail: 'no object has this address' };
}
