import { isNumber } from '../../lang/type-questions';
import type { Link, MemoryObject } from '../survey/memory-object';
import { isCompound } from '../survey/part';
import type { Part } from '../survey/part';
import { numberText } from '../survey/reading/value-text';

function recordAround(part: Part, field: Part): Part[] | undefined {
  if (!isCompound(part)) return undefined;
  if (part.parts.includes(field)) return part.kind === 'record' ? part.parts : undefined;
  for (const inner of part.parts) {
    const found = recordAround(inner, field);
    if (found) return found;
  }
  return undefined;
}

/** The first number in the struct that holds an edge's pointer, unless that struct is `vertex` itself. */
export function weightOf(vertex: MemoryObject | undefined, { from, part }: Link): string | undefined {
  if (from === vertex && !part.name.includes('].')) return undefined;
  const weight = recordAround(from.root, part)?.find((field) => field.kind === 'scalar' && isNumber(field.type));
  return weight?.kind === 'scalar' ? numberText(weight.value, weight.type) : undefined;
}

/** An edge that also names its origin points there as well as at its target, which makes no self-loop. */
export function withoutOrigins<Edge extends { from: unknown; to: unknown; link: Link }>(edges: Edge[]): Edge[] {
  const fieldsOf = ({ link }: Edge): Part[] | undefined => recordAround(link.from.root, link.part);
  const isOrigin = (edge: Edge): boolean =>
    edge.from === edge.to &&
    edge.link.from !== edge.from &&
    fieldsOf(edge) !== undefined &&
    edges.some((other) => other.to !== edge.to && fieldsOf(other) === fieldsOf(edge));
  return edges.filter((edge) => !isOrigin(edge));
}
