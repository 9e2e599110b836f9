// The types of C's unary and binary operators, and of `?:`.
import { reject } from '../errors/rejection';
import { isComparison } from '../operators';
import type { Session } from '../session';
import type { Span } from '../source';
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../tree';
import { INT, LONG, type PointerType, type Type, VOID, pointerTo, sizeOf } from '../types';
import {
  floatConstant,
  foldComparison,
  foldFloats,
  foldIntegers,
  integerConstant,
  isConstant,
  isTrue,
  truthConstant,
} from './constants';
import { conditionOf, convert, isNullConstant, nonVoidValueOf, promote, promotedTypeOf } from './conversions';
import {
  type ArithmeticType,
  areCompatibleUnqualified,
  commonType,
  composite,
  hasRuntimeSize,
  isArithmetic,
  isComplete,
  qualified,
  quoteType,
  unqualified,
} from './type-rules';
import { describeType, rejectType, suspectsOf, quoteExpression, rejectIncomplete, valueOf } from './values';

export function unary(session: Session, operator: '+' | '-' | '~' | '!', written: Expression, span: Span): Expression {
  if (operator === '!') {
    const operand = conditionOf(session, written);
    if (isConstant(operand)) return truthConstant(!isTrue(operand), span);
    return { kind: 'unary', type: INT, span, operator, operand };
  }
  const value = nonVoidValueOf(session, written);
  if (operator === '~' ? value.type.kind !== 'integer' : !isArithmetic(value.type))
    rejectType(span, `'${operator}' needs ${operator === '~' ? 'an integer' : 'a number'}`, written);
  const type = promotedTypeOf(value);
  const operand = convert(value, type);
  if (operator === '+') return isConstant(operand) ? { ...operand, span } : { kind: 'convert', type, span, operand };
  if (operand.kind === 'integer' && type.kind === 'integer')
    return integerConstant(operator === '-' ? -operand.value : ~operand.value, type, span);
  if (operand.kind === 'float') return { ...operand, span, value: -operand.value };
  return { kind: 'unary', type, span, operator, operand };
}

export function binary(session: Session, operator: string, a: Expression, b: Expression, span: Span): Expression {
  if (operator === '&&' || operator === '||')
    return logical(operator, conditionOf(session, a), conditionOf(session, b), span);
  const left = nonVoidValueOf(session, a);
  const right = nonVoidValueOf(session, b);
  if (isComparison(operator)) return comparison(session, operator, left, right, span);
  if (operator === '+' || operator === '-') {
    const kinds = `${left.type.kind} ${right.type.kind}`;
    if (kinds === 'pointer integer') return offset(operator, left, right, span);
    if (kinds === 'integer pointer' && operator === '+') return offset(operator, right, left, span);
    if (kinds === 'pointer pointer' && operator === '-') return difference(left, right, span);
  }
  return arithmetic(operator as ArithmeticOperator, left, right, span);
}

export function rejectOperands(operator: string, left: Expression, right: Expression, span: Span): never {
  const kinds = [left.type.kind, right.type.kind];
  let help: string | undefined;
  if (operator.startsWith('%') && kinds.includes('float')) help = 'use fmod of <math.h> for floating numbers';
  if (operator === '^' && kinds.includes('float')) help = "'^' is exclusive or; for a power, use pow of <math.h>";
  if (kinds.includes('record')) help = 'use one of its fields, not the whole struct';
  reject(span, `'${operator}' cannot be applied to ${quoteType(left.type)} and ${quoteType(right.type)}`, {
    help,
    suspects: [left, right].flatMap(suspectsOf),
  });
}

/** The type in which `left operator right` is worked out, and the right side converted for it. */
export function arithmeticOperands(
  operator: ArithmeticOperator,
  left: Expression,
  right: Expression,
  span: Span,
): { type: ArithmeticType; right: Expression } {
  const fits = (type: Type): boolean => type.kind === 'integer' || (type.kind === 'float' && '+-*/'.includes(operator));
  if (!fits(left.type) || !fits(right.type)) rejectOperands(operator, left, right, span);
  if (operator === '<<' || operator === '>>') return { type: promotedTypeOf(left), right: convert(right, INT) };
  const type = commonType(promotedTypeOf(left), promotedTypeOf(right));
  return { type, right: convert(right, type) };
}

function arithmetic(operator: ArithmeticOperator, a: Expression, b: Expression, span: Span): Expression {
  const { type, right } = arithmeticOperands(operator, a, b, span);
  const left = convert(a, type);
  if (left.kind === 'float' && right.kind === 'float' && type.kind === 'float')
    return floatConstant(foldFloats(operator, left.value, right.value), type, span);
  if (left.kind === 'integer' && right.kind === 'integer' && type.kind === 'integer') {
    const value = foldIntegers(operator, left.value, right.value, type);
    if (value !== undefined) return { kind: 'integer', type, span, value };
  }
  return { kind: 'arithmetic', type, span, operator, left, right };
}

function logical(operator: '&&' | '||', left: Expression, right: Expression, span: Span): Expression {
  if (isConstant(left)) {
    if (isTrue(left) === (operator === '||')) return truthConstant(isTrue(left), span);
    if (isConstant(right)) return truthConstant(isTrue(right), span);
  }
  return { kind: 'logical', type: INT, span, operator, left, right };
}

function comparison(
  session: Session,
  operator: ComparisonOperator,
  a: Expression,
  b: Expression,
  span: Span,
): Expression {
  let [left, right] = [a, b];
  if (isArithmetic(a.type) && isArithmetic(b.type)) {
    const type = commonType(promotedTypeOf(a), promotedTypeOf(b));
    [left, right] = [convert(a, type), convert(b, type)];
  } else if (a.type.kind === 'pointer' && b.type.kind === 'pointer') {
    if (!pointToSame(a.type, b.type) && a.type.target.kind !== 'void' && b.type.target.kind !== 'void')
      session.warn(span, `this compares pointers of different types, ${quoteType(a.type)} and ${quoteType(b.type)}`);
  } else {
    const [pointer, integer] = a.type.kind === 'pointer' ? [a, b] : [b, a];
    if (pointer.type.kind !== 'pointer' || integer.type.kind !== 'integer') rejectOperands(operator, a, b, span);
    if (!isNullConstant(integer))
      session.warn(span, `this compares a pointer with an integer: ${describeType(integer)}`);
    [left, right] = [convert(a, pointer.type), convert(b, pointer.type)];
  }
  if (isConstant(left) && isConstant(right))
    return truthConstant(foldComparison(operator, left.value, right.value), span);
  return { kind: 'comparison', type: INT, span, operator, left, right };
}

function pointToSame(a: PointerType, b: PointerType): boolean {
  return areCompatibleUnqualified(a.target, b.target);
}

/** GNU C steps over `void` and functions a byte at a time. */
export function checkSteppable(pointer: Expression): PointerType {
  const type = pointer.type as PointerType;
  const { target } = type;
  if ((target.kind === 'record' || target.kind === 'array') && !isComplete(target))
    rejectIncomplete(pointer.span, target, `do arithmetic on ${quoteExpression(pointer)}`);
  return unqualified(type);
}

function offset(operator: '+' | '-', pointer: Expression, count: Expression, span: Span): Expression {
  const type = checkSteppable(pointer);
  const index = promote(count);
  if (pointer.kind === 'integer' && index.kind === 'integer' && !hasRuntimeSize(type.target)) {
    const distance = index.value * BigInt(sizeOf(type.target));
    return integerConstant(pointer.value + (operator === '+' ? distance : -distance), type, span);
  }
  return { kind: 'offset', type, span, operator, pointer, index };
}

function difference(left: Expression, right: Expression, span: Span): Expression {
  const type = checkSteppable(left);
  if (!pointToSame(type, checkSteppable(right))) rejectOperands('-', left, right, span);
  const size = sizeOf(type.target);
  if (left.kind === 'integer' && right.kind === 'integer' && size > 0)
    return integerConstant(BigInt.asIntN(64, left.value - right.value) / BigInt(size), LONG, span);
  return { kind: 'difference', type: LONG, span, left, right };
}

export function subscript(session: Session, base: Expression, index: Expression, span: Span): Expression {
  const [a, b] = [nonVoidValueOf(session, base), nonVoidValueOf(session, index)];
  const [pointer, count] = a.type.kind !== 'pointer' && b.type.kind === 'pointer' ? [b, a] : [a, b];
  if (pointer.type.kind !== 'pointer' || pointer.type.target.kind === 'function')
    rejectType(span, "'[]' needs an array or a pointer", base);
  if (count.type.kind !== 'integer') rejectType(count.span, 'an index must be an integer', count);
  return { kind: 'dereference', type: pointer.type.target, span, pointer: offset('+', pointer, count, span) };
}

export function conditional(
  session: Session,
  test: Expression,
  first: Expression | undefined,
  second: Expression,
  span: Span,
): Expression {
  const condition = conditionOf(session, test);
  const [a, b] = [first ? valueOf(session, first) : condition, valueOf(session, second)];
  const type = branchType(session, a, b, span);
  const [whenTrue, whenFalse] = [convert(a, type), convert(b, type)];
  if (isConstant(condition)) {
    const chosen = isTrue(condition) ? whenTrue : whenFalse;
    if (isConstant(chosen)) return { ...chosen, span };
  }
  if (!first && type.kind === 'void') reject(span, "'?:' without a middle needs a value on its right");
  if (!first) return { kind: 'conditional', type, span, condition: whenTrue, whenFalse };
  return { kind: 'conditional', type, span, condition, whenTrue, whenFalse };
}

function branchType(session: Session, a: Expression, b: Expression, span: Span): Type {
  const [first, second] = [unqualified(a.type), unqualified(b.type)];
  const mismatch = (): string => `the two sides of '?:' have the types ${quoteType(first)} and ${quoteType(second)}`;
  if (isArithmetic(first) && isArithmetic(second)) return commonType(promotedTypeOf(a), promotedTypeOf(b));
  if (first.kind === 'void' || second.kind === 'void') return VOID;
  if (first.kind === 'pointer' && isNullConstant(b)) return first;
  if (second.kind === 'pointer' && isNullConstant(a)) return second;
  if (first.kind === 'pointer' && second.kind === 'pointer') {
    const isSame = pointToSame(first, second);
    if (!isSame && first.target.kind !== 'void' && second.target.kind !== 'void') session.warn(span, mismatch());
    const target = isSame ? composite(first.target, second.target) : VOID;
    return pointerTo(qualified(qualified(target, first.target), second.target));
  }
  const kinds = [first.kind, second.kind];
  if (kinds.includes('pointer') && kinds.includes('integer')) {
    session.warn(span, mismatch());
    return first.kind === 'pointer' ? first : second;
  }
  if (!areCompatibleUnqualified(first, second)) reject(span, mismatch());
  return first;
}

export function comma(session: Session, a: Expression, b: Expression, span: Span): Expression {
  const [left, right] = [valueOf(session, a), valueOf(session, b)];
  return { kind: 'comma', type: unqualified(right.type), span, left, right };
}
