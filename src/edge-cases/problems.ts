// A failure counts only once an ordinary run of its statements has shown it. That run gives the finding, its trail and
// its fixes.
import { explain } from '../causes/explain';
import type { SourceFile } from '../lang/source';
import type { Edit, Finding, Place } from '../trace/report';
import type { Host, Run, RunRequest } from '../trace/run';
import { startRun } from '../trace/start';
import type { Reading } from './reading/reading';
import type { Problem } from './report';
import { FIXED_TIME } from './searching/harness';
import { movesOf } from './searching/search';
import { type Failure, type Trials, statesTo } from './searching/trials';
import { type Sequence, sequenceOf } from './statements';

/** Enough to overflow the stack, and to prove a loop endless. */
const MOST_STEPS = 1_500_000;
const CALL_FILE = '<call>';
const NO_MISTAKE = new Set(['compile-warning', 'compile-error', 'unsupported', 'limit', 'assertion-failed', 'aborted']);

export interface Setting {
  request: RunRequest;
  host: Host;
  reading: Reading;
}

export function runSequence(
  { calls, stdin = '' }: Pick<Sequence, 'calls' | 'stdin'>,
  setting: Omit<Setting, 'reading'>,
): { run: Run; request: RunRequest; host: Host } {
  const host: Host = { read: (path) => setting.host.read(path), now: () => FIXED_TIME };
  const maxSteps = Math.min(MOST_STEPS, setting.request.maxSteps);
  const request = {
    ...setting.request,
    call: calls.join('\n'),
    input: new TextEncoder().encode(stdin),
    inputEnded: true,
    maxSteps,
  };
  const run = startRun(request, host);
  run.advance();
  return { run, request, host };
}

export function confirm(failure: Failure, trials: Trials, setting: Setting): Problem | undefined {
  const { plan, opening } = trials;
  const states = [...statesTo(failure.from), ...(failure.to ? [failure.to] : [])];
  const moves = movesOf(failure);
  const failing = moves.length - 1;
  const { ending } = plan;
  const isEnded = failure.move.operation === ending || failure.to?.isOver;
  if (ending && !isEnded && !ending.guard && !ending.needsElement && ending.choices.length === 0)
    moves.push({ operation: ending, values: [], input: [] });
  const kept = new Set(states.filter(({ handsBack }) => handsBack).map(({ move }) => move));
  const { calls, stdin, ends } = sequenceOf(opening, moves, kept, setting.reading);
  const { run } = runSequence({ calls, stdin }, { ...setting, request: { ...setting.request, reportOnly: true } });
  const isDuring = (finding: Finding): boolean => {
    const statement = statementOf(finding);
    return statement === undefined || (statement <= ends[failing] && (failing === 0 || statement > ends[failing - 1]));
  };
  const finding = run
    .findings()
    .find(
      (each) => !NO_MISTAKE.has(each.kind) && (each.kind === 'leak') === (failure.kind === 'leak') && isDuring(each),
    );
  // What goes wrong in the statements of `main` is for `check` to tell.
  if (!finding || (failing === 0 && finding.at.file === CALL_FILE)) return undefined;

  const failsAt = (failing === 0 ? statementOf(finding) : undefined) ?? ends[failing];
  const moments = calls.slice(0, failsAt + 1).map((_, index) => {
    const move = ends.indexOf(index);
    return { input: moves[move]?.input ?? (index === failsAt ? moves[0].input : []), after: states[move]?.glance };
  });
  const name =
    failure.culprit?.operation?.owner.name ??
    functionAt(finding.at, setting.reading) ??
    failure.move.operation!.owner.name;
  return { function: name, calls, stdin, finding, failsAt, moments };
}

/** The index of the statement during which it came about. */
function statementOf({ stack, at }: Finding): number | undefined {
  const place = stack.at(-1)?.at ?? at;
  return place.file === CALL_FILE ? place.line - 1 : undefined;
}

function functionAt({ file, line }: Place, { functions }: Reading): string | undefined {
  return functions.all.find((each) => each.spans(file, line))?.name;
}

const isSame = (a: Finding, b: Finding): boolean =>
  a.kind === b.kind && a.at.file === b.at.file && a.at.line === b.at.line;

/** Gives each problem its trail and its fixes, and leaves out those that come from the mistake of a shorter one. */
export function* explainAll(problems: Problem[], setting: Setting): Generator<void, Problem[]> {
  const told: { problem: Problem; mended?: Host }[] = [];
  const marks = new Set<string>();
  for (const found of problems.toSorted((a, b) => a.calls.length - b.calls.length)) {
    if (marksOf(found.finding).some((mark) => marks.has(mark))) continue;
    if (
      told.some(
        ({ problem, mended }) =>
          mended && mayShareCause(problem, found) && isCured(found, { ...setting, host: mended }),
      )
    )
      continue;
    const { run, request, host } = runSequence(found, setting);
    const work = explain(run, request, host, { fixes: true });
    let slice = work.next();
    for (; !slice.done; slice = work.next()) yield;
    const explained =
      slice.value.find((each) => isSame(each, found.finding) && each.step === found.finding.step) ?? found.finding;
    // The calls are ours, so the mistake is never in them.
    const fixes = explained.fixes.filter(({ edits }) => edits.every(({ at }) => at.file !== CALL_FILE));
    const finding = { ...explained, fixes, cause: explained.cause?.file === CALL_FILE ? undefined : explained.cause };
    const isKnown = marksOf(finding).some((mark) => marks.has(mark));
    for (const mark of marksOf(finding)) marks.add(mark);
    if (isKnown) continue;
    const problem = {
      ...found,
      finding,
      function: (finding.cause && functionAt(finding.cause, setting.reading)) ?? found.function,
    };
    told.push({ problem, mended: fixes[0] && withEdits(setting.host, run.program!.files, fixes[0].edits) });
  }
  return told.map(({ problem }) => problem);
}

function marksOf({ kind, at, cause, notes }: Finding): string[] {
  const places = [at, cause, kind === 'endless-loop' ? notes[0]?.at : undefined];
  return places.flatMap((place) =>
    place && place.file !== CALL_FILE ? [`${kind === 'leak'} ${place.file}:${place.line}`] : [],
  );
}

/** Only if the later one runs the function that was blamed for the earlier. */
function mayShareCause(earlier: Problem, later: Problem): boolean {
  const called = earlier.calls.flatMap((call) => call.match(/\w+\(/g) ?? []);
  return (
    earlier.function === later.function ||
    later.calls.slice(0, later.failsAt + 1).some((call) => called.some((name) => call.includes(name)))
  );
}

function isCured(problem: Problem, setting: Setting): boolean {
  const { run } = runSequence(problem, { ...setting, request: { ...setting.request, reportOnly: true } });
  return run.status === 'exited' && !run.findings().some(({ kind }) => kind === problem.finding.kind);
}

function withEdits(host: Host, files: SourceFile[], edits: Edit[]): Host {
  const texts = new Map<string, string>();
  for (const { at, end, text } of edits.toSorted((a, b) => b.at.line - a.at.line || b.at.column - a.at.column)) {
    const old = texts.get(at.file) ?? files.find(({ path }) => path === at.file)!.text;
    const offsetOf = ({ line, column }: Place): number =>
      old.split('\n', line - 1).reduce((sum, each) => sum + each.length + 1, column - 1);
    texts.set(at.file, old.slice(0, offsetOf(at)) + text + old.slice(offsetOf(end)));
  }
  return { read: (path) => (texts.has(path) ? new TextEncoder().encode(texts.get(path)) : host.read(path)) };
}
