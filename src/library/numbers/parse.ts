// The grammars of `strtol` and `strtod`. They ask for one byte at a time, and for none beyond what they must see.
import { code, digitValue, isDigit, isSpace, toLower } from '../bytes';
import { type Precision, SINGLE, roundRatio, signedNan } from './float-bits';

export type ByteAt = (offset: number) => number;

export interface Parsed<Value> {
  value: Value;
  /** The offset past the number; 0 if there is none. */
  end: number;
  isOutOfRange: boolean;
}

const [PLUS, MINUS, DOT, ZERO] = [...'+-.0'].map(code);
/** Below this, another digit of any base is still exact in a double. */
const EXACT_BELOW = 2 ** 47;
const TWO_TO_64 = 1n << 64n;

function skipSpaceAndSign(at: ByteAt): { start: number; isNegative: boolean } {
  let start = 0;
  while (isSpace(at(start))) start++;
  const sign = at(start);
  return { start: sign === PLUS || sign === MINUS ? start + 1 : start, isNegative: sign === MINUS };
}

function startsWith(at: ByteAt, start: number, word: string): boolean {
  for (let index = 0; index < word.length; index++)
    if (toLower(at(start + index)) !== word.charCodeAt(index)) return false;
  return true;
}

function clamp(magnitude: bigint, isNegative: boolean, isSigned: boolean, end: number): Parsed<bigint> {
  const most = isSigned ? TWO_TO_64 / 2n - (isNegative ? 0n : 1n) : TWO_TO_64 - 1n;
  if (magnitude <= most) return { value: isNegative ? -magnitude : magnitude, end, isOutOfRange: false };
  return { value: isSigned && isNegative ? -most : most, end, isOutOfRange: true };
}

/** A 64-bit integer. A `base` of 0 takes it from the prefix. */
export function parseInteger(at: ByteAt, base: number, isSigned: boolean): Parsed<number | bigint> {
  const { isNegative, start: afterSign } = skipSpaceAndSign(at);
  let start = afterSign;
  if ((base === 0 || base === 16) && startsWith(at, start, '0x') && digitValue(at(start + 2)) < 16) {
    [base, start] = [16, start + 2];
  } else if (base === 0) {
    base = at(start) === ZERO ? 8 : 10;
  }
  let end = start;
  let small = 0;
  for (let digit; small < EXACT_BELOW && (digit = digitValue(at(end))) < base; end++) small = small * base + digit;
  if (small < EXACT_BELOW)
    return { value: isNegative ? 0 - small : small, end: end > start ? end : 0, isOutOfRange: false };
  let large = BigInt(small);
  for (let digit; (digit = digitValue(at(end))) < base; end++) {
    if (large < TWO_TO_64) large = large * BigInt(base) + BigInt(digit);
  }
  return clamp(large, isNegative, isSigned, end);
}

interface Numeral {
  /** With the point taken out. */
  digits: string;
  fractionDigits: number;
  exponent: number;
  end: number;
}

function readNumeral(at: ByteAt, start: number, base: 10 | 16): Numeral | undefined {
  let [digits, end] = ['', start];
  const takeDigits = (): void => {
    for (let byte; digitValue((byte = at(end))) < base; end++) digits += String.fromCharCode(byte);
  };
  takeDigits();
  const wholeDigits = digits.length;
  if (at(end) === DOT) {
    end++;
    takeDigits();
  }
  if (digits === '') return undefined;
  let exponent = 0;
  if (startsWith(at, end, base === 10 ? 'e' : 'p')) {
    const sign = at(end + 1);
    let next = sign === PLUS || sign === MINUS ? end + 2 : end + 1;
    for (; isDigit(at(next)); end = ++next) exponent = Math.min(1e9, exponent * 10 + at(next) - ZERO);
    if (sign === MINUS) exponent = -exponent;
  }
  return { digits, fractionDigits: digits.length - wholeDigits, exponent, end };
}

function decimalValue({ digits, fractionDigits, exponent }: Numeral, precision: Precision): number {
  const power = exponent - fractionDigits;
  const value = Number(`${digits}e${power}`);
  if (precision !== SINGLE) return value;
  // Rounding twice goes wrong only where the double lies halfway between two floats.
  const isNearTie = Math.fround(value * (1 - 2 ** -50)) !== Math.fround(value * (1 + 2 ** -50));
  if (!isNearTie) return Math.fround(value);
  const scale = 10n ** BigInt(Math.abs(power));
  return roundRatio(power > 0 ? BigInt(digits) * scale : BigInt(digits), power > 0 ? 1n : scale, 0, precision);
}

function parseSpecial(at: ByteAt, start: number, isNegative: boolean): Parsed<number> {
  if (startsWith(at, start, 'inf')) {
    const end = start + (startsWith(at, start, 'infinity') ? 8 : 3);
    return { value: isNegative ? -Infinity : Infinity, end, isOutOfRange: false };
  }
  if (!startsWith(at, start, 'nan')) return { value: 0, end: 0, isOutOfRange: false };
  let end = start + 3;
  if (at(end) === code('(')) {
    let close = end + 1;
    while (digitValue(at(close)) < 36 || at(close) === code('_')) close++;
    if (at(close) === code(')')) end = close + 1;
  }
  return { value: signedNan(isNegative), end, isOutOfRange: false };
}

export function parseReal(at: ByteAt, precision: Precision): Parsed<number> {
  const { start, isNegative } = skipSpaceAndSign(at);
  const hexadecimal = startsWith(at, start, '0x') ? readNumeral(at, start + 2, 16) : undefined;
  const numeral = hexadecimal ?? readNumeral(at, start, 10);
  if (!numeral) return parseSpecial(at, start, isNegative);
  const magnitude = hexadecimal
    ? roundRatio(BigInt(`0x${numeral.digits}`), 1n, numeral.exponent - 4 * numeral.fractionDigits, precision)
    : decimalValue(numeral, precision);
  const isTiny = magnitude < precision.leastNormal && /[^0]/.test(numeral.digits);
  return {
    value: isNegative ? -magnitude : magnitude,
    end: numeral.end,
    isOutOfRange: isTiny || magnitude === Infinity,
  };
}
