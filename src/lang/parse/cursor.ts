// Reads tokens one by one, and says what was expected when the next one does not fit.
import { type Advice, checkNesting, quote, reject } from '../errors/rejection';
import { type Token, spanning } from '../preprocess/token';
import { type Span, placeOf } from '../source';
import { isKeyword } from './keywords';

/** Each is counted on its own against the nesting limit. */
type Nesting = 'parentheses' | 'operators' | 'statements' | 'declarations' | 'initializers';

export class Cursor {
  tokens: Token[] = [];
  position = 0;
  /** The next one to read. */
  token!: Token;
  depths: Record<Nesting, number> = {
    parentheses: 0,
    operators: 0,
    statements: 0,
    declarations: 0,
    initializers: 0,
  };

  /** `tokens` close with an `end`. */
  load(tokens: Token[]): void {
    this.tokens = tokens;
    this.seek(0);
  }

  seek(position: number): void {
    this.position = Math.min(position, this.tokens.length - 1);
    this.token = this.tokens[this.position];
  }

  get previous(): Token {
    return this.tokens[Math.max(this.position - 1, 0)];
  }

  peek(distance = 1): Token {
    return this.tokens[Math.min(this.position + distance, this.tokens.length - 1)];
  }

  advance(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.token = this.tokens[++this.position];
    return token;
  }

  at(text: string): boolean {
    return this.token.text === text;
  }

  atEnd(): boolean {
    return this.token.kind === 'end';
  }

  atName(): boolean {
    return this.token.kind === 'name' && !isKeyword(this.token.text);
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.token = this.tokens[++this.position];
    return true;
  }

  /** A missing token is marked where it belongs: just after the last one that was read. */
  expect(text: string, where = ''): Token {
    if (this.at(text)) return this.advance();
    reject(this.gap(), `expected '${text}' ${where || this.describeNext()}`, { expected: text });
  }

  expectClosing(text: string, opener: Token): Token {
    if (this.at(text)) return this.advance();
    const isFar = opener.file !== this.previous.file || placeOf(opener).line !== placeOf(this.previous).line;
    reject(this.gap(), `expected '${text}' ${this.describeNext()}`, {
      expected: text,
      notes: isFar ? [{ message: `to match this '${opener.text}'`, span: opener }] : undefined,
    });
  }

  expectName(what: string): Token {
    if (this.atName()) return this.advance();
    const help =
      this.token.kind === 'name' ? `${quote(this.token.text)} is a keyword, so it cannot be a name` : undefined;
    this.rejectExpecting(what, { help, lacksName: !['.', '->'].includes(this.previous.text) });
  }

  rejectExpecting(what: string, advice?: Advice): never {
    reject(this.token, `expected ${what} ${this.describeNext()}`, { ...advice, expected: what });
  }

  /** From `first` to the last token read. */
  spanFrom(first: Token): Span {
    const last = this.previous;
    return first === last ? first : spanning(first, last);
  }

  /** Whoever reads on after an error puts the depths back, so `leave` needs no `finally`. */
  enter(nesting: Nesting): void {
    checkNesting(++this.depths[nesting], this.token, nesting);
  }

  leave(nesting: Nesting): void {
    this.depths[nesting]--;
  }

  gap(): Span {
    const { previous, token } = this;
    const { file, end } = previous.within && previous.within !== token.within ? previous.within : previous;
    return { file, start: end, end };
  }

  private describeNext(): string {
    return this.atEnd() ? 'at the end' : `before ${quote(this.token.text)}`;
  }
}
