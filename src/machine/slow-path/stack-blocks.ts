// Blocks on the stack: variables in memory, temporaries, variadic arguments and what `alloca` gives.
import type { Variable } from '../../lang/tree';
import { Entry, Flag, Region } from '../../memory/blocks';
import { Bits, STACK_BOTTOM, STACK_BYTES, STACK_TOP, Word, wordOf } from '../../memory/layout';
import { type Pointer, plus } from '../../memory/pointer';
import { LEAST_SWEPT_BLOCKS } from '../../memory/space';
import { siteAt } from '../bytecode/bytecode';
import { MachineFault } from '../problems';
import type { MachineState } from '../state';

function roomOnStack(size: number): number {
  return size === 0 ? 8 : (size + 7) & ~7;
}

function overflow(machine: MachineState, bytes: number): never {
  const variable = bytes < 0 || bytes > STACK_BYTES / 8 ? machine.site.detail.slot?.variable : undefined;
  throw new MachineFault({ type: 'stack-overflow', variable, bytes });
}

/** The ABI aligns big variables to 16. Temporaries leave no gaps, so that they can be found by walking up. */
export function alignmentOf(variable: Variable | undefined, size: number): number {
  return Math.max(variable && size >= 16 ? 16 : 8, variable?.align ?? 0);
}

export function flagsOf(variable: Variable | undefined): number {
  return Region.Stack | (variable?.isAddressed ? 0 : Flag.Fleeting);
}

/** The block's origin is the instruction that made it. */
export function enter(machine: MachineState, register: number, size: number): void {
  const { processor } = machine;
  const { space } = machine.memory;
  if (size < 0 || size > processor.stack - STACK_BOTTOM - 16) overflow(machine, size);
  const room = roomOnStack(size);
  const variable = machine.site.detail.slot?.variable;
  const address = (processor.stack - room) & -alignmentOf(variable, size);
  const block = space.add(address, size, flagsOf(variable), processor.pc, processor.step);
  space.granules.claim(address, size, room, block, Bits.Writable);
  if (address < space.stackLow) space.stackLow = address;
  processor.stack = processor.registers[register] = address;
  processor.registers[register + 1] = block;
}

/** A `goto` may come back to the declaration of a variable-length array, which then starts afresh. */
export function enterSized(machine: MachineState, register: number, size: number): void {
  const { processor } = machine;
  const { address, block } = processor.pointer(register);
  if (address === processor.stack) leave(machine, block);
  enter(machine, register, size);
}

export function leave(machine: MachineState, block: number): void {
  const { memory, processor } = machine;
  const { blocks, granules } = memory.space;
  const entry = blocks.find(block);
  if (entry < 0 || !blocks.isLive(entry)) return;
  memory.observer?.ending(block);
  const room = roomOnStack(blocks.size(entry));
  blocks.end(entry, processor.pc, processor.step);
  granules.setOwner(blocks.address(entry), room, ~block);
  processor.stack = blocks.address(entry) + room;
  if (blocks.capacity >= LEAST_SWEPT_BLOCKS && blocks.has(entry, Flag.Fleeting)) blocks.forget(entry);
}

function ownerAtTop({ memory, processor }: MachineState): number {
  return memory.space.granules.words[wordOf(processor.stack) + Word.Owner];
}

export function releaseTemporaries(machine: MachineState, firstPc: number): void {
  const { blocks } = machine.memory.space;
  for (let block = ownerAtTop(machine); block > 0; block = ownerAtTop(machine)) {
    const origin = blocks.entries[blocks.find(block) + Entry.Origin];
    if (origin < firstPc || siteAt(machine.bytecode, origin).detail.slot) return;
    leave(machine, block);
  }
}

/** Ends every block below `stack`, as `longjmp` does. */
export function unwindStack(machine: MachineState, stack: number): void {
  const { processor } = machine;
  while (processor.stack < Math.min(stack, STACK_TOP)) {
    if (ownerAtTop(machine) > 0) leave(machine, ownerAtTop(machine));
    else processor.stack += 8;
  }
}

/** It outlives the block that it is called in, so its bytes lie with the heap's. */
export function alloca(machine: MachineState, size: number): Pointer {
  const { processor } = machine;
  const { space } = machine.memory;
  if (size > processor.stack - STACK_BOTTOM) overflow(machine, size);
  const entry = space.place(size, Region.Stack, processor.pc, processor.step, false);
  const block = space.blocks.entries[entry];
  machine.allocas.push({ frame: processor.frame, block });
  return { address: space.blocks.address(entry), block };
}

/** Ends those of this frame, and of any that it called. */
export function endAllocas({ allocas, memory, processor }: MachineState, frame: number): void {
  for (let last = allocas.at(-1); last && last.frame >= frame; last = allocas.at(-1)) {
    memory.observer?.ending(last.block);
    memory.space.retire(memory.space.blocks.find(last.block), processor.pc, processor.step);
    allocas.pop();
  }
}

/** Each extra argument takes 8 bytes, as it stood in its register. */
export function packArguments(machine: MachineState, register: number, named: number, count: number): void {
  const { processor, memory } = machine;
  const { frame } = processor;
  // The pointer to them goes where the first one is.
  const first = processor.pointer(frame + 2 * named);
  enter(machine, register, 8 * (count - named));
  const list = processor.pointer(register);
  for (let index = 0; index < count - named; index++) {
    const at = frame + 2 * (named + index);
    memory.writePointer(plus(list, 8 * index), at === register ? first : processor.pointer(at));
  }
}

export function nextArgument({ memory }: MachineState, list: Pointer): Pointer {
  const next = memory.readPointer(list);
  if (memory.faultOf(next, 8, 'read') === 'out-of-bounds') throw new MachineFault({ type: 'missing-argument' });
  const value = memory.readPointer(next);
  memory.writePointer(list, plus(next, 8));
  return value;
}
