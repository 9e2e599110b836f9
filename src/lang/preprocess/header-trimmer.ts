// Reading the prototypes of our headers takes a twentieth of a small run, and a program names few of them. So the lines
// that it cannot need are left out. That is a guess from the text read so far, and where it proves wrong, or the program
// has an error whose help may name any function, compiling starts again with whole headers.
import type { SourceFile } from '../source';
import { tokenize } from './lexer';
import type { Token } from './token';

/** A whole line of prototypes. Reserved names stay, since the headers' own macros use them. */
const PROTOTYPES = /(?<!\\\n)^(?!typedef|static|extern|.*(?:__|struct))\w[^{}#\n]*\);$/gm;
const DECLARED_NAME = /\w+(?=\((?!\*))/g;

export class HeaderNeeded extends Error {}

export class HeaderTrimmer {
  private readonly named = new Set<string>();
  private readonly leftOut = new Set<string>();
  private readonly tokens = new Map<SourceFile, Token[]>();

  noteNamesIn({ text }: SourceFile): void {
    for (const name of text.match(/\w+/g) ?? []) this.named.add(name);
  }

  read(header: SourceFile): Token[] {
    let tokens = this.tokens.get(header);
    if (!tokens) {
      const text = header.text.replace(PROTOTYPES, (line) => (this.leavesOut(line) ? '' : line));
      this.tokens.set(header, (tokens = tokenize({ ...header, text })));
    }
    return tokens;
  }

  /** `tokens` are a whole unit, with its macros expanded. */
  confirm(tokens: Token[]): void {
    if (tokens.some(({ text }) => this.leftOut.has(text))) throw new HeaderNeeded();
  }

  private leavesOut(line: string): boolean {
    const names = line.match(DECLARED_NAME) ?? [];
    if (names.some((name) => this.named.has(name))) return false;
    for (const name of names) this.leftOut.add(name);
    return true;
  }
}
