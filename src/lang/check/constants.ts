// Arithmetic on constants. The checker folds as it builds the tree, so a constant expression is always one node.
import type { Span } from '../source';
import type { ArithmeticOperator, ComparisonOperator, Expression, ExpressionOf } from '../tree';
import { type FloatType, INT, type IntegerType, type PointerType, type Type } from '../types';

export type Constant = ExpressionOf<'integer' | 'float'>;

export function isConstant(expression: Expression): expression is Constant {
  return expression.kind === 'integer' || expression.kind === 'float';
}

export function isTrue(constant: Constant): boolean {
  return constant.kind === 'integer' ? constant.value !== 0n : constant.value !== 0;
}

export function wrapInteger(value: bigint, type: IntegerType | PointerType): bigint {
  if (type.kind === 'pointer') return BigInt.asUintN(64, value);
  if (type.name === '_Bool') return value === 0n ? 0n : 1n;
  return type.signed ? BigInt.asIntN(type.size * 8, value) : BigInt.asUintN(type.size * 8, value);
}

export function integerConstant(value: bigint | number, type: IntegerType | PointerType, span: Span): Constant {
  return { kind: 'integer', type, span, value: wrapInteger(BigInt(value), type) };
}

export function floatConstant(value: number, type: FloatType, span: Span): Constant {
  return { kind: 'float', type, span, value: type.size === 4 ? Math.fround(value) : value };
}

export function truthConstant(isTrue: boolean, span: Span): Constant {
  return { kind: 'integer', type: INT, span, value: isTrue ? 1n : 0n };
}

/** `undefined` for a division by zero, which is left for the run to report. */
export function foldIntegers(
  operator: ArithmeticOperator,
  a: bigint,
  b: bigint,
  type: IntegerType,
): bigint | undefined {
  const shift = b < 0n || b > 64n ? 64n : b;
  switch (operator) {
    case '+':
      return wrapInteger(a + b, type);
    case '-':
      return wrapInteger(a - b, type);
    case '*':
      return wrapInteger(a * b, type);
    case '/':
      return b === 0n ? undefined : wrapInteger(a / b, type);
    case '%':
      return b === 0n ? undefined : a % b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    case '<<':
      return wrapInteger(a << shift, type);
    case '>>':
      return a >> shift;
  }
}

export function foldFloats(operator: ArithmeticOperator, a: number, b: number): number {
  return operator === '+' ? a + b : operator === '-' ? a - b : operator === '*' ? a * b : a / b;
}

export function foldComparison(operator: ComparisonOperator, a: bigint | number, b: bigint | number): boolean {
  switch (operator) {
    case '==':
      return a === b;
    case '!=':
      return a !== b;
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
  }
}

export function foldConversion(constant: Constant, type: Type, span: Span): Constant | undefined {
  if (type.kind === 'float') {
    const value = constant.kind === 'float' ? constant.value : roundInteger(constant.value, type);
    return floatConstant(value, type, span);
  }
  if (type.kind !== 'integer' && type.kind !== 'pointer') return undefined;
  if (constant.kind === 'integer') return { kind: 'integer', type, span, value: wrapInteger(constant.value, type) };
  if (type.kind === 'pointer') return undefined;
  if (type.name === '_Bool') return integerConstant(Number(isTrue(constant)), type, span);
  return integerConstant(saturate(constant.value, type), type, span);
}

/** gcc folds a floating constant that is out of range to the nearest end of the range. */
function saturate(value: number, type: IntegerType): bigint {
  const bits = BigInt(type.size * 8);
  const [lowest, highest] = type.signed ? [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n] : [0n, (1n << bits) - 1n];
  if (Number.isNaN(value)) return 0n;
  return value <= lowest ? lowest : value >= highest ? highest : BigInt(Math.trunc(value));
}

/** On the way to a `float`, the bits that a `double` would drop are kept as one, so that it is rounded only once. */
function roundInteger(value: bigint, type: FloatType): number {
  if (type.size !== 4 || Number.isSafeInteger(Number(value))) return Number(value);
  return Number(value & 0x7ffn ? (value & ~0x7ffn) | 0x800n : value);
}
