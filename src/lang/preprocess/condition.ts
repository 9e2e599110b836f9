// The expression of an `#if`, in which every number is a 64-bit integer.
import { foldComparison, foldIntegers, wrapInteger } from '../check/constants';
import { checkNesting, quote, reject } from '../errors/rejection';
import { PRECEDENCE, isComparison } from '../operators';
import type { ArithmeticOperator } from '../tree';
import { type IntegerType, LONG, UNSIGNED_LONG } from '../types';
import { type Warn, characterLiteral, numberLiteral } from './literals';
import type { Token } from './token';

interface Value {
  number: bigint;
  type: IntegerType;
}

const truth = (isTrue: boolean): Value => ({ number: isTrue ? 1n : 0n, type: LONG });
const typed = (number: bigint, type: IntegerType): Value => ({ number: wrapInteger(number, type), type });
const commonType = (a: Value, b: Value): IntegerType => (a.type.signed && b.type.signed ? LONG : UNSIGNED_LONG);

/** `tokens` have their macros and `defined` replaced. */
export function evaluateCondition(directive: Token, tokens: Token[], warn: Warn): boolean {
  let at = 0;
  let depth = 0;

  function expected(what: string): never {
    const found = at < tokens.length ? `before ${quote(tokens[at].text)}` : 'at the end of the line';
    reject(tokens[at] ?? directive, `expected ${what} ${found} in this #${directive.text}`);
  }

  function expect(text: string): void {
    if (tokens[at]?.text !== text) expected(quote(text));
    at++;
  }

  function nested(parse: () => Value): Value {
    checkNesting(++depth, tokens[at - 1], 'expressions');
    const value = parse();
    depth--;
    return value;
  }

  function conditional(isLive: boolean): Value {
    const condition = binary(1, isLive);
    if (tokens[at]?.text !== '?') return condition;
    at++;
    const holds = condition.number !== 0n;
    const whenTrue = nested(() => conditional(isLive && holds));
    expect(':');
    const whenFalse = nested(() => conditional(isLive && !holds));
    return typed((holds ? whenTrue : whenFalse).number, commonType(whenTrue, whenFalse));
  }

  function binary(lowest: number, isLive: boolean): Value {
    let left = unary(isLive);
    while ((PRECEDENCE.get(tokens[at]?.text) ?? 0) >= lowest) {
      const token = tokens[at++];
      const operator = token.text;
      const isDecided = operator === '&&' ? left.number === 0n : operator === '||' && left.number !== 0n;
      const right = binary(PRECEDENCE.get(operator)! + 1, isLive && !isDecided);
      const type = operator === '<<' || operator === '>>' ? left.type : commonType(left, right);
      const [a, b] = [wrapInteger(left.number, type), wrapInteger(right.number, type)];
      if (operator === '&&' || operator === '||') left = truth((isDecided ? a : b) !== 0n);
      else if (isComparison(operator)) left = truth(foldComparison(operator, a, b));
      else {
        const number = foldIntegers(operator as ArithmeticOperator, a, b, type);
        if (number === undefined && isLive) reject(token, `division by zero in this #${directive.text}`);
        left = { number: number ?? 0n, type };
      }
    }
    return left;
  }

  function unary(isLive: boolean): Value {
    const token = tokens[at] ?? expected('a value');
    if (token.kind === 'name') return truth(tokens[at++].text === 'true');
    if (token.kind === 'number' || token.kind === 'character') {
      const literal = token.kind === 'number' ? numberLiteral(token, warn) : characterLiteral(token, warn);
      if (literal.kind !== 'integer') expected('an integer');
      at++;
      const isUnsigned = literal.value >= 2n ** 63n || (token.kind === 'number' && /u/i.test(token.text));
      return { number: literal.value, type: isUnsigned ? UNSIGNED_LONG : LONG };
    }
    if (!['(', '!', '~', '-', '+'].includes(token.text)) expected('a value');
    at++;
    const operand = nested(() => (token.text === '(' ? conditional(isLive) : unary(isLive)));
    if (token.text === '(') expect(')');
    if (token.text === '!') return truth(operand.number === 0n);
    if (token.text === '~') return typed(~operand.number, operand.type);
    return token.text === '-' ? typed(-operand.number, operand.type) : operand;
  }

  const result = conditional(true);
  if (at < tokens.length) expected('an operator');
  return result.number !== 0n;
}
