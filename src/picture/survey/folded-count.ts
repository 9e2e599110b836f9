// Looks a little way behind a fold, to say how much is there and where it leads back into the picture.
import { fieldsOf, isReadable } from '../../lang/type-questions';
import { sizeOf } from '../../lang/types';
import type { Snapshot, Type } from '../../trace/snapshot';

type Slot = { offset: number; type: Type };

const MOST_SLOTS = 256;
const slotsByType = new WeakMap<Type, Slot[]>();

function pointerSlots(type: Type): Slot[] {
  let slots = slotsByType.get(type);
  if (slots) return slots;
  const shifted = (inner: Type, by: number): Slot[] =>
    pointerSlots(inner).map((slot) => ({ offset: slot.offset + by, type: slot.type }));
  if (type.kind === 'pointer') slots = [{ offset: 0, type }];
  else if (type.kind === 'array') {
    const indexes = Array.from({ length: Math.min(type.length ?? 0, MOST_SLOTS) }, (_, index) => index);
    slots = indexes.flatMap((index) => shifted(type.element, index * sizeOf(type.element)));
  } else slots = fieldsOf(type).flatMap((field) => shifted(field.type, field.offset));
  slotsByType.set(type, slots);
  return slots;
}

export interface Behind {
  /** Missing when the walk gave up. */
  count?: number;
  /** The shown blocks that it leads to. */
  exits: number[];
}

export function lookBehind(snapshot: Snapshot, first: number, isShown: (id: number) => boolean, most: number): Behind {
  const seen = new Set([first]);
  const exits: number[] = [];
  let reads = 0;
  // A set's iterator also visits what is added on the way.
  for (const id of seen) {
    const block = snapshot.block(id);
    if (block?.state !== 'live' || !isReadable(block.type)) continue;
    const slots = pointerSlots(block.type);
    const stride = sizeOf(block.type);
    for (let base = 0; slots.length > 0 && base < block.size; base += stride) {
      for (const { offset, type } of slots) {
        if (++reads > most) return { exits };
        const value = snapshot.read({ address: block.address + base + offset, block: id }, type);
        const target = value.kind === 'pointer' ? value.value.block : 0;
        if (target === 0 || seen.has(target)) continue;
        if (isShown(target)) exits.push(target);
        else if (snapshot.block(target)?.region === 'heap') seen.add(target);
      }
    }
  }
  return { count: seen.size, exits };
}
