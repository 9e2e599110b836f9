// Lets `realloc` change a large block by a little in constant time, though the old pointer must dangle.
//
// The block stays where it is, with room to spare, and gets a new identity. Writing that into every granule would take
// as long as moving it. So its granules belong to nobody in particular, which makes the quick check fail; an access
// that memory then finds to be right gives the block the stretch around it, and the next `realloc` takes those back.
import { Entry, Flag, Region } from './blocks';
import { Bits, Word, roomFor, wordOf } from './layout';
import type { Space } from './space';

/** An owner that is no block's identity. */
export const UNCLAIMED = 1;
/** A smaller block is soon moved, and so is one that changes by more than an eighth. */
const LEAST_BYTES = 512;
const STRETCH_BYTES = 128;

export interface Growing {
  readonly address: number;
  readonly room: number;
  /** The starts of the stretches whose granules have the block's identity. */
  claimed: number[];
}

export function isSmallChange(oldSize: number, size: number): boolean {
  return oldSize >= LEAST_BYTES && Math.abs(size - oldSize) <= oldSize / 8;
}

/** How large a block of this size may grow in its place. */
export function roomToGrow(size: number): number {
  return roomFor(size + (size >> 1));
}

export function canStay({ growing }: Space, block: number, size: number): boolean {
  const room = growing.get(block)?.room ?? 0;
  return size <= room && size > room / 4;
}

/** For a block that was placed with `roomToGrow(size)`. */
export function startGrowing(space: Space, entry: number, size: number): void {
  const { blocks, granules } = space;
  const [address, room] = [blocks.address(entry), blocks.size(entry)];
  blocks.entries[entry + Entry.Size] = size;
  granules.claim(address, size, room, UNCLAIMED, Bits.Writable);
  space.growing.set(blocks.entries[entry], { address, room, claimed: [] });
}

/** Gives the place of a growing block to a new block, whose record it returns. The old one is still to be freed. */
export function supersede(space: Space, block: number, size: number, site: number, step: number): number {
  const { blocks, granules, growing } = space;
  const place = growing.get(block)!;
  const successor = space.add(place.address, size, Region.Heap, site, step);
  for (const start of place.claimed) granules.setOwner(start, stretchAt(place, start), UNCLAIMED);
  place.claimed = [];
  growing.delete(block);
  growing.set(successor, place);
  blocks.entries[blocks.find(block) + Entry.Flags] |= Flag.Superseded;
  return blocks.find(successor);
}

/** Makes the bytes between the two sizes unset, and writable or not. */
export function moveEnd({ granules }: Space, address: number, oldSize: number, size: number): void {
  const [kept, end] = [Math.min(size, oldSize), Math.max(size, oldSize)];
  const whole = kept & ~7;
  const word = wordOf(address + whole);
  const [low, high, , state] = granules.words.subarray(word, word + 4);
  granules.claim(address + whole, size - whole, ((end + 7) & ~7) - whole, UNCLAIMED, Bits.Writable);
  if (kept === whole) return;
  const mask = (bytes: number): number => (bytes >= 4 ? -1 : bytes > 0 ? (1 << (8 * bytes)) - 1 : 0);
  granules.words[word] = low & mask(kept - whole);
  granules.words[word + 1] = high & mask(kept - whole - 4);
  granules.words[word + Word.State] |= state & (~Bits.Access | ((1 << (kept - whole)) - 1));
}

/** After a right access through `block` that the quick check refused. */
export function claimAround({ granules, growing }: Space, address: number, block: number): void {
  const place = granules.words[wordOf(address) + Word.Owner] === UNCLAIMED ? growing.get(block) : undefined;
  if (!place) return;
  const start = address - ((address - place.address) % STRETCH_BYTES);
  granules.setOwner(start, stretchAt(place, start), block);
  place.claimed.push(start);
}

function stretchAt({ address, room }: Growing, start: number): number {
  return Math.min(STRETCH_BYTES, address + room - start);
}
