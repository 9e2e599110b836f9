// Numbers of any C type: in memory, as arguments, and in words.
import { isPlainChar } from '../../lang/type-questions';
import { type BitRange, type FloatType, type IntegerType, type Type, sizeOf } from '../../lang/types';
import type { Memory } from '../../memory/memory';
import { type Pointer, plus } from '../../memory/pointer';
import type { OperationCall } from '../operation';

export type NumberType = IntegerType | FloatType;
/** A bigint exactly where the type is a 64-bit integer. */
export type Numeric = number | bigint;

export function isString(type: Type): boolean {
  return (type.kind === 'pointer' && isPlainChar(type.target)) || (type.kind === 'array' && isPlainChar(type.element));
}

/** As C converts on assignment. */
export function convert(value: Numeric, type: NumberType, bits?: BitRange): Numeric {
  if (type.kind === 'float') return type.size === 4 ? Math.fround(Number(value)) : Number(value);
  if (type.name === '_Bool') return Number(value) === 0 ? 0 : 1;
  if (type.size === 4 && !bits && typeof value === 'number') return type.signed ? value | 0 : value >>> 0;
  const whole = typeof value === 'bigint' ? value : BigInt(Number.isFinite(value) ? Math.trunc(value) : 0);
  const width = bits?.width ?? 8 * type.size;
  const wrapped = type.signed ? BigInt.asIntN(width, whole) : BigInt.asUintN(width, whole);
  return type.size === 8 ? wrapped : Number(wrapped);
}

export function numberArgument(call: OperationCall, index: number, type: NumberType): Numeric {
  if (type.kind === 'float') return call.double(index);
  return convert(type.size === 8 ? call.bigint(index) : call.int(index), type);
}

export function returnNumber(call: OperationCall, type: NumberType, value: Numeric): void {
  if (type.kind === 'float') call.returnDouble(Number(value));
  else if (typeof value === 'bigint') call.returnLong(BigInt.asIntN(64, value));
  else call.returnInt(value | 0);
}

export function storedSize(type: Type, bits?: BitRange): number {
  return bits ? Math.ceil((bits.shift + bits.width) / 8) : sizeOf(type);
}

export function readNumber(memory: Memory, at: Pointer, type: NumberType, bits?: BitRange): Numeric {
  if (type.kind === 'float') return memory.readFloat(at, type.size);
  if (bits) {
    const stored = memory
      .readBytes(at, storedSize(type, bits))
      .reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    return convert(BigInt.asUintN(bits.width, stored >> BigInt(bits.shift)), type, bits);
  }
  return type.size === 8 ? convert(memory.readLong(at), type) : memory.readInteger(at, type.size, type.signed);
}

/** The bits around a bit-field become zero, as they are in a new node. */
export function writeNumber(memory: Memory, at: Pointer, type: NumberType, value: Numeric, bits?: BitRange): void {
  if (type.kind === 'float') return memory.writeFloat(at, type.size, Number(value));
  if (!bits) return memory.writeInteger(at, type.size, value);
  const stored = BigInt.asUintN(bits.width, BigInt(value)) << BigInt(bits.shift);
  for (let byte = 0; byte < storedSize(type, bits); byte++)
    memory.writeInteger(plus(at, byte), 1, stored >> BigInt(8 * byte));
}

export function numberText(value: Numeric, type: NumberType): string {
  const number = Number(value);
  if (type.kind === 'float') {
    if (!Number.isFinite(number)) return Number.isNaN(number) ? 'nan' : number < 0 ? '-inf' : 'inf';
    return String(Number(number.toPrecision(type.size === 4 ? 7 : 15)));
  }
  if (isPlainChar(type) && number >= 32 && number < 127) return String.fromCharCode(number);
  return type.enumeration?.members.find((member) => member.value === BigInt(value))?.name ?? String(value);
}
