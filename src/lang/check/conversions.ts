// Promotions, casts, and the conversion that an assignment makes.
import { reject } from '../errors/rejection';
import type { Session } from '../session';
import type { Span } from '../source';
import type { Expression } from '../tree';
import { INT, type PointerType, type Type, UNSIGNED, VOID, isScalar, pointerTo } from '../types';
import { foldConversion, isConstant, wrapInteger } from './constants';
import {
  type ArithmeticType,
  areCompatibleUnqualified,
  argumentPromoted,
  isArithmetic,
  isComplete,
  promoted,
  qualifiersOf,
  quoteType,
  unqualified,
} from './type-rules';
import {
  bitsOf,
  describeType,
  rejectType,
  suspectsOf,
  isLvalue,
  isStringLiteral,
  quoteExpression,
  tagAdvice,
  valueOf,
} from './values';

/** Makes no check, and no node where the type is already right. */
export function convert(value: Expression, type: Type): Expression {
  return areCompatibleUnqualified(value.type, type) ? value : conversion(value, unqualified(type), value.span);
}

function conversion(operand: Expression, type: Type, span: Span): Expression {
  return (isConstant(operand) && foldConversion(operand, type, span)) || { kind: 'convert', type, span, operand };
}

/** `value` has an arithmetic type. */
export function promotedTypeOf(value: Expression): ArithmeticType {
  const type = value.type as ArithmeticType;
  const width = bitsOf(value)?.width ?? Infinity;
  if (width > 32) return promoted(type);
  return width < 32 || (type.kind === 'integer' && type.signed) ? INT : UNSIGNED;
}

export function promote(value: Expression): Expression {
  return convert(value, promotedTypeOf(value));
}

/** An argument for which there is no parameter. */
export function promoteArgument(session: Session, argument: Expression): Expression {
  const value = nonVoidValueOf(session, argument);
  return value.type.kind === 'integer' ? promote(value) : convert(value, argumentPromoted(value.type));
}

export function isNullConstant(expression: Expression): boolean {
  if (expression.kind !== 'integer' || expression.value !== 0n) return false;
  const { type } = expression;
  return type.kind !== 'pointer' || (type.target.kind === 'void' && !type.target.isConst && !type.target.isVolatile);
}

export function nonVoidValueOf(session: Session, expression: Expression): Expression {
  if (expression.type.kind !== 'void') return valueOf(session, expression);
  const isCall = expression.kind === 'call' || expression.kind === 'operation';
  reject(
    expression.span,
    `${quoteExpression(expression)} has no value: ${isCall ? 'it returns' : 'its type is'} void`,
    {
      suspects: suspectsOf(expression),
      help: expression.kind === 'dereference' ? "cast the 'void *' to the type that it points to first" : undefined,
    },
  );
}

/** What an `if`, a loop or a logical operator tests. */
export function conditionOf(session: Session, expression: Expression): Expression {
  const value = nonVoidValueOf(session, expression);
  if (!isScalar(value.type)) rejectType(value.span, 'a condition must be a number or a pointer', value);
  return value;
}

export function cast(session: Session, operand: Expression, target: Type, span: Span): Expression {
  if (target.kind === 'void') return { kind: 'convert', type: VOID, span, operand: valueOf(session, operand) };
  const value = nonVoidValueOf(session, operand);
  const type = unqualified(target);
  adaptOperation(session, value, type);
  if (type.kind === 'record' && areCompatibleUnqualified(value.type, type)) return value;
  const kinds = [type.kind, value.type.kind];
  if (!isScalar(type) || !isScalar(value.type) || (kinds.includes('float') && kinds.includes('pointer')))
    reject(span, `cannot cast ${quoteType(value.type)} to ${quoteType(type)}`, { suspects: suspectsOf(value) });
  const isNarrow = (side: Type): boolean => side.kind === 'integer' && side.size < 8 && side.name !== '_Bool';
  if (value.type.kind === 'pointer' && isNarrow(type) && !isConstant(value))
    session.warn(span, `${quoteType(type)} is too small to hold a pointer`, 'use uintptr_t, or print it with %p');
  return conversion(value, type, span);
}

/** A builder of the core makes the struct that its result is wanted as. */
function adaptOperation(session: Session, value: Expression, wanted: Type): void {
  if (value.kind === 'conditional')
    for (const branch of [value.whenTrue, value.whenFalse])
      if (branch?.kind === 'operation') adaptOperation(session, branch, wanted);
  if (value.kind !== 'operation' || value.name === 'new' || wanted.kind !== 'pointer') return;
  if (wanted.target.kind === 'void' || areCompatibleUnqualified(value.type, wanted)) return;
  const type = pointerTo(unqualified(wanted.target));
  const verdict = session.environment.core.adapt(value.name, type);
  if (verdict === true) value.type = type;
  else if (verdict) reject(value.span, verdict.problem, { help: verdict.help });
}

/** As by assignment. `destination` names where the value goes: "'head'", "argument 1 of 'push'". `target` is the object or callee. */
export function convertForAssignment(
  session: Session,
  expression: Expression,
  type: Type,
  destination: () => string,
  target?: Expression,
): Expression {
  const value = nonVoidValueOf(session, expression);
  adaptOperation(session, value, type);
  const from = value.type;
  const mismatch = (): string => `${destination()} has type ${quoteType(type)}, but ${describeType(value)}`;
  const warn = (cause: string): void => session.warn(value.span, `${cause}: ${mismatch()}`, hint(value, type));
  if (isArithmetic(type) && isArithmetic(from)) warnOfOverflow(session, value, type);
  else if (type.kind === 'pointer' && from.kind === 'pointer') {
    const cause = pointerMismatch(from, type);
    if (cause) warn(cause);
  } else if (type.kind === 'pointer' && from.kind === 'integer') {
    if (!isNullConstant(value)) warn('an integer is used as a pointer');
  } else if (type.kind === 'integer' && from.kind === 'pointer') {
    if (type.name !== '_Bool') warn('a pointer is used as an integer');
  } else if (!areCompatibleUnqualified(from, type))
    reject(value.span, mismatch(), {
      help: hint(value, type),
      suspects: [value, target ?? []].flat().flatMap(suspectsOf),
    });
  return convert(value, type);
}

function pointerMismatch({ target: from }: PointerType, { target: to }: PointerType): string | undefined {
  const bareName = (type: Type): string | undefined =>
    type.kind === 'integer' ? type.name.replace(/^(un)?signed /, '') : undefined;
  const differInSign = from.kind === 'integer' && bareName(from) === bareName(to);
  if (from.kind !== 'void' && to.kind !== 'void' && !differInSign && !areSameApartFromQualifiers(from, to))
    return 'the pointer types do not match';
  return qualifiersOf(from).isConst && !qualifiersOf(to).isConst ? "'const' is dropped" : undefined;
}

function areSameApartFromQualifiers(a: Type, b: Type): boolean {
  if (a.kind !== 'array' || b.kind !== 'array') return areCompatibleUnqualified(a, b);
  const lengthsAgree = a.length === undefined || b.length === undefined || a.length === b.length;
  return lengthsAgree && areSameApartFromQualifiers(a.element, b.element);
}

function hint(value: Expression, wanted: Type): string | undefined {
  const { type } = value;
  for (const side of [type, wanted]) {
    const target = side.kind === 'pointer' && !isComplete(side.target) ? side.target : undefined;
    const advice = target?.kind === 'record' && tagAdvice.get(target.record)?.()?.help;
    if (advice) return advice;
  }
  if (wanted.kind === 'pointer' && areCompatibleUnqualified(wanted.target, type) && isLvalue(value))
    return 'take its address with &';
  if (value.kind === 'address' && isStringLiteral(value.operand))
    return wanted.kind === 'integer' ? 'a single character is written in single quotes' : undefined;
  if (type.kind === 'pointer' && areCompatibleUnqualified(type.target, wanted))
    return value.kind === 'address' && value.operand.type.kind !== 'array'
      ? 'remove the &'
      : 'use * to get what it points to';
  return undefined;
}

/** Like gcc, it lets a value pass that would fit with the other signedness, as in `unsigned x = -1`. */
function warnOfOverflow(session: Session, value: Expression, type: ArithmeticType): void {
  if (value.kind !== 'integer' || type.kind !== 'integer' || type.size === 8 || type.name === '_Bool') return;
  const range = 2 ** (type.size * 8);
  if (value.value >= -range / 2 && value.value < range) return;
  const becomes = wrapInteger(value.value, type);
  session.warn(value.span, `${value.value} does not fit in ${quoteType(type)}, and becomes ${becomes}`);
}
