// Finds the variables that have nothing to do with the code at work, so that they can be folded.
import type { Snapshot } from '../../trace/snapshot';
import type { Code } from '../code/code';
import { groupKey, isOnHeap, type Survey, type MemoryObject } from './memory-object';
import { isCompound, leavesOf } from './part';

/** So few are on one line anyway, and would only come and go. */
const MOST_STEADY_GLOBALS = 8;
const MOST_STEADY_ARRAYS = 6;

export function markIdle(
  snapshot: Snapshot,
  code: Code,
  { objects, frames, markers }: Survey,
  opened: ReadonlySet<string>,
): void {
  const innermost = frames.at(-1)?.frame;
  const used = code.staticsUsedBy(innermost?.code?.symbol);
  const written = new Set(snapshot.previous?.effects.map((effect) => effect.kind === 'write' && effect.at.block));
  const hasNodes = objects.some(
    (object) => isOnHeap(object) && object.root.kind === 'record' && object.links.length > 0,
  );
  const isInPlay = ({ arrivals, links, root }: MemoryObject): boolean =>
    arrivals.length > 0 ||
    links.some(({ to }) => !to.isInline) ||
    written.has(root.at.block) ||
    snapshot.faultPointer?.block === root.at.block;
  const isBlank = ({ root }: MemoryObject): boolean =>
    isCompound(root) && leavesOf(root).every((leaf) => leaf.kind === 'stretch' && leaf.content !== 'unshown');
  // As the list of keys is, once a tree has been built from it.
  const isSpent = ({ root }: MemoryObject): boolean =>
    root.kind === 'array' &&
    !markers.marks(root.at.block) &&
    leavesOf(root).every(({ type }) => type.kind !== 'pointer');
  const isCrowded = objects.filter(({ variable, root }) => variable && isCompound(root)).length > MOST_STEADY_ARRAYS;
  const isSketch = code.program.entry.definition?.isTopLevel && frames.length <= 1;
  for (const object of objects) {
    const { variable, frame, root } = object;
    if (!variable || isInPlay(object) || opened.has(groupKey(frame))) continue;
    if (isCrowded && isCompound(root) && !markers.marks(root.at.block)) object.isIdle = true;
    else if (frame)
      object.isIdle =
        isCompound(root) && (frame === innermost ? hasNodes && isSpent(object) : hasNodes || isBlank(object));
    else if (innermost?.code && !isSketch && variable.declaration && !used.has(variable.declaration))
      object.isIdle =
        !markers.marks(root.at.block) && (snapshot.globals.length > MOST_STEADY_GLOBALS || isBlank(object));
  }
}
