// Turns a printf format and its arguments into text, as glibc does.
import { addressOf } from '../../memory/address-text';
import { entryPackedAs, isShortened, resolve } from '../../memory/exposure';
import { fail } from '../../memory/fault';
import { NULL, type Pointer, isNull } from '../../memory/pointer';
import { advise } from '../advice';
import { quoted } from '../bytes';
import { errorText } from '../error-numbers';
import type { NativeCall } from '../native';
import { hasSignBit } from '../numbers/float-bits';
import { readErrno } from '../statics';
import { encodeWide, readWide } from '../strings/wide-text';
import type { FormatArguments } from './arguments';
import { exponentialText, fixedText, generalText, hexadecimalText } from './float-text';
import { type Wanted, checkPrintArgument } from './print-check';
import { type PrintConversion, type Star, parsePrintFormat } from './print-format';
import { integerBytes } from './sizes';

const MOST_BYTES = 16 << 20;
const PERCENT_HELP = 'write %% for a percent sign';

function tooLong(): never {
  fail('limit', 'this call would make more than 16 MB of text', "check the format's widths and precisions");
}

/** The value in the low `bytes` of a word; a bigint only where a number would lose digits. */
function integerOf({ address: low, block: high }: Pointer, bytes: number, isSigned: boolean): number | bigint {
  if (bytes < 8) {
    const unused = 32 - 8 * bytes;
    return isSigned ? (low << unused) >> unused : (low << unused) >>> unused;
  }
  const upper = isSigned ? high : high >>> 0;
  return Math.abs(upper) < 1 << 20 ? upper * 2 ** 32 + (low >>> 0) : (BigInt(upper) << 32n) + BigInt(low >>> 0);
}

export class Printer {
  text = '';
  /** The format ends in the middle of a conversion, so the call returns -1. */
  isCutShort = false;
  /** Called with each string that is printed. */
  onString?: (start: Pointer, size: number, index: number) => void;
  // x86-64 passes floating-point arguments apart from the others, and printf counts the two kinds apart too. That
  // decides what a program prints when its arguments are in the wrong order.
  private nextWord = 0;
  private nextReal = 0;
  /** The argument that the program meant for the next conversion. */
  private nextMeant = 0;
  private width = 0;
  private precision = -1;
  private isLeftAligned = false;

  constructor(
    private readonly call: NativeCall,
    private readonly args: FormatArguments,
  ) {}

  print(format: string): this {
    for (const piece of parsePrintFormat(format)) {
      this.text += typeof piece === 'string' ? piece : this.convert(piece);
      if (this.text.length > MOST_BYTES) tooLong();
    }
    return this;
  }

  private convert(conversion: PrintConversion): string {
    if (conversion.text === '%d') return String(this.takeWord(conversion, 'an integer').address);
    this.takeAmounts(conversion);
    switch (conversion.letter) {
      case 'd':
      case 'i':
        return this.signed(conversion);
      case 'u':
        return this.unsigned(conversion, 10);
      case 'x':
      case 'X':
        return this.unsigned(conversion, 16);
      case 'o':
        return this.unsigned(conversion, 8);
      case 'b':
      case 'B':
        return this.unsigned(conversion, 2);
      case 's':
      case 'S':
        return this.pad(this.string(conversion));
      case 'c':
      case 'C':
        return this.pad(this.character(conversion));
      case 'p':
        return this.address(conversion);
      case 'n':
        return this.storeCount(conversion);
      case 'm':
        return this.pad(errorText(readErrno(this.call)));
      case '%':
        return '%';
      default:
        return /^[aefg]$/i.test(conversion.letter) ? this.real(conversion) : this.unknown(conversion);
    }
  }

  private takeAmounts(conversion: PrintConversion): void {
    const { width, precision } = conversion;
    const signedWidth = typeof width === 'number' ? width : this.takeStar(conversion, width);
    this.isLeftAligned = conversion.isLeftAligned || signedWidth < 0;
    this.width = Math.abs(signedWidth);
    this.precision = typeof precision === 'number' ? precision : this.takeStar(conversion, precision);
    if (this.width > MOST_BYTES || (this.precision > MOST_BYTES && conversion.letter !== 's')) tooLong();
  }

  private takeStar(conversion: PrintConversion, { position }: Star): number {
    return this.takeWord({ ...conversion, position, modifier: '', letter: 'd' }, 'an integer').address;
  }

  /** The index of the argument that the conversion gets; it may be past the last. */
  private take(conversion: PrintConversion, wanted: Wanted): number {
    const { args } = this;
    const { position } = conversion;
    checkPrintArgument(this.call, conversion, wanted, args, position > 0 ? position - 1 : this.nextMeant);
    if (position > 0) return position - 1;
    const meant = this.nextMeant++;
    const isReal = wanted === 'a floating-point number';
    let index = isReal ? this.nextReal : this.nextWord;
    for (; args.has(index); index++) {
      const type = args.typeOf(index);
      if (!type) return meant;
      if ((type.kind === 'float') === isReal) break;
    }
    if (isReal) this.nextReal = index + 1;
    else this.nextWord = index + 1;
    return index;
  }

  private takeWord(conversion: PrintConversion, wanted: Wanted): Pointer {
    const index = this.take(conversion, wanted);
    return this.args.has(index) ? this.args.word(index) : NULL;
  }

  private takeInteger(conversion: PrintConversion, isSigned: boolean): number | bigint {
    const index = this.take(conversion, 'an integer');
    if (!this.args.has(index)) return 0;
    const [word, bytes] = [this.args.word(index), integerBytes(conversion.modifier)];
    // A pointer under %lu must show the address that %p shows, also after a cast.
    const isAddress = bytes === 8 && (this.args.typeOf(index)?.kind === 'pointer' || this.liesInItsBlock(word));
    return isAddress
      ? addressOf(isShortened(word.block) ? resolve(this.call.memory.space, word) : word)
      : integerOf(word, bytes, isSigned);
  }

  private liesInItsBlock({ address, block }: Pointer): boolean {
    const { space } = this.call.memory;
    const { blocks } = space;
    const entry = isShortened(block) ? entryPackedAs(space, address, block) : blocks.find(block);
    return entry >= 0 && address >= blocks.address(entry) && address <= blocks.address(entry) + blocks.size(entry);
  }

  private pad(text: string): string {
    if (text.length >= this.width) return text;
    return this.isLeftAligned ? text.padEnd(this.width) : text.padStart(this.width);
  }

  private padNumber(prefix: string, digits: string, isZeroPadded: boolean): string {
    if (isZeroPadded && !this.isLeftAligned) return prefix + digits.padStart(this.width - prefix.length, '0');
    return this.pad(prefix + digits);
  }

  private integer(conversion: PrintConversion, prefix: string, digits: string): string {
    const { precision } = this;
    if (precision >= 0) digits = digits === '0' ? '0'.repeat(precision) : digits.padStart(precision, '0');
    if (conversion.isAlternate && conversion.letter === 'o' && !digits.startsWith('0')) digits = `0${digits}`;
    return this.padNumber(prefix, digits, conversion.isZeroPadded && precision < 0);
  }

  private signed(conversion: PrintConversion): string {
    const value = this.takeInteger(conversion, true);
    return this.integer(conversion, value < 0 ? '-' : conversion.plusSign, String(value < 0 ? -value : value));
  }

  private unsigned(conversion: PrintConversion, base: number): string {
    const { letter, isAlternate } = conversion;
    const digits = this.takeInteger(conversion, false).toString(base);
    const prefix = isAlternate && (base === 16 || base === 2) && digits !== '0' ? `0${letter}` : '';
    return this.integer(conversion, prefix, letter === 'X' ? digits.toUpperCase() : digits);
  }

  private address(conversion: PrintConversion): string {
    const address = addressOf(this.takeWord(conversion, 'a pointer'));
    if (address === 0n) return this.pad('(nil)');
    return this.integer(conversion, `${conversion.plusSign}0x`, address.toString(16));
  }

  private character(conversion: PrintConversion): string {
    const value = this.takeWord(conversion, 'an integer').address;
    const isWide = conversion.modifier === 'l' || conversion.letter === 'C';
    return isWide ? encodeWide([value]) : String.fromCharCode(value & 0xff);
  }

  private string(conversion: PrintConversion): string {
    const { args, call } = this;
    const index = this.take(conversion, 'a string');
    const start = args.has(index) ? args.word(index) : NULL;
    const most = this.precision < 0 ? Infinity : this.precision;
    if (isNull(start)) {
      if (most > 0 && args.has(index)) {
        const message = `${args.textOf(index)} is NULL, which ${conversion.text} prints as (null) here and may crash on elsewhere`;
        advise(call, message, 'test the pointer before you print it');
      }
      return most < 6 ? '' : '(null)';
    }
    if (conversion.modifier === 'l' || conversion.letter === 'S') {
      return encodeWide(readWide(call.memory, start, most), most);
    }
    const text = call.memory.readString(start, most);
    this.onString?.(start, Math.min(text.length + 1, most), index);
    return text;
  }

  private storeCount(conversion: PrintConversion): string {
    const target = this.takeWord(conversion, 'a pointer');
    this.call.memory.writeInteger(target, integerBytes(conversion.modifier), this.text.length);
    return '';
  }

  private real(conversion: PrintConversion): string {
    const { args } = this;
    const index = this.take(conversion, 'a floating-point number');
    const isReal = args.has(index) && (args.typeOf(index)?.kind ?? 'float') === 'float';
    const value = isReal ? args.real(index) : 0;
    const sign = hasSignBit(value) ? '-' : conversion.plusSign;
    const letter = conversion.letter.toLowerCase();
    const text = Number.isFinite(value)
      ? this.padNumber(
          letter === 'a' ? `${sign}0x` : sign,
          this.realDigits(letter, Math.abs(value), conversion),
          conversion.isZeroPadded,
        )
      : this.pad(sign + (Number.isNaN(value) ? 'nan' : 'inf'));
    return letter === conversion.letter ? text : text.toUpperCase();
  }

  private realDigits(letter: string, magnitude: number, { isAlternate }: PrintConversion): string {
    if (letter === 'a') return hexadecimalText(magnitude, this.precision, isAlternate);
    const write = letter === 'f' ? fixedText : letter === 'e' ? exponentialText : generalText;
    return write(magnitude, this.precision < 0 ? 6 : this.precision, isAlternate);
  }

  /** glibc prints a conversion that it does not know, in a spelling of its own. */
  private unknown({ text, letter, isAlternate, plusSign, isLeftAligned, isZeroPadded }: PrintConversion): string {
    advise(this.call, `${quoted(text)} in the format is not a conversion`, PERCENT_HELP);
    if (letter === '') {
      this.isCutShort = true;
      return '';
    }
    const padding = (this.isLeftAligned ? '-' : '') + (isZeroPadded && !isLeftAligned ? '0' : '');
    const precision = this.precision < 0 ? '' : `.${this.precision}`;
    return `%${isAlternate ? '#' : ''}${plusSign}${padding}${this.width || ''}${precision}${letter}`;
  }
}
