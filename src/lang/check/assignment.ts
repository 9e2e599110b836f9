// The operators that store: `=`, `+=` and its kin, `++` and `--`.
import type { Session } from '../session';
import type { Span } from '../source';
import type { ArithmeticOperator, Expression } from '../tree';
import { INT, LONG, isScalar } from '../types';
import { arithmeticOperands, checkSteppable, rejectOperands } from './arithmetic';
import { integerConstant } from './constants';
import { convert, convertForAssignment, nonVoidValueOf, promote } from './conversions';
import { unqualified } from './type-rules';
import { checkModifiable, describeType, rejectType, quoteExpression } from './values';

export function assign(session: Session, target: Expression, source: Expression, span: Span): Expression {
  checkModifiable(target, 'assign to');
  const value = convertForAssignment(session, source, target.type, () => quoteExpression(target), target);
  return { kind: 'assign', type: unqualified(target.type), span, target, value };
}

export function compoundAssign(
  session: Session,
  operator: ArithmeticOperator,
  target: Expression,
  source: Expression,
  span: Span,
): Expression {
  checkModifiable(target, 'change');
  let value = nonVoidValueOf(session, source);
  if (operator === '+' && target.type.kind === 'integer' && value.type.kind === 'pointer') {
    session.warn(span, `a pointer is used as an integer: ${describeType(value)}`);
    value = convert(value, LONG);
  }
  return update(operator, target, value, false, span);
}

export function increment(operator: string, target: Expression, isPostfix: boolean, span: Span): Expression {
  checkModifiable(target, operator === '++' ? 'increment' : 'decrement');
  if (!isScalar(target.type)) rejectType(span, `'${operator}' needs a number or a pointer`, target);
  return update(operator === '++' ? '+' : '-', target, integerConstant(1, INT, span), isPostfix, span);
}

function update(
  operator: ArithmeticOperator,
  target: Expression,
  value: Expression,
  yieldsOldValue: boolean,
  span: Span,
): Expression {
  const isPointer = target.type.kind === 'pointer';
  if (isPointer && (value.type.kind !== 'integer' || (operator !== '+' && operator !== '-')))
    rejectOperands(`${operator}=`, target, value, span);
  const { type: operationType, right } = isPointer
    ? { type: checkSteppable(target), right: promote(value) }
    : arithmeticOperands(operator, target, value, span);
  const type = unqualified(target.type);
  return { kind: 'update', type, span, operator, target, value: right, operationType, yieldsOldValue };
}
