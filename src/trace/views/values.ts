// Reads memory and registers for a viewer: without a check, a finding or any other effect.
import { type BitRange, type Type, isScalar, sizeOf } from '../../lang/types';
import type { Slot } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import { Flag, Region } from '../../memory/blocks';
import type { Pointer } from '../../memory/pointer';
import type { Value } from '../snapshot';

/** Blocks below 0 are registers, and from here down what a core operation holds. */
const FIRST_HELD = -(2 ** 29);

/** Registers are even, so the lowest bit can say whether a flag follows. */
export function registerLocation(register: number, slot: Slot): Pointer {
  return { address: 0, block: -2 - register - (slot.home === 'flagged' ? 1 : 0) };
}

export function heldLocation(index: number): Pointer {
  return { address: 0, block: FIRST_HELD - index };
}

export function registerAt({ block }: Pointer): number | undefined {
  return block <= -2 && block > FIRST_HELD ? (-2 - block) & ~1 : undefined;
}

export function readRegister({ processor }: Machine, register: number, type: Type): Value {
  if (type.kind === 'float') return { kind: 'float', value: processor.floats[register >> 1] };
  return fromBits(processor.bigint(register), type);
}

function fromBits(bits: bigint, type: Type, width = 8 * sizeOf(type)): Value {
  if (type.kind === 'integer') {
    return { kind: 'integer', value: type.signed ? BigInt.asIntN(width, bits) : BigInt.asUintN(width, bits) };
  }
  const [address, block] = [Number(BigInt.asIntN(32, bits)), Number(BigInt.asIntN(32, bits >> 32n))];
  return type.kind === 'pointer' ? { kind: 'pointer', value: { address, block } } : { kind: 'unreadable' };
}

function isUnsetRegister({ processor, unsetRegisters }: Machine, at: Pointer, register: number): boolean {
  if (unsetRegisters.some((held) => held.register === register)) return true;
  return (at.block & 1) === 1 && processor.registers[register + 2] === 0;
}

/** A freed heap block keeps its bytes; a local's, and those that `realloc` kept in place, may belong to another by now. */
function isShowable({ memory }: Machine, { address, block }: Pointer, size: number): boolean {
  const { blocks } = memory.space;
  const entry = blocks.find(block);
  if (entry < 0 || (!blocks.isLive(entry) && blocks.region(entry) === Region.Stack)) return false;
  if (blocks.has(entry, Flag.Superseded)) return false;
  return address >= blocks.address(entry) && address + size <= blocks.address(entry) + blocks.size(entry);
}

const scratch = new DataView(new ArrayBuffer(8));

export function readValue(machine: Machine, at: Pointer, type: Type, bits?: BitRange): Value {
  if (!isScalar(type)) return { kind: 'unreadable' };
  const register = registerAt(at);
  if (register !== undefined) {
    if (register + 1 >= machine.processor.registers.length) return { kind: 'unreadable' };
    return isUnsetRegister(machine, at, register) ? { kind: 'unset' } : readRegister(machine, register, type);
  }
  const held = at.block <= FIRST_HELD ? machine.operations.held[FIRST_HELD - at.block] : undefined;
  if (held) return { kind: 'pointer', value: held.value };
  const size = bits ? (bits.shift + bits.width + 7) >> 3 : Math.min(sizeOf(type), 8);
  if (!isShowable(machine, at, size)) return { kind: 'unreadable' };
  const { granules } = machine.memory.space;
  if (granules.firstUnset(at.address, size) >= 0) return { kind: 'unset' };
  if (type.kind === 'pointer') {
    return {
      kind: 'pointer',
      value: { address: granules.integer(at.address, 4), block: granules.integer(at.address + 4, 4) },
    };
  }
  let raw = 0n;
  for (let index = size - 1; index >= 0; index--) raw = (raw << 8n) | BigInt(granules.byte(at.address + index));
  if (type.kind === 'integer') return fromBits(raw >> BigInt(bits?.shift ?? 0), type, bits?.width);
  scratch.setBigUint64(0, raw, true);
  return { kind: 'float', value: size === 4 ? scratch.getFloat32(0, true) : scratch.getFloat64(0, true) };
}

export function readBytes(machine: Machine, at: Pointer, count: number): (number | undefined)[] {
  const register = registerAt(at);
  const { granules } = machine.memory.space;
  const bytes = new Array<number | undefined>(count).fill(undefined);
  const isAllInside = register === undefined && isShowable(machine, at, count);
  for (let index = 0; index < count; index++) {
    const address = at.address + index;
    if (register === undefined) {
      const isInside = isAllInside || isShowable(machine, { address, block: at.block }, 1);
      if (isInside && granules.isSet(address)) bytes[index] = granules.byte(address);
    } else if (address < 8 && !isUnsetRegister(machine, at, register)) {
      bytes[index] = (machine.processor.registers[register + (address >> 2)] >> (8 * (address & 3))) & 0xff;
    }
  }
  return bytes;
}
