// The functions of math.h that have one right answer and that JavaScript lacks or defines differently.
import { bitLength, decompose, divideToEven, hasSignBit, roundRatio } from './float-bits';

/** Above this, an exact power costs more than it is worth. */
const MOST_EXACT_POWER = 1100;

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

/** Learners cast `pow(10, n)` to an integer, so a whole power must be rounded correctly, as glibc's is. */
export function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  if (exponent === 2) return base * base;
  if (!isOrdinary(base) || !Number.isInteger(exponent) || Math.abs(exponent) > MOST_EXACT_POWER)
    return base ** exponent;
  if (Number.isInteger(base) && exponent >= 0) {
    let product = 1;
    for (let done = 0; done < exponent && Math.abs(product) < 2 ** 53; done++) product *= base;
    if (Math.abs(product) < 2 ** 53) return product;
  }
  const parts = decompose(base);
  const raised = parts.mantissa ** BigInt(Math.abs(exponent));
  const magnitude = roundRatio(exponent < 0 ? 1n : raised, exponent < 0 ? raised : 1n, parts.exponent * exponent);
  return base < 0 && exponent % 2 !== 0 ? -magnitude : magnitude;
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
