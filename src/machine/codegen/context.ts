// What the parts of the code generator share while they compile one function.
import type { Expression, FunctionSymbol, Statement, Variable } from '../../lang/tree';
import type { Statics } from '../statics';
import type { Assembler, Target } from './assembler';
import type { Labels } from './labels';
import type { Scopes } from './scopes';

export interface Linkage {
  readonly statics: Statics;
  readonly functions: ReadonlyMap<FunctionSymbol, { index: number; entry: Target }>;
  /** What runs at the end: the library's runner of `atexit` handlers, if the program has any, and its destructors. */
  readonly exitHandlers: FunctionSymbol[];
  readonly topLevelVariables: Set<Variable>;
}

/** Where `break` or `continue` goes, and how many scopes are open there. */
export interface Exit {
  target: Target;
  depth: number;
}

export interface Context {
  readonly assembler: Assembler;
  readonly linkage: Linkage;
  readonly scopes: Scopes;
  readonly labels: Labels;
  breakTo?: Exit;
  continueTo?: Exit;
  /** The time, by `Scopes.now`, at which the innermost `switch` chose its case. */
  switchedAt: number;
  /** See leftover-results.ts. */
  leftoverResults?: ReadonlyMap<Statement, Expression>;
  /** Where the function returns. */
  readonly returns: number[];
  /** Counts the temporaries made so far, so that a statement can tell whether it has any to release. */
  temporaries: number;
  /** The register that points to the arguments of a variadic function. */
  packedArguments?: number;
}
