// A bound, a start or an index that is one too far.
import type { Expression, ExpressionOf } from '../../lang/tree';
import { isZero, withoutConversions } from '../../lang/walk';
import { withCommas } from '../../text/english';
import type { Failure } from '../failure';
import { append, operatorBetween, replace, text } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import { type Step, chainOf, pointerIn, readOf, sameValue, valueIn, writesOf } from '../flow/flow';
import { baseOf, isLoop, partsOf } from '../syntax';
import { admittingTest, indexReads } from '../trail/overrun';

const OTHER: Record<string, string | undefined> = { '<': '<=', '<=': '<', '>': '>=', '>=': '>' };
const MOST_STEPS = 12;

export function* offByOne(failure: Failure): Generator<Candidate> {
  const { slice, flow, finding } = failure;
  const admitting = admittingTest(failure);
  const isAboutPlace = finding.kind === 'out-of-bounds' || finding.kind === 'uninitialized-read';
  const leaking = finding.kind === 'leak' ? flow.steps.slice(-200).reverse() : [];
  for (const test of distinct(
    [...(admitting ? [admitting] : []), ...slice, ...leaking].filter(({ outcome }) => outcome !== undefined),
  ).slice(0, MOST_STEPS)) {
    const runs = flow.steps.filter(({ span }) => span === test.span).slice(-500);
    for (const comparison of test.expressions.flatMap((root) => partsOf(root, 'comparison'))) {
      const isAtEdge = (step: Step): boolean =>
        sameValue(valueIn(step, comparison.left), valueIn(step, comparison.right));
      const isShown = isAboutPlace && test === admitting && isAtEdge(test);
      const edge = runs.findLast(isAtEdge);
      const counter = countsFromOne(failure, test, comparison);
      if (counter) {
        if (isShown) yield* fromZero(failure, test, counter);
        continue;
      }
      // Where the two sides were never equal, the other operator would do the same.
      if (edge || !valueIn(test, comparison.left) || !valueIn(test, comparison.right))
        yield* otherOperator(comparison, edge, isShown);
      if (isLoop(test.statement) && (test === admitting || !isAboutPlace)) yield* shorterLoop(comparison, failure);
    }
  }
  if (isAboutPlace || finding.kind === 'null-dereference') yield* nearerIndex(failure);
}

function* otherOperator(
  { operator, left, right, span }: ExpressionOf<'comparison'>,
  edge: Step | undefined,
  isShown: boolean,
): Generator<Candidate> {
  const [other, at] = [OTHER[operator], operatorBetween(left, right, operator)];
  if (!other || !at) return;
  const value = edge && valueIn(edge, left);
  const when = value?.kind === 'integer' ? `${text(left)} is ${withCommas(value.value)}` : 'both sides are equal';
  const why = `${text({ span })} is ${operator.length === 2 ? 'still true' : 'false'} when ${when}`;
  yield {
    title: `use ${other} in place of ${operator}`,
    why,
    edits: [replace(at, other)],
    cause: span,
    support: isShown ? Support.Shown : Support.Possible,
  };
}

/** `for (i = 1; i <= n; …)` makes the right number of rounds, unless the element before the first is in use too. */
function countsFromOne(
  { flow, block, chain }: Failure,
  test: Step,
  { operator, left }: ExpressionOf<'comparison'>,
): string | undefined {
  const first = test.call.steps.find(({ span }) => span === test.span);
  const start = first && readOf(first, left)?.origin?.source;
  if (operator !== '<=' || !start || text(start) !== '1' || !isLoop(test.statement)) return undefined;
  const address = pointerIn(chain[0]?.value)?.address ?? block?.facts.address;
  const usesFirst =
    flow.steps.some(({ reads }) =>
      reads.some(({ at, expression }) => expression.kind === 'dereference' && at?.address === address),
    ) ||
    flow.writes.some(({ at, kind, target }) => kind === 'store' && target && at?.address === address) ||
    text(test.statement).includes(`${text(left)} - 1`) ||
    text(test.statement).includes(`${text(left)}-1`);
  return usesFirst ? undefined : text(left);
}

function* fromZero({ expression }: Failure, { statement, span }: Step, counter: string): Generator<Candidate> {
  const array = expression && baseOf(expression);
  const isIt = ({ index, pointer }: ExpressionOf<'offset'>): boolean =>
    text(index) === counter && (!array || text(pointer) === text(array));
  const edits = (statement ? partsOf(statement, 'offset') : []).filter(isIt).map(({ index }) => append(index, ' - 1'));
  yield {
    title: `use ${counter} - 1 as the index`,
    why: `${counter} counts from 1, but indexes count from 0`,
    edits,
    cause: span,
    support: Support.Possible,
  };
}

/** `x + 1` without its 1. */
function withoutOne(expression: Expression, operator: '+' | '-'): Expression | undefined {
  const plain = withoutConversions(expression);
  return plain.kind === 'arithmetic' && plain.operator === operator && text(plain.right) === '1'
    ? plain.left
    : undefined;
}

function lessOne(expression: Expression): { edit: ReturnType<typeof replace>; result: string } {
  const shorter = withoutOne(expression, '+');
  return shorter
    ? { edit: replace(expression, text(shorter)), result: text(shorter) }
    : { edit: append(expression, ' - 1'), result: `${text(expression)} - 1` };
}

/** The loop looks one element ahead, or its bound has a 1 too many. */
function* shorterLoop(
  { operator, right, span }: ExpressionOf<'comparison'>,
  { expression }: Failure,
): Generator<Candidate> {
  const looksAhead = expression && partsOf(expression, 'offset').some(({ index }) => withoutOne(index, '+'));
  if (operator !== '<' || right.type.kind !== 'integer' || !(looksAhead || withoutOne(right, '+'))) return;
  const { edit, result } = lessOne(right);
  const why = looksAhead
    ? `the loop looks one element ahead, so its last round goes past the end`
    : `${text({ span })} lets the loop go one round too far`;
  yield { title: `stop before ${result}`, why, edits: [edit], cause: span, support: Support.Likely };
}

/** The index is one off where it starts: `i = n`, `top = 0`, `a[n]`, `a[i - 1]` from 0. */
function* nearerIndex(failure: Failure): Generator<Candidate> {
  const { expression, step, block, pointer, problem } = failure;
  const isBelow =
    problem?.type === 'field-index'
      ? problem.index < 0n
      : !!block && !!pointer && pointer.address < block.facts.address;
  const starts = indexReads(failure).flatMap((read) => {
    const first = writesOf(chainOf(read));
    const bounds = admittingTest(failure)?.reads.flatMap((bound) => writesOf(chainOf(bound))) ?? [];
    return [...first, ...bounds].filter(
      ({ source, type }) => source && source.kind !== 'update' && type?.kind === 'integer',
    );
  });
  const offsets = step.expressions
    .flatMap((root) => partsOf(root, 'offset'))
    .filter(({ span }) => expression && span.end <= expression.span.end && span.start >= expression.span.start);
  for (const { index } of offsets) {
    const plain = withoutConversions(index);
    const possible = { cause: index.span, support: Support.Possible };
    if (plain.kind === 'update' && /^(\+\+|--)|(\+\+|--)$/.test(text(plain))) {
      const sign = plain.operator.repeat(2);
      const other = plain.yieldsOldValue ? sign + text(plain.target) : text(plain.target) + sign;
      yield {
        ...possible,
        support: plain.yieldsOldValue && isBelow === (plain.operator === '+') ? Support.Likely : Support.Possible,
        title: `use ${other}`,
        why: `${text(plain)} gives the ${plain.yieldsOldValue ? 'old' : 'new'} value as the index`,
        edits: [replace(plain, other)],
      };
    } else if (!isBelow && !admittingTest(failure)) {
      const { edit, result } = lessOne(index);
      yield { ...possible, title: `use ${result}`, why: `${text(index)} is one past the last index`, edits: [edit] };
    }
  }
  for (const { source, name, kind, at } of new Set(starts)) {
    if (!source) continue;
    const possible = { cause: source.span, support: Support.Possible };
    const isNumber = withoutConversions(source).kind === 'integer' && /^[-\d\s]+$/.test(text(source));
    const raised = isZero(source)
      ? '1'
      : text(source) === '-1'
        ? '0'
        : withoutOne(source, '-') && text(withoutOne(source, '-') ?? source);
    if (isBelow && raised)
      yield {
        ...possible,
        title: `start ${name} at ${raised}`,
        why: `${name} starts one too low`,
        edits: [replace(source, raised)],
      };
    if (isBelow || isNumber || at) continue;
    const { edit, result } = lessOne(source);
    const title = kind === 'argument' ? `pass ${result}` : `start ${name} at ${result}`;
    yield { ...possible, title, why: `${text(source)} is one past the last index`, edits: [edit] };
  }
}
