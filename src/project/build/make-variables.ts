// The variables of a Makefile, and the expansion of text that refers to them.
import { type MakeContext, TEXT_FUNCTIONS, substituted, wordsOf } from './make-functions';
import { BuildError } from './targets';

const MOST_NESTED = 100;
const CLOSERS: Record<string, string> = { '(': ')', '{': '}' };

interface Variable {
  text: string;
  /** It is expanded where it is used, not where it is set. */
  isDeferred: boolean;
  /** From make's command line. */
  isFixed?: boolean;
}

/** The index of the first of `characters` that stands in no reference or brackets, or -1. */
export function indexOutside(text: string, characters: string, from = 0): number {
  for (let depth = 0, at = from; at < text.length; at++) {
    const character = text[at];
    if (depth === 0 && characters.includes(character)) return at;
    if (character === '(' || character === '{') depth++;
    else if (character === ')' || character === '}') depth = Math.max(0, depth - 1);
  }
  return -1;
}

function argumentsOf(text: string, most = Infinity): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let comma; parts.length < most - 1 && (comma = indexOutside(text, ',', start)) >= 0; start = comma + 1)
    parts.push(text.slice(start, comma));
  return [...parts, text.slice(start)];
}

export class Variables {
  private readonly own = new Map<string, Variable>();

  constructor(
    private readonly context: MakeContext,
    private readonly outer?: Variables,
  ) {}

  /** A scope inside this one, for a target or a loop. */
  with(values: Record<string, string> = {}): Variables {
    const inner = new Variables(this.context, this);
    for (const [name, text] of Object.entries(values)) inner.own.set(name, { text, isDeferred: false });
    return inner;
  }

  find(name: string): Variable | undefined {
    return this.own.get(name) ?? this.outer?.find(name);
  }

  fix(name: string, text: string): void {
    this.own.set(name, { text, isDeferred: true, isFixed: true });
  }

  assign(name: string, operator: string, text: string): void {
    const earlier = this.find(name);
    if (earlier?.isFixed || (earlier && operator === '?=')) return;
    if (operator === '!=') return this.assign(name, ':=', `$(shell ${text})`);
    const before = operator === '+=' ? earlier : undefined;
    const isDeferred = before ? before.isDeferred : !operator.startsWith(':');
    const value = isDeferred ? text : this.expand(text);
    this.context.budget.spend(value.length);
    this.own.set(name, { text: before?.text ? `${before.text} ${value}` : value, isDeferred });
  }

  expand(text: string): string {
    let [result, from] = ['', 0];
    for (let at; (at = text.indexOf('$', from)) >= 0;) {
      result += text.slice(from, at);
      const opener = text[at + 1] ?? '';
      const end = opener in CLOSERS ? closerOf(text, at + 1) : at + 1;
      if (end < 0) throw new BuildError(`${this.context.place} has a $${opener} that is never closed`);
      result += opener === '$' ? '$' : this.reference(opener in CLOSERS ? text.slice(at + 2, end) : opener);
      from = end + 1;
    }
    result += text.slice(from);
    this.context.budget.spend(result.length);
    return result;
  }

  private reference(text: string): string {
    const [, name, rest] = /^([a-z-]+)[ \t]+(.*)$/s.exec(text) ?? [];
    if (name) return this.call(name, rest);
    const [, variable, from, to] = /^([^:]*)(?::([^=]*)=(.*))?$/s.exec(this.expand(text)) ?? [];
    const value = this.valueOf(variable ?? '');
    if (from === undefined) return value;
    return from.includes('%') ? substituted(from, to, value) : substituted(`%${from}`, `%${to}`, value);
  }

  private valueOf(name: string): string {
    const { text = '', isDeferred } = this.find(name) ?? {};
    if (!isDeferred) return text;
    const { context } = this;
    if (++context.depth > MOST_NESTED)
      throw new BuildError(`${context.place} uses ${name}, which is defined by itself`);
    const value = this.expand(text);
    context.depth--;
    return value;
  }

  private call(name: string, text: string): string {
    const plain = TEXT_FUNCTIONS.get(name);
    if (plain)
      return plain(this.context, ...argumentsOf(text, plain.length - 1).map((each) => this.expand(each)), '', '');
    const [first, second = '', third = ''] = argumentsOf(text, 3);
    const holds = (condition: string): boolean => this.expand(condition).trim() !== '';
    switch (name) {
      case 'if':
        return this.expand(holds(first) ? second : third);
      case 'or':
        return this.expand(argumentsOf(text).find(holds) ?? '').trim();
      case 'and':
        return argumentsOf(text).every(holds) ? this.expand(argumentsOf(text).at(-1)!).trim() : '';
      case 'foreach':
        return wordsOf(this.expand(second))
          .map((word) => this.with({ [this.expand(first).trim()]: word }).expand(third))
          .join(' ');
      case 'call': {
        const values = argumentsOf(text).map((each) => this.expand(each));
        return this.with(Object.fromEntries(values.entries())).valueOf(values[0].trim());
      }
      case 'eval':
        this.context.evaluate(this.expand(text));
        return '';
      case 'value':
        return this.find(this.expand(text))?.text ?? '';
      case 'origin':
        return this.find(this.expand(text)) ? 'file' : 'undefined';
      case 'info':
      case 'warning':
      case 'error':
        return '';
      default:
        this.context.problem ??= `${this.context.place} uses $(${name} …), which is not run here`;
        return '';
    }
  }
}

function closerOf(text: string, open: number): number {
  const [opener, closer] = [text[open], CLOSERS[text[open]]];
  for (let depth = 0, at = open; at < text.length; at++) {
    if (text[at] === opener) depth++;
    else if (text[at] === closer && --depth === 0) return at;
  }
  return -1;
}
