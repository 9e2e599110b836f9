// A case that is dealt with, and then runs on into the code for the other cases.
import type { Failure } from '../failure';
import { atEndOf } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import { cycleIn } from '../flow/cycle';
import { isNullValue } from '../flow/flow';
import { isLoop, sameType } from '../syntax';

const MOST_TESTS = 4;

export function* missingExit({ step, flow, block, syntax, slice, chain }: Failure): Generator<Candidate> {
  const cycle = cycleIn(flow.steps);
  const calls = new Set(
    [step, block?.ended, cycle?.closer?.step, ...slice.slice(0, 8)].flatMap((each) => each?.call ?? []),
  );
  const taken = [...calls].flatMap(({ steps }) =>
    steps.filter(({ outcome, number }) => outcome && number < step.number).reverse(),
  );
  for (const { statement, call, span, reads } of distinct(
    taken.filter(({ statement: each }) => each?.kind === 'if' && !each.otherwise),
  ).slice(0, MOST_TESTS)) {
    if (statement?.kind !== 'if') continue;
    const last = statement.then.kind === 'block' ? statement.then.body.at(-1) : statement.then;
    if (last && /^(return|break|continue|goto)$/.test(last.kind)) continue;
    const {
      type: { result },
      definition,
    } = call.symbol;
    const values = (definition?.parameters ?? [])
      .filter(({ type }) => result.kind === 'pointer' && sameType(type, result))
      .map(({ name }) => name);
    const returns =
      result.kind === 'void'
        ? ['return;']
        : [...values, ...(result.kind === 'pointer' ? ['NULL'] : [])].map((value) => `return ${value};`);
    // The test has just found the NULL that is then used, or the empty list whose only node is then linked to itself.
    const isAboutIt =
      (call === step.call &&
        reads.some(({ origin, value }) => isNullValue(value) && chain.some((read) => read.origin === origin))) ||
      (call === cycle?.closer?.step.call && cycle.links.length === 1 && reads.some(({ value }) => isNullValue(value)));
    for (const line of [...returns, ...(syntax.around(statement).some(isLoop) ? ['break;'] : [])])
      yield {
        title: `end this case with ${line.slice(0, -1)}`,
        why: 'after this case, the code for the other cases runs too',
        edits: atEndOf(syntax, statement.then, line),
        cause: last?.span ?? span,
        support:
          isAboutIt && returns[0] === line && returns.length <= 2 && (result.kind === 'void' || values.length === 1)
            ? Support.Shown
            : Support.Possible,
      };
  }
}
