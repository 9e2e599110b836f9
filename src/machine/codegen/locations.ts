// Lvalues: finding them, reading them and writing them.
import type { Span } from '../../lang/source';
import type { Expression, Initializer, Variable } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import { type BitRange, type Type, isScalar, sizeOf } from '../../lang/types';
import { fenceOf } from '../analysis/fences';
import type { SiteDetail, Slot } from '../bytecode/bytecode';
import { Op } from '../bytecode/ops';
import { bytesOf } from '../statics';
import { inRegister, isSigned } from './arithmetic';
import type { Context } from './context';
import { movementOf, value } from './expressions';
import { constantBytes, movePointer, observeMovement } from './pointers';

export interface MemoryLocation {
  pointer: number;
  offset: number;
  type: Type;
  bits?: BitRange;
  expression?: Expression;
}

export type Location = MemoryLocation | { slot: Slot; expression: Expression };

export function pointerToVariable({ assembler, scopes, linkage }: Context, variable: Variable): number {
  const fixed = linkage.statics.get(variable);
  if (fixed) return assembler.produce(Op.Constant, undefined, fixed.address, fixed.block);
  const slot = scopes.slotOf(variable);
  if (!slot) throw new Error(`the variable ${variable.name} is in no block`);
  return slot.register;
}

export function locate(context: Context, expression: Expression): Location {
  const slot = expression.kind === 'variable' ? context.scopes.slotOf(expression.variable) : undefined;
  return slot && slot.home !== 'memory' ? { slot, expression } : locateInMemory(context, expression, true);
}

/** `isUsed` is false where only the address is wanted, which may lie outside its array. */
export function locateInMemory(context: Context, expression: Expression, isUsed: boolean): MemoryLocation {
  const { type } = expression;
  switch (expression.kind) {
    case 'variable':
      return { pointer: pointerToVariable(context, expression.variable), offset: 0, type, expression };
    case 'compoundLiteral': {
      const pointer = pointerToVariable(context, expression.variable);
      const isDoneAtStart = expression.variable.storage !== 'local' && expression.variable.initializer !== undefined;
      if (!isDoneAtStart) initialize(context, pointer, expression.variable, expression.initializer);
      return { pointer, offset: 0, type, expression };
    }
    case 'member': {
      const { pointer, offset } = locateInMemory(context, expression.record, isUsed);
      return { pointer, offset: offset + expression.field.offset, type, bits: expression.field.bits, expression };
    }
    case 'dereference':
      return { ...follow(context, expression.pointer, isUsed, expression), type, expression };
    default:
      // The value of a struct is a pointer to it.
      return { pointer: value(context, expression), offset: 0, type, expression };
  }
}

function follow(
  context: Context,
  pointer: Expression,
  isUsed: boolean,
  access: Expression,
): { pointer: number; offset: number } {
  if (pointer.kind === 'address' && pointer.operand.kind !== 'function') {
    return locateInMemory(context, pointer.operand, isUsed);
  }
  if (pointer.kind !== 'offset' || (pointer.operator === '-' && pointer.pointer.kind === 'convert'))
    return { pointer: value(context, pointer), offset: 0 };
  const base = pointer.pointer;
  const array = base.kind === 'address' && base.operand.type.kind === 'array' ? base.operand : undefined;
  const start = array ? addressOf(context, locateInMemory(context, array, isUsed)) : value(context, base);
  const movement = movementOf(context, pointer);
  const isElement = array?.type.kind === 'array' && sizeOf(array.type.element) === sizeOf(access.type);
  const length = isUsed && isElement && !movement.isBackwards ? fenceOf(array) : undefined;
  const { index, indexType } = movement;
  if (length !== undefined && (typeof index === 'number' || index < 0n || index >= length)) {
    const register = inRegister(context.assembler, index);
    context.assembler.emit(
      Op.CheckIndex,
      register,
      length,
      start,
      { expression: access },
      Number(canHoldPointer(indexType)),
    );
  }
  const offset = constantBytes(movement);
  if (offset === undefined) return { pointer: movePointer(context, start, movement), offset: 0 };
  observeMovement(context, start, movement);
  return { pointer: start, offset };
}

export function addressOf({ assembler }: Context, { pointer, offset }: MemoryLocation, into?: number): number {
  return offset === 0 ? assembler.move(pointer, into) : assembler.produce(Op.Offset, into, pointer, offset);
}

export function load(context: Context, location: Location, into?: number): number {
  const { assembler, scopes } = context;
  if ('slot' in location) {
    const { slot, expression } = location;
    if (!scopes.isCertainlySet(slot)) assembler.emit(Op.CheckSet, slot.register + 2, 0, 0, { slot, expression });
    return assembler.move(slot.register, into);
  }
  const { pointer, offset, type, bits, expression } = location;
  if (!isScalar(type)) return addressOf(context, location, into);
  const detail = { type, bits, expression };
  if (bits) return assembler.produce(Op.LoadBits, into, pointer, offset, detail);
  if (type.kind === 'float' && type.size === 4) {
    return assembler.produce(Op.SingleFromBits, into, assembler.produce(Op.Load32, undefined, pointer, offset, detail));
  }
  return assembler.produce(loadOp(type), into, pointer, offset, detail);
}

function loadOp(type: Type): Op {
  const size = sizeOf(type);
  if (size === 1) return isSigned(type) ? Op.Load8 : Op.LoadUnsigned8;
  if (size === 2) return isSigned(type) ? Op.Load16 : Op.LoadUnsigned16;
  return size === 4 ? Op.Load32 : Op.Load64;
}

const STORE_OPS: Record<number, Op> = {
  1: Op.Store8,
  2: Op.Store16,
  4: Op.Store32,
  8: Op.Store64,
  16: Op.StoreLongDouble,
};

export function store(context: Context, location: MemoryLocation, source: number, about?: SiteDetail): void {
  const { assembler } = context;
  const { pointer, offset, type, bits, expression } = location;
  const detail = { ...about, type, bits, expression };
  if (!isScalar(type)) {
    assembler.emit(Op.Copy, addressOf(context, location), source, sizeOf(type), detail);
  } else if (bits) {
    assembler.emit(Op.StoreBits, source, pointer, offset, detail);
  } else {
    const isSingle = type.kind === 'float' && type.size === 4;
    const stored = isSingle ? assembler.produce(Op.SingleToBits, undefined, source) : source;
    assembler.emit(STORE_OPS[sizeOf(type)], stored, pointer, offset, detail);
  }
}

/** A load and a store side by side, so that the machine can carry an unset value across: see `copyUnset`. */
export function copyScalar({ assembler }: Context, to: MemoryLocation, from: MemoryLocation): number {
  const { type } = to;
  const detail = { type, expression: from.expression, isCopied: true };
  const register = assembler.produce(loadOp(type), undefined, from.pointer, from.offset, detail);
  assembler.emit(STORE_OPS[sizeOf(type)], register, to.pointer, to.offset, { type, expression: to.expression });
  return register;
}

/** A struct that is about to be copied: a bad pointer to it is blamed on the expression that has that pointer. */
export function checkedValue(context: Context, expression: Expression, into?: number): number {
  const result = value(context, expression, into);
  if (expression.type.kind === 'record' && (expression.kind === 'dereference' || expression.kind === 'member')) {
    context.assembler.emit(Op.Touch, result, 0, sizeOf(expression.type), { expression, type: expression.type });
  }
  return result;
}

/** Runs `compute`, whose last instruction writes the variable's register. */
export function writeRegister(context: Context, slot: Slot, span: Span, isFirst: boolean, compute: () => void): void {
  const { assembler, scopes, labels } = context;
  const outer = assembler.assigning.get(slot.register);
  assembler.assigning.set(slot.register, { event: { kind: 'write', slot, isFirst }, span });
  compute();
  if (outer) assembler.assigning.set(slot.register, outer);
  else assembler.assigning.delete(slot.register);
  if (scopes.isCertainlySet(slot)) return;
  assembler.emit(Op.Constant, slot.register + 2, 1);
  if (!labels.hasNamedLabel) scopes.noteSet(slot);
}

export function initialize(context: Context, pointer: number, variable: Variable, initializer: Initializer): void {
  const { assembler, scopes } = context;
  const slot = scopes.slotOf(variable) ?? { variable, home: 'static', register: 0, isParameter: false };
  const [first] = initializer;
  const isWhole = initializer.length === 1 && 'value' in first && sizeOf(first.value.type) === bytesOf(variable);
  const isAtStart = variable.storage !== 'local' && initializer === variable.initializer;
  if (!isAtStart && (!isWhole || first.bits)) assembler.emit(Op.Zero, pointer, 0, bytesOf(variable), { slot });
  for (const part of initializer) {
    const top = assembler.top;
    if ('value' in part) {
      const location = { pointer, offset: part.offset, type: part.value.type, bits: part.bits };
      store(context, location, checkedValue(context, part.value), { slot });
    } else if (!isAtStart) {
      assembler.emit(Op.StoreBytes, 0, pointer, part.offset, { slot, bytes: part.bytes });
    }
    assembler.top = top;
  }
}
