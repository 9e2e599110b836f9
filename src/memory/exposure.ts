// Pointers that pass through integers. An integer keeps its pointer's identity where it can; where the program has done
// arithmetic that loses it, the block is found by its address. As in ISO's provenance model (TS 6010), only a block
// whose address the program has seen as an integer can be found so, which keeps an overrun into any other a fault.
import { Entry, Flag } from './blocks';
import { FIRST_BLOCK } from './layout';
import type { Pointer } from './pointer';
import type { Space } from './space';

/** An address of Linux's has 47 bits, and an identity above this makes a longer one. */
export const LONGEST_SHORT_BLOCK = 0x7fff;

/** The low bits of an identity, as a number that is no identity itself. */
function shortened(block: number): number {
  return 0x1000 + (block & 0x3fff);
}

export function isShortened(block: number): boolean {
  return block >= shortened(0) && block < FIRST_BLOCK;
}

/** A pointer as an integer. `mustBeShort` is asked whether the program needs that to fit 48 bits. */
export function expose({ blocks }: Space, pointer: Pointer, mustBeShort: () => boolean): Pointer {
  const { address, block } = pointer;
  const entry = blocks.find(block);
  if (entry < 0) return pointer;
  blocks.entries[entry + Entry.Flags] |= Flag.Exposed;
  const offset = address - blocks.address(entry);
  const isShort = block > LONGEST_SHORT_BLOCK && offset >= 0 && offset <= blocks.size(entry) && mustBeShort();
  return isShort ? { address, block: shortened(block) } : pointer;
}

/** The difference of two exposed pointers, by their addresses alone. Missing unless both belong to blocks. */
export function distance(space: Space, to: Pointer, from: Pointer): Pointer | undefined {
  const [first, second] = [entryOf(space, to), entryOf(space, from)];
  if (first < 0 || second < 0) return undefined;
  if (first !== second) tie(space, first, second);
  const bytes = (to.address - from.address) | 0;
  return { address: bytes, block: bytes >> 31 };
}

/** An integer as a pointer. */
export function resolve(space: Space, integer: Pointer): Pointer {
  const { blocks } = space;
  const { address } = integer;
  const own = entryOf(space, integer);
  if (own < 0 && !isShortened(integer.block)) return integer;
  const other = own >= 0 && holds(space, own, address) ? -1 : space.entryAt(address);
  if (other >= 0 && blocks.has(other, Flag.Exposed) && holds(space, other, address)) {
    tie(space, own < 0 ? other : own, other);
    return { address, block: blocks.entries[other] };
  }
  return own < 0 ? integer : { address, block: blocks.entries[own] };
}

/** The record of the block at or just before the address, if `low` is the 16 bits that an integer keeps of it; or -1. */
export function entryPackedAs(space: Space, address: number, low: number): number {
  for (let at = address; low !== 0 && at >= address - 8; at -= 8) {
    const entry = space.entryAt(at);
    const block = entry < 0 ? 0 : space.blocks.entries[entry];
    if (entry >= 0 && (low === (block & 0xffff) || low === shortened(block))) return entry;
  }
  return -1;
}

function entryOf(space: Space, { address, block }: Pointer): number {
  const entry = space.blocks.find(block);
  const isPacked = block >>> 16 === 0 && (entry < 0 || !holds(space, entry, address));
  const packed = isPacked ? entryPackedAs(space, address, block) : -1;
  return packed >= 0 ? packed : entry;
}

function holds({ blocks }: Space, entry: number, address: number): boolean {
  return (address - blocks.address(entry)) >>> 0 < blocks.size(entry);
}

function tie({ blocks }: Space, first: number, second: number): void {
  blocks.entries[first + Entry.Flags] |= Flag.Tied;
  blocks.entries[second + Entry.Flags] |= Flag.Tied;
}
