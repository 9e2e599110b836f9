// `=`, and the operators that read a place and write it back.
import type { ExpressionOf } from '../../lang/tree';
import { isScalar } from '../../lang/types';
import { mentions, nodesIn } from '../../lang/walk';
import { Op } from '../bytecode/ops';
import { type Operand, combine, convert, keepsBits } from './arithmetic';
import type { Context } from './context';
import { operand, value } from './expressions';
import {
  type MemoryLocation,
  checkedValue,
  copyScalar,
  load,
  locate,
  locateInMemory,
  store,
  writeRegister,
} from './locations';
import { movePointer } from './pointers';

/** A bit-field may keep less than it was given. */
function stored(context: Context, location: MemoryLocation, source: number, isWanted: boolean): number {
  store(context, location, source);
  return isWanted && location.bits ? load(context, location) : source;
}

/** From an element or a field, to a place that can be found without changing that. */
function isPlainCopy({ target, value: source }: ExpressionOf<'assign'>): boolean {
  if ((source.kind !== 'member' && source.kind !== 'dereference') || !isScalar(source.type)) return false;
  if ([source, target].some((side) => side.kind === 'member' && side.field.bits)) return false;
  for (const node of nodesIn(target)) {
    if (['call', 'operation', 'assign', 'statements'].includes(node.kind)) return false;
    if (node.kind === 'update' && (node.target.kind !== 'variable' || mentions(source, node.target.variable)))
      return false;
  }
  return true;
}

export function assign(context: Context, expression: ExpressionOf<'assign'>, isWanted: boolean): number {
  const { target } = expression;
  const slot = target.kind === 'variable' ? context.scopes.slotOf(target.variable) : undefined;
  if (slot && slot.home !== 'memory') {
    writeRegister(context, slot, target.span, false, () => value(context, expression.value, slot.register));
    return slot.register;
  }
  if (!isWanted && isPlainCopy(expression)) {
    const source = locateInMemory(context, expression.value, true);
    return copyScalar(context, locateInMemory(context, target, true), source);
  }
  // gcc finds the target before a plain call, and after any other value.
  const early = expression.value.kind === 'call' ? locateInMemory(context, target, true) : undefined;
  const source = checkedValue(context, expression.value);
  return stored(context, early ?? locateInMemory(context, target, true), source, isWanted);
}

export function update(context: Context, expression: ExpressionOf<'update'>, isWanted: boolean): number {
  const { assembler } = context;
  const { target } = expression;
  const amount = operand(context, expression.value);
  const location = locate(context, target);
  let old = load(context, location);
  const isOldWanted = isWanted && expression.yieldsOldValue;
  if ('slot' in location) {
    const { slot } = location;
    if (isOldWanted) old = assembler.produce(Op.Move, undefined, old);
    writeRegister(context, slot, target.span, false, () => updated(context, expression, old, amount, slot.register));
    return isOldWanted ? old : slot.register;
  }
  const result = stored(context, location, updated(context, expression, old, amount), isWanted && !isOldWanted);
  return isOldWanted ? old : result;
}

function updated(
  context: Context,
  expression: ExpressionOf<'update'>,
  old: number,
  amount: Operand,
  into?: number,
): number {
  const { assembler } = context;
  const { operationType, operator } = expression;
  const { type } = expression.target;
  if (type.kind === 'pointer') {
    const indexType = expression.value.type;
    const movement = { expression, pointerType: type, isBackwards: operator === '-', index: amount, indexType };
    return movePointer(context, old, movement, into);
  }
  const left = convert(assembler, old, type, operationType);
  if (keepsBits(operationType, type)) return combine(assembler, expression, operationType, left, amount, into);
  return convert(assembler, combine(assembler, expression, operationType, left, amount), operationType, type, into);
}
