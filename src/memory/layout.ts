// The address space, and how it is stored. Each 8 bytes of the program's memory (a granule) take four 32-bit words:
// two of data, the identity of the block that owns them, and the state of each byte. One cache line thus answers
// "is this the pointer's block, is it in bounds, is it set, and what is there".

export const NULL_PAGE = 4096;
export const STACK_BYTES = 8 << 20;
export const STACK_BOTTOM = 0x10000;
export const STACK_TOP = STACK_BOTTOM + STACK_BYTES;
/** Static objects start here, and the heap follows them. */
export const STATIC_START = STACK_TOP + 0x10000;
export const HEAP_BYTES = 256 << 20;
/** Room for the heap, its fragments and its freed blocks; twice this must fit one typed array. */
export const ADDRESS_LIMIT = 0x38000000;
/** Functions have addresses but no bytes. */
export const CODE_START = 0x60000000;
/** Where pointer arithmetic lands when it leaves the 32-bit range, so that it cannot wrap back into its block. */
export const FAR_AWAY = 0x70000000;
/** Identities start here, so that a pointer seen as an integer looks like one of Linux's. */
export const FIRST_BLOCK = 0x5555;
export const LAST_BLOCK = 0x7ff00000;

export const enum Word {
  /** The block's identity while it is live, its complement once it is not. */
  Owner = 2,
  /** Bits 0–7: the byte is set. 8–15: it may be written. 16–18 and 19–31: offset and type of what was carved here. */
  State = 3,
}

export const enum Bits {
  Set = 0xff,
  Writable = 0xff00,
  Access = 0xffff,
}

export function wordOf(address: number): number {
  return (address >> 3) << 2;
}

export function byteOf(address: number): number {
  return ((address >> 3) << 4) | (address & 7);
}

/** What a block above the stack takes. */
export function roomFor(size: number): number {
  return size === 0 ? 16 : (size + 15) & ~15;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
