// An object's value, copied out of a snapshot as a tree of parts.
import { VOID } from '../../lang/types';
import type { Pointer, Type, Value } from '../../trace/snapshot';
import { isByte, isReadable, looksAlike } from './type-questions';

export type Part = Scalar | Text | Compound | Stretch;

export interface Extent {
  /** The path from the object's start: `origin.x`, `scores[3]`. */
  name: string;
  /** The last step of that path: `x`, `3`. */
  label: string;
  at: Pointer;
  size: number;
  type: Type;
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

export function covers({ at, size }: { at: Pointer; size: number }, address: number): boolean {
  return address >= at.address && address < at.address + Math.max(size, 1);
}

/**
 * The part that a pointer means. A struct and its first field share an address, so the pointer's type decides; where
 * no type fits, it is the outermost part that starts there, else the innermost that covers the address.
 */
export function partAt(root: Part, address: number, target: Type | undefined): Part {
  if (root.kind === 'record' && root.at.address === address && target && looksAlike(root.type, target)) return root;
  const covering = (part: Part): Part[] =>
    isCompound(part) ? [part, ...part.parts.filter((inner) => covers(inner, address)).flatMap(covering)] : [part];
  const candidates = covering(root);
  const starting = candidates.filter((part) => part.at.address === address && part.kind !== 'pool');
  const fits = (part: Part): boolean =>
    isReadable(target) && (part.kind === 'text' ? isByte(target) : looksAlike(part.type, target));
  return starting.find(fits) ?? starting[0] ?? candidates[candidates.length - 1];
}
