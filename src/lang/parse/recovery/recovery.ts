// Reads on after an error. The declaration, field or statement with the error is skipped, and the names that it was to
// declare are spoiled: an error in what mentions one of them may be only a consequence, and is not told.
import { Rejection } from '../../errors/rejection';
import { withRootCause } from '../../errors/root-causes';
import { STARTS_LINE } from '../../preprocess/token';
import type { Diagnostic } from '../../source';
import type { Parser } from '../parser';
import { braceBalance } from './braces';
import { declaredNames, endOfItem } from './skipped-items';

const MOST_ERRORS = 20;

/** Runs `parse` on one declaration, field or statement. */
export function recovering(p: Parser, parse: () => void): void {
  if (!p.recovers) return parse();
  const first = p.position;
  const restore = p.checkpoint();
  try {
    parse();
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    const { diagnostic } = error;
    const { errors } = p.session;
    const inside = p.function?.symbol.name;
    const reached = p.position;
    const isConsequence = p.tokens.slice(first, reached + 1).some(({ text }) => p.spoiled.has(text));
    const next = isLocal(p, diagnostic) && errors.told.length < MOST_ERRORS - 1 ? resumption(p, first, diagnostic) : -1;
    if (next < 0) throw isConsequence && diagnostic.kind === 'error' ? new Abandoned() : error;
    if (!isConsequence) errors.add(diagnostic, inside);
    restore();
    const isWhole = diagnostic.expected === ';' && next === reached;
    if (!isWhole) for (const name of declaredNames(p, first, next, diagnostic)) p.spoiled.add(name);
    p.seek(next);
  }
}

/** Ends a reading whose errors have all been noted. */
export class Abandoned extends Error {}

function isLocal(p: Parser, diagnostic: Diagnostic): boolean {
  return diagnostic.kind === 'error' && withRootCause(diagnostic, p.file.path) === diagnostic;
}

/** Where the next item starts, or -1 if that is not certain. */
function resumption(p: Parser, first: number, { expected, lacksName }: Diagnostic): number {
  // Nobody can tell which later errors come from a declaration that lacks its name.
  if (lacksName) return -1;
  const { token, position, tokens } = p;
  const end = endOfItem(tokens, first);
  if (braceBalance(p) !== 0) {
    const isPlain =
      braceBalance(p) > 0 &&
      p.function?.isTopLevel === false &&
      !tokens.slice(first, end).some(({ text }) => text === '{');
    return isPlain && expected === undefined && end >= position ? end : -1;
  }
  // Only the semicolon is missing, if the next line starts afresh and the item is no part of a larger one.
  const isSimple = !['if', 'else', 'do', 'for', 'while', 'switch'].includes(tokens[first].text);
  const startsAfresh = token.flags & STARTS_LINE && (token.kind === 'name' || token.text === '}');
  if (expected === ';' && position > first && isSimple && startsAfresh && !(p.atName() && !p.scope.find(token.text)))
    return position;
  return end >= position ? end : -1;
}
