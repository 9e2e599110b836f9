// `setjmp` and `longjmp`.
import { canHoldPointer } from '../../lang/type-questions';
import { fail } from '../../memory/fault';
import { type Pointer, plus } from '../../memory/pointer';
import { type Slot, siteAt, visibleSlots } from '../bytecode/bytecode';
import type { MachineState } from '../state';
import { endAllocas, unwindStack } from './stack-blocks';

export function setJump({ memory, processor }: MachineState, buffer: Pointer): void {
  const { pc, frame, stack, depth } = processor;
  const saved = [pc, frame, stack, depth, processor.calledAtStep(frame)];
  saved.forEach((value, index) => memory.writeInteger(plus(buffer, 8 * index), 8, value));
}

/** Leaves `pc` at the call of `setjmp`, which then returns again. */
export function longJump(machine: MachineState, buffer: Pointer, value: number): void {
  const { memory, processor, bytecode } = machine;
  const saved = [0, 8, 16, 24, 32].map((offset) => memory.readPointer(plus(buffer, offset)).address);
  const [pc, frame, stack, depth, calledAtStep] = saved;
  const activations = [...processor.activations()];
  const landing = activations.find((activation) => activation.frame === frame);
  const { routine } = bytecode.sites[pc >> 2] ?? {};
  if (
    !landing ||
    frame === 0 ||
    processor.calledAtStep(frame) !== calledAtStep ||
    siteAt(bytecode, landing.pc).routine !== routine
  ) {
    fail('use-after-scope', 'longjmp goes to a call of setjmp that was never made, or whose function has returned');
  }
  for (const left of activations.slice(0, activations.indexOf(landing))) {
    const isPointer = ({ home, variable }: Slot): boolean => home !== 'memory' && canHoldPointer(variable.type);
    for (const slot of visibleSlots(siteAt(bytecode, left.pc)).filter(isPointer)) {
      machine.observer?.event({ kind: 'drop', slot }, machine.site, left.frame + slot.register);
    }
  }
  endAllocas(machine, frame + 1);
  unwindStack(machine, stack);
  Object.assign(processor, { pc, frame, stack, depth, returnedAtStep: processor.step });
  processor.setLong(frame + bytecode.code[pc + 1], value || 1);
}
