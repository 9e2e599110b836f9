// Takes a run forward into steps that it has not yet run, and keeps what is found there.
import { endlessLoopFinding } from '../findings/endless-loops';
import { causeOf, pointerOf, stepLimitFinding } from '../findings/faults';
import { leakFinding } from '../findings/leaks';
import { findingAtRead } from '../findings/unset-uses';
import { Machine } from '../machine/machine';
import type { RunProblem } from '../machine/problems';
import type { Launch, MachineStatus } from '../machine/state';
import type { UnsetRead } from '../machine/unset/causes';
import { STATIC_START } from '../memory/layout';
import { LoopWatch, type Proof } from './endless/loop-watch';
import { faultyByte } from './faulty-byte';
import { HeapLog } from './history/heap-log';
import { History } from './history/history';
import { findLosses } from './leaks/find-losses';
import type { Losses } from './leaks/losses';
import { findUnreachable } from './leaks/reachability';
import type { Finding, HeapSummary } from './report';
import type { RunStatus } from './run';
import type { Pointer } from './snapshot';

const MOST_WARNINGS = 100;
/** Past this at a limit, leaks are counted but not traced: the replay would double the memory that the run took. */
const MOST_BYTES_TRACED = 64 << 20;

export interface Tally {
  losses: Losses;
  findings: Finding[];
  heap: HeapSummary;
}

export class Frontier {
  readonly history: History;
  readonly heapLog = new HeapLog();
  status: RunStatus = 'running';
  /** How many steps have started. */
  steps = 0;
  /** Whether the last step shows the machine as it stopped, rather than as it was before its last statement. */
  endsWithOwnStep = true;
  isAtStepLimit = false;
  exitCode: number | null = null;
  allocationRequests = 0;
  faultPointer?: Pointer;
  faultyByte?: Pointer;
  private readonly loopWatch = new LoopWatch();
  private stopper?: Finding;
  private readonly warnings = new Map<unknown, Finding>();
  private latestTally?: Tally;

  constructor(
    launch: Launch,
    public maxSteps: number,
    keepsHistory: boolean,
  ) {
    this.history = new History((earlier) => {
      const machine = new Machine(launch, earlier?.bytecode ?? keepsHistory);
      const { heap } = machine.memory;
      machine.onWarning = (problem, read): void => this.warn(machine, problem, read);
      if (keepsHistory)
        heap.onChange = (isAllocation): void => this.heapLog.note(isAllocation, machine.processor.step, heap.counts);
      return machine;
    }, keepsHistory);
  }

  get lastStep(): number {
    return Math.max(1, this.steps + (this.endsWithOwnStep ? 1 : 0));
  }

  advance(steps: number): void {
    if (this.status !== 'running') return;
    const { state, proof } = this.runUntil(this.lastStep + steps);
    const { machine } = this.history;
    const { processor, problem } = machine;
    this.steps = processor.step;
    this.allocationRequests = machine.memory.heap.counts.requests;
    this.latestTally = undefined;
    // A fault in the rest of a caller's statement would otherwise be shown inside the function that has returned.
    this.endsWithOwnStep = state === 'faulted' ? processor.returnedAtStep === processor.step : state !== 'waiting';
    if (problem) {
      this.stopper = findingAtRead(machine, problem, 'error', this.lastStep, machine.unsetRead);
      this.status = this.stopper.kind === 'limit' ? 'limit' : 'faulted';
      this.faultPointer = pointerOf(problem);
      this.faultyByte = faultyByte(machine, problem);
    } else if (proof) {
      this.stopper = endlessLoopFinding(machine, proof);
      this.status = 'limit';
    } else if (state === 'exited' || state === 'waiting') {
      this.status = state;
      if (state === 'exited') this.exitCode = machine.exitCode;
    } else if (this.steps >= this.maxSteps) {
      this.stopper = stepLimitFinding(machine, this.maxSteps);
      this.status = 'limit';
      this.isAtStepLimit = true;
    }
  }

  /** Pauses on the way wherever the watch for endless loops wants a look. */
  private runUntil(until: number): { state: MachineStatus; proof?: Proof } {
    const { history, loopWatch, maxSteps } = this;
    for (let from = this.lastStep; ;) {
      const state = history.extend(
        from,
        loopWatch.isWatching ? loopWatch.nextStep : Math.min(until, loopWatch.nextStep),
        maxSteps + 1,
      );
      from = history.machine.processor.step + 1;
      if (state !== 'paused' || from > maxSteps) return { state };
      const proof = from >= loopWatch.nextStep ? loopWatch.look(history.machine) : undefined;
      if (proof || (from >= until && !loopWatch.isWatching)) return { state, proof };
    }
  }

  /** After input has come, or the step limit was raised. */
  resume(): void {
    this.status = 'running';
    this.isAtStepLimit = false;
    this.stopper = this.latestTally = undefined;
  }

  /** The machine, as far as the run has got. */
  atEnd(): Machine {
    const { machine } = this.history;
    const hasStopped = machine.state === 'exited' || machine.state === 'faulted';
    if (!hasStopped) this.history.replay(this.steps + 1);
    return this.history.machine;
  }

  tally(): Tally {
    if (this.latestTally) return this.latestTally;
    const machine = this.atEnd();
    const { allocs, frees, peakBytes, liveBlocks, liveBytes } = machine.memory.heap.counts;
    const { space } = machine.memory;
    const lost = findUnreachable(machine, this.faultPointer);
    const isTraced = this.status !== 'limit' || space.placement.top - STATIC_START <= MOST_BYTES_TRACED;
    const losses = findLosses(machine, isTraced ? lost : []);
    const leakedBytes = lost.reduce((sum, entry) => sum + space.blocks.size(entry), 0);
    const leaked = { leakedBlocks: lost.length, leakedBytes };
    const heap = {
      allocs,
      frees,
      peakBytes,
      ...leaked,
      reachableBlocks: liveBlocks - lost.length,
      reachableBytes: liveBytes - leakedBytes,
    };
    const findings = [...this.warnings.values(), ...losses.lines.map((line) => leakFinding(machine, line))];
    findings.sort((a, b) => (a.step ?? 0) - (b.step ?? 0));
    if (this.stopper) findings.push(this.stopper);
    return (this.latestTally = { losses, findings, heap });
  }

  private warn(machine: Machine, problem: RunProblem, read?: UnsetRead): void {
    const cause = causeOf(machine, problem);
    if (this.warnings.has(cause) || this.warnings.size >= MOST_WARNINGS) return;
    this.warnings.set(cause, findingAtRead(machine, problem, 'warning', machine.processor.step, read));
  }
}
