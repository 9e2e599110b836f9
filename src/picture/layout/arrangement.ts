// Decides, step by step, whether the boxes stay put or the picture is tidied. They stay put while a function is at
// work on the links, and glide into shape when it returns.
import type { Place, Snapshot } from '../../trace/snapshot';
import type { Diagram } from '../diagram';
import { type Branch, forwardEdges, rootOf } from '../links/forest';
import { isGone } from '../survey/memory-object';
import { type Figure, rightOf } from './figure';
import { keep } from './keep';
import { tidy } from './tidy';

/** Steps without a change after which work counts as done, although its function has not returned. */
const QUIET = { outermost: 8, inner: 48 };
/** More new boxes than this at once are not worth fitting in one by one. */
const MOST_NEWCOMERS = 4;

interface Call {
  id: string;
  function: string;
  depth: number;
}

export interface Arrangement {
  /** The structures, from their own top left corner. */
  figure: Figure;
  /** The boxes and the links between them, to tell when they change. */
  signature: string;
  calls: Call[];
  /** The place of the step before. */
  ranAt?: Place;
  /** Set while the picture is untidy: the call whose work it waits for. */
  work?: { call: Call; quiet: number };
  /** The boxes that the last tidying placed. */
  tidied: ReadonlySet<string>;
  /** Those of them that were linked to nothing. */
  loners: ReadonlySet<string>;
}

export function arrange(before: Arrangement | undefined, diagram: Diagram, snapshot: Snapshot): Arrangement {
  const facts = {
    signature: signatureOf(diagram),
    ranAt: snapshot.previous?.at,
    calls: diagram.survey.frames.map(({ frame, depth }) => ({ id: frame.id, function: frame.function, depth })),
  };
  const tidied = (figure: Figure): Pick<Arrangement, 'figure' | 'tidied' | 'loners' | 'work'> => ({
    figure,
    tidied: new Set(figure.map(({ id }) => id)),
    loners: new Set(diagram.forest.roots.filter(isAlone).map(({ object }) => object.id)),
    work: undefined,
  });
  if (!before) return { ...facts, ...tidied(tidy(diagram)) };

  const known = new Set(before.figure.map(({ id }) => id));
  const newcomers = new Set([...diagram.beside.keys()].map(({ id }) => id).filter((id) => !known.has(id)));
  const isOver = ({ id, depth }: Call): boolean => depth >= snapshot.frameCount || snapshot.frame(depth).id !== id;
  const innermost = before.calls.at(-1);
  const hasReturned = innermost !== undefined && isOver(innermost);
  let work = nextWork(before, facts, snapshot);
  const isDone = work === undefined || isOver(work.call) || (hasReturned && snapshot.frameCount <= 1);
  const next = { ...before, ...facts };

  // When `main` returns, what it leaks stays where the learner last saw it.
  const isEnding = snapshot.frameCount === 0 && before.work === undefined;
  if (work && !isEnding) {
    const isLate = work.quiet >= (work.call.depth === 0 ? QUIET.outermost : QUIET.inner) || snapshot.frameCount === 0;
    const hasGrown = before.figure.some(({ id }) => !before.tidied.has(id));
    const isPause = isDone
      ? snapshot.frameCount <= 1 || isWhole(diagram)
      : endsLoop(before, snapshot, work.call) && (work.call.depth === 0 || hasGrown) && isWhole(diagram);
    // A new node is seen to be linked in, and takes its place one step later.
    const isLinkedIn = work.quiet > 0 && hasNewNode(diagram, before) && isWhole(diagram);
    const isReady = (isPause || isLinkedIn) && !hasStrayNode(diagram, before.tidied);
    // Where no nodes are linked there is no work to watch, and in `main` no return to wait for.
    const isStill = diagram.draft.roles.size === 0 && work.quiet > 0 && work.call.depth === 0;
    if (isLate || isReady || isStill || newcomers.size > MOST_NEWCOMERS) return { ...next, ...tidied(tidy(diagram)) };
    // Each round of a loop that builds starts with a new node, and finds the last one in its place.
    const startsRound = before.work !== undefined && hasStrayNode(diagram, known);
    if (startsRound && !hasStrayNode(diagram, new Set([...before.tidied, ...newcomers])) && isWhole(diagram)) {
      const others = tidied(tidy(diagram, newcomers));
      return { ...next, ...others, figure: keep(others.figure, diagram).figure, work };
    }
    if (isOver(work.call))
      work = { ...work, call: facts.calls[Math.min(work.call.depth, facts.calls.length) - 1] ?? facts.calls[0] };
  }
  const { figure, isPushed } = keep(before.figure, diagram);
  const isTooWide = rightOf(figure) > Math.max(diagram.page.room, rightOf(before.figure));
  return (isPushed && !work) || isTooWide ? { ...next, ...tidied(tidy(diagram)) } : { ...next, figure, work };
}

/** For a step whose own past is not worked out yet: as an earlier run had it, if the boxes and links are the same. */
export function arrangeLike(earlier: Arrangement | undefined, diagram: Diagram, snapshot: Snapshot): Arrangement {
  const fresh = arrange(undefined, diagram, snapshot);
  if (fresh.signature !== earlier?.signature) return fresh;
  return { ...fresh, figure: keep(earlier.figure, diagram).figure };
}

/** A loop's test is the only one that is reached by a jump back. In `main`, or if it builds, its end stands in for a return. */
function endsLoop({ ranAt }: Arrangement, { previous, frameCount }: Snapshot, { depth }: Call): boolean {
  if (
    !ranAt ||
    frameCount !== depth + 1 ||
    !previous?.effects.some((effect) => effect.kind === 'test' && !effect.result)
  )
    return false;
  const { line, column } = previous.at;
  return line < ranAt.line || (line === ranAt.line && column < ranAt.column);
}

function signatureOf({ beside }: Diagram): string {
  const lines = [...beside].map(([object, { box }]) => {
    const targets = object.links.filter(({ to }) => beside.has(to)).map(({ part, to }) => `${part.name}>${to.id}`);
    return `${object.id} ${box.state} ${targets.join()}`;
  });
  return lines.sort().join(';');
}

function nextWork(
  before: Arrangement,
  now: Pick<Arrangement, 'signature' | 'calls'>,
  snapshot: Snapshot,
): Arrangement['work'] {
  const { work } = before;
  if (now.signature === before.signature) {
    const isInCallee = work !== undefined && snapshot.frameCount - 1 > work.call.depth && work.call.depth > 0;
    return work && { call: work.call, quiet: work.quiet + (isInCallee ? 0.25 : 1) };
  }
  // A step that returns goes on in the caller, which may store the result in a link.
  const last = snapshot.previous?.effects.findLast(({ kind }) => kind === 'write' || kind === 'return');
  const isCallers = last?.kind === 'write' && snapshot.block(last.at.block)?.region === 'heap';
  const [was, is] = [before.calls.at(-1), now.calls.at(-1)];
  const actor = was && !(isCallers && is && is.depth < was.depth) ? was : is;
  // Recursion is one piece of work.
  const call = before.calls.find((outer) => outer.function === actor?.function) ?? actor;
  if (!call) return work;
  return { call: work && work.call.depth <= call.depth ? work.call : call, quiet: 0 };
}

/** Whether there is a node, other than the `known`, that is not yet part of a structure. */
function hasStrayNode({ forest }: Diagram, known: ReadonlySet<string>): boolean {
  const hasCompany = forest.branches.size > 1;
  return forest.roots.some((root) => {
    const { object, role } = root;
    return (
      hasCompany && role !== undefined && isAlone(root) && !known.has(object.id) && !object.lostIn && !isGone(object)
    );
  });
}

const isAlone = ({ next, children, peers }: Branch): boolean => !next && children.length === 0 && peers.length === 0;

/** In a table, a new node makes every row below it move, which can wait. */
function hasNewNode({ forest }: Diagram, { tidied, loners }: Arrangement): boolean {
  return [...forest.branches.values()].some((branch) => {
    const { role, parent, object } = branch;
    const isNew = !tidied.has(object.id) || (loners.has(object.id) && parent !== undefined);
    return role && isNew && rootOf(branch).object.root.kind !== 'array';
  });
}

/** Whether no list or tree is caught between two of its writes. */
function isWhole({ draft, isBroken }: Diagram): boolean {
  const isMerging = [...draft.roles.values()].some((role) => {
    const targets =
      role.shape.pattern === 'network'
        ? []
        : forwardEdges(role)
            .filter(({ from }) => !from.lostIn)
            .map(({ to }) => to);
    return new Set(targets).size < targets.length;
  });
  return !isMerging && !isBroken;
}
