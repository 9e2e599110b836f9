// Tells a pool's real headers from stale ones. A merged block keeps its old header in its bytes, and the usual
// `(Header *)payload - 1` looks like a header at the payload.
import type { Type } from '../../../lang/types';
import { integerIn, leavesOf } from '../part';
import type { Part } from '../part';
import type { Sighting } from './block-contents';

/** A block of a pool, by offsets, with the type of its header. */
export interface Span {
  type: Type;
  payload: number;
  end: number;
}

/** A payload starts right after its header. One further in is left over from before two blocks merged. */
export function isMergedAway({ offset }: Sighting, spans: Span[]): boolean {
  return spans.some(({ payload, end }) => offset > payload && offset < end);
}

/**
 * Where the block that a header starts ends, if one of its numbers leads exactly to another header or to the pool's
 * end. Allocators count in bytes or in headers, with or without the header itself, and may keep flags in the low bits.
 */
export function endOfSpan(header: Part, offset: number, isBoundary: (offset: number) => boolean): number | undefined {
  const { size } = header;
  const numbers = leavesOf(header).flatMap((leaf) => (leaf.size > 1 ? (integerIn(leaf) ?? []) : []));
  const inBytes = numbers.flatMap((number) => [
    number + size,
    number,
    number - (number % 8) + size,
    number - (number % 8),
  ]);
  const inHeaders = numbers.flatMap((number) => [number * size, (number + 1) * size]);
  const span = [...inBytes, ...inHeaders].find((bytes) => bytes > size && isBoundary(offset + bytes));
  return span === undefined ? undefined : offset + span;
}
