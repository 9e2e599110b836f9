// Which calls to show: deep recursion keeps its two ends.
import type { Snapshot } from '../../trace/snapshot';
import type { ShownFrame } from './memory-object';

export const FRAMES_KEY = 'frames';
const MOST_FRAMES = 8;
const OUTER_FRAMES = 2;
const INNER_FRAMES = { folded: 4, unfolded: 100 };

export function shownFrames(snapshot: Snapshot, isUnfolded: boolean): ShownFrame[] {
  const count = snapshot.frameCount;
  const inner = isUnfolded ? INNER_FRAMES.unfolded : INNER_FRAMES.folded;
  const folded = count > MOST_FRAMES ? Math.max(0, count - OUTER_FRAMES - inner) : 0;
  return Array.from({ length: count - folded }, (_, index) => {
    const depth = index < OUTER_FRAMES ? index : index + folded;
    return { frame: snapshot.frame(depth), depth, foldedBefore: index === OUTER_FRAMES ? folded : 0 };
  });
}
