// Loads and stores that failed the inner loop's quick check: unaligned, observed, of bit-fields, or simply wrong.
import { type Type, sizeOf } from '../../lang/types';
import { Region } from '../../memory/blocks';
import { type Pointer, plus } from '../../memory/pointer';
import { originOf } from '../blocks';
import type { SiteDetail } from '../bytecode/bytecode';
import { Format } from '../bytecode/ops';
import type { MachineState } from '../state';
import { latestAt, withLatest } from '../unset/causes';
import { holdUnset, unsetReadHere } from '../unset/registers';

export function loadScalar(
  machine: MachineState,
  register: number,
  at: Pointer,
  { type, expression }: SiteDetail,
): void {
  const { memory, processor } = machine;
  const size = type ? Math.min(sizeOf(type), 8) : 8;
  const { granules } = memory.space;
  memory.check(at, size, 'read');
  const isUnsetValue = granules.firstUnset(at.address, size) >= 0;
  if (isUnsetValue && !(size === 1 && expression?.kind === 'dereference' && isSeenAsBytes(machine, at))) {
    const problem = { type: 'memory', kind: 'uninitialized-read', access: 'read', pointer: at, size } as const;
    const earlier = latestAt(machine.unsetCopies, at)?.read;
    const read = earlier ?? unsetReadHere(machine, problem, !type || type.kind === 'pointer');
    holdUnset(machine, { register, read });
  }
  const unused = 32 - 8 * Math.min(size, 4);
  const low = granules.integer(at.address, Math.min(size, 4)) << unused;
  processor.registers[register] = type?.kind === 'integer' && type.signed ? low >> unused : low >>> unused;
  if (size === 8) processor.registers[register + 1] = granules.integer(at.address + 4, 4);
}

function isUnset({ memory }: MachineState, at: Pointer, size: number): boolean {
  return memory.faultOf(at, size, 'read') === undefined && memory.space.granules.firstUnset(at.address, size) >= 0;
}

/** If the source of `a[i] = b[j]` is unset, does both its load and its store, and leaves the target unset too. */
export function copyUnset(machine: MachineState): boolean {
  const { processor, memory, bytecode } = machine;
  const { pc, frame } = processor;
  const { type } = machine.site.detail;
  const placeAt = (at: number): Pointer =>
    plus(processor.pointer(frame + bytecode.code[at + 2]), bytecode.code[at + 3]);
  const [source, target] = [placeAt(pc), placeAt(pc + Format.Length)];
  // What a scanf failed to fill is best explained at its first use.
  if (!type || !isUnset(machine, source, sizeOf(type)) || latestAt(machine.failedScans, source)) return false;
  memory.site = processor.pc = pc + Format.Length;
  memory.copy(target, source, sizeOf(type));
  machine.unsetCopies = withLatest(machine.unsetCopies, {
    target,
    pc,
    read: latestAt(machine.unsetCopies, source)?.read,
  });
  processor.pc += Format.Length;
  return true;
}

/** A program's own `memcpy` or `swap` goes over padding and spare room byte by byte, which is no mistake. */
function isSeenAsBytes(machine: MachineState, at: Pointer): boolean {
  const { blocks } = machine.memory.space;
  const entry = blocks.find(at.block);
  if (entry < 0 || blocks.region(entry) === Region.Pool) return false;
  let type: Type | undefined = originOf(machine, entry).type;
  while (type?.kind === 'array') type = type.element;
  if (type?.kind !== 'record') return type === undefined || sizeOf(type) > 1;
  const { expression } = machine.site.detail;
  const pointer = expression?.kind === 'dereference' ? expression.pointer : undefined;
  return !(
    pointer?.kind === 'offset' &&
    pointer.pointer.kind === 'address' &&
    pointer.pointer.operand.kind === 'member'
  );
}

export function storeScalar({ memory, processor }: MachineState, register: number, at: Pointer, size: number): void {
  const { granules } = memory.space;
  memory.checkWrite(at, size);
  granules.setInteger(at.address, Math.min(size, 4), processor.registers[register]);
  if (size >= 8) granules.setInteger(at.address + 4, 4, processor.registers[register + 1]);
  if (size === 16) granules.fill(at.address + 8, 8, 0);
}

function rawBits(machine: MachineState, at: Pointer, size: number): bigint {
  let value = 0n;
  for (let index = size - 1; index >= 0; index--) {
    value = (value << 8n) | BigInt(machine.memory.space.granules.byte(at.address + index));
  }
  return value;
}

export function loadBits(machine: MachineState, register: number, at: Pointer, { type, bits }: SiteDetail): void {
  if (!bits || type?.kind !== 'integer') return;
  const size = (bits.shift + bits.width + 7) >> 3;
  machine.memory.checkNumber(at, size);
  const value = rawBits(machine, at, size) >> BigInt(bits.shift);
  machine.processor.setLong(
    register,
    type.signed ? BigInt.asIntN(bits.width, value) : BigInt.asUintN(bits.width, value),
  );
}

export function storeBits(machine: MachineState, register: number, at: Pointer, { bits }: SiteDetail): void {
  if (!bits) return;
  const size = (bits.shift + bits.width + 7) >> 3;
  machine.memory.checkWrite(at, size);
  const mask = ((1n << BigInt(bits.width)) - 1n) << BigInt(bits.shift);
  const value =
    (rawBits(machine, at, size) & ~mask) | ((machine.processor.bigint(register) << BigInt(bits.shift)) & mask);
  for (let index = 0; index < size; index++) {
    machine.memory.space.granules.setByte(at.address + index, Number((value >> BigInt(8 * index)) & 0xffn));
  }
}
