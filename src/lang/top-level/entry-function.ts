// The function that stands in for `main` when a sketch or a call is run.
import { FunctionContext } from '../parse/function-context';
import type { Parser } from '../parse/parser';
import { completeComputedJumps } from '../parse/statements/computed-goto';
import { startOf } from '../preprocess/sources';
import type { SourceFile } from '../source';
import type { FunctionSymbol, Statement, Variable } from '../tree';
import { type FunctionType, VOID } from '../types';

const TOP_LEVEL_TYPE: FunctionType = {
  kind: 'function',
  result: VOID,
  parameters: [],
  isVariadic: false,
  hasPrototype: true,
};

/** Opens `file`, and makes a function of the statements that `parseBody` reads from it. */
export function topLevelFunction(
  p: Parser,
  name: string,
  file: SourceFile,
  parseBody: () => Statement[],
): FunctionSymbol {
  const symbol: FunctionSymbol = { name, type: TOP_LEVEL_TYPE, span: startOf(file) };
  const context = new FunctionContext(symbol, undefined, true);
  const variables: Variable[] = [];
  p.open(file);
  Object.assign(p, { function: context, blockVariables: variables, isInformal: true });
  const body = parseBody();
  completeComputedJumps(context);
  context.checkJumps();
  Object.assign(p, { function: undefined, blockVariables: undefined });
  const span = { file, start: 0, end: p.token.end };
  symbol.definition = {
    parameters: [],
    body: { kind: 'block', span, variables, body, end: p.token },
    isTopLevel: true,
  };
  return symbol;
}
