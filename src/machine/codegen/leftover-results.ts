// A function that forgets its `return` often works under gcc, because its last statement leaves the right value where
// the caller looks. Much homework relies on that without knowing.
import type { Expression, Statement, StatementOf } from '../../lang/tree';
import { type Type, isScalar, sizeOf } from '../../lang/types';
import { isZero, mentions, nodesIn, withoutConversions } from '../../lang/walk';

/** From each statement after which `body` ends, to what it leaves that could stand for a `result`. */
export function findLeftoverResults(body: Statement, result: Type): Map<Statement, Expression> {
  const found = new Map<Statement, Expression>();
  const pending: (Statement | undefined)[] = isScalar(result) ? [body] : [];
  while (pending.length > 0) {
    const last = pending.pop();
    if (last?.kind === 'block') pending.push(last.body.findLast(({ kind }) => kind !== 'empty'));
    else if (last?.kind === 'if') pending.push(last.then, last.otherwise);
    else if (last?.kind === 'expression' || last?.kind === 'loop') {
      const left = last.kind === 'loop' ? walker(last) : leftBehind(last.expression);
      if (left?.type.kind === result.kind && sizeOf(left.type) === sizeOf(result)) found.set(last, left);
    }
  }
  return found;
}

/** What `gcc -O0` has in `rax` afterwards, in the plain cases: the call itself, or a variable. */
function leftBehind(expression: Expression): Expression | undefined {
  if (expression.kind === 'call') return expression;
  if (expression.kind !== 'assign') return undefined;
  const { target } = expression;
  const value = withoutConversions(expression.value);
  if (target.kind === 'variable') {
    // A constant goes straight to memory, and so does the sum in `n = n + 1`.
    const isComputed =
      value.kind === 'arithmetic'
        ? ['+', '-', '*'].includes(value.operator) && !mentions(value, target.variable)
        : ['call', 'variable', 'member', 'dereference'].includes(value.kind);
    return isComputed && target.type.kind !== 'float' ? target : undefined;
  }
  const record = target.kind === 'member' && !target.field.bits ? target.record : target;
  // A call's result stays in `rax`, unless it is converted.
  const isSimple = expression.value.kind !== 'call' && isScalar(target.type);
  return isSimple && record.kind === 'dereference' && record.pointer.kind === 'variable' ? record.pointer : undefined;
}

/** The `p` of a search that ends with `while (p != NULL) { …; p = p->next; }`, and so leaves NULL. */
function walker({ condition, advance, body }: StatementOf<'loop'>): Expression | undefined {
  const isTestForNull = condition?.kind === 'comparison' && condition.operator === '!=' && isZero(condition.right);
  const tested = condition && withoutConversions(isTestForNull ? condition.left : condition);
  if (tested?.kind !== 'variable' || tested.type.kind !== 'pointer') return undefined;
  if ([...nodesIn(body)].some(({ kind }) => kind === 'break')) return undefined;
  const last = body.kind === 'block' ? body.body.at(-1) : body;
  const moves = advance ? [advance] : last ? [...nodesIn(last)] : [];
  const isMoved = moves.some((node) => node.kind === 'assign' && mentions(node.target, tested.variable));
  return isMoved ? tested : undefined;
}
