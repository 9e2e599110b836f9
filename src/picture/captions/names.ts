// What a sentence calls an object: a variable by its name, a block by what it holds.
import { fieldsOf, flexibleField, isByte, isReadable, looksAlike, pathTo, targetOf } from '../../lang/type-questions';
import { arrayOf, isScalar, sizeOf } from '../../lang/types';
import { isNull, plus } from '../../memory/pointer';
import { counted, pluralOfType, withCommas } from '../../text/english';
import type { BlockView, Pointer, Snapshot, Type } from '../../trace/snapshot';
import { outsideText } from '../boxes/pointers/targets';
import { numberText, stringAt } from '../survey/reading/value-text';
import { shortTypeName } from '../survey/struct-types';

/** What would tell a struct from its neighbours: its first string, else its first number. */
function keyOf(snapshot: Snapshot, at: Pointer, type: Type): string | undefined {
  const keys = fieldsOf(type).flatMap((field) => {
    const place = plus(at, field.offset);
    if (field.type.kind === 'array') return isByte(field.type.element) ? [stringAt(snapshot, place)] : [];
    if (field.type.kind === 'record') return [keyOf(snapshot, place, field.type)];
    const value = snapshot.read(place, field.type, field.bits);
    if (field.type.kind !== 'pointer') return [numberText(value, field.type)];
    return isByte(field.type.target) && value.kind === 'pointer' ? [stringAt(snapshot, value.value)] : [];
  });
  return keys.find((key) => key?.startsWith('"')) ?? keys[0];
}

/** A value in a word or a number: a struct by its key, and a pointer by what it points at. */
export function valueName(snapshot: Snapshot, at: Pointer, type: Type): string | undefined {
  if (type.kind === 'record') return keyOf(snapshot, at, type);
  const value = snapshot.read(at, type);
  if (value.kind !== 'pointer' || type.kind !== 'pointer') return numberText(value, type);
  if (isNull(value.value)) return '∅';
  if (isByte(type.target)) return stringAt(snapshot, value.value, 8);
  return type.target.kind === 'pointer' ? undefined : valueName(snapshot, value.value, type.target);
}

/** `Node`, `array of 8 ints` or `block of 24 bytes`. */
export function kindOf({ type, size }: BlockView): string {
  if (!isReadable(type) || (isByte(type) && size !== 1)) return `block of ${counted(size, 'byte')}`;
  const count = Math.floor(size / sizeOf(type));
  if (count <= 1 || flexibleField(type)) return shortTypeName(type);
  const elements =
    type.kind === 'pointer' ? 'pointers' : type.kind === 'array' ? 'rows' : pluralOfType(shortTypeName(type));
  return size % sizeOf(type) === 0 ? `array of ${withCommas(count)} ${elements}` : `block of ${counted(size, 'byte')}`;
}

export function blockName(snapshot: Snapshot, block: BlockView): string {
  const start = { address: block.address, block: block.id };
  if (block.region === 'break') return 'the sbrk region';
  if (block.region === 'function') return `${block.name}()`;
  if (block.region !== 'heap' && block.name !== undefined) return block.name;
  const text =
    block.type === undefined || block.region === 'literal' || isByte(block.type)
      ? stringAt(snapshot, start)
      : undefined;
  if (text !== undefined && (block.region === 'literal' || (text !== '""' && holdsOneString(snapshot, block))))
    return text;
  // A struct that extends the one by which the block is typed is no array of those.
  const carved =
    block.type?.kind === 'record' && sizeOf(block.type) < block.size ? snapshot.carvings(block.id, 1).at(0) : undefined;
  if (carved?.offset === 0 && sizeOf(carved.type) === block.size)
    return blockName(snapshot, { ...block, type: carved.type });
  const kind = kindOf(block);
  const isStruct = block.type?.kind === 'record' && kind === shortTypeName(block.type);
  const key = block.type && isStruct && isNodeLike(block.type) ? keyOf(snapshot, start, block.type) : undefined;
  if (key !== undefined) return `the ${kind} holding ${key}`;
  return block.allocated ? `the ${kind} from line ${block.allocated.at.line}` : `the ${kind}`;
}

/** A buffer with more behind its first string is not to be called by that string. */
export function holdsOneString(snapshot: Snapshot, { id, address, size }: BlockView): boolean {
  const bytes = snapshot.bytes({ address, block: id }, Math.min(size, 64));
  return !bytes.includes(0) || !bytes.slice(bytes.indexOf(0)).some(Boolean);
}

/** A struct that starts with a count and leads to an array is a container, which "holding 8" would not describe. */
function isNodeLike(type: Type): boolean {
  const targets = fieldsOf(type).flatMap((field) => targetOf(field.type) ?? []);
  const leadsToSameType = (target: Type): boolean => looksAlike(targetOf(target) ?? target, type);
  const hasName = fieldsOf(type).some((field) =>
    isByte(targetOf(field.type) ?? (field.type.kind === 'array' ? field.type.element : undefined)),
  );
  return targets.length === 0 || hasName || targets.some(leadsToSameType);
}

/** What a pointer that is not NULL points at, to follow "points at". */
export function targetName(snapshot: Snapshot, pointer: Pointer, target?: Type): string {
  const block = pointer.block > 0 ? snapshot.block(pointer.block) : undefined;
  if (!block) return pointer.block > 0 ? 'a block that is gone' : `${snapshot.addressText(pointer)}, where nothing is`;
  const offset = pointer.address - block.address;
  const own = blockName(snapshot, block);
  const isPastString = block.region === 'heap' && own.startsWith('"') && offset > own.length - 2;
  const name = isPastString ? `the ${kindOf(block)}` : own;
  if (block.region === 'function') return name;
  const outside = outsideText(offset, block.size);
  if (outside !== undefined) return `a place ${outside} of ${name}`;
  const isVariable = block.region !== 'heap' && block.name !== undefined;
  const whole = { freed: `${name}, which is freed`, ended: `${name}, whose scope is over`, live: name }[block.state];
  const { type } = block;
  const atByte = `${target?.kind === 'record' ? `the ${shortTypeName(target)} at ` : ''}byte ${offset} of ${whole}`;
  if (!isReadable(type)) return offset === 0 && block.region !== 'break' ? whole : atByte;
  const isArray = !isVariable && type.kind !== 'array' && kindOf(block).startsWith('array');
  const path = pathTo(isArray ? arrayOf(type) : type, offset, target);
  if (offset === 0 && (path === undefined || (!isVariable && /^(\[0\])?$/.test(path)))) return whole;
  if (path === undefined) return atByte;
  if (isVariable) return whole.replace(name, () => name + path);
  return `${path.startsWith('.') ? `the ${path.slice(1)} field` : `element ${path}`} of ${whole}`;
}

/** The type of the one value or string that a write of this size sets, if that is what it does. */
export function scalarOrTextAt(block: BlockView, at: Pointer, size: number): Type | undefined {
  const find = (type: Type, offset: number): Type | undefined => {
    if (type.kind === 'array') {
      if (isByte(type.element)) return offset === 0 ? type : undefined;
      return sizeOf(type.element) > 0 ? find(type.element, offset % sizeOf(type.element)) : undefined;
    }
    if (isScalar(type)) return offset === 0 && sizeOf(type) === size ? type : undefined;
    const field = fieldsOf(type).findLast((candidate) => candidate.offset <= offset);
    const found = field && find(field.type, offset - field.offset);
    return found && (field === flexibleField(type) || size <= sizeOf(field.type)) ? found : undefined;
  };
  const whole: Type | undefined = block.type && kindOf(block).startsWith('array') ? arrayOf(block.type) : block.type;
  return whole && find(whole, at.address - block.address);
}
