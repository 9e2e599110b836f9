// An unset value may be copied freely, and is a mistake once something uses it. Registers have no room to say that they
// are unset, so while the running function has such a one, the machine goes an instruction at a time and follows it.
import { sizeOf } from '../../lang/types';
import { Fault } from '../../memory/fault';
import { plus } from '../../memory/pointer';
import { type Site, siteAt } from '../bytecode/bytecode';
import { Use, usesOf } from '../bytecode/operands';
import { Format, Link, Op } from '../bytecode/ops';
import { executeOne } from '../interpreter/execute';
import type { Machine } from '../machine';
import { MachineFault, type RunProblem } from '../problems';
import type { Activation } from '../processor';
import { finishInstruction } from '../slow-path/finish';
import { functionAt } from '../statics';
import { withLatest } from './causes';

/** The read that gave an unset value. Its finding stands there, however much later the value is used. */
export interface UnsetRead {
  readonly problem: RunProblem;
  /** To use a pointer is an error, and a number only a warning. */
  readonly isPointer: boolean;
  readonly pc: number;
  readonly frame: number;
  readonly step: number;
  /** The read and the innermost calls that led to it. */
  readonly calls: Site[];
}

export interface UnsetRegister {
  /** Counted from the first register of all. */
  readonly register: number;
  readonly read: UnsetRead;
  /** A variable with a flag says so itself at its next read, so it is followed only to the end of the step. */
  readonly isFlagged?: boolean;
}

const MOST_CALLS = 50;
/** A recursion may hand an unset value down for ever. Beyond this many, the oldest count as 0. */
const MOST_FOLLOWED = 32;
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

/** The read that the running instruction makes. */
export function unsetReadHere({ processor, bytecode }: Machine, problem: RunProblem, isPointer: boolean): UnsetRead {
  const calls: Site[] = [];
  for (let at: Activation = processor; at.frame !== 0 && calls.length < MOST_CALLS; at = processor.callerOf(at)) {
    if (siteAt(bytecode, at.pc).routine.isUsers) calls.push(siteAt(bytecode, at.pc));
  }
  return { problem, isPointer, pc: processor.pc, frame: processor.frame, step: processor.step, calls };
}

/** The library's own C reads only what it is about to use. */
export function holdUnset(machine: Machine, held: UnsetRegister): void {
  if (!machine.site.routine.isUsers) return use(machine, held.read);
  keepOnly(machine, ({ register }) => register !== held.register);
  add(machine, held);
}

function add(machine: Machine, held: UnsetRegister): void {
  machine.unsetRegisters = [...machine.unsetRegisters.slice(1 - MOST_FOLLOWED), held];
}

export function hasUnsetInFrame({ unsetRegisters, processor }: Machine): boolean {
  return unsetRegisters.some(({ register }) => register >= processor.frame);
}

/** Runs one instruction, whose step has been counted. */
export function followUnset(machine: Machine): void {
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
    if (read) use(machine, read);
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
    add(machine, { register, read: copied });
  }
}

/** Those whose values the instruction looks at, rather than passes on. */
function registersUsed({ processor, bytecode }: Machine, op: Op, a: number, b: number, c: number): number[] {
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

function use(machine: Machine, read: UnsetRead): void {
  const { processor } = machine;
  const { problem } = read;
  if (!read.isPointer) {
    keepOnly(machine, (held) => held.read !== read);
    return machine.onWarning?.(problem, read);
  }
  machine.unsetRead = read;
  if (read.step === processor.step && read.frame === processor.frame) processor.pc = read.pc;
  throw problem.type === 'memory' || problem.type === 'stated' ? new Fault(problem) : new MachineFault(problem);
}

/** A new list, because checkpoints share the old one. */
function keepOnly(machine: Machine, isKept: (held: UnsetRegister) => boolean): void {
  if (!machine.unsetRegisters.every(isKept)) machine.unsetRegisters = machine.unsetRegisters.filter(isKept);
}
