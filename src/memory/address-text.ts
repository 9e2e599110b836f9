import { FIRST_BLOCK, STACK_TOP } from './layout';
import type { Pointer } from './pointer';

/** The address that a program prints. It leaves the block's identity out, so that neighbours look like neighbours. */
export function addressOf({ address, block }: Pointer): bigint {
  const isBlock = block >= FIRST_BLOCK;
  const high = isBlock ? (address >>> 0 <= STACK_TOP ? 0x7ffc : 0x5555) : block >>> 0;
  return (BigInt(high) << 32n) | BigInt(address >>> 0);
}

export function addressText(pointer: Pointer): string {
  const address = addressOf(pointer);
  return address === 0n ? '(nil)' : `0x${address.toString(16)}`;
}
