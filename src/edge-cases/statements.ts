// A sequence of moves as the C statements that repeat it.
import { typeName } from '../lang/types';
import { type Opening, expressionOf, textsOf } from './planning/plan';
import type { Reading } from './reading/reading';
import type { Move } from './searching/states';

export interface Sequence {
  calls: string[];
  stdin?: string;
  /** For each move, the index of its last statement; -1 for an opening that needs none. */
  ends: number[];
}

/** `kept` are the moves whose result is the caller's to keep. */
export function sequenceOf(opening: Opening, moves: Move[], kept: Set<Move>, reading: Reading): Sequence {
  const outs = moves
    .flatMap(({ operation }) => operation?.outs ?? [])
    .map(({ name, type }) => `${typeName(type, name)};`);
  const calls = [...new Set(outs.filter((each) => !opening.statements.includes(each))), ...opening.statements];
  let taken = 0;
  const ends = moves.map((move) => {
    const { operation, values } = move;
    if (!operation) return calls.length - 1;
    const holder = kept.has(move)
      ? `${typeName(operation.result!, reading.freshName(`taken${taken++ > 0 ? taken : ''}`))} = `
      : '';
    return calls.push(`${holder}${expressionOf(operation, textsOf(operation, values))};`) - 1;
  });
  const lines = moves.flatMap(({ input }) => input);
  return { calls, ...(lines.length > 0 && { stdin: `${lines.join('\n')}\n` }), ends };
}
