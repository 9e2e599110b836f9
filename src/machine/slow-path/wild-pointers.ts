// Other data that overwrites the low half of a pointer leaves its identity alone, so memory takes the next access for
// an overrun. It is told apart by the pointer itself, which holds an address that no object is near.
import { CODE_START, FAR_AWAY, HEAP_BYTES, STACK_BOTTOM } from '../../memory/layout';
import type { Pointer } from '../../memory/pointer';
import { Use, usesOf } from '../bytecode/operands';
import { Format, Link, Op } from '../bytecode/ops';
import type { RunProblem } from '../problems';
import type { MachineState } from '../state';

/** A little below the stack is where an overrun of the deepest local goes. */
const LOWEST_NEAR = STACK_BOTTOM - 4096;

export function withWildPointer(machine: MachineState, problem: RunProblem): RunProblem {
  if (problem.type !== 'memory' || (problem.kind !== 'out-of-bounds' && problem.kind !== 'wild-pointer'))
    return problem;
  const held = heldPointer(machine, problem.pointer.block);
  if (!held) return problem;
  if (problem.kind === 'wild-pointer') return { ...problem, held };
  const highest = Math.min(machine.memory.space.placement.top + HEAP_BYTES, CODE_START);
  const isWild = held.address !== FAR_AWAY && (held.address < LOWEST_NEAR || held.address > highest);
  return isWild ? { ...problem, kind: 'wild-pointer', held } : problem;
}

/** The pointer that the running instruction was given, as it was before this expression moved it. */
function heldPointer({ processor, bytecode: { code, sites } }: MachineState, block: number): Pointer | undefined {
  const { frame, registers } = processor;
  let { pc } = processor;
  const opAt = (at: number): Op => code[at] & Format.OpMask;
  const [a, b, c] = code.subarray(pc + 1, pc + Format.Length);
  const isCall = opAt(pc) === Op.CallNative || opAt(pc) === Op.CallOperation;
  const given = isCall
    ? Array.from({ length: c }, (_, index) => a + Link.Length + 2 * index)
    : [...(usesOf(opAt(pc)) & Use.ReadsB ? [b] : []), a];
  let register = given.find((each) => registers[frame + each + 1] === block);
  const { step } = sites[pc >> 2];
  for (pc -= Format.Length; register !== undefined && sites[pc >> 2].step === step; pc -= Format.Length) {
    if (!(usesOf(opAt(pc)) & Use.WritesA) || code[pc + 1] !== register) continue;
    if (opAt(pc) !== Op.Index && opAt(pc) !== Op.Index64 && opAt(pc) !== Op.Offset) break;
    // What it was moved from may be gone by now.
    const from = code[pc + 2];
    register = from !== register && registers[frame + from + 1] === block ? from : undefined;
  }
  return register === undefined ? undefined : processor.pointer(frame + register);
}
