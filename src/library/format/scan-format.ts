// The syntax of a scanf format.
import { cachingFormats } from './cache';
import { LENGTH_MODIFIER } from './sizes';

export interface ScanConversion {
  /** As it was written. */
  text: string;
  isSuppressed: boolean;
  /** `Infinity` where there is none. */
  width: number;
  /** `%ms`. */
  isAllocating: boolean;
  modifier: string;
  /** `[` for a set; empty for a conversion that scanf does not know. */
  letter: string;
  /** For a set: 1 for each byte that it takes. */
  members?: Uint8Array;
  /** Which argument it stores through; -1 if none. */
  argument: number;
}

/** A number is a byte that the input must have, and any white space is `SPACES`. */
export type Directive = number | ScanConversion;
export const SPACES = 32;

// % [position $] [*] [width] [m] [modifier] (letter | set)
const DIRECTIVE = new RegExp(
  String.raw`([ \t-\r]+)|%(?:([1-9]\d*)\$)?([*']*)(\d*)(m?)(${LENGTH_MODIFIER})?(?:\[(\^.|[^^])([^\]]*)\]|(.?))|.`,
  'gs',
);

function membersOf(set: string): Uint8Array {
  const isNegated = set.startsWith('^');
  const bytes = [...set.slice(isNegated ? 1 : 0)].map((character) => character.charCodeAt(0));
  const members = new Uint8Array(256);
  bytes.forEach((byte, index) => {
    const isRange = byte === 45 && bytes[index - 1] <= bytes[index + 1];
    if (isRange) members.fill(1, bytes[index - 1], bytes[index + 1]);
    else members[byte] = 1;
  });
  return isNegated ? members.map((isMember) => 1 - isMember) : members;
}

export const parseScanFormat = cachingFormats((format): Directive[] => {
  let nextArgument = 0;
  return [...format.matchAll(DIRECTIVE)].map((match): Directive => {
    const [text, spaces, position, flags, width, allocation, modifier = '', setStart, setRest, written] = match;
    if (!text.startsWith('%')) return spaces ? SPACES : text.charCodeAt(0);
    const letter = setStart ? '[' : /^[diuoxXpaAeEfFgGscn%]$/.test(written) ? written : '';
    const isSuppressed = flags.includes('*') || letter === '%' || letter === '';
    return {
      text,
      isSuppressed,
      width: Number(width) || Infinity,
      isAllocating: allocation !== '',
      modifier,
      letter,
      members: setStart ? membersOf(setStart + setRest) : undefined,
      argument: isSuppressed ? -1 : position ? Number(position) - 1 : nextArgument++,
    };
  });
});
