/**
 * An address and the identity of the block that it came from. In memory they are the low and high halves of the
 * pointer's 8 bytes, so the identity survives every copy, union and cast to a 64-bit integer.
 */
export interface Pointer {
  readonly address: number;
  /** 0 for NULL and for a small integer cast to a pointer. */
  readonly block: number;
}

export const NULL: Pointer = { address: 0, block: 0 };

export function isNull(pointer: Pointer): boolean {
  return pointer.address === 0 && pointer.block === 0;
}

export function samePointer(a: Pointer, b: Pointer): boolean {
  return a.address === b.address && a.block === b.block;
}

export function plus(pointer: Pointer, bytes: number): Pointer {
  return { address: (pointer.address + bytes) | 0, block: pointer.block };
}
