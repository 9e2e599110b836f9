// Joins the objects of a survey by their pointers, with stand-ins where a pointer leads out of the picture.
import { isByte, targetOf } from '../../lang/type-questions';
import { pointerTo, VOID } from '../../lang/types';
import type { Snapshot } from '../../trace/snapshot';
import { lookBehind } from './folded-count';
import { isGone, isOnHeap } from './memory-object';
import type { MemoryObject } from './memory-object';
import { unreadPart } from './part';
import type { Scalar } from './part';
import { isLinked } from './struct-types';

export const MOST_INLINE_CHARACTERS = 20;
const MOST_READS_BEHIND_FOLDS = 2400;

function link(from: MemoryObject, part: Scalar, to: MemoryObject): void {
  const joined = { from, part, pointer: part.pointer ?? to.root.at, to };
  from.links.push(joined);
  to.arrivals.push(joined);
}

export function connect(
  snapshot: Snapshot,
  objects: MemoryObject[],
  byBlock: ReadonlyMap<number, MemoryObject>,
  pointers: ReadonlyMap<MemoryObject, Scalar[]>,
  isEveryVariableShown: boolean,
): MemoryObject[] {
  const standIns = new Map<number, MemoryObject>();
  const standInFor = (id: number, from: MemoryObject): MemoryObject | undefined => {
    const block = standIns.has(id) ? undefined : snapshot.block(id);
    if (block?.region === 'heap') {
      const root = unreadPart({ address: block.address, block: id }, block.size);
      const [order, folded] = [objects.length + standIns.size, { key: from.id }];
      standIns.set(id, { id: `more${id}`, order, root, links: [], arrivals: [], folded, lostIn: from.lostIn });
    }
    return standIns.get(id);
  };
  for (const from of objects) {
    for (const part of pointers.get(from) ?? []) {
      const id = part.pointer?.block ?? 0;
      const to = byBlock.get(id) ?? standInFor(id, from);
      if (to) link(from, part, to);
    }
  }
  for (const object of objects) object.isInline = standsInline(object, snapshot);
  for (const standIn of standIns.values()) describeStandIn(snapshot, standIn, byBlock, standIns.size);
  const [only] = standIns.values();
  if (standIns.size === 1 && only.folded && isEveryVariableShown)
    only.folded.count ??= unshownBlocks(snapshot, objects);
  return [...objects, ...standIns.values()];
}

function unshownBlocks(snapshot: Snapshot, objects: MemoryObject[]): number {
  const shown = objects.filter((object) => object.block?.region === 'heap' && !isGone(object));
  return snapshot.heap.liveBlocks - shown.length;
}

function describeStandIn(
  snapshot: Snapshot,
  standIn: MemoryObject,
  byBlock: ReadonlyMap<number, MemoryObject>,
  among: number,
): void {
  const { at } = standIn.root;
  const { count, exits } = lookBehind(snapshot, at.block, (id) => byBlock.has(id), MOST_READS_BEHIND_FOLDS / among);
  if (standIn.folded) standIn.folded.count = count;
  const isCutOff = (object: MemoryObject): boolean =>
    isOnHeap(object) && !object.arrivals.some(({ from }) => from.order < object.order && isOnHeap(from));
  const sourceOrder = standIn.arrivals[0].from.order;
  const next = exits
    .flatMap((id) => byBlock.get(id) ?? [])
    .find((object) => object.order > sourceOrder && isCutOff(object));
  if (!next) return;
  const value = { kind: 'pointer', value: next.root.at } as const;
  link(standIn, { kind: 'scalar', name: 'on', label: '', at, size: 0, type: pointerTo(VOID), value }, next);
}

/** A literal cannot change or be freed, so it matters little how many pointers share it. */
function standsInline(object: MemoryObject, snapshot: Snapshot): boolean {
  const { root, block, arrivals } = object;
  if (root.kind !== 'text' || !block || block.state !== 'live' || object.container || arrivals.length === 0)
    return false;
  if (snapshot.faultPointer?.block === block.id) return false;
  const isWhole = arrivals.every(({ pointer, part }) => {
    const target = targetOf(part.type);
    return pointer.address === block.address && (isByte(target) || target?.kind === 'void');
  });
  if (block.region === 'literal' || block.region === 'library') return isWhole;
  const isAlone = arrivals.length === 1 && arrivals[0].from.lostIn === object.lostIn;
  // A string that the program holds itself, or may still add to, is worth seeing as a block.
  const [{ from, part }] = arrivals;
  const isOneOfMany = isLinked(from.root.type) || part.name.includes('[');
  const isFull = part !== from.root && new TextEncoder().encode(root.text).length + 1 === block.size;
  return (
    block.region === 'heap' &&
    isWhole &&
    isAlone &&
    (isOneOfMany || isFull) &&
    root.text.length <= MOST_INLINE_CHARACTERS
  );
}
