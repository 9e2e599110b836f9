// Reads an object as parts.
import { fieldsOf, flexibleField, isByte, isPlainChar, recordOf } from '../../../lang/type-questions';
import { isScalar, pointerTo, SIGNED_CHAR, sizeOf, VOID } from '../../../lang/types';
import type { ArrayType, BitRange, Field } from '../../../lang/types';
import { plus } from '../../../memory/pointer';
import type { Pointer, Snapshot, Type } from '../../../trace/snapshot';
import type { Code } from '../../code/code';
import type { Compound, Extent, Part, Scalar, Text } from '../part';
import { isLinked } from '../struct-types';
import { type Attention, isGridType, planArray, planGrid, type Run, stretchOf } from './array-reader';
import { membersInUse, taggedMembers } from './unions';
import { stringIn } from './value-text';

const MOST_TEXT = 200;
const MOST_SPELLED_OUT = 32;
const MOST_SHOWN_FILLING = 8;
/** That one object shows, before the rest folds. */
const MOST_LEAVES = 2000;
const ANY_POINTER = pointerTo(VOID);

export class PartReader {
  private leaves = 0;
  /** A node keeps its size, so an index into its string does not spell that out. */
  private isInNode = false;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly code: Code,
    private readonly attention: Attention,
  ) {}

  /** `extent.size` may exceed the type's own: a flexible field takes what is over. */
  read(extent: Extent, isInUnion = false, tagged?: Set<Field>): Part {
    const { type } = extent;
    if (isScalar(type)) return this.scalar(extent, isInUnion);
    if (type.kind === 'array') {
      const isIndexed =
        !this.isInNode &&
        !extent.name.endsWith(']') &&
        this.attention.markers.on(extent, 1).some(({ marker }) => !marker.size);
      if (isIndexed) return { ...this.array(extent, type, isInUnion), isIndexed };
      return this.text(extent, type) ?? this.array(extent, type, isInUnion);
    }
    return this.record(extent, isInUnion, tagged);
  }

  private scalar({ name, label, at, size, type, field }: Extent, isInUnion: boolean, bits?: BitRange): Scalar {
    this.leaves += 1;
    const value = this.snapshot.read(at, type, bits);
    let pointer = value.kind === 'pointer' ? value.value : undefined;
    if (value.kind === 'integer' && value.value > 0xffffffffn && !bits) pointer = this.pointerKeptAsInteger(at);
    return { kind: 'scalar', name, label, at, size, type, field, value, pointer, isInUnion };
  }

  private pointerKeptAsInteger(at: Pointer): Pointer | undefined {
    const value = this.snapshot.read(at, ANY_POINTER);
    if (value.kind !== 'pointer') return undefined;
    const block = this.snapshot.block(value.value.block);
    const offset = block ? value.value.address - block.address : -1;
    return block && offset >= 0 && offset <= block.size ? value.value : undefined;
  }

  private record(whole: Extent, isInUnion: boolean, tagged?: Set<Field>): Compound {
    const { name, label, at, size, type } = whole;
    const isUnion = recordOf(type)?.isUnion === true;
    const inUnion = isInUnion || isUnion;
    this.isInNode ||= isLinked(type);
    this.attention.markers.addFieldsOf(type, at);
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
        field,
      };
      const members = recordOf(field.type)?.isUnion ? taggedMembers(this.snapshot, this.code, type, at) : undefined;
      parts.push(bits ? this.scalar(extent, inUnion, bits) : this.read(extent, inUnion, members));
    }
    const inUse = isUnion ? membersInUse(this.snapshot, parts, tagged) : parts;
    const isAnonymous = (part: Part): part is Compound => part.label === '' && part.kind === 'record';
    const named = inUse.some(isAnonymous) ? inUse.flatMap((part) => (isAnonymous(part) ? part.parts : [part])) : inUse;
    return { kind: 'record', name, label, at, size, type, field: whole.field, parts: named };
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
    const { snapshot, attention } = this;
    const element = this.elementOf(extent, type);
    const readAll = (array: Extent, inner: Type, runs: Run[], read: (element: Extent) => Part): Compound => {
      const stride = sizeOf(inner);
      const parts = runs.map((run) => {
        if (run.content) return stretchOf(array, inner, run, run.content);
        const place = { at: plus(array.at, run.from * stride), size: stride, type: inner };
        return read({ name: `${array.name}[${run.from}]`, label: `${run.from}`, ...place });
      });
      return { ...array, kind: 'array', type: { ...(array.type as ArrayType), length: runs.at(-1)?.to ?? 0 }, parts };
    };
    const readOne = (one: Extent): Part => this.read(one, isInUnion);
    // Strings are a board while the program looks at their single characters.
    const isBoard =
      element.kind === 'array' &&
      isByte(element.element) &&
      attention.markers.on(extent, sizeOf(element)).some(({ marker }) => marker.isColumn);
    if (element.kind !== 'array' || !(isBoard || isGridType(element)))
      return readAll(
        extent,
        element,
        planArray(snapshot, attention, extent, element, this.leaves > MOST_LEAVES),
        readOne,
      );
    const { rows, columns } = planGrid(snapshot, attention, extent, element);
    return readAll(extent, element, rows, (row) => ({
      ...readAll(row, element.element, columns, readOne),
      isIndexed: true,
    }));
  }

  /** Characters that are used as small numbers are shown as numbers, the zeros among them too. */
  private elementOf({ at, size }: Extent, { element }: ArrayType): Type {
    const isFlags =
      isPlainChar(element) && this.snapshot.bytes(at, Math.min(size, 64)).some((byte) => byte && byte < 9);
    return isFlags ? { ...SIGNED_CHAR, alias: 'char' } : element;
  }
}
