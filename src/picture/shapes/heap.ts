// A binary heap in an array, drawn once more as its tree. The order of its values plays no part, so a broken heap
// is drawn as it is.
import { sizeOf } from '../../lang/types';
import { plus } from '../../memory/pointer';
import { valueName } from '../captions/names';
import { heapRoots } from '../code/heap-walks';
import { drawInset, VERTEX, vertexWidth } from '../layout/inset';
import type { Point } from '../scene';
import { filledLength, markersAt } from './array-views';
import type { ArrayShape, ArrayView } from './shape';

const MOST_LEVELS = 5;
const [WIDEST_PITCH, LEVEL_PITCH] = [48, 42];

function rootOf({ code, holders }: ArrayView): number | undefined {
  return holders.map((holder) => code.once(heapRoots).get(holder)).find((root) => root !== undefined);
}

/** The innermost call knows best, as in a heap sort. */
function lastInUse(array: ArrayView): number {
  const sizes = array.standings.filter(({ marker }) => marker.size?.of === 'heap');
  const [size] = sizes.sort((a, b) => (b.marker.depth ?? Infinity) - (a.marker.depth ?? Infinity));
  return Math.min(array.length - 1, size ? size.index + (size.marker.size?.last ?? 0) : filledLength(array) - 1);
}

export const heap: ArrayShape = {
  id: 'heap',
  kind: 'heap',
  name: 'Binary heap',
  fits: ({ element }) => element.kind !== 'array',
  recognize: (array) => rootOf(array) !== undefined,

  draw(array, room) {
    const { snapshot, part, element } = array;
    const root = rootOf(array) ?? 0;
    const count = lastInUse(array) - root + 1;
    if (count < 1) return undefined;
    const places = Array.from({ length: Math.min(count, 2 ** MOST_LEVELS - 1) }, (_, at) =>
      plus(part.at, (at + root) * sizeOf(element)),
    );
    const names = places.map((at) => valueName(snapshot, at, element) ?? '?');
    const pitch = Math.max(...names.map(vertexWidth)) + 2;
    const levels = Math.max(
      1,
      Math.min(Math.floor(Math.log2(names.length)), Math.floor(Math.log2((room - VERTEX.height) / pitch))) + 1,
    );
    const width = Math.min(room - VERTEX.height, Math.max(pitch, WIDEST_PITCH) * 2 ** (levels - 1));
    const vertices = names.slice(0, 2 ** levels - 1).map((name, at) => ({
      name,
      markers: markersAt(array, at + root),
      isChanged: array.isWritten(places[at], sizeOf(element)),
    }));
    const centers = vertices.map((_, at): Point => {
      const level = Math.floor(Math.log2(at + 1));
      return [((at + 1.5 - 2 ** level) * width) / 2 ** level, level * LEVEL_PITCH];
    });
    const edges = vertices.slice(1).map((_, at) => ({ from: at >> 1, to: at + 1, isPlain: true }));
    const title = vertices.length < count ? `as a tree: the first ${vertices.length} of ${count}` : 'as a tree';
    return drawInset({ title, vertices, edges }, centers);
  },
};
