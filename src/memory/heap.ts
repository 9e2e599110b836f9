import { type Type } from '../lang/types';
import { Entry, Flag, Region } from './blocks';
import { fail, refuse } from './fault';
import { UNCLAIMED, canStay, isSmallChange, moveEnd, roomToGrow, startGrowing, supersede } from './growth';
import { Bits, HEAP_BYTES, roundUp } from './layout';
import type { Memory } from './memory';
import { NULL, type Pointer, isNull } from './pointer';
import { TypeTable } from './type-table';

/** Each block costs memory beyond its size, so endless tiny requests must reach the limit too. */
const MOST_BLOCKS = 6_000_000;
const BREAK_BYTES = 64 << 20;

export interface HeapCounts {
  /** Failed ones too. */
  requests: number;
  allocs: number;
  frees: number;
  liveBlocks: number;
  liveBytes: number;
  peakBytes: number;
  breakBlock: number;
}

/** The blocks that a program asks for while it runs. */
export class Heap {
  counts: HeapCounts = { requests: 0, allocs: 0, frees: 0, liveBlocks: 0, liveBytes: 0, peakBytes: 0, breakBlock: 0 };
  readonly types = new TypeTable();
  /** What each library block is, by its origin. */
  readonly libraryNames: string[] = [];
  /** From a pool's block to the live blocks that were carved from it. */
  pools = new Map<number, Set<number>>();
  /** From a carved block, live or freed, to its pool's. */
  parents = new Map<number, number>();
  /** This request, counted from 1, gets NULL. */
  failingRequest = 0;
  /** The site of the latest request that got NULL. */
  refusedAtSite?: number;
  /** Called after each allocation and free. */
  onChange?: (isAllocation: boolean) => void;

  constructor(private readonly memory: Memory) {}

  /** `malloc` and `calloc`. NULL for a request that is too large, or chosen to fail. */
  allocate(size: number, isZeroed = false, alignment = 16): Pointer {
    if (!this.grants(size)) return NULL;
    const { space, site, step } = this.memory;
    return this.count(space.place(size, Region.Heap, site, step, isZeroed, alignment), size);
  }

  private grants(size: number): boolean {
    const { counts } = this;
    if (++counts.requests === this.failingRequest || size > HEAP_BYTES) {
      this.refusedAtSite = this.memory.site;
      return false;
    }
    if (counts.liveBytes + size > HEAP_BYTES || counts.liveBlocks === MOST_BLOCKS) {
      const message = 'the heap is full: a run may have 256 MB, in up to 6 million blocks';
      fail('limit', message, 'look for a loop that allocates and never ends, or never frees');
    }
    return true;
  }

  private count(entry: number, size: number): Pointer {
    const { counts, memory } = this;
    const pointer = this.startOf(entry);
    counts.allocs++;
    counts.liveBlocks++;
    counts.liveBytes += size;
    if (counts.liveBytes > counts.peakBytes) counts.peakBytes = counts.liveBytes;
    memory.observer?.allocated(pointer.block);
    this.onChange?.(true);
    return pointer;
  }

  /** `free`: NULL does nothing. */
  free(pointer: Pointer): void {
    if (isNull(pointer)) return;
    const { counts, memory } = this;
    const { blocks } = memory.space;
    const entry = this.entryToFree(pointer, Region.Heap);
    memory.observer?.ending(pointer.block);
    if (this.pools.size > 0) {
      for (const carved of this.pools.get(pointer.block) ?? [])
        blocks.end(blocks.find(carved), memory.site, memory.step);
      this.pools.delete(pointer.block);
    }
    memory.space.retire(entry, memory.site, memory.step);
    counts.frees++;
    counts.liveBlocks--;
    counts.liveBytes -= blocks.size(entry);
    this.onChange?.(false);
  }

  /** `realloc`. It always makes a new block, so that a stale pointer is caught every time. */
  reallocate(pointer: Pointer, size: number): Pointer {
    if (isNull(pointer)) return this.allocate(size);
    const { space } = this.memory;
    const { blocks, granules } = space;
    const entry = this.entryToFree(pointer, Region.Heap);
    const [oldSize, typeIndex] = [blocks.size(entry), blocks.typeIndex(entry)];
    if (size === 0) {
      this.free(pointer);
      return NULL;
    }
    // The two blocks never count as live together.
    this.counts.liveBytes -= oldSize;
    const moved = this.grants(size) ? this.count(this.successorOf(pointer, oldSize, size), size) : NULL;
    this.counts.liveBytes += oldSize;
    if (isNull(moved)) return NULL;
    const stays = moved.address === pointer.address;
    const owner = space.growing.has(moved.block) ? UNCLAIMED : moved.block;
    if (!stays) granules.moveInto(owner, moved.address, pointer.address, Math.min(size, oldSize));
    blocks.entries[blocks.find(moved.block) + Entry.Flags] |= typeIndex << 16;
    this.free(pointer);
    if (stays) moveEnd(space, moved.address, oldSize, size);
    return moved;
  }

  private successorOf({ block }: Pointer, oldSize: number, size: number): number {
    const { space, site, step } = this.memory;
    if (!isSmallChange(oldSize, size) || this.pools.has(block))
      return space.place(size, Region.Heap, site, step, false);
    if (canStay(space, block, size)) return supersede(space, block, size, site, step);
    const entry = space.place(roomToGrow(size), Region.Heap, site, step, false);
    startGrowing(space, entry, size);
    return entry;
  }

  /** Records that the program sees an object of this type here. A heap block takes the first type of its start. */
  noteType(at: Pointer, type: Type): void {
    this.noteTypeIndex(at.address, at.block, this.types.indexOf(type));
  }

  noteTypeIndex(address: number, block: number, typeIndex: number): void {
    const { blocks, granules } = this.memory.space;
    const entry = blocks.find(block);
    if (entry < 0 || !blocks.isLive(entry)) return;
    const offset = address - blocks.address(entry);
    if (offset === 0 && blocks.typeIndex(entry) === 0) blocks.entries[entry + Entry.Flags] |= typeIndex << 16;
    const type = this.types.at(typeIndex);
    const isBytes = type?.kind === 'integer' && type.size === 1;
    if (offset >= 0 && offset < blocks.size(entry) && !isBytes) granules.setCarving(address, typeIndex);
  }

  /** Zeroed memory that the library owns, such as a FILE. It is no allocation of the program's, and never a leak. */
  allocateForLibrary(size: number, name: string, alignment = 16): Pointer {
    if (size > HEAP_BYTES) fail('limit', `${name} would take more than the 256 MB that a run may have`);
    const known = this.libraryNames.indexOf(name);
    const origin = known >= 0 ? known : this.libraryNames.push(name) - 1;
    return this.startOf(this.memory.space.place(size, Region.Library, origin, this.memory.step, true, alignment));
  }

  freeForLibrary(pointer: Pointer): void {
    const entry = this.entryToFree(pointer, Region.Library);
    this.memory.space.retire(entry, this.memory.site, this.memory.step);
  }

  /** Makes unset bytes of a pool's heap block, from a multiple of 8, a block of their own that is checked as such. */
  carve(at: Pointer, size: number): Pointer {
    const { space, site, step, observer } = this.memory;
    this.memory.checkWrite(at, size);
    const block = space.add(at.address, size, Region.Pool, site, step);
    space.granules.claim(at.address, size, roundUp(size, 8), block, Bits.Writable);
    this.pools.set(at.block, (this.pools.get(at.block) ?? new Set<number>()).add(block));
    this.parents.set(block, at.block);
    observer?.allocated(block);
    return { address: at.address, block };
  }

  /** Frees a carved block, with the checks of `free`. Returns a pointer to the same place through its pool's block. */
  release(pointer: Pointer): Pointer {
    const { space, site, step, observer } = this.memory;
    const entry = this.entryToFree(pointer, Region.Pool);
    const parent = this.parents.get(pointer.block) ?? 0;
    const room = roundUp(space.blocks.size(entry), 8);
    observer?.ending(pointer.block);
    space.blocks.end(entry, site, step);
    space.granules.claim(pointer.address, room, room, parent, Bits.Writable);
    this.pools.get(parent)?.delete(pointer.block);
    return { address: pointer.address, block: parent };
  }

  /** `sbrk`: the old break, or `undefined` where it cannot move that far. New bytes are zero, as the kernel's are. */
  moveBreak(bytes: number): Pointer | undefined {
    const { space, step } = this.memory;
    if (this.counts.breakBlock === 0) {
      const from = roundUp(space.takeFresh(BREAK_BYTES + 4096), 4096);
      space.granules.setOwner(space.placement.top - BREAK_BYTES - 4096, 4096, -1);
      space.reserved = { from, usedTo: from, to: space.placement.top };
      this.counts.breakBlock = space.add(from, 0, Region.Break, 0, step);
    }
    const block = this.counts.breakBlock;
    const entry = space.blocks.find(block);
    const [start, oldSize] = [space.blocks.address(entry), space.blocks.size(entry)];
    const size = oldSize + bytes;
    if (size < 0 || size > BREAK_BYTES) return undefined;
    const kept = Math.min(size, oldSize);
    const whole = kept & ~7;
    const partial = this.memory.readBytes({ address: start + whole, block }, kept - whole, true);
    const end = roundUp(Math.max(size, oldSize), 8);
    space.granules.claim(start + whole, size - whole, end - whole, block, Bits.Access);
    partial.forEach((byte, index) => space.granules.setByte(start + whole + index, byte));
    space.blocks.entries[entry + Entry.Size] = size;
    space.reserved = { ...space.reserved, usedTo: Math.max(space.reserved.usedTo, start + end) };
    return { address: start + oldSize, block };
  }

  /** The extent of the pointer's block, if that is live. */
  extentOf(pointer: Pointer): { start: Pointer; size: number } | undefined {
    const { blocks } = this.memory.space;
    const entry = blocks.find(pointer.block);
    return entry >= 0 && blocks.isLive(entry) ? { start: this.startOf(entry), size: blocks.size(entry) } : undefined;
  }

  private startOf(entry: number): Pointer {
    const { entries } = this.memory.space.blocks;
    return { address: entries[entry + Entry.Address], block: entries[entry] };
  }

  private entryToFree(pointer: Pointer, region: Region): number {
    const { blocks } = this.memory.space;
    const entry = blocks.find(pointer.block);
    if (entry < 0) {
      const isForgotten = this.memory.faultOf(pointer, 1, 'free') === 'use-after-free';
      refuse(isForgotten ? 'double-free' : 'invalid-free', 'free', pointer, 0);
    }
    if (blocks.region(entry) !== region || blocks.address(entry) !== pointer.address) {
      refuse('invalid-free', 'free', pointer, 0);
    }
    if (blocks.has(entry, Flag.Ended)) refuse('double-free', 'free', pointer, 0);
    return entry;
  }
}
