import type { SourceFile, Span } from '../source';

/** A `stray` is text that is no token. It is an error only if it reaches the parser. */
export type TokenKind = 'name' | 'number' | 'string' | 'character' | 'punctuator' | 'stray' | 'end';

export const STARTS_LINE = 1;
export const FOLLOWS_SPACE = 2;
/** The name was met inside its own macro, and is never expanded. */
export const PAINTED = 4;

/** A token of a macro's body has the span of the macro's use; one of an argument keeps its own. */
export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  readonly flags: number;
  /** For a token of a macro's argument: the macro's use. One object for each substitution. */
  readonly within: Span | undefined;
}

/** Every token is made here, so that all have one hidden class. */
export function makeToken(
  kind: TokenKind,
  text: string,
  flags: number,
  file: SourceFile,
  start: number,
  end: number,
  within?: Span,
): Token {
  return { kind, text, flags, file, start, end, within };
}

export function tokenAt(span: Span, kind: TokenKind, text: string, flags = 0, within?: Span): Token {
  return makeToken(kind, text, flags, span.file, span.start, span.end, within);
}

/** The text from `first` to `last`, widened to a macro's use unless both lie in one of its arguments. */
export function spanning(first: Token, last: Token): Span {
  const isOnePiece = first.within === last.within;
  const from = isOnePiece ? first : (first.within ?? first);
  const to = isOnePiece ? last : (last.within ?? last);
  return { file: from.file, start: from.start, end: to.file === from.file && to.end > from.end ? to.end : from.end };
}

/** The tokens as text, with one space wherever there was any. */
export function spell(tokens: readonly Token[]): string {
  return tokens.map((token, index) => (index > 0 && token.flags & FOLLOWS_SPACE ? ' ' : '') + token.text).join('');
}

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingIndex(tokens: readonly Token[], open: number): number {
  const opener = tokens[open].text;
  const closer = CLOSERS.get(opener);
  for (let depth = 0, index = open; index < tokens.length; index++) {
    if (tokens[index].text === opener) depth++;
    else if (tokens[index].text === closer && --depth === 0) return index;
  }
  return -1;
}
