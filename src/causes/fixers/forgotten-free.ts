// A block that was done with, and never freed.
import { Cause } from '../../findings/leaks';
import type { Span } from '../../lang/source';
import type { Block, Statement } from '../../lang/tree';
import { typeName } from '../../lang/types';
import { calledSymbol } from '../../lang/check/calls';
import type { Failure } from '../failure';
import { atEndOf, beside, text } from '../fixes/edits';
import { type Candidate, Ground } from '../fixes/fixer';
import { type Step, blockIn, callIn, isLasting, stackOf } from '../flow/flow';
import type { Path } from '../flow/paths';
import { type Syntax, isLoop, linksOf, partsOf, sameType, targetOf } from '../syntax';

/** `free`, and the program's own functions that take such a pointer alone and free something. */
function releases(
  { functions }: Syntax,
  { text: name, type }: Pick<Path, 'text' | 'type'>,
  isMany: boolean,
  from: Step,
): string[] {
  const frees = (body: Statement): boolean =>
    partsOf(body, 'call').some(({ callee }) => /free|destroy|delete/i.test(calledSymbol(callee)?.name ?? ''));
  const own = functions.flatMap((symbol) => {
    const [parameter, second] = symbol.type.parameters;
    if (
      !parameter ||
      second ||
      !frees(symbol.definition.body) ||
      (!isMany && symbol !== from.call.symbol && linksOf(type).length > 0 && from.call.symbol.name !== 'main')
    )
      return [];
    const inner = targetOf(parameter);
    return sameType(parameter, type)
      ? `${symbol.name}(${name});`
      : inner && sameType(inner, type)
        ? `${symbol.name}(&${name});`
        : [];
  });
  return isMany ? own : [`free(${name});`, ...own];
}

export function* freeForgotten(failure: Failure): Generator<Candidate> {
  const { evidence, block, step, syntax, flow } = failure;
  if (evidence.type !== 'leak' || !block) return;
  const { cause, count } = evidence.loss;
  const { statement, call } = step;
  // A node that was filled in and never looked at was meant to be linked in, not freed.
  const isNode = !!block.facts.element && linksOf({ kind: 'pointer', target: block.facts.element }).length > 0;
  const wasStored = flow.writes.some((write) => isLasting(write) && blockIn(write.value) === block.id);
  const isUnused = isNode && !!block.born && !wasStored && !block.lastRead && call.symbol.name !== 'main';
  const hasLooked = call.steps.some(
    ({ number, writes }) => number > (block.born?.number ?? 0) && writes.some(({ at }) => at && at.block !== block.id),
  );
  // A link that is overwritten has cut its node off by mistake, unless it steps over just that node.
  const isCutOff = cause === Cause.Overwritten && isNode;
  const ground = isUnused ? Ground.Possible : Ground.Likely;
  if (isUnused && (statement?.kind !== 'return' || hasLooked)) return;
  const adding = (name: string, edits: Candidate['edits'], at = step.span): Candidate => ({
    title: `free ${name}`,
    why: `nothing frees ${name} before the last pointer to it goes`,
    edits,
    cause: at,
    ground,
  });

  for (const at of cause === Cause.HolderFreed ? stackOf(step, 2) : [step]) {
    const holders = failure.pathsAt(at).filter(({ value }) => blockIn(value) === block.id);
    for (const holder of holders.slice(0, 2)) {
      for (const line of releases(syntax, holder, count > 1, at)) {
        const ended = blockEndedBy(syntax, at, evidence.site.span);
        if (ended) yield adding(holder.text, atEndOf(syntax, ended, line), ended.end);
        else if (at.statement && !isCutOff)
          yield adding(holder.text, beside(syntax, at.statement, 'before', line), at.span);
        if (
          cause === Cause.Overwritten &&
          statement?.kind === 'expression' &&
          text(statement).includes(`${holder.text}->`) &&
          count === 1 &&
          !isWalk(syntax, statement)
        )
          yield adding(holder.text, [
            ...beside(syntax, statement, 'before', `${typeName(holder.type, 'old')} = ${holder.text};`),
            ...beside(syntax, statement, 'after', line.replace(holder.text, 'old')),
          ]);
      }
    }
  }
  // A block that was made in this very step has no name yet at its start.
  const named = step.writes.find(({ value, variable }) => variable && blockIn(value) === block.id);
  const scope =
    named?.variable &&
    syntax.parents.get(syntax.declarations.get(named.variable)?.statement ?? (statement as Statement));
  if (named?.type && scope && cause === Cause.ScopeEnded)
    for (const line of releases(syntax, { text: named.name, type: named.type }, count > 1, step))
      yield adding(named.name, atEndOf(syntax, scope, line));
  const dropped = cause === Cause.NeverStored && statement?.kind === 'expression' ? callIn(step) : undefined;
  if (dropped && dropped === step.expressions[0] && count === 1 && block.lastRead)
    yield {
      ...adding('the result', [{ span: dropped.span, text: `free(${text(dropped)})` }]),
      ground: Ground.Possible,
    };
}

/** Whether it is done in every round of a loop. */
function isWalk(syntax: Syntax, statement: Statement): boolean {
  return isLoop(
    syntax
      .around(statement)
      .slice(1)
      .find(({ kind }) => kind !== 'block'),
  );
}

/** The block that `brace` closes, if the step is the last in it. */
function blockEndedBy(syntax: Syntax, { statement, previous, call }: Step, brace: Span): Block | undefined {
  const around = [call.symbol.definition?.body, ...syntax.around(statement ?? previous?.statement)];
  return around.find((each): each is Block => each?.kind === 'block' && each.end === brace);
}
