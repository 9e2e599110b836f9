// From symptom to cause: gives a stopped run's findings their trails, and then their fixes.
import { evidenceOf } from '../findings/evidence';
import { KINDS, type Mistake } from '../findings/kinds';
import { isLeftAtExit } from '../findings/leaks';
import { placeOf } from '../lang/source';
import { Machine } from '../machine/machine';
import type { Finding } from '../trace/report';
import type { Host, Run, RunRequest } from '../trace/run';
import { type Failure, failureOf } from './failure';
import { syntaxFixes } from './fixers/syntax';
import { FIXERS } from './fixers/table-of-fixers';
import { diffOf, reported } from './fixes/edits';
import type { Proposal } from './fixes/fixer';

import { FixSearch, type Proved } from './fixes/search';
import { Recorder } from './flow/recorder';
import { Syntax } from './syntax';
import { inOrder, withTrail } from './trail/trail';
import type { Launch } from '../machine/state';

/** Later findings keep the places that they know as their trail, since getting there again would take too long. */
const MOST = { replayedSteps: 30_000_000, explained: 12 };

/** Each slice of work yields the findings so far. It moves no `run`, and asks `host` only for files. */
export function* explain(
  run: Run,
  request: RunRequest,
  host: Host,
  options: { fixes: boolean },
): Generator<Finding[], Finding[]> {
  const explanation = new Explanation(run, request, host);
  for (const work = explanation.findTrails(); !work.next().done;) yield explanation.findings;
  if (!options.fixes) return explanation.findings;
  yield explanation.findings;
  for (const work = explanation.findFixes(); !work.next().done;) yield explanation.findings;
  return explanation.findings;
}

export class Explanation {
  /** In the order of the run's own. A change makes a new array. */
  findings: Finding[];
  private readonly originals: Finding[];
  private readonly failures = new Map<Finding, Failure>();

  constructor(
    readonly run: Run,
    private readonly request: RunRequest,
    private readonly host: Host,
    /** Hears of an error of ours. The finding then stays as it is, which is better than losing it. */
    private readonly onError: (error: unknown) => void = () => undefined,
  ) {
    this.originals = run.findings();
    this.findings = this.originals.map((finding) =>
      finding.step === undefined ? finding : { ...finding, trail: inOrder(finding.notes) },
    );
  }

  *findTrails(): Generator<void> {
    const { launch, program } = this.run;
    const wanted = this.byImportance().flatMap((finding) => {
      const evidence = evidenceOf(finding);
      if (
        !evidence ||
        evidence.type === 'text' ||
        /^(compile-warning|unsupported|limit|file-refused)$/.test(finding.kind)
      )
        return [];
      const { step = 0, kind } = finding;
      if (step > MOST.replayedSteps) return [];
      return { finding, evidence, until: launch && kind === 'stack-overflow' ? runawayStep(launch, step) : step };
    });
    if (!launch || !program || wanted.length === 0) return;
    const syntax = new Syntax(program);
    const recorder = new Recorder(launch, syntax);
    for (const { finding, evidence, until } of wanted.slice(0, MOST.explained).sort((a, b) => a.until - b.until)) {
      yield* recorder.recordUntil(until);
      const failure = this.attempt(() => failureOf(finding, evidence, recorder, syntax));
      const told = failure && this.attempt(() => withTrail(failure, recorder.machine));
      if (!failure || !told) continue;
      this.failures.set(finding, failure);
      this.change(finding, ({ trail }) => (told.trail.length > 0 ? told : { ...told, trail }));
    }
  }

  *findFixes(): Generator<void> {
    const search = new FixSearch({ run: this.run, request: this.request, host: this.host });
    for (const finding of this.byImportance().slice(0, MOST.explained)) {
      if (search.isSpent) return;
      const fixes = yield* search.fixesFor(finding, this.proposalsFor(finding));
      if (fixes.length > 0) this.change(finding, (told) => withFixes(told, fixes, this.failures.get(finding)));
    }
  }

  private proposalsFor(finding: Finding): Proposal[] {
    const [failure, evidence] = [this.failures.get(finding), evidenceOf(finding)];
    const mistakes: readonly Mistake[] = isLeftAtExit(finding)
      ? ['free-forgotten', 'walk-too-far', 'off-by-one']
      : KINDS[finding.kind].mistakes;
    return [...new Set(mistakes)].flatMap((mistake) => {
      const candidates =
        mistake === 'syntax'
          ? evidence?.type === 'text' && syntaxFixes(evidence.diagnostic)
          : failure && FIXERS[mistake](failure);
      return (this.attempt(() => [...(candidates || [])]) ?? []).map((candidate) => ({ ...candidate, mistake }));
    });
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      return void this.onError(error);
    }
  }

  /** What ended the run comes first. */
  private byImportance(): Finding[] {
    const problems = this.originals.filter(({ kind }) => kind !== 'compile-warning');
    return problems.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  }

  private change(original: Finding, change: (finding: Finding) => Finding): void {
    const index = this.originals.indexOf(original);
    this.findings = this.findings.with(index, change(this.findings[index]));
  }
}

const RUNAWAY = { depth: 500, stride: 200 };

/** A runaway recursion is best seen near its start, where what led to it is still on record. */
function runawayStep(launch: Launch, last: number): number {
  const machine = new Machine(launch, false);
  let shallow = 0;
  machine.run(1, () => {
    const { depth, step } = machine.processor;
    if (depth < RUNAWAY.depth) shallow = step;
    return step + RUNAWAY.stride;
  });
  machine.dispose();
  return Math.min(last, shallow + RUNAWAY.stride);
}

/** A fix that passed is the best evidence of the cause. */
function withFixes(finding: Finding, proved: Proved[], failure: Failure | undefined): Finding {
  const [{ why, mistake, cause: span }] = proved;
  const cause = placeOf(span);
  const fixes = proved.map(({ title, why: reason, edits, proof, mistake: mended }) => ({
    title,
    reason,
    edits: edits.map(reported),
    diff: diffOf(edits),
    proof,
    mistake: mended,
  }));
  if (!failure) return { ...finding, cause, mistake, fixes };
  const isAtCause = ({ file, line }: Finding['at']): boolean => file === cause.file && line === cause.line;
  const step = failure.flow.steps.findLast((each) => isAtCause(placeOf(each.span)))?.number;
  const isTold = isAtCause(finding.at) || finding.trail.some(({ at }) => isAtCause(at));
  const trail = isTold ? finding.trail : inOrder([{ at: cause, step, message: why }, ...finding.trail]);
  return { ...finding, trail, cause, mistake, fixes, help: isTold ? why : undefined };
}
