// Attributes, in GNU's form and C23's. Only those that change the layout matter here.
import type { Alignment } from '../check/layout';
import { closingIndex } from '../preprocess/token';
import { reject, unsupported } from '../rejection';
import { integerConstantExpression } from './expressions';
import type { Parser } from './parser';

const LARGEST_NATURAL_ALIGNMENT = 16;
/** Ignoring one of these would change what the program does. */
const UNSUPPORTED = new Set([
  'cleanup',
  'constructor',
  'destructor',
  'vector_size',
  'mode',
  'alias',
  'transparent_union',
]);

export function atAttribute(p: Parser): boolean {
  return p.at('__attribute__') || (p.at('[') && p.peek().text === '[');
}

/** attributes: ( '__attribute__' '((' attribute-list '))' | '[[' attribute-list ']]' )* */
export function attributes(p: Parser, alignment: Alignment = {}): void {
  while (atAttribute(p)) {
    const [open, close] = p.accept('__attribute__') ? '()' : '[]';
    p.expect(open);
    p.expect(open);
    do if (p.token.kind === 'name') attribute(p, alignment);
    while (p.accept(','));
    p.expect(close);
    p.expect(close);
  }
}

function attribute(p: Parser, alignment: Alignment): void {
  let token = p.advance();
  if (p.accept(':') && p.expect(':')) token = p.advance();
  const name = token.text.replace(/^__(.+)__$/, '$1');
  if (UNSUPPORTED.has(name)) unsupported(token, `the attribute '${name}'`);
  if (name === 'packed') alignment.isPacked = true;
  if (name === 'aligned') {
    const hasArgument = p.accept('(');
    raiseAlignment(alignment, hasArgument ? alignmentValue(p) : LARGEST_NATURAL_ALIGNMENT);
    if (hasArgument) p.expect(')');
  } else if (p.at('(')) skipParenthesized(p);
}

export function alignmentValue(p: Parser): number {
  const { value, span } = integerConstantExpression(p, 'an alignment');
  if (value < 0n || value > 1n << 28n || (value & (value - 1n)) !== 0n)
    reject(span, 'an alignment must be a power of two, up to 268435456');
  return Number(value);
}

export function raiseAlignment(alignment: Alignment, align: number): void {
  alignment.align = Math.max(alignment.align ?? 1, align);
}

export function skipParenthesized(p: Parser): void {
  const close = closingIndex(p.tokens, p.position);
  if (close < 0) reject(p.token, "this '(' has no closing ')'");
  p.seek(close + 1);
}
