// Attributes, in GNU's form and C23's. Only those that change the layout or the linking, or call a function matter here.
import type { Alignment } from '../../check/layout';
import { reject, unsupported } from '../../errors/rejection';
import { closingIndex } from '../../preprocess/token';
import type { Expression, FunctionSymbol } from '../../tree';
import { assignmentExpression, enclosed, integerConstantExpression } from '../expressions/expressions';
import type { Parser } from '../parser';

const LARGEST_NATURAL_ALIGNMENT = 16;
/** Ignoring one of these would change what the program does. */
const UNSUPPORTED = new Set(['vector_size', 'mode', 'alias', 'transparent_union']);
const LAST_PRIORITY = 65535;

export interface Attributes extends Alignment {
  /** The priorities of a constructor and of a destructor. */
  runsBeforeMain?: number;
  runsAfterMain?: number;
  /** The function that is given the variable's address when its scope ends. */
  cleanup?: Expression;
  isWeak?: boolean;
}

export function atAttribute(p: Parser): boolean {
  return p.at('__attribute__') || (p.at('[') && p.peek().text === '[');
}

/** attributes: ( '__attribute__' '((' attribute-list '))' | '[[' attribute-list ']]' )* */
export function attributes(p: Parser, found: Attributes = {}): void {
  while (atAttribute(p)) {
    const [open, close] = p.accept('__attribute__') ? '()' : '[]';
    p.expect(open);
    p.expect(open);
    do if (p.token.kind === 'name') attribute(p, found);
    while (p.accept(','));
    p.expect(close);
    p.expect(close);
  }
}

function attribute(p: Parser, found: Attributes): void {
  let token = p.advance();
  if (p.accept(':') && p.expect(':')) token = p.advance();
  const name = token.text.replace(/^__(.+)__$/, '$1');
  if (UNSUPPORTED.has(name)) unsupported(token, `the attribute '${name}'`);
  if (name === 'packed') found.isPacked = true;
  if (name === 'weak') found.isWeak = true;
  if (name === 'aligned') {
    const hasArgument = p.accept('(');
    raiseAlignment(found, hasArgument ? alignmentValue(p) : LARGEST_NATURAL_ALIGNMENT);
    if (hasArgument) p.expect(')');
  } else if (name === 'constructor') found.runsBeforeMain = priority(p);
  else if (name === 'destructor') found.runsAfterMain = priority(p);
  else if (name === 'cleanup' && p.at('(')) found.cleanup = enclosed(p, ')', assignmentExpression);
  else if (p.at('(')) skipParenthesized(p);
}

function priority(p: Parser): number {
  if (!p.accept('(')) return LAST_PRIORITY;
  const value = p.at(')') ? LAST_PRIORITY : Number(integerConstantExpression(p, 'a priority').value);
  p.expect(')');
  return value;
}

export function noteRunsAroundMain(p: Parser, symbol: FunctionSymbol, found: Attributes): void {
  const { constructors, destructors } = p.session.linkage;
  if (found.runsBeforeMain !== undefined) constructors.set(symbol, found.runsBeforeMain);
  if (found.runsAfterMain !== undefined) destructors.set(symbol, found.runsAfterMain);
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
