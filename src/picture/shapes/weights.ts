import { isCompound } from '../survey/part';
import type { Part } from '../survey/part';
import type { Link } from '../survey/thing';
import { isNumber } from '../survey/type-questions';
import { numberText } from '../survey/value-text';

function recordAround(part: Part, field: Part): Part[] | undefined {
  if (!isCompound(part)) return undefined;
  if (part.parts.includes(field)) return part.kind === 'record' ? part.parts : undefined;
  for (const inner of part.parts) {
    const found = recordAround(inner, field);
    if (found) return found;
  }
  return undefined;
}

/** The first number in the struct that holds an edge's pointer. */
export function weightOf({ from, part }: Link): string | undefined {
  const weight = recordAround(from.root, part)?.find((field) => field.kind === 'scalar' && isNumber(field.type));
  return weight?.kind === 'scalar' ? numberText(weight.value, weight.type) : undefined;
}
