// Ways to move through a run, shared by the panel and the debugger. They return steps and change nothing.
import type { Direction, Run, StepView } from '../run';

export type Stride = 'over' | 'into' | 'out';

export interface Line {
  file: string;
  line: number;
}

/** Names a step in a way that survives an edit: the `visit`th step on a line, counted from 1. */
export interface Bookmark extends Line {
  visit: number;
  /** How many steps into the core operation that this visit calls. */
  stepsInside: number;
}

export interface Visit {
  step: number;
  /** Counted from 1. */
  visit: number;
  visits: number;
}

/** Where there is nothing to stop at, the move ends at the first or last step. */
export function move(run: Run, from: number, stride: Stride, direction: Direction): number {
  const end = direction === 'forward' ? run.lastStep : 1;
  if (from === end) return end;
  if (stride === 'into') return direction === 'forward' ? from + 1 : from - 1;
  const deepest = run.snapshotAt(from).frameCount - (stride === 'out' ? 1 : 0);
  return run.findStep(from, direction, ({ depth }) => depth <= deepest) ?? end;
}

/** The first step inside the first call of a function. */
export function firstCallOf(run: Run, name: string): number | undefined {
  return run.findStep(0, 'forward', (step) => step.isEntry && !step.isInOperation && step.function === name);
}

/** That line, or else the next one of its file on which a step can start. */
export function nearestStepLine(run: Run, { file, line }: Line): Line | undefined {
  let nearest = Infinity;
  for (const place of run.stepPlaces()) {
    if (place.file === file && place.line >= line) nearest = Math.min(nearest, place.line);
  }
  return nearest === Infinity ? undefined : { file, line: nearest };
}

/** The first visit of a line after `from`; past the last one, it starts over. */
export function nextVisit(run: Run, line: Line, from: number): Visit | undefined {
  const isVisit = visitTest(run, line);
  let first: number | undefined;
  let next: { step: number; visit: number } | undefined;
  let visits = 0;
  run.findStep(0, 'forward', (view) => {
    if (!isVisit(view)) return false;
    visits++;
    first ??= view.step;
    if (view.step > from) next ??= { step: view.step, visit: visits };
    return false;
  });
  return first === undefined ? undefined : { ...(next ?? { step: first, visit: 1 }), visits };
}

/** The `visit`th visit of a line, or its last if it has fewer. */
export function nthVisit(run: Run, line: Line, visit: number): number | undefined {
  const isVisit = visitTest(run, line);
  let found: number | undefined;
  let visits = 0;
  run.findStep(0, 'forward', (view) => {
    if (!isVisit(view)) return false;
    found = view.step;
    return ++visits >= visit;
  });
  return found;
}

export function bookmarkAt(run: Run, step: number): Bookmark {
  const snapshot = run.snapshotAt(step);
  const isInOperation = snapshot.frameCount > 0 && snapshot.frame(snapshot.frameCount - 1).kind === 'operation';
  const statement = isInOperation ? (run.findStep(step, 'backward', (view) => !view.isInOperation) ?? step) : step;
  const { file, line } = run.snapshotAt(statement).at;
  const isVisit = visitTest(run, { file, line });
  let visit = 0;
  run.findStep(0, 'forward', (view) => {
    if (isVisit(view)) visit++;
    return view.step >= statement;
  });
  return { file, line, visit, stepsInside: step - statement };
}

/** The step of a bookmark, in this run or in that of an edited program. `undefined` if its line does not run. */
export function findBookmark(run: Run, bookmark: Bookmark): number | undefined {
  const statement = nthVisit(run, bookmark, bookmark.visit);
  if (statement === undefined || bookmark.stepsInside === 0) return statement;
  const wanted = Math.min(statement + bookmark.stepsInside, run.lastStep);
  const beyond = run.findStep(statement, 'forward', (view) => view.step > wanted || !view.isInOperation);
  return beyond === undefined ? wanted : beyond - 1;
}

/** The steps of a core operation and the end of a run only borrow their line, so they are no visits. */
function visitTest(run: Run, { file, line }: Line): (view: StepView) => boolean {
  const end = run.status === 'exited' ? run.lastStep : undefined;
  return (view) => view.at.line === line && view.at.file === file && !view.isInOperation && view.step !== end;
}
