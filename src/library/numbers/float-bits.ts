import type { Pointer } from '../../memory/pointer';

const doubles = new Float64Array(1);
const halves = new Int32Array(doubles.buffer);

export function doubleOfHalves({ address, block }: Pointer): number {
  halves[0] = address;
  halves[1] = block;
  return doubles[0];
}

/** Also for -0 and for a NaN, which x86 makes with the sign set and `printf` then shows as `-nan`. */
export function hasSignBit(value: number): boolean {
  doubles[0] = value;
  return halves[1] < 0;
}

export function signedNan(isNegative: boolean): number {
  return doubleOfHalves({ address: 0, block: isNegative ? 0xfff80000 | 0 : 0x7ff80000 });
}

/** The magnitude of a finite double is exactly `mantissa` × 2^`exponent`. */
export function decompose(value: number): { mantissa: bigint; exponent: number } {
  doubles[0] = value;
  const biased = (halves[1] >> 20) & 0x7ff;
  const high = (halves[1] & 0xfffff) + (biased > 0 ? 0x100000 : 0);
  return { mantissa: BigInt(high * 2 ** 32 + (halves[0] >>> 0)), exponent: Math.max(biased, 1) - 1075 };
}

export function bitLength(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}

/** The quotient, rounded to the nearest integer and from a tie to the even one. */
export function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

export interface Precision {
  bits: number;
  /** Of the least subnormal number. */
  leastExponent: number;
  leastNormal: number;
  most: number;
}

export const SINGLE: Precision = { bits: 24, leastExponent: -149, leastNormal: 2 ** -126, most: 3.4028234663852886e38 };
export const DOUBLE: Precision = { bits: 53, leastExponent: -1074, leastNormal: 2 ** -1022, most: Number.MAX_VALUE };

/** `numerator` / `denominator` × 2^`exponent`, correctly rounded. Both are positive, or the first is 0. */
export function roundRatio(numerator: bigint, denominator: bigint, exponent: number, precision = DOUBLE): number {
  if (numerator === 0n) return 0;
  const scaled = (shift: number): [bigint, bigint] =>
    shift >= 0 ? [numerator << BigInt(shift), denominator] : [numerator, denominator << BigInt(-shift)];
  let wholeBits = bitLength(numerator) - bitLength(denominator);
  const [top, bottom] = scaled(-wholeBits);
  if (top >= bottom) wholeBits++;
  if (wholeBits + exponent > 1024) return Infinity;
  if (wholeBits + exponent < precision.leastExponent) return 0;
  const unit = Math.max(wholeBits + exponent - precision.bits, precision.leastExponent);
  const value = Number(divideToEven(...scaled(exponent - unit))) * powerOfTwo(unit);
  return value > precision.most ? Infinity : value;
}

/** Exact from -1074 to 1023, which `**` does not promise. */
export function powerOfTwo(exponent: number): number {
  if (exponent < -1022) return powerOfTwo(exponent + 64) * powerOfTwo(-64);
  return doubleOfHalves({ address: 0, block: (exponent + 1023) << 20 });
}
