// The step at which a run opens: its finding, else its fullest structure while its variables are alive.
import { placeAt, placeOf, isWithin } from '../lang/source';
import { innermostElement, isByte } from '../lang/type-questions';
import { sizeOf } from '../lang/types';
import type { Run, StepView } from '../trace/run';
import type { Snapshot } from '../trace/snapshot';
import { type Code, codeOf } from './code/code';
import { liveTestOf } from './survey/markers';
import { isGone } from './survey/memory-object';
import { arraysIn, type Compound, contentOf } from './survey/part';
import { survey } from './survey/surveyor';

/** With more blocks than this, their number says how full the structures are. With fewer, the arrays do. */
const MOST_BLOCKS_OF_ARRAYS = 4;
const SEARCH = { steps: 20_000, samples: 160, bytes: 2048 };

export function openingStep(run: Run): number {
  const { program, lastStep } = run;
  if (run.status !== 'exited' || !program) return lastStep;
  // A sketch's variables outlive it, so its end is what its author has built. Those of `main` are gone by then.
  const isSketch = program.entry.definition?.isTopLevel === true;
  const last = Math.max(1, isSketch ? lastStep : lastStep - 1);
  // A block shows as lost one step after the step that loses it.
  const found = run
    .findings()
    .flatMap(({ step, kind }) => (step === undefined ? [] : step + (kind === 'leak' ? 1 : 0)));
  if (found.length > 0 && found[0] <= last) return found[0];
  if (isSketch && run.snapshotAt(lastStep).heap.liveBlocks > 0) return lastStep;
  const code = codeOf(program);
  const fullest = run.fullestSteps();
  const first = Math.min(fullest.first, last);
  const end = fullest.last > last || fullest.last === lastStep ? last : beforeTeardown(run, code, first, fullest.last);
  return fullest.blocks > MOST_BLOCKS_OF_ARRAYS ? end : fullestArrays(run, code, first, end);
}

/** Goes back from the first `free` to the start of the calls and loops around it that began after `built`. */
function beforeTeardown(run: Run, code: Code, built: number, free: number): number {
  const { frameCount } = run.snapshotAt(free);
  const depth = Array.from({ length: frameCount }, (_, index) => index).find(
    (at) => run.snapshotAt(free).frame(at).calledAtStep >= built,
  );
  const step = depth === undefined ? free : run.snapshotAt(free).frame(depth).calledAtStep;
  const snapshot = run.snapshotAt(step);
  const calls = snapshot.frameCount;
  const now = calls > 0 ? snapshot.frame(calls - 1).code : undefined;
  const loops = code
    .routineOf(now?.symbol)
    ?.statements.filter(({ kind, span }) => (kind === 'loop' || kind === 'do') && now && isWithin(now.span, span));
  const builder = run.snapshotAt(built - 1);
  const building = builder.frameCount >= calls && calls > 0 ? builder.frame(calls - 1).code?.span : undefined;
  const loop = loops?.find(({ span }) => !building || !isWithin(building, span))?.span;
  if (!loop) return step;
  const [from, to] = [placeOf(loop), placeAt(loop.file, loop.end)];
  const isInLoop = ({ depth, at }: StepView): boolean => depth === calls && at.line >= from.line && at.line <= to.line;
  const outside = run.findStep(
    step,
    'backward',
    (view) => view.step < built || (view.depth <= calls && !isInLoop(view)),
  );
  return Math.min(step, run.findStep(outside ?? 0, 'forward', isInLoop) ?? step);
}

/** Among equals, the step with the fewest calls, and then the latest. */
function fullestArrays(run: Run, code: Code, first: number, last: number): number {
  const end = Math.min(last, first + SEARCH.steps);
  const stride = Math.ceil((end - first + 1) / SEARCH.samples);
  let best = { step: last, count: -1, depth: 0 };
  const most = new Map<string, number>();
  const look = (snapshot: Snapshot): void => {
    const [count, depth] = [elementsIn(snapshot, code, most), snapshot.frameCount];
    if (count > best.count || (count === best.count && depth <= best.depth))
      best = { step: snapshot.step, count, depth };
  };
  run.findStep(first - 1, 'forward', (view) => {
    if ((view.step - first) % stride === 0 && !view.isInOperation) look(view.snapshot());
    return view.step >= end;
  });
  look(run.snapshotAt(last));
  return best.step;
}

/**
 * Those that are live, where that is known, and else those that were ever written: `most` remembers that, since a 0
 * that is stored in a global looks like none. Text does not count.
 */
function elementsIn(snapshot: Snapshot, code: Code, most: Map<string, number>): number {
  const { objects, markers } = survey(snapshot, code, { showFullBoxes: true }, new Set());
  const countOf = ({ at, size, type }: Compound): number => {
    if (type.kind !== 'array') return 0;
    const [stride, cell] = [type.element, innermostElement(type)].map(sizeOf);
    const standings = markers.on({ at, size }, stride);
    const isLive = liveTestOf(standings, type.length ?? 0);
    const isRingInDoubt = standings.some(({ marker }) => marker.end?.kind === 'front');
    if (!isLive && (isRingInDoubt || isByte(type.element))) return 0;
    const bytes = snapshot.bytes(at, Math.min(size, SEARCH.bytes));
    const spare = snapshot.block(at.block)?.region === 'global' ? 'zero' : 'unset';
    let count = 0;
    for (let offset = 0; offset + cell <= bytes.length; offset += cell)
      count += Number(isLive ? isLive(Math.floor(offset / stride)) : contentOf(bytes, offset, offset + cell) !== spare);
    const key = `${at.block}:${at.address}`;
    if (!isLive) most.set(key, (count = Math.max(count, most.get(key) ?? 0)));
    return count;
  };
  return objects
    .flatMap((object) => (isGone(object) ? [] : arraysIn(object.root)))
    .reduce((sum, array) => sum + countOf(array), 0);
}
