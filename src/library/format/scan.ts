// Matches input against a scanf format. Like glibc it looks only one byte ahead, so `1e+` and `0x` are used up whole.
import { EOF, code, digitValue, isDigit, isSpace, toLower } from '../bytes';
import type { ByteSource } from '../io/reader';
import { DOUBLE, SINGLE } from '../numbers/float-bits';
import { type ByteAt, parseInteger, parseReal } from '../numbers/parse';
import { type Directive, SPACES, type ScanConversion } from './scan-format';

export type ScannedValue = string | number | bigint;

export interface Scan {
  /** What is to be stored, in the order of the format. */
  values: { conversion: ScanConversion; value: ScannedValue }[];
  /** What scanf returns. */
  result: number;
  /** The index of the directive that failed, or the number of directives. */
  stoppedAt: number;
  isOutOfRange: boolean;
}

const BASES: Record<string, number> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, p: 16 };

export function isIntegerConversion({ letter }: ScanConversion): boolean {
  return letter in BASES || letter === 'n';
}

export function isTextConversion({ letter }: ScanConversion): boolean {
  return letter === 's' || letter === 'c' || letter === '[';
}

export function realBytes({ modifier }: ScanConversion): number {
  return modifier === '' || modifier.startsWith('h') ? 4 : /^(L|ll|q)$/.test(modifier) ? 16 : 8;
}

/** The bytes that one conversion takes. */
class Field {
  text = '';
  readonly byteAt: ByteAt = (offset) => this.text.charCodeAt(offset) || 0;

  constructor(
    private readonly source: ByteSource,
    private readonly width: number,
  ) {}

  get room(): number {
    return this.width - this.text.length;
  }

  take(accepts: (byte: number) => boolean): boolean {
    const byte = this.room > 0 ? this.source.peek() : EOF;
    if (byte === EOF || !accepts(byte)) return false;
    this.source.skip();
    this.text += String.fromCharCode(byte);
    return true;
  }

  /** Returns whether there was any. */
  takeAll(accepts: (byte: number) => boolean): boolean {
    const before = this.text.length;
    while (this.take(accepts));
    return this.text.length > before;
  }

  takeLetter(letter: string): boolean {
    return this.take((byte) => toLower(byte) === code(letter));
  }

  takeSign(): void {
    this.take((byte) => byte === code('+') || byte === code('-'));
  }

  /** The byte that spoils the word is used up too. */
  takeWord(word: string): boolean {
    return [...word].every((letter) => this.take(() => true) && this.text.at(-1)?.toLowerCase() === letter);
  }
}

function takeInteger(field: Field, letter: string): number {
  let base = BASES[letter];
  field.takeSign();
  if (base !== 10 && field.takeLetter('0')) {
    if (base !== 8 && field.takeLetter('x')) base = 16;
    else base ||= 8;
  }
  base ||= 10;
  field.takeAll((byte) => digitValue(byte) < base);
  return base;
}

/** Returns false for what cannot be a number, whatever `strtod` would make of its start. */
function takeReal(field: Field): boolean {
  field.takeSign();
  if (field.takeLetter('n')) return field.takeWord('an');
  if (field.takeLetter('i')) return field.takeWord('nf') && (!field.takeLetter('i') || field.takeWord('nity'));
  let hasDigits = field.takeLetter('0');
  const isHexadecimal = hasDigits && field.room > 1 && field.takeLetter('x');
  const isMantissaDigit = (byte: number): boolean => digitValue(byte) < (isHexadecimal ? 16 : 10);
  hasDigits = field.takeAll(isMantissaDigit) || (hasDigits && !isHexadecimal);
  const hasPoint = field.takeLetter('.');
  if (hasPoint && field.takeAll(isMantissaDigit)) hasDigits = true;
  if (hasDigits && field.takeLetter(isHexadecimal ? 'p' : 'e')) {
    field.takeSign();
    field.takeAll(isDigit);
  }
  return hasDigits || (isHexadecimal && hasPoint);
}

function convert(source: ByteSource, conversion: ScanConversion, scan: Scan): ScannedValue | undefined {
  const { letter, width, members } = conversion;
  const field = new Field(source, letter === 'c' && width === Infinity ? 1 : width);
  if (letter === '%') return field.takeLetter('%') ? '' : undefined;
  if (isTextConversion(conversion)) {
    const accepts = (byte: number): boolean => (members ? members[byte] === 1 : letter === 'c' || !isSpace(byte));
    return field.takeAll(accepts) ? field.text : undefined;
  }
  const parsed = isIntegerConversion(conversion)
    ? parseInteger(field.byteAt, takeInteger(field, letter), letter === 'd' || letter === 'i')
    : takeReal(field) && parseReal(field.byteAt, realBytes(conversion) === 4 ? SINGLE : DOUBLE);
  if (!parsed || parsed.end === 0) return undefined;
  scan.isOutOfRange ||= parsed.isOutOfRange;
  return parsed.value;
}

function skipSpaces(source: ByteSource): void {
  while (isSpace(source.peek())) source.skip();
}

function follow(source: ByteSource, directive: Directive, scan: Scan): 'matched' | 'mismatched' | 'ended' {
  if (directive === SPACES) {
    skipSpaces(source);
    return 'matched';
  }
  if (typeof directive === 'number') {
    const byte = source.peek();
    if (byte !== directive) return byte === EOF ? 'ended' : 'mismatched';
    source.skip();
    return 'matched';
  }
  const { letter, isSuppressed } = directive;
  if (letter === '') return 'mismatched';
  if (letter !== 'c' && letter !== '[' && letter !== 'n') skipSpaces(source);
  if (letter !== 'n' && source.peek() === EOF) return 'ended';
  const value = letter === 'n' ? source.consumed : convert(source, directive, scan);
  if (value === undefined) return 'mismatched';
  if (!isSuppressed) scan.values.push({ conversion: directive, value });
  if (!isSuppressed && letter !== 'n') scan.result++;
  return 'matched';
}

/** Stores nothing, so a call that has to wait for more input can be redone. */
export function scanInput(source: ByteSource, directives: Directive[]): Scan {
  const scan: Scan = { values: [], result: 0, stoppedAt: 0, isOutOfRange: false };
  for (const directive of directives) {
    const outcome = follow(source, directive, scan);
    if (outcome === 'ended' && scan.result === 0) scan.result = EOF;
    if (outcome !== 'matched') break;
    scan.stoppedAt++;
  }
  return scan;
}
