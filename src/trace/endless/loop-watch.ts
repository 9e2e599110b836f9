// Proves a loop endless: it comes back to one of its steps, and all that has changed is what decides nothing.
import { isWithin } from '../../lang/source';
import type { StatementOf } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import { isScalar } from '../../lang/types';
import { nodesIn } from '../../lang/walk';
import { type Site, type Slot, visibleSlots } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import type { Observer } from '../../machine/state';
import type { Pointer } from '../../memory/pointer';
import { readBytes } from '../views/values';
import { type Holder, Round, holderOf } from './round';

/** Watching is slow, so it is done for a short while and ever more seldom. The steps are fixed, so every run agrees. */
const WATCH = { first: 3000, growth: 8, share: 16, mostSteps: 2000, firstRound: 24, mostCells: 200 };

export interface Proof {
  /** Missing for a loop made with `goto`. */
  loop?: StatementOf<'loop' | 'do'>;
  /** The steps of one round, in the function that holds the loop. */
  sites: Site[];
  /** Whether each round tries to read, and gets nothing. */
  readsInput: boolean;
}

/** The state at one step, to compare with when the run is there again. */
class Mark implements Observer {
  readonly round = new Round();
  readonly frame: number;
  readonly call: number;
  readonly pc: number;
  private readonly registers: Map<Slot, string>;
  private readonly input: string;
  /** What has been written since, with the bytes that it held before. */
  private readonly cells = new Map<string, { at: Pointer; bytes: string; size: number; holder?: Holder }>();

  constructor(
    private readonly machine: Machine,
    /** The step at which to give up on this one. */
    readonly until: number,
  ) {
    const { processor, site } = machine;
    [this.frame, this.pc] = [processor.frame, processor.pc];
    this.call = processor.calledAtStep(this.frame);
    this.registers = new Map(visibleSlots(site).map((slot) => [slot, this.registerText(slot)]));
    this.input = this.inputText();
  }

  writing(address: number, block: number, size: number): void {
    const { expression } = this.machine.site.detail;
    const holder = expression && isScalar(expression.type) ? holderOf(expression) : undefined;
    const [key, at] = [`${block} ${address} ${size}`, { address, block }];
    const cell = this.cells.get(key);
    if (size > 4096 || this.cells.size > WATCH.mostCells) this.round.isClosed = false;
    else if (!cell) this.cells.set(key, { at, size, holder, bytes: readBytes(this.machine, at, size).join() });
    else if (cell.holder !== holder) cell.holder = undefined;
  }

  allocated(): void {
    this.round.isClosed = false;
  }

  ending(): void {}

  event(): void {}

  /** The machine stands at the mark's step again. */
  isRepeated(): boolean {
    const { machine, round } = this;
    for (const [slot, text] of this.registers)
      if (text !== this.registerText(slot) && (slot.home === 'memory' || round.decides(slot.variable, false)))
        return false;
    const { blocks } = machine.memory.space;
    for (const { at, size, bytes, holder } of this.cells.values()) {
      const entry = blocks.find(at.block);
      const isGone = entry < 0 || !blocks.isLive(entry);
      if (!isGone && bytes !== readBytes(machine, at, size).join() && (!holder || round.decides(holder, true)))
        return false;
    }
    return this.input === this.inputText();
  }

  private registerText({ register, home, variable: { type } }: Slot): string {
    const { registers } = this.machine.processor;
    const isWide = home === 'memory' || canHoldPointer(type) || type.kind === 'float';
    const at = this.frame + register;
    return home === 'static'
      ? ''
      : `${registers[at]} ${isWide && registers[at + 1]} ${home === 'flagged' && registers[at + 2]}`;
  }

  /** Also how many blocks have been freed, which a round may not change either. */
  private inputText(): string {
    const { world, library, memory } = this.machine;
    const streams = [...library.standardStreams, ...library.streams.values()].map(
      ({ isAtEnd, pushedBack }) => `${isAtEnd}${pushedBack}`,
    );
    const files = [...library.descriptors.values()].map(({ canRead, position }) => canRead && position);
    return [world.read, memory.heap.counts.frees, streams, files].join();
  }
}

export class LoopWatch {
  /** The step before which `look` is to be called. */
  nextStep = WATCH.first;
  private start = WATCH.first;
  private mark?: Mark;
  private patience = WATCH.firstRound;

  /** While it is, the machine must be left as it is between two looks. */
  get isWatching(): boolean {
    return this.mark !== undefined;
  }

  look(machine: Machine): Proof | undefined {
    const { processor, site } = machine;
    const step = processor.step + 1;
    let { mark } = this;
    const isUnbroken = !mark || (machine.observer === mark && step === this.nextStep && mark.round.isClosed);
    const isOver = step >= this.start + Math.min(WATCH.mostSteps, this.start / WATCH.share);
    // A program with a handler may be waiting for its signal.
    if (!isUnbroken || isOver || machine.library.signals.actions.size > 0) return this.rest(machine);
    const isInCall = mark && processor.frame >= mark.frame && processor.calledAtStep(mark.frame) === mark.call;
    if (mark && isInCall && processor.frame === mark.frame && processor.pc === mark.pc && mark.isRepeated()) {
      this.rest(machine);
      return proofOf(mark.round, site);
    }
    // As in Brent's search for a cycle, each mark is kept for longer than the last.
    if (!mark || !isInCall || (step >= mark.until && (site.step.isTest || site.step.partOf))) {
      if (mark && isInCall) this.patience *= 4;
      machine.observer = this.mark = mark = new Mark(machine, step + this.patience);
    }
    mark.round.add(site);
    this.nextStep = step + 1;
    return undefined;
  }

  private rest(machine: Machine): undefined {
    if (machine.observer === this.mark) machine.observer = undefined;
    // A core operation may have run past several starts.
    while (this.start <= machine.processor.step + 1) this.start *= WATCH.growth;
    [this.nextStep, this.mark, this.patience] = [this.start, undefined, WATCH.firstRound];
  }
}

function proofOf({ steps, readsInput }: Round, { routine }: Site): Proof {
  const sites = [...steps.values()].filter((site) => site.routine === routine);
  const body = routine.symbol.definition?.body;
  const loops = [...(body ? nodesIn(body) : [])].filter((node) => node.kind === 'loop' || node.kind === 'do');
  const loop = loops.findLast(({ span }) => sites.every(({ step }) => isWithin(step.span, span)));
  return { loop, sites, readsInput };
}
