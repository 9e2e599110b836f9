// The state of a run at one step. A snapshot is a lazy view, so it costs nothing for the blocks that nobody looks at,
// and it is valid only until the run is next moved. Reading it has no effect on the run and never throws.
import type { Place, Span } from '../lang/source';
import type { Expression, FunctionSymbol, Variable } from '../lang/tree';
import type { BitRange, Type } from '../lang/types';
import type { Pointer } from '../memory/pointer';

export type { Place, Pointer, Type };

export interface Snapshot {
  readonly step: number;
  /** What is about to run; at the end of a run that exited, what ran last. */
  readonly at: Place;
  /** The text of that statement or condition. */
  readonly source: string;
  /** Set on the last step of a run that exited or faulted. */
  readonly ending?: 'exited' | 'faulted';
  /** At a fault: the pointer that it went through, if any. */
  readonly faultPointer?: Pointer;
  /** At a refused access: the first byte that it should not have touched. */
  readonly faultyByte?: Pointer;
  /** What the step before this one did. Missing at step 1. */
  readonly previous?: { at: Place; span: Span; source: string; effects: Effect[]; operands: Operand[] };
  /** After `main` has returned there are no frames. A core operation in progress is the innermost frame. */
  readonly frameCount: number;
  /** 0 is the outermost. */
  frame(depth: number): Frame;
  /** Globals, static locals, and the top-level variables that a sketch has declared so far. */
  readonly globals: VariableView[];
  readonly heap: { liveBlocks: number; liveBytes: number; frees: number };
  /** Leaked blocks that were lost before this step, one group for each finding. */
  readonly lost: LostGroup[];
  /** The region that `sbrk` grows, once it has been used. */
  readonly breakBlock?: number;
  /** How many characters of `Run.output()` have been written. */
  readonly outputLength: number;
  /** A block that is freed or out of scope stays known while anything points to it. */
  block(id: number): BlockView | undefined;
  /** Live heap blocks, oldest first, at most `most`. This walks every block, so it is not for each step of a big run. */
  heapBlocks(most: number): BlockView[];
  /** Reads a scalar. A freed heap block still shows what it last held. */
  read(at: Pointer, type: Type, bits?: BitRange): Value;
  /** An expression of the call at `depth`, or without one, of statics alone. It calls and writes nothing. */
  evaluate(expression: Expression, depth?: number): Evaluated | undefined;
  /** Each byte, or `undefined` where it is unset or outside the block. */
  bytes(at: Pointer, count: number): (number | undefined)[];
  /**
   * Where the program converted a pointer into this block to another pointer type (not to characters or `void`): the
   * objects that it carved there, by rising offset, the latest for each offset. They may overlap. At most `most`.
   */
  carvings(block: number, most: number): { offset: number; type: Type }[];
  /** The pointer as `%p` prints it. */
  addressText(pointer: Pointer): string;
}

export interface Frame {
  /** The same for one call all through a run, and different for every other call. */
  readonly id: string;
  readonly function: string;
  /** `top-level` is a sketch's own statements, or a call expression; `operation` is one of the core's. */
  readonly kind: 'function' | 'top-level' | 'operation';
  /** The current statement; in an outer frame, the call in progress. */
  readonly at: Place;
  /** The function, and the text of `at`. A core operation has neither. */
  readonly code?: { symbol: FunctionSymbol; span: Span };
  /** The step that made the call; 0 for the outermost frame. */
  readonly calledAtStep: number;
  /** Parameters, then the locals in scope that have been declared, in order. A later one may shadow an earlier one. */
  readonly variables: VariableView[];
}

export interface VariableView {
  /** The same for one variable of one call all through a run. */
  readonly id: string;
  readonly name: string;
  /** A variable-length array has its present length. */
  readonly type: Type;
  /** Its `block` is negative for a variable that nothing can point to; `read`, `bytes` and searches still take it. */
  readonly location: Pointer;
  readonly declaredAt: Place;
  /** Missing for what a core operation holds. */
  readonly declaration?: Variable;
  readonly isParameter: boolean;
  /** The function of a static local. */
  readonly owner?: string;
}

export interface BlockView {
  /** Never reused, and rising with age. */
  readonly id: number;
  /** `break` is `sbrk`'s region; `library` is what the C library owns, such as a FILE or `argv`. */
  readonly region: 'stack' | 'global' | 'heap' | 'literal' | 'break' | 'library' | 'function';
  /** `ended` is a local whose scope is over. */
  readonly state: 'live' | 'freed' | 'ended';
  readonly address: number;
  readonly size: number;
  /** A variable's or function's name, or what a library block is. */
  readonly name?: string;
  /** The function of a local. */
  readonly owner?: string;
  /** A variable's own type. For a heap block, what its start was first converted to point to: one element's type. */
  readonly type?: Type;
  /** For a block from `pool_alloc`: the block that it lies in. */
  readonly parent?: number;
  readonly allocated?: Moment;
  /** Where it was freed, or where its scope ended. */
  readonly freed?: Moment;
  /** Set from the step after the one that loses it. */
  readonly lost?: Moment;
}

export interface Moment {
  at: Place;
  step: number;
}

export interface LostGroup {
  at: Place;
  blockCount: number;
  bytes: number;
  /** The blocks lost so far, earliest first, and among those lost together, those that lead to the others first. */
  blocks: ArrayLike<number>;
}

export type Value =
  | { kind: 'unset' }
  /** Outside its block, or in a local whose scope is over. */
  | { kind: 'unreadable' }
  | { kind: 'integer'; value: bigint }
  | { kind: 'float'; value: number }
  | { kind: 'pointer'; value: Pointer };

export interface Evaluated {
  type: Type;
  value: Value;
  /** Where it was read, if it is a variable, a field or an element. */
  at?: Pointer;
}

/** A part of a condition, with the value that it had as the step began. */
export interface Operand extends Evaluated {
  span: Span;
}

export type Effect =
  /** `target` is the program's text for what was written, and `type` its type; the library's writes have neither. */
  | { kind: 'write'; at: Pointer; size: number; target?: string; type?: Type; bits?: BitRange; before?: Value }
  | { kind: 'allocate'; block: number }
  | { kind: 'free'; block: number }
  | { kind: 'call'; function: string }
  /** `value` is set for a scalar result. */
  | { kind: 'return'; function: string; type: Type; value?: Value }
  | { kind: 'test'; result: boolean }
  /** Pointer arithmetic: `text` moved by `index` times `scale` bytes, and gave `result`. */
  | { kind: 'offset'; text: string; index: number; scale: number; result: Pointer }
  | { kind: 'output'; text: string }
  /** A step inside a core operation, in its own words, and what it looks at. */
  | { kind: 'caption'; text: string; focus?: Pointer };
