// Macro expansion, over a stack of token lists so that a long chain of macros needs no recursion.
import { counted } from '../../text/english';
import { LIMITS, checkNesting, exceed, quote, reject } from '../errors/rejection';
import type { Span } from '../source';
import { tokenize } from './lexer';
import type { Macro } from './macro';
import { FOLLOWS_SPACE, PAINTED, type Token, closingIndex, spanning, spell, tokenAt } from './token';

/** Tokens that are copied but never come out still take time, as when a macro doubles into nothing. */
const MOST_WORK = 5 * LIMITS.tokens;

export function exceedTokens(span: Span): never {
  exceed(
    span,
    `the program has more than ${LIMITS.tokens / 1e6} million tokens once its macros are expanded, which is the limit`,
  );
}

interface Frame {
  tokens: readonly Token[];
  next: number;
  macro?: Macro;
}

/** Tokens waiting to be read: those of open expansions, then those of `source`. */
export class TokenStream {
  private readonly frames: Frame[] = [];

  constructor(private readonly source?: () => Token | undefined) {}

  push(tokens: readonly Token[], macro?: Macro): this {
    if (macro) macro.isExpanding = true;
    this.frames.push({ tokens, next: 0, macro });
    return this;
  }

  read(): Token | undefined {
    const { frames } = this;
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.tokens.length) return frame.tokens[frame.next++];
      if (frame.macro) frame.macro.isExpanding = false;
      frames.pop();
    }
    return this.source?.();
  }
}

interface Invocation {
  macro: Macro;
  use: Span;
  args: Token[][];
  expandedArgs: (Token[] | undefined)[];
}

export class Expander {
  private depth = 0;

  constructor(
    private readonly macros: Map<string, Macro>,
    private readonly spent: { macroWork: number },
  ) {}

  /** The next token that is not a macro. */
  next(stream: TokenStream): Token | undefined {
    // In an argument, which `#` may spell out, the space before a macro passes to the token that comes next.
    for (let space = 0; ;) {
      const token = withSpace(stream.read(), space);
      if (token?.kind !== 'name' || token.flags & PAINTED) return token;
      const macro = this.macros.get(token.text);
      if (!macro) return token;
      if (macro.isExpanding) return painted(token);
      if (macro.compute) {
        const text = macro.compute(token);
        return tokenAt(token, text.startsWith('"') ? 'string' : 'number', text, token.flags, token.within);
      }
      const invocation = macro.parameters && this.readInvocation(stream, token, macro);
      if (macro.parameters && !invocation) return token;
      const tokens = invocation
        ? this.substitute(invocation, 0, macro.body.length)
        : this.bodyAt(token.within ?? token, macro);
      if (this.depth > 0) space = token.flags & FOLLOWS_SPACE;
      this.spend(1, token);
      stream.push(tokens, macro);
    }
  }

  /** Expands a list on its own: what follows it cannot complete a macro's arguments. */
  expandAll(tokens: readonly Token[]): Token[] {
    checkNesting(++this.depth, tokens[0], 'macro arguments');
    const stream = new TokenStream().push(tokens);
    const result: Token[] = [];
    for (let token = this.next(stream); token; token = this.next(stream))
      if (result.push(token) > LIMITS.tokens) exceedTokens(token);
    this.depth--;
    return result;
  }

  private spend(work: number, at: Span): void {
    if ((this.spent.macroWork += work) > MOST_WORK) exceedTokens(at);
  }

  /** All that one use in the text expands to has the same span, so repeats within it can share their tokens. */
  private bodyAt(use: Span, macro: Macro): Token[] {
    const { latest } = macro;
    if (latest?.use.start === use.start && latest.use.end === use.end && latest.use.file === use.file) {
      this.spend(latest.tokens.length, use);
      return latest.tokens;
    }
    const tokens = this.substitute({ macro, use, args: [], expandedArgs: [] }, 0, macro.body.length);
    macro.latest = { use, tokens };
    return tokens;
  }

  private readInvocation(stream: TokenStream, name: Token, macro: Macro): Invocation | undefined {
    const open = stream.read();
    if (open?.text !== '(') {
      if (open) stream.push([open]);
      return undefined;
    }
    const wanted = macro.parameters!.size;
    const args: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = stream.read();
      if (!token) reject(name, `the arguments of the macro ${quote(name.text)} have no closing ')'`);
      this.spend(1, name);
      if (token.text === '(') checkNesting(++depth, token, 'parentheses');
      else if (token.text === ')' && depth-- === 0) {
        const use = spanning(name, token);
        return { macro, use, args: matchParameters(args, macro, use), expandedArgs: [] };
      }
      if (token.text === ',' && depth === 0 && !(macro.isVariadic && args.length === wanted)) args.push([]);
      else args[args.length - 1].push(this.macros.get(token.text)?.isExpanding ? painted(token) : token);
    }
  }

  /** The part of the macro's body from `from` up to `to`, with its arguments in place. */
  private substitute(invocation: Invocation, from: number, to: number): Token[] {
    const { macro, use, args } = invocation;
    const { body, parameters } = macro;
    const result: Token[] = [];
    let isLeftEmpty = true;
    let space = 0;
    for (let at = from; at < to; at++) {
      const token = body[at];
      if (token.text === '##') continue;
      let pastes = at > from && body[at - 1].text === '##';
      const parameter = parameters?.get(token.text);
      let piece: Token[];
      if (parameter !== undefined) {
        const isRaw = pastes || body[at + 1]?.text === '##';
        piece = placeArgument(isRaw ? args[parameter] : this.expandedArgument(invocation, parameter), use);
        // GNU's `, ## __VA_ARGS__` drops the comma if there are no arguments.
        if (pastes && macro.isVariadic && parameter === args.length - 1 && body[at - 2].text === ',') {
          if (piece.length === 0) result.pop();
          else piece[0] = withSpace(piece[0], args[parameter][0].flags & FOLLOWS_SPACE);
          pastes = false;
        }
      } else if (token.text === '#' && parameters) {
        const text = stringify(args[parameters.get(body[++at].text)!]);
        this.spend(text.length, use);
        piece = [tokenAt(use, 'string', text)];
      } else if (token.text === '__VA_OPT__' && macro.isVariadic) {
        const close = closingIndex(body, at + 1);
        const hasArguments = this.expandedArgument(invocation, args.length - 1).length > 0;
        piece = hasArguments ? this.substitute(invocation, at + 2, close) : [];
        at = close;
      } else piece = [tokenAt(use, token.kind, token.text, at > 0 ? token.flags & FOLLOWS_SPACE : 0)];

      if (pastes && !isLeftEmpty && piece.length > 0) piece[0] = this.paste(result.pop()!, piece[0], use);
      if (token !== body[0] && !pastes) space |= token.flags & FOLLOWS_SPACE;
      if (piece.length > 0) [piece[0], space] = [withSpace(piece[0], space), 0];
      isLeftEmpty = piece.length === 0 && (isLeftEmpty || !pastes);
      this.spend(Math.max(piece.length, 1), use);
      if (result.length + piece.length > LIMITS.tokens) exceedTokens(use);
      for (const each of piece) result.push(each);
    }
    return result;
  }

  private expandedArgument({ args, expandedArgs }: Invocation, index: number): Token[] {
    return (expandedArgs[index] ??= args[index].length === 0 ? [] : this.expandAll(args[index]));
  }

  private paste(left: Token, right: Token, use: Span): Token {
    const text = left.text + right.text;
    this.spend(text.length, use);
    const tokens = tokenize({ path: use.file.path, text, isLibrary: true }, 1);
    if (tokens.length !== 1 || tokens[0].kind === 'stray')
      reject(use, `'##' joins ${quote(left.text)} and ${quote(right.text)}, which do not make one token`);
    return tokenAt(use, tokens[0].kind, tokens[0].text, left.flags & FOLLOWS_SPACE);
  }
}

function matchParameters(args: Token[][], macro: Macro, use: Span): Token[][] {
  const wanted = macro.parameters!.size;
  if (wanted === 0 && args.length === 1 && args[0].length === 0) return [];
  if (macro.isVariadic && args.length === wanted - 1) args.push([]);
  if (args.length === wanted) return args;
  const takes = macro.isVariadic ? `at least ${counted(wanted - 1, 'argument')}` : counted(wanted, 'argument');
  reject(use, `the macro ${quote(macro.name)} takes ${takes}, but is given ${args.length}`, {
    notes: macro.span && !macro.span.file.isLibrary ? [{ message: 'defined here', span: macro.span }] : undefined,
  });
}

/** Copies an argument for one use of its parameter. Its tokens keep their places, so messages can quote them. */
function placeArgument(argument: Token[], use: Span): Token[] {
  const within = { file: use.file, start: use.start, end: use.end };
  const isOnePiece = argument.every((token) => token.within === argument[0].within);
  return argument.map((token, index) => {
    const flags = token.flags & (index === 0 ? PAINTED : PAINTED | FOLLOWS_SPACE);
    return tokenAt(isOnePiece ? token : (token.within ?? token), token.kind, token.text, flags, within);
  });
}

function painted(token: Token): Token {
  return tokenAt(token, token.kind, token.text, token.flags | PAINTED, token.within);
}

function withSpace<T extends Token | undefined>(token: T, space: number): T {
  if (!token || (token.flags | space) === token.flags) return token;
  return tokenAt(token, token.kind, token.text, token.flags | space, token.within) as T;
}

function stringify(tokens: Token[]): string {
  const escaped = tokens.map((token) =>
    token.kind === 'string' || token.kind === 'character'
      ? { ...token, text: token.text.replace(/["\\]/g, '\\$&') }
      : token,
  );
  return `"${spell(escaped)}"`;
}
