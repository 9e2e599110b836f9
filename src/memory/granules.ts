import { Bits, STATIC_START, Word, byteOf, wordOf } from './layout';

/** From and to, as addresses that are multiples of 8. */
export type Extent = readonly [number, number];

const LONG_BYTES = 1024;
const FIRST_LENGTH = (STATIC_START + (1 << 20)) / 2;
const MOST_SPARES = 2;

/** Zeroed arrays of the first length. A new one is mostly untouched pages, but V8 counts it whole, and collects. */
const spares: Int32Array<ArrayBuffer>[] = [];

/** The bytes of the address space and their state, unchecked. See layout.ts for the format. */
export class Granules {
  words = spares.pop() ?? new Int32Array(FIRST_LENGTH);
  bytes = new Uint8Array(this.words.buffer);

  get capacity(): number {
    return this.words.length * 2;
  }

  /** Copies only what is in use, so that pages nobody touched stay unmapped. */
  moveTo(words: Int32Array<ArrayBuffer>, used: Extent[]): void {
    for (const [from, to] of used) words.set(this.words.subarray(from / 2, to / 2), from / 2);
    this.words = words;
    this.bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  }

  release(used: Extent[]): void {
    if (this.words.length === FIRST_LENGTH && spares.length < MOST_SPARES) {
      for (const [from, to] of used) this.clear(from, to - from);
      spares.push(this.words);
    }
    this.moveTo(new Int32Array(0), []);
  }

  /** Gives `room` zeroed bytes to a block, of which the first `size` get the `access` bits. */
  claim(address: number, size: number, room: number, owner: number, access: number): void {
    const words = this.words;
    const start = wordOf(address);
    // Of a long block, the first few granules are written, and then copied in doubling strides.
    const whole = size >= LONG_BYTES ? wordOf(size) : 0;
    if (whole > 0) this.claim(address, LONG_BYTES / 2, LONG_BYTES / 2, owner, access);
    for (let done = wordOf(LONG_BYTES / 2); done < whole; done *= 2)
      words.copyWithin(start + done, start, start + Math.min(done, whole - done));
    let left = size - 2 * whole;
    for (let word = start + whole, end = wordOf(address + room); word < end; word += 4, left -= 8) {
      words[word] = 0;
      words[word + 1] = 0;
      words[word + Word.Owner] = owner;
      words[word + Word.State] = left >= 8 ? access : left > 0 ? access & (((1 << left) - 1) * 0x101) : 0;
    }
  }

  setOwner(address: number, room: number, owner: number): void {
    const words = this.words;
    for (let word = wordOf(address), end = wordOf(address + room); word < end; word += 4) {
      words[word + Word.Owner] = owner;
    }
  }

  protect(address: number, size: number): void {
    for (let word = wordOf(address), end = wordOf(address + size + 7); word < end; word += 4) {
      this.words[word + Word.State] &= ~Bits.Writable;
    }
  }

  isSet(address: number): boolean {
    return ((this.words[wordOf(address) + Word.State] >> (address & 7)) & 1) === 1;
  }

  /** The first unset address of the range, or -1. */
  firstUnset(address: number, size: number): number {
    for (let at = address; at < address + size; at++) if (!this.isSet(at)) return at;
    return -1;
  }

  unset(address: number, size: number): void {
    for (let at = address; at < address + size; at++) this.words[wordOf(at) + Word.State] &= ~(1 << (at & 7));
  }

  byte(address: number): number {
    return this.bytes[byteOf(address)];
  }

  setByte(address: number, value: number): void {
    this.bytes[byteOf(address)] = value;
    this.words[wordOf(address) + Word.State] |= 1 << (address & 7);
  }

  /** Up to 4 bytes at any alignment, as the low bits of an int. */
  integer(address: number, size: number): number {
    if (size === 4 && (address & 3) === 0) return this.words[byteOf(address) >> 2];
    let value = 0;
    for (let index = size - 1; index >= 0; index--) value = (value << 8) | this.byte(address + index);
    return value;
  }

  setInteger(address: number, size: number, value: number): void {
    if (size === 4 && (address & 3) === 0) {
      this.words[byteOf(address) >> 2] = value;
      this.words[wordOf(address) + Word.State] |= 15 << (address & 7);
    } else {
      for (let index = 0; index < size; index++) this.setByte(address + index, value >> (8 * index));
    }
  }

  fill(address: number, size: number, value: number): void {
    const end = address + size;
    const pattern = Math.imul(value & 0xff, 0x01010101);
    let at = address;
    for (; at < end && (at & 7) !== 0; at++) this.setByte(at, value);
    for (; at + 8 <= end; at += 8) {
      const word = wordOf(at);
      this.words[word] = this.words[word + 1] = pattern;
      this.words[word + Word.State] |= Bits.Set;
    }
    for (; at < end; at++) this.setByte(at, value);
  }

  /** Moves bytes along with whether they are set. The ranges may overlap. */
  move(to: number, from: number, size: number): void {
    const { words, bytes } = this;
    const isBackwards = to > from && to < from + size;
    // Each piece lies within one granule on both sides.
    for (let left = size; left > 0;) {
      const next = isBackwards ? left - 1 : size - left;
      const here = (to + next) & 7;
      const there = (from + next) & 7;
      const count = Math.min(left, isBackwards ? Math.min(here, there) + 1 : 8 - Math.max(here, there));
      const start = isBackwards ? left - count : next;
      const target = wordOf(to + start);
      const source = wordOf(from + start);
      const mask = (1 << count) - 1;
      const isSet = (words[source + Word.State] >> ((from + start) & 7)) & mask;
      const shift = (to + start) & 7;
      words[target + Word.State] = (words[target + Word.State] & ~(mask << shift)) | (isSet << shift);
      if (count === 8) {
        words[target] = words[source];
        words[target + 1] = words[source + 1];
      } else if (count === 4 && ((shift | (from + start)) & 3) === 0) {
        words[byteOf(to + start) >> 2] = words[byteOf(from + start) >> 2];
      } else {
        const step = isBackwards ? -1 : 1;
        const first = byteOf(to + next);
        const other = byteOf(from + next);
        for (let index = 0; index < count; index++) bytes[first + step * index] = bytes[other + step * index];
      }
      left -= count;
    }
  }

  /** As `move`, from the start of one heap block to the start of another, which is `owner`. Carvings go along. */
  moveInto(owner: number, to: number, from: number, size: number): void {
    const whole = size & ~7;
    this.words.copyWithin(wordOf(to), wordOf(from), wordOf(from + whole));
    this.setOwner(to, whole, owner);
    this.move(to + whole, from + whole, size - whole);
  }

  /** Makes the room nobody's. */
  clear(address: number, room: number): void {
    this.words.fill(0, wordOf(address), wordOf(address + room));
  }

  setCarving(address: number, typeIndex: number): void {
    const state = wordOf(address) + Word.State;
    this.words[state] = (this.words[state] & Bits.Access) | ((address & 7) << 16) | (typeIndex << 19);
  }

  /** What was carved in the granule that starts at `address`; a type index of 0 is nothing. */
  carving(address: number): { address: number; typeIndex: number } {
    const state = this.words[wordOf(address) + Word.State];
    return { address: address + ((state >> 16) & 7), typeIndex: state >>> 19 };
  }
}
