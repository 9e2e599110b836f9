// Calls and returns that the inner loop cannot finish.
import { refuse } from '../../memory/fault';
import { STACK_BOTTOM, STACK_BYTES } from '../../memory/layout';
import { NULL, type Pointer } from '../../memory/pointer';
import { isValueUnused } from '../analysis/unused-values';
import { siteAt } from '../bytecode/bytecode';
import { Format, Link, Prologue } from '../bytecode/ops';
import { MachineFault, type MachineProblem } from '../problems';
import type { MachineState } from '../state';
import { bytesOf, functionAt } from '../statics';
import { endAllocas } from './stack-blocks';

export function finishCall(
  machine: MachineState,
  isIndirect: boolean,
  link: number,
  callee: number,
  count: number,
): void {
  const { processor, bytecode } = machine;
  const { code, program } = bytecode;
  let entry = callee;
  if (isIndirect) {
    const pointer = processor.pointer(processor.frame + callee);
    const symbol = functionAt(program, pointer);
    if (!symbol) {
      const isNull = machine.memory.faultOf(pointer, 1, 'call') === 'null-dereference';
      refuse(isNull ? 'null-dereference' : 'wild-pointer', 'call', pointer, 0);
    }
    const index = program.functions.indexOf(symbol);
    if (!symbol.definition) return machine.natives.call(index, link, count);
    entry = code[index];
  }
  if (processor.stack - code[entry + Prologue.NeededBytes] < STACK_BOTTOM) {
    const { routine } = siteAt(bytecode, entry);
    const bytes = routine.largest ? bytesOf(routine.largest) : 0;
    const variable = bytes > STACK_BYTES / 8 ? routine.largest : undefined;
    throw new MachineFault({ type: 'stack-overflow', callee: routine, variable, bytes });
  }
  const frame = link + Link.Length;
  while (frame + code[entry + Prologue.FrameLength] > processor.registers.length) {
    if (processor.registers.length >= 2 ** 27) throw new MachineFault({ type: 'stack-overflow', bytes: 0 });
    processor.resize(2 * processor.registers.length);
  }
  processor.registers.set([processor.pc, processor.frame, processor.stack, processor.step], link);
  processor.stack -= code[entry + Prologue.FrameBytes];
  processor.depth += code[entry + Prologue.Depth];
  processor.frame = frame;
  processor.pc = entry;
}

export function returnFrom(machine: MachineState, result: Pointer): void {
  const { processor } = machine;
  const { frame, registers } = processor;
  endAllocas(machine, frame);
  if (machine.site.routine.isUsers) {
    processor.depth--;
    processor.returnedAtStep = processor.step;
  }
  processor.pc = registers[frame + Link.CallPc] + Format.Length;
  processor.stack = registers[frame + Link.CallerStack];
  processor.frame = registers[frame + Link.CallerFrame];
  processor.setPointer(frame - Link.Length, result);
}

/** Ending without a value is only wrong if someone uses the value, perhaps after handing it on by `return`. */
export function returnNothing(machine: MachineState, passedOn?: Pointer): void {
  const { processor, bytecode } = machine;
  const { routine } = machine.site;
  const { result } = routine.symbol.type;
  let caller = processor.callerOf(processor);
  // What was passed on is looked at again by the next function that ends so, which keeps a deep recursion linear.
  while (siteAt(bytecode, caller.pc).detail.resultUse === 'returned') {
    if (passedOn && siteAt(bytecode, caller.pc).routine === routine) return returnFrom(machine, passedOn);
    caller = processor.callerOf(caller);
  }
  const use = siteAt(bytecode, caller.pc);
  if (use.detail.resultUse === 'used' && use.routine.isUsers && result.kind !== 'record' && !isValueUnused(use)) {
    const problem: MachineProblem = { type: 'no-result', routine, use, isPassedOn: passedOn !== undefined };
    if (result.kind === 'pointer' && !passedOn) throw new MachineFault(problem);
    machine.onWarning?.(problem);
  }
  // A struct that was never written is unset already.
  returnFrom(machine, result.kind === 'record' ? processor.pointer(processor.frame) : (passedOn ?? NULL));
}
