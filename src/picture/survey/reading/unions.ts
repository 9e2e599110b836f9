// Tells which members of a union are in use. The bytes go first, and the tag beside them settles what they leave open.
import { fieldsOf } from '../../../lang/type-questions';
import type { Field, Type } from '../../../lang/types';
import { plus } from '../../../memory/pointer';
import type { Pointer, Snapshot } from '../../../trace/snapshot';
import type { Code } from '../../code/code';
import { unionTags } from '../../code/records';
import { isSenseless, leavesOf, type Part } from '../part';

/** The members that go with this struct's tag: none for a tag that has no member, `undefined` without a tag. */
export function taggedMembers(snapshot: Snapshot, code: Code, type: Type, at: Pointer): Set<Field> | undefined {
  for (const field of fieldsOf(type)) {
    const members = code.once(unionTags).get(field);
    const value = members && snapshot.read(plus(at, field.offset), field.type, field.bits);
    if (members && value?.kind === 'integer') return members.get(Number(value.value)) ?? new Set();
  }
  return undefined;
}

export function membersInUse(snapshot: Snapshot, members: Part[], tagged: Set<Field> | undefined): Part[] {
  const pointersOf = (member: Part): Pointer[] =>
    leavesOf(member).flatMap((leaf) =>
      leaf.kind === 'scalar' && leaf.value.kind === 'pointer' && (leaf.value.value.address || leaf.value.value.block)
        ? [leaf.value.value]
        : [],
    );
  // A number that was written over half of a pointer leaves it far from its block.
  const lands = ({ address, block: id }: Pointer): boolean => {
    const block = snapshot.block(id);
    return block !== undefined && address >= block.address && address <= block.address + block.size;
  };
  const sensible = members.filter(
    (member) => !isSenseless(leavesOf(member)[0] ?? member) && pointersOf(member).every(lands),
  );
  const named = sensible.filter(({ field }) => field && tagged?.has(field));
  const pointing = sensible.filter((member) => pointersOf(member).length > 0);
  const isTagOfOther = tagged !== undefined && tagged.size > 0;
  const likely = [
    named,
    isTagOfOther ? [] : pointing,
    sensible.filter((member) => !pointing.includes(member)),
    sensible,
  ];
  return likely.find(({ length }) => length > 0) ?? members;
}
