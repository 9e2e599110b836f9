// The words that start a declaration: its storage, its qualifiers and its basic type.
import { qualified, unqualified } from '../../check/type-rules';
import { quote, reject, unsupported } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import { textOf } from '../../source';
import * as types from '../../types';
import { VA_LIST } from '../expressions/builtins';
import { expression } from '../expressions/expressions';
import {
  BASIC_TYPE_WORDS,
  DECLARATION_WORDS,
  QUALIFIER_WORDS,
  STORAGE_WORDS,
  TYPE_WORDS,
  UNSUPPORTED_TYPE_WORDS,
} from '../keywords';
import type { Parser } from '../parser';
import { looksLikeUnknownType, rejectUnknownType } from '../recovery/unknown-names';
import { type Attributes, alignmentValue, atAttribute, attributes, raiseAlignment } from './attributes';
import { typeName } from './declarators';
import { enumSpecifier } from './enums';
import { recordSpecifier } from './records';

export interface Specifiers extends Attributes {
  first: Token;
  type: types.Type;
  storage?: string;
  isInline?: boolean;
  isConstexpr?: boolean;
  /** No type was written, so it is `int`. */
  isImplicit?: boolean;
  /** `__auto_type`: the initializer gives the type. */
  isInferred?: boolean;
}

/** Keyed by their words in alphabetical order. */
const BASIC_TYPES = new Map<string, types.Type>(
  (
    [
      [types.VOID, 'void'],
      [types.BOOL, '_Bool'],
      [types.CHAR, 'char'],
      [types.SIGNED_CHAR, 'char signed'],
      [types.UNSIGNED_CHAR, 'char unsigned'],
      [types.SHORT, 'short', 'int short', 'short signed', 'int short signed'],
      [types.UNSIGNED_SHORT, 'short unsigned', 'int short unsigned'],
      [types.INT, 'int', 'signed', 'int signed'],
      [types.UNSIGNED, 'unsigned', 'int unsigned'],
      [types.LONG, 'long', 'int long', 'long signed', 'int long signed'],
      [types.UNSIGNED_LONG, 'long unsigned', 'int long unsigned'],
      [types.LONG_LONG, 'long long', 'int long long', 'long long signed', 'int long long signed'],
      [types.UNSIGNED_LONG_LONG, 'long long unsigned', 'int long long unsigned'],
      [types.FLOAT, 'float'],
      [types.DOUBLE, 'double'],
      [types.LONG_DOUBLE, 'double long'],
    ] as const
  ).flatMap(([type, ...spellings]) => spellings.map((spelling) => [spelling, type] as const)),
);

export function startsTypeName(p: Parser, token = p.token): boolean {
  if (token.kind !== 'name') return false;
  const word = p.word(token);
  return TYPE_WORDS.has(word) || word === 'typeof_unqual' || p.namedType(token.text) !== undefined;
}

export function startsDeclaration(p: Parser, token = p.token): boolean {
  if (token.kind !== 'name') return false;
  const word = p.word(token);
  const isSoftKeyword = word === 'constexpr' && !p.scope.find(word);
  return DECLARATION_WORDS.has(word) || isSoftKeyword || startsTypeName(p, token);
}

/** specifiers: ( storage-class | qualifier | function-specifier | alignment | attributes | type-specifier )* */
export function specifiers(p: Parser, allowsStorage: boolean): Specifiers {
  const result: Specifiers = { first: p.token, type: types.INT };
  const qualifiers = { isConst: false, isVolatile: false };
  const words: string[] = [];
  let named: types.Type | undefined;
  for (;;) {
    const { token } = p;
    if (atAttribute(p)) {
      attributes(p, result);
      continue;
    }
    if (token.kind !== 'name') break;
    const hasType = named !== undefined || words.length > 0;
    const word = hasType ? token.text : p.word();
    if (BASIC_TYPE_WORDS.has(word)) {
      if (named) rejectSecondType(p);
      p.advance();
      words.push(word);
      if (words.length > 1 && !BASIC_TYPES.has(words.sort().join(' ')))
        reject(p.spanFrom(result.first), `${quote(textOf(p.spanFrom(result.first)))} is not a type`);
    } else if (STORAGE_WORDS.has(word)) {
      if (hasType && startsNextDeclaration(p)) rejectSecondType(p);
      if (!allowsStorage) reject(token, `${quote(word)} cannot stand here`);
      if (result.storage && p.previous.text === '}') rejectSecondType(p);
      if (result.storage) reject(token, `a declaration cannot be both ${quote(result.storage)} and ${quote(word)}`);
      result.storage = p.advance().text;
    } else if (QUALIFIER_WORDS.has(word) && !(word === '_Atomic' && p.peek().text === '(')) {
      qualifiers.isConst ||= word === 'const';
      qualifiers.isVolatile ||= word === 'volatile';
      p.advance();
    } else if (!otherSpecifier(p, word, result, qualifiers)) {
      if (hasType && !TYPE_WORDS.has(word)) break;
      if (hasType && !UNSUPPORTED_TYPE_WORDS.has(word)) rejectSecondType(p);
      named = typeSpecifier(p, word, result);
      if (!named) break;
    }
  }
  if (!named && words.length === 0) {
    if (looksLikeUnknownType(p)) rejectUnknownType(p);
    result.isImplicit = true;
  }
  if (words.join(' ') === 'double long' && !result.first.file.isLibrary)
    p.warn(
      (p.session.firstLongDouble ??= p.spanFrom(result.first)),
      "long double is computed as double here, so results can differ from gcc's",
    );
  result.type = qualified(named ?? BASIC_TYPES.get(words.join(' ')) ?? types.INT, qualifiers);
  return result;
}

function otherSpecifier(p: Parser, word: string, result: Specifiers, qualifiers: { isConst: boolean }): boolean {
  if (word === '_Alignas') {
    p.advance();
    p.expect('(');
    p.enter('declarations');
    raiseAlignment(result, startsTypeName(p) ? types.alignOf(typeName(p)) : alignmentValue(p));
    p.leave('declarations');
    p.expect(')');
    return true;
  }
  if (word === 'inline') result.isInline = true;
  else if (word === 'constexpr' && p.peek().kind === 'name') result.isConstexpr = qualifiers.isConst = true;
  else if (word !== '_Noreturn' && word !== '_Thread_local') return false;
  p.advance();
  return true;
}

/** Any but the basic types. */
function typeSpecifier(p: Parser, word: string, result: Specifiers): types.Type | undefined {
  if (word === 'struct' || word === 'union') return recordSpecifier(p);
  if (word === 'enum') return enumSpecifier(p);
  if (word === 'typeof' || word === '_Atomic') return typeofSpecifier(p);
  if (word === 'typeof_unqual' && !p.scope.find(word)) return unqualified(typeofSpecifier(p));
  const feature = UNSUPPORTED_TYPE_WORDS.get(word);
  if (feature) unsupported(p.token, feature);
  result.isInferred = word === '__auto_type';
  const type = word === '__builtin_va_list' ? VA_LIST : result.isInferred ? types.INT : p.namedType(word);
  if (type) p.advance();
  return type;
}

/** 'typeof' '(' ( type-name | expression ) ')' */
function typeofSpecifier(p: Parser): types.Type {
  p.advance();
  const open = p.expect('(');
  p.enter('declarations');
  const type = startsTypeName(p) ? typeName(p) : p.withoutEvaluating(() => expression(p)).type;
  p.leave('declarations');
  p.expectClosing(')', open);
  return type;
}

/** For a storage class after `}`. It may belong to the same declaration, as in `struct node { … } typedef Node;`. */
function startsNextDeclaration(p: Parser): boolean {
  const isDeclaredName = p.peek().kind === 'name' && [';', ',', '=', '['].includes(p.peek(2).text);
  const isType = startsTypeName(p, p.peek()) && !QUALIFIER_WORDS.has(p.peek().text) && !isDeclaredName;
  return p.previous.text === '}' && isType;
}

function rejectSecondType(p: Parser): never {
  // The next declaration may start with words that this one could have taken, such as `static const`.
  let start = p.position;
  while (start > 0 && [QUALIFIER_WORDS, STORAGE_WORDS].some((words) => words.has(p.tokens[start - 1].text))) start--;
  if (p.tokens[start - 1]?.text === '}') {
    p.seek(start);
    reject(p.gap(), "expected ';' after the closing brace of this type", { expected: ';' });
  }
  reject(p.token, `${quote(p.token.text)} cannot follow ${quote(p.previous.text)}: a declaration has only one type`);
}
