// Where the program's indexes stand at one step.
import { isWithin } from '../../lang/source';
import type { Expression } from '../../lang/tree';
import { recordOf, targetOf } from '../../lang/type-questions';
import { type Field, type RecordDefinition, sizeOf, type Type } from '../../lang/types';
import { plus, samePointer } from '../../memory/pointer';
import type { Evaluated, Pointer, Snapshot } from '../../trace/snapshot';
import type { Code } from '../code/code';
import { liveTest } from '../code/ends';
import { constantOf, type Holder, holderOf, keyOf, undecayed } from '../code/expressions';
import { heapSizeUses } from '../code/heap-walks';
import { type IndexUse, indexUses, isStatic, sizeUses } from '../code/index-uses';
import type { ShownFrame } from './memory-object';

export interface Marker extends Pick<IndexUse, 'isColumn' | 'end' | 'size'> {
  name: string;
  /** Where the program's pointer has its element 0, and the size of an element. */
  base: Pointer;
  stride: number;
  value: number;
  /** Where the index itself is kept. A constant size is kept nowhere. */
  source?: Pointer;
  /** Of the call whose local it is. */
  depth?: number;
  isWaiting: boolean;
}

export interface Standing {
  marker: Marker;
  index: number;
}

interface Uses {
  ofFields: Map<RecordDefinition, (IndexUse & { arrayField: Field; indexField: Field })[]>;
  ofStatics: IndexUse[];
  ofCalls: Map<unknown, IndexUse[]>;
  /** All that can have a marker, with the longest name of one. */
  arrays: Map<Holder, number>;
}

function sortUses(code: Code): Uses {
  const uses: Uses = { ofFields: new Map(), ofStatics: [], ofCalls: new Map(), arrays: new Map() };
  for (const use of [indexUses, sizeUses, heapSizeUses].flatMap((find) => code.once(find))) {
    const [array, { index, routine }] = [undecayed(use.array), use];
    const isPair = array.kind === 'member' && index.kind === 'member' && keyOf(array.record) === keyOf(index.record);
    const record = isPair && !use.loop ? recordOf(array.record.type) : undefined;
    for (const holder of use.size ? [] : code.arraysBehind(use.array))
      uses.arrays.set(holder, Math.max(uses.arrays.get(holder) ?? 0, nameOf(index).length));
    // The field of an element is data, as `edges[i].to` is, and no index that the program keeps.
    if (!isPair && keyOf(index).includes('[')) continue;
    if (isPair && record) {
      const pair = { ...use, arrayField: array.field, indexField: index.field };
      uses.ofFields.set(record, [...(uses.ofFields.get(record) ?? []), pair]);
    } else if (!use.loop && isStatic(array) && isStatic(index)) uses.ofStatics.push(use);
    else if (!uses.ofCalls.get(routine.symbol)?.push(use)) uses.ofCalls.set(routine.symbol, [use]);
  }
  return uses;
}

function nameOf(index: Expression): string {
  if (index.kind === 'dereference') return `*${holderOf(index)?.name}`;
  return holderOf(index)?.name ?? '';
}

export class Markers {
  private readonly byBlock = new Map<number, Marker[]>();
  private readonly uses: Uses;

  constructor(
    private readonly snapshot: Snapshot,
    code: Code,
    frames: ShownFrame[],
  ) {
    this.uses = code.once(sortUses);
    for (const use of this.uses.ofStatics) this.addUse(use);
    for (const { frame, depth } of frames.toReversed()) {
      const { code: now } = frame;
      for (const use of (now && this.uses.ofCalls.get(now.symbol)) ?? []) {
        if (!use.loop || (now && isWithin(now.span, use.loop))) this.addUse(use, depth);
      }
    }
  }

  /** The letters to keep room for, so that nothing moves as markers come and go. */
  longestName(holders: Holder[]): number {
    return Math.max(0, ...holders.map((holder) => this.uses.arrays.get(holder) ?? 0));
  }

  /** A struct may keep an array and its indexes. It has to be met before the block that it leads to is read. */
  addFieldsOf(type: Type, at: Pointer): void {
    const record = recordOf(type);
    for (const { arrayField: array, indexField: index, ...use } of (record && this.uses.ofFields.get(record)) ?? []) {
      const [place, source] = [plus(at, array.offset), plus(at, index.offset)];
      const base = array.type.kind === 'array' ? place : pointerIn(this.snapshot.read(place, array.type));
      const value = this.snapshot.read(source, index.type, index.bits);
      this.add(use, base, targetOf(use.array.type), { type: index.type, value, at: source });
    }
  }

  marks(block: number): boolean {
    return this.byBlock.get(block)?.some(({ size }) => !size) ?? false;
  }

  /** The markers and sizes of one array, each with the index at which it stands. */
  on({ at, size }: { at: Pointer; size: number }, stride: number): Standing[] {
    return (this.byBlock.get(at.block) ?? []).flatMap((marker) => {
      const offset = marker.base.address - at.address;
      if (marker.stride !== stride || offset < 0 || offset >= size || offset % stride !== 0) return [];
      return [{ marker, index: marker.value + (marker.isColumn ? 0 : offset / stride) }];
    });
  }

  private addUse(use: IndexUse, depth?: number): void {
    const array = this.snapshot.evaluate(use.array, depth);
    const index = array && this.snapshot.evaluate(use.index, depth);
    const isLocal = depth !== undefined && (use.loop !== undefined || !isStatic(use.index));
    if (array && index) this.add(use, pointerIn(array.value), targetOf(array.type), index, isLocal ? depth : undefined);
  }

  private add(
    use: IndexUse,
    base: Pointer | undefined,
    element: Type | undefined,
    index: Evaluated,
    depth?: number,
  ): void {
    const stride = element ? sizeOf(element) : 0;
    if (!base || base.block <= 0 || stride === 0 || index.value.kind !== 'integer') return;
    const { isColumn, end, size } = use;
    const known = this.byBlock.get(base.block) ?? [];
    const source = constantOf(use.index) === undefined ? index.at : undefined;
    // Of the calls that index one array, the innermost is the one at work. Else recursion would bury the array.
    const givesWay = (other: Marker): boolean => {
      if (other.stride !== stride || other.size?.of !== size?.of) return false;
      if (!size && depth !== undefined && other.depth !== undefined && other.depth > depth) return true;
      const isSame = source && other.source && samePointer(source, other.source) && samePointer(base, other.base);
      return isSame === true && !other.isColumn === !isColumn && other.size?.last === size?.last;
    };
    if (known.some(givesWay)) return;
    const isWaiting = depth !== undefined && depth < this.snapshot.frameCount - 1;
    const value = Number(index.value.value);
    const marker = { name: nameOf(use.index), base, stride, value, source, depth, isWaiting, isColumn, end, size };
    this.byBlock.set(base.block, [...known, marker]);
  }
}

function pointerIn(value: Evaluated['value']): Pointer | undefined {
  return value.kind === 'pointer' ? value.value : undefined;
}

/** Which indexes hold live elements, where the ends of a stack or a queue, or the size that a heap keeps, leave no doubt. */
export function liveTestOf(standings: Standing[], length: number): ((index: number) => boolean) | undefined {
  const ends = standings.flatMap(({ marker: { end }, index }) => (end ? [{ end, index }] : []));
  const lasts = standings.flatMap(({ marker: { size, depth }, index }) =>
    size?.of === 'heap' && depth === undefined ? index + size.last : [],
  );
  return new Set(lasts).size === 1 ? (index) => index <= lasts[0] : liveTest(ends, length);
}

/** How many elements the program's loops go through. A variable knows better than a constant, which may be the room. */
export function countInUse(standings: Standing[], length: number): number | undefined {
  const counts = standings.flatMap(({ marker: { size, source }, index }) =>
    size && index + size.last < length && index + size.last >= 0 ? [{ count: index + size.last + 1, source }] : [],
  );
  const variable = counts.filter(({ source }) => source);
  const telling = variable.length > 0 ? variable : counts;
  return telling.length > 0 ? Math.max(...telling.map(({ count }) => count)) : undefined;
}
