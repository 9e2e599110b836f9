// What a survey finds: the objects to draw and the pointers between them.
import { isByte, isNumber, targetOf } from '../../lang/type-questions';
import type { BlockView, Frame, LostGroup, Pointer, VariableView } from '../../trace/snapshot';
import type { Holder } from '../code/expressions';
import type { Markers } from './markers';
import type { Part, Scalar } from './part';

/** A variable, a block, or a stand-in for blocks that are folded away. */
export interface MemoryObject {
  id: string;
  /** Objects are found depth by depth from each variable in turn, the outermost variable first. */
  order: number;
  root: Part;
  links: Link[];
  arrivals: Link[];
  block?: BlockView;
  variable?: VariableView;
  frame?: Frame;
  /** It has no cells: the user hid it, or its frame is folded. */
  isHidden?: boolean;
  /** A variable that the code at work has nothing to do with. */
  isIdle?: boolean;
  /** A string that stands in the cell of its pointer. */
  isInline?: boolean;
  /** For a stand-in. The count is missing where it would take too long to find. */
  folded?: { key: string; count?: number };
  lostIn?: LostGroup;
  /** The pool that a block from `pool_alloc` lies in. */
  container?: MemoryObject;
}

export interface Link {
  from: MemoryObject;
  part: Scalar;
  pointer: Pointer;
  to: MemoryObject;
}

export interface ShownFrame {
  frame: Frame;
  depth: number;
  /** How many frames are folded away just before this one. */
  foldedBefore: number;
}

export interface Survey {
  frames: ShownFrame[];
  objects: MemoryObject[];
  markers: Markers;
  /** What a function has just returned. */
  result?: { function: string; object: MemoryObject };
}

export function isGone({ block }: MemoryObject): boolean {
  return block !== undefined && block.state !== 'live';
}

export function isOnHeap({ block, folded }: MemoryObject): boolean {
  return folded !== undefined || block?.region === 'heap';
}

/** A row of numbers that an array of row pointers leads to. */
export function isRow({ root, arrivals }: MemoryObject): boolean {
  if (root.kind !== 'array' || root.type.kind !== 'array' || !isNumber(root.type.element)) return false;
  return arrivals.some(({ part }) => part.name.endsWith(']') && !isByte(targetOf(part.type)));
}

/** The variables and fields by which the code knows a part. */
export function holdersOf(object: MemoryObject, part: Part): Holder[] {
  if (part.field) return [part.field];
  if (object.variable) return object.variable.declaration ? [object.variable.declaration] : [];
  return object.arrivals.flatMap(({ from, part: pointer }) => pointer.field ?? from.variable?.declaration ?? []);
}

export const blockKey = (block: number): string => `b${block}`;

/** What `ViewOptions.opened` calls all calls of a function, or the globals. */
export const groupKey = (frame?: Frame): string => (frame ? `call:${frame.function}` : 'globals');

/** Hiding goes by name, so that it holds for every call of the function. */
export function variableKey(variable: VariableView, frame?: Frame): string {
  const owner = frame?.function ?? variable.owner;
  return owner === undefined ? variable.name : `${owner}:${variable.name}`;
}
