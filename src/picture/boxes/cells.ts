// Turns one part into one cell.
import { sizeOf } from '../../lang/types';
import { isNull } from '../../memory/pointer';
import type { Pointer } from '../../trace/snapshot';
import type { Cell } from '../scene';
import { covers, isCompound } from '../survey/part';
import type { Part, Scalar, Stretch, Text } from '../survey/part';
import { MOST_INLINE_CHARACTERS } from '../survey/linking';
import { isGone } from '../survey/thing';
import { isByte, isNumber, isPlainChar, spelled, targetOf } from '../survey/type-questions';
import { numberText, quoted, stringAt } from '../survey/value-text';
import { counted, shortened } from '../words';
import type { Pen } from './draft';
import { naturalWidth } from './sheet';

type Content = Pick<Cell, 'text' | 'kind' | 'isInline' | 'fold' | 'detail'>;

export function quotedText({ text, isCut }: Text, most = MOST_INLINE_CHARACTERS): string {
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
  const leaving = cell.kind === 'pointer' || cell.kind === 'dangling' ? 1 : 0;
  const arriving = draft.landings.counts.get(part) ?? 0;
  if (arriving + leaving > 0) drawn.sheet.expectArrows(cell, arriving, leaving);
  return cell;
}

export function cellOf(pen: Pen, part: Part, style: Cell['style'], label = part.label): Cell {
  const { text, kind, isInline, fold, detail } = contentOf(pen, part, style);
  const name = part.name === '' ? 'value' : part.name;
  const shown = style === 'row' ? annotated(pen, part, label) : label;
  const about = `${spelled(part.type)}, ${counted(part.size, 'byte')}`;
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
    isChanged: isWritten(pen, part) || undefined,
    isFaulty: isAtFault(pen, part) || undefined,
    memory: part.size > 0 ? { at: part.at, size: part.size } : undefined,
    fold,
    detail: `${name}: ${about}${detail === undefined ? '' : `; ${detail}`}`,
  };
  cell.width = naturalWidth(cell, roomFor(part, style));
  return settle(pen, part, cell);
}

/** A name with the size and address that the user asked to see. */
function annotated({ draft, thing }: Pen, part: Part, label: string): string {
  const { options, snapshot } = draft;
  const hasAddress = options.showAddresses && part === thing.root && thing.variable && part.at.block > 0;
  const size = options.showSizes && part.size > 0 ? ` (${part.size} B)` : '';
  return `${label}${size}${hasAddress ? ` @${snapshot.addressText(part.at)}` : ''}`;
}

function roomFor({ kind, type, size }: Part, style: Cell['style']): number {
  if (kind === 'text' || (kind === 'stretch' && isByte(type) && style === 'row')) return Math.min(size + 1, 8);
  if (type.kind === 'pointer') return isByte(type.target) ? 8 : style === 'centered' ? 1 : 4;
  if (kind !== 'scalar') return 0;
  return type.kind === 'float' || style === 'row' ? 4 : 2;
}

function overlaps(write: { at: Pointer; size: number }, { at, size }: Part): boolean {
  return (
    write.at.block === at.block && write.at.address < at.address + size && at.address < write.at.address + write.size
  );
}

/** A fault in a ghost is about the block as a whole. */
export function isAtFault({ draft, thing }: Pen, part: Part): boolean {
  const { faultyByte } = draft.snapshot;
  if (faultyByte?.block !== part.at.block || isCompound(part) || isGone(thing)) return false;
  return covers(part, faultyByte.address);
}

function isWritten({ draft, thing }: Pen, part: Part): boolean {
  if (thing.id === 'result') return true;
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
  if (content === 'zero') return { text: isNumber(type) ? '0' : 'all 0', kind: 'value' };
  const fold = foldKey === undefined ? undefined : { key: foldKey, isFolded: true };
  return { text: '…', kind: 'note', fold, detail: `${counted(size / sizeOf(type), 'element')} folded` };
}

function scalarContent({ draft, thing }: Pen, part: Scalar, style: Cell['style']): Content {
  const { value, pointer } = part;
  const { snapshot, options } = draft;
  if (value.kind === 'unset') return { text: '?', kind: 'unset', detail: 'never written' };
  if (value.kind === 'unreadable') return { text: 'no room', kind: 'wild', detail: 'it lies outside the block' };
  if (!pointer) return { text: numberText(value, part.type) ?? '', kind: 'value' };
  if (isNull(pointer)) return { text: 'NULL', kind: 'null' };

  const address = snapshot.addressText(pointer);
  if (isGone(thing)) {
    // A ghost keeps its name, or nobody could tell which one it was.
    const name = isByte(targetOf(part.type)) ? stringAt(snapshot, pointer, MOST_INLINE_CHARACTERS) : undefined;
    const text = name ?? (style === 'centered' ? '–' : 'stale');
    return { text, kind: 'value', isInline: name !== undefined || undefined, detail: `it held ${address}` };
  }
  const target = draft.linkOf.get(part)?.to;
  if (target?.isInline && target.root.kind === 'text') {
    const where = target.block?.allocated ? `allocated on line ${target.block.allocated.at.line}` : 'a literal';
    const detail = `points at ${quotedText(target.root, Infinity)} (${counted(target.root.size, 'byte')}, ${where})`;
    return { text: quotedText(target.root), kind: 'value', isInline: true, detail };
  }
  if (target) {
    const text = options.showAddresses && style === 'row' ? address : '';
    return { text, kind: isGone(target) ? 'dangling' : 'pointer', detail: `holds ${address}` };
  }
  const block = pointer.block > 0 ? snapshot.block(pointer.block) : undefined;
  if (block) {
    const name = block.name ?? spelled(targetOf(part.type) ?? part.type);
    const text = block.state === 'live' ? shortened(name, MOST_INLINE_CHARACTERS) : 'closed FILE';
    return { text, kind: 'value', isInline: true, detail: `points at ${name}, ${address}` };
  }
  if (part.isInUnion) return { text: '–', kind: 'value', detail: 'another member of the union is in use' };
  return { text: address, kind: 'wild', detail: 'no object has this address' };
}
