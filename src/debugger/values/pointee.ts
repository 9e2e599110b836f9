// What a pointer leads to: C's type says one object, and the block says whether more follow.
import { type PointerType, type Type, arrayOf, definitionOf, sizeOf } from '../../lang/types';
import type { Pointer } from '../../memory/pointer';
import type { BlockView, Snapshot } from '../../trace/snapshot';
import { type Stored, roomFor } from './operand';

function flexibleField(type: Type): { type: Type; offset: number } | undefined {
  const last = type.kind === 'record' ? definitionOf(type).fields?.at(-1) : undefined;
  return last?.type.kind === 'array' && !last.type.length ? last : undefined;
}

/** Whether the block is a row of this type at that offset, and does not merely hold one. */
function isRowOf(block: BlockView, offset: number, element: Type): boolean {
  if (flexibleField(element)) return false;
  if (!block.type) return element.kind !== 'record';
  const flexible = flexibleField(block.type);
  let type = flexible && offset >= flexible.offset ? flexible.type : block.type;
  while (type.kind === 'array' && element.kind !== 'array') type = type.element;
  return type.kind === element.kind && sizeOf(type) === sizeOf(element);
}

/** One object, or an array of all that follow in its block. */
export function pointeeOf(snapshot: Snapshot, at: Pointer, { target }: PointerType): Stored | undefined {
  if (at.block < 0) return { type: target, at };
  const block = snapshot.block(at.block);
  if (!block || block.state === 'ended' || block.region === 'function') return undefined;
  const type = target.kind === 'void' ? (at.address === block.address ? block.type : undefined) : target;
  if (!type || sizeOf(type) === 0 || at.address < block.address || at.address >= block.address + block.size)
    return undefined;
  const count = roomFor(snapshot, at, type);
  return { type: count > 1 && isRowOf(block, at.address - block.address, type) ? arrayOf(type, count) : type, at };
}
