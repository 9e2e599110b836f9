// The expressions that hold a type: casts, compound literals, `sizeof`, `_Alignof` and `_Generic`.
import { integerConstant } from '../../check/constants';
import { cast } from '../../check/conversions';
import { checkStaticValue } from '../../check/static-values';
import {
  areCompatible,
  areCompatibleUnqualified,
  hasRuntimeSize,
  isComplete,
  quoteType,
  unqualified,
} from '../../check/type-rules';
import { bitsOf, quoteExpression, rejectIncomplete, valueOf } from '../../check/values';
import { reject } from '../../errors/rejection';
import { type Token, closingIndex } from '../../preprocess/token';
import type { Span } from '../../source';
import type { Expression, Initializer, Variable } from '../../tree';
import { type Type, UNSIGNED_LONG, alignOf } from '../../types';
import { addLocal } from '../declarations/declarations';
import { sizeExpression, typeName } from '../declarations/declarators';
import { initialize } from '../declarations/initializers';
import { startsTypeName } from '../declarations/specifiers';
import type { Parser } from '../parser';
import { assignmentExpression, enclosed, nestedOperand, postfixOperators } from './expressions';

/** Runs `parse`, and sets the sizes of the variable-length arrays in its type names before its result is evaluated. */
export function withSizes(p: Parser, parse: () => Expression): Expression {
  const firstSize = p.pendingSizes.length;
  let result = parse();
  for (const { variable, initializer = [] } of p.pendingSizes.splice(firstSize).reverse()) {
    const [part] = initializer;
    const { type, span } = variable;
    if (!p.blockVariables || !('value' in part)) reject(span, 'the length of this array must be a constant');
    addLocal(p, variable);
    const target: Expression = { kind: 'variable', type, span, variable };
    const left: Expression = { kind: 'assign', type, span, target, value: part.value };
    const right = valueOf(p.session, result);
    result = { kind: 'comma', type: right.type, span: right.span, left, right };
  }
  return result;
}

/** '(' type-name ')' ( unary-expression | braced-initializer postfix-operator* ) */
export function castOrCompoundLiteral(p: Parser): Expression {
  const first = p.token;
  return withSizes(p, () => {
    const type = enclosed(p, ')', typeName);
    if (p.at('{')) return postfixOperators(p, first, compoundLiteral(p, type, first));
    const operand = nestedOperand(p);
    const span = p.spanFrom(first);
    return castToUnion(p, operand, type, span) ?? cast(p.session, operand, type, span);
  });
}

function compoundLiteral(p: Parser, written: Type, first: Token): Expression {
  if (hasRuntimeSize(written)) reject(p.spanFrom(first), 'the length of a compound literal must be a constant');
  const variable = newUnnamed(p, written, first);
  const initializer = initialize(p, variable, variable.storage === 'static');
  variable.span = p.spanFrom(first);
  return unnamedObject(p, variable, initializer);
}

/** GNU C makes a union from a value of the type of one of its fields. */
function castToUnion(p: Parser, operand: Expression, type: Type, span: Span): Expression | undefined {
  if (type.kind !== 'record' || !type.record.isUnion) return undefined;
  const value = valueOf(p.session, operand);
  const field = type.record.fields?.find((each) => areCompatibleUnqualified(each.type, value.type));
  if (!field) return undefined;
  const variable = newUnnamed(p, type, span);
  if (variable.storage === 'static') checkStaticValue(p.session, value);
  return unnamedObject(p, variable, [{ offset: 0, value, bits: field.bits }]);
}

function newUnnamed(p: Parser, type: Type, span: Span): Variable {
  const storage = !p.blockVariables || p.isInStaticInitializer ? 'static' : 'local';
  return { name: '', type, span, storage, isAddressed: false };
}

function unnamedObject(p: Parser, variable: Variable, initializer: Initializer): Expression {
  const { type, span } = variable;
  if (variable.storage === 'static') {
    variable.initializer = initializer;
    if (p.unevaluated === 0) p.session.statics.add(variable);
    return { kind: 'variable', type, span, variable };
  }
  if (p.unevaluated === 0) addLocal(p, variable);
  return { kind: 'compoundLiteral', type, span, variable, initializer };
}

/** ( 'sizeof' | '_Alignof' ) ( '(' type-name ')' | unary-expression ) */
export function sizeOrAlignment(p: Parser): Expression {
  const first = p.advance();
  return withSizes(p, () => {
    const isType =
      p.at('(') && startsTypeName(p, p.peek()) && p.tokens[closingIndex(p.tokens, p.position) + 1].text !== '{';
    const type = isType ? enclosed(p, ')', typeName) : measuredOperand(p).type;
    const span = p.spanFrom(first);
    if ((type.kind === 'record' || type.kind === 'array') && !isComplete(type))
      rejectIncomplete(span, type, 'take this size');
    if (first.text !== 'sizeof') return integerConstant(alignOf(type), UNSIGNED_LONG, span);
    const size = sizeExpression(type, span);
    return size.kind === 'integer' ? { ...size, measured: type } : size;
  });
}

function measuredOperand(p: Parser): Expression {
  const operand = p.withoutEvaluating(() => nestedOperand(p));
  if (operand.kind === 'member' && bitsOf(operand))
    reject(operand.span, `cannot take the size of the bit-field ${quoteExpression(operand)}`);
  return operand;
}

/** '_Generic' '(' assignment-expression ( ',' ( type-name | 'default' ) ':' assignment-expression )+ ')' */
export function genericSelection(p: Parser): Expression {
  const first = p.advance();
  if (!p.at('(')) p.expect('(');
  return enclosed(p, ')', () => {
    const type = unqualified(p.withoutEvaluating(() => valueOf(p.session, assignmentExpression(p))).type);
    let chosen: Expression | undefined;
    let fallback: Expression | undefined;
    while (p.accept(',')) {
      const start = p.token;
      const isDefault = p.accept('default');
      const matches = !isDefault && areCompatible(typeName(p), type);
      if (matches ? chosen : isDefault && fallback) reject(start, 'this _Generic has two cases for one type');
      p.expect(':');
      if (matches) chosen = assignmentExpression(p);
      else if (isDefault && !chosen) fallback = assignmentExpression(p);
      else p.withoutEvaluating(() => assignmentExpression(p));
    }
    return chosen ?? fallback ?? reject(first, `this _Generic has no case for ${quoteType(type)}`);
  });
}
