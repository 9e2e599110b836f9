// A walk along links whose test stops it one node too late, too early, or never.
import type { Expression } from '../../lang/tree';
import { isZero, withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { append, grouped, prepend, replace, text } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import { cycleIn } from '../flow/cycle';
import { type Step, blockIn, isNullValue, readOf } from '../flow/flow';
import { type Loop, baseOf, callTo, isLoop, isLvalue, partsOf } from '../syntax';

/** A part of a condition that holds while `pointer` is not NULL. */
interface NullTest {
  whole: Expression;
  pointer: Expression;
}

function nullTests(condition: Expression): NullTest[] {
  const whole = withoutConversions(condition);
  if (whole.kind === 'logical') return [...nullTests(whole.left), ...nullTests(whole.right)];
  const pointer =
    whole.kind === 'comparison' && whole.operator === '!=' && isZero(whole.right)
      ? withoutConversions(whole.left)
      : whole;
  return pointer.type.kind === 'pointer' && isLvalue(pointer) ? [{ whole, pointer }] : [];
}

/** The links that the loop moves this pointer along. */
function linksWalked(loop: Loop, pointer: Expression): string[] {
  const moves = partsOf(loop, 'assign').filter(({ target }) => text(target) === text(pointer));
  return [...new Set(moves.flatMap(({ value }) => partsOf(value, 'member').map(({ field }) => field.name)))];
}

export function* walkTooFar(failure: Failure): Generator<Candidate> {
  const { slice, step, chain, finding, flow } = failure;
  const recent = finding.kind === 'leak' ? flow.steps.slice(-200).reverse() : [];
  const culprit = finding.kind === 'null-dereference' && isNullValue(chain[0]?.value) ? chain[0].expression : undefined;
  for (const test of distinct([...slice, ...recent])
    .filter(({ outcome, span }) => outcome !== undefined || span === step.span)
    .slice(0, 10)) {
    const loop = test.statement;
    if (!isLoop(loop) || !loop.condition || test.span !== loop.condition.span) continue;
    const tests = nullTests(loop.condition);
    const isInside = failure.syntax.around(step.statement).includes(loop);
    const cause = test.span;
    for (const { whole, pointer } of tests) {
      const name = grouped(pointer);
      for (const link of linksWalked(loop, pointer)) {
        const support = culprit && text(culprit).startsWith(text(pointer)) ? Support.Likely : Support.Possible;
        const why = isInside
          ? `the loop goes on at the last node, whose ${link} is NULL`
          : `the loop goes on until ${name} is NULL, one step past the last node`;
        const ahead = `${name}->${link}`;
        if (tests.some((other) => text(other.pointer) === ahead)) continue;
        const skips = partsOf(loop, 'assign').some(({ value }) => text(value) === `${ahead}->${link}`);
        const edit = skips
          ? append(whole, ` && ${text(whole).replace(text(pointer), () => ahead)}`)
          : replace(pointer, ahead);
        yield {
          title: skips ? `also test ${ahead}` : `stop at the last node: test ${ahead}`,
          why,
          edits: [edit],
          cause,
          support,
        };
      }
      const holder = pointer.kind === 'member' ? baseOf(pointer) : undefined;
      if (!holder || tests.some((other) => text(other.pointer) === text(holder))) continue;
      const why = `the test looks at ${text(pointer)}, so it ${culprit ? `needs a node where ${text(holder)} may be NULL` : 'leaves out the last node'}`;
      const isLeftOut =
        finding.kind === 'leak' &&
        flow.steps.some(
          (each) =>
            each.span === test.span &&
            each.outcome === false &&
            blockIn(readOf(each, holder)?.value) === failure.block?.id,
        );
      const changes =
        partsOf(loop, 'call').some((call) => callTo(call, /free|destroy/i)) ||
        partsOf(loop, 'assign').some(({ target }) => text(target) === text(pointer));
      const support = isLeftOut && changes ? Support.Shown : Support.Possible;
      // A loop after which the pointer is used again means to stop at the last node.
      if (!isUsedAfter(failure, loop, holder))
        yield { title: `test ${text(holder)} itself`, why, edits: [replace(pointer, text(holder))], cause, support };
    }
    if (culprit && test.span === step.span) yield* testFirst(step, culprit, tests);
    if (finding.kind === 'endless-loop') yield* roundRing(failure, test, tests);
  }
  if (culprit && step.statement?.kind === 'if') yield* swappedTests(step, culprit);
}

function isUsedAfter({ syntax }: Failure, loop: Loop, pointer: Expression): boolean {
  const siblings = syntax.siblings(loop);
  return siblings
    .slice(siblings.indexOf(loop) + 1)
    .some((each) => partsOf(each, 'dereference').some((use) => text(use.pointer) === text(pointer)));
}

/** The walk has come to the end of the list, and its own test follows the NULL. */
function* testFirst(step: Step, culprit: Expression, tests: NullTest[]): Generator<Candidate> {
  if (tests.some(({ pointer }) => text(pointer) === text(culprit))) return yield* swappedTests(step, culprit);
  const hasWalked =
    readOf(step, culprit)?.origin?.step.call === step.call &&
    step.call.steps.some((other) => other !== step && other.span === step.span);
  const [condition] = step.expressions;
  if (!hasWalked || (condition.kind === 'logical' && condition.operator === '||')) return;
  const why = `the walk can come to the end of the list, and this test does not ask whether ${text(culprit)} is NULL`;
  yield {
    title: `first test ${text(culprit)} for NULL`,
    why,
    edits: [prepend(step, `${text(culprit)} != NULL && `)],
    cause: step.span,
    support: Support.Possible,
  };
}

function* swappedTests(step: Step, culprit: Expression): Generator<Candidate> {
  for (const { left, right, span } of step.expressions.flatMap((root) => partsOf(root, 'logical'))) {
    if (!new RegExp(`^!?\\s*${text(culprit).replace(/\W/g, '\\$&')}(\\s*[!=]=\\s*(NULL|0))?$`).test(text(right)))
      continue;
    const why = `${text(left)} is worked out before ${text(culprit)} is tested`;
    yield {
      title: `test ${text(culprit)} first`,
      why,
      edits: [replace(left, text(right)), replace(right, text(left))],
      cause: span,
      support: Support.Shown,
    };
  }
}

/** A ring has no NULL: the walk must stop where it began. */
function* roundRing(failure: Failure, test: Step, tests: NullTest[]): Generator<Candidate> {
  const nodes = cycleIn(failure.flow.steps)?.links.map(({ value }) => blockIn(value)) ?? [];
  const first = test.call.steps.find(({ span }) => span === test.span) ?? test;
  for (const { whole, pointer } of tests) {
    const moved = text(baseOf(pointer) ?? pointer);
    const starts = failure
      .pathsAt(first)
      .filter(
        (path) =>
          nodes.includes(blockIn(path.value)) &&
          path.text !== moved &&
          !path.through?.text.startsWith(moved) &&
          path.depth <= 1,
      );
    const isFixed = (name: string): boolean =>
      !test.call.steps.some(
        ({ number, writes }) => number >= first.number && writes.some((write) => write.name === name),
      );
    for (const { text: start } of starts
      .filter((path) => isFixed(path.text) && isFixed(path.through?.text ?? ''))
      .slice(0, 3)) {
      const why = 'the nodes form a ring, so the walk never comes to NULL';
      yield {
        title: `stop when the walk is back at ${start}`,
        why,
        edits: [replace(whole, `${text(pointer)} != ${start}`)],
        cause: test.span,
        support: Support.Possible,
      };
    }
  }
}
