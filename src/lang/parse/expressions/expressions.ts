// Expressions, from the comma down to the postfix operators. A chain of operators is read in a loop, however long.
import { binary, comma, conditional, subscript, unary } from '../../check/arithmetic';
import { assign, compoundAssign, increment } from '../../check/assignment';
import { call } from '../../check/calls';
import { isArithmetic } from '../../check/type-rules';
import { addressOf, dereference, isLvalue, member, quoteExpression } from '../../check/values';
import { reject } from '../../errors/rejection';
import { PRECEDENCE } from '../../operators';
import { STARTS_LINE, type Token } from '../../preprocess/token';
import type { ArithmeticOperator, Expression, ExpressionOf } from '../../tree';
import { startsTypeName } from '../declarations/specifiers';
import type { Parser } from '../parser';
import { labelAddress } from '../statements/computed-goto';
import { primaryExpression } from './primaries';
import { castOrCompoundLiteral, sizeOrAlignment } from './type-expressions';

const ASSIGNMENT_OPERATORS = new Set(['=', '+=', '-=', '*=', '/=', '%=', '&=', '|=', '^=', '<<=', '>>=']);
const PREFIX_OPERATORS = new Set(['+', '-', '~', '!', '*', '&', '++', '--']);

/** expression: assignment-expression ( ',' assignment-expression )* */
export function expression(p: Parser): Expression {
  const first = p.token;
  let result = assignmentExpression(p);
  while (p.accept(',')) result = comma(p.session, result, assignmentExpression(p), p.spanFrom(first));
  return result;
}

/** assignment-expression: conditional-expression ( assignment-operator assignment-expression )? */
export function assignmentExpression(p: Parser): Expression {
  const first = p.token;
  const target = conditionalExpression(p);
  if (!ASSIGNMENT_OPERATORS.has(p.token.text)) return target;
  const operator = p.advance().text;
  p.enter('operators');
  const value = assignmentExpression(p);
  p.leave('operators');
  const span = p.spanFrom(first);
  if (operator === '=') return assign(p.session, target, value, span);
  return compoundAssign(p.session, operator.slice(0, -1) as ArithmeticOperator, target, value, span);
}

/** `what` names the place that needs the constant: "a case". */
export function integerConstantExpression(p: Parser, what: string): ExpressionOf<'integer'> {
  p.enter('operators');
  const value = conditionalExpression(p);
  p.leave('operators');
  if (value.kind === 'integer' && value.type.kind === 'integer') return value;
  const isConstVariable = value.kind === 'variable' && value.type.isConst;
  reject(value.span, `${what} must be an integer constant, but ${quoteExpression(value)} is not one`, {
    help: isConstVariable ? 'in C a const variable is not a constant: name one with #define or enum' : undefined,
  });
}

/** conditional-expression: binary-expression ( '?' expression? ':' conditional-expression )? */
function conditionalExpression(p: Parser): Expression {
  let first = p.token;
  let result = binaryExpression(p, 1);
  if (!p.at('?')) return result;
  const chain: { first: Token; condition: Expression; whenTrue?: Expression }[] = [];
  while (p.at('?')) {
    const question = p.advance();
    p.enter('operators');
    chain.push({ first, condition: result, whenTrue: p.at(':') ? undefined : expression(p) });
    p.leave('operators');
    p.expectClosing(':', question);
    first = p.token;
    result = binaryExpression(p, 1);
  }
  for (const link of chain.reverse())
    result = conditional(p.session, link.condition, link.whenTrue, result, p.spanFrom(link.first));
  return result;
}

/** By precedence climbing: it takes the operators that bind at least as tightly as `lowest`. */
function binaryExpression(p: Parser, lowest: number): Expression {
  const first = p.token;
  let left = unaryExpression(p);
  for (let precedence; (precedence = PRECEDENCE.get(p.token.text) ?? 0) >= lowest;) {
    const gap = p.at('*') && p.token.flags & STARTS_LINE ? p.gap() : undefined;
    const operator = p.advance().text;
    const right = binaryExpression(p, precedence + 1);
    // A line such as `*p = 1;` has run on from the one before it.
    if (gap && (!isArithmetic(right.type) || p.at('=')))
      reject(gap, "expected ';' after this statement", { expected: ';' });
    left = binary(p.session, operator, left, right, p.spanFrom(first));
  }
  return left;
}

/** unary-expression: prefix-operator unary-expression | sizeof | cast | postfix-expression */
export function unaryExpression(p: Parser): Expression {
  const first = p.token;
  const operator = first.text;
  if (first.kind === 'name') {
    if (operator === 'sizeof' || p.word() === '_Alignof') return sizeOrAlignment(p);
  } else if (operator === '(') {
    if (startsTypeName(p, p.peek())) return castOrCompoundLiteral(p);
  } else if (PREFIX_OPERATORS.has(operator)) {
    p.advance();
    const operand = nestedOperand(p);
    const span = p.spanFrom(first);
    if (operator === '*') return dereference(p.session, operand, span);
    if (operator === '&') return addressOf(p.session, operand, span);
    if (operator.length === 2) return increment(operator, operand, false, span);
    return unary(p.session, operator as '+' | '-' | '~' | '!', operand, span);
  } else if (operator === '&&' && p.peek().kind === 'name' && !p.scope.find(p.peek().text)) return labelAddress(p);
  return postfixOperators(p, first, primaryExpression(p));
}

export function nestedOperand(p: Parser): Expression {
  p.enter('operators');
  const operand = unaryExpression(p);
  p.leave('operators');
  return operand;
}

/** postfix-operator: '[' expression ']' | '(' arguments ')' | ( '.' | '->' ) name | '++' | '--' */
export function postfixOperators(p: Parser, first: Token, primary: Expression): Expression {
  for (let result = primary; ;) {
    const { text } = p.token;
    if (text === '->' || text === '.') {
      p.advance();
      result = member(p.session, result, text, p.expectName('the name of a field'), p.spanFrom(first));
    } else if (text === '[') {
      const index = enclosed(p, ']', expression);
      result = subscript(p.session, result, index, p.spanFrom(first));
    } else if (text === '(') {
      if (startsNextStatement(p, result)) return result;
      const args = argumentList(p, assignmentExpression);
      result = call(p.session, result, args, p.spanFrom(first));
    } else if (text === '++' || text === '--') {
      if (p.token.flags & STARTS_LINE && (p.peek().kind === 'name' || !isLvalue(result))) return result;
      p.advance();
      result = increment(text, result, true, p.spanFrom(first));
    } else return result;
  }
}

/** A `(` that opens a line after something that cannot be called: the `;` before it is missing. */
function startsNextStatement(p: Parser, { type }: Expression): boolean {
  const isCallable = (type.kind === 'pointer' ? type.target : type).kind === 'function';
  return !isCallable && (p.token.flags & STARTS_LINE) !== 0;
}

/** Reads from the opening bracket, which is the next token, past `closer`. */
export function enclosed<T>(p: Parser, closer: string, parse: (p: Parser) => T): T {
  const open = p.advance();
  p.enter('parentheses');
  const result = parse(p);
  p.leave('parentheses');
  p.expectClosing(closer, open);
  return result;
}

/** arguments: '(' ( argument ( ',' argument )* )? ')' */
export function argumentList<T>(p: Parser, argument: (p: Parser, index: number) => T): T[] {
  if (!p.at('(')) p.expect('(');
  return enclosed(p, ')', () => {
    const args: T[] = [];
    if (p.at(')')) return args;
    do args.push(argument(p, args.length));
    while (p.accept(','));
    if (p.token.kind !== 'punctuator' && !p.atEnd() && !(p.token.flags & STARTS_LINE)) p.expect(',');
    return args;
  });
}
