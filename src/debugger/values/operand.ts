// What an expression or a variable comes to at one step.
import { type BitRange, type Field, type Type, definitionOf, sizeOf } from '../../lang/types';
import { type Pointer, plus } from '../../memory/pointer';
import type { Snapshot, Value } from '../../trace/snapshot';

/** Something in memory. */
export interface Stored {
  readonly type: Type;
  readonly at: Pointer;
  readonly bits?: BitRange;
}

export type Operand =
  | Stored
  | { readonly type: Type; readonly value: Value }
  /** A string literal or a function: they have no address that a snapshot knows. */
  | { readonly type: Type; readonly text: string };

export function valueOf(snapshot: Snapshot, operand: Operand): Value {
  if ('at' in operand) return snapshot.read(operand.at, operand.type, operand.bits);
  return 'value' in operand ? operand.value : { kind: 'unreadable' };
}

export function memberOf({ at }: Stored, { type, offset, bits }: Field): Stored {
  return { type, at: plus(at, offset), bits };
}

export function elementOf(at: Pointer, type: Type, index: number): Stored {
  return { type, at: plus(at, index * sizeOf(type)) };
}

/** A struct's fields, with those of its anonymous members among them. */
export function membersOf(record: Stored): [name: string, member: Stored][] {
  const fields = record.type.kind === 'record' ? (definitionOf(record.type).fields ?? []) : [];
  return fields.flatMap((field) =>
    field.name === '' ? membersOf(memberOf(record, field)) : [[field.name, memberOf(record, field)]],
  );
}

/** How many of this type lie between a place and the end of its block. */
export function roomFor(snapshot: Snapshot, at: Pointer, type: Type): number {
  const block = snapshot.block(at.block);
  if (!block || at.address < block.address || sizeOf(type) === 0) return 0;
  return Math.max(0, Math.floor((block.address + block.size - at.address) / sizeOf(type)));
}

export function lengthOf(snapshot: Snapshot, { type, at }: Stored): number {
  return type.kind === 'array' ? type.length || roomFor(snapshot, at, type.element) : 0;
}

/** The bytes of a string, up to its terminator, to where it cannot be read, or to `most`. */
export function stringAt(snapshot: Snapshot, at: Pointer, most: number): { bytes: number[]; isEnded: boolean } {
  const bytes: number[] = [];
  while (bytes.length < most) {
    const [byte] = snapshot.bytes(plus(at, bytes.length), 1);
    if (!byte) return { bytes, isEnded: byte === 0 };
    bytes.push(byte);
  }
  return { bytes, isEnded: false };
}
