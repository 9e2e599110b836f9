// A failure counts only once an ordinary run of its statements has shown it: that run gives the finding.
import type { Finding, Place } from '../trace/report';
import type { Host, Run, RunRequest } from '../trace/run';
import { startRun } from '../trace/start';
import type { OwnFunction } from './reading/functions';
import type { Reading } from './reading/reading';
import type { Problem } from './report';
import { FIXED_TIME } from './searching/harness';
import { movesOf } from './searching/search';
import { type Failure, statesTo } from './searching/states';
import type { Trials } from './searching/trials';
import { type Sequence, sequenceOf } from './statements';

/** Enough to overflow the stack, and to prove a loop endless. */
const MOST_STEPS = 1_500_000;
export const CALL_FILE = '<call>';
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
    return { input: moves[move]?.input ?? (index === failsAt ? moves[0].input : []), after: states[move]?.thumbnail };
  });
  // A function that frees a node and then shows the list is at fault, and not the one that shows it.
  const freer = finding.freedAt && functionAt(finding.freedAt, setting.reading)?.name;
  const name =
    failure.culprit?.operation?.owner.name ??
    (finding.stack.some((frame) => frame.function === freer) ? freer : undefined) ??
    functionAt(finding.at, setting.reading)?.name ??
    failure.move.operation!.owner.name;
  return {
    function: name,
    calls,
    stdin,
    finding,
    failsAt,
    start: ends[0] < 0 ? states[0]?.thumbnail : undefined,
    moments,
    withheldFixes: [],
  };
}

/** The index of the statement during which it came about. */
function statementOf({ stack, at }: Finding): number | undefined {
  const place = stack.at(-1)?.at ?? at;
  return place.file === CALL_FILE ? place.line - 1 : undefined;
}

export function functionAt({ file, line }: Place, { functions }: Reading): OwnFunction | undefined {
  return functions.all.find((each) => each.spans(file, line));
}
