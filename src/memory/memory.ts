import { Flag, Region } from './blocks';
import { type Access, Fault, type MemoryFaultKind, type MemoryProblem, refuse } from './fault';
import { claimAround } from './growth';
import { Heap } from './heap';
import { Bits, FIRST_BLOCK, NULL_PAGE, STACK_BOTTOM, STACK_TOP, Word, byteOf, wordOf } from './layout';
import { type Pointer, plus } from './pointer';
import { Space } from './space';

/** Sees changes just before they happen. While there is one, every write takes the slow path. */
export interface MemoryObserver {
  writing(address: number, block: number, size: number): void;
  allocated(block: number): void;
  /** A heap block is about to be freed, or a local is about to end. */
  ending(block: number): void;
}

const scratch = new DataView(new ArrayBuffer(8));

function hasZeroByte(word: number): boolean {
  return ((word - 0x01010101) & ~word & 0x80808080) !== 0;
}

/**
 * Checked memory. Every method throws a `Fault` for a bad access, so its callers check nothing themselves.
 * Strings here hold one byte in each character.
 */
export class Memory {
  readonly space = new Space();
  readonly heap: Heap = new Heap(this);
  observer?: MemoryObserver;
  /** Where and when the program is, for the records of blocks. The machine keeps these current. */
  site = 0;
  step = 0;
  /** Reading an unset number is only a warning; reading an unset pointer is a fault. */
  onUnsetNumber: (problem: MemoryProblem) => void = () => undefined;

  /** An integer of 1, 2 or 4 bytes. */
  readInteger(at: Pointer, size: number, signed = true): number {
    this.checkNumber(at, size);
    const unused = 32 - 8 * size;
    const value = this.space.granules.integer(at.address, size) << unused;
    return signed ? value >> unused : value >>> unused;
  }

  /** An integer of any size; a number may be as large as 2^53. */
  writeInteger(at: Pointer, size: number, value: number | bigint): void {
    const isSmall = typeof value === 'number';
    const low = isSmall ? value | 0 : Number(BigInt.asIntN(32, value));
    if (size === 8) {
      const high = isSmall ? Math.floor(value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
      this.writePointer(at, { address: low, block: high });
    } else {
      this.checkWrite(at, size);
      this.space.granules.setInteger(at.address, size, low);
    }
  }

  readLong(at: Pointer): bigint {
    this.checkNumber(at, 8);
    const { granules } = this.space;
    return (BigInt(granules.integer(at.address + 4, 4)) << 32n) | BigInt(granules.integer(at.address, 4) >>> 0);
  }

  /** `size` is 4, 8 or 16. A long double is kept as a double in its first 8 bytes. */
  readFloat(at: Pointer, size: number): number {
    this.checkNumber(at, size);
    const { granules } = this.space;
    scratch.setInt32(0, granules.integer(at.address, 4), true);
    if (size === 4) return scratch.getFloat32(0, true);
    scratch.setInt32(4, granules.integer(at.address + 4, 4), true);
    return scratch.getFloat64(0, true);
  }

  writeFloat(at: Pointer, size: number, value: number): void {
    this.checkWrite(at, size);
    const { granules } = this.space;
    if (size === 4) scratch.setFloat32(0, value, true);
    else scratch.setFloat64(0, value, true);
    for (let offset = 0; offset < size; offset += 4) {
      granules.setInteger(at.address + offset, 4, offset < 8 ? scratch.getInt32(offset, true) : 0);
    }
  }

  readPointer(at: Pointer): Pointer {
    const { granules } = this.space;
    if (!this.allows(at, 8, 0)) {
      this.check(at, 8, 'read');
      if (granules.firstUnset(at.address, 8) >= 0) refuse('uninitialized-read', 'read', at, 8);
    }
    return { address: granules.integer(at.address, 4), block: granules.integer(at.address + 4, 4) };
  }

  writePointer(at: Pointer, value: Pointer): void {
    this.checkWrite(at, 8);
    this.space.granules.setInteger(at.address, 4, value.address);
    this.space.granules.setInteger(at.address + 4, 4, value.block);
  }

  /** `mayBeUnset` is for whole objects, whose padding nobody sets: `fwrite`, `memcmp`. */
  readBytes(at: Pointer, size: number, mayBeUnset = false): Uint8Array {
    if (size === 0) return new Uint8Array(0);
    if (mayBeUnset) this.check(at, size, 'read');
    else this.checkNumber(at, size);
    const bytes = new Uint8Array(size);
    for (let index = 0; index < size; index++) bytes[index] = this.space.granules.byte(at.address + index);
    return bytes;
  }

  writeBytes(at: Pointer, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    this.checkWrite(at, bytes.length);
    for (let index = 0; index < bytes.length; index++) this.space.granules.setByte(at.address + index, bytes[index]);
  }

  /** Looks at no more than `most` bytes. */
  stringLength(at: Pointer, most = Infinity): number {
    const { words, bytes } = this.space.granules;
    for (let length = 0; length < most; length++) {
      const address = at.address + length;
      const word = wordOf(address);
      if (words[word + Word.Owner] !== at.block || ((words[word + Word.State] >> (address & 7)) & 1) === 0) {
        this.checkNumber(plus(at, length), 1, length > 0);
      } else if (
        (address & 7) === 0 &&
        (words[word + Word.State] & Bits.Set) === Bits.Set &&
        !hasZeroByte(words[word]) &&
        !hasZeroByte(words[word + 1])
      ) {
        length += 7;
        continue;
      }
      if (bytes[byteOf(address)] === 0) return length;
    }
    return most;
  }

  readString(at: Pointer, most = Infinity): string {
    const length = this.stringLength(at, most);
    let text = '';
    for (let index = 0; index < length; index++)
      text += String.fromCharCode(this.space.granules.byte(at.address + index));
    return text;
  }

  /** Writes the text and, unless told not to, a terminator. */
  writeString(at: Pointer, text: string, isTerminated = true): void {
    const size = text.length + (isTerminated ? 1 : 0);
    if (size === 0) return;
    this.checkWrite(at, size);
    const { granules } = this.space;
    for (let index = 0; index < text.length; index++) granules.setByte(at.address + index, text.charCodeAt(index));
    if (isTerminated) granules.setByte(at.address + text.length, 0);
  }

  /** As `memmove`: unset bytes stay unset, silently. */
  copy(to: Pointer, from: Pointer, size: number): void {
    if (size === 0) return;
    this.check(from, size, 'read');
    this.checkWrite(to, size);
    this.space.granules.move(to.address, from.address, size);
  }

  fill(at: Pointer, size: number, byte: number): void {
    if (size === 0) return;
    this.checkWrite(at, size);
    this.space.granules.fill(at.address, size, byte);
  }

  /** Whether these bytes could be read without any finding. */
  isReadable(at: Pointer, size: number): boolean {
    return this.faultOf(at, size, 'read') === undefined && this.space.granules.firstUnset(at.address, size) < 0;
  }

  /** Throws unless the range lies in the pointer's own live block. */
  check(at: Pointer, size: number, access: Access, isString = false): void {
    const kind = this.faultOf(at, size, access);
    if (kind) throw new Fault({ type: 'memory', kind, access, pointer: at, size, isString });
    if (this.space.growing.size > 0) claimAround(this.space, at.address, at.block);
  }

  /** To be called just before a write. */
  checkWrite(at: Pointer, size: number): void {
    if (!this.allows(at, size, 8)) this.check(at, size, 'write');
    this.observer?.writing(at.address, at.block, size);
  }

  checkNumber(at: Pointer, size: number, isString = false): void {
    if (this.allows(at, size, 0)) return;
    this.check(at, size, 'read', isString);
    const unset = this.space.granules.firstUnset(at.address, size);
    if (unset < 0) return;
    const pointer = size > 16 ? { address: unset, block: at.block } : at;
    this.onUnsetNumber({ type: 'memory', kind: 'uninitialized-read', access: 'read', pointer, size, isString });
  }

  faultOf({ address, block }: Pointer, size: number, access: Access): MemoryFaultKind | undefined {
    const { blocks } = this.space;
    const entry = blocks.find(block);
    if (entry < 0) {
      if (block === 0 && Math.abs(address) < NULL_PAGE) return 'null-dereference';
      // A sweep forgets an ended block when it sees no pointer to it, as happens when one is kept in disguise.
      const wasBlock = block >= FIRST_BLOCK && block < blocks.nextId && address >= STACK_BOTTOM;
      if (!wasBlock || address >= this.space.granules.capacity) return 'wild-pointer';
      return address < STACK_TOP ? 'use-after-scope' : 'use-after-free';
    }
    const region = blocks.region(entry);
    if (!blocks.isLive(entry)) return region === Region.Stack ? 'use-after-scope' : 'use-after-free';
    if (region === Region.Function) return 'wild-pointer';
    const offset = address - blocks.address(entry);
    if (offset < 0 || offset + size > blocks.size(entry)) return 'out-of-bounds';
    return access === 'write' && blocks.has(entry, Flag.ReadOnly) ? 'read-only-write' : undefined;
  }

  /** The quick test, within one granule: `shift` is 0 for reading and 8 for writing. */
  private allows({ address, block }: Pointer, size: number, shift: number): boolean {
    if ((address & 7) + size > 8) return false;
    const words = this.space.granules.words;
    const word = wordOf(address);
    const mask = ((1 << size) - 1) << ((address & 7) + shift);
    return words[word + Word.Owner] === block && (words[word + Word.State] & mask) === mask;
  }
}
