// A run that has come to rest, as the panel is told of it.
import type { FailEachResult } from '../../trace/fail-each';
import type { Run } from '../../trace/run';
import type { Finding, RunState } from '../messages';

export function stateOf(run: Run, trialFindings: Finding[]): RunState {
  const { exitCode, findings } = run.report();
  return {
    status: run.status === 'running' ? 'stopped' : run.status,
    lastStep: run.lastStep,
    exitCode,
    isAtStepLimit: run.isAtStepLimit,
    allocationRequests: run.allocationRequests,
    findings: [...findings, ...trialFindings],
    lessons: {},
    timeline: run.timeline(),
    writtenFiles: [...run.writtenFiles()].map(([path, bytes]) => ({ path, size: bytes.length })),
  };
}

export function summarizeTrials(trials: FailEachResult | undefined, newFindings: number): string {
  if (!trials) return 'The allocations are failed in turn once the program has run to its end.';
  const { tried, allocations } = trials;
  if (allocations === 0) return 'The program allocates nothing, so nothing could fail.';
  const found = `${newFindings || 'no'} new finding${newFindings === 1 ? '' : 's'}`;
  if (tried === allocations) return `Each allocation failed in turn (${allocations} in all): ${found}.`;
  return `The first ${tried} of ${allocations} allocations failed in turn: ${found}. Raise pointerscope.maxSteps to try more.`;
}
