// An object's value, copied out of a snapshot as a tree of parts.
import { isByte, isReadable, looksAlike } from '../../lang/type-questions';
import { type Field, isScalar, VOID } from '../../lang/types';
import type { Pointer, Type, Value } from '../../trace/snapshot';

export type Part = Scalar | Text | Compound | Stretch;

export interface Extent {
  /** The path from the object's start: `origin.x`, `scores[3]`. */
  name: string;
  /** The last step of that path: `x`, `3`. */
  label: string;
  at: Pointer;
  size: number;
  type: Type;
  /** The field that it is, if it is one. */
  field?: Field;
}

export interface Scalar extends Extent {
  kind: 'scalar';
  value: Value;
  /** Where it leads, also for an integer that holds a pointer. */
  pointer?: Pointer;
  /** Another member may be the one in use, so a senseless value is no fault. */
  isInUnion?: boolean;
}

/** An array of characters that holds a string. */
export interface Text extends Extent {
  kind: 'text';
  text: string;
  isCut: boolean;
}

/** A `pool` holds what was carved from it, by rising address. */
export interface Compound extends Extent {
  kind: 'record' | 'array' | 'pool';
  parts: Part[];
  /** The struct that it begins with, where it is linked as one of those. */
  base?: Type;
  /** An index stands on it, so even with nothing in it, it is more than a buffer. */
  isIndexed?: boolean;
}

/** Neighbouring elements as one, or the bytes between what was carved; `type` is that of one element. */
export interface Stretch extends Extent {
  kind: 'stretch';
  content: 'unset' | 'zero' | 'unshown';
  foldKey?: string;
}

export function unreadPart(at: Pointer, size: number, name = ''): Part {
  return { kind: 'stretch', name, label: name, at, size, type: VOID, content: 'unshown' };
}

export function isCompound(part: Part): part is Compound {
  return part.kind === 'record' || part.kind === 'array' || part.kind === 'pool';
}

export function leavesOf(part: Part, leaves: Part[] = []): Part[] {
  if (isCompound(part)) for (const inner of part.parts) leavesOf(inner, leaves);
  else leaves.push(part);
  return leaves;
}

export function integerIn(part: Part | undefined): number | undefined {
  return part?.kind === 'scalar' && part.value.kind === 'integer' ? Number(part.value.value) : undefined;
}

export function isUnset(part: Part | undefined): boolean {
  return part?.kind === 'scalar' && part.value.kind === 'unset';
}

export function contentOf(bytes: (number | undefined)[], start = 0, end = bytes.length): Stretch['content'] {
  const first = bytes[start];
  if (first) return 'unshown';
  for (let index = start + 1; index < end; index++) if (bytes[index] !== first) return 'unshown';
  return first === undefined ? 'unset' : 'zero';
}

/** A reading that cannot be the one in use: unset in part, or a small integer seen as a floating number. */
export function isSenseless(member: Part): boolean {
  if (member.kind !== 'scalar') return false;
  const { value, size } = member;
  const least = size === 4 ? 1e-38 : 1e-307;
  return value.kind === 'unset' || (value.kind === 'float' && value.value !== 0 && Math.abs(value.value) < least);
}

export function isGrid(part: Part): boolean {
  const { type } = part;
  if (part.kind !== 'array' || type.kind !== 'array' || type.element.kind !== 'array') return false;
  return (isScalar(type.element.element) && !isByte(type.element.element)) || isCharacterGrid(part);
}

/** Rows of characters that are no strings, as on a board. */
function isCharacterGrid({ parts }: Compound): boolean {
  const rows = parts.filter(({ kind }) => kind !== 'stretch');
  const isRow = (row: Part): boolean =>
    row.kind === 'array' && (row.isIndexed || row.parts.every(({ kind }) => kind === 'scalar'));
  return rows.length > 0 && rows.every(isRow);
}

/** A struct's own values side by side, if it holds no array that needs room of its own. */
export function flatFields(part: Part): Part[] | undefined {
  if (!isCompound(part) || isBlankBuffer(part)) return [part];
  if (part.kind === 'array') return undefined;
  if (!part.parts.some(isCompound)) return part.parts;
  const fields = part.parts.map(flatFields);
  return fields.every((field) => field !== undefined) ? fields.flat() : undefined;
}

/** Characters that hold no string yet. They take the one cell that the string will. */
export function isBlankBuffer(part: Part): boolean {
  if (part.kind !== 'array' || part.isIndexed || part.type.kind !== 'array' || !isByte(part.type.element)) return false;
  const isZero = part.parts.length === 1 && part.parts[0].kind === 'stretch' && part.parts[0].content === 'zero';
  return isZero || part.parts.every((one) => (one.kind === 'stretch' ? one.content === 'unset' : isUnset(one)));
}

export function arraysIn(part: Part): Compound[] {
  if (!isCompound(part)) return [];
  return part.kind === 'array' ? [part] : part.parts.flatMap(arraysIn);
}

export function covers({ at, size }: { at: Pointer; size: number }, address: number): boolean {
  return address >= at.address && address < at.address + Math.max(size, 1);
}

/**
 * The part that a pointer means. A struct and its first field share an address, so the pointer's type decides; where
 * no type fits, it is the outermost part that starts there, else the innermost that covers the address.
 */
export function partAt(root: Part, address: number, target: Type | undefined): Part {
  if (root.kind === 'record' && root.at.address === address && target && looksAlike(root.base ?? root.type, target))
    return root;
  const covering = (part: Part): Part[] =>
    isCompound(part) ? [part, ...part.parts.filter((inner) => covers(inner, address)).flatMap(covering)] : [part];
  const candidates = covering(root);
  const starting = candidates.filter((part) => part.at.address === address && part.kind !== 'pool');
  const fits = (part: Part): boolean =>
    isReadable(target) && (part.kind === 'text' ? isByte(target) : looksAlike(part.type, target));
  return starting.find(fits) ?? starting[0] ?? candidates[candidates.length - 1];
}
