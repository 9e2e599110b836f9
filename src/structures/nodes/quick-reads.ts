// Reads of an aligned, set field, which is nearly every read of an operation. Anything else takes memory's own path.
import { Bits, Word, wordOf } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import { type Pointer, plus } from '../../memory/pointer';

/** `undefined` where reading it would take a closer look. */
export function peekPointer(memory: Memory, struct: Pointer, offset: number): Pointer | undefined {
  const { words } = memory.space.granules;
  const address = struct.address + offset;
  const word = wordOf(address);
  const isSound =
    (address & 7) === 0 &&
    words[word + Word.Owner] === struct.block &&
    (words[word + Word.State] & Bits.Set) === Bits.Set;
  return isSound ? { address: words[word], block: words[word + 1] } : undefined;
}

export function readInt(memory: Memory, struct: Pointer, offset: number): number {
  const { words } = memory.space.granules;
  const address = struct.address + offset;
  const word = wordOf(address);
  const isSound =
    (address & 3) === 0 &&
    words[word + Word.Owner] === struct.block &&
    ((words[word + Word.State] >> (address & 4)) & 15) === 15;
  return isSound ? words[word + ((address & 4) >> 2)] : memory.readInteger(plus(struct, offset), 4);
}
