// The values of number, character and string tokens.
import { wrapInteger } from '../check/constants';
import { quote, reject, unsupported } from '../errors/rejection';
import type { Span } from '../source';
import type { Expression } from '../tree';
import {
  CHAR,
  DOUBLE,
  FLOAT,
  INT,
  type IntegerType,
  LONG,
  LONG_DOUBLE,
  LONG_LONG,
  UNSIGNED,
  UNSIGNED_LONG,
  UNSIGNED_LONG_LONG,
  UNSIGNED_SHORT,
} from '../types';
import type { Token } from './token';

export type Warn = (span: Span, message: string, help?: string) => void;

const SMALL_DECIMAL = /^(?:0|[1-9]\d{0,8})$/;
const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+)([uU]?(?:ll|LL|[lL])?|(?:ll|LL|[lL])[uU])$/;
const DECIMAL_FLOAT = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([fld]?)$/i;
const HEX_FLOAT = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)([fl]?)$/i;
const INTEGER_TYPES = [INT, UNSIGNED, LONG, UNSIGNED_LONG, LONG_LONG, UNSIGNED_LONG_LONG];

export function numberLiteral(token: Token, warn: Warn): Expression {
  if (SMALL_DECIMAL.test(token.text)) return { kind: 'integer', type: INT, span: token, value: BigInt(token.text) };
  const text = token.text.replaceAll("'", '');
  const integer = INTEGER.exec(text);
  if (integer) return integerLiteral(token, integer[1], integer[2].toLowerCase(), warn);
  const decimal = /[.e]/i.test(text) ? DECIMAL_FLOAT.exec(text) : null;
  if (decimal) return floatLiteral(token, Number(decimal[1]), decimal[2]);
  const hex = HEX_FLOAT.exec(text);
  if (hex) {
    const [, whole, fraction = '', exponent, suffix] = hex;
    const power = Number(exponent) - 4 * fraction.length;
    const digits = Number(BigInt(`0x${whole}${fraction}`));
    // In two steps, because the power alone may be out of range.
    const half = Math.trunc(power / 2);
    return floatLiteral(token, digits && digits * 2 ** half * 2 ** (power - half), suffix);
  }
  if (/^[\d.]+f?[ij]f?$/.test(text) && text.includes('.')) unsupported(token, 'complex numbers');
  reject(token, `${quote(token.text)} is not a valid number`, {
    help: /^\d+[a-z_]\w*$/i.test(text) ? 'a name cannot start with a digit, and a product needs its *' : undefined,
  });
}

function floatLiteral(span: Span, value: number, suffix: string): Expression {
  if (suffix.toLowerCase() === 'f') return { kind: 'float', type: FLOAT, span, value: Math.fround(value) };
  return { kind: 'float', type: suffix.toLowerCase() === 'l' ? LONG_DOUBLE : DOUBLE, span, value };
}

function integerLiteral(token: Token, digits: string, suffix: string, warn: Warn): Expression {
  const isOctal = /^0\d/.test(digits);
  if (isOctal && /[89]/.test(digits))
    reject(token, `${quote(token.text)} is not a valid number: one that starts with 0 is octal`, {
      help: 'remove the leading 0',
    });
  const value = BigInt(isOctal ? `0o${digits}` : digits);
  const isUnsigned = suffix.includes('u');
  const longs = suffix.replace('u', '').length;
  const type = INTEGER_TYPES.slice(longs * 2).find(
    (candidate) =>
      (candidate.signed ? !isUnsigned : isUnsigned || digits.startsWith('0')) &&
      wrapInteger(value, candidate) === value,
  );
  if (!type) warn(token, `${quote(token.text)} is too large for its type`);
  const fallback = UNSIGNED_LONG_LONG;
  return { kind: 'integer', type: type ?? fallback, span: token, value: wrapInteger(value, type ?? fallback) };
}

export function characterLiteral(token: Token, warn: Warn): Expression {
  const element = elementType(token);
  const units: number[] = [];
  appendUnits(units, token, element, warn);
  if (units.length === 0) reject(token, 'there is no character between these quotes', { help: "a space is ' '" });
  if (units.length > 1)
    warn(token, `${token.text.slice(0, 40)} is more than one character`, 'a string is written in double quotes');
  if (element !== CHAR)
    return { kind: 'integer', type: element, span: token, value: wrapInteger(BigInt(units.at(-1)!), element) };
  const value = units.length === 1 ? (units[0] << 24) >> 24 : units.reduce((all, unit) => (all << 8) | (unit & 255), 0);
  return { kind: 'integer', type: INT, span: token, value: BigInt(value) };
}

/** Neighbouring string tokens as one array, with its terminator. */
export function stringBytes(tokens: Token[], warn: Warn): { element: IntegerType; bytes: Uint8Array } {
  const element = tokens.map(elementType).find((type) => type !== CHAR) ?? CHAR;
  const units: number[] = [];
  for (const token of tokens) appendUnits(units, token, element, warn);
  units.push(0);
  const UnitArray = element.size === 1 ? Uint8Array : element.size === 2 ? Uint16Array : Uint32Array;
  return { element, bytes: new Uint8Array(new UnitArray(units).buffer) };
}

function elementType({ text }: Token): IntegerType {
  if (text[0] === 'u') return text[1] === '8' ? CHAR : UNSIGNED_SHORT;
  return text[0] === 'L' ? INT : text[0] === 'U' ? UNSIGNED : CHAR;
}

const SIMPLE_ESCAPES = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }));
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[\da-fA-F]+|u[\da-fA-F]{4}|U[\da-fA-F]{8}/y;
const encoder = new TextEncoder();

function appendUnits(units: number[], token: Token, element: IntegerType, warn: Warn): void {
  const { text } = token;
  for (let at = text.search(/["']/) + 1; at < text.length - 1;) {
    const code = text.codePointAt(at)!;
    at += code > 0xffff ? 2 : 1;
    if (code !== 92) {
      appendCodePoint(units, code, element);
      continue;
    }
    NUMERIC_ESCAPE.lastIndex = at;
    const numeric = NUMERIC_ESCAPE.exec(text)?.[0];
    const letter = text[at];
    if (numeric) {
      at += numeric.length;
      const value = letter <= '7' ? parseInt(numeric, 8) : parseInt(numeric.slice(1).slice(-8), 16);
      if (letter === 'u' || letter === 'U') {
        if (value > 0x10ffff) reject(token, `\\${numeric} is not a Unicode character`);
        appendCodePoint(units, value, element);
      } else {
        if (value >= 256 ** element.size) warn(token, `${quote(`\\${numeric}`)} is too large for one character`);
        units.push(value);
      }
    } else if ('xuU'.includes(letter)) {
      reject(token, `\\${letter} must be followed by hexadecimal digits`, { help: 'a backslash is written \\\\' });
    } else {
      if (!SIMPLE_ESCAPES.has(letter) && !'\\"\'?%([{'.includes(letter))
        warn(token, `'\\${letter}' is not an escape sequence`, 'a backslash is written \\\\');
      if (letter > '\x7f') continue;
      units.push(SIMPLE_ESCAPES.get(letter) ?? letter.charCodeAt(0));
      at++;
    }
  }
}

function appendCodePoint(units: number[], code: number, element: IntegerType): void {
  if (code < 128 || element.size === 4 || (element.size === 2 && code <= 0xffff)) units.push(code);
  else if (element.size === 1) units.push(...encoder.encode(String.fromCodePoint(code)));
  else units.push(0xd800 + ((code - 0x10000) >> 10), 0xdc00 + (code & 0x3ff));
}
