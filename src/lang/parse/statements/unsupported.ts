// Assembly, a 128-bit integer and the like stop a run only if it comes to their statement.
import { call } from '../../check/calls';
import { Rejection, quote } from '../../errors/rejection';
import { type Diagnostic, textOf } from '../../source';
import type { FunctionSymbol, Statement } from '../../tree';
import { type FunctionType, VOID } from '../../types';
import { startsDeclaration } from '../declarations/specifiers';
import type { Parser } from '../parser';
import { endOfItem } from '../recovery/skipped-items';

const TYPE: FunctionType = { kind: 'function', result: VOID, parameters: [], isVariadic: false, hasPrototype: true };

/** Runs `parse` on an item of a block. One that we cannot handle becomes the call of a function that says so. */
export function failingWhenReached(p: Parser, body: Statement[], parse: () => void): void {
  const { position: first, tokens } = p;
  const restore = p.checkpoint();
  try {
    parse();
  } catch (error) {
    const diagnostic = error instanceof Rejection && p.recovers && asUnsupported(p, error.diagnostic);
    if (!diagnostic) throw error;
    restore();
    const end = endOfUnusable(p, first);
    const skipped = tokens.slice(first, end);
    const isLabel = (at: number): boolean => /^[;{}:]$/.test(tokens[first + at - 2].text);
    const hasTarget = skipped.some(
      ({ text }, at) => text === 'case' || (text === ':' && skipped[at - 1].kind === 'name' && isLabel(at)),
    );
    if (end < 0 || hasTarget) throw error;
    const { message, span, help = 'the run up to this line can still be seen' } = diagnostic;
    const symbol: FunctionSymbol = { name: '', type: TYPE, span, absence: { message, help } };
    p.noteUse(symbol, span);
    p.function!.hasReturn = true;
    body.push({
      kind: 'expression',
      span,
      expression: call(p.session, { kind: 'function', type: TYPE, span, symbol }, [], span),
    });
    p.seek(end);
  }
}

function asUnsupported({ scope, session }: Parser, diagnostic: Diagnostic): Diagnostic | undefined {
  if (diagnostic.kind === 'unsupported') return diagnostic;
  const { span, expected, suspects } = diagnostic;
  const [name, lacked] = [textOf(span), session.sources.lackedHeader];
  const isUnknown = expected === undefined && !suspects && /^[a-z_]\w*$/i.test(name) && !scope.find(name);
  // A slip of the keys is still the program's own.
  if (!lacked || !isUnknown || diagnostic.suggestions?.length) return undefined;
  return { ...lacked, message: `${lacked.message}, and nothing else declares ${quote(name)}`, span };
}

/** What follows a declaration in its block may use it. */
function endOfUnusable(p: Parser, first: number): number {
  const { tokens } = p;
  const isDeclaration =
    startsDeclaration(p, tokens[first]) ||
    (tokens[first].text !== 'asm' && tokens[first + 1].kind === 'name') ||
    tokens[first + 1].text === '*';
  let end = endOfItem(tokens, first);
  while (isDeclaration && end > 0 && tokens[end].text !== '}')
    end = tokens[end].kind === 'end' ? -1 : endOfItem(tokens, end);
  return end;
}
