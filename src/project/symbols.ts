// What a file gives to the linker and wants from it, read from its preprocessed tokens without parsing them.
import { findDefinitions } from '../lang/parse/definitions';
import { isIdentifier } from '../lang/parse/keywords';
import type { Token } from '../lang/preprocess/token';

export interface Symbols {
  /** What other files can use. */
  defined: Set<string>;
  /** The functions among them that no other file may define too. */
  exclusive: Set<string>;
  /** What it takes from the library or from other files, and its weak definitions, which those may replace. */
  needed: Set<string>;
  /** What its own text declares, as opposed to the library's headers. */
  announced: Set<string>;
}

const hasWord = (tokens: Token[], word: RegExp): boolean => tokens.some(({ text }) => word.test(text));

export function symbolsOf(tokens: Token[]): Symbols {
  const reader = new SymbolReader();
  let next = 0;
  for (const { first, name, open, last } of findDefinitions(tokens)) {
    reader.readDeclarations(tokens.slice(next, first));
    reader.readFunction(
      tokens.slice(first, name),
      tokens[name].text,
      tokens.slice(name + 1, open),
      tokens.slice(open, last),
    );
    next = last + 1;
  }
  reader.readDeclarations(tokens.slice(next));
  return reader.finish();
}

class SymbolReader {
  private readonly defined = new Set<string>();
  private readonly exclusive = new Set<string>();
  private readonly hidden = new Set<string>();
  private readonly weak = new Set<string>();
  private readonly declared = new Set<string>();
  private readonly called = new Set<string>();
  private readonly used = new Set<string>();

  readFunction(head: Token[], name: string, parameters: Token[], body: Token[]): void {
    if (hasWord(head, /^static$/)) this.hidden.add(name);
    else if (hasWord(head, /^(__)?weak(__)?$/)) this.weak.add(name);
    else if (hasWord(head, /^(__)?inline(__)?$/)) this.defined.add(name);
    else this.exclusive.add(name);
    // A call declares a function, unless it goes through a parameter or a local.
    const plain = new Set(
      [...parameters, ...body.filter((_, at) => body[at + 1]?.text !== '(')].map(({ text }) => text),
    );
    body.forEach((token, at) => {
      if (this.noteUse(body, at) && !plain.has(token.text)) this.called.add(token.text);
      if (token.text !== 'extern') return;
      this.readDeclarations(body.slice(at, body.findIndex(({ text }, end) => end > at && text === ';') + 1));
    });
  }

  readDeclarations(tokens: Token[]): void {
    let [depth, start] = [0, 0];
    let names: { name: string; isFunction: boolean }[] = [];
    let isInValue = false;
    tokens.forEach((token, at) => {
      const { text } = token;
      const [before, after] = [tokens[at - 1]?.text, tokens[at + 1]?.text];
      if (text === '(' || text === '[' || text === '{') depth++;
      else if (text === ')' || text === ']' || text === '}') depth = Math.max(depth - 1, 0);
      else if (depth === 0 && /^[=,;]$/.test(text)) isInValue = text === '=';
      else if (isInValue) this.noteUse(tokens, at);
      else if (isIdentifier(token) && !/^(struct|union|enum)$/.test(before ?? '')) {
        const isPointer = depth === 1 && before === '*' && tokens[at - 2]?.text === '(';
        const isDeclared =
          depth === 0 &&
          /^([=,;[(]|__attribute__)$/.test(after ?? '') &&
          !(after === '(' && tokens[at + 2]?.text === '*');
        if (isPointer || isDeclared) names.push({ name: text, isFunction: after === '(' });
      }
      if (depth > 0 || text !== ';') return;
      if (names.length > 0) this.declare(tokens.slice(start, at), names);
      [start, names] = [at + 1, []];
    });
  }

  finish(): Symbols {
    const { exclusive, hidden, weak, declared } = this;
    for (const name of weak) exclusive.delete(name);
    for (const name of hidden) exclusive.delete(name);
    const defined = new Set([...this.defined, ...exclusive].filter((name) => !weak.has(name)));
    const needed = [...this.used].filter(
      (name) => (declared.has(name) || this.called.has(name)) && !defined.has(name) && !hidden.has(name),
    );
    return { defined, exclusive, needed: new Set([...needed, ...weak]), announced: declared };
  }

  private declare(declaration: Token[], names: { name: string; isFunction: boolean }[]): void {
    const isExtern = hasWord(declaration, /^extern$/) && !hasWord(declaration, /^=$/);
    const isHidden = hasWord(declaration, /^(static|typedef)$/);
    const isWeak = hasWord(declaration, /^__attribute(__)?$/) && hasWord(declaration, /^(__)?weak(__)?$/);
    for (const { name, isFunction } of names)
      (isHidden ? this.hidden : isWeak ? this.weak : isExtern || isFunction ? this.declared : this.defined).add(name);
  }

  private noteUse(tokens: Token[], at: number): boolean {
    const isUse = isIdentifier(tokens[at]) && tokens[at - 1]?.text !== '.' && tokens[at - 1]?.text !== '->';
    if (isUse) this.used.add(tokens[at].text);
    return isUse;
  }
}
