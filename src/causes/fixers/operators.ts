// One operator typed for another.
import type { Expression } from '../../lang/tree';
import { withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { operatorBetween, replace, text } from '../fixes/edits';
import { type Candidate, Support, distinct, stepsNear } from '../fixes/fixer';
import type { Step } from '../flow/flow';
import { isLoop, isLvalue, partsOf } from '../syntax';

const MOST_TESTS = 10;

function conjuncts(condition: Expression): Expression[] {
  const plain = withoutConversions(condition);
  return plain.kind === 'logical' ? [...conjuncts(plain.left), ...conjuncts(plain.right)] : [plain];
}

export function* wrongOperator(failure: Failure): Generator<Candidate> {
  const isTest = (step: Step): boolean =>
    step.outcome !== undefined || (step === failure.step && step.statement?.kind !== 'expression');
  for (const step of distinct(failure.flow.steps)) yield* slipsOfThePen(step, isTest(step));
  for (const step of stepsNear(failure).filter(isTest).slice(0, MOST_TESTS)) {
    const isFaulting = step.span === failure.step.span;
    for (const part of step.expressions.flatMap((root) => partsOf(root, 'logical', 'comparison'))) {
      const at = operatorBetween(part.left, part.right, part.operator);
      const other = { '&&': '||', '||': '&&', '==': '!=', '!=': '==' }[part.operator as string];
      if (!at || !other || (part.kind === 'comparison' && part.left.type.kind !== 'pointer')) continue;
      const why =
        part.kind === 'comparison'
          ? `${text(part)} is the wrong way round`
          : other === '&&'
            ? `with ||, one true side is enough, so ${text(part.left)} does not guard the rest`
            : 'with &&, both sides must be true';
      yield {
        title: `use ${other} in place of ${part.operator}`,
        why,
        edits: [replace(at, other)],
        cause: part.span,
        support: part.kind === 'logical' && (isFaulting || other === '&&') ? Support.Likely : Support.Possible,
      };
    }
  }
  for (const { statement, expressions } of distinct(failure.slice).slice(0, MOST_TESTS)) {
    const [advance] = expressions;
    if (!isLoop(statement) || advance?.kind !== 'update' || !/\+\+|--/.test(text(advance))) continue;
    const other = text(advance).replace(/\+\+|--/, advance.operator === '+' ? '--' : '++');
    yield {
      title: `use ${other}`,
      why: `${text(advance)} moves away from the loop's end`,
      edits: [replace(advance, other)],
      cause: advance.span,
      support: Support.Possible,
    };
  }
}

/** These are wrong wherever they stand. */
function* slipsOfThePen({ statement, expressions: [root] }: Step, isTest: boolean): Generator<Candidate> {
  if (!statement || !root) return;
  for (const part of isTest ? conjuncts(root) : []) {
    const at = part.kind === 'assign' && operatorBetween(part.target, part.value, '=');
    if (!at) continue;
    const value = withoutConversions(part.value);
    // `while (p = next())` and `while (*to++ = *from++)` mean what they say.
    const support =
      value.kind === 'integer' || value.kind === 'variable' || (statement.kind === 'if' && isLvalue(value))
        ? Support.Shown
        : Support.Possible;
    yield {
      title: 'compare with ==',
      why: `${text(part)} assigns, where a test is meant`,
      edits: [replace(at, '==')],
      cause: part.span,
      support,
    };
  }
  const plain = withoutConversions(root);
  const equals =
    statement.kind === 'expression' && plain.kind === 'comparison' && operatorBetween(plain.left, plain.right, '==');
  if (equals)
    yield {
      title: 'assign with =',
      why: `${text(plain)} compares, and stores nothing`,
      edits: [replace(equals, '=')],
      cause: plain.span,
      support: Support.Shown,
    };
  const body = statement.kind === 'if' ? statement.then : statement.kind === 'loop' ? statement.body : undefined;
  if (isTest && body?.kind === 'empty' && text(body) === ';') {
    const support =
      statement.kind === 'if' || /^\s*\{/.test(body.span.file.text.slice(body.span.end, body.span.end + 80))
        ? Support.Shown
        : Support.Possible;
    yield {
      title: 'take away the ; after the test',
      why: `this ; is the whole body of the ${statement.kind === 'if' ? 'if' : 'loop'}`,
      edits: [replace(body, '')],
      cause: body.span,
      support,
    };
  }
}
