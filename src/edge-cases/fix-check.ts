// A fix is proved on one sequence. Before it is offered, it must also hold on the others that the search came by.
import type { OwnFunction } from './reading/functions';
import type { Search } from './searching/search';
import type { Move, Result, State } from './searching/states';
import type { Trials } from './searching/trials';
import { thumbnailText } from './thumbnail-text';

const MOST_COST = 800;

/**
 * Whether every call that failed as `key` says is now fine, and every call that was fine does just what it did.
 * `mended` runs the program with the fix, which has changed the functions `edited`.
 */
export function holds(search: Search, key: string, mended: Trials, edited: OwnFunction[]): boolean {
  const { trials } = search;
  const { operations, ending } = trials.plan;
  const touched = operations.filter(({ owner }) => edited.length === 0 || edited.some((each) => owner.reach.has(each)));
  const twins = new Map<State, State | undefined>();
  const twinOf = (state: State): State | undefined => {
    if (!twins.has(state)) {
      const parent = state.parent && twinOf(state.parent);
      const twin = state.parent && !parent ? undefined : mended.make(parent, state.move)?.state;
      twins.set(state, twin && mended.keep(mended.describe(twin)));
    }
    return twins.get(state);
  };
  const agrees = (old: Result, wasDone: string | undefined, now: Result | undefined): boolean => {
    if (old.failure) return old.failure.key !== key || now?.failure === undefined;
    return now?.failure === undefined && (wasDone === undefined || wasDone === (now && deedOf(mended, now)));
  };

  for (const state of search.states) {
    const twin = twinOf(state);
    if (mended.harness.cost > MOST_COST) break;
    for (const operation of twin ? [...touched, ending ?? []].flat() : []) {
      for (const old of trials.attempts(state, operation)) {
        const wasDone = isSound(state) ? deedOf(trials, old) : undefined;
        const now = mended.make(twin, old.move);
        if (!agrees(old, wasDone, now) || (old.failure?.key === key && now?.state && invents(mended, now.state)))
          return false;
        if (!ending || !old.state || !now?.state || old.state.isOver) continue;
        const end: Move = { operation: ending, values: [], input: [] };
        const oldEnd = trials.make(old.state, end);
        if (oldEnd && !agrees(oldEnd, undefined, mended.make(now.state, end))) return false;
      }
    }
  }
  return true;
}

/** Whether a call that adds has put in a number that it was not given. */
function invents(trials: Trials, state: State): boolean {
  const { operation, values, input } = state.move;
  const numbersOf = ({ thumbnail }: State): string[] =>
    thumbnailText({ parts: thumbnail!.parts, notes: [] }).match(/(?<!\[)\b\d+\b/g) ?? [];
  const known = new Set([
    ...numbersOf(state.parent!),
    ...values.map(String),
    ...input.flatMap((line) => line.split(' ')),
  ]);
  return operation?.adds === true && numbersOf(trials.describe(state)).some((number) => !known.has(number));
}

function isSound({ thumbnail, dangles }: State): boolean {
  return !dangles && !/unset|\?/.test(thumbnailText(thumbnail!));
}

/** What the call that has just been made showed to its caller. Nothing, if it left a mess that a fix may clear. */
function deedOf(trials: Trials, { state, move }: Result): string | undefined {
  if (!state || state.isOver || !isSound(trials.describe(state))) return undefined;
  return JSON.stringify([state.thumbnail!.parts, trials.harness.printed, trials.given(move.operation!)]);
}
