// What the shapes that live in arrays have in common.
import { sizeOf } from '../../lang/types';
import type { Marker } from '../survey/markers';
import type { ArrayView } from './shape';

const MOST_SCANNED_BYTES = 4096;

export function markersAt({ standings }: ArrayView, index: number): Marker[] {
  return standings.filter((one) => !one.marker.size && one.index === index).map(({ marker }) => marker);
}

/** Up to the last element that holds anything. Where some were never written, a 0 counts too. */
export function filledLength({ snapshot, part, element }: ArrayView): number {
  const bytes = snapshot.bytes(part.at, Math.min(part.size, MOST_SCANNED_BYTES));
  const spare = bytes.includes(undefined) ? undefined : 0;
  return Math.ceil((bytes.findLastIndex((byte) => byte !== spare) + 1) / sizeOf(element));
}
