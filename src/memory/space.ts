import { BlockTable, Flag } from './blocks';
import { fail } from './fault';
import { type Extent, Granules } from './granules';
import { type Growing, UNCLAIMED } from './growth';
import { ADDRESS_LIMIT, Bits, STACK_TOP, STATIC_START, Word, roomFor, wordOf } from './layout';
import { Placement } from './placement';
import { endedBlocks, sweep } from './sweep';

/** Below these, nothing is swept: a homework-sized run remembers every block that it ever had. */
export const LEAST_SWEPT_BLOCKS = 1 << 15;
const LEAST_SWEPT_BYTES = 4 << 20;

/**
 * Makes and ends blocks. An ended block keeps its record, and on the heap its bytes, for as long as anything points
 * to it; a sweep forgets the others.
 */
export class Space {
  readonly granules = new Granules();
  readonly blocks = new BlockTable();
  readonly placement = new Placement();
  /** The lowest stack address that a block has ever had. */
  stackLow = STACK_TOP;
  /** What `sbrk` has reserved, and how much of that it has ever used. */
  reserved = { from: 0, usedTo: 0, to: 0 };
  /** The room of the blocks that have ended since the last sweep. */
  endedRoom = 0;
  /** The live blocks that have room to grow in their places. */
  growing = new Map<number, Growing>();
  /** The machine's registers, which may hold pointers too. */
  registers: () => Int32Array = () => new Int32Array(0);

  usedExtents(): Extent[] {
    const { from, usedTo, to } = this.reserved;
    const top = this.placement.top;
    const stack: Extent = [this.stackLow, STACK_TOP];
    return from === 0 ? [stack, [STATIC_START, top]] : [stack, [STATIC_START, usedTo], [to, top]];
  }

  /** The record of the block, live or remembered, whose room has this address; or -1. */
  entryAt(address: number): number {
    const owner = this.granules.words[wordOf(address) + Word.Owner] ?? 0;
    if (owner === UNCLAIMED) {
      for (const [block, place] of this.growing)
        if ((address - place.address) >>> 0 < place.room) return this.blocks.find(block);
    }
    return this.blocks.find(owner < 0 ? ~owner : owner);
  }

  /** A block at an address that the caller chose. */
  add(address: number, size: number, flags: number, origin: number, step: number): number {
    if (this.blocks.isCrowded) this.relieveTable();
    return this.blocks.add(address, size, flags, origin, step);
  }

  /** A block above the stack, zeroed; `isSet` says whether those zeros count as values. Returns its record. */
  place(size: number, flags: number, origin: number, step: number, isSet: boolean, alignment = 16): number {
    if (this.blocks.isCrowded) this.relieveTable();
    const room = roomFor(size);
    const padded = room + alignment - 16;
    const address = ((this.placement.reuse(padded) || this.findRoom(padded)) + alignment - 16) & -alignment;
    const id = this.blocks.add(address, size, flags, origin, step);
    this.granules.claim(address, size, room, id, isSet ? Bits.Access : Bits.Writable);
    return this.blocks.find(id);
  }

  /** Ends a block that `place` made. */
  retire(entry: number, site: number, step: number): void {
    const room = roomFor(this.blocks.size(entry));
    this.blocks.end(entry, site, step);
    if (this.blocks.has(entry, Flag.Superseded)) return;
    const place = this.growing.size > 0 ? this.growing.get(this.blocks.entries[entry]) : undefined;
    if (place) {
      this.granules.clear(place.address + room, place.room - room);
      this.endedRoom += place.room - room;
      this.growing.delete(this.blocks.entries[entry]);
    }
    this.granules.setOwner(this.blocks.address(entry), room, ~this.blocks.entries[entry]);
    this.endedRoom += room;
  }

  takeFresh(room: number): number {
    const address = this.placement.top;
    const end = address + room;
    if (end > ADDRESS_LIMIT) fail('limit', 'the program has used all the memory that a run can have');
    if (end > this.granules.capacity) {
      // Untouched pages cost nothing, and growing in large strides keeps copies few.
      const capacity = Math.min(ADDRESS_LIMIT, end + 3 * (end - STATIC_START));
      this.granules.moveTo(new Int32Array(capacity / 2), this.usedExtents());
    }
    this.placement.top = end;
    return address;
  }

  private findRoom(room: number): number {
    const used = this.placement.top - STATIC_START;
    const isWorthSweeping = this.endedRoom > Math.max(LEAST_SWEPT_BYTES, used / 2);
    if (!isWorthSweeping && this.placement.top + room <= ADDRESS_LIMIT) return this.takeFresh(room);
    sweep(this, endedBlocks(this.blocks));
    return this.placement.reuse(room) || this.takeFresh(room);
  }

  private relieveTable(): void {
    // A sweep reads all of memory, so it must be paid for by enough blocks.
    const capacity = this.blocks.capacity;
    const used = this.placement.top - STATIC_START + (STACK_TOP - this.stackLow);
    if (capacity >= LEAST_SWEPT_BLOCKS && capacity * 48 >= used) {
      const ended = endedBlocks(this.blocks);
      if (ended.count * 4 > capacity) sweep(this, ended);
    }
    if (this.blocks.count * 2 > capacity) this.blocks.grow();
  }
}
