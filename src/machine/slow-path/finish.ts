// The instructions, and the cases of instructions, that the inner loop leaves undone.
import { sizeOf } from '../../lang/types';
import { distance, expose, resolve } from '../../memory/exposure';
import { packsPointers } from '../analysis/packing';
import { siteAt } from '../bytecode/bytecode';
import { Format, Link, Op } from '../bytecode/ops';
import { MachineFault } from '../problems';
import type { MachineState } from '../state';
import { holdUnset, unsetReadHere } from '../unset/registers';
import { copyUnset, loadBits, loadScalar, storeBits, storeScalar } from './access';
import { divide, divide64, floatToLong } from './division';
import { finishCall, returnFrom, returnNothing } from './frames';
import { enter, enterSized, leave, nextArgument, packArguments, releaseTemporaries } from './stack-blocks';
import { begin } from './startup';

/** Leaves `pc` at the instruction while it works, so that a fault has its place. */
export function finishInstruction(machine: MachineState): void {
  const { processor, memory, bytecode } = machine;
  const { pc, frame, registers } = processor;
  const { code } = bytecode;
  const op: Op = code[pc] & Format.OpMask;
  const a = frame + code[pc + 1];
  const b = code[pc + 2];
  const c = code[pc + 3];
  switch (op) {
    case Op.CallNative:
      return machine.natives.call(b, a, c);
    case Op.Call:
    case Op.CallPointer:
      return finishCall(machine, op === Op.CallPointer, a, b, c);
    case Op.Return:
      return returnFrom(machine, processor.pointer(a));
    case Op.ReturnNothing:
      return returnNothing(machine, c === 1 ? processor.pointer(a) : undefined);
    case Op.Observe: {
      const site = siteAt(bytecode, pc);
      if (site.detail.event) machine.observer?.event(site.detail.event, site, a);
      processor.pc = c;
      return;
    }
    case Op.View: {
      const { type } = siteAt(bytecode, pc).detail;
      if (type) memory.heap.noteTypeIndex(registers[a], registers[a + 1], memory.heap.types.indexOf(type));
      break;
    }
    case Op.Expose:
      processor.setPointer(
        a,
        expose(memory.space, processor.pointer(frame + b), () => packsPointers(bytecode.program)),
      );
      break;
    case Op.Resolve:
      processor.setPointer(a, resolve(memory.space, processor.pointer(frame + b)));
      break;
    case Op.Enter:
      enter(machine, a, c);
      break;
    case Op.Leave:
      leave(machine, registers[a + 1]);
      break;
    case Op.CallOperation:
      machine.operations.call(a, c);
      break;
    case Op.Divide64:
    case Op.Remainder64:
    case Op.DivideUnsigned64:
    case Op.RemainderUnsigned64:
      divide64(processor, op, a, frame + b, frame + c);
      break;
    default:
      if (machine.site.detail.isCopied && copyUnset(machine)) return;
      finishRare(machine, op, a, b, c);
  }
  processor.pc = pc + Format.Length;
}

function finishRare(machine: MachineState, op: Op, a: number, b: number, c: number): void {
  const { processor, memory } = machine;
  const { frame, registers } = processor;
  const { detail } = machine.site;
  const at = { address: (registers[frame + b] + c) | 0, block: registers[frame + b + 1] };
  switch (op) {
    case Op.Divide:
    case Op.Remainder:
    case Op.DivideUnsigned:
    case Op.RemainderUnsigned:
      registers[a] = divide(op, registers[frame + b], registers[frame + c]);
      return;
    case Op.FloatToLong:
    case Op.FloatToUnsignedLong:
      return processor.setLong(a, floatToLong(processor.floats[(frame + b) >> 1], op === Op.FloatToLong));
    case Op.CheckIndex: {
      const isWide = machine.bytecode.code[processor.pc] >> Format.ExtraShift === 1;
      const index = isWide ? processor.bigint(a) : BigInt(registers[a]);
      const array = processor.pointer(frame + c);
      // A row that is itself outside the array is better told by the access.
      if (memory.faultOf(array, 1, 'read') === 'out-of-bounds') return;
      // A NULL or freed struct is the deeper cause.
      memory.check(array, 1, 'read');
      throw new MachineFault({ type: 'field-index', index, length: b, array });
    }
    case Op.CheckSet: {
      const { slot } = detail;
      if (!slot) return;
      const read = unsetReadHere(machine, { type: 'unset-variable', slot }, slot.variable.type.kind === 'pointer');
      return holdUnset(machine, { register: frame + slot.register, read, isFlagged: true });
    }
    case Op.Distance: {
      const bytes = distance(memory.space, processor.pointer(frame + b), processor.pointer(frame + c));
      if (bytes) return processor.setPointer(a, bytes);
      return processor.setLong(a, processor.bigint(frame + b) - processor.bigint(frame + c));
    }
    case Op.LoadBits:
      return loadBits(machine, a, at, detail);
    case Op.StoreBits:
      return storeBits(machine, a, at, detail);
    case Op.Load8:
    case Op.LoadUnsigned8:
    case Op.Load16:
    case Op.LoadUnsigned16:
    case Op.Load32:
    case Op.Load64:
      return loadScalar(machine, a, at, detail);
    case Op.Store8:
    case Op.Store16:
    case Op.Store32:
    case Op.Store64:
    case Op.StoreLongDouble:
      return storeScalar(machine, a, at, detail.type ? sizeOf(detail.type) : 8);
    case Op.Copy:
      return memory.copy(processor.pointer(a), processor.pointer(frame + b), c);
    case Op.Zero:
      return memory.fill(processor.pointer(a), c, 0);
    case Op.StoreBytes:
      return memory.writeBytes(at, detail.bytes ?? new Uint8Array(0));
    case Op.Touch:
      return c > 0 ? memory.check(processor.pointer(a), c, 'read') : undefined;
    case Op.EnterSized:
      return enterSized(machine, a, processor.long(frame + b, true));
    case Op.Release:
      return releaseTemporaries(machine, b);
    case Op.PackArguments:
      return packArguments(machine, a, b, machine.bytecode.code[registers[frame + Link.CallPc] + 3]);
    case Op.NextArgument:
      return processor.setPointer(a, nextArgument(machine, processor.pointer(frame + b)));
    case Op.Begin:
      return begin(machine, a, b);
    case Op.Halt:
      return machine.exit(registers[a]);
    default:
      throw new Error(`instruction ${op} has no slow path`);
  }
}
