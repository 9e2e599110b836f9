// Takes runs to their end, in slices, with the progress shown in between.
import { type FailEachResult, failEach } from '../trace/fail-each';
import type { Run, RunRequest } from '../trace/run';
import { startRun } from '../trace/start';
import { resumeOptimizing } from './start-up/optimizer';
import type { Terminal } from './terminal/terminal';

const SMALL_RUN_STEPS = 50_000;
const SLICE_STEPS = 1_000_000;

export function runToEnd(request: RunRequest, terminal: Terminal): Run {
  const run = startRun(request, terminal.host);
  if (run.advance(SMALL_RUN_STEPS) === 'running') resumeOptimizing();
  while (run.status === 'running') {
    terminal.showProgress(() => `running: ${Math.round(run.lastStep / 1e6)} million steps`);
    run.advance(SLICE_STEPS);
  }
  terminal.finish();
  return run;
}

export function failEachToEnd(request: RunRequest, terminal: Terminal): FailEachResult {
  resumeOptimizing();
  const trials = failEach(request, terminal.host);
  let next = trials.next();
  for (; !next.done; next = trials.next()) {
    const { allocation, allocations } = next.value;
    terminal.showProgress(() => (allocation > 0 ? `failing allocation ${allocation} of ${allocations}` : 'running'));
  }
  terminal.finish();
  return next.value;
}
