import type { Finding } from './report';
import type { Run } from './run';

/** The run of a program that never started. It has no steps. */
export function rejectedRun(findings: Finding[]): Run {
  const outcome = findings.some(({ kind }) => kind === 'limit') ? 'limit' : 'rejected';
  const heap = {
    allocs: 0,
    frees: 0,
    peakBytes: 0,
    leakedBlocks: 0,
    leakedBytes: 0,
    reachableBlocks: 0,
    reachableBytes: 0,
  };
  const nothing = (): undefined => undefined;
  return {
    status: outcome,
    lastStep: 0,
    isAtStepLimit: false,
    allocationRequests: 0,
    advance: () => outcome,
    giveInput: nothing,
    endInput: nothing,
    raiseStepLimit: nothing,
    report: () => ({
      version: 1,
      outcome,
      exitCode: null,
      steps: 0,
      stdout: '',
      stderr: '',
      findings,
      hints: [],
      heap,
    }),
    findings: () => findings,
    hints: () => [],
    output: () => [],
    writtenFiles: () => new Map(),
    timeline: () => ({ allocations: [], frees: [], heapUse: [], peak: { step: 0, bytes: 0 } }),
    snapshotAt: (): never => {
      throw new Error('a program that did not compile has no steps');
    },
    findStep: nothing,
    findWrite: nothing,
    writesBetween: () => [],
    lifeOf: () => ({}),
    fullestSteps: () => ({ first: 0, last: 0, blocks: 0 }),
    stepPlaces: () => [],
    dispose: nothing,
  };
}
