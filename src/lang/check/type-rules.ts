// How C classifies, promotes and compares types.
import { quote } from '../errors/rejection';
import {
  DOUBLE,
  FLOAT,
  type Field,
  type FloatType,
  type FunctionType,
  INT,
  type IntegerType,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  type RecordDefinition,
  type Type,
  UNSIGNED,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
  definitionOf,
  typeName,
} from '../types';

export type ArithmeticType = IntegerType | FloatType;

export interface Qualifiers {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
}

export function quoteType(type: Type): string {
  return quote(typeName(type));
}

export function isArithmetic(type: Type): type is ArithmeticType {
  return type.kind === 'integer' || type.kind === 'float';
}

export function isComplete(type: Type): boolean {
  if (type.kind === 'array') return type.length !== undefined || type.sizeVariable !== undefined;
  if (type.kind === 'record') return definitionOf(type).fields !== undefined;
  return type.kind !== 'void' && type.kind !== 'function';
}

export function hasRuntimeSize(type: Type): boolean {
  return type.kind === 'array' && type.sizeVariable !== undefined;
}

export function isVariablyModified(type: Type): boolean {
  while (type.kind === 'pointer' || (type.kind === 'array' && !type.sizeVariable))
    type = type.kind === 'pointer' ? type.target : type.element;
  return type.kind === 'array';
}

/** The qualifiers of an array are those of its elements. */
export function qualifiersOf(type: Type): Qualifiers {
  while (type.kind === 'array') type = type.element;
  return type;
}

export function qualified(type: Type, { isConst, isVolatile }: Qualifiers): Type {
  if ((!isConst || type.isConst) && (!isVolatile || type.isVolatile)) return type;
  if (type.kind === 'function') return type;
  if (type.kind === 'array') return { ...type, element: qualified(type.element, { isConst, isVolatile }) };
  return { ...type, isConst: isConst || type.isConst, isVolatile: isVolatile || type.isVolatile };
}

export function unqualified<T extends Type>(type: T): T {
  return type.isConst || type.isVolatile ? { ...type, isConst: false, isVolatile: false } : type;
}

/** The promoted types, from the lowest rank to the highest, each signed type before its unsigned one. */
const RANKED = [INT, UNSIGNED, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG, FLOAT, DOUBLE, LONG_DOUBLE];
const RANKS = new Map(RANKED.map((type, rank) => [type.name as string, rank]));

export function promoted(type: ArithmeticType): ArithmeticType {
  return RANKED[RANKS.get(type.name) ?? 0];
}

/** As an argument is passed where no parameter says otherwise. */
export function argumentPromoted(type: Type): Type {
  if (type.kind === 'float') return type.size === 4 ? DOUBLE : type;
  return type.kind === 'integer' && type.size < 4 ? INT : type;
}

/** The usual arithmetic conversions. */
export function commonType(a: ArithmeticType, b: ArithmeticType): ArithmeticType {
  const [rankA, rankB] = [RANKS.get(a.name) ?? 0, RANKS.get(b.name) ?? 0];
  const higher = RANKED[Math.max(rankA, rankB)];
  return higher === LONG_LONG && RANKED[Math.min(rankA, rankB)] === UNSIGNED_LONG ? UNSIGNED_LONG_LONG : higher;
}

export function areCompatible(a: Type, b: Type): boolean {
  return !a.isConst === !b.isConst && !a.isVolatile === !b.isVolatile && areCompatibleUnqualified(a, b);
}

export function areCompatibleUnqualified(a: Type, b: Type): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'void':
      return b.kind === 'void';
    case 'integer':
      if (b.kind !== 'integer' || a.name !== b.name) return false;
      return !a.enumeration || !b.enumeration || a.enumeration === b.enumeration;
    case 'float':
      return b.kind === 'float' && a.name === b.name;
    case 'pointer':
      return b.kind === 'pointer' && areCompatible(a.target, b.target);
    case 'array':
      if (b.kind !== 'array' || !areCompatible(a.element, b.element)) return false;
      return a.length === undefined || b.length === undefined || a.length === b.length;
    case 'record':
      return b.kind === 'record' && definitionOf(a) === definitionOf(b);
    case 'function':
      return b.kind === 'function' && areCompatibleUnqualified(a.result, b.result) && haveCompatibleParameters(a, b);
  }
}

function haveCompatibleParameters(a: FunctionType, b: FunctionType): boolean {
  if (a.hasPrototype && b.hasPrototype)
    return (
      a.isVariadic === b.isVariadic &&
      a.parameters.length === b.parameters.length &&
      a.parameters.every((parameter, index) => areCompatibleUnqualified(parameter, b.parameters[index]))
    );
  const prototype = a.hasPrototype ? a : b;
  return !prototype.isVariadic && prototype.parameters.every((parameter) => argumentPromoted(parameter) === parameter);
}

/** What two compatible declarations say together. */
export function composite(earlier: Type, later: Type): Type {
  if (earlier === later) return later;
  if (earlier.kind === 'pointer' && later.kind === 'pointer') {
    const target = composite(earlier.target, later.target);
    return target === later.target ? later : { ...later, target };
  }
  if (earlier.kind === 'array' && later.kind === 'array') {
    const element = composite(earlier.element, later.element);
    const length = later.sizeVariable ? later.length : (later.length ?? earlier.length);
    return element === later.element && length === later.length ? later : { ...later, element, length };
  }
  return earlier.kind === 'function' && later.kind === 'function' && earlier.hasPrototype && !later.hasPrototype
    ? earlier
    : later;
}

const fieldPaths = new WeakMap<Field[], Map<string, Field[]>>();

/** Every name that `.` accepts, with the anonymous members that lead to it and then the field itself. */
export function fieldsByName({ fields = [] }: RecordDefinition): Map<string, Field[]> {
  let paths = fieldPaths.get(fields);
  if (!paths) {
    paths = new Map();
    for (const field of fields) {
      if (field.name) paths.set(field.name, [field]);
      else if (field.type.kind === 'record')
        for (const [name, path] of fieldsByName(field.type.record)) paths.set(name, [field, ...path]);
    }
    fieldPaths.set(fields, paths);
  }
  return paths;
}

const constFieldHolders = new WeakMap<RecordDefinition, boolean>();

export function hasConstField(type: Type): boolean {
  while (type.kind === 'array') type = type.element;
  if (type.kind !== 'record') return false;
  const { record } = type;
  let holds = constFieldHolders.get(record);
  if (holds === undefined && record.fields) {
    holds = record.fields.some((field) => qualifiersOf(field.type).isConst || hasConstField(field.type));
    constFieldHolders.set(record, holds);
  }
  return holds ?? false;
}
