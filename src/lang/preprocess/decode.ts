// Bytes as people save them, to text with `\n` line ends.

/** Windows-1252's own characters, from 0x80 to 0x9f. Some versions of Node decode these as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const DOS_END_OF_FILE = 0x1a;
const SAMPLE_SIZE = 8192;

export function decodeSource(bytes: Uint8Array): string {
  const text = decodeWide(bytes) ?? decodeStrictly(bytes, 'utf-8') ?? decodeLegacy(bytes);
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 0 || text.charCodeAt(end - 1) === DOS_END_OF_FILE)) end--;
  return text.slice(0, end).replace(/\r\n?/g, '\n');
}

/** Whether decoded text holds more control characters than any program would. */
export function looksBinary(text: string): boolean {
  const length = Math.min(text.length, SAMPLE_SIZE);
  let controls = 0;
  for (let at = 0; at < length; at++) {
    const code = text.charCodeAt(at);
    if (code < 9 || (code > 13 && code < 32 && code !== 27)) controls++;
  }
  return controls > 2 && controls * 50 > length;
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** UTF-16, known by its mark or by the zero half of each ASCII character. */
function decodeWide(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, SAMPLE_SIZE) >> 1;
  let little = 0;
  let big = 0;
  for (let at = 0; at < pairs * 2; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || little * 2 > pairs) return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || big * 2 > pairs) return new TextDecoder('utf-16be').decode(bytes);
  return undefined;
}

interface DoubleByteEncoding {
  name: string;
  isLead(byte: number): boolean;
  /** Whether everyday text uses this character. */
  isCommon(lead: number, trail: number): boolean;
}

const DOUBLE_BYTE_ENCODINGS: DoubleByteEncoding[] = [
  {
    name: 'gbk',
    isLead: (byte) => byte > 0x80,
    isCommon: (lead, trail) => trail >= 0xa1 && ((lead >= 0xa1 && lead <= 0xa3) || (lead >= 0xb0 && lead <= 0xd7)),
  },
  {
    name: 'shift_jis',
    isLead: (byte) => (byte > 0x80 && byte < 0xa0) || byte >= 0xe0,
    isCommon: (lead) => lead <= 0x83 || (lead >= 0x88 && lead <= 0x98),
  },
];

function decodeLegacy(bytes: Uint8Array): string {
  const damaged = new TextDecoder().decode(bytes);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  // UTF-8 with a few stray bytes, as pasting from another file leaves them.
  if (hasMark || lengthOf(damaged, /[\x80-\ufffc]/g) >= 2 * lengthOf(damaged, /\ufffd/g)) return damaged;
  const likely = DOUBLE_BYTE_ENCODINGS.map((encoding) => ({ encoding, share: commonShare(bytes, encoding) }))
    .filter(({ share }) => share > 0.5)
    .sort((a, b) => b.share - a.share);
  for (const { encoding } of likely) {
    const text = decodeStrictly(bytes, encoding.name);
    if (text !== undefined) return text;
  }
  const western = new TextDecoder('latin1')
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  const other = otherCodePage(western);
  return (other && decodeStrictly(bytes, other)) ?? western;
}

/** Of all the pattern's matches together. */
function lengthOf(text: string, pattern: RegExp): number {
  return text.length - text.replace(pattern, '').length;
}

/** Told by how the text looks when it is read as Windows-1252. */
function otherCodePage(western: string): string | undefined {
  // Whole words of accented letters.
  if (2 * lengthOf(western, /[À-ÿ]{3,}/g) > lengthOf(western, /[\x80-\uffff]/g)) return 'windows-1251';
  // Icelandic has these letters too, but never without the others.
  return /[ðýþÐÝÞ]/.test(western) && !/[áíóú]/.test(western) ? 'windows-1254' : undefined;
}

/** A lone pair that touches a Latin letter does not count: it is more likely the accents or the apostrophe of a word. */
function commonShare(bytes: Uint8Array, encoding: DoubleByteEncoding): number {
  const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
  let all = 0;
  let common = 0;
  let lastPairEnd = -1;
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    all++;
    if (!encoding.isLead(bytes[at])) continue;
    const isInRun = at === lastPairEnd || bytes[at + 2] >= 0x80;
    const touchesWord = isLetter(bytes[at - 1]) || isLetter(bytes[at + 2]);
    if (encoding.isCommon(bytes[at], bytes[at + 1]) && (isInRun || !touchesWord)) common++;
    lastPairEnd = ++at + 1;
  }
  return common / all;
}
