// Tells which failures come from one mistake, and which earlier call made it.
import { pointerOf } from '../../findings/faults';
import { userSite } from '../../findings/places';
import { placeOf } from '../../lang/source';
import { siteAt } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import type { RunProblem } from '../../machine/problems';
import { Entry, Region } from '../../memory/blocks';
import { type Failure, type Move, type State, statesTo } from './states';

/** A fault that comes of handing the function a literal, where a real caller might have other storage. */
export function isOurOwn(machine: Machine, problem: RunProblem): boolean {
  const { blocks } = machine.memory.space;
  const entry = blocks.find(pointerOf(problem)?.block ?? 0);
  return (
    entry >= 0 &&
    blocks.region(entry) === Region.Literal &&
    problem.type === 'memory' &&
    ['invalid-free', 'read-only-write'].includes(problem.kind)
  );
}

export function identify(
  machine: Machine,
  problem: RunProblem,
  from: State | undefined,
): Pick<Failure, 'key' | 'culprit'> {
  const { blocks } = machine.memory.space;
  const lineOf = ({ span }: Pick<ReturnType<typeof siteAt>, 'span'>): string =>
    `${span.file.path}:${placeOf(span).line}`;
  const entry = blocks.find(pointerOf(problem)?.block ?? 0);
  const isHeap = entry >= 0 && blocks.region(entry) === Region.Heap;
  if (isHeap && !blocks.isLive(entry)) {
    let freeing = from;
    while (freeing?.parent && freeing.parent.steps >= blocks.entries[entry + Entry.EndedAtStep])
      freeing = freeing.parent;
    const isEarlier = from !== undefined && from.steps >= blocks.entries[entry + Entry.EndedAtStep];
    const culprit = isEarlier ? freeing?.move : undefined;
    return { key: `freed ${lineOf(siteAt(machine.bytecode, blocks.entries[entry + Entry.EndSite]))}`, culprit };
  }
  if (isHeap && problem.type === 'memory' && problem.kind === 'uninitialized-read') {
    const offset = blocks.size(entry) > 64 ? 0 : problem.pointer.address - blocks.address(entry);
    return { key: `unset ${lineOf(siteAt(machine.bytecode, blocks.entries[entry + Entry.Origin]))}+${offset}` };
  }
  return { key: `fault ${lineOf(userSite(machine))}` };
}

/** The move that made a cycle of a list which had an end. */
export function cycleCloser(state: State | undefined): Move | undefined {
  const endsOf = (each?: State): unknown[] =>
    each?.thumbnail?.parts.map((part) => part.kind === 'chain' && part.end) ?? [];
  const closed = statesTo(state).find((each) => endsOf(each).some((end) => typeof end === 'number'));
  return endsOf(closed?.parent).includes('null') ? closed!.move : undefined;
}
