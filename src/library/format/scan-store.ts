// Stores what scanf has converted, and explains a target that does not suit its conversion.
import { innermostElement, isByte } from '../../lang/type-questions';
import { type Type, sizeOf, typeName } from '../../lang/types';
import { fail } from '../../memory/fault';
import { type Pointer, isNull } from '../../memory/pointer';
import { advise } from '../advice';
import { allocate, asText } from '../allocation';
import { storeInput } from '../io/store-input';
import type { NativeCall } from '../native';
import { decodeWide, writeWide } from '../strings/wide-text';
import type { FormatArguments } from './arguments';
import { withArticle } from './print-check';
import { type ScannedValue, isIntegerConversion, isTextConversion, realBytes } from './scan';
import type { ScanConversion } from './scan-format';
import { conversionFor, integerBytes } from './sizes';

const INTEGER_NAMES: Record<number, string> = { 1: 'a char', 2: 'a short', 4: 'an int', 8: 'a long' };
const REAL_NAMES: Record<number, string> = { 4: 'a float', 8: 'a double', 16: 'a long double' };

function storesPointer({ letter, isAllocating }: ScanConversion): boolean {
  return letter === 'p' || isAllocating;
}

/** The size of what it stores; of one character, for text. */
function unitBytes(conversion: ScanConversion): number {
  if (storesPointer(conversion)) return 8;
  if (isTextConversion(conversion)) return conversion.modifier === 'l' ? 4 : 1;
  return isIntegerConversion(conversion) ? integerBytes(conversion.modifier) : realBytes(conversion);
}

function suits(conversion: ScanConversion, target: Type): boolean {
  if (target.kind === 'void' || target.kind === 'record') return true;
  if (storesPointer(conversion)) return sizeOf(target) === 8;
  const kind = isIntegerConversion(conversion) || isTextConversion(conversion) ? 'integer' : 'float';
  return target.kind === kind && sizeOf(target) === unitBytes(conversion);
}

function storedThing(conversion: ScanConversion): string {
  if (storesPointer(conversion)) return 'a pointer';
  if (isTextConversion(conversion)) return conversion.letter === 'c' ? 'a char' : 'a string';
  return (isIntegerConversion(conversion) ? INTEGER_NAMES : REAL_NAMES)[unitBytes(conversion)];
}

function mismatchCure(target: Type, name: string): string {
  const mismatch = 'the format does not match its argument';
  if (target.kind === 'pointer')
    return `${mismatch}: ${name.replace(/^&/, '')} is an address already, so pass it without &`;
  if (isByte(target)) return `${mismatch}: use %c for a character, %s for a word or %hhd for a small number`;
  const fitting = conversionFor(target, true);
  return `${mismatch}: ${fitting ? `use ${fitting} for ${withArticle(target)}` : 'read into an int, and assign that'}`;
}

export function missingAmpersand(conversion: string, name: string): [message: string, help: string] {
  const isAddressable = /^\*?[\w.[\]>-]+$/.test(name);
  const help = `scanf needs the address of the variable: write ${isAddressable ? `&${name}` : '& before it'}`;
  return [`${conversion} needs an address to store at, but it was given the value of ${name}`, help.replace('&*', '')];
}

function checkedTarget(call: NativeCall, conversion: ScanConversion, args: FormatArguments, index: number): Pointer {
  const { text } = conversion;
  if (!args.has(index)) {
    const help = 'give scanf one address for each conversion, after the format: scanf("%d", &n)';
    fail('wild-pointer', `the format's ${text} has no argument to store its value in`, help);
  }
  const [type, target] = [args.typeOf(index), args.word(index)];
  if (!type || (type.kind === 'pointer' && suits(conversion, innermostElement(type.target)))) return target;
  const name = args.textOf(index);
  const kind = call.memory.faultOf(target, unitBytes(conversion), 'write');
  if (type.kind !== 'pointer') {
    if (!kind) return target;
    fail(type.kind === 'integer' ? kind : 'wild-pointer', ...missingAmpersand(text, name));
  }
  const pointee = innermostElement(type.target);
  const message = `the format's ${text} stores ${storedThing(conversion)}, but ${name} has the type ${typeName(type)}`;
  if (kind === 'out-of-bounds') fail(kind, message, mismatchCure(pointee, name), target);
  advise(call, message, mismatchCure(pointee, name));
  return target;
}

function storeText(
  call: NativeCall,
  conversion: ScanConversion,
  target: Pointer,
  text: string,
  name: () => string,
): void {
  const { memory } = call;
  const isString = conversion.letter !== 'c';
  if (conversion.isAllocating) {
    const block = asText(call, allocate(call, text.length + Number(isString)));
    memory.writePointer(target, block);
    if (!isNull(block)) memory.writeString(block, text, isString);
  } else if (conversion.modifier === 'l') {
    writeWide(memory, target, decodeWide(text), isString);
  } else if (!isString) {
    memory.writeString(target, text, false);
  } else {
    storeInput(call, target, name, text, (room) => {
      if (room === 1) return `${conversion.text} stores a terminator too: use " %c" to read one character`;
      return `make more room, or give the format a width: ${conversion.text.replace(/^%\d*/, `%${room - 1}`)}`;
    });
  }
}

export function storeScanned(
  call: NativeCall,
  conversion: ScanConversion,
  value: ScannedValue,
  args: FormatArguments,
  index: number,
): void {
  const target = checkedTarget(call, conversion, args, index);
  if (typeof value === 'string') storeText(call, conversion, target, value, () => args.textOf(index).replace(/^&/, ''));
  else if (isIntegerConversion(conversion)) call.memory.writeInteger(target, unitBytes(conversion), value);
  else call.memory.writeFloat(target, unitBytes(conversion), Number(value));
}
