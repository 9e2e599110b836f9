import type { FindingKind } from '../findings/kinds';
import type { Pointer } from './pointer';

export type Access = 'read' | 'write' | 'free' | 'call';

export type MemoryFaultKind =
  | 'double-free'
  | 'use-after-free'
  | 'invalid-free'
  | 'out-of-bounds'
  | 'null-dereference'
  | 'use-after-scope'
  | 'uninitialized-read'
  | 'wild-pointer'
  | 'read-only-write';

/** Something that memory refused. The trace puts it into the program's own words. */
export interface MemoryProblem {
  type: 'memory';
  kind: MemoryFaultKind;
  access: Access;
  pointer: Pointer;
  size: number;
  /** The access was the search for a string's terminator. */
  isString?: boolean;
  /** For a wild pointer that still has a block's identity: what it held, before any index or field was added. */
  held?: Pointer;
}

/** A problem that the library or the core has worded itself. The trace adds the kind's headline, place and stack. */
export interface StatedProblem {
  type: 'stated';
  kind: FindingKind;
  message: string;
  help?: string;
  /** The block to show as allocated, and freed if it is. */
  pointer?: Pointer;
}

export type Problem = MemoryProblem | StatedProblem;

/** Ends the run at the current step. */
export class Fault extends Error {
  constructor(readonly problem: Problem) {
    super(problem.kind);
  }
}

export function fail(kind: FindingKind, message: string, help?: string, pointer?: Pointer): never {
  throw new Fault({ type: 'stated', kind, message, help, pointer });
}

export function refuse(kind: MemoryFaultKind, access: Access, pointer: Pointer, size: number): never {
  throw new Fault({ type: 'memory', kind, access, pointer, size });
}
