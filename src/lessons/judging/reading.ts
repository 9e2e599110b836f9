// What stands in memory at a step, in the terms that predictions and expectations share.
import { type BitRange, type Type, definitionOf } from '../../lang/types';
import { isNull, plus } from '../../memory/pointer';
import type { Pointer, Snapshot, Value } from '../../trace/snapshot';
import type { PointerState } from '../lesson';

/** An object in memory. */
export interface Located {
  at: Pointer;
  type: Type;
  bits?: BitRange;
}

const MOST_STRING_BYTES = 1 << 20;

export function read(snapshot: Snapshot, { at, type, bits }: Located): Value {
  return snapshot.read(at, type, bits);
}

export function fieldOf(record: Located, name: string): Located | undefined {
  if (record.type.kind !== 'record') return undefined;
  for (const field of definitionOf(record.type).fields ?? []) {
    const member = { at: plus(record.at, field.offset), type: field.type, bits: field.bits };
    const found = field.name === name ? member : field.name === '' ? fieldOf(member, name) : undefined;
    if (found) return found;
  }
  return undefined;
}

export function stateOf(snapshot: Snapshot, pointer: Pointer): Exclude<PointerState, 'unset'> {
  if (isNull(pointer)) return 'NULL';
  const block = snapshot.block(pointer.block);
  if (!block) return 'outside';
  if (block.state !== 'live') return block.state;
  return pointer.address >= block.address && pointer.address < block.address + block.size ? 'live' : 'outside';
}

/** Each goes after "it". */
export const STATE_WORDS: Record<PointerState, string> = {
  NULL: 'is NULL',
  unset: 'has never been given a value',
  live: 'points to live memory',
  freed: 'points to freed memory',
  ended: 'points to a local variable that has ended',
  outside: 'points outside its block',
};

/** `undefined` where its block ends, or an unset byte comes, before a terminator does. */
export function stringAt(snapshot: Snapshot, pointer: Pointer): string | undefined {
  for (let count = 64; count <= MOST_STRING_BYTES; count *= 4) {
    const bytes = snapshot.bytes(pointer, count);
    const end = bytes.findIndex((byte) => !byte);
    if (end < 0) continue;
    if (bytes[end] === undefined) break;
    return new TextDecoder().decode(Uint8Array.from(bytes.slice(0, end) as number[]));
  }
  return undefined;
}

/** The string in a `char` array, or the one that a `char *` leads to in live memory. */
export function stringIn(snapshot: Snapshot, object: Located): string | undefined {
  const { type } = object;
  if (type.kind === 'array') return isCharacter(type.element) ? stringAt(snapshot, object.at) : undefined;
  if (type.kind !== 'pointer' || !isCharacter(type.target)) return undefined;
  const value = read(snapshot, object);
  const isLive = value.kind === 'pointer' && stateOf(snapshot, value.value) === 'live';
  return isLive ? stringAt(snapshot, value.value) : undefined;
}

function isCharacter(type: Type): boolean {
  return type.kind === 'integer' && type.name.endsWith('char');
}
