// A recursive function that forgets `return` before its last call works under gcc, which leaves the callee's result
// where the caller looks. Much homework relies on that without knowing.
import type { Expression, Statement } from '../../lang/tree';
import { type Type, isScalar, sizeOf } from '../../lang/types';

/** The call statements after which `body` ends, and whose results could stand for a `result`. */
export function findLastCalls(body: Statement, result: Type): Set<Expression> {
  const calls = new Set<Expression>();
  const pending: (Statement | undefined)[] = isScalar(result) ? [body] : [];
  while (pending.length > 0) {
    const last = pending.pop();
    if (last?.kind === 'block') pending.push(last.body.findLast(({ kind }) => kind !== 'empty'));
    else if (last?.kind === 'if') pending.push(last.then, last.otherwise);
    else if (last?.kind === 'expression' && last.expression.kind === 'call') {
      const { type } = last.expression;
      if (type.kind === result.kind && sizeOf(type) === sizeOf(result)) calls.add(last.expression);
    }
  }
  return calls;
}
