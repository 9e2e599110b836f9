// Registers have no room to say that they are unset, so while the running function has such a one, the machine goes an
// instruction at a time and follows it.
import { sizeOf } from '../../lang/types';
import { plus } from '../../memory/pointer';
import { Use, usesOf } from '../bytecode/operands';
import { Format, Link, Op } from '../bytecode/ops';
import { executeOne } from '../interpreter/execute';
import { finishInstruction } from '../slow-path/finish';
import type { MachineState } from '../state';
import { functionAt } from '../statics';
import { type UnsetRead, withLatest } from './causes';
import { addUnset, keepOnly, reportUse } from './registers';

const COPIES = new Set([
  Op.Move,
  Op.Expose,
  Op.Resolve,
  Op.Widen,
  Op.WidenUnsigned,
  Op.SingleFromBits,
  Op.SingleToBits,
]);
const STORES = new Set([Op.Store8, Op.Store16, Op.Store32, Op.Store64, Op.StoreLongDouble]);

/** Runs one instruction, whose step has been counted. */
export function followUnset(machine: MachineState): void {
  const { processor, memory, bytecode, site } = machine;
  const { pc, frame } = processor;
  const { code } = bytecode;
  const op: Op = code[pc] & Format.OpMask;
  const a = frame + code[pc + 1];
  const b = code[pc + 2];
  const c = code[pc + 3];
  if (code[pc] & Format.StartsStep) {
    keepOnly(machine, ({ register, isFlagged }) => register < frame + (isFlagged ? 0 : site.top));
  }
  const readAt = (at: number): UnsetRead | undefined =>
    machine.unsetRegisters.find(({ register }) => register === at)?.read;
  const isReturn = op === Op.Return || op === Op.ReturnNothing;
  const source = COPIES.has(op) ? frame + b : STORES.has(op) || op === Op.Return ? a : -1;
  const copied = readAt(source);
  for (const register of registersUsed(machine, op, a, b, c)) {
    const read = readAt(register);
    if (read) reportUse(machine, read);
  }

  const target = plus(processor.pointer(frame + b), c);
  const isNative = op === Op.CallNative || op === Op.CallOperation;
  if (usesOf(op) & Use.WritesA || isNative) keepOnly(machine, ({ register }) => register !== a);
  memory.site = pc;
  memory.step = processor.step;
  if (!executeOne(processor, code, memory.space.granules.words)) finishInstruction(machine);
  if (isReturn) keepOnly(machine, ({ register }) => register < frame - Link.Length);
  if (!copied) return;
  if (STORES.has(op)) {
    memory.space.granules.unset(target.address, site.detail.type ? sizeOf(site.detail.type) : 8);
    machine.unsetCopies = withLatest(machine.unsetCopies, { target, pc: copied.pc, read: copied });
  } else {
    const register = isReturn ? frame - Link.Length : a;
    addUnset(machine, { register, read: copied });
  }
}

/** Those whose values the instruction looks at, rather than passes on. */
function registersUsed({ processor, bytecode }: MachineState, op: Op, a: number, b: number, c: number): number[] {
  const { frame, registers } = processor;
  const run = (from: number, count: number): number[] => Array.from({ length: count }, (_, index) => from + 2 * index);
  if (COPIES.has(op) || op === Op.Return || op === Op.View) return [];
  if (STORES.has(op)) return [frame + b];
  if (op === Op.CallNative || op === Op.CallOperation) return run(a + Link.Length, c);
  if (op === Op.PackArguments) return run(frame + 2 * b, bytecode.code[registers[frame + Link.CallPc] + 3] - b);
  if (op === Op.CallPointer && !functionAt(bytecode.program, processor.pointer(frame + b))?.definition)
    return [frame + b, ...run(a + Link.Length, c)];
  const uses = usesOf(op);
  return [uses & Use.ReadsA ? a : -1, uses & Use.ReadsB ? frame + b : -1, uses & Use.ReadsC ? frame + c : -1];
}
