// Judges an attempt by how it runs under the lesson's checks. It never looks at the attempt's text.
import { counted } from '../text/english';
import type { Finding, Place } from '../trace/report';
import type { Run } from '../trace/run';
import { ATTEMPT_FILE } from './judging/check-program';
import { firstUnmet } from './judging/expectations';
import { faultOf } from './judging/fault';
import { MOST_STEPS, type Source, compileAlone, runCheck } from './judging/harness';
import { type Check, LESSON_FILES, type Lesson, WRONG_RESULT } from './lesson';

/** `lesson check --json` prints this, so fields are only ever added. */
export interface Verdict {
  version: 1;
  passed: boolean;
  /** Set when the attempt does not compile with the checks. Then no check has run. */
  rejection?: Failure;
  checks: CheckResult[];
}

export interface CheckResult extends Check {
  failure?: Failure;
}

export interface Failure {
  /** A kind of finding, or `wrong-result`. */
  kind: string;
  message: string;
  help?: string;
  at: Place;
  /** Where the check's run went wrong; missing in a rejection. */
  step?: number;
}

const KEEP_THE_INTERFACE =
  'the checks use your functions and structs as the lesson first gave them: keep their names, parameters and results';

/** A run with a finding has failed anyway, so an endless one is not searched to its end for an earlier reason. */
const MOST_STEPS_BEFORE_FAULT = 20_000;

export function judge({ checks, checksSource }: Pick<Lesson, 'checks' | 'checksSource'>, attempt: Source): Verdict {
  const results: CheckResult[] = [];
  for (const check of checks) {
    const run = runCheck(attempt, checksSource, check.name);
    if (run.status === 'rejected')
      return { version: 1, passed: false, rejection: rejectionOf(attempt, run), checks: [] };
    results.push({ ...check, failure: withInterfaceHelp(firstFailure(run), run) });
  }
  return { version: 1, passed: results.every(({ failure }) => !failure), checks: results };
}

/** The attempt's own error comes first: a brace left open would otherwise be blamed on the checks that follow it. */
function rejectionOf(attempt: Source, withChecks: Run): Failure {
  const alone = compileAlone(attempt);
  const failure = failureOf(faultOf(alone.status === 'rejected' ? alone : withChecks) as Finding);
  const isMisfit = failure.kind === 'compile-error' && failure.at.file !== ATTEMPT_FILE;
  return isMisfit ? { ...failure, help: KEEP_THE_INTERFACE } : failure;
}

/** C lets a call with the wrong kind of pointer through with a warning, which then explains the failure best. */
function withInterfaceHelp(failure: Failure | undefined, run: Run): Failure | undefined {
  const warning = run.findings().find(({ kind, at }) => kind === 'compile-warning' && at.file === LESSON_FILES.checks);
  return failure && warning ? { ...failure, help: `${KEEP_THE_INTERFACE} (${warning.message})` } : failure;
}

function firstFailure(run: Run): Failure | undefined {
  const finding = faultOf(run);
  const step = finding?.step ?? run.lastStep;
  const unmet = firstUnmet(run, finding ? Math.min(step, MOST_STEPS_BEFORE_FAULT) : step);
  if (unmet) return { kind: WRONG_RESULT, ...unmet };
  if (!finding) return failureAtEnd(run);
  return { ...failureOf(finding), step, ...(finding.kind === 'limit' && run.isAtStepLimit && ENDLESS) };
}

/** The engine's own words say how to raise the limit, which a check does not allow. */
const ENDLESS = {
  message: `the check was still running after ${MOST_STEPS / 1e6} million steps`,
  help: 'look for a loop whose condition never changes, or a list that leads back into itself',
};

function failureAtEnd(run: Run): Failure | undefined {
  const { at, step, frameCount } = run.snapshotAt(run.lastStep);
  if (run.status !== 'exited' || frameCount > 0) {
    return { kind: WRONG_RESULT, message: 'the program ended before the check was done', at, step };
  }
  // What a global holds is no leak for a program, but it would let an attempt pass that frees nothing.
  const { reachableBlocks } = run.report().heap;
  if (reachableBlocks === 0) return undefined;
  const message = `the check ended with ${counted(reachableBlocks, 'block')} still allocated, held by a global or static variable`;
  return { kind: 'leak', message, at, step };
}

function failureOf({ kind, message, help, at }: Finding): Failure {
  return { kind, message, help, at };
}
