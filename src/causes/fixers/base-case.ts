// A recursion over links that does not stop at NULL.
import { calledSymbol } from '../../lang/check/calls';
import type { FunctionSymbol, Variable } from '../../lang/tree';
import { mentions } from '../../lang/walk';
import type { Failure } from '../failure';
import { beside } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { isNullValue, stackOf, writesOf } from '../flow/flow';
import { type Syntax, partsOf, sameType } from '../syntax';

export const callsItself = (symbol: FunctionSymbol): boolean =>
  !!symbol.definition && partsOf(symbol.definition.body, 'call').some(({ callee }) => calledSymbol(callee) === symbol);

export function* missingBaseCase({ chain, step, syntax }: Failure): Generator<Candidate> {
  const argument = isNullValue(chain[0]?.value)
    ? writesOf(chain).find(
        ({ kind, variable }) =>
          kind === 'argument' &&
          stackOf(step, 3).some(
            ({ call }) => call.symbol.definition?.parameters.includes(variable as Variable) && callsItself(call.symbol),
          ),
      )
    : undefined;
  const parameter = argument?.variable;
  const symbol = syntax.functions.find(({ definition }) => parameter && definition.parameters.includes(parameter));
  const first =
    symbol &&
    parameter &&
    symbol.definition.body.body.find((statement) => statement.kind !== 'declare' || mentions(statement, parameter));
  if (!symbol || !first) return;
  for (const [index, result] of resultsForNothing(syntax, symbol, parameter).entries()) {
    const line = `if (${parameter.name} == NULL) return${result && ` ${result}`};`;
    const why = `${symbol.name}() calls itself until ${parameter.name} is NULL, and has no case for that`;
    yield {
      title: 'add a base case for NULL',
      why,
      edits: beside(syntax, first, 'before', line),
      cause: first.span,
      support: symbol.type.result.kind === 'void' ? Support.Shown : index === 0 ? Support.Likely : Support.Possible,
    };
  }
}

/** What the function might give for an empty list or tree, the likeliest first. */
function resultsForNothing(
  { functions }: Syntax,
  { type: { result }, definition, name }: FunctionSymbol,
  parameter: Variable,
): string[] {
  if (result.kind === 'void') return [''];
  if (result.kind !== 'pointer') {
    const isForAll =
      definition &&
      partsOf(definition.body, 'logical').some(
        ({ operator, right }) =>
          operator === '&&' && partsOf(right, 'call').some(({ callee }) => calledSymbol(callee)?.name === name),
      );
    return isForAll ? ['1'] : ['0'];
  }
  const others = definition?.parameters.filter((each) => each !== parameter) ?? [];
  const relinks =
    definition &&
    partsOf(definition.body, 'assign').some(({ target, value }) => target.kind === 'member' && value.kind === 'call');
  const frees =
    definition && partsOf(definition.body, 'call').some(({ callee }) => calledSymbol(callee)?.name === 'free');
  // An insertion makes its new node here.
  const makers = functions.filter(
    ({ type, definition: own }) =>
      sameType(type.result, result) &&
      own !== definition &&
      type.parameters.length === others.length &&
      others.every((each, index) => sameType(each.type, type.parameters[index])) &&
      partsOf(own.body, 'call').some(({ callee }) => /alloc/.test(calledSymbol(callee)?.name ?? '')),
  );
  return relinks && !frees && others.length > 0
    ? makers.map((maker) => `${maker.name}(${others.map((each) => each.name).join(', ')})`)
    : ['NULL'];
}
