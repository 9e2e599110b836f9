// A run that has come to rest, as the panel is told of it.
import type { FailEachResult } from '../../trace/fail-each';
import type { Run } from '../../trace/run';
import type { Finding, RunSettings, RunState } from '../messages';

/** The settings are those that the run had at its start. */
export function stateOf(run: Run, { input, inputEnded }: RunSettings, trialFindings: Finding[]): RunState {
  const { exitCode, findings, hints } = run.report();
  const isReplay = input === '' ? inputEnded : run.output().some(({ stream }) => stream === 'stdin');
  return {
    status: run.status === 'running' ? 'stopped' : run.status,
    lastStep: run.lastStep,
    exitCode,
    isAtStepLimit: run.isAtStepLimit,
    allocationRequests: run.allocationRequests,
    findings: [...findings, ...trialFindings],
    hints,
    replayed: isReplay ? { input, inputEnded } : undefined,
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
