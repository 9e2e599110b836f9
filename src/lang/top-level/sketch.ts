// A sketch: C with statements at the top level, no includes, and the core built in.
import { call } from '../check/calls';
import { reject } from '../errors/rejection';
import { completeGlobals } from '../parse/declarations/declarations';
import { nameExpression } from '../parse/expressions/primaries';
import type { Parser } from '../parse/parser';
import { recovering } from '../parse/recovery/recovery';
import { blockItem } from '../parse/statements/statements';
import { CORE_HEADER } from '../preprocess/sources';
import { tokenAt } from '../preprocess/token';
import type { Session } from '../session';
import type { SourceFile } from '../source';
import type { FunctionSymbol, Statement } from '../tree';
import { createParser, includeHeaders } from '../units';
import { topLevelFunction } from './entry-function';

const BASIC_HEADERS = ['stddef.h', 'stdio.h', 'stdlib.h'];
/** Each of these is read only if the sketch uses one of its names, since every header slows the start. */
const OPTIONAL_HEADERS = 'stdint inttypes limits float stdarg string ctype assert errno math time'
  .split(' ')
  .map((name) => `${name}.h`);

export function isSketch(path: string): boolean {
  return /\.ptr$/i.test(path);
}

export function parseSketch(session: Session, file: SourceFile): { parser: Parser; entry: FunctionSymbol } {
  const p = createParser(session, file);
  includeHeaders(p, [...BASIC_HEADERS, ...headersUsedBy(session, file), CORE_HEADER]);
  const entry = topLevelFunction(p, 'sketch', file, () => {
    const body: Statement[] = [];
    p.recovers = true;
    while (!p.atEnd()) {
      if (p.at('}')) reject(p.token, "this '}' has no matching '{'");
      recovering(p, () => blockItem(p, body));
    }
    p.recovers = false;
    return body.every(({ kind }) => kind === 'declare') ? [...body, ...callOfMain(p)] : body;
  });
  completeGlobals(p);
  return { parser: p, entry };
}

function headersUsedBy(session: Session, file: SourceFile): string[] {
  const used = new Set(file.text.match(/\w+/g)?.map((name) => session.environment.library.headerOf(name)));
  return OPTIONAL_HEADERS.filter((header) => used.has(header));
}

/** A whole C program that is pasted into a sketch should run too. */
function callOfMain(p: Parser): Statement[] {
  const main = p.scope.find('main');
  if (main?.kind !== 'function' || !main.symbol.definition || main.type.parameters.length > 0) return [];
  const name = tokenAt(main.span, 'name', 'main');
  return [{ kind: 'expression', span: name, expression: call(p.session, nameExpression(p, name, main), [], name) }];
}
