// What is to be tried on one structure: how it starts, what can be done to it, and how it ends. All of it is C text.
import type { Type } from '../../lang/types';
import type { OwnFunction } from '../reading/functions';

export interface Plan {
  /** The variables that hold the structure, the main one first. */
  variables: string[];
  /** Globals that no call needs from the one before. */
  scratch: string[];
  /** The variable that counts an array's elements. */
  counter?: string;
  /** The length of that array. */
  capacity?: number;
  openings: Opening[];
  operations: Operation[];
  /** The destructor. */
  ending?: Operation;
  /** Each call is tried alone, on an array that was made up for it. */
  isOneCall: boolean;
  isTree: boolean;
  /** Its cells are filled from the first on, as those of a hash table are not. */
  isPacked: boolean;
}

export interface Opening {
  statements: string[];
  /** The functions that they call. */
  calls: OwnFunction[];
  /** An empty start that `main` does not use. It counts only if some function builds on it. */
  isAssumed: boolean;
  /** It asks the builder for no elements, which that need not allow. */
  isOfNone?: boolean;
  /** It starts with nodes, so the program may never mean to be without. */
  isBuilt?: boolean;
  /** Those nodes hold no elements. */
  hasSentinels?: boolean;
}

export interface Operation {
  owner: OwnFunction;
  choices: Choice[];
  /** The call, given a text for each choice. */
  call(texts: string[]): string;
  /** What is to hold before it, as it does wherever `main` makes it. */
  guard?(texts: string[]): string;
  /** What takes the result: `head` for `head = f(head)`. */
  target?: string;
  /** The type of a result that goes nowhere. */
  result?: Type;
  /** Storage for what it writes through its parameters. */
  outs: { name: string; type: Type }[];
  /** It is never meant for an empty structure, or for a position that is not in it. */
  needsElement: boolean;
  /** Its key must be new if it adds, and must be there if not. */
  trustsKey: boolean;
  /** It puts an element in. */
  adds: boolean;
  /** `main` itself sees to it that there is room, so it is not called past a few elements. */
  needsRoom: boolean;
  /** It makes a second structure, which `main` has it do only once. */
  isOnce: boolean;
  /** It has no way to give an empty structure a first node. */
  keepsHead: boolean;
  /** It is given a new block, or returns blocks inside a struct, so that one which is left over may be the caller's. */
  sharesBlocks: boolean;
  /** It may free the whole structure, whatever its name says. */
  mayEnd: boolean;
}

export type Choice =
  /** `text` writes a number as a value of another type. */
  | { kind: 'key'; values: number[]; isSought: boolean; text?: (value: number) => string }
  /** A value that is only stored beside a key or at a position. */
  | { kind: 'filler'; text?: (value: number) => string }
  | { kind: 'fixed'; values: number[]; text?: (value: number) => string }
  /** Without a `base`, only what is a position both from 0 and from 1. */
  | { kind: 'position'; base?: 0 | 1; goesPastEnd: boolean; isSubscript: boolean; text?: undefined }
  | { kind: 'length'; text?: undefined };

/** A capacity of 20 is the largest that a sequence exceeds. */
export const MOST_ELEMENTS = 21;

export function textsOf({ choices }: Operation, values: number[]): string[] {
  return values.map((value, index) => choices[index].text?.(value) ?? String(value));
}

export function expressionOf(operation: Operation, texts: string[]): string {
  return (operation.target ? `${operation.target} = ` : '') + operation.call(texts);
}

/** Why a function cannot be called fairly. */
export class Unfit extends Error {}
