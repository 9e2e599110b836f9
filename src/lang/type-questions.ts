// What the other rooms ask about a type.
import {
  type Field,
  type FloatType,
  type IntegerType,
  type RecordDefinition,
  type Type,
  definitionOf,
  isScalar,
  sizeOf,
} from './types';

export function recordOf(type: Type | undefined): RecordDefinition | undefined {
  return type?.kind === 'record' ? definitionOf(type) : undefined;
}

export function fieldsOf(type: Type | undefined): Field[] {
  return recordOf(type)?.fields ?? [];
}

export function targetOf(type: Type | undefined): Type | undefined {
  return type?.kind === 'pointer' ? type.target : undefined;
}

export function innermostElement(type: Type): Type {
  return type.kind === 'array' ? innermostElement(type.element) : type;
}

export function isByte(type: Type | undefined): boolean {
  return type?.kind === 'integer' && type.size === 1 && type.name !== '_Bool';
}

export function isPlainChar(type: Type | undefined): boolean {
  return type?.kind === 'integer' && type.name === 'char';
}

export function isNumber(type: Type | undefined): type is IntegerType | FloatType {
  return type?.kind === 'integer' || type?.kind === 'float';
}

/** The last field, if it takes the rest of its block: `[]`, or the older `[0]` and `[1]`. */
export function flexibleField(type: Type | undefined): Field | undefined {
  const last = recordOf(type)?.isUnion ? undefined : fieldsOf(type).at(-1);
  return last?.type.kind === 'array' && (last.type.length ?? 0) <= 1 ? last : undefined;
}

export function elementOf(type: Type): Type | undefined {
  return type.kind === 'pointer' ? type.target : type.kind === 'array' ? type.element : undefined;
}

/** A pointer or a 64-bit integer: what fills both halves of a register, and takes the ops named for 64. */
export function canHoldPointer(type: Type): boolean {
  return type.kind === 'pointer' || (type.kind === 'integer' && type.size === 8);
}

/** Whether an object can be read as this type: not `void`, a function or an incomplete struct. */
export function isReadable(type: Type | undefined): type is Type {
  return type !== undefined && type.kind !== 'void' && type.kind !== 'function' && sizeOf(type) > 0;
}

/** Whether both would be drawn alike. Signedness, qualifiers and what a pointer points to make no difference. */
export function looksAlike(a: Type, b: Type): boolean {
  if (a.kind === 'array' && b.kind === 'array') return looksAlike(a.element, b.element);
  return a.kind === b.kind && recordOf(a) === recordOf(b) && sizeOf(a) === sizeOf(b);
}

/** `.next` or `[3].x`: the way from an object's start to the part that a pointer to `target` means. */
export function pathTo(type: Type, offset: number, target: Type | undefined): string | undefined {
  const isMeant = !isReadable(target) || looksAlike(type, target) || (isScalar(type) && isByte(target));
  if (offset === 0 && isMeant) return '';
  if (type.kind === 'array') {
    const stride = sizeOf(type.element);
    const rest = stride > 0 ? pathTo(type.element, offset % stride, target) : undefined;
    const isOtherType = isByte(type.element) && isReadable(target) && !isByte(target);
    return rest === undefined || isOtherType ? undefined : `[${Math.floor(offset / stride)}]${rest}`;
  }
  const field = fieldsOf(type).findLast((candidate) => candidate.offset <= offset);
  const isInside = field && (offset - field.offset < sizeOf(field.type) || field === flexibleField(type));
  const rest = field && isInside ? pathTo(field.type, offset - field.offset, target) : undefined;
  return rest === undefined ? undefined : `${field?.name ? `.${field.name}` : ''}${rest}`;
}
