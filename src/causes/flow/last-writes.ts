// The latest write of each four bytes of memory.
import type { Pointer } from '../../trace/snapshot';
import type { Write } from './flow';

/** Of a long write by the library, only the start is remembered. */
const MOST_WORDS = 512;

export class LastWrites {
  private readonly words = new Map<number, Write>();

  add(write: Write, { address }: Pointer): void {
    const first = address >>> 2;
    const last = Math.min((address + write.size - 1) >>> 2, first + MOST_WORDS);
    for (let word = first; word <= last; word++) this.words.set(word, write);
  }

  /** The latest write of any of these bytes. */
  at({ address, block }: Pointer, size: number): Write | undefined {
    const [low, high] = [address, address + size - 1].map((byte) => {
      const write = this.words.get(byte >>> 2);
      return write?.at?.block === block ? write : undefined;
    });
    return high && (!low || high.order > low.order) ? high : low;
  }

  clear(): void {
    this.words.clear();
  }
}
