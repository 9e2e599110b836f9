// Tells states apart up to their addresses, and counts the heap blocks that they still lead to.
import { Region } from '../../memory/blocks';
import { Bits, FIRST_BLOCK, Word, wordOf } from '../../memory/layout';
import type { Memory } from '../../memory/memory';
import type { Pointer } from '../../memory/pointer';

export class Fingerprint {
  /** Of where each pointer leads, whatever the numbers are. */
  links = 0;
  /** Live ones. */
  heapBlocks = 0;
  /** Whether some pointer leads to a block that was freed. */
  dangles = false;
  words = 0;
  private low = 0;
  private high = 0;
  private readonly numbers = new Map<number, number>();
  private readonly pending: number[] = [];

  constructor(private readonly memory: Memory) {}

  get all(): number {
    return (this.high >>> 11) * 2 ** 32 + (this.low >>> 0);
  }

  /** Takes in these blocks, and all that they lead to. */
  add(roots: Pointer[]): this {
    const { blocks, granules } = this.memory.space;
    const { words } = granules;
    for (const { block } of roots) this.numberOf(block);
    for (let entry = this.pending.pop(); entry !== undefined; entry = this.pending.pop()) {
      const [address, size] = [blocks.address(entry), blocks.size(entry)];
      this.words += size / 2;
      this.mix(size);
      for (let word = wordOf(address), end = wordOf(address + size + 7); word < end; word += 4) {
        const set = words[word + Word.State] & Bits.Set;
        const target = set === Bits.Set && words[word + 1] >= FIRST_BLOCK ? blocks.find(words[word + 1]) : -1;
        if (target < 0) {
          this.mix(words[word] + (set << 24));
          this.mix(words[word + 1]);
          continue;
        }
        const link = (this.numberOf(words[word + 1]) << 12) + words[word] - blocks.address(target);
        this.mix(~link);
        if (blocks.region(target) !== Region.Literal)
          this.links =
            Math.imul(this.links ^ link, 0x01000193) +
            word -
            wordOf(address) +
            (this.numbers.get(blocks.entries[entry])! << 16);
      }
    }
    return this;
  }

  /** Blocks are numbered as they are met, and a freed one is negative. */
  private numberOf(block: number): number {
    const known = this.numbers.get(block);
    if (known !== undefined) return known;
    const { blocks } = this.memory.space;
    const entry = blocks.find(block);
    const isLive = entry >= 0 && blocks.isLive(entry);
    const number = (this.numbers.size + 1) * (isLive ? 1 : -1);
    this.numbers.set(block, number);
    if (isLive) this.pending.push(entry);
    if (entry >= 0 && blocks.region(entry) === Region.Heap) {
      if (isLive) this.heapBlocks++;
      else this.dangles = true;
    }
    return number;
  }

  private mix(word: number): void {
    this.low = Math.imul(this.low ^ word, 0x9e3779b1) + 1;
    this.low ^= this.low >>> 15;
    this.high = Math.imul(this.high + word, 0x85ebca6b) + 1;
    this.high ^= this.high >>> 13;
  }
}
