// Reads an object as parts, with bounded work however long its arrays are.
import { isScalar, pointerTo, SIGNED_CHAR, sizeOf, VOID } from '../../lang/types';
import type { ArrayType, BitRange } from '../../lang/types';
import { plus } from '../../memory/pointer';
import type { Pointer, Snapshot, Type } from '../../trace/snapshot';
import { covers } from './part';
import type { Compound, Extent, Part, Scalar, Stretch, Text } from './part';
import { fieldsOf, flexibleField, innermostElement, isByte, isPlainChar, recordOf } from './type-questions';
import { stringIn } from './value-text';

const MOST_SCANNED_BYTES = 8192;
const MOST_TEXT = 200;
const MOST_SPELLED_OUT = 32;
const MOST_SHOWN_FILLING = 8;
/** Elements that one array shows, and leaves that one object shows, before the rest folds. */
const MOST_ELEMENTS = {
  number: 64,
  pointer: 128,
  crowdedPointer: 8,
  compound: 20,
  wholeGrid: 16,
  grid: 10,
  unfolded: 512,
};
const MOST_LEAVES = 2000;
const ANY_POINTER = pointerTo(VOID);

export function contentOf(bytes: (number | undefined)[], start = 0, end = bytes.length): Stretch['content'] {
  const first = bytes[start];
  if (first) return 'unshown';
  for (let index = start + 1; index < end; index++) if (bytes[index] !== first) return 'unshown';
  return first === undefined ? 'unset' : 'zero';
}

/** What must not be merged or folded away. */
export interface Attention {
  /** Addresses that pointers lead to. */
  pointedAt: number[];
  /** Addresses that the last step wrote. */
  written: number[];
  unfolded: ReadonlySet<string>;
  /** The fault is here, so a short string shows each of its bytes. */
  isFaulty: boolean;
  /** The heap is folded, so few of an array's pointers could be followed. */
  isCrowded: boolean;
}

export class PartReader {
  private leaves = 0;
  /** The 2D array being read: a column that matters in one of its rows is shown in all. */
  private grid?: Extent;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly attention: Attention,
  ) {}

  /** `extent.size` may exceed the type's own: a flexible field takes what is over. */
  read(extent: Extent, isInUnion = false): Part {
    const { type } = extent;
    if (isScalar(type)) return this.scalar(extent, isInUnion);
    if (type.kind === 'array') return this.text(extent, type) ?? this.array(extent, type, isInUnion);
    return this.record(extent, isInUnion);
  }

  private scalar({ name, label, at, size, type }: Extent, isInUnion: boolean, bits?: BitRange): Scalar {
    this.leaves += 1;
    const value = this.snapshot.read(at, type, bits);
    let pointer = value.kind === 'pointer' ? value.value : undefined;
    if (value.kind === 'integer' && value.value > 0xffffffffn && !bits) pointer = this.pointerKeptAsInteger(at);
    return { kind: 'scalar', name, label, at, size, type, value, pointer, isInUnion };
  }

  private pointerKeptAsInteger(at: Pointer): Pointer | undefined {
    const value = this.snapshot.read(at, ANY_POINTER);
    if (value.kind !== 'pointer') return undefined;
    const block = this.snapshot.block(value.value.block);
    const offset = block ? value.value.address - block.address : -1;
    return block && offset >= 0 && offset <= block.size ? value.value : undefined;
  }

  private record({ name, label, at, size, type }: Extent, isInUnion: boolean): Compound {
    const inUnion = isInUnion || recordOf(type)?.isUnion === true;
    const flexible = flexibleField(type);
    const parts: Part[] = [];
    for (const field of fieldsOf(type)) {
      const { bits } = field;
      const ownSize = bits ? Math.ceil((bits.shift + bits.width) / 8) : sizeOf(field.type);
      const extent = {
        name: name === '' || field.name === '' ? name + field.name : `${name}.${field.name}`,
        label: field.name,
        at: plus(at, field.offset),
        size: field === flexible ? Math.max(0, size - field.offset) : ownSize,
        type: field.type,
      };
      const part = bits ? this.scalar(extent, inUnion, bits) : this.read(extent, inUnion);
      if (field.name === '' && part.kind === 'record') parts.push(...part.parts);
      else parts.push(part);
    }
    const inUse = recordOf(type)?.isUnion ? parts.filter((part) => !isSenseless(part)) : [];
    return { kind: 'record', name, label, at, size, type, parts: inUse.length > 0 ? inUse : parts };
  }

  /** A pointer into the middle needs a cell to end at, and bytes after the string would go unseen. */
  private text(extent: Extent, type: ArrayType): Text | undefined {
    const { at, size } = extent;
    if (!isByte(type.element) || size === 0 || (this.attention.isFaulty && size <= MOST_SPELLED_OUT)) return undefined;
    if (this.attention.pointedAt.some((address) => address > at.address && address < at.address + size))
      return undefined;
    const bytes = this.snapshot.bytes(at, Math.min(size, MOST_TEXT));
    const text = stringIn(bytes, size > MOST_TEXT);
    if (text === undefined || (text.length < 2 && !isPlainChar(type.element))) return undefined;
    const end = bytes.indexOf(0);
    const isFlags = text === '' && bytes.some((byte) => byte !== undefined && byte > 0 && byte < 9);
    const isWrittenPastEnd = this.attention.written.some((address) => {
      const offset = address - at.address;
      return end >= 0 && offset > end && offset < size;
    });
    // A small buffer that was just partly filled shows its terminator and what is left, before it becomes a string.
    const isJustFilled = extent.name === '' && size <= MOST_SHOWN_FILLING && this.attention.written.length > 0;
    if (isFlags || isWrittenPastEnd || (isJustFilled && bytes.includes(undefined))) return undefined;
    this.leaves += 1;
    return { ...extent, kind: 'text', text, isCut: end < 0 };
  }

  private array(extent: Extent, type: ArrayType, isInUnion: boolean): Compound {
    const { name, at, size } = extent;
    const element = this.elementOf(extent, type);
    const stride = sizeOf(element);
    const count = stride === 0 ? 0 : Math.floor(size / stride);
    const isGridRow = name.endsWith(']') && isScalar(element) && !isByte(element);
    const grid = isGridRow ? this.grid : undefined;
    const foldKey = `${grid ? 'columns' : 'elements'}:${at.block}:${(grid ?? extent).name}`;
    const isGrid = element.kind === 'array' && isScalar(element.element) && !isByte(element.element);
    if (isGrid) this.grid = extent;
    const most = this.mostElements(element, count, isGridRow || isGrid, this.attention.unfolded.has(foldKey));
    const leastMerged = isGridRow ? Infinity : leastMergedRun(element, count);
    const wanted = this.wantedIndexes(at, stride, count, grid);
    const scanned = leastMerged === Infinity ? 0 : Math.min(count, Math.floor(MOST_SCANNED_BYTES / stride));
    const bytes = scanned > 0 ? this.snapshot.bytes(at, scanned * stride) : [];
    const contentAt = (index: number): Stretch['content'] =>
      index < scanned ? contentOf(bytes, index * stride, (index + 1) * stride) : 'unshown';

    const parts: Part[] = [];
    const addStretch = (from: number, to: number, content: Stretch['content']): void => {
      const label = to - from === 1 ? `${from}` : `${from}–${to - 1}`;
      const place = { at: plus(at, from * stride), size: (to - from) * stride, type: element };
      const key = content === 'unshown' ? foldKey : undefined;
      parts.push({ kind: 'stretch', name: `${name}[${label}]`, label, ...place, content, foldKey: key });
    };
    for (let index = 0; index < count;) {
      const stop = wanted.find((candidate) => candidate >= index) ?? count;
      const content = contentAt(index);
      let end = index;
      while (content !== 'unshown' && end < stop && contentAt(end) === content) end += 1;
      const isFull = parts.length >= most || this.leaves > MOST_LEAVES || (index >= scanned && scanned > most);
      if (end - index >= leastMerged) addStretch(index, end, content);
      else if (isFull && stop - index > 1) addStretch(index, (end = stop), 'unshown');
      else {
        const place = { at: plus(at, index * stride), size: stride, type: element };
        parts.push(this.read({ name: `${name}[${index}]`, label: `${index}`, ...place }, isInUnion));
        end = index + 1;
      }
      index = end;
    }
    return { ...extent, kind: 'array', type: { ...type, length: count }, parts };
  }

  /** Characters that are used as small numbers are shown as numbers, the zeros among them too. */
  private elementOf({ at, size }: Extent, { element }: ArrayType): Type {
    const isFlags =
      isPlainChar(element) && this.snapshot.bytes(at, Math.min(size, 64)).some((byte) => byte && byte < 9);
    return isFlags ? { ...SIGNED_CHAR, alias: 'char' } : element;
  }

  private mostElements(element: Type, count: number, isInGrid: boolean, isUnfolded: boolean): number {
    if (isUnfolded) return MOST_ELEMENTS.unfolded;
    if (isInGrid) return count <= MOST_ELEMENTS.wholeGrid ? count : MOST_ELEMENTS.grid;
    if (!isScalar(element)) return MOST_ELEMENTS.compound;
    if (element.kind !== 'pointer') return MOST_ELEMENTS.number;
    return this.attention.isCrowded ? MOST_ELEMENTS.crowdedPointer : MOST_ELEMENTS.pointer;
  }

  private wantedIndexes(at: Pointer, stride: number, count: number, grid?: Extent): number[] {
    const { pointedAt, written } = this.attention;
    return [...pointedAt, ...written]
      .map((address) =>
        grid && covers(grid, address)
          ? Math.floor((address - grid.at.address) / stride) % count
          : Math.floor((address - at.address) / stride),
      )
      .filter((index) => index >= 0 && index < count)
      .sort((a, b) => a - b);
  }
}

/** Short arrays show every element, so that their cells stay put as they fill. */
function leastMergedRun(element: Type, count: number): number {
  if (element.kind === 'pointer') return count > 8 ? 2 : Infinity;
  if (isByte(element) && count > 8 && count <= 32) return count;
  if (isScalar(element)) return count > 16 ? 4 : Infinity;
  const isGrid = element.kind === 'array' && !isByte(element.element) && isScalar(innermostElement(element));
  return count > (isGrid ? 10 : 5) ? 2 : Infinity;
}

/** A reading that cannot be the one in use: unset in part, or a small integer seen as a floating number. */
export function isSenseless(member: Part): boolean {
  if (member.kind !== 'scalar') return false;
  const { value, size } = member;
  const least = size === 4 ? 1e-38 : 1e-307;
  return value.kind === 'unset' || (value.kind === 'float' && value.value !== 0 && Math.abs(value.value) < least);
}
