// What the view of edge cases and its host say to each other.
import type { Effect, Problem, Skipped } from '../../edge-cases/report';
import type { Place, ShownFinding } from '../messages';

export interface ShownProblem extends Problem {
  finding: ShownFinding;
}

export interface ShownReport {
  summary: string;
  errors: ShownFinding[];
  problems: ShownProblem[];
  skipped: Skipped[];
  effects: (Effect & { outcome: string })[];
  /** The engine's name for the file that was tried. Places in it need no file name. */
  file: string;
}

/** All that the view shows. While a search is under way, `report` is that of the one before. */
export interface ViewState {
  title: string;
  status: 'running' | 'done' | 'stopped' | 'failed';
  /** The progress, or why there is no new report. */
  remark: string;
  report?: ShownReport;
}

/** `problem` is an index into the report on show. */
export type FromView =
  | { type: 'ready' | 'stop' | 'tryAgain' }
  | { type: 'stepThrough' | 'keep' | 'applyFix'; problem: number }
  | { type: 'reveal'; place: Place };
