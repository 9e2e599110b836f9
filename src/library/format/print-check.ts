// Tells the user where a printf conversion and its argument disagree.
import { innermostElement, isByte } from '../../lang/type-questions';
import { type Type, typeName } from '../../lang/types';
import { fail } from '../../memory/fault';
import { NULL, isNull } from '../../memory/pointer';
import { advise } from '../advice';
import type { NativeCall } from '../native';
import type { FormatArguments } from './arguments';
import type { PrintConversion } from './print-format';
import { conversionFor, integerBytes, isLongDouble } from './sizes';

export type Wanted = 'an integer' | 'a floating-point number' | 'a string' | 'a pointer';

export function withArticle(type: Type): string {
  const name = typeName(type);
  return `${/^([aeio]|un)/i.test(name) && !name.startsWith('union') ? 'an' : 'a'} ${name}`;
}

function cure(type: Type, name: string, wanted: Wanted): string {
  const mismatch = 'the format does not match its argument';
  if (type.kind === 'record') return `${mismatch}: print the fields of ${name} one by one`;
  if (type.kind !== 'pointer') {
    const alternative = wanted === 'a string' && type.kind === 'integer' ? ', or %c for one character' : '';
    return `${mismatch}: use ${conversionFor(type, false)} for ${withArticle(type)}${alternative}`;
  }
  if (name.startsWith('&')) return `${mismatch}: printf takes values, so leave out the &, or use %p for the address`;
  if (isByte(type.target)) return `${mismatch}: use %s for a string, or %p for its address`;
  return `${mismatch}: use %p for an address, or pass the value that ${name} points to`;
}

/** An integer of the wrong width goes unremarked for as long as it prints the right value. */
function keepsValue(conversion: PrintConversion, args: FormatArguments, index: number, type: Type): boolean {
  if (type.kind !== 'integer') return false;
  const isLong = integerBytes(conversion.modifier) === 8 && conversion.letter !== 'c';
  if (isLong === (type.size === 8)) return true;
  const { address: low, block: high } = args.word(index);
  if (isLong) return low >= 0 || !type.signed;
  return high === 0 ? low >= 0 || !'di'.includes(conversion.letter) : high === -1 && low < 0;
}

function fits(conversion: PrintConversion, wanted: Wanted, args: FormatArguments, index: number, type: Type): boolean {
  switch (wanted) {
    case 'an integer':
      return keepsValue(conversion, args, index, type);
    case 'a floating-point number':
      return type.kind === 'float' && (type.size === 16) === isLongDouble(conversion.modifier);
    case 'a pointer':
      return type.kind === 'pointer' || (type.kind === 'integer' && type.size === 8);
    case 'a string': {
      if (type.kind !== 'pointer') return false;
      const target = innermostElement(type.target);
      return target.kind === 'void' || isByte(target) || conversion.modifier === 'l' || conversion.letter === 'S';
    }
  }
}

/** A warning; or a fault, where `%s` would follow something that is no address. */
export function checkPrintArgument(
  call: NativeCall,
  conversion: PrintConversion,
  wanted: Wanted,
  args: FormatArguments,
  index: number,
): void {
  if (!args.has(index)) {
    const message = `the format's ${conversion.text} has no argument to print`;
    const help = 'give one argument for each conversion of the format; write %% for a percent sign';
    if (wanted === 'a string') fail('wild-pointer', message, help);
    return advise(call, message, help);
  }
  const type = args.typeOf(index);
  if (!type || fits(conversion, wanted, args, index, type)) return;
  const name = args.textOf(index);
  const isOnlyWidth = type.kind === (wanted === 'an integer' ? 'integer' : 'float') && /integer|number/.test(wanted);
  const expected = isOnlyWidth ? `${wanted} of another size` : wanted;
  // The type is known only after promotion, so a `char` or `float` variable must not be said to be something else.
  const message = `the format's ${conversion.text} expects ${expected}, but ${name} gives it ${withArticle(type)}`;
  if (wanted === 'a string' && type.kind !== 'pointer') {
    const address = type.kind === 'integer' ? args.word(index) : NULL;
    const kind = type.kind === 'integer' ? call.memory.faultOf(address, 1, 'read') : 'wild-pointer';
    if (kind && !(type.kind === 'integer' && isNull(address))) fail(kind, message, cure(type, name, wanted));
  }
  advise(call, message, cure(type, name, wanted));
}
