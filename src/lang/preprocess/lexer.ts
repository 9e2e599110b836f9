// Text to preprocessing tokens. It never fails: a skipped `#if` group may hold anything.
import type { SourceFile } from '../source';
import { FOLLOWS_SPACE, STARTS_LINE, type Token, type TokenKind, makeToken } from './token';

/** It is slow to make, and few files need it. */
const unicodeName = (): RegExp => /(?:[\w$]|\p{ID_Continue}|\p{Emoji_Presentation})+/uy;
const NUMBER = /(?:[eEpP][+-]|'\w|[\w.]){1,4096}/y;
const PUNCTUATOR = /\.\.\.|<<=|>>=|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|%:%:|<[:%]|[:%]>|%:|[-+*/%&|^<>=!.:#]/y;
const LINE_SPLICE = /\\[ \t]*\n/g;
const LITERAL_PREFIXES = new Set(['L', 'u', 'U', 'u8']);
const DIGRAPHS = new Map([
  ['<:', '['],
  [':>', ']'],
  ['<%', '{'],
  ['%>', '}'],
  ['%:', '#'],
  ['%:%:', '##'],
]);

const [NEWLINE, DOUBLE_QUOTE, QUOTE, STAR, DOT, SLASH, BACKSLASH] = [...'\n"\'*./\\'].map((text) => text.charCodeAt(0));

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAsciiName = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code) || code === 36;
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13) || code === 0;

/** Stops early once there are more than `most` tokens. */
export function tokenize(file: SourceFile, most = Infinity): Token[] {
  const { text, originalOffset } = spliceLines(file.text);
  const tokens: Token[] = [];
  let flags = STARTS_LINE;
  let at = 0;
  while (at < text.length && tokens.length <= most) {
    const code = text.charCodeAt(at);
    if (isSpace(code)) {
      flags |= code === NEWLINE ? STARTS_LINE | FOLLOWS_SPACE : FOLLOWS_SPACE;
      at++;
      continue;
    }
    const start = at;
    let kind: TokenKind = 'punctuator';
    if (code === SLASH && (text.charCodeAt(at + 1) === SLASH || text.charCodeAt(at + 1) === STAR)) {
      at = commentEnd(text, at);
      flags |= FOLLOWS_SPACE;
      if (at >= 0) continue;
      tokens.push(makeToken('stray', '/*', flags, file, originalOffset(start), originalOffset(start + 1) + 1));
      break;
    } else if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(at + 1)))) {
      kind = 'number';
      at = matchEnd(NUMBER, text, at);
    } else if (isAsciiName(code) || (code > 127 && matchEnd(unicodeName(), text, at) > at)) {
      kind = 'name';
      while (isAsciiName(text.charCodeAt(at))) at++;
      if (text.charCodeAt(at) > 127) at = matchEnd(unicodeName(), text, at);
    } else if ('(),;{}[]?~'.includes(text[at])) {
      at++;
    } else if (code !== QUOTE && code !== DOUBLE_QUOTE) {
      at = matchEnd(PUNCTUATOR, text, at);
      if (at === start) {
        kind = 'stray';
        at += text.codePointAt(at)! > 0xffff ? 2 : 1;
      }
    }
    const next = text.charCodeAt(at);
    if ((next === QUOTE || next === DOUBLE_QUOTE) && (at === start || LITERAL_PREFIXES.has(text.slice(start, at)))) {
      at = literalEnd(text, at);
      if (text.charCodeAt(at) === next) {
        kind = next === QUOTE ? 'character' : 'string';
        at++;
      } else kind = 'stray';
    }
    let spelling = text.slice(start, at);
    if (kind === 'punctuator' && spelling.length > 1) spelling = DIGRAPHS.get(spelling) ?? spelling;
    tokens.push(makeToken(kind, spelling, flags, file, originalOffset(start), originalOffset(at - 1) + 1));
    flags = 0;
  }
  return tokens;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** -1 if the comment never ends. */
function commentEnd(text: string, at: number): number {
  if (text.charCodeAt(at + 1) === SLASH) {
    const newline = text.indexOf('\n', at);
    return newline < 0 ? text.length : newline;
  }
  const close = text.indexOf('*/', at + 2);
  return close < 0 ? -1 : close + 2;
}

/** The offset of the closing quote, or of the line's end if there is none. */
function literalEnd(text: string, open: number): number {
  const quote = text.charCodeAt(open);
  let at = open + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quote || code === NEWLINE) break;
    if (code === BACKSLASH && at + 1 < text.length) at++;
  }
  return at;
}

/** Joins lines that end in a backslash. `originalOffset` must be asked in rising order. */
function spliceLines(original: string): { text: string; originalOffset(offset: number): number } {
  const splices: { at: number; removed: number }[] = [];
  let removed = 0;
  const text = original.replace(LINE_SPLICE, (splice: string, offset: number) => {
    splices.push({ at: offset - removed, removed: (removed += splice.length) });
    return '';
  });
  let passed = 0;
  return {
    text,
    originalOffset(offset) {
      while (passed < splices.length && splices[passed].at <= offset) passed++;
      return passed === 0 ? offset : offset + splices[passed - 1].removed;
    },
  };
}
