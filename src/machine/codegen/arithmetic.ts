// Chooses the instructions for operators and conversions, given operands that are already computed.
import type { ArithmeticOperator, ComparisonOperator, Expression } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import type { Type } from '../../lang/types';
import { Op } from '../bytecode/ops';
import { type Assembler, Target } from './assembler';

/** A register, or as a bigint a constant. */
export type Operand = number | bigint;

export function isSigned(type: Type): boolean {
  return type.kind === 'integer' && type.signed;
}

const isBool = (type: Type): boolean => type.kind === 'integer' && type.name === '_Bool';
const isSingle = (type: Type): boolean => type.kind === 'float' && type.size === 4;
const low = (value: bigint): number => Number(BigInt.asIntN(32, value));

export function constantOf(expression: Expression): bigint | undefined {
  if (expression.kind === 'integer') return expression.value;
  const { type } = expression;
  if (expression.kind !== 'convert' || expression.operand.kind === 'convert') return undefined;
  const value = expression.operand.kind === 'integer' ? expression.operand.value : undefined;
  if (value === undefined || type.kind === 'pointer') return value;
  if (type.kind !== 'integer' || isBool(type)) return undefined;
  return type.signed ? BigInt.asIntN(8 * type.size, value) : BigInt.asUintN(8 * type.size, value);
}

export function inRegister(assembler: Assembler, operand: Operand): number {
  return typeof operand === 'number' ? operand : assembler.constant(operand);
}

/** For int, unsigned, long and unsigned long. */
const INTEGER_OPS: Record<ArithmeticOperator, [Op, Op, Op, Op]> = {
  '+': [Op.Add, Op.Add, Op.Add64, Op.Add64],
  '-': [Op.Subtract, Op.Subtract, Op.Subtract64, Op.Subtract64],
  '*': [Op.Multiply, Op.Multiply, Op.Multiply64, Op.Multiply64],
  '/': [Op.Divide, Op.DivideUnsigned, Op.Divide64, Op.DivideUnsigned64],
  '%': [Op.Remainder, Op.RemainderUnsigned, Op.Remainder64, Op.RemainderUnsigned64],
  '&': [Op.And, Op.And, Op.And64, Op.And64],
  '|': [Op.Or, Op.Or, Op.Or64, Op.Or64],
  '^': [Op.Xor, Op.Xor, Op.Xor64, Op.Xor64],
  '<<': [Op.ShiftLeft, Op.ShiftLeft, Op.ShiftLeft64, Op.ShiftLeft64],
  '>>': [Op.ShiftRight, Op.ShiftRightUnsigned, Op.ShiftRight64, Op.ShiftRightUnsigned64],
};

const WITH_CONSTANT = new Map<Op, Op>([
  [Op.Add, Op.AddConstant],
  [Op.Multiply, Op.MultiplyConstant],
  [Op.And, Op.AndConstant],
  [Op.ShiftRight, Op.ShiftRightConstant],
  [Op.ShiftRightUnsigned, Op.ShiftRightUnsignedConstant],
]);

function floatOp(operator: ArithmeticOperator): Op {
  if (operator === '+') return Op.AddFloat;
  if (operator === '-') return Op.SubtractFloat;
  return operator === '*' ? Op.MultiplyFloat : Op.DivideFloat;
}

export function combine(
  assembler: Assembler,
  expression: Expression & { operator: ArithmeticOperator },
  type: Type,
  left: number,
  right: Operand,
  into?: number,
): number {
  const { operator } = expression;
  if (type.kind === 'float') {
    const second = typeof right === 'number' ? right : assembler.floatConstant(Number(right));
    if (!isSingle(type)) return assembler.produce(floatOp(operator), into, left, second);
    return assembler.produce(Op.RoundToSingle, into, assembler.produce(floatOp(operator), undefined, left, second));
  }
  const op = INTEGER_OPS[operator][(canHoldPointer(type) ? 2 : 0) + (isSigned(type) ? 0 : 1)];
  if (typeof right === 'bigint') {
    if (op === Op.Subtract) return assembler.produce(Op.AddConstant, into, left, low(-right));
    const withConstant = WITH_CONSTANT.get(op);
    if (withConstant !== undefined) return assembler.produce(withConstant, into, left, low(right));
  }
  const canFault = operator === '/' || operator === '%';
  return assembler.produce(op, into, left, inRegister(assembler, right), canFault ? { expression } : undefined);
}

/** Whether a register that holds a `from` also holds the same value converted to `to`. */
export function keepsBits(from: Type, to: Type): boolean {
  if (from.kind === 'float' || to.kind === 'float') return from.kind === to.kind && (isSingle(from) || !isSingle(to));
  if (isBool(to)) return isBool(from);
  if (to.kind !== 'integer' || to.size === 8) return !canHoldPointer(to) || canHoldPointer(from);
  if (to.size === 4) return true;
  if (from.kind !== 'integer') return false;
  return from.signed === to.signed ? from.size <= to.size : to.signed && from.size < to.size;
}

export function convert(assembler: Assembler, source: number, from: Type, to: Type, into?: number): number {
  if (keepsBits(from, to)) return assembler.move(source, into);
  if (isBool(to)) return truthValue(assembler, (target) => jumpOnTruth(assembler, source, from, false, target), into);
  if (to.kind === 'float') {
    if (!isSingle(to)) return toDouble(assembler, source, from, into);
    return assembler.produce(Op.RoundToSingle, into, toDouble(assembler, source, from));
  }
  if (from.kind === 'float') {
    if (canHoldPointer(to))
      return assembler.produce(isSigned(to) ? Op.FloatToLong : Op.FloatToUnsignedLong, into, source);
    if (to.kind === 'integer' && to.size === 4) {
      return assembler.produce(to.signed ? Op.FloatToInt : Op.FloatToLong, into, source);
    }
    return narrow(assembler, assembler.produce(Op.FloatToInt, undefined, source), to, into);
  }
  if (canHoldPointer(to)) return assembler.produce(isSigned(from) ? Op.Widen : Op.WidenUnsigned, into, source);
  return narrow(assembler, source, to, into);
}

function narrow(assembler: Assembler, source: number, to: Type, into?: number): number {
  const bits = to.kind === 'integer' ? 8 * to.size : 32;
  return isSigned(to)
    ? assembler.produce(Op.Narrow, into, source, 32 - bits)
    : assembler.produce(Op.AndConstant, into, source, (1 << bits) - 1);
}

function toDouble(assembler: Assembler, source: number, from: Type, into?: number): number {
  if (from.kind === 'float') return assembler.move(source, into);
  if (canHoldPointer(from))
    return assembler.produce(isSigned(from) ? Op.LongToFloat : Op.UnsignedLongToFloat, into, source);
  if (isSigned(from)) return assembler.produce(Op.IntToFloat, into, source);
  return assembler.produce(Op.LongToFloat, into, assembler.produce(Op.WidenUnsigned, undefined, source));
}

/** Gives 0 where `jumpIfFalse` jumps, and 1 where it does not. */
export function truthValue(assembler: Assembler, jumpIfFalse: (target: Target) => void, into?: number): number {
  const [isFalse, done] = [new Target(), new Target()];
  jumpIfFalse(isFalse);
  const result = assembler.constant(1n, into);
  assembler.jump(done);
  assembler.bind(isFalse);
  assembler.constant(0n, result);
  assembler.bind(done);
  return result;
}

export function jumpOnTruth(assembler: Assembler, source: number, type: Type, when: boolean, target: Target): void {
  jumpOnComparison(assembler, '!=', type, source, type.kind === 'float' ? assembler.constant(0n) : 0n, when, target);
}

const OPPOSITE = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** Jumps if the comparison's result is `when`. */
export function jumpOnComparison(
  assembler: Assembler,
  comparison: ComparisonOperator,
  type: Type,
  left: number,
  right: Operand,
  when: boolean,
  target: Target,
): void {
  const operator = when || type.kind === 'float' ? comparison : OPPOSITE[comparison];
  if (typeof right === 'bigint' && jumpOnConstant(assembler, operator, type, left, right, target)) return;
  const other = inRegister(assembler, right);
  const [a, b] = operator === '>' || operator === '>=' ? [other, left] : [left, other];
  const isStrict = operator === '<' || operator === '>';
  const isEquality = operator === '==' || operator === '!=';
  if (type.kind === 'float') {
    const op = isEquality ? Op.JumpEqualFloat : isStrict ? Op.JumpLessFloat : Op.JumpLessEqualFloat;
    assembler.jump(target, op, a, b, Number(when !== (operator === '!=')));
  } else if (isEquality) {
    const ops = canHoldPointer(type) ? [Op.JumpEqual64, Op.JumpNotEqual64] : [Op.JumpEqual, Op.JumpNotEqual];
    assembler.jump(target, ops[operator === '==' ? 0 : 1], a, b);
  } else {
    assembler.jump(target, orderOps(type)[isStrict ? 0 : 1], a, b);
  }
}

/** Pointers are ordered by their addresses alone. */
function orderOps(type: Type): [Op, Op] {
  if (type.kind === 'integer' && type.size === 8) {
    return type.signed ? [Op.JumpLess64, Op.JumpLessEqual64] : [Op.JumpBelow64, Op.JumpBelowEqual64];
  }
  return isSigned(type) ? [Op.JumpLess, Op.JumpLessEqual] : [Op.JumpBelow, Op.JumpBelowEqual];
}

/** False if no instruction takes this constant. */
function jumpOnConstant(
  assembler: Assembler,
  operator: ComparisonOperator,
  type: Type,
  left: number,
  right: bigint,
  target: Target,
): boolean {
  if (operator === '==' || operator === '!=') {
    if (canHoldPointer(type) && right !== 0n) return false;
    const ops = canHoldPointer(type)
      ? [Op.JumpZero64, Op.JumpNotZero64]
      : [Op.JumpEqualConstant, Op.JumpNotEqualConstant];
    assembler.jump(target, ops[operator === '==' ? 0 : 1], left, low(right));
    return true;
  }
  const bound = right + (operator === '<=' ? 1n : operator === '>=' ? -1n : 0n);
  if (canHoldPointer(type) || !isSigned(type) || BigInt.asIntN(32, bound) !== bound) return false;
  assembler.jump(target, operator.startsWith('<') ? Op.JumpLessConstant : Op.JumpGreaterConstant, left, low(bound));
  return true;
}
