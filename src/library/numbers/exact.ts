// The functions of math.h that have one right answer and that JavaScript lacks or defines differently.
import { bitLength, decompose, divideToEven, hasSignBit, roundRatio } from './float-bits';

export function copySign(magnitude: number, sign: number): number {
  return hasSignBit(sign) ? -Math.abs(magnitude) : Math.abs(magnitude);
}

export function roundAwayFromZero(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

export function roundToEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}

function isOrdinary(value: number): boolean {
  return value !== 0 && Number.isFinite(value);
}

/** The power of two of the highest bit. */
export function binaryExponent(value: number): number {
  if (!isOrdinary(value)) return value === 0 ? -Infinity : Math.abs(value);
  const { mantissa, exponent } = decompose(value);
  return exponent + bitLength(mantissa) - 1;
}

export function scaleByPowerOfTwo(value: number, power: number): number {
  if (!isOrdinary(value)) return value;
  const { mantissa, exponent } = decompose(value);
  return copySign(roundRatio(mantissa, 1n, exponent + power), value);
}

/** `value` as a multiple of 2^`unit`, which must be no more than its own exponent. */
function inUnits(value: number, unit: number): bigint {
  const { mantissa, exponent } = decompose(value);
  return (value < 0 ? -mantissa : mantissa) << BigInt(exponent - unit);
}

function fromUnits(count: bigint, unit: number): number {
  return count < 0n ? -roundRatio(-count, 1n, unit) : roundRatio(count, 1n, unit);
}

export function fusedMultiplyAdd(x: number, y: number, z: number): number {
  if (!isOrdinary(x) || !isOrdinary(y) || !isOrdinary(z)) return x * y + z;
  const unit = -1074;
  return fromUnits(inUnits(x, unit) * inUnits(y, unit) + inUnits(z, 2 * unit), 2 * unit);
}

export function nearestRemainder(x: number, y: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return x % y;
  const unit = Math.min(decompose(x).exponent, decompose(y).exponent);
  const [dividend, divisor] = [inUnits(Math.abs(x), unit), inUnits(Math.abs(y), unit)];
  return Math.sign(x) * fromUnits(dividend - divisor * divideToEven(dividend, divisor), unit);
}

export function nextAfter(from: number, toward: number, isSingle: boolean): number {
  if (from === toward || Number.isNaN(from) || Number.isNaN(toward)) return from === toward ? toward : from + toward;
  const value = isSingle ? Float32Array.of(from) : Float64Array.of(from);
  if (from === 0) value[0] = copySign(0, toward);
  const step = from === 0 || from < toward === from > 0 ? 1 : -1;
  if (isSingle) new Int32Array(value.buffer)[0] += step;
  else new BigInt64Array(value.buffer)[0] += BigInt(step);
  return value[0];
}
