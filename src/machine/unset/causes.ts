// A short memory of the instructions that left a place unset, so that the finding for its read can name them.
import type { Pointer } from '../../memory/pointer';
import type { Site } from '../bytecode/bytecode';
import type { RunProblem } from '../problems';

export interface UnsetCause {
  readonly target: Pointer;
  readonly pc: number;
  /** For a value that came by way of a register: where it was read. */
  readonly read?: UnsetRead;
}

const MOST_CAUSES = 16;

/** A new list, because checkpoints share the old one. */
export function withLatest(causes: readonly UnsetCause[], cause: UnsetCause): UnsetCause[] {
  return [cause, ...causes.slice(0, MOST_CAUSES)];
}

export function latestAt(causes: readonly UnsetCause[], { address, block }: Pointer): UnsetCause | undefined {
  return causes.find(({ target }) => target.block === block && target.address === address);
}

/** The read that gave an unset value. Its finding stands there, however much later the value is used. */
export interface UnsetRead {
  readonly problem: RunProblem;
  /** To use a pointer is an error, and a number only a warning. */
  readonly isPointer: boolean;
  readonly pc: number;
  readonly frame: number;
  readonly step: number;
  /** The read and the innermost calls that led to it. */
  readonly calls: Site[];
}

export interface UnsetRegister {
  /** Counted from the first register of all. */
  readonly register: number;
  readonly read: UnsetRead;
  /** A variable with a flag says so itself at its next read, so it is followed only to the end of the step. */
  readonly isFlagged?: boolean;
}
