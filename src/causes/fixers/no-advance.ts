// A loop or a recursion that comes round again without having moved on.
import { calledSymbol } from '../../lang/check/calls';
import type { Expression, Statement } from '../../lang/tree';
import { variableOf, withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { append, atEndOf, beside, grouped, text } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import { type Step, readOf, stackOf } from '../flow/flow';
import { type Loop, isLoop, linksOf, partsOf, sameType } from '../syntax';

export function* noAdvance(failure: Failure): Generator<Candidate> {
  const { syntax, step } = failure;
  for (const from of distinct(stackOf(step, 5))) {
    for (const loop of syntax.around(from.statement).filter(isLoop)) {
      const tests = from.call.steps
        .filter(({ span, number }) => span === loop.condition?.span && number <= step.number)
        .slice(-2);
      if (tests.length === 2) yield* stuckLoop(failure, loop, tests[0], tests[1]);
    }
  }
  const [call] =
    failure.finding.kind === 'stack-overflow'
      ? step.expressions
          .flatMap((root) => partsOf(root, 'call'))
          .filter(({ callee }) => calledSymbol(callee) === step.call.symbol)
      : [];
  for (const [index, argument] of (call?.arguments ?? []).entries()) {
    if (variableOf(argument) !== step.call.symbol.definition?.parameters[index]) continue;
    const moves =
      argument.type.kind === 'integer' ? [' - 1', ' + 1'] : linksOf(argument.type).map(({ name }) => `->${name}`);
    for (const move of moves)
      yield {
        title: `pass ${text(argument)}${move}`,
        why: `the call passes on the same ${text(argument)}, so it gets no nearer to its end`,
        edits: [append(argument, move)],
        cause: call.span,
        support: moves.length === 1 ? Support.Likely : Support.Possible,
      };
  }
}

function* stuckLoop({ syntax }: Failure, loop: Loop, earlier: Step, later: Step): Generator<Candidate> {
  const stuck = later.reads.filter(({ expression, origin }) => readOf(earlier, expression)?.origin === origin);
  const round = later.call.steps.filter(({ number }) => number > earlier.number && number < later.number);
  if (!loop.condition || stuck.length < later.reads.length) return;
  const last = round.findLast(({ statement }) => statement !== loop);
  const isSkipping = last?.statement?.kind === 'continue';
  const branch =
    last?.statement?.kind === 'if' && last.outcome !== undefined
      ? last.outcome
        ? last.statement.then
        : last.statement.otherwise
      : syntax.parents.get(last?.statement ?? loop);
  const movers = new Map(
    stuck
      .filter(({ expression }) => expression.kind !== 'dereference' || expression.pointer.kind === 'variable')
      .map(({ expression }) => [text(expression), expression]),
  );
  const hasWalker = [...movers.values()].some(({ type }) => linksOf(type).length > 0);
  // The other side of a comparison is the bound, or the key that is looked for.
  const bounds = partsOf(loop.condition, 'comparison').map(({ right }) => text(right));
  for (const [name, expression] of movers) {
    if (hasWalker ? linksOf(expression.type).length === 0 : bounds.includes(name)) continue;
    const isMovedElsewhere = partsOf(loop, 'assign', 'update').some(({ target }) => text(target) === name);
    const why = `${isMovedElsewhere ? 'this way through the loop' : 'the loop'} never moves ${name} on`;
    for (const line of movesOf(expression, loop)) {
      const shared = {
        title: `move on with ${line}`,
        why,
        support: expression.kind === 'variable' ? Support.Likely : Support.Possible,
      };
      const body: Statement | undefined = isMovedElsewhere ? branch : loop.body;
      if (isSkipping && last.statement)
        yield { ...shared, edits: beside(syntax, last.statement, 'before', `${line};`), cause: last.span };
      else if (body)
        yield {
          ...shared,
          edits: atEndOf(syntax, body, `${line};`),
          cause: isMovedElsewhere && last ? last.span : loop.condition.span,
        };
    }
  }
}

function movesOf(expression: Expression, loop: Loop): string[] {
  const [name, { type }] = [text(expression), expression];
  if (type.kind === 'integer' || (type.kind === 'pointer' && type.target.kind !== 'record'))
    return [`${grouped(name)}++`, `${grouped(name)}--`];
  if (expression.kind === 'member' && linksOf(type).some((link) => link.name === expression.field.name)) return [];
  // A loop that frees or turns round its node has saved the way on.
  const saved = [
    ...partsOf(loop, 'assign').map(({ target, value }) => ({ holder: variableOf(target), value })),
    ...declaredIn(loop),
  ].filter(
    ({ holder, value }) =>
      holder && sameType(holder.type, type) && text(withoutConversions(value)).includes(`${grouped(name)}->`),
  );
  return [
    ...saved.map(({ holder }) => `${name} = ${holder?.name}`),
    ...linksOf(type).map((link) => `${name} = ${grouped(name)}->${link.name}`),
  ];
}

function declaredIn({ body }: Loop): { holder: ReturnType<typeof variableOf>; value: Expression }[] {
  const declarations = (body.kind === 'block' ? body.body : []).flatMap((statement) =>
    statement.kind === 'declare' ? statement.declarations : [],
  );
  return declarations.flatMap(({ variable, initializer: [part] = [] }) =>
    part && 'value' in part ? { holder: variable, value: part.value } : [],
  );
}
