// A snapshot: a lazy view of a machine that stands at a step.
import { type Span, textOf } from '../../lang/source';
import type { Expression } from '../../lang/tree';
import type { BitRange, Type } from '../../lang/types';
import type { Machine } from '../../machine/machine';
import { addressText } from '../../memory/address-text';
import type { Losses } from '../leaks/losses';
import type { Output } from '../output';
import { type UserFrame, sharedPlace, userFrames } from '../../findings/places';
import type {
  BlockView,
  Evaluated,
  Frame,
  LostGroup,
  Place,
  Pointer,
  Snapshot,
  Value,
  VariableView,
} from '../snapshot';
import { blockView, carvingsOf, liveHeapBlocks } from './blocks';
import { evaluate } from './evaluate';
import { frameView, globalViews, operationView, scopeOf } from './frames';
import { readBytes, readValue } from './values';

export interface SnapshotContext {
  step: number;
  span: Span;
  losses: Losses;
  output: Output;
  previous?: Snapshot['previous'];
  ending?: Snapshot['ending'];
  faultPointer?: Pointer;
  faultyByte?: Pointer;
}

export function frameCountOf({ processor, operations }: Machine): number {
  return processor.depth + (operations.current === undefined ? 0 : 1);
}

export class MachineSnapshot implements Snapshot {
  readonly step: number;
  readonly at: Place;
  readonly ending: Snapshot['ending'];
  readonly faultPointer?: Pointer;
  readonly faultyByte?: Pointer;
  readonly previous: Snapshot['previous'];
  readonly frameCount: number;
  readonly heap: Snapshot['heap'];
  readonly breakBlock?: number;
  private readonly frameViews = new Map<number, Frame>();
  private knownFrames?: UserFrame[];
  private knownGlobals?: VariableView[];
  private knownLost?: LostGroup[];

  constructor(
    private readonly machine: Machine,
    private readonly context: SnapshotContext,
  ) {
    const { liveBlocks, liveBytes, frees, breakBlock } = machine.memory.heap.counts;
    this.step = context.step;
    this.at = sharedPlace(context.span);
    this.ending = context.ending;
    this.faultPointer = context.faultPointer;
    this.faultyByte = context.faultyByte;
    this.previous = context.previous;
    this.frameCount = frameCountOf(machine);
    this.heap = { liveBlocks, liveBytes, frees };
    this.breakBlock = breakBlock || undefined;
  }

  get source(): string {
    return textOf(this.context.span);
  }

  get globals(): VariableView[] {
    return (this.knownGlobals ??= globalViews(this.machine, this.frames.at(-1)));
  }

  get lost(): LostGroup[] {
    return (this.knownLost ??= this.context.losses.groupsBefore(this.step));
  }

  get outputLength(): number {
    return this.context.output.lengthBefore(this.step);
  }

  private get frames(): UserFrame[] {
    return (this.knownFrames ??= userFrames(this.machine));
  }

  frame(depth: number): Frame {
    let view = this.frameViews.get(depth);
    if (!view) this.frameViews.set(depth, (view = this.viewOf(depth)));
    return view;
  }

  evaluate(expression: Expression, depth?: number): Evaluated | undefined {
    const frame = (): Frame | undefined => (depth === undefined ? undefined : this.frame(depth));
    return evaluate(scopeOf(this.machine, frame), expression);
  }

  private viewOf(depth: number): Frame {
    const { frames, machine } = this;
    const operation = machine.operations.current;
    if (depth === frames.length && operation !== undefined) return operationView(machine, operation, depth);
    return frameView(machine, frames[frames.length - 1 - depth], depth, depth < this.frameCount - 1);
  }

  block(id: number): BlockView | undefined {
    const entry = this.machine.memory.space.blocks.find(id);
    if (entry < 0) return undefined;
    const lost = this.context.losses.momentOf(id);
    return blockView(this.machine, entry, lost && lost.step < this.step ? lost : undefined);
  }

  heapBlocks(most: number): BlockView[] {
    return [...liveHeapBlocks(this.machine).subarray(0, most)].flatMap((id) => this.block(id) ?? []);
  }

  read(at: Pointer, type: Type, bits?: BitRange): Value {
    return readValue(this.machine, at, type, bits);
  }

  bytes(at: Pointer, count: number): (number | undefined)[] {
    return readBytes(this.machine, at, count);
  }

  carvings(block: number, most: number): { offset: number; type: Type }[] {
    return carvingsOf(this.machine, block, most);
  }

  addressText(pointer: Pointer): string {
    return addressText(pointer);
  }
}
