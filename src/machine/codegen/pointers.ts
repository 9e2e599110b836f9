// Pointer arithmetic, and noting what type a program sees its memory as.
import type { Expression, ExpressionOf } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import { LONG, type Type, definitionOf, sizeOf } from '../../lang/types';
import { Format, Op } from '../bytecode/ops';
import { type Operand, convert, inRegister, isSigned } from './arithmetic';
import type { Context } from './context';
import { sizeVariableOf } from './scopes';

export function targetOf(pointer: Type): Type {
  return pointer.kind === 'pointer' ? pointer.target : pointer;
}

function sizeOperand({ scopes }: Context, type: Type): Operand {
  const variable = sizeVariableOf(type);
  return (variable && scopes.slotOf(variable)?.register) ?? BigInt(sizeOf(type));
}

export interface Movement {
  expression: Expression;
  pointerType: Type;
  isBackwards: boolean;
  index: Operand;
  indexType: Type;
}

/** The movement in bytes, where that is a small constant. */
export function constantBytes({ pointerType, isBackwards, index }: Movement): number | undefined {
  const target = targetOf(pointerType);
  if (typeof index === 'number' || sizeVariableOf(target)) return undefined;
  const bytes = Number(BigInt.asIntN(64, index)) * sizeOf(target) * (isBackwards ? -1 : 1);
  return Math.abs(bytes) <= Format.MostExtra ? bytes | 0 : undefined;
}

export function observeMovement({ assembler }: Context, pointer: number, movement: Movement): void {
  const { expression, pointerType, isBackwards, index, indexType } = movement;
  const scale = sizeOf(targetOf(pointerType)) * (isBackwards ? -1 : 1);
  if (scale !== 0) assembler.observe({ kind: 'offset', scale, index, indexType }, pointer, expression);
}

export function movePointer(context: Context, pointer: number, movement: Movement, into?: number): number {
  const { assembler } = context;
  const { indexType, isBackwards } = movement;
  observeMovement(context, pointer, movement);
  const bytes = constantBytes(movement);
  if (bytes !== undefined) return assembler.produce(Op.Offset, into, pointer, bytes);
  const sign = isBackwards ? -1 : 1;
  const size = sizeOperand(context, targetOf(movement.pointerType));
  const index = inRegister(assembler, movement.index);
  const isSmall = typeof size === 'bigint' && size <= Format.MostExtra;
  if (isSmall && isSigned(indexType) && !canHoldPointer(indexType)) {
    return assembler.produce(Op.Index, into, pointer, index, undefined, sign * Number(size));
  }
  const wide = convert(assembler, index, indexType, LONG);
  if (isSmall) return assembler.produce(Op.Index64, into, pointer, wide, undefined, sign * Number(size));
  const scaled = assembler.produce(Op.Multiply64, undefined, wide, inRegister(assembler, size));
  return assembler.produce(Op.Index64, into, pointer, scaled, undefined, sign);
}

export function subtractPointers(
  context: Context,
  expression: ExpressionOf<'difference'>,
  left: number,
  right: number,
  into?: number,
): number {
  const { assembler } = context;
  const size = sizeOperand(context, targetOf(expression.left.type));
  let count = assembler.produce(Op.Subtract, undefined, left, right);
  if (typeof size === 'number' || size > 1n) {
    count = assembler.produce(Op.Divide, undefined, count, inRegister(assembler, size), { expression });
  }
  return assembler.produce(Op.Widen, into, count);
}

/** A heap block takes its type from conversions like these, and a pool shows what was carved from it. */
export function noteView({ assembler }: Context, pointer: number, { type, operand }: ExpressionOf<'convert'>): void {
  if (type.kind !== 'pointer' || !canHoldPointer(operand.type)) return;
  const [from, to] = [targetOf(operand.type), type.target];
  if (to.kind === 'void' || to.kind === 'function' || sizeOf(to) === 0) return;
  if (operand.type.kind === 'pointer' && isSameObject(from, to)) return;
  // Any object may be looked at as bytes, so only fresh memory is taken to hold characters.
  if (to.kind === 'integer' && to.size === 1 && operand.kind !== 'call' && operand.kind !== 'operation') return;
  assembler.emit(Op.View, pointer, 0, 0, { type: to });
}

function isSameObject(a: Type, b: Type): boolean {
  if (a.kind === 'record' && b.kind === 'record') return definitionOf(a) === definitionOf(b);
  return a.kind === b.kind && sizeOf(a) === sizeOf(b);
}
