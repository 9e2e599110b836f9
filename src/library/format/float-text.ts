// The digits of %f, %e, %g and %a for a finite magnitude. They are exact, and a tie goes to the even digit.
import { decompose, divideToEven } from '../numbers/float-bits';

/** No double has a digit other than 0 further than this from its point or its first digit. */
const MOST_DIGITS = 1100;

/** The digits of `value` × 10^`power`, rounded to an integer. */
function scaledDigits(value: number, power: number): string {
  if (power > MOST_DIGITS) return scaledDigits(value, MOST_DIGITS) + '0'.repeat(power - MOST_DIGITS);
  const { mantissa, exponent } = decompose(value);
  const factor = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return divideToEven(mantissa * factor(exponent, power), factor(-exponent, -power)).toString();
}

function withPoint(whole: string, fraction: string, keepsPoint: boolean): string {
  return fraction === '' && !keepsPoint ? whole : `${whole}.${fraction}`;
}

export function fixedText(value: number, precision: number, keepsPoint: boolean): string {
  // `toFixed` is exact too, but it rounds a tie up.
  if (value < 1e21 && precision <= 20 && !keepsPoint && (value * (2 << precision)) % 2 !== 1) {
    return value.toFixed(precision);
  }
  const digits = scaledDigits(value, precision).padStart(precision + 1, '0');
  return withPoint(digits.slice(0, digits.length - precision), digits.slice(digits.length - precision), keepsPoint);
}

/** `count` significant digits, and the power of ten of the first. */
function significantDigits(value: number, count: number): { digits: string; power: number } {
  if (value === 0) return { digits: '0'.repeat(count), power: 0 };
  // The logarithm may be one too high just below a power of ten, and rounding may carry into one more digit.
  for (let power = Math.floor(Math.log10(value) - 1e-9); ; power++) {
    const digits = scaledDigits(value, count - 1 - power);
    if (digits.length <= count) return { digits, power };
  }
}

function exponentSuffix(power: number): string {
  return `e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

export function exponentialText(value: number, precision: number, keepsPoint: boolean): string {
  const { digits, power } = significantDigits(value, precision + 1);
  return withPoint(digits[0], digits.slice(1), keepsPoint) + exponentSuffix(power);
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

export function generalText(value: number, precision: number, keepsZeros: boolean): string {
  const count = Math.max(precision, 1);
  const { digits, power } = significantDigits(value, count);
  const join = (whole: string, fraction: string): string =>
    withPoint(whole, keepsZeros ? fraction : withoutTrailingZeros(fraction), keepsZeros);
  if (power < -4 || power >= count) return join(digits[0], digits.slice(1)) + exponentSuffix(power);
  if (power < 0) return join('0', '0'.repeat(-power - 1) + digits);
  return join(digits.slice(0, power + 1), digits.slice(power + 1));
}

/** Without the `0x`. A negative precision asks for as many digits as are needed. */
export function hexadecimalText(value: number, precision: number, keepsPoint: boolean): string {
  const { mantissa, exponent } = decompose(value);
  const kept = precision < 0 ? 13 : Math.min(precision, 13);
  const digits = divideToEven(mantissa, 1n << BigInt(4 * (13 - kept)))
    .toString(16)
    .padStart(kept + 1, '0');
  const fraction = precision < 0 ? withoutTrailingZeros(digits.slice(1)) : digits.slice(1).padEnd(precision, '0');
  const power = value === 0 ? 0 : exponent + 52;
  return `${withPoint(digits[0], fraction, keepsPoint)}p${power < 0 ? '' : '+'}${power}`;
}
