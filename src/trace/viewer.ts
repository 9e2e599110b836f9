// Looks at the steps that a run has already taken.
import { sharedPlace, userSite } from '../findings/places';
import { textOf } from '../lang/source';
import type { Machine } from '../machine/machine';
import type { Frontier } from './frontier';
import { EffectRecorder } from './history/effects';
import type { History } from './history/history';
import { type Scan, search, watchWrites, watching } from './history/search';
import type { Output } from './output';
import type { Direction, StepView } from './run';
import type { Operand, Place, Pointer, Snapshot } from './snapshot';
import { operandsAhead } from './views/frames';
import { MachineSnapshot, type SnapshotContext, frameCountOf } from './views/snapshot';

export class Viewer {
  private readonly history: History;
  private latest?: { snapshot: Snapshot; moves: number };

  constructor(
    private readonly frontier: Frontier,
    private readonly output: Output,
  ) {
    this.history = frontier.history;
  }

  snapshotAt(wanted: number): Snapshot {
    const { history, frontier } = this;
    const step = Math.max(1, Math.min(Math.floor(wanted) || 1, frontier.lastStep));
    frontier.tally();
    if (this.latest?.snapshot.step === step && this.latest.moves === history.moves) return this.latest.snapshot;
    const { machine } = history;
    const recorder = new EffectRecorder(machine);
    let ranLast = machine.site.step.span;
    let operands: Operand[] = [];
    history.replay(Math.max(1, step - 1), () => {
      if (machine.processor.step + 1 >= step) return undefined;
      ranLast = machine.site.step.span;
      operands = operandsAhead(machine);
      machine.observer = recorder;
      machine.world.onOutput = (text): void => recorder.printed(text);
      return step;
    });
    machine.observer = machine.world.onOutput = undefined;
    const { effects } = recorder;
    const previous =
      step > 1 ? { at: sharedPlace(ranLast), span: ranLast, source: textOf(ranLast), effects, operands } : undefined;
    const snapshot = this.snapshot(
      step,
      machine.state === 'exited' && previous ? ranLast : userSite(machine).step.span,
      previous,
    );
    this.latest = { snapshot, moves: history.moves };
    return snapshot;
  }

  findStep(from: number, direction: Direction, test: (step: StepView) => boolean): number | undefined {
    const { history, frontier } = this;
    frontier.tally();
    const { machine } = history;
    const view = new MachineStep(machine, (step) => this.snapshot(step, userSite(machine).step.span));
    const scan: Scan = (first, last, wanted) => {
      let found: number | undefined;
      const visit = (): number | undefined => {
        const { step } = view;
        if (test(view)) found = step;
        return step >= last || (wanted === 'first' && found !== undefined) ? undefined : step + 1;
      };
      const state = history.replay(first, visit);
      if (state === 'exited' || (state === 'faulted' && frontier.endsWithOwnStep)) visit();
      return found;
    };
    const [first, last] = direction === 'forward' ? [from + 1, frontier.lastStep] : [1, from - 1];
    return search(history, Math.max(1, first), Math.min(last, frontier.lastStep), direction, scan);
  }

  findWrite(from: number, direction: Direction, at: Pointer, size: number): number | undefined {
    const { step } = this.snapshotAt(from);
    const writes = watchWrites(this.history.machine, at, size);
    if (!writes) return undefined;
    const [first, last] = direction === 'forward' ? [step, this.frontier.steps] : [Math.max(1, writes.since), step - 1];
    return search(this.history, first, last, direction, watching(this.history, writes.watch));
  }

  writesBetween(first: number, last: number, at: Pointer, size: number, knownAt: number): number[] {
    this.snapshotAt(knownAt);
    const { history } = this;
    const writes = watchWrites(history.machine, at, size);
    if (!writes) return [];
    const steps = new Set<number>();
    const scan = watching(history, () => writes.watch(() => steps.add(history.machine.processor.step)));
    search(history, Math.max(1, first, writes.since), Math.min(last, this.frontier.steps), 'forward', scan);
    return [...steps];
  }

  lifeOf(id: number, from: number): { allocated?: number; freed?: number; lost?: number } {
    const snapshot = this.snapshotAt(from);
    const block = snapshot.block(id);
    if (!block) return {};
    const lost = this.frontier.tally().losses.momentOf(id)?.step;
    const ending = watching(this.history, (hit) => ({
      only: {},
      ending: (ended): void => (ended === id || ended === block.parent ? hit() : undefined),
    }));
    const mayEnd = lost === undefined && (block.region === 'heap' || block.region === 'stack');
    const freed =
      block.freed?.step ??
      (mayEnd ? search(this.history, snapshot.step, this.frontier.steps, 'forward', ending) : undefined);
    return { allocated: block.allocated?.step || undefined, freed, lost };
  }

  private snapshot(step: number, span: SnapshotContext['span'], previous?: Snapshot['previous']): Snapshot {
    const { frontier, output } = this;
    const { status, lastStep } = frontier;
    const ending = step === lastStep && (status === 'exited' || status === 'faulted') ? status : undefined;
    const fault = ending && { faultPointer: frontier.faultPointer, faultyByte: frontier.faultyByte };
    const { losses } = frontier.tally();
    return new MachineSnapshot(this.history.machine, { step, span, previous, losses, output, ending, ...fault });
  }
}

class MachineStep implements StepView {
  constructor(
    private readonly machine: Machine,
    private readonly snapshotOf: (step: number) => Snapshot,
  ) {}

  get step(): number {
    return this.machine.processor.step + 1;
  }

  get at(): Place {
    const { site, state } = this.machine;
    // Once `main` has returned, the run stands at its closing brace.
    const span = state === 'exited' && !site.routine.isUsers ? site.routine.symbol.definition?.body.end : undefined;
    return sharedPlace(span ?? userSite(this.machine).step.span);
  }

  get depth(): number {
    return frameCountOf(this.machine);
  }

  get function(): string {
    return this.machine.operations.current ?? userSite(this.machine).routine.symbol.name;
  }

  get isEntry(): boolean {
    const { processor, operations, state } = this.machine;
    if (state !== 'paused') return false;
    return processor.step === (this.isInOperation ? operations.calledAtStep : processor.calledAtStep(processor.frame));
  }

  get isInOperation(): boolean {
    return this.machine.operations.current !== undefined;
  }

  snapshot(): Snapshot {
    return this.snapshotOf(this.step);
  }
}
