// Gives each element the markers that stand at it, and finds those outside the live part of a stack or a queue.
import { sizeOf } from '../../../lang/types';
import { liveTestOf, type Marker, type Markers, type Standing } from '../../survey/markers';
import { isGone, type MemoryObject } from '../../survey/memory-object';
import { type Compound, isCompound, type Part } from '../../survey/part';

export interface Indexing {
  markers: Map<Part, Marker[]>;
  /** For each array: the markers on its columns, and those that stand outside it. */
  others: Map<Part, Standing[]>;
  dimmed: Set<Part>;
}

export function findIndexing(objects: MemoryObject[], markers: Markers): Indexing {
  const indexing: Indexing = { markers: new Map(), others: new Map(), dimmed: new Set() };
  const visit = (part: Part): void => {
    if (!isCompound(part)) return;
    if (part.kind === 'array') markArray(indexing, part, markers);
    part.parts.forEach(visit);
  };
  for (const object of objects) if (!isGone(object)) visit(object.root);
  return indexing;
}

function markArray(indexing: Indexing, array: Compound, markers: Markers): void {
  if (array.type.kind !== 'array') return;
  const stride = sizeOf(array.type.element);
  const all = markers.on(array, stride);
  const standings = all.filter(({ marker }) => !marker.size);
  const indexOf = (part: Part): number => (part.at.address - array.at.address) / stride;
  for (const standing of standings) {
    const element = standing.marker.isColumn ? undefined : array.parts.find((part) => indexOf(part) === standing.index);
    if (element) indexing.markers.set(element, [...(indexing.markers.get(element) ?? []), standing.marker]);
    else indexing.others.set(array, [...(indexing.others.get(array) ?? []), standing]);
  }
  const isLive = liveTestOf(all, array.type.length ?? 0);
  for (const part of isLive ? array.parts : []) {
    const [first, last] = [indexOf(part), indexOf(part) + part.size / stride - 1];
    if (isLive?.(first) || isLive?.(last)) continue;
    indexing.dimmed.add(part);
    if (part.kind === 'record') for (const field of part.parts) indexing.dimmed.add(field);
  }
}
