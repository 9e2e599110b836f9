// The syntax of a printf format.
import { cachingFormats } from './cache';
import { LENGTH_MODIFIER } from './sizes';

/** A width or precision of `*`. `position` is as for a conversion. */
export interface Star {
  position: number;
}

export interface PrintConversion {
  /** As it was written. */
  text: string;
  /** The `2` of `%2$d`; 0 takes the next argument. */
  position: number;
  isLeftAligned: boolean;
  isZeroPadded: boolean;
  isAlternate: boolean;
  /** What stands before a number that is not negative. */
  plusSign: '' | '+' | ' ';
  width: number | Star;
  /** -1 where there is none. */
  precision: number | Star;
  modifier: string;
  /** Empty where the format ends too soon. */
  letter: string;
}

// % [position $] flags [width] [. precision] [modifier] letter
const CONVERSION = new RegExp(
  String.raw`%(?:([1-9]\d*)\$)?([-+ #0'I]*)(\d+|\*(?:\d+\$)?)?(?:\.(\*(?:\d+\$)?|\d*))?(${LENGTH_MODIFIER})?(.?)`,
  'gs',
);

function amount(text: string | undefined, missing: number): number | Star {
  if (text === undefined) return missing;
  return text.startsWith('*') ? { position: Number(text.slice(1, -1)) } : Number(text);
}

export const parsePrintFormat = cachingFormats((format): (string | PrintConversion)[] => {
  const pieces: (string | PrintConversion)[] = [];
  let end = 0;
  for (const match of format.matchAll(CONVERSION)) {
    const [text, position = '0', flags, width, precision, modifier = '', letter] = match;
    if (match.index > end) pieces.push(format.slice(end, match.index));
    end = match.index + text.length;
    pieces.push({
      text,
      position: Number(position),
      isLeftAligned: flags.includes('-'),
      isZeroPadded: flags.includes('0'),
      isAlternate: flags.includes('#'),
      plusSign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      width: amount(width, 0),
      precision: amount(precision, -1),
      modifier,
      letter,
    });
  }
  if (end < format.length) pieces.push(format.slice(end));
  return pieces;
});
