// A function's result that is dropped by its caller, or never returned.
import { calledSymbol } from '../../lang/check/calls';
import type { FunctionSymbol } from '../../lang/tree';
import { withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { atEndOf, prepend, text } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import { type Call, readOf, sameValue } from '../flow/flow';
import { missedWrites } from '../flow/missed-writes';
import { callTo, isLvalue, linksOf, sameType } from '../syntax';

export function* resultDropped(failure: Failure): Generator<Candidate> {
  const { flow, problem } = failure;
  const missed = missedWrites(failure).map(({ call }) => call.caller?.span);
  const silent = flow.calls.filter(
    ({ symbol, result, steps }) =>
      symbol.type.result.kind !== 'void' &&
      symbol.name !== 'main' &&
      !result &&
      steps.at(-1)?.span === symbol.definition?.body.end,
  );
  const blamed = problem?.type === 'no-result' ? problem.routine.symbol : undefined;
  for (const step of distinct(flow.steps.filter(({ statement }) => statement?.kind === 'expression').reverse())) {
    const [whole] = step.expressions;
    const isLast = silent.some(({ steps }) => steps.at(-2)?.span === step.span);
    if (
      isLast &&
      whole.kind !== 'assign' &&
      whole.kind !== 'update' &&
      !callTo(whole, /printf|puts|free/) &&
      sameType(whole.type, step.call.symbol.type.result)
    ) {
      const support = step.call.symbol === blamed ? Support.Shown : Support.Likely;
      yield {
        title: 'return this value',
        why: `${text(whole)} is worked out, but not returned`,
        edits: [prepend(step, 'return ')],
        cause: step.span,
        support,
      };
    }
    const call = callTo(whole);
    const symbol = call && calledSymbol(call.callee);
    if (
      !call ||
      !symbol ||
      call.type.kind === 'void' ||
      !(symbol.definition || symbol.name === 'realloc') ||
      text(step).startsWith('(')
    )
      continue;
    const why = `the result of ${symbol.name}() is dropped`;
    if (call.type.kind !== 'pointer') continue;
    const runs = flow.steps.filter(({ span }) => span === step.span).slice(-200);
    for (const argument of call.arguments.map(withoutConversions)) {
      if (
        !isLvalue(argument) ||
        !(sameType(argument.type, call.type) || symbol.name === 'realloc') ||
        argument.type.kind !== 'pointer'
      )
        continue;
      const isChanged =
        !symbol.definition || runs.some((run) => !sameValue(readOf(run, call)?.value, readOf(run, argument)?.value));
      const support = missed.includes(step.span) || !symbol.definition ? Support.Shown : Support.Possible;
      if (isChanged)
        yield {
          title: `store the result in ${text(argument)}`,
          why: `${why}, so ${text(argument)} stays as it was`,
          edits: [prepend(step, `${text(argument)} = `)],
          cause: step.span,
          support,
        };
    }
  }
  const seen = new Set<FunctionSymbol>();
  for (const call of silent.reverse())
    if (!seen.has(call.symbol) && seen.add(call.symbol)) yield* missingReturn(failure, call);
}

function* missingReturn(failure: Failure, { symbol, steps }: Call): Generator<Candidate> {
  const [{ definition, type, name }, last] = [symbol, steps.at(-2)];
  if (!definition || !last) return;
  const variables = [...definition.body.variables, ...definition.parameters].filter(
    (variable) => variable.name && sameType(variable.type, type.result),
  );
  const written = steps.flatMap(({ writes }) => writes.map(({ variable }) => variable));
  const values = variables
    .filter((variable) => linksOf(variable.type).length > 0 || written.includes(variable))
    .map((variable) => variable.name);
  for (const value of [...values, ...(type.result.kind === 'pointer' ? ['NULL'] : [])]) {
    const edits = atEndOf(failure.syntax, definition.body, `return ${value};`);
    yield {
      title: `return ${value}`,
      why: `${name}() comes to its end without returning anything`,
      edits,
      cause: definition.body.end,
      support: values.length === 1 && value !== 'NULL' ? Support.Likely : Support.Possible,
    };
  }
}
