// Takes out of a failing sequence each call that it can do without.
import { allows, valuesOf } from './fairness';
import { movesOf } from './search';
import type { Failure, Move, State } from './states';
import type { Trials } from './trials';

const MOST_COST = 2500;

export function shrink(trials: Trials, failure: Failure): Failure {
  const stop = trials.harness.cost + MOST_COST;
  let shortest = failure;
  for (let length = Infinity; movesOf(shortest).length < length;) {
    length = movesOf(shortest).length;
    for (const count of [8, 2, 1]) {
      for (let index = movesOf(shortest).length - 1 - count; index > 0 && trials.harness.cost < stop; index--) {
        const moves = movesOf(shortest);
        if (index + count < moves.length)
          shortest = replay(trials, moves.toSpliced(index, count), failure.key) ?? shortest;
      }
    }
  }
  return shortest;
}

/** The failure, if the moves are all fair and still come to it. */
function replay(trials: Trials, moves: Move[], key: string): Failure | undefined {
  let state: State | undefined;
  for (const move of moves) {
    const { operation, values } = move;
    const from = state;
    const isFair = (value: number, index: number): boolean => {
      const choice = operation!.choices[index];
      if (choice.kind === 'key') return valuesOf(choice, from, operation, value).length > 0;
      return (
        (choice.kind !== 'position' && choice.kind !== 'length') || valuesOf(choice, from, operation).includes(value)
      );
    };
    if (from && operation && !(allows(from, operation, trials.plan, trials.opening) && values.every(isFair)))
      return undefined;
    // A position that was read may lie outside a smaller structure.
    if (from && trials.positionReaders.has(operation) && from.size !== move.sizeBefore) return undefined;
    const result = trials.make(from, move);
    if (result?.failure?.key === key) return result.failure;
    if (!result?.state) return undefined;
    state = trials.describe(result.state);
  }
  return undefined;
}
