// What the other rooms ask about a type.
import { type Field, type FloatType, type IntegerType, type RecordDefinition, type Type, definitionOf } from './types';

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
