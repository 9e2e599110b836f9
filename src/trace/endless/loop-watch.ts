// Proves a closed loop endless: it comes back to one of its steps with the same deciding values.
import { canHoldPointer, visibleSlots } from '../../machine/bytecode';
import type { Machine } from '../../machine/machine';
import type { Pointer } from '../../memory/pointer';
import { type ClosedLoop, closedLoopAt } from './closed-loops';

/** Watching is slow, so it is done for a short while and ever more seldom. The steps are fixed, so every run agrees. */
const WATCH = { first: 100_000, growth: 8, steps: 1500 };

export interface Proof {
  closed: ClosedLoop;
  /** The nodes that the loop's walk passes in one round. */
  round: Pointer[];
}

interface Watched {
  closed: ClosedLoop;
  call: number;
  /** For each state seen, how many nodes had been passed by then. */
  seen: Map<string, number>;
  passed: Pointer[];
}

export class LoopWatch {
  /** The step before which `look` is to be called. */
  nextStep = WATCH.first;
  private start = WATCH.first;
  private watched?: Watched;

  look(machine: Machine): Proof | undefined {
    const { processor, site } = machine;
    const call = processor.calledAtStep(processor.frame);
    const closed = closedLoopAt(site);
    if (this.watched?.closed.loop !== closed?.loop || this.watched?.call !== call)
      this.watched = closed && { closed, call, seen: new Map(), passed: [] };
    const proof = this.watched && repeat(machine, this.watched);
    // A step in a callee or between two loops says little of the next, but a few such steps do.
    const patience = this.watched ? WATCH.steps : 16;
    this.nextStep = processor.step + 2;
    if (this.nextStep >= this.start + patience) {
      // A core operation may have run past several starts.
      while (this.start < this.nextStep) this.start *= WATCH.growth;
      this.nextStep = this.start;
      this.watched = undefined;
    }
    return proof;
  }
}

function repeat({ processor, site }: Machine, { closed, seen, passed }: Watched): Proof | undefined {
  const { registers, frame, pc } = processor;
  const state = [pc];
  for (const { variable, home, register } of visibleSlots(site)) {
    if (!closed.deciding.includes(variable)) continue;
    if (home === 'memory') return undefined;
    const isWide = canHoldPointer(variable.type) || variable.type.kind === 'float';
    const [address, block] = [registers[frame + register], isWide ? registers[frame + register + 1] : 0];
    state.push(address, block);
    const last = passed.at(-1);
    if (variable === closed.walk?.variable && (last?.address !== address || last.block !== block))
      passed.push({ address, block });
  }
  const key = state.join();
  const before = seen.get(key);
  seen.set(key, passed.length);
  return before === undefined ? undefined : { closed, round: passed.slice(Math.max(0, before - 1)) };
}
