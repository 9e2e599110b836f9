// What can go wrong in a run, as data. The trace puts it into words.
import type { Variable } from '../lang/tree';
import type { Problem } from '../memory/fault';
import type { Pointer } from '../memory/pointer';
import type { Routine, Site, Slot } from './bytecode/bytecode';

export type MachineProblem =
  | { type: 'unset-variable'; slot: Slot }
  | { type: 'division'; isOverflow: boolean }
  /** `variable` is set where one variable, of `bytes`, is the cause rather than the depth of the calls. */
  | { type: 'stack-overflow'; callee?: Routine; variable?: Variable; bytes: number }
  | { type: 'field-index'; index: bigint; length: number; array: Pointer }
  /** `routine` ended without a value, and the call at `use` needs one. It may get what the last statement left. */
  | { type: 'no-result'; routine: Routine; use: Site; isPassedOn: boolean }
  | { type: 'missing-argument' };

export type RunProblem = Problem | MachineProblem;

export class MachineFault extends Error {
  constructor(readonly problem: MachineProblem) {
    super(problem.type);
  }
}

/** Thrown through a native or an operation, to leave it at once. */
export class Interruption extends Error {
  constructor(readonly reason: 'paused' | 'waiting' | 'exited') {
    super(reason);
  }
}
