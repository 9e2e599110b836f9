// Values in words, for variables, watches, hovers and logpoints.
import { isPlainChar } from '../../lang/type-questions';
import { type IntegerType, type PointerType, sizeOf } from '../../lang/types';
import { type Pointer, isNull } from '../../memory/pointer';
import { counted } from '../../text/english';
import { nameOf } from '../../text/paths';
import type { Place, Snapshot } from '../../trace/snapshot';
import { type Operand, elementOf, lengthOf, membersOf, stringAt, valueOf } from './operand';
import { pointeeOf } from './pointee';

const LONGEST_STRING = 200;
const MOST_PREVIEWED = 8;

function lineText(snapshot: Snapshot, { file, line }: Place): string {
  return file === snapshot.at.file ? `line ${line}` : `line ${line} of ${nameOf(file)}`;
}

/** Why what lies here must not be used, if that is so. */
export function problemAt(snapshot: Snapshot, at: Pointer): string | undefined {
  if (at.block < 0) return undefined;
  const block = snapshot.block(at.block);
  if (!block) return 'points to no object';
  if (block.freed) {
    const where = lineText(snapshot, block.freed.at);
    return block.state === 'freed' ? `freed on ${where}` : `out of scope since ${where}`;
  }
  const offset = at.address - block.address;
  if (block.region === 'function' || (offset >= 0 && offset < Math.max(block.size, 1))) return undefined;
  if (offset === block.size) return 'just past the end of its block';
  return offset < 0
    ? `${counted(-offset, 'byte')} before its block`
    : `${counted(offset - block.size, 'byte')} past the end of its block`;
}

function integerText(value: bigint, type: IntegerType): string {
  const member = type.enumeration?.members.find((each) => each.value === value);
  if (member) return member.name;
  if (type.name === '_Bool') return String(value !== 0n);
  const isShown = isPlainChar(type) && (value === 10n || value === 9n || (value >= 32n && value < 127n));
  if (!isShown) return String(value);
  return `${value} '${value === 34n ? '"' : JSON.stringify(String.fromCharCode(Number(value))).slice(1, -1)}'`;
}

function floatText(value: number, size: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value < 0 ? '-inf' : 'inf';
  for (let digits = 1; size === 4 && digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(value);
}

function stringText(snapshot: Snapshot, at: Pointer, most: number): string {
  const { bytes, isEnded } = stringAt(snapshot, at, Math.min(most, LONGEST_STRING));
  if (bytes.length === 0 && !isEnded) return 'unset';
  const text = JSON.stringify(new TextDecoder().decode(Uint8Array.from(bytes)));
  return isEnded ? text : bytes.length === LONGEST_STRING ? `${text}…` : `${text} with no terminator`;
}

function pointerText(snapshot: Snapshot, pointer: Pointer, type: PointerType, depth: number): string {
  if (isNull(pointer)) return 'NULL';
  const block = snapshot.block(pointer.block);
  const problem = problemAt(snapshot, pointer);
  const address = pointer.block < 0 ? 'the program never takes its address' : snapshot.addressText(pointer);
  if (problem) return depth > 0 ? problem : `${problem} (${address})`;
  if (block?.region === 'function') return `${block.name}()`;
  if (isPlainChar(type.target)) return stringText(snapshot, pointer, Infinity);
  if (depth > 0) return '→';
  const pointee = pointeeOf(snapshot, pointer, type);
  return pointee ? `→ ${textOf(snapshot, pointee, pointee.type.kind === 'pointer' ? 1 : 0)} (${address})` : address;
}

function textOf(snapshot: Snapshot, operand: Operand, depth: number): string {
  const { type } = operand;
  if ('text' in operand) return operand.text;
  if ('at' in operand && (type.kind === 'record' || type.kind === 'array')) {
    if (type.kind === 'array' && isPlainChar(type.element))
      return stringText(snapshot, operand.at, lengthOf(snapshot, operand));
    if (depth > 1) return '{…}';
    const count = type.kind === 'array' ? lengthOf(snapshot, operand) : membersOf(operand).length;
    const parts =
      type.kind === 'array'
        ? Array.from({ length: Math.min(count, MOST_PREVIEWED) }, (_, index) =>
            textOf(snapshot, elementOf(operand.at, type.element, index), depth + 1),
          )
        : membersOf(operand)
            .slice(0, MOST_PREVIEWED)
            .map(([name, member]) => `${name} = ${textOf(snapshot, member, depth + 1)}`);
    return `{${[...parts, ...(count > MOST_PREVIEWED ? ['…'] : [])].join(', ')}}`;
  }
  const value = valueOf(snapshot, operand);
  switch (value.kind) {
    case 'unset':
      return 'unset';
    case 'unreadable':
      return type.kind === 'void' ? 'void' : 'outside its block';
    case 'integer':
      return type.kind === 'integer' ? integerText(value.value, type) : String(value.value);
    case 'float':
      return floatText(value.value, sizeOf(type));
    case 'pointer':
      return type.kind === 'pointer'
        ? pointerText(snapshot, value.value, type, depth)
        : snapshot.addressText(value.value);
  }
}

export function valueText(snapshot: Snapshot, operand: Operand): string {
  const text = textOf(snapshot, operand, 0);
  const freed = 'at' in operand ? snapshot.block(operand.at.block)?.freed : undefined;
  return freed ? `${text} (in a block freed on ${lineText(snapshot, freed.at)})` : text;
}
