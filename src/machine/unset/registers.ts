// The registers that hold an unset value. It may be copied freely, and is a mistake once something uses it.
import { Fault } from '../../memory/fault';
import { type Site, siteAt } from '../bytecode/bytecode';
import { MachineFault, type RunProblem } from '../problems';
import type { Activation } from '../processor';
import type { MachineState } from '../state';

import type { UnsetRead, UnsetRegister } from './causes';

const MOST_CALLS = 50;

/** A recursion may hand an unset value down for ever. Beyond this many, the oldest count as 0. */
const MOST_FOLLOWED = 32;

/** The read that the running instruction makes. */
export function unsetReadHere(
  { processor, bytecode }: MachineState,
  problem: RunProblem,
  isPointer: boolean,
): UnsetRead {
  const calls: Site[] = [];
  for (let at: Activation = processor; at.frame !== 0 && calls.length < MOST_CALLS; at = processor.callerOf(at)) {
    if (siteAt(bytecode, at.pc).routine.isUsers) calls.push(siteAt(bytecode, at.pc));
  }
  return { problem, isPointer, pc: processor.pc, frame: processor.frame, step: processor.step, calls };
}

/** The library's own C reads only what it is about to use. */
export function holdUnset(machine: MachineState, held: UnsetRegister): void {
  if (!machine.site.routine.isUsers) return reportUse(machine, held.read);
  keepOnly(machine, ({ register }) => register !== held.register);
  addUnset(machine, held);
}

export function addUnset(machine: MachineState, held: UnsetRegister): void {
  machine.unsetRegisters = [...machine.unsetRegisters.slice(1 - MOST_FOLLOWED), held];
}

export function hasUnsetInFrame({ unsetRegisters, processor }: MachineState): boolean {
  return unsetRegisters.some(({ register }) => register >= processor.frame);
}

export function reportUse(machine: MachineState, read: UnsetRead): void {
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
export function keepOnly(machine: MachineState, isKept: (held: UnsetRegister) => boolean): void {
  if (!machine.unsetRegisters.every(isKept)) machine.unsetRegisters = machine.unsetRegisters.filter(isKept);
}
