// What a search for edge cases found. `try --json` prints a `TryReport`, so its fields are only ever added.
import type { Finding } from '../trace/report';

export interface TryReport {
  version: 1;
  /** Compile errors and warnings. */
  findings: Finding[];
  /** Sequences of calls. */
  tried: number;
  /** How many calls the longest had, among those that were tried breadth first, and among all. */
  depth: number;
  longest: number;
  /** The functions that were called, not counting those that they called. */
  called: string[];
  problems: Problem[];
  skipped: Skipped[];
  /** What each function does, for the mistakes that crash nothing. */
  effects: Effect[];
}

export interface Problem {
  /** The function that holds the cause, else the fault. */
  function: string;
  /** C statements. Joined and given to `--call`, they show the finding. */
  calls: string[];
  stdin?: string;
  finding: Finding;
  /** The index in `calls` of the statement that fails. */
  failsAt: number;
  /** The globals before the first statement, where no statement sets the structure up. */
  start?: Thumbnail;
  /** For each of `calls` up to the one that fails. */
  moments: Moment[];
  /** The titles of fixes that mend these calls, but were not seen to hold on the others. */
  withheldFixes: string[];
}

export interface Moment {
  /** The lines of input that the statement read. */
  input: string[];
  /** Missing for a statement that is only a part of the set-up, or that did not end. */
  after?: Thumbnail;
}

export interface Skipped {
  function: string;
  reason: string;
}

export interface Effect {
  function: string;
  call: string;
  input: string[];
  before: string;
  /** The structure after the call, or how the call ended instead. */
  after: string;
  ending: 'returns' | 'refuses' | 'fails';
  gives?: string;
  prints?: string;
}

/** A structure in as few marks as tell one of its states from another. */
export interface Thumbnail {
  parts: ThumbnailPart[];
  /** Counters and odd links, such as `size 2` or `tail is NULL`. */
  notes: string[];
}

export type ThumbnailPart =
  /** A number as `end` is the index of the node that the last one leads back to. */
  | { kind: 'chain'; nodes: ThumbnailNode[]; end: 'null' | 'unset' | 'unknown' | 'more' | number }
  | { kind: 'tree'; root: ThumbnailNode }
  | { kind: 'cells'; name: string; cells: string[]; hasMore: boolean };

export interface ThumbnailNode {
  text: string;
  isFreed: boolean;
  /** The variables and fields that point at it. */
  tags: string[];
  /** In a tree. `null` is a missing child. */
  children?: (ThumbnailNode | null)[];
}
