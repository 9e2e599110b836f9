// A compiled program, with what is needed to explain each instruction in the program's own terms.
import type { Span } from '../../lang/source';
import type { Expression, FunctionSymbol, Program, Variable } from '../../lang/tree';
import type { BitRange, Type } from '../../lang/types';

export interface Bytecode {
  readonly program: Program;
  /** Starts with each function's first instruction, or 0 for a native one, in the order of `program.functions`. */
  readonly code: Int32Array;
  readonly start: number;
  /** One for each instruction: see `siteAt`. */
  readonly sites: Site[];
  /** Whether it has `Observe` instructions. They change no register, so both forms of a program run alike. */
  readonly isObservable: boolean;
  /** What a sketch declares at its top level: globals that appear one by one. */
  readonly topLevelVariables: ReadonlySet<Variable>;
}

export interface Routine {
  readonly symbol: FunctionSymbol;
  /** False for the library's own C and for the code that calls `main`. */
  readonly isUsers: boolean;
  /** Where its first step starts. */
  firstStep?: StepSite;
  /** Its biggest variable in memory, to explain a stack overflow. */
  largest?: Variable;
}

/** Where a variable lives. */
export interface Slot {
  readonly variable: Variable;
  /** For `memory`, the register holds a pointer to it. For `flagged`, the next register says whether it is set. */
  readonly home: 'register' | 'flagged' | 'memory' | 'static';
  readonly register: number;
  readonly isParameter: boolean;
  /** For a variable-length array: the registers of its hidden sizes. */
  sizeRegisters?: Map<Variable, number>;
}

/** The variables that have been declared and are in scope, the latest first. */
export interface Visible {
  readonly slot: Slot;
  readonly outer?: Visible;
}

/** Registers that are taken but hold nothing yet. */
export interface Unfilled {
  readonly from: number;
  readonly to: number;
  readonly outer?: Unfilled;
}

/** A statement or condition. */
export interface StepSite {
  readonly span: Span;
  /** The expression of a condition or an expression statement. */
  readonly expression?: Expression;
  readonly isTest?: boolean;
  /** For the head of a `for (;;)`, which is no node of the tree: the loop's span. */
  readonly partOf?: Span;
}

export type SiteEvent =
  /** A variable in a register is about to be written; `first` means that it holds nothing yet. */
  | { kind: 'write'; slot: Slot; isFirst: boolean }
  | { kind: 'drop'; slot: Slot }
  | { kind: 'test'; result: boolean }
  | { kind: 'enter' }
  | { kind: 'return'; type: Type; hasValue: boolean }
  /** A call has given a value that may be a pointer, or a struct. */
  | { kind: 'result' }
  /** Pointer arithmetic is about to be done. `index` is a register, or as a bigint a constant. */
  | { kind: 'offset'; scale: number; index: number | bigint; indexType: Type };

export interface SiteDetail {
  expression?: Expression;
  /** The type that is read, written or viewed. */
  type?: Type;
  bits?: BitRange;
  bytes?: Uint8Array;
  /** For a load: the next instruction stores the value, and nothing else wants it. */
  isCopied?: boolean;
  slot?: Slot;
  event?: SiteEvent;
  /** For a call: the arguments' types as they are passed, and what becomes of the result. */
  argumentTypes?: (Type | undefined)[];
  resultUse?: ResultUse;
}

export type ResultUse = 'used' | 'dropped' | 'returned';

export interface Site {
  readonly span: Span;
  readonly step: StepSite;
  readonly routine: Routine;
  readonly visible?: Visible;
  /** Registers below this are in use. */
  readonly top: number;
  readonly unfilled?: Unfilled;
  readonly detail: SiteDetail;
}

export function siteAt(bytecode: Bytecode, pc: number): Site {
  return bytecode.sites[pc >> 2];
}

/** In the order of their declarations. */
export function visibleSlots(site: Site): Slot[] {
  const slots: Slot[] = [];
  for (let visible = site.visible; visible; visible = visible.outer) slots.push(visible.slot);
  return slots.reverse();
}
