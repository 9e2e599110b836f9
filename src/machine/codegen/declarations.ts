// Declarations of locals, and of a sketch's top-level variables.
import type { Initializer, Variable } from '../../lang/tree';
import type { Type } from '../../lang/types';
import { mentions } from '../../lang/walk';
import type { Slot } from '../bytecode/bytecode';
import { Op } from '../bytecode/ops';
import type { Context } from './context';
import { discard, value } from './expressions';
import { initialize, pointerToVariable, writeRegister } from './locations';
import { sizeVariableOf } from './scopes';

export function declare(context: Context, variable: Variable, initializer?: Initializer): void {
  const { assembler, scopes } = context;
  if (variable.storage !== 'local') return declareTopLevel(context, variable, initializer);
  const [part] = initializer ?? [];
  const first = part && 'value' in part ? part.value : undefined;
  const early = scopes.slotOf(variable);
  // As in `int sum = sum + 1`.
  const isSelfReferring = !early && first !== undefined && mentions(first, variable);
  const slot = early ?? scopes.add(variable, initializer && !isSelfReferring ? 'register' : 'flagged');
  const top = assembler.top;
  noteSizes(context, slot);
  if (slot.home === 'memory') {
    const size = sizeVariableOf(variable.type);
    if (size) assembler.emit(Op.EnterSized, slot.register, scopes.slotOf(size)?.register, 0, { slot });
    if (initializer) initialize(context, slot.register, variable, initializer);
  } else {
    if (slot.home === 'flagged' && !early) scopes.unset(slot);
    const outer = assembler.unfilled;
    if (slot.home === 'register') assembler.unfilled = { from: slot.register, to: slot.register + 2, outer };
    const compute = (): number =>
      first ? value(context, first, slot.register) : assembler.constant(0n, slot.register);
    if (initializer) writeRegister(context, slot, variable.span, !early, compute);
    assembler.unfilled = outer;
  }
  assembler.top = top;
  scopes.show(slot);
  const { cleanup } = variable;
  if (cleanup) scopes.open.at(-1)?.cleanups.push(() => discard(context, cleanup));
}

function declareTopLevel(context: Context, variable: Variable, initializer?: Initializer): void {
  const { assembler, scopes, linkage } = context;
  if (!assembler.routine.symbol.definition?.isTopLevel || variable.initializer) return;
  const top = assembler.top;
  if (initializer) initialize(context, pointerToVariable(context, variable), variable, initializer);
  assembler.top = top;
  linkage.topLevelVariables.add(variable);
  scopes.show({ variable, home: 'static', register: 0, isParameter: false });
}

/** Lets a snapshot find the lengths of the variable-length arrays in a variable's type. */
export function noteSizes({ scopes }: Context, slot: Slot): void {
  let type: Type = slot.variable.type;
  for (; type.kind === 'array' || type.kind === 'pointer'; type = type.kind === 'array' ? type.element : type.target) {
    const size = sizeVariableOf(type);
    const register = size && scopes.slotOf(size)?.register;
    if (size && register !== undefined) (slot.sizeRegisters ??= new Map()).set(size, register);
  }
}
