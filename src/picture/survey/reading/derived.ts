// Inheritance in C: a struct begins with its base, and is reached through a pointer to that.
import { fieldsOf, looksAlike, recordOf } from '../../../lang/type-questions';
import { sizeOf, type Type } from '../../../lang/types';
import { extensions } from '../../code/records';
import { isCompound, type Part } from '../part';
import { isLinked } from '../struct-types';
import type { BlockQuestion, Sighting } from './block-contents';

/** The struct that a block holds, where the pointer that typed it sees only its base. */
export function derivedType(
  { code, size, arrivals }: BlockQuestion,
  base: Type,
  carvings: Sighting[],
): Type | undefined {
  const family = [base];
  for (const type of family) {
    const record = recordOf(type);
    family.push(...((record && code.once(extensions).get(record)) ?? []));
  }
  const sightings = [...carvings, ...arrivals];
  const seen = sightings.filter(({ offset, type }) => offset === 0 && type.kind === 'record' && sizeOf(type) === size);
  if (seen.length > 0) return seen[0].type;
  // Two of the base in a row may be just as large.
  const isArray = size % sizeOf(base) === 0 && !isLinked(base);
  const fitting = family.filter((type) => sizeOf(type) === size);
  return fitting.length === 1 && !isArray ? fitting[0] : undefined;
}

/** Where structs of several types are linked through their common base, each is a node of that base. */
export function withBaseInFront({ code }: BlockQuestion, root: Part, seenAs: Type): Part {
  if (root.kind !== 'record') return root;
  const [first, ...own] = root.parts;
  const base = recordOf(fieldsOf(root.type)[0]?.type);
  if (!base || first?.kind !== 'record' || !isLinked(first.type) || first.name === '') return root;
  if (!looksAlike(seenAs, first.type) && (code.once(extensions).get(base) ?? []).length < 2) return root;
  const rename = (part: Part): Part => ({
    ...part,
    name: part.name.slice(first.name.length + 1),
    ...(isCompound(part) && { parts: part.parts.map(rename) }),
  });
  return { ...root, base: first.type, parts: [...first.parts.map(rename), ...own] };
}
