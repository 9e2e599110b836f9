// A failure counts only once an ordinary run of its statements has shown it: that run gives the finding.
import type { Finding, Place } from '../trace/report';
import type { Host, Run, RunRequest } from '../trace/run';
import { startRun } from '../trace/start';
import type { Reading } from './reading/reading';
import type { Problem } from './report';
import { FIXED_TIME } from './searching/harness';
import { movesOf } from './searching/search';
import { type Failure, type Move, type Trials, statesTo } from './searching/trials';
import { type Sequence, sequenceOf } from './statements';

/** Enough to overflow the stack, and to prove a loop endless. */
const MOST_STEPS = 1_500_000;
const NO_MISTAKE = new Set(['compile-warning', 'compile-error', 'unsupported', 'limit', 'assertion-failed', 'aborted']);

export interface Setting {
  request: RunRequest;
  host: Host;
  reading: Reading;
}

export function runSequence(
  { calls, stdin = '' }: Pick<Sequence, 'calls' | 'stdin'>,
  setting: Setting,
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
  const isEnded = failure.move.operation === plan.ending || failure.to?.isOver;
  if (plan.ending && !isEnded && !plan.ending.guard && !plan.ending.needsElement && plan.ending.choices.length === 0)
    moves.push({ operation: plan.ending, values: [], input: [] });
  const kept = new Set(states.filter(({ handsBack }) => handsBack).map(({ move }) => move));
  const sequence = sequenceOf(opening, moves, kept, setting.reading);
  const { calls, stdin, ends } = sequence;
  const { run } = runSequence(sequence, setting);
  const finding = findingOf(run.findings(), failure, ends[failing]);
  // What goes wrong in the statements of `main` is for `check` to tell.
  if (!finding || (failing === 0 && finding.at.file === '<call>')) return undefined;

  const line = finding.stack.at(-1)?.at;
  const failsAt = failing === 0 && line?.file === '<call>' ? line.line - 1 : ends[failing];
  const moments = calls.slice(0, failsAt + 1).map((_, index) => {
    const move = ends.indexOf(index);
    return { input: moves[move]?.input ?? (index === failsAt ? moves[0].input : []), after: states[move]?.glance };
  });
  return { function: blame(finding, failure, setting.reading), calls, stdin, finding, failsAt, moments };
}

function findingOf(findings: Finding[], { kind }: Failure, statement: number): Finding | undefined {
  const mistakes = findings.filter((finding) => !NO_MISTAKE.has(finding.kind));
  if (kind !== 'leak') return mistakes.findLast((finding) => finding.kind !== 'leak' && isDuring(finding, statement));
  return mistakes.find((finding) => finding.kind === 'leak' && isDuring(finding, statement));
}

function isDuring({ stack, at }: Finding, statement: number): boolean {
  const place = stack.at(-1)?.at ?? at;
  return place.file !== '<call>' || place.line <= statement + 1;
}

export function functionAt({ file, line }: Place, { functions }: Reading): string | undefined {
  return functions.all.find((each) => each.spans(file, line))?.name;
}

function blame({ at, cause }: Finding, { culprit, move }: Failure, reading: Reading): string {
  const nameOf = (each?: Move): string | undefined => each?.operation?.owner.name;
  return (cause && functionAt(cause, reading)) ?? nameOf(culprit) ?? functionAt(at, reading) ?? nameOf(move) ?? 'main';
}
