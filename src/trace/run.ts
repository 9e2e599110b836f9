// The engine as its hosts see it. `startRun` in start.ts makes one.
import type { CompileRequest, Files } from '../lang/environment';
import type { Program } from '../lang/tree';
import type { Launch } from '../machine/state';
import type { RunHint } from './hints/hint';
import type { Finding, Outcome, Place, Report } from './report';
import type { Pointer, Snapshot } from './snapshot';

/** All that the engine can reach. What it returns is recorded, so replays never ask again. */
export interface Host extends Files {
  /** Blocks until there is more standard input; `undefined` is its end. Without it, the run waits for `giveInput`. */
  readInput?(): Uint8Array | undefined;
  /** Output, as it is first produced. */
  write?(stream: 'stdout' | 'stderr', bytes: Uint8Array): void;
  /** Milliseconds since 1970, for `time`. Asked once. */
  now?(): number;
}

export interface RunRequest extends CompileRequest {
  args?: string[];
  /** Where the program's relative `fopen` paths start; they reach `Host.read` joined to it. */
  workingFolder?: string;
  /** The standard input known at the start. */
  input?: Uint8Array;
  /** Whether `input` is all that there is. */
  inputEnded?: boolean;
  maxSteps: number;
  /** This allocation, counted from 1, returns NULL. */
  failAllocation?: number;
  /** Only the report is wanted: the run is faster and keeps no history, so it cannot be sought or searched. */
  reportOnly?: boolean;
}

/** `waiting` wants standard input. */
export type RunStatus = 'running' | 'waiting' | Outcome;

export interface Run {
  /** Missing when the text did not compile. */
  readonly program?: Program;
  /** The program with all its input, from which a machine runs the same steps again. */
  readonly launch?: Launch;
  readonly status: RunStatus;
  /** The last step that can be shown so far; 0 for a rejected program. */
  readonly lastStep: number;
  /** Whether it is the step limit that stopped the run, so that `raiseStepLimit` can go on. */
  readonly isAtStepLimit: boolean;
  /** How many allocations the program has asked for, failed ones included. */
  readonly allocationRequests: number;
  /** Runs about `steps` more, or as far as it can. Call it in slices to stay responsive. */
  advance(steps?: number): RunStatus;
  /** These three make a run that had stopped for them `running` again. */
  giveInput(bytes: Uint8Array): void;
  endInput(): void;
  raiseStepLimit(maxSteps: number): void;
  /** The run so far. One that has not ended has the outcome `limit`. Finding where blocks were lost may take a replay. */
  report(): Report;
  /** The compiler's and the run's findings: those of `report()`. */
  findings(): Finding[];
  /** Those of `report()`, with the blocks that they are about. */
  hints(): RunHint[];
  /** Standard output, standard error and the input that was read, in the order of the run. */
  output(): OutputPiece[];
  /** The files that the program has written by its last step. */
  writtenFiles(): Map<string, Uint8Array>;
  timeline(): Timeline;
  /** `step` is clamped to the run. Going forward from the last snapshot is cheap; anything else is a short replay. */
  snapshotAt(step: number): Snapshot;
  /** The nearest step after or before `from` that passes `test`. Searching backwards tests steps in no fixed order. */
  findStep(from: number, direction: Direction, test: (step: StepView) => boolean): number | undefined;
  /**
   * The nearest step that writes any of these bytes: from `from` on, or before it. `at` comes from the snapshot at
   * `from`. The written value shows one step later.
   */
  findWrite(from: number, direction: Direction, at: Pointer, size: number): number | undefined;
  /** Every step from `first` to `last` that writes any of these bytes. `at` comes from the snapshot at `knownAt`. */
  writesBetween(first: number, last: number, at: Pointer, size: number, knownAt: number): number[];
  /** A block's whole life, also what comes after `step`, at which it must be known. */
  lifeOf(block: number, step: number): { allocated?: number; freed?: number; lost?: number };
  fullestSteps(): Fullest;
  /** The places where a step can start, for breakpoints. */
  stepPlaces(): Place[];
  /** Lets the next run use this one's memory. Nothing may be asked of it afterwards. */
  dispose(): void;
}

/** The last stretch of steps in which the most heap blocks are live. */
export interface Fullest {
  first: number;
  last: number;
  blocks: number;
}

export type Direction = 'forward' | 'backward';

/** A cheap look at a step during a search; valid only inside the test. */
export interface StepView {
  readonly step: number;
  /** One shared object for each statement. */
  readonly at: Place;
  /** The snapshot's `frameCount`. */
  readonly depth: number;
  readonly function: string;
  /** The first step of a call. */
  readonly isEntry: boolean;
  readonly isInOperation: boolean;
  /** For conditions. It has no `previous`. */
  snapshot(): Snapshot;
}

export interface OutputPiece {
  stream: 'stdout' | 'stderr' | 'stdin';
  text: string;
  /** The step that wrote or read it. */
  step: number;
}

/** Thinned to about a thousand entries each, however long the run. */
export interface Timeline {
  allocations: number[];
  frees: number[];
  /** Live heap bytes from each step on. */
  heapUse: { step: number; bytes: number }[];
  peak: { step: number; bytes: number };
}
