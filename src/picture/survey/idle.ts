// Finds the variables that have nothing to do with the code at work, so that they can be folded.
import type { Snapshot } from '../../trace/snapshot';
import type { Code } from '../code/code';
import { groupKey, isOnHeap, type Survey, type Thing } from './memory-object';
import { isCompound, leavesOf } from './part';

/** So few are on one line anyway, and would only come and go. */
const MOST_STEADY_GLOBALS = 8;
const MOST_STEADY_ARRAYS = 6;

export function markIdle(
  snapshot: Snapshot,
  code: Code,
  { things, frames, markers }: Survey,
  opened: ReadonlySet<string>,
): void {
  const innermost = frames.at(-1)?.frame;
  const used = code.staticsUsedBy(innermost?.code?.symbol);
  const written = new Set(snapshot.previous?.effects.map((effect) => effect.kind === 'write' && effect.at.block));
  const hasNodes = things.some((thing) => isOnHeap(thing) && thing.root.kind === 'record' && thing.links.length > 0);
  const isInPlay = ({ arrivals, links, root }: Thing): boolean =>
    arrivals.length > 0 ||
    links.some(({ to }) => !to.isInline) ||
    written.has(root.at.block) ||
    snapshot.faultPointer?.block === root.at.block;
  const isBlank = ({ root }: Thing): boolean =>
    isCompound(root) && leavesOf(root).every((leaf) => leaf.kind === 'stretch' && leaf.content !== 'unshown');
  // As the list of keys is, once a tree has been built from it.
  const isSpent = ({ root }: Thing): boolean =>
    root.kind === 'array' &&
    !markers.marks(root.at.block) &&
    leavesOf(root).every(({ type }) => type.kind !== 'pointer');
  const isCrowded = things.filter(({ variable, root }) => variable && isCompound(root)).length > MOST_STEADY_ARRAYS;
  const isSketch = code.program.entry.definition?.isTopLevel && frames.length <= 1;
  for (const thing of things) {
    const { variable, frame, root } = thing;
    if (!variable || isInPlay(thing) || opened.has(groupKey(frame))) continue;
    if (isCrowded && isCompound(root) && !markers.marks(root.at.block)) thing.isIdle = true;
    else if (frame)
      thing.isIdle =
        isCompound(root) && (frame === innermost ? hasNodes && isSpent(thing) : hasNodes || isBlank(thing));
    else if (innermost?.code && !isSketch && variable.declaration && !used.has(variable.declaration))
      thing.isIdle = !markers.marks(root.at.block) && (snapshot.globals.length > MOST_STEADY_GLOBALS || isBlank(thing));
  }
}
