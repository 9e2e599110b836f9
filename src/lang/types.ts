import type { Variable } from './tree';

export type Type = VoidType | IntegerType | FloatType | PointerType | ArrayType | RecordType | FunctionType;

interface Spelling {
  /** The typedef name that the program used for this type. */
  readonly alias?: string;
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
}

export interface VoidType extends Spelling {
  readonly kind: 'void';
}

export interface IntegerType extends Spelling {
  readonly kind: 'integer';
  /** The standard spelling, such as `_Bool`, `char`, `signed char` or `unsigned long`. */
  readonly name: string;
  readonly size: 1 | 2 | 4 | 8;
  readonly signed: boolean;
  readonly enumeration?: Enumeration;
}

export interface Enumeration {
  readonly tag?: string;
  readonly members: { name: string; value: bigint }[];
}

export interface FloatType extends Spelling {
  readonly kind: 'float';
  readonly name: 'float' | 'double' | 'long double';
  readonly size: 4 | 8 | 16;
}

export interface PointerType extends Spelling {
  readonly kind: 'pointer';
  readonly target: Type;
}

export interface ArrayType extends Spelling {
  readonly kind: 'array';
  readonly element: Type;
  /** Missing for `[]` and for a length known only at run time. */
  readonly length?: number;
  /** Where the size is known only at run time: a hidden `unsigned long` local that holds it, in bytes. */
  readonly sizeVariable?: Variable;
}

export interface RecordType extends Spelling {
  readonly kind: 'record';
  readonly record: RecordDefinition;
}

export interface RecordDefinition {
  readonly isUnion: boolean;
  readonly tag?: string;
  /** The first typedef name given to the record itself. */
  alias?: string;
  /** Missing while the type is incomplete. */
  fields?: Field[];
  size: number;
  align: number;
  /** Set by the linker: the definition that stands for this one in every file, complete if any file completes it. */
  canonical?: RecordDefinition;
}

export interface Field {
  /** Empty for an anonymous struct or union. Unnamed bit-fields are not listed. */
  readonly name: string;
  readonly type: Type;
  /** In bytes; for a bit-field, of the byte that holds its lowest bit. */
  readonly offset: number;
  readonly bits?: BitRange;
}

export interface BitRange {
  /** From 0 to 7. */
  readonly shift: number;
  readonly width: number;
}

export interface FunctionType extends Spelling {
  readonly kind: 'function';
  readonly result: Type;
  readonly parameters: Type[];
  readonly isVariadic: boolean;
  /** False for `f()` and for old-style definitions. */
  readonly hasPrototype: boolean;
}

const integer = (name: string, size: IntegerType['size'], signed: boolean): IntegerType => ({
  kind: 'integer',
  name,
  size,
  signed,
});

export const VOID: VoidType = { kind: 'void' };
export const BOOL = integer('_Bool', 1, false);
export const CHAR = integer('char', 1, true);
export const SIGNED_CHAR = integer('signed char', 1, true);
export const UNSIGNED_CHAR = integer('unsigned char', 1, false);
export const SHORT = integer('short', 2, true);
export const UNSIGNED_SHORT = integer('unsigned short', 2, false);
export const INT = integer('int', 4, true);
export const UNSIGNED = integer('unsigned int', 4, false);
export const LONG = integer('long', 8, true);
export const UNSIGNED_LONG = integer('unsigned long', 8, false);
export const LONG_LONG = integer('long long', 8, true);
export const UNSIGNED_LONG_LONG = integer('unsigned long long', 8, false);
export const FLOAT: FloatType = { kind: 'float', name: 'float', size: 4 };
export const DOUBLE: FloatType = { kind: 'float', name: 'double', size: 8 };
export const LONG_DOUBLE: FloatType = { kind: 'float', name: 'long double', size: 16 };

export function pointerTo(target: Type): PointerType {
  return { kind: 'pointer', target };
}

export function arrayOf(element: Type, length?: number): ArrayType {
  return { kind: 'array', element, length };
}

/** Compare records through this: each file has its own copy of a header's struct. */
export function definitionOf(type: RecordType): RecordDefinition {
  return type.record.canonical ?? type.record;
}

/** 0 where the size is unknown, or known only at run time. `void` and functions have size 1, as in GNU C. */
export function sizeOf(type: Type): number {
  switch (type.kind) {
    case 'integer':
    case 'float':
      return type.size;
    case 'pointer':
      return 8;
    case 'array':
      return (type.length ?? 0) * sizeOf(type.element);
    case 'record':
      return definitionOf(type).size;
    default:
      return 1;
  }
}

export function alignOf(type: Type): number {
  if (type.kind === 'array') return alignOf(type.element);
  return type.kind === 'record' ? definitionOf(type).align : sizeOf(type);
}

export function isScalar(type: Type): type is IntegerType | FloatType | PointerType {
  return type.kind === 'integer' || type.kind === 'float' || type.kind === 'pointer';
}

/** The type as the program would write it, around `declarator` if there is one: `Node *`, `int (*f)(void)`. */
export function typeName(type: Type, declarator = ''): string {
  const named = (name: string): string =>
    `${type.isConst ? 'const ' : ''}${name}${declarator === '' || declarator.startsWith('[') ? '' : ' '}${declarator}`;
  if (type.alias) return named(type.alias);
  switch (type.kind) {
    case 'void':
      return named('void');
    case 'integer':
      return named(type.enumeration ? `enum ${type.enumeration.tag ?? '{…}'}` : type.name);
    case 'float':
      return named(type.name);
    case 'record': {
      const { isUnion, tag, alias } = type.record;
      return named(tag === undefined && alias ? alias : `${isUnion ? 'union' : 'struct'} ${tag ?? '{…}'}`);
    }
    case 'pointer': {
      const inner = `*${type.isConst ? 'const ' : ''}${declarator}`.trimEnd();
      const binds = !type.target.alias && (type.target.kind === 'array' || type.target.kind === 'function');
      return typeName(type.target, binds ? `(${inner})` : inner);
    }
    case 'array':
      return typeName(type.element, `${declarator}[${type.length ?? ''}]`);
    case 'function': {
      const parameters = type.parameters.map((parameter) => typeName(parameter));
      if (type.isVariadic) parameters.push('...');
      return typeName(type.result, `${declarator}(${parameters.join(', ') || (type.hasPrototype ? 'void' : '')})`);
    }
  }
}
