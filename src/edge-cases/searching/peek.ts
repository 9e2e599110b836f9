// Reads values from memory as text, with no finding, also from blocks that were freed.
import { elementOf, isByte, isNumber } from '../../lang/type-questions';
import { type Field, type Type, definitionOf, sizeOf } from '../../lang/types';
import type { Memory } from '../../memory/memory';
import { type Pointer, isNull, plus } from '../../memory/pointer';

const LONGEST_TEXT = 12;
const UNSET = '?';
const scratch = new DataView(new ArrayBuffer(8));

export class Peek {
  constructor(readonly memory: Memory) {}

  /** How many bytes its block has from here on; 0 if it is in none. */
  roomAt({ address, block }: Pointer): number {
    const { blocks } = this.memory.space;
    const entry = blocks.find(block);
    return entry < 0 || address < blocks.address(entry)
      ? 0
      : Math.max(0, blocks.address(entry) + blocks.size(entry) - address);
  }

  isFreed({ block }: Pointer): boolean {
    const { blocks } = this.memory.space;
    return blocks.find(block) >= 0 && !blocks.isLive(blocks.find(block));
  }

  isSet(at: Pointer, size: number): boolean {
    return this.roomAt(at) >= size && this.memory.space.granules.firstUnset(at.address, size) < 0;
  }

  pointer(at: Pointer): Pointer | undefined {
    const { granules } = this.memory.space;
    return this.isSet(at, 8)
      ? { address: granules.integer(at.address, 4), block: granules.integer(at.address + 4, 4) }
      : undefined;
  }

  number(at: Pointer, type: Type): number | undefined {
    const size = Math.min(8, sizeOf(type));
    if (!this.isSet(at, size)) return undefined;
    scratch.setBigInt64(0, 0n);
    for (let index = 0; index < size; index++)
      scratch.setUint8(index, this.memory.space.granules.byte(at.address + index));
    if (type.kind === 'float')
      return size === 4 ? Number(scratch.getFloat32(0, true).toPrecision(7)) : scratch.getFloat64(0, true);
    const bits = scratch.getBigUint64(0, true);
    return Number(type.kind === 'integer' && type.signed ? BigInt.asIntN(8 * size, bits) : bits);
  }

  /** A struct is shown by its first value. */
  text(at: Pointer, type: Type, depth = 0): string {
    if (isNumber(type)) {
      const number = this.number(at, type);
      return number === undefined ? UNSET : numberText(number, type);
    }
    if (type.kind === 'record') {
      const field = valueFieldOf(definitionOf(type).fields ?? []);
      return field ? this.text(plus(at, field.offset), field.type, depth) : '·';
    }
    const [start, element] = [type.kind === 'pointer' ? this.pointer(at) : at, elementOf(type)];
    if (!start || !element) return UNSET;
    if (isNull(start)) return 'NULL';
    if (this.isFreed(start) && start !== at) return 'freed';
    if (isByte(element)) return this.string(start);
    return depth > 1 || element.kind === 'void' || element.kind === 'function'
      ? '·'
      : this.text(start, element, depth + 1);
  }

  string(start: Pointer): string {
    let text = '';
    for (let at = start; text.length < LONGEST_TEXT; at = plus(at, 1)) {
      if (!this.isSet(at, 1)) return text === '' ? UNSET : `"${text}${UNSET}`;
      const code = this.memory.space.granules.byte(at.address);
      if (code === 0) return `"${text}"`;
      text += code === 10 ? '\\n' : code >= 32 && code < 127 ? String.fromCharCode(code) : '·';
    }
    return `"${text}…"`;
  }
}

export function numberText(number: number, type: Type): string {
  if (type.kind !== 'integer') return String(Number(number.toPrecision(6)));
  if (type.name === '_Bool') return String(number !== 0);
  if (type.name === 'char' && number > 32 && number < 127) return `'${String.fromCharCode(number)}'`;
  return type.enumeration?.members.find(({ value }) => Number(value) === number)?.name ?? String(number);
}

export function valueFieldOf(fields: Field[]): Field | undefined {
  const values = fields.filter(
    ({ type, bits }) =>
      !bits && (type.kind !== 'pointer' || type.target.kind !== 'record') && elementOf(type)?.kind !== 'pointer',
  );
  return (
    values.find(({ name }) => /^(key|data|val|info|item|elem|name)/i.test(name)) ??
    values.find(({ name }) => !/height|colou?r|^ht$|^bf$|balance/i.test(name))
  );
}
