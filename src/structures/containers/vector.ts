// Vectors and texts: the program holds a pointer to the first element, and a header lies just before that.
import { isNumber, isPlainChar } from '../../lang/type-questions';
import { CHAR, INT, type RecordType, type Type, arrayOf, sizeOf } from '../../lang/types';
import type { Memory } from '../../memory/memory';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { counted } from '../../text/english';
import { targetOf } from '../declarations';
import { type NumberType, type Numeric, convert, numberArgument, numberText, writeNumber } from '../nodes/scalars';
import { quote } from '../printing/quotes';
import type { Procedure, Work } from '../work';

const HEADER_BYTES = 8;
const [LENGTH, CAPACITY] = [-8, -4];
const LEAST_CAPACITY = 4;

/** By the element's name. The program cannot name these structs; they are what the picture draws. */
const headers = new Map<string, RecordType>();

function headerOf(element: NumberType): RecordType {
  let header = headers.get(element.name);
  if (!header) {
    const fields = [
      { name: 'length', type: INT, offset: HEADER_BYTES + LENGTH },
      { name: 'capacity', type: INT, offset: HEADER_BYTES + CAPACITY },
      { name: 'items', type: arrayOf({ ...element, alias: undefined, isConst: false }), offset: HEADER_BYTES },
    ];
    const alias = isPlainChar(element) ? 'Text' : 'Vector';
    header = { kind: 'record', alias, record: { isUnion: false, alias, fields, size: HEADER_BYTES, align: 8 } };
    headers.set(element.name, header);
  }
  return header;
}

/** Whether the pointer is where a vector of this element starts, be it live or freed. */
export function isVector({ space, heap }: Memory, items: Pointer, element: NumberType): boolean {
  const entry = space.blocks.find(items.block);
  if (entry < 0 || space.blocks.address(entry) + HEADER_BYTES !== items.address) return false;
  return heap.types.at(space.blocks.typeIndex(entry)) === headerOf(element);
}

export function vectorLength(memory: Memory, items: Pointer): number {
  return isNull(items) ? 0 : memory.readInteger(plus(items, LENGTH), 4);
}

function elementBehind(type: Type | undefined): NumberType {
  const target = targetOf(type);
  return isNumber(target) ? target : elementBehind(target);
}

class Vector {
  /** A text keeps a terminator after its characters. */
  private readonly isText: boolean;
  private readonly stride: number;

  /** `text` is the program's name for `items`. NULL is an empty vector. */
  constructor(
    private readonly work: Work,
    private readonly element: NumberType,
    public items: Pointer = NULL,
    text: () => string = () => '',
  ) {
    this.isText = isPlainChar(element);
    this.stride = sizeOf(element);
    if (isNull(items) || isVector(work.memory, items, element)) return;
    work.memory.check(items, 0, 'read');
    const maker = this.isText ? 'text' : 'vector';
    work.reject(
      `${text()} does not point at the start of a ${maker}, so it has no header`,
      `make one with ${maker}(…)`,
    );
  }

  static held(work: Work): Vector {
    const items = work.memory.readPointer(work.call.pointer(0));
    return new Vector(work, elementBehind(work.call.typeOf(0)), items, () => work.holderText());
  }

  get length(): number {
    return vectorLength(this.work.memory, this.items);
  }

  /** Moves to a block with room for this many elements. */
  reserve(capacity: number): void {
    const { work, items, length } = this;
    const size = HEADER_BYTES + this.stride * (capacity + Number(this.isText));
    const room = `room for ${counted(capacity, this.isText ? 'character' : 'element')}`;
    const caption = (): string => (isNull(items) ? `allocate a header and ${room}` : `it is full: move it to ${room}`);
    const block = work.reallocate(
      isNull(items) ? NULL : plus(items, -HEADER_BYTES),
      size,
      headerOf(this.element),
      caption,
    );
    this.items = plus(block, HEADER_BYTES);
    work.call.hold('items', { kind: 'pointer', target: this.element }, this.items);
    work.memory.writeInteger(plus(this.items, CAPACITY), 4, capacity);
    this.setLength(length);
  }

  /** Grows, if it must, to take `more` elements, and points the holder at the new block. */
  makeRoom(more: number): void {
    const { work } = this;
    const needed = this.length + more;
    const capacity = isNull(this.items) ? -1 : work.memory.readInteger(plus(this.items, CAPACITY), 4);
    if (needed <= capacity) return;
    this.reserve(Math.max(needed, 2 * capacity, LEAST_CAPACITY));
    work.point(work.call.pointer(0), this.items, () => `point ${work.holderText()} just past the new header`);
  }

  push(value: Numeric): void {
    const { work, length, element } = this;
    const at = plus(this.items, this.stride * length);
    work.step(() => `store ${numberText(value, element)} at index ${length}`, at);
    writeNumber(work.memory, at, element, value);
    this.setLength(length + 1);
  }

  append(text: string): void {
    const { work, length } = this;
    work.step(() => `copy ${quote(text)} to index ${length}`, plus(this.items, length));
    work.memory.writeString(plus(this.items, length), text);
    this.setLength(length + text.length);
  }

  argument(index: number): Numeric {
    const { call } = this.work;
    const type = call.typeOf(index);
    if (!type || !isNumber(type))
      return this.work.reject(`a vector holds numbers, and ${call.textOf(index)} is not one`);
    return convert(numberArgument(call, index, type), this.element);
  }

  private setLength(length: number): void {
    this.work.memory.writeInteger(plus(this.items, LENGTH), 4, length);
    if (this.isText) this.work.memory.writeInteger(plus(this.items, length), 1, 0);
  }
}

export const vectorOperations: Record<string, Procedure> = {
  vector(work) {
    const vector = new Vector(work, elementBehind(work.call.resultType));
    const values = Array.from({ length: work.call.count }, (_, index) => vector.argument(index));
    vector.reserve(Math.max(values.length, LEAST_CAPACITY));
    for (const value of values) vector.push(value);
    work.call.returnPointer(vector.items);
  },
  text(work) {
    const [text, start] = [new Vector(work, CHAR), work.string(0)];
    text.reserve(Math.max(start.length, LEAST_CAPACITY));
    text.append(start);
    work.call.returnPointer(text.items);
  },
  vector_push(work) {
    const vector = Vector.held(work);
    const value = vector.argument(1);
    vector.makeRoom(1);
    vector.push(value);
  },
  text_append(work) {
    // Read first, because a text may be appended to itself.
    const [text, more] = [Vector.held(work), work.string(1)];
    text.makeRoom(more.length);
    text.append(more);
  },
  vector_length(work) {
    const { call } = work;
    call.returnInt(new Vector(work, elementBehind(call.typeOf(0)), call.pointer(0), () => call.textOf(0)).length);
  },
  vector_free: (work) =>
    work.freeThrough(() => {
      work.free(plus(Vector.held(work).items, -HEADER_BYTES), () => 'free the block, which starts at the header');
    }),
};
