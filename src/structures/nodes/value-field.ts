import { isNumber } from '../../lang/type-questions';
import {
  type BitRange,
  type Field,
  type RecordType,
  type Type,
  definitionOf,
  sizeOf,
  typeName,
} from '../../lang/types';
import { addressOf, addressText } from '../../memory/address-text';
import type { Memory } from '../../memory/memory';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { quote, quoteAt } from '../printing/quotes';
import type { Work } from '../work';
import { readInt } from './quick-reads';
import {
  type Numeric,
  convert,
  isString,
  numberArgument,
  numberText,
  readNumber,
  returnNumber,
  storedSize,
  writeNumber,
} from './scalars';

/** What values are ordered by. Strings hold a byte in each character, so they compare as `strcmp` does. */
export type Key = Numeric | string;

/** An argument, ready to be compared or stored. */
export interface Given {
  readonly key: Key;
  /** For a pointer value, the pointer; for a whole struct, where it lies. */
  readonly source?: Pointer;
  readonly isWholeStruct?: boolean;
}

function sameStruct(a: Type, b: Type): boolean {
  return a.kind === 'record' && b.kind === 'record' && definitionOf(a) === definitionOf(b);
}

function firstField(type: RecordType): Field | undefined {
  return definitionOf(type).fields?.[0];
}

/** The field of a node that holds its value. A struct there is ordered, and can be given, by its first member. */
export class ValueField {
  private readonly isInt: boolean;

  private constructor(
    readonly field: Field,
    /** A number, a pointer or an array of characters. */
    readonly keyType: Type,
    private readonly bits: BitRange | undefined,
  ) {
    this.isInt = keyType.kind === 'integer' && keyType.size === 4 && keyType.signed && !bits;
  }

  static of(field: Field): ValueField | undefined {
    let { type, bits } = field;
    while (!isNumber(type) && !isString(type) && type.kind !== 'pointer') {
      const first = type.kind === 'record' ? firstField(type) : undefined;
      if (first) ({ type, bits } = first);
      else if (type.kind === 'array' && type.length) type = type.element;
      else return undefined;
    }
    return new ValueField(field, type, bits);
  }

  /** Whether the value outlives its node, so that it can be returned. */
  get isReturnable(): boolean {
    return this.field.type === this.keyType && this.keyType.kind !== 'array';
  }

  /** Why an argument of this type cannot be the value, if it cannot. */
  misfit(type: Type, text: string): string | undefined {
    const { keyType, field } = this;
    if (sameStruct(type, field.type)) return undefined;
    if (isNumber(keyType) ? isNumber(type) : this.takesPointer(type, text)) return undefined;
    return `${text} has the type ${typeName(type)}, but the value goes into ${typeName(field.type, field.name)}`;
  }

  private takesPointer(type: Type, text: string): boolean {
    const { keyType } = this;
    if (keyType.kind !== 'pointer') return isString(type);
    if (type.kind !== 'pointer') return text === '0';
    const [wanted, given] = [keyType.target, type.target];
    if (wanted.kind === 'void' || given.kind === 'void') return true;
    return wanted.kind === 'record'
      ? sameStruct(wanted, given)
      : wanted.kind === given.kind && sizeOf(wanted) === sizeOf(given);
  }

  /** Reads an argument. A builder's are checked only here, because its struct is chosen after its call is typed. */
  given(work: Work, index: number): Given {
    const { call, memory } = work;
    const { keyType } = this;
    const type = call.typeOf(index);
    if (!type) return work.reject('_ stands for a missing child, and only in tree()');
    if (isNumber(keyType) && isNumber(type))
      return { key: convert(numberArgument(call, index, type), keyType, this.bits) };
    const misfit = this.misfit(type, call.textOf(index));
    if (misfit) work.reject(misfit, 'the value of a node is its first field that is not a link');
    const source = isNumber(type) ? NULL : call.pointer(index);
    if (type.kind === 'record') return { key: this.keyAt(memory, source), source, isWholeStruct: true };
    return { key: keyType.kind === 'array' ? memory.readString(source) : this.keyOfPointer(memory, source), source };
  }

  /** The bytes that a node needs beyond its struct to hold this value. Rejects a string that cannot fit. */
  roomFor(work: Work, { key, isWholeStruct }: Given): number {
    const { keyType, field } = this;
    if (keyType.kind !== 'array' || typeof key !== 'string' || isWholeStruct) return 0;
    if (!keyType.length) return key.length + 1;
    if (key.length < keyType.length) return 0;
    const room = `${field.name} has room for ${keyType.length}`;
    return work.reject(`${quote(key)} takes ${key.length + 1} bytes with its terminator, but ${room}`);
  }

  store(memory: Memory, node: Pointer, { key, source = NULL, isWholeStruct }: Given): void {
    const { keyType, field } = this;
    const at = plus(node, field.offset);
    if (isWholeStruct) memory.copy(at, source, sizeOf(field.type));
    else if (keyType.kind === 'pointer') memory.writePointer(at, source);
    else if (typeof key === 'string') memory.writeString(at, key);
    else if (isNumber(keyType)) writeNumber(memory, at, keyType, key, this.bits);
  }

  keyOf(memory: Memory, node: Pointer): Key {
    return this.isInt ? readInt(memory, node, this.field.offset) : this.keyAt(memory, plus(node, this.field.offset));
  }

  private keyAt(memory: Memory, at: Pointer): Key {
    const { keyType } = this;
    if (isNumber(keyType)) return readNumber(memory, at, keyType, this.bits);
    if (keyType.kind === 'array') return memory.readString(at, keyType.length || Infinity);
    return this.keyOfPointer(memory, memory.readPointer(at));
  }

  private keyOfPointer(memory: Memory, pointer: Pointer): Key {
    if (!isString(this.keyType)) return addressOf(pointer);
    return isNull(pointer) ? '' : memory.readString(pointer);
  }

  /** Reads the value now, and returns what makes it the call's result later. */
  resultOf({ call, memory }: Work, node: Pointer): () => void {
    const { keyType } = this;
    const at = plus(node, this.field.offset);
    if (!this.isReturnable) return () => undefined;
    if (isNumber(keyType)) {
      const number = readNumber(memory, at, keyType, this.bits);
      return () => returnNumber(call, keyType, number);
    }
    const pointer = memory.readPointer(at);
    return () => call.returnPointer(pointer);
  }

  keyText(key: Key): string {
    if (typeof key === 'string') return quote(key);
    return isNumber(this.keyType) ? numberText(key, this.keyType) : `0x${key.toString(16)}`;
  }

  /** A node's value for a caption. It never faults or warns. */
  label(memory: Memory, node: Pointer): string {
    const { keyType } = this;
    const at = plus(node, this.field.offset);
    if (isNull(node)) return 'NULL';
    if (keyType.kind === 'array') return quoteAt(memory, at, keyType.length || Infinity);
    if (!memory.isReadable(at, storedSize(keyType, this.bits))) return '?';
    if (isNumber(keyType)) return this.keyText(this.keyAt(memory, at));
    const pointer = memory.readPointer(at);
    return isString(keyType) ? quoteAt(memory, pointer) : addressText(pointer);
  }
}
