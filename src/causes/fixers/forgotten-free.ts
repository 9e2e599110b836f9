// A block that was done with, and never freed.
import { Cause } from '../../findings/leaks';
import { calledSymbol } from '../../lang/check/calls';
import type { Span } from '../../lang/source';
import type { Block, Statement } from '../../lang/tree';
import { targetOf } from '../../lang/type-questions';
import { typeName } from '../../lang/types';
import { isZero, variableOf } from '../../lang/walk';
import { linksToItsKind } from '../../trace/views/names';
import type { Failure } from '../failure';
import { type TextEdit, atEndOf, beside, replace, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import type { Path } from '../flow/access-paths';
import { type Step, blockIn, callIn, isLasting, stackOf } from '../flow/flow';
import { type Syntax, baseOf, isLoop, linksOf, partsOf, sameType } from '../syntax';

const RELEASES = /free|destr|delete|remove|pop|erase|discard|dequeue|clear|release|dispose|drop|unlink|libera/i;

const calls = (root: Statement, name: RegExp): boolean =>
  partsOf(root, 'call').some(({ callee }) => name.test(calledSymbol(callee)?.name ?? ''));

const freeing = (name: string, edits: TextEdit[], cause: Span, support = Support.Likely): Candidate => ({
  title: `free ${name}`,
  why: `nothing frees ${name} before the last pointer to it goes`,
  edits,
  cause,
  support,
});

export function* freeForgotten(failure: Failure): Generator<Candidate> {
  const { evidence, block, step, flow } = failure;
  if (evidence.type !== 'leak' || !block) return;
  const isNode = linksToItsKind(block.facts.element);
  const wasStored = flow.writes.some((write) => isLasting(write) && blockIn(write.value) === block.id);
  // A node that was filled in and never looked at was meant to be linked in, unless its function gave up early.
  const isReadied = step.call.steps.some(({ writes }) =>
    writes.some(
      ({ at, type, source }) => at?.block === block.id && type && linksOf(type).length > 0 && !isZero(source),
    ),
  );
  if (isNode && block.born && !wasStored && (!block.lastRead || isReadied) && step.call.caller) {
    const hasLinked = step.call.steps.some(({ writes }) =>
      writes.some((write) => isLasting(write) && write.at?.block !== block.id),
    );
    if (step.statement?.kind === 'return' && !hasLinked) yield* whereLost(failure, Support.Possible);
    return;
  }
  yield* afterLastVisit(failure);
  // A link that is overwritten has cut its node off by mistake, unless it steps over just that node.
  if (isNode && evidence.loss.cause === Cause.Overwritten) yield* steppedOver(failure);
  else yield* whereLost(failure, Support.Likely);
}

/** `free`, and the program's own functions that take such a pointer alone and free something. */
function releases(
  { syntax, evidence, block }: Failure,
  { text: name, type }: Pick<Path, 'text' | 'type'>,
  from: Step,
): string[] {
  const isMany = evidence.type === 'leak' && evidence.loss.count > 1;
  const own = syntax.functions.flatMap((symbol) => {
    const [parameter, second] = symbol.type.parameters;
    const isLoneNode =
      !isMany && symbol !== from.call.symbol && linksToItsKind(block?.facts.element) && from.call.caller;
    if (!parameter || second || isLoneNode || !calls(symbol.definition.body, /free|destr|delete/i)) return [];
    const inner = targetOf(parameter);
    return sameType(parameter, type)
      ? `${symbol.name}(${name});`
      : inner && sameType(inner, type)
        ? `${symbol.name}(&${name});`
        : [];
  });
  return isMany ? own : [`free(${name});`, ...own];
}

/** Just before the last pointer goes. */
function* whereLost(failure: Failure, support: Support): Generator<Candidate> {
  const { evidence, block, step, syntax } = failure;
  const cause = evidence.type === 'leak' ? evidence.loss.cause : undefined;
  for (const at of cause === Cause.HolderFreed ? stackOf(step, 2) : [step]) {
    const ended = blockEndedBy(syntax, at, evidence.site.span);
    // A block that was made in this very step has no name yet at its start.
    const named = at.writes.flatMap(({ value, variable, name, type }) =>
      ended && variable && type && blockIn(value) === block?.id ? { text: name, type } : [],
    );
    for (const holder of [...failure.pathsAt(at).filter(({ value }) => blockIn(value) === block?.id), ...named].slice(
      0,
      2,
    )) {
      for (const line of releases(failure, holder, at)) {
        if (ended) yield freeing(holder.text, atEndOf(syntax, ended, line), ended.end, support);
        else if (at.statement)
          yield freeing(holder.text, beside(syntax, at.statement, 'before', line), at.span, support);
      }
    }
  }
  const dropped = cause === Cause.NeverStored && step.statement?.kind === 'expression' ? callIn(step) : undefined;
  if (dropped && dropped === step.expressions[0] && block?.lastRead)
    yield freeing('the result', [replace(dropped, `free(${text(dropped)})`)], step.span, Support.Possible);
}

/** `head = head->next`, outside a walk. */
function* steppedOver(failure: Failure): Generator<Candidate> {
  const { step, syntax, block } = failure;
  const { statement } = step;
  const write = step.writes.find(({ replaced }) => blockIn(replaced?.value) === block?.id);
  const isWalk = isLoop(
    syntax
      .around(statement)
      .slice(1)
      .find(({ kind }) => kind !== 'block'),
  );
  if (!statement || !write?.type || !write.source || !text(write.source).includes(`${write.name}->`) || isWalk) return;
  const saved = beside(syntax, statement, 'before', `${typeName(write.type, 'old')} = ${write.name};`);
  for (const line of releases(failure, { text: 'old', type: write.type }, step).slice(0, 1))
    yield freeing('the node that is stepped over', [...saved, ...beside(syntax, statement, 'after', line)], step.span);
}

/** In the code that takes the structure apart, once it has read the block for the last time. */
function* afterLastVisit({ block, syntax, flow }: Failure): Generator<Candidate> {
  const visits = flow.steps.filter(({ reads }) => reads.some(({ at }) => at?.block === block?.id));
  for (const visit of new Set([...new Map(visits.map((each) => [each.call, each])).values()].slice(-3).reverse())) {
    const access = visit.reads.find(({ at }) => at?.block === block?.id)?.expression;
    const pointer = access && baseOf(access);
    const { call, statement } = visit;
    const body = call.symbol.definition?.body;
    if (!pointer || !statement || !body) continue;
    const loop = syntax
      .around(statement)
      .find((each) => isLoop(each) && partsOf(each, 'assign').some(({ target }) => text(target) === text(pointer)));
    if (!isTakingApart(loop ?? body, visit, block?.id)) continue;
    const later = call.steps.filter(({ number }) => number >= visit.number);
    const moved = later.find(({ writes }) =>
      writes.some(({ name, kind }) => kind === 'store' && name === text(pointer)),
    );
    const keeper = call.steps
      .flatMap(({ writes }) => writes)
      .findLast(
        ({ variable, value, name, step }) =>
          variable && blockIn(value) === block?.id && name !== text(pointer) && step.number <= visit.number,
      );
    const exit = later.find((each) => each.statement?.kind === 'return' || !each.statement);
    const name = text(pointer);
    if (moved === visit && keeper)
      yield freeing(keeper.name, beside(syntax, statement, 'after', `free(${keeper.name});`), visit.span);
    else if (moved?.statement && moved !== visit && !isLoop(moved.statement))
      yield freeing(name, beside(syntax, moved.statement, 'before', `free(${name});`), moved.span);
    else if (!moved && variableOf(pointer) && exit?.statement)
      yield freeing(name, beside(syntax, exit.statement, 'before', `free(${name});`), exit.span);
    else if (!moved && variableOf(pointer) && exit)
      yield freeing(name, atEndOf(syntax, body, `free(${name});`), body.end);
  }
}

/** A `free` in code that prints or searches would pass this run too, and break the next. */
function isTakingApart(code: Statement, { call }: Step, id: number | undefined): boolean {
  const isIdle =
    call.symbol.type.result.kind === 'void' || code !== call.symbol.definition?.body
      ? partsOf(code, 'call').every(({ callee }) => calledSymbol(callee) === call.symbol) &&
        partsOf(code, 'update', 'assign').every(
          ({ type, target }) => type.kind === 'pointer' || variableOf(target)?.name.length === 1,
        )
      : false;
  const isReplaced =
    blockIn(call.result?.value) !== id &&
    call.arguments.some(({ value }) => blockIn(value) === id) &&
    call.result?.type?.kind === 'pointer';
  return (
    isIdle ||
    (RELEASES.test(call.symbol.name) && (isReplaced || call.result?.type?.kind !== 'pointer')) ||
    (!!call.caller && calls(code, /^free$/))
  );
}

/** The block that `brace` closes, if the step is the last in it. */
function blockEndedBy(syntax: Syntax, { statement, previous, call }: Step, brace: Span): Block | undefined {
  const around = [call.symbol.definition?.body, ...syntax.around(statement ?? previous?.statement)];
  return around.find((each): each is Block => each?.kind === 'block' && each.end === brace);
}
