// A short memory of the instructions that left a place unset, so that the finding for its read can name them.
import type { Pointer } from '../../memory/pointer';
import type { UnsetRead } from './follow';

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
