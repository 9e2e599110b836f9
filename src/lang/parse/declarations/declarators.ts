// Declarators: the stars, brackets and parameter lists that stand around a name and build its type.
import { integerConstant } from '../../check/constants';
import { convert, nonVoidValueOf } from '../../check/conversions';
import {
  type Qualifiers,
  hasRuntimeSize,
  isComplete,
  isVariablyModified,
  qualified,
  quoteType,
} from '../../check/type-rules';
import { rejectType } from '../../check/values';
import { checkNesting, reject, unsupported } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Span } from '../../source';
import type { Expression, Variable } from '../../tree';
import { type Type, UNSIGNED_LONG, arrayOf, pointerTo, sizeOf } from '../../types';
import { assignmentExpression } from '../expressions/expressions';
import { QUALIFIER_WORDS } from '../keywords';
import type { Parser } from '../parser';
import { type Attributes, atAttribute, attributes, skipParenthesized } from './attributes';
import { type ParameterList, parameterList } from './parameters';
import { type Specifiers, specifiers, startsDeclaration } from './specifiers';

export interface Declarator extends Attributes {
  name?: Token;
  type: Type;
  /** If the name itself is followed by a parameter list. */
  parameters?: ParameterList;
}

/** A `parameter` may have a name or not, and an array there is a pointer. A `static` one is named, and of a fixed size. */
type Form = 'named' | 'static' | 'abstract' | 'parameter';

const isNamed = (form: Form): boolean => form === 'named' || form === 'static';

type Derivation = { token: Token } & (
  | { kind: 'pointer'; qualifiers: Qualifiers }
  | { kind: 'array'; qualifiers: Qualifiers; length?: Expression; isStarred?: boolean }
  | { kind: 'function'; parameters: ParameterList }
);

/** type-name: specifiers abstract-declarator */
export function typeName(p: Parser): Type {
  const common = specifiers(p, false);
  if (p.token === common.first) p.rejectExpecting('a type');
  return declarator(p, common, 'abstract').type;
}

export function declarator(p: Parser, common: Specifiers, form: Form): Declarator {
  const { type: basic, isPacked, align, runsBeforeMain, runsAfterMain, cleanup, isWeak } = common;
  const result: Declarator = { type: basic, isPacked, align, runsBeforeMain, runsAfterMain, cleanup, isWeak };
  const derivations = derivationsOf(p, form, result);
  checkNesting(derivations.length, p.previous, 'pointers, arrays and functions');
  if (isNamed(form) && p.accept('asm') && p.at('(')) skipParenthesized(p);
  attributes(p, result);

  const last = derivations.at(-1);
  for (const derivation of derivations) {
    const { type } = result;
    if (derivation.kind === 'pointer') result.type = qualified(pointerTo(type), derivation.qualifiers);
    else if (derivation.kind === 'function') result.type = functionType(type, derivation.parameters, derivation.token);
    else {
      const decays = form === 'parameter' && derivation === last;
      const array = arrayType(p, type, derivation, decays);
      result.type = decays ? qualified(pointerTo(type), derivation.qualifiers) : array;
    }
  }
  if (last?.kind === 'function') result.parameters = last.parameters;
  if (form === 'parameter' && result.type.kind === 'array') result.type = pointerTo(result.type.element);
  if (form === 'parameter' && result.type.kind === 'function') result.type = pointerTo(result.type);
  return result;
}

/**
 * declarator: ( '*' qualifier* )* ( name | '(' declarator ')' )? ( '[' length? ']' | '(' parameters ')' )*
 * The result is in the order in which they apply to the basic type.
 */
function derivationsOf(p: Parser, form: Form, result: Declarator): Derivation[] {
  const pointers: Derivation[] = [];
  attributes(p, result);
  while (p.at('*')) pointers.push({ kind: 'pointer', token: p.advance(), qualifiers: qualifierList(p, result) });

  let inner: Derivation[] = [];
  if (p.at('(') && (isNamed(form) || opensNestedDeclarator(p))) {
    const open = p.advance();
    p.enter('declarations');
    inner = derivationsOf(p, form, result);
    p.leave('declarations');
    p.expectClosing(')', open);
  } else if (isNamed(form) || (form === 'parameter' && p.atName())) result.name = p.expectName('a name');

  const suffixes: Derivation[] = [];
  for (;;) {
    if (atAttribute(p)) attributes(p, result);
    else if (p.at('[')) suffixes.push(arraySuffix(p, form));
    else if (p.at('(')) suffixes.push({ kind: 'function', token: p.token, parameters: parameterList(p) });
    else return pointers.concat(suffixes.reverse(), inner);
  }
}

/** Where the name may be left out, `(` can also open a parameter list. */
function opensNestedDeclarator(p: Parser): boolean {
  const start = p.position;
  p.advance();
  while (p.accept('__attribute__') && p.at('(')) skipParenthesized(p);
  const isNested = !p.at(')') && !p.at('...') && !startsDeclaration(p);
  p.seek(start);
  return isNested;
}

function qualifierList(p: Parser, result: Attributes = {}): Qualifiers {
  const qualifiers = { isConst: false, isVolatile: false };
  // Here an alignment would be the pointer type's, which is ignored; the other attributes are the declared name's.
  const found: Attributes = {};
  for (attributes(p, found); QUALIFIER_WORDS.has(p.token.text); attributes(p, found)) {
    const { text } = p.advance();
    qualifiers.isConst ||= text === 'const';
    qualifiers.isVolatile ||= text === 'volatile';
  }
  result.cleanup ??= found.cleanup;
  result.isWeak ??= found.isWeak;
  result.runsBeforeMain ??= found.runsBeforeMain;
  result.runsAfterMain ??= found.runsAfterMain;
  return qualifiers;
}

function arraySuffix(p: Parser, form: Form): Derivation {
  const token = p.advance();
  if (form === 'parameter') p.accept('static');
  const qualifiers = qualifierList(p);
  if (form === 'parameter') p.accept('static');
  const isStarred = form === 'parameter' && p.peek().text === ']' && p.accept('*');
  p.enter('parentheses');
  const length = p.at(']') ? undefined : arrayLength(p, form);
  p.leave('parentheses');
  p.expectClosing(']', token);
  return { kind: 'array', token, qualifiers, length, isStarred };
}

/** Where no variable length is allowed, const variables count as constants, as they do for clang. */
function arrayLength(p: Parser, form: Form): Expression {
  const start = p.position;
  const length = nonVoidValueOf(p.session, assignmentExpression(p));
  if (form !== 'static' || length.kind === 'integer' || p.foldsConstVariables) return length;
  p.seek(start);
  p.foldsConstVariables = true;
  try {
    return nonVoidValueOf(p.session, assignmentExpression(p));
  } finally {
    p.foldsConstVariables = false;
  }
}

function functionType(result: Type, list: ParameterList, open: Token): Type {
  if (result.kind === 'array' || result.kind === 'function')
    reject(open, `a function cannot return ${result.kind === 'array' ? 'an array' : 'a function'}`, {
      help: 'return a pointer to it',
    });
  if (isVariablyModified(result)) unsupported(open, 'a function that returns a pointer to a variable-length array');
  const { hasPrototype, isVariadic } = list;
  const parameters = list.variables.map((variable) => variable.type);
  return { kind: 'function', result, parameters, isVariadic, hasPrototype };
}

function arrayType(p: Parser, element: Type, suffix: Derivation & { kind: 'array' }, decays: boolean): Type {
  const { length, token } = suffix;
  if (!isComplete(element))
    reject(token, `cannot make an array of ${quoteType(element)}: its size is not known`, {
      help: element.kind === 'array' ? 'only the first length of an array can be left out' : undefined,
    });
  if (length && length.type.kind !== 'integer')
    rejectType(length.span, 'the length of an array must be an integer', length);
  const count = length?.kind === 'integer' ? Number(length.value) : undefined;
  if (count !== undefined && count < 0) reject(length!.span, 'the length of an array cannot be negative');
  checkObjectSize((count ?? 0) * sizeOf(element), length?.span ?? token);
  const written = length ?? (suffix.isStarred ? integerConstant(0, UNSIGNED_LONG, token) : undefined);
  if (decays || !written || (count !== undefined && !hasRuntimeSize(element))) return arrayOf(element, count);

  const { span } = written;
  const sizeVariable: Variable = { name: '', type: UNSIGNED_LONG, span, storage: 'local', isAddressed: false };
  const [left, right] = [convert(written, UNSIGNED_LONG), sizeExpression(element, span)];
  const value: Expression = { kind: 'arithmetic', type: UNSIGNED_LONG, span, operator: '*', left, right };
  p.pendingSizes.push({ variable: sizeVariable, initializer: [{ offset: 0, value }] });
  return { kind: 'array', element, length: count, sizeVariable };
}

export function sizeExpression(type: Type, span: Span): Expression {
  if (type.kind !== 'array' || !type.sizeVariable) return integerConstant(exactSizeOf(type), UNSIGNED_LONG, span);
  return { kind: 'variable', type: UNSIGNED_LONG, span, variable: type.sizeVariable };
}

function exactSizeOf(type: Type): bigint {
  return type.kind === 'array' ? BigInt(type.length ?? 0) * exactSizeOf(type.element) : BigInt(sizeOf(type));
}

export function checkObjectSize(size: number, span: Span): void {
  if (size >= 2 ** 63) reject(span, 'this type is too large to fit in any memory');
}
