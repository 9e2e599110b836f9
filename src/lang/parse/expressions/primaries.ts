// The smallest expressions: names, literals and what stands in parentheses.
import { integerConstant } from '../../check/constants';
import { unqualified } from '../../check/type-rules';
import { quote, reject } from '../../errors/rejection';
import { characterLiteral, numberLiteral, stringBytes } from '../../preprocess/literals';
import type { Token } from '../../preprocess/token';
import type { Span } from '../../source';
import type { Expression } from '../../tree';
import { BOOL, CHAR, type IntegerType, VOID, arrayOf, pointerTo } from '../../types';
import { outerLocal, withCaptures } from '../declarations/nested-functions';
import { startsDeclaration } from '../declarations/specifiers';
import type { Parser } from '../parser';
import { rejectUndeclared } from '../recovery/unknown-names';
import type { Binding } from '../scope';
import { block } from '../statements/statements';
import { builtinExpression } from './builtins';
import { enclosed, expression } from './expressions';
import { implicitFunction, ownFunctionBelow } from './implicit';
import { operationCall, operationNamed } from './operations';
import { genericSelection } from './type-expressions';

const FUNCTION_NAME_WORDS = new Set(['__func__', '__FUNCTION__', '__PRETTY_FUNCTION__']);

/** primary-expression: name | number | character | string+ | '(' expression ')' | '(' block ')' | generic-selection */
export function primaryExpression(p: Parser): Expression {
  const { token } = p;
  if (token.kind === 'number') return numberLiteral(p.advance(), p.session.warn);
  if (token.kind === 'character') return characterLiteral(p.advance(), p.session.warn);
  if (token.kind === 'string') return stringLiteral(p);
  if (token.text === '(') return p.peek().text === '{' ? statementExpression(p) : enclosed(p, ')', expression);
  if (token.text === '_Generic') return genericSelection(p);
  if (!p.atName()) {
    const help = startsDeclaration(p) && ['(', ','].includes(p.previous.text) ? 'a call names no types' : undefined;
    p.rejectExpecting('an expression', { help });
  }
  const binding = p.scope.find(token.text);
  if (!binding) return unboundName(p);
  p.advance();
  return nameExpression(p, token, ownFunctionBelow(p, token, binding) ?? binding);
}

export function nameExpression(p: Parser, name: Token, binding: Binding): Expression {
  switch (binding.kind) {
    case 'variable': {
      const { variable, type } = binding;
      const known = p.foldsConstVariables
        ? (p.constGlobals.get(variable) ?? p.constLocals.get(variable))
        : p.isInStaticInitializer && p.constLocals.get(variable);
      if (known) return { ...known, span: name };
      if (binding.linkage) p.noteUse(variable, name);
      else if (variable.storage === 'local' && p.function?.outer?.owns(variable)) return outerLocal(p, variable, name);
      return { kind: 'variable', type, span: name, variable };
    }
    case 'function': {
      const { symbol, type } = binding;
      p.noteUse(symbol, name);
      const use = { kind: 'function' as const, type, span: name, symbol };
      if (p.weakNames.has(name.text)) p.session.linkage.weakUses.push(use);
      return withCaptures(p, symbol, use);
    }
    case 'constant':
      return { ...binding.value, span: name };
    case 'typedef':
      return reject(name, `expected an expression, but ${quote(name.text)} is a type`, { expected: 'an expression' });
  }
}

/** The meanings that a name has only where the program gives it none. */
function unboundName(p: Parser): Expression {
  const name = p.token;
  const { text } = name;
  const operation = operationNamed(p, text);
  if (operation) return operationCall(p, operation);
  const builtin = text.startsWith('__builtin_') && builtinExpression(p);
  if (builtin) return builtin;
  p.advance();
  if (text === 'true' || text === 'false') return integerConstant(Number(text === 'true'), BOOL, name);
  if (text === 'nullptr') return integerConstant(0, pointerTo(VOID), name);
  if (FUNCTION_NAME_WORDS.has(text))
    return literal(p, CHAR, new TextEncoder().encode(`${p.function?.symbol.name ?? ''}\0`), name);
  if (!p.at('(')) rejectUndeclared(p, name);
  return nameExpression(p, name, implicitFunction(p, name));
}

function stringLiteral(p: Parser): Expression {
  const tokens: Token[] = [];
  while (p.token.kind === 'string') tokens.push(p.advance());
  const { element, bytes } = stringBytes(tokens, p.session.warn);
  return literal(p, element, bytes, p.spanFrom(tokens[0]));
}

/** It joins the program's statics only when its address is taken. */
function literal(p: Parser, element: IntegerType, bytes: Uint8Array, span: Span): Expression {
  const key = `${element.name} ${bytes.join()}`;
  let variable = p.literals.get(key);
  if (!variable) {
    const type = arrayOf(element, bytes.length / element.size);
    variable = { name: '', type, span, storage: 'literal', isAddressed: false, initializer: [{ offset: 0, bytes }] };
    p.literals.set(key, variable);
  }
  return { kind: 'variable', type: variable.type, span, variable };
}

/** GNU's '(' block ')' */
function statementExpression(p: Parser): Expression {
  const first = p.token;
  const context = p.function ?? reject(first, 'a statement expression can stand only inside a function');
  const { barrier } = context;
  const { isInStaticInitializer } = p;
  context.barrier = { description: 'a statement expression', outer: barrier };
  p.isInStaticInitializer = false;
  const body = enclosed(p, ')', block);
  p.isInStaticInitializer = isInStaticInitializer;
  context.barrier = barrier;
  while (body.body.at(-1)?.kind === 'empty') body.body.pop();
  const last = body.body.at(-1);
  const type = last?.kind === 'expression' ? unqualified(last.expression.type) : VOID;
  return { kind: 'statements', type, span: p.spanFrom(first), block: body };
}
