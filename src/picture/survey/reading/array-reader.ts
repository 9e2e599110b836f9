// Decides which elements of an array get a cell of their own, with bounded work however long it is.
import { innermostElement, isByte } from '../../../lang/type-questions';
import { isScalar, sizeOf } from '../../../lang/types';
import { plus } from '../../../memory/pointer';
import type { Snapshot, Type } from '../../../trace/snapshot';
import { countInUse, type Markers } from '../markers';
import { contentOf, covers, type Extent, type Stretch } from '../part';

const MOST_SCANNED_BYTES = { array: 16_384, grid: 65_536 };
/** Cells that one array shows before the rest folds. */
const MOST = { number: 48, pointer: 128, crowdedPointer: 8, compound: 12, wholeGrid: 16, grid: 10, unfolded: 512 };
/** Of an array that folds, and of one whose first elements are known to be in use. */
const MOST_LEADING = 24;
const LEAST_SPARE_IN_GRID = 3;

/** What must not be merged or folded away. */
export interface Attention {
  /** Addresses that pointers lead to. */
  pointedAt: number[];
  /** Addresses that the last step wrote. */
  written: number[];
  markers: Markers;
  unfolded: ReadonlySet<string>;
  /** The fault is here, so a short string shows each of its bytes. */
  isFaulty: boolean;
  /** The heap is folded, so few of an array's pointers could be followed. */
  isCrowded: boolean;
}

/** One element, or with `content` a stretch of them. */
export interface Run {
  from: number;
  to: number;
  content?: Stretch['content'];
  foldKey?: string;
}

/** A 2D array has the same columns in each of its rows. */
export interface Grid {
  rows: Run[];
  columns: Run[];
}

export const isGridType = (element: Type): boolean =>
  element.kind === 'array' && isScalar(element.element) && !isByte(element.element);

interface Plan {
  count: number;
  most: number;
  /** So many at the start stay apart, even where they are equal. */
  leading: number;
  leastMerged: number;
  /** From here on nothing is known, so all folds. */
  unread?: number;
  wanted: number[];
  foldKey: string;
  contentAt(index: number): Stretch['content'];
}

function runsOf({ count, most, leading, leastMerged, unread = Infinity, wanted, foldKey, contentAt }: Plan): Run[] {
  const stops = wanted.filter((index) => index >= 0 && index < count).sort((a, b) => a - b);
  const runs: Run[] = [];
  for (let from = 0; from < count; from = runs[runs.length - 1].to) {
    const stop = stops.find((candidate) => candidate >= from) ?? count;
    const content = from < leading ? 'unshown' : contentAt(from);
    let to = from;
    while (content !== 'unshown' && to < stop && contentAt(to) === content) to += 1;
    if (to - from >= leastMerged) runs.push({ from, to, content });
    else if ((runs.length >= most || (from >= unread && unread > most)) && stop - from > 1)
      runs.push({ from, to: stop, content: 'unshown', foldKey });
    else runs.push({ from, to: from + 1 });
  }
  return runs;
}

export function planArray(
  snapshot: Snapshot,
  attention: Attention,
  array: Extent,
  element: Type,
  isFull: boolean,
): Run[] {
  const { at, size, name } = array;
  const stride = sizeOf(element);
  const count = stride === 0 ? 0 : Math.floor(size / stride);
  const foldKey = `elements:${at.block}:${name}`;
  const leastMerged = leastMergedRun(element, count);
  const scanned = leastMerged === Infinity ? 0 : Math.min(count, Math.floor(MOST_SCANNED_BYTES.array / stride));
  const bytes = scanned > 0 ? snapshot.bytes(at, scanned * stride) : [];
  const standings = attention.markers.on(array, stride);
  const marked = standings.flatMap(({ marker, index }) => (marker.size ? [] : [index]));
  const touched = [...attention.pointedAt, ...attention.written].map((address) =>
    Math.floor((address - at.address) / stride),
  );
  const inUse = isScalar(element) && element.kind !== 'pointer' ? (countInUse(standings, count) ?? 0) : 0;
  const plan: Plan = {
    count,
    most: isFull ? 0 : attention.unfolded.has(foldKey) ? MOST.unfolded : mostElements(element, attention),
    leading: inUse <= MOST_LEADING && inUse < count ? inUse : 0,
    leastMerged,
    unread: scanned,
    wanted: [...touched, ...marked],
    foldKey,
    contentAt: (index) => (index < scanned ? contentOf(bytes, index * stride, (index + 1) * stride) : 'unshown'),
  };
  const runs = runsOf(plan);
  if (plan.most !== MOST.number || !runs.some((run) => run.foldKey)) return runs;
  // Once it has to fold, a short row says more: the start, the end, and each marker between its neighbours.
  const around = marked.flatMap((index) => [index - 1, index + 1]);
  return runsOf({ ...plan, most: MOST_LEADING / 3, wanted: [...plan.wanted, ...around, count - 1] });
}

function mostElements(element: Type, { isCrowded }: Attention): number {
  if (!isScalar(element)) return MOST.compound;
  if (element.kind !== 'pointer') return MOST.number;
  return isCrowded ? MOST.crowdedPointer : MOST.pointer;
}

/** Short arrays show every element, so that their cells stay put as they fill. */
function leastMergedRun(element: Type, count: number): number {
  if (element.kind === 'pointer') return count > 10 ? 2 : Infinity;
  if (isByte(element) && count > 8 && count <= 16) return count;
  if (isScalar(element)) return count > 16 ? 4 : Infinity;
  return count > 5 || (count > 2 && !isScalar(innermostElement(element))) ? 2 : Infinity;
}

/** The rows and columns past the last that holds anything are one each. */
export function planGrid(snapshot: Snapshot, attention: Attention, grid: Extent, row: Type): Grid {
  const { at, size, name } = grid;
  const [rowSize, cellSize] = [sizeOf(row), sizeOf(innermostElement(row))];
  const counts = rowSize === 0 ? [0, 0] : [Math.floor(size / rowSize), rowSize / cellSize];
  const isScanned = size <= MOST_SCANNED_BYTES.grid;
  const bytes = isScanned ? snapshot.bytes(at, size) : [];
  // Where some cells were never written, a 0 is a value like any other.
  const spare = bytes.includes(undefined) ? undefined : 0;
  const used = isScanned ? [0, 0] : [...counts];
  bytes.forEach((byte, offset) => {
    if (byte === spare) return;
    used[0] = Math.floor(offset / rowSize) + 1;
    used[1] = Math.max(used[1], Math.floor((offset % rowSize) / cellSize) + 1);
  });
  const standings = attention.markers.on(grid, rowSize);
  const inRows = attention.markers.on(grid, cellSize).map(({ index }) => at.address + index * cellSize);
  const offsets = [...attention.pointedAt, ...attention.written, ...inRows]
    .filter((address) => covers(grid, address))
    .map((address) => address - at.address);
  const [rows, columns] = counts.map((count, axis) => {
    const foldKey = `${axis === 0 ? 'elements' : 'columns'}:${at.block}:${name}`;
    const marked = standings.filter(({ marker }) => !marker.size && Number(marker.isColumn === true) === axis);
    const inUse = countInUse(standings, count) ?? 0;
    const leading = Math.max(used[axis], inUse <= MOST.wholeGrid ? inUse : 0, 1);
    const touched = offsets.map((offset) => Math.floor(axis === 0 ? offset / rowSize : (offset % rowSize) / cellSize));
    return runsOf({
      count,
      most: attention.unfolded.has(foldKey) ? MOST.unfolded : leading <= MOST.wholeGrid ? Infinity : MOST.grid,
      leading,
      leastMerged: count > 8 ? LEAST_SPARE_IN_GRID : Infinity,
      wanted: [...touched, ...marked.map(({ index }) => index)],
      foldKey,
      contentAt: () => (spare === 0 ? 'zero' : 'unset'),
    });
  });
  return { rows, columns };
}

export function stretchOf(
  { name, at }: Extent,
  type: Type,
  { from, to, foldKey }: Run,
  content: Stretch['content'],
): Stretch {
  const label = to - from === 1 ? `${from}` : `${from}–${to - 1}`;
  const place = { at: plus(at, from * sizeOf(type)), size: (to - from) * sizeOf(type), type };
  return { kind: 'stretch', name: `${name}[${label}]`, label, ...place, content, foldKey };
}
