// What a run found. `check --json` prints these, so fields are only ever added.
import type { FindingKind, Mistake } from '../findings/kinds';
import type { Place } from '../lang/source';

export type { Place };

export type Outcome = 'exited' | 'faulted' | 'rejected' | 'limit';

export interface Report {
  version: 1;
  outcome: Outcome;
  /** The program's own, from 0 to 255. */
  exitCode: number | null;
  steps: number;
  stdout: string;
  stderr: string;
  /** In the order of the run. */
  findings: Finding[];
  /** What is surely not meant, though it runs. Hints never change the exit code. */
  hints: Hint[];
  heap: HeapSummary;
}

export interface Hint {
  message: string;
  at: Place;
  step: number;
}

export interface HeapSummary {
  allocs: number;
  frees: number;
  peakBytes: number;
  leakedBlocks: number;
  leakedBytes: number;
  reachableBlocks: number;
  reachableBytes: number;
}

export interface Finding {
  kind: FindingKind;
  severity: 'error' | 'warning';
  /** Starts with the kind in words: "use after free: cur->next reads a Node that…". */
  message: string;
  /** For a leak: where it was lost. */
  at: Place;
  /** Just past the text that `at` starts. */
  end: Place;
  /** The whole line of `at`. */
  sourceLine: string;
  /** The step that faults, or that loses the block. */
  step?: number;
  allocatedAt?: Place;
  freedAt?: Place;
  /** The other places that matter, with the step that visited each where it is known. */
  notes: { message: string; at: Place; step?: number }[];
  /** How it came about: at most four events, in the order of the run. */
  trail: TrailEvent[];
  /** The one line to look at first; absent when unsure. */
  cause?: Place;
  /** What kind of mistake the cause is, where that is known. */
  mistake?: Mistake;
  /** Best first, at most three. */
  fixes: Fix[];
  /** The likely cause, and what to do about it. */
  help?: string;
  /** Innermost first. */
  stack: { function: string; at: Place }[];
  /** With `--fail-alloc each`: the allocation that returned NULL. */
  failedAllocation?: number;
}

export interface TrailEvent {
  at: Place;
  step?: number;
  message: string;
}

export interface Fix {
  title: string;
  /** They do not overlap, and their places are those of the text as it was run. */
  edits: Edit[];
  /** What was wrong, at the finding's `cause`. */
  reason: string;
  /** The changed lines, for showing. A line that is added has no number. */
  diff: { file: string; line?: number; sign: ' ' | '-' | '+'; text: string }[];
  /** What the rerun showed, as a sentence: "With this change, this run is clean." */
  proof: string;
  /** The kind of mistake that it mends. */
  mistake: Mistake;
}

export interface Edit {
  at: Place;
  end: Place;
  text: string;
}
