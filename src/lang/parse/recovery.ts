// Reads on after an error, but only from a place where what follows cannot depend on what was skipped.
import { isSyntaxError } from '../error-list';
import { STARTS_LINE, closingIndex } from '../preprocess/token';
import { Rejection } from '../rejection';
import { withRootCause } from '../root-causes';
import type { Diagnostic } from '../source';
import { braceBalance } from './braces';
import { isKeyword } from './keywords';
import type { Parser } from './parser';

const MOST_ERRORS = 20;

/** Runs `parse`. After an error it goes on behind the token that `lastOf` gives, unless that is -1. */
function recovering<T>(p: Parser, parse: () => T, lastOf: (error: Diagnostic) => number): T | undefined {
  if (!p.recovers) return parse();
  const { scope, blockVariables, function: context, isInStaticInitializer, unevaluated, depths } = p;
  const state = { scope, blockVariables, function: context, isInStaticInitializer, unevaluated, depths: { ...depths } };
  const sizes = p.pendingSizes.length;
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const { diagnostic } = error;
    const isLocal = diagnostic.kind === 'error' && withRootCause(diagnostic) === diagnostic;
    const last = isLocal && p.session.errors.told.length < MOST_ERRORS - 1 ? lastOf(diagnostic) : -1;
    if (last < 0) throw error;
    p.session.errors.add(diagnostic, p.function?.symbol.name);
    Object.assign(p, state);
    p.pendingSizes.length = sizes;
    p.seek(last + 1);
    return undefined;
  }
}

/** A function's body declares nothing for the rest of the file. The parser stands at its `{`. */
export function recoveringBody<T>(p: Parser, parse: () => T): T | undefined {
  const open = p.position;
  return recovering(p, parse, () => {
    const close = p.tokens[open].text === '{' && braceBalance(p) === 0 ? closingIndex(p.tokens, open) : -1;
    // Braces can balance and still be misplaced. Then the one that closes a function is not at the margin.
    const { file, start, flags } = p.tokens[close] ?? p.token;
    return !(flags & STARTS_LINE) || file.text[start - 1] === '\n' ? close : -1;
  });
}

/** Nor does an expression or a `return` declare anything for the rest of its function. */
export function recoveringStatement<T>(p: Parser, parse: () => T): T | undefined {
  const { position: first, tokens } = p;
  if (isKeyword(p.token.text) && !p.at('return')) return parse();
  return recovering(p, parse, (error) => {
    // An unknown first word may be the type of a declaration.
    if (
      isSyntaxError(error) ||
      (error.span === tokens[first] && !/^(=|->|\.|\[|\+\+|--)$/.test(tokens[first + 1].text))
    )
      return -1;
    let at = first;
    while (tokens[at].kind !== 'end' && !['{', '}', ';'].includes(tokens[at].text)) at++;
    return tokens[at].text === ';' ? at : -1;
  });
}
