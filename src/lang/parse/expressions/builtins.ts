// gcc's built-ins that are not functions: they take types, or must be constants, or reach into the call.
import { subscript } from '../../check/arithmetic';
import { floatConstant, integerConstant, isConstant, truthConstant } from '../../check/constants';
import { convert, convertForAssignment } from '../../check/conversions';
import { areCompatibleUnqualified, isComplete, unqualified } from '../../check/type-rules';
import { addressOf, dereference, rejectType, member, rejectIncomplete, valueOf } from '../../check/values';
import { reject } from '../../errors/rejection';
import { type Token, tokenAt } from '../../preprocess/token';
import type { Span } from '../../source';
import type { Expression } from '../../tree';
import {
  DOUBLE,
  FLOAT,
  LONG,
  LONG_DOUBLE,
  type RecordType,
  type Type,
  UNSIGNED_LONG,
  VOID,
  arrayOf,
  pointerTo,
} from '../../types';
import { typeName } from '../declarations/declarators';
import type { Parser } from '../parser';
import { assignmentExpression, enclosed, expression, integerConstantExpression } from './expressions';
import { libraryFunction } from './implicit';
import { nameExpression } from './primaries';
import { withSizes } from './type-expressions';

const VA_LIST_ELEMENT: RecordType = {
  kind: 'record',
  record: { isUnion: false, tag: '__va_list_tag', fields: [], size: 24, align: 8 },
};
export const VA_LIST = arrayOf(VA_LIST_ELEMENT, 1);

/** Reads what stands between the parentheses. The caller widens the result's span to the whole call. */
type Builtin = (p: Parser, name: Token) => Expression;

const nothing = (operand: Expression, span: Span): Expression => ({ kind: 'convert', type: VOID, span, operand });

function afterComma<T>(p: Parser, parse: (p: Parser) => T): T {
  p.expect(',');
  return parse(p);
}

function vaList(p: Parser): Expression {
  const list = valueOf(p.session, assignmentExpression(p));
  if (list.type.kind !== 'pointer' || !areCompatibleUnqualified(list.type.target, VA_LIST_ELEMENT))
    rejectType(list.span, 'expected a va_list', list);
  return list;
}

const BUILTINS = new Map<string, Builtin>(
  Object.entries({
    va_start(p, span) {
      const list = vaList(p);
      if (p.accept(',')) p.withoutEvaluating(() => expression(p));
      if (!p.function?.symbol.type.isVariadic) reject(span, "va_start needs a function whose parameters end in '...'");
      return { kind: 'vaStart', type: VOID, span, list };
    },
    va_arg(p, span) {
      const list = vaList(p);
      const type = unqualified(afterComma(p, typeName));
      if (!isComplete(type) || type.kind === 'array') rejectIncomplete(span, type, 'take this argument');
      return { kind: 'vaArg', type, span, list };
    },
    va_end: (p, span) => nothing(vaList(p), span),
    va_copy(p, span) {
      const [target, value] = [vaList(p), afterComma(p, vaList)].map((list) => dereference(p.session, list, list.span));
      return nothing({ kind: 'assign', type: VA_LIST_ELEMENT, span, target, value }, span);
    },
    offsetof: offsetOf,
    expect(p) {
      const value = convertForAssignment(p.session, assignmentExpression(p), LONG, () => 'the expected value');
      p.withoutEvaluating(() => afterComma(p, assignmentExpression));
      return isConstant(value) ? value : { kind: 'convert', type: LONG, span: value.span, operand: value };
    },
    prefetch: (p, span) => nothing(valueOf(p.session, expression(p)), span),
    constant_p: (p, span) => truthConstant(isConstant(p.withoutEvaluating(() => assignmentExpression(p))), span),
    types_compatible_p: (p, span) =>
      truthConstant(areCompatibleUnqualified(typeName(p), afterComma(p, typeName)), span),
    choose_expr(p) {
      const chosen = integerConstantExpression(p, 'the choice').value === 0n ? 1 : 0;
      const branch = (): Expression => afterComma(p, assignmentExpression);
      return [0, 1].map((index) => (index === chosen ? branch() : p.withoutEvaluating(branch)))[chosen];
    },
  } satisfies Record<string, Builtin>),
);

for (const [suffix, type] of Object.entries({ '': DOUBLE, f: FLOAT, l: LONG_DOUBLE })) {
  for (const name of ['inf', 'huge_val']) BUILTINS.set(name + suffix, (_, span) => floatConstant(Infinity, type, span));
  BUILTINS.set(`nan${suffix}`, (p) => floatConstant(NaN, type, assignmentExpression(p).span));
}

/** For the `__builtin_` name that is the next token; nothing if it is an ordinary function. */
export function builtinExpression(p: Parser): Expression | undefined {
  const name = p.token;
  const plain = name.text.slice('__builtin_'.length);
  const builtin = BUILTINS.get(plain);
  if (builtin) {
    p.advance();
    if (!p.at('(')) p.expect('(');
    const result = withSizes(p, () => enclosed(p, ')', () => builtin(p, name)));
    return Object.assign(result, { span: p.spanFrom(name) });
  }
  const libraryName = tokenAt(name, 'name', plain === 'trap' || plain === 'unreachable' ? 'abort' : plain);
  const binding = libraryFunction(p, libraryName);
  return binding && nameExpression(p, p.advance(), binding);
}

/** type-name ',' name ( '.' name | '[' expression ']' )* */
function offsetOf(p: Parser, span: Span): Expression {
  const { session } = p;
  const type: Type = typeName(p);
  p.expect(',');
  let object = dereference(session, integerConstant(0, pointerTo(type), span), span);
  do {
    object = member(session, object, '.', p.expectName('the name of a field'), span);
    while (p.at('[')) object = subscript(session, object, enclosed(p, ']', expression), span);
  } while (p.accept('.'));
  return convert(addressOf(session, object, span), UNSIGNED_LONG);
}
