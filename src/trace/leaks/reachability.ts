// Finds the heap blocks that nothing leads to any more. Like Valgrind, it takes any 8 aligned bytes for a pointer if
// they look like one; but here they must hold a block's identity too, so it is hardly ever fooled.
import { canHoldPointer } from '../../lang/type-questions';
import { heldPointers } from '../../library/state';
import { type Site, siteAt, visibleSlots } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import { Flag, Region } from '../../memory/blocks';
import { entryPackedAs } from '../../memory/exposure';
import { Bits, Word, wordOf } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import type { Pointer } from '../../memory/pointer';

/** A run that has not exited may yet bring a pointer back into its block, as a 1-based array does. */
const STRAY_BYTES = 1 << 20;

export function slackFor(machine: Machine): number {
  return machine.state === 'exited' ? 0 : STRAY_BYTES;
}

/** The record of the block that a pointer keeps alive, or -1. A block from a pool keeps the pool. */
export function entryLedTo({ space, heap }: Memory, address: number, block: number, slack: number): number {
  const { blocks } = space;
  const entry = blocks.find(block);
  const offset = entry < 0 ? Infinity : address - blocks.address(entry);
  if (offset < -slack || offset > blocks.size(Math.max(entry, 0)) + slack) {
    const packed = entryPackedAs(space, address, block & 0xffff);
    return packed >= 0 && blocks.has(packed, Flag.Exposed) ? packed : -1;
  }
  return blocks.region(entry) === Region.Pool ? blocks.find(heap.parents.get(block) ?? 0) : entry;
}

/** Visits what may be a pointer in each granule that the range touches. */
export function forEachPointer(
  { space }: Memory,
  address: number,
  size: number,
  visit: (address: number, block: number) => void,
): void {
  const { words } = space.granules;
  for (let word = wordOf(address), end = wordOf(address + size + 7); word < end; word += 4) {
    if (words[word + 1] !== 0 && (words[word + Word.State] & Bits.Set) === Bits.Set)
      visit(words[word], words[word + 1]);
  }
}

/** The registers at a site that may hold a pointer which the program can still use. */
function liveRegisters(site: Site): number[] {
  const slots = visibleSlots(site).filter(({ home }) => home !== 'static');
  const dead = new Set(slots.filter(({ variable }) => !canHoldPointer(variable.type)).map((slot) => slot.register));
  for (let unfilled = site.unfilled; unfilled; unfilled = unfilled.outer) {
    for (let register = unfilled.from; register < unfilled.to; register += 2) dead.add(register);
  }
  return Array.from({ length: site.top / 2 }, (_, index) => 2 * index).filter((register) => !dead.has(register));
}

/** The records of the lost blocks. Those that hang from a `culprit` that was freed too early are not counted. */
export function findUnreachable(machine: Machine, culprit?: Pointer): number[] {
  const { memory, processor, bytecode } = machine;
  const { blocks } = memory.space;
  if (memory.heap.counts.liveBlocks === 0) return [];
  const slack = slackFor(machine);
  const isReached = new Uint8Array(blocks.capacity);
  const pending: number[] = [];
  let followsFreed = false;
  const reachEntry = (entry: number): void => {
    if (entry < 0 || isReached[entry >> 3] === 1) return;
    if (!blocks.isLive(entry) && !(followsFreed && blocks.region(entry) === Region.Heap)) return;
    isReached[entry >> 3] = 1;
    pending.push(entry);
  };
  const reach = (address: number, block: number): void => reachEntry(entryLedTo(memory, address, block, slack));
  const drain = (): void => {
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      forEachPointer(memory, blocks.address(entry), blocks.size(entry), reach);
    }
  };

  blocks.forEach((entry) => {
    if (blocks.region(entry) !== Region.Heap && blocks.region(entry) !== Region.Pool) reachEntry(entry);
  });
  const registersBySite = new Map<number, number[]>();
  // A caller's argument registers have become the callee's frame, and only the callee knows which are in use.
  let calleeFrame = Infinity;
  for (const { frame, pc } of processor.activations()) {
    const registers = registersBySite.get(pc) ?? liveRegisters(siteAt(bytecode, pc));
    registersBySite.set(pc, registers);
    for (const register of registers)
      if (frame + register < calleeFrame)
        reach(processor.registers[frame + register], processor.registers[frame + register + 1]);
    calleeFrame = frame;
  }
  for (const { address, block } of heldPointers(machine.library)) reach(address, block);
  for (const { value } of machine.operations.held) reach(value.address, value.block);
  drain();
  // A distance between blocks cannot be told from any other number, so blocks that it ties stand or fall together.
  const tied: number[] = [];
  blocks.forEach((entry) => blocks.has(entry, Flag.Tied) && tied.push(entry));
  if (tied.some((entry) => isReached[entry >> 3] === 1)) tied.forEach(reachEntry);
  drain();
  followsFreed = true;
  if (culprit) reachEntry(blocks.find(culprit.block));
  drain();

  const lost: number[] = [];
  blocks.forEach((entry) => {
    if (isReached[entry >> 3] === 0 && blocks.region(entry) === Region.Heap && blocks.isLive(entry)) lost.push(entry);
  });
  return lost;
}
