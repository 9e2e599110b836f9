// Runs a program once as it is, then once for each of its allocations, with that one returning NULL.
import type { Finding, Report } from './report';
import type { Host, Run, RunRequest } from './run';
import { startRun } from './start';

const SLICE_STEPS = 1_000_000;
/** What a trial is charged for starting, in steps: about as long as compiling a small program takes. */
const START_COST = 100_000;

export interface FailEachProgress {
  /** The allocation that is failing; 0 during the ordinary run. */
  allocation: number;
  allocations: number;
}

export interface FailEachResult {
  /** That of the ordinary run, followed by each further finding, once, with its `failedAllocation`. */
  report: Report;
  allocations: number;
  /** Fewer than `allocations` if the trials together used up `maxSteps`. */
  tried: number;
  /** The request that repeats a trial, given its `failAllocation`: it has the input that the trials had. */
  request: RunRequest;
}

/** Yields between slices of work, so that a host can show progress or give up. Only the ordinary run is heard. */
export function* failEach(request: RunRequest, host: Host): Generator<FailEachProgress, FailEachResult> {
  const chunks = request.input ? [request.input] : [];
  const readInput = (): Uint8Array | undefined => {
    const chunk = host.readInput?.();
    if (chunk) chunks.push(chunk);
    return chunk;
  };
  const time = host.now?.();
  const quietHost: Host = { read: (path) => host.read(path), now: time === undefined ? undefined : (): number => time };
  const ordinary = startRun(
    { ...request, failAllocation: undefined, reportOnly: true },
    { ...quietHost, readInput, write: host.write?.bind(host) },
  );
  yield* finish(ordinary, { allocation: 0, allocations: 0 });

  const report = ordinary.report();
  const findings = [...report.findings];
  const known = new Set(findings.map(causeOf));
  const allocations = ordinary.allocationRequests;
  const trialRequest = { ...request, input: concatenate(chunks), inputEnded: true };
  let tried = 0;
  for (let spent = 0; tried < allocations && spent < request.maxSteps;) {
    const trial = startRun({ ...trialRequest, failAllocation: ++tried, reportOnly: true }, quietHost);
    yield* finish(trial, { allocation: tried, allocations });
    spent += START_COST + trial.lastStep;
    for (const finding of trial.findings()) {
      if (!known.has(causeOf(finding))) findings.push({ ...finding, failedAllocation: tried });
      known.add(causeOf(finding));
    }
  }
  return { report: { ...report, findings }, allocations, tried, request: trialRequest };
}

function* finish(run: Run, progress: FailEachProgress): Generator<FailEachProgress> {
  while (run.status === 'running') {
    yield progress;
    run.advance(SLICE_STEPS);
  }
}

/** Messages hold counts and sizes, which differ from trial to trial while the bug stays the same. */
function causeOf({ kind, at, allocatedAt }: Finding): string {
  return JSON.stringify([kind, at.file, at.line, at.column, kind === 'leak' ? allocatedAt : null]);
}

function concatenate(chunks: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
