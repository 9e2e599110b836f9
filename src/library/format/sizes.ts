// How length modifiers and C types correspond.
import { type Type, sizeOf } from '../../lang/types';

export const LENGTH_MODIFIER = 'hh|ll|[hlLqjztZ]';

export function integerBytes(modifier: string): number {
  return modifier === '' ? 4 : modifier === 'h' ? 2 : modifier === 'hh' ? 1 : 8;
}

export function isLongDouble(modifier: string): boolean {
  return modifier === 'L' || modifier === 'll' || modifier === 'q';
}

/** The conversion that reads or prints a number of this type, such as `%lu`. */
export function conversionFor(type: Type, isScanning: boolean): string | undefined {
  if (type.kind === 'float') return type.size === 16 ? '%Lf' : type.size === 8 && isScanning ? '%lf' : '%f';
  if (type.kind !== 'integer' || type.name === '_Bool') return undefined;
  if (type.alias === 'size_t') return '%zu';
  const modifier = type.name.endsWith('long long') ? 'll' : { 1: 'hh', 2: 'h', 8: 'l' }[sizeOf(type)];
  return `%${modifier ?? ''}${type.signed ? 'd' : 'u'}`;
}
