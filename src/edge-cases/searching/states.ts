// The tree of states that a search grows, and what a call can come to.
import type { Operation } from '../planning/plan';
import type { Thumbnail } from '../report';
import type { Saved } from './harness';
import type { Look } from './thumbnail';

/** Without an operation, the opening. */
export interface Move {
  operation?: Operation;
  values: number[];
  input: string[];
  /** Of the structure that it was chosen for. */
  sizeBefore?: number;
}

export interface State {
  parent?: State;
  move: Move;
  /** How many operations have led here. */
  depth: number;
  /** How many steps have. */
  steps: number;
  saved?: Saved;
  fingerprint: number;
  links: number;
  heapBlocks: number;
  dangles: boolean;
  /** Live blocks that it does not lead to: those lost so far, or handed to the caller. */
  looseBlocks: number;
  /** The call's result is a block that is now the caller's. */
  handsBack: boolean;
  /** Nothing may follow. */
  isOver: boolean;
  /** Filled in by `describe`. */
  thumbnail?: Thumbnail;
  size?: number;
  /** The counters, and how many nodes there were, when the structure was empty. */
  start?: Omit<Look, 'thumbnail'>;
}

export interface Failure {
  /** Equal for failures that come from one mistake. */
  key: string;
  kind: 'fault' | 'leak' | 'unending';
  from?: State;
  move: Move;
  /** The state that it leaves, if it returns. */
  to?: State;
  /** The earlier call that freed what this one used. */
  culprit?: Move;
}

export interface Result {
  move: Move;
  state?: State;
  failure?: Failure;
  /** The function has turned the call down, by `exit` or `assert`. */
  refusal?: string;
  /** What it needs and we cannot run. */
  unsupported?: string;
  isDeclined?: boolean;
}

/** From the opening on. */
export function statesTo(state: State | undefined): State[] {
  const states: State[] = [];
  for (let each = state; each; each = each.parent) states.unshift(each);
  return states;
}
