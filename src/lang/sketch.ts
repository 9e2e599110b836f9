// A sketch: C with statements at the top level, no includes, and the core built in.
import { call } from './check/calls';
import { completeGlobals } from './parse/declarations';
import type { Parser } from './parse/parser';
import { nameExpression } from './parse/primaries';
import { blockItem } from './parse/statements';
import { CORE_HEADER } from './preprocess/sources';
import { tokenAt } from './preprocess/token';
import { reject } from './rejection';
import type { Session } from './session';
import type { SourceFile } from './source';
import { topLevelFunction } from './top-level';
import type { FunctionSymbol, Statement } from './tree';
import { createParser, includeHeaders } from './units';

const USUAL_HEADERS = 'stddef stdint limits stdio stdlib string ctype assert math'
  .split(' ')
  .map((name) => `${name}.h`);

export function isSketch(path: string): boolean {
  return /\.ptr$/i.test(path);
}

export function parseSketch(session: Session, file: SourceFile): { parser: Parser; entry: FunctionSymbol } {
  const p = createParser(session, file);
  includeHeaders(p, [...USUAL_HEADERS, CORE_HEADER]);
  const entry = topLevelFunction(p, 'sketch', file, () => {
    const body: Statement[] = [];
    while (!p.atEnd()) {
      if (p.at('}')) reject(p.token, "this '}' has no matching '{'");
      blockItem(p, body);
    }
    return body.every(({ kind }) => kind === 'declare') ? [...body, ...callOfMain(p)] : body;
  });
  completeGlobals(p);
  return { parser: p, entry };
}

/** A whole C program that is pasted into a sketch should run too. */
function callOfMain(p: Parser): Statement[] {
  const main = p.scope.find('main');
  if (main?.kind !== 'function' || !main.symbol.definition || main.type.parameters.length > 0) return [];
  const name = tokenAt(main.span, 'name', 'main');
  return [{ kind: 'expression', span: name, expression: call(p.session, nameExpression(p, name, main), [], name) }];
}
