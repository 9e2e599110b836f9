// What the module of a shape gives. A shape is made of linked nodes, lives in an array, or is found among the rest.
import type { Snapshot, Type, Value } from '../../trace/snapshot';
import type { Pen } from '../boxes/draft';
import type { Code } from '../code/code';
import type { Holder } from '../code/expressions';
import type { Arranger } from '../layout/arranger';
import type { Figure } from '../layout/figure';
import type { Edge } from '../links/edges';
import type { Branch, Forest } from '../links/forest';
import type { NodeGroup } from '../links/node-group';
import type { Role } from '../links/role';
import type { Box, Inset } from '../scene';
import type { Standing } from '../survey/markers';
import type { MemoryObject } from '../survey/memory-object';
import type { Compound } from '../survey/part';

interface Named {
  /** For **Draw as**, which stores it. */
  id: string;
  /** For `Scene.shapes`. */
  kind: string;
  name: string;
}

export interface Verdict {
  /** For a binary tree, left and right. */
  forward: string[];
  back: string[];
  /** The link of a tree that leads along a row. */
  sibling?: string;
  /** Tells the links that hold the shape together from the others in their field. */
  isBranch?(edge: Edge): boolean;
  /** Fields that point to an array which is drawn as part of the node. */
  ownArrays?: string[];
}

export interface NodeShape extends Named {
  /** How its nodes hang together. */
  pattern: 'chain' | 'binary' | 'tree' | 'network';
  /** It leaves out some of what a node holds, so the user may refuse it. */
  isTextbook?: boolean;
  /** With `isChosen`, it only asks whether the links could be drawn so. */
  recognize(group: NodeGroup, isChosen: boolean): Verdict | undefined;
  /** Draws a node in its short form, if it can, and gives the words that head all such nodes. */
  draw(pen: Pen, node: Compound, role: Role): string | undefined;
  layOut(head: Branch, arranger: Arranger, room: number): Figure;
  isBroken?(role: Role, forest: Forest): boolean;
  /** Where one structure of this shape goes by another name. */
  variantOf?(members: Branch[]): Pick<Named, 'kind' | 'name'> | undefined;
}

/** An array as the program uses it. */
export interface ArrayView {
  snapshot: Snapshot;
  code: Code;
  object: MemoryObject;
  part: Compound;
  holders: Holder[];
  element: Type;
  length: number;
  standings: Standing[];
  /** Whether the last step wrote any of these bytes. */
  isWritten(at: Compound['at'], size: number): boolean;
  /** Another array of the picture, by its name. */
  find(name: RegExp): ((index: number) => Value) | undefined;
}

/** Drawn beside its array, which stays on show. */
export interface ArrayShape extends Named {
  fits(array: ArrayView): boolean;
  recognize(array: ArrayView): boolean;
  /** Nothing, while the array is empty or too large. */
  draw(array: ArrayView, room: number): Inset | undefined;
}

export interface Structure extends Pick<Named, 'kind' | 'name'> {
  objects: MemoryObject[];
  /** The heads of lists that are parts of it, and no shapes of their own. */
  parts?: Branch[];
}

/** It needs no drawing of its own: arrays and what they hold are laid out that way already. */
export type FoundShape = (objects: MemoryObject[], forest: Forest) => Structure[];

export const PLAIN = 'plain';

export function formsOf(key: string, current: string, shapes: Named[]): NonNullable<Box['forms']> {
  return {
    key,
    current,
    choices: [...shapes.map(({ id, name }) => ({ id, name })), { id: PLAIN, name: 'Plain memory' }],
  };
}
