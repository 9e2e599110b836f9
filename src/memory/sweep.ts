// Forgets the ended blocks that nothing points to, and frees their room.
import { type BlockTable, Entry, Flag, Region } from './blocks';
import { FIRST_BLOCK, STATIC_START, Word, roomFor, wordOf } from './layout';
import type { Space } from './space';

/** A byte for each record, which stays in the processor's cache where the records would not. */
export interface Ended {
  readonly isEnded: Uint8Array;
  readonly count: number;
}

/** An ended block with more words than this is stepped over, rather than read. */
const LONG_BLOCK_WORDS = 32;

export function endedBlocks({ entries, capacity }: BlockTable): Ended {
  const isEnded = new Uint8Array(capacity);
  let count = 0;
  for (let entry = 0; entry < entries.length; entry += Entry.Length) {
    if (entries[entry] === 0 || (entries[entry + Entry.Flags] & Flag.Ended) === 0) continue;
    isEnded[entry >> 3] = 1;
    count++;
  }
  return { isEnded, count };
}

export function sweep(space: Space, { isEnded }: Ended): void {
  const { blocks, granules, placement, reserved } = space;
  const registers = space.registers();
  for (let high = 1; high < registers.length; high += 2) spare(blocks, isEnded, registers[high]);
  for (const [from, to] of space.usedExtents()) spareAllFrom(space, isEnded, wordOf(from), wordOf(to));
  forgetAll(space, isEnded);
  if (space.endedRoom > 0) placement.findHoles(granules, reserved.from, reserved.to);
  space.endedRoom = 0;
}

function spare({ entries }: BlockTable, isEnded: Uint8Array, block: number): void {
  const index = block & (isEnded.length - 1);
  if (isEnded[index] === 1 && entries[index << 3] === block) isEnded[index] = 0;
}

function spareAllFrom({ blocks, granules: { words } }: Space, isEnded: Uint8Array, from: number, to: number): void {
  for (let word = from; word < to; word += 4) {
    const owner = words[word + Word.Owner];
    if (owner > 0) {
      if (words[word + 1] >= FIRST_BLOCK) spare(blocks, isEnded, words[word + 1]);
    } else if (owner < 0 && word + LONG_BLOCK_WORDS < to && words[word + LONG_BLOCK_WORDS + Word.Owner] === owner) {
      const entry = blocks.find(~owner);
      // On the stack, a newer block may lie inside an ended one.
      if (entry >= 0 && blocks.address(entry) >= STATIC_START)
        word = Math.max(word, wordOf(blocks.address(entry) + blocks.size(entry)) - 4);
    }
  }
}

function forgetAll({ blocks, granules }: Space, isEnded: Uint8Array): void {
  for (let entry = 0; entry < blocks.entries.length; entry += Entry.Length) {
    if (isEnded[entry >> 3] === 0) continue;
    const hasRoom = blocks.address(entry) >= STATIC_START && blocks.region(entry) !== Region.Pool;
    if (hasRoom && !blocks.has(entry, Flag.Superseded))
      granules.clear(blocks.address(entry), roomFor(blocks.size(entry)));
    blocks.forget(entry);
  }
}
