// Replays a run, and stamps each block that will leak whenever a pointer to it goes away.
import { Cause } from '../../findings/leaks';
import { canHoldPointer } from '../../lang/type-questions';
import { originOf } from '../../machine/blocks';
import { type Site, type SiteEvent, siteAt } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import { type Activation, POINTER_REGISTERS } from '../../machine/processor';
import type { Observer } from '../../machine/state';
import { Flag, Region } from '../../memory/blocks';
import { ADDRESS_LIMIT } from '../../memory/layout';
import type { Pointer } from '../../memory/pointer';
import { entryLedTo, forEachPointer } from './reachability';

/** The calls in progress, innermost first. Stamps share them. */
export interface Callers {
  readonly frame: number;
  readonly calledAtStep: number;
  readonly call: Site;
  readonly outer?: Callers;
}

export class Stamps implements Observer {
  readonly only = { address: 0, size: ADDRESS_LIMIT, register: POINTER_REGISTERS };
  /** The latest stamp of each leaked block, by its index. */
  readonly times: Float64Array;
  readonly steps: Int32Array;
  readonly causes: Uint8Array;
  readonly sites: Site[];
  readonly callers: (Callers | undefined)[];
  private clock = 0;
  private readonly callersByFrame = new Map<number, Callers>();

  /** `indexOf` gives a leaked block's index, and -1 for any other. */
  constructor(
    private readonly machine: Machine,
    count: number,
    private readonly indexOf: (block: number) => number,
    private readonly slack: number,
  ) {
    this.times = new Float64Array(count);
    this.steps = new Int32Array(count);
    this.causes = new Uint8Array(count);
    this.sites = new Array<Site>(count).fill(machine.site);
    this.callers = new Array<Callers | undefined>(count).fill(undefined);
  }

  private readonly overwritten = (address: number, block: number): void =>
    this.stamp(address, block, Cause.Overwritten);

  writing(address: number, _block: number, size: number): void {
    forEachPointer(this.machine.memory, address, size, this.overwritten);
  }

  allocated(block: number): void {
    const { blocks } = this.machine.memory.space;
    this.stamp(blocks.address(blocks.find(block)), block, Cause.NeverStored);
  }

  ending(block: number): void {
    const { space } = this.machine.memory;
    const { blocks } = space;
    const entry = blocks.find(block);
    const isLocal = blocks.region(entry) === Region.Stack;
    // A struct that a call returned was stamped at that call, as a returned pointer is.
    if (isLocal && originOf(this.machine, entry).site?.detail.expression?.type.kind === 'record') return;
    if (blocks.has(entry, Flag.Superseded)) {
      // Its successor holds the same pointers in the same place, but for those that it has no room for.
      const kept = blocks.size(space.entryAt(blocks.address(entry)));
      return this.stampAllIn(entry, Cause.HolderFreed, kept & ~7);
    }
    this.stampAllIn(entry, isLocal ? Cause.ScopeEnded : Cause.HolderFreed);
  }

  private stampAllIn(entry: number, cause: Cause, from = 0): void {
    const { memory } = this.machine;
    const { blocks } = memory.space;
    forEachPointer(memory, blocks.address(entry) + from, blocks.size(entry) - from, (address, held) =>
      this.stamp(address, held, cause),
    );
  }

  event(event: SiteEvent, site: Site, register: number): void {
    const { registers } = this.machine.processor;
    const [address, block] = [registers[register], registers[register + 1]];
    if (event.kind === 'drop') this.stamp(address, block, Cause.ScopeEnded);
    else if (event.kind === 'result' && site.detail.expression?.type.kind === 'record')
      this.stampAllIn(this.machine.memory.space.blocks.find(block), Cause.NeverStored);
    else if (event.kind === 'result') this.stamp(address, block, Cause.NeverStored);
    else if (event.kind === 'write' && !event.isFirst && canHoldPointer(event.slot.variable.type))
      this.overwritten(address, block);
  }

  released({ address, block }: Pointer): void {
    this.stamp(address, block, Cause.Overwritten);
  }

  private stamp(address: number, block: number, cause: Cause): void {
    const { memory, processor } = this.machine;
    if (block === 0) return;
    const entry = entryLedTo(memory, address, block, this.slack);
    const index = entry < 0 ? -1 : this.indexOf(memory.space.blocks.entries[entry]);
    if (index < 0) return;
    this.times[index] = ++this.clock;
    this.steps[index] = processor.step;
    this.causes[index] = cause;
    this.sites[index] = this.machine.site;
    this.callers[index] = this.currentCallers();
  }

  private currentCallers(): Callers | undefined {
    const { processor, bytecode } = this.machine;
    const unknown: number[] = [];
    let known: Callers | undefined;
    for (let at: Activation = processor; at.frame !== 0; at = processor.callerOf(at)) {
      known = this.callersByFrame.get(at.frame);
      if (known?.calledAtStep === processor.calledAtStep(at.frame)) break;
      known = undefined;
      unknown.push(at.frame);
    }
    for (const frame of unknown.reverse()) {
      const call = siteAt(bytecode, processor.callerOf({ frame, pc: 0 }).pc);
      known = { frame, calledAtStep: processor.calledAtStep(frame), call, outer: known };
      this.callersByFrame.set(frame, known);
    }
    return known;
  }
}
