// An assignment that a change of links needs, and that nobody wrote: the new node's way in, a tail, a `prev`.
import { isZero, variableOf } from '../../lang/walk';
import { samePointer } from '../../memory/pointer';
import { NAMES } from '../../trace/field-names';
import type { Failure } from '../failure';
import { atEndOf, beside, grouped, text } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import type { Path } from '../flow/access-paths';
import { cycleIn } from '../flow/cycle';
import { type Step, type Write, blockIn, isLasting, isNullValue, sameValue, writesOf } from '../flow/flow';
import { isLoop, linksOf, partsOf, sameType } from '../syntax';

const MOST = { linkings: 5, each: 4 };

export function* missingLink(failure: Failure): Generator<Candidate> {
  yield* trailingPointer(failure);
  yield* unlinkedNode(failure);
  yield* lostRest(failure);
  const { flow, block, chain, slice } = failure;
  const links = flow.writes.filter(
    (write) => isLasting(write) && blockIn(write.value) && write.type && linksOf(write.type).length > 0,
  );
  const stale = chain.find(({ origin, at }) => at && at.block > 0 && (!origin || isLasting(origin)));
  const near = [
    ...links.filter(({ value }) => blockIn(value) === block?.id).reverse(),
    ...links.filter(
      ({ at, step }) =>
        stale &&
        step.number > (stale.origin?.step.number ?? 0) &&
        (at?.block === stale.at?.block || stale.expression.kind === 'variable'),
    ),
    ...links.filter(({ step }) => slice.slice(0, 60).includes(step)).reverse(),
    ...links.slice(-50).reverse(),
  ];
  for (const step of distinct(near.map((write) => write.step)).slice(0, MOST.linkings))
    yield* companions(failure, step);
  yield* openEnd(failure);
}

function setting(
  { syntax }: Failure,
  step: Step,
  side: 'before' | 'after',
  place: string,
  value: string,
  why: string,
  support = Support.Possible,
  guard?: string,
): Candidate[] {
  if (step.statement?.kind !== 'expression' && step.statement?.kind !== 'declare' && side === 'after') return [];
  const line = `${guard ? `if (${guard} != NULL) ` : ''}${place} = ${value};`;
  return step.statement
    ? [
        {
          title: `set ${place} to ${value}`,
          why,
          edits: beside(syntax, step.statement, side, line),
          cause: step.span,
          support,
        },
      ]
    : [];
}

const isLocal = ({ variable }: Path): boolean => variable?.storage === 'local';

/** Whether the call stores there anyway, later on. */
const isStoredLater = ({ call, number }: Step, { at }: Path): boolean =>
  call.steps.some(
    (step) => step.number >= number && step.writes.some((write) => write.at && samePointer(write.at, at)),
  );

/** A node was linked in, and a second pointer should have followed: the tail, or the `prev` of its neighbour. */
function* companions(failure: Failure, step: Step): Generator<Candidate> {
  const link = step.writes.findLast((write) => isLasting(write) && blockIn(write.value));
  if (!link?.type || !link.at) return;
  const { type, at, value } = link;
  const paths = failure.pathsAt(step).filter((path) => sameType(path.type, type));
  const node = paths.find((path) => sameValue(path.value, value));
  const holder = paths.find((path) => blockIn(path.value) === at.block);
  if (!node) return;
  const isHandle = (path: Path): boolean =>
    !isLocal(path) &&
    !(path.through && sameType(path.through.type, type)) &&
    path.text !== link.name &&
    !isStoredLater(step, path);
  const isBehind = (path: Path): boolean =>
    holder ? blockIn(path.value) === at.block : isNullValue(path.value) || path.value.kind === 'unset';
  const tails = paths.filter(
    (path) => (isHandle(path) || (isLocal(path) && holder === path && isInLoop(failure, step))) && isBehind(path),
  );
  for (const tail of tails.slice(0, MOST.each))
    yield* setting(
      failure,
      step,
      'after',
      tail.text,
      node.text,
      `${link.name} gets the node, but ${tail.text} stays as it was`,
      Support.Likely,
    );
  const field = link.target?.kind === 'member' && holder ? link.target.field.name : undefined;
  if (
    !holder ||
    linksOf(type).length !== 2 ||
    !linksOf(type).some(({ name }) => NAMES.back.test(name) || /^pre$/.test(name))
  )
    return;
  for (const { name } of linksOf(type).filter((back) => back.name !== field)) {
    const why = `${link.name} changes, but the ${name} that should mirror it does not`;
    yield* setting(failure, step, 'after', `${link.name}->${name}`, holder.text, why, Support.Possible, link.name);
  }
}

const isInLoop = ({ syntax }: Failure, { statement }: Step): boolean => syntax.around(statement).some(isLoop);

/** A new node is lost in the call that made it, because nothing came to point at it. */
function* unlinkedNode(failure: Failure): Generator<Candidate> {
  const { block, flow, step, evidence, chain, syntax } = failure;
  const isLinked = (id: number | undefined): boolean =>
    flow.writes.some((write) => isLasting(write) && blockIn(write.value) === id && write.at?.block !== id);
  const made = flow.writes.filter(
    ({ kind, variable, value, type }) =>
      kind !== 'result' &&
      variable?.storage === 'local' &&
      type &&
      linksOf(type).length > 0 &&
      blockIn(value) &&
      flow.lives.get(blockIn(value) ?? 0)?.born,
  );
  const held =
    evidence.type === 'leak'
      ? made.findLast(
          (write) =>
            blockIn(write.value) === block?.id &&
            (write.kind === 'store' ? write.step.call === step.call : step.call.arguments.includes(write)),
        )
      : made
          .slice(-20)
          .findLast(
            ({ value, step: at, kind }) =>
              kind === 'store' &&
              at.call !== step.call &&
              at.call.result?.type?.kind !== 'pointer' &&
              !isLinked(blockIn(value)),
          );
  const id = blockIn(held?.value);
  if (!held?.type || isLinked(id)) return;
  const call = held.kind === 'argument' ? flow.calls.findLast((each) => each.arguments.includes(held)) : held.step.call;
  const own = (call?.steps ?? []).filter(({ number }) => number >= held.step.number && number <= step.number);
  const isWork = ({ writes, outcome }: Step): boolean =>
    outcome !== undefined || writes.some(({ kind }) => kind === 'store');
  const last = own.findLast(isWork);
  const filled = own.findLast(({ writes }) => writes.some(({ at }) => at?.block === id));
  const wanted = chain.at(-1)?.at;
  const why = `nothing ever comes to point at the new node, so ${held.name} is its only pointer`;
  for (const anchor of new Set([last, filled])) {
    const statement = anchor?.statement;
    if (!anchor || !statement) continue;
    // After a test all is as it was before it; after a store, the next step shows the state.
    const paths = failure
      .pathsAt(anchor.outcome === undefined ? (own[own.indexOf(anchor) + 1] ?? anchor) : anchor)
      .filter((path) => held.type && sameType(path.type, held.type));
    const successors = paths.filter(({ through }) => blockIn(through?.value) === id).map(({ value }) => value);
    const places = paths.filter(
      (path) =>
        !isLocal(path) &&
        blockIn(path.through?.value) !== id &&
        successors.some((value) => sameValue(value, path.value)),
    );
    const isWanted = ({ at, through }: Path): number =>
      Number(!!wanted && samePointer(at, wanted)) +
      Number(anchor.reads.some(({ expression }) => text(expression) === through?.text));
    const branch = statement.kind === 'if' ? (anchor.outcome ? statement.then : statement.otherwise) : undefined;
    const first = branch?.kind === 'block' ? branch.body.at(0) : branch;
    for (const place of places.sort((a, b) => isWanted(b) - isWanted(a)).slice(0, MOST.each)) {
      const line = `${place.text} = ${held.name};`;
      const edits = first
        ? beside(syntax, first, 'before', line)
        : branch
          ? atEndOf(syntax, branch, line)
          : beside(syntax, statement, 'after', line);
      yield { title: `set ${place.text} to ${held.name}`, why, edits, cause: anchor.span, support: Support.Likely };
    }
  }
}

/** The new node takes the place of the rest of the list, and does not lead on to it. */
function* lostRest(failure: Failure): Generator<Candidate> {
  const { evidence, step, block } = failure;
  const write =
    evidence.type === 'leak'
      ? step.writes.find((each) => blockIn(each.replaced?.value) === block?.id && blockIn(each.value))
      : undefined;
  if (!write?.type || !write.source) return;
  for (const { name } of linksOf(write.type))
    yield* setting(
      failure,
      step,
      'before',
      `${grouped(write.source)}->${name}`,
      write.name,
      `${write.name} is overwritten before ${text(write.source)} leads to the rest`,
      Support.Likely,
    );
}

/** `prev = cur` is missing from a walk, so `prev` is still what it started as. */
function* trailingPointer(failure: Failure): Generator<Candidate> {
  const { step, syntax, chain, problem, slice } = failure;
  const suspects = [
    problem?.type === 'unset-variable' ? problem.slot.variable : undefined,
    ...writesOf(chain).map(({ variable }) => variable),
    ...slice.slice(0, 30).flatMap(({ reads }) => reads.map(({ expression }) => variableOf(expression))),
  ];
  const calls = new Set([
    step.call,
    ...slice.slice(0, 30).map(({ call }) => call),
    ...(failure.block?.ended ? [failure.block.ended.call] : []),
  ]);
  for (const walk of distinct([...calls].flatMap(({ steps }) => steps))) {
    const moved = walk.writes.find(
      ({ variable, kind, type }) => kind === 'store' && variable && type && linksOf(type).length > 0,
    );
    const loop = syntax.around(walk.statement).find(isLoop);
    const isAdvance =
      moved &&
      loop?.condition &&
      partsOf(loop.condition, 'variable').some(({ variable }) => variable === moved.variable);
    if (!moved?.type || !loop || !isAdvance) continue;
    const body = walk.call.symbol.definition?.body;
    const isIdle = (variable: Write['variable']): boolean =>
      !partsOf(loop, 'assign').some(({ target }) => variableOf(target) === variable);
    const locals = body
      ? partsOf(body, 'variable')
          .map(({ variable }) => variable)
          .filter(
            (variable) => variable.storage === 'local' && !walk.call.symbol.definition?.parameters.includes(variable),
          )
      : [];
    for (const variable of new Set([...suspects.filter((each) => each && locals.includes(each)), ...locals])) {
      const start = variable && syntax.declarations.get(variable)?.initializer?.[0];
      const startsEmpty = !start || ('value' in start && isZero(start.value));
      if (
        !variable ||
        !moved.type ||
        !sameType(variable.type, moved.type) ||
        !isIdle(variable) ||
        (!startsEmpty && !suspects.includes(variable)) ||
        variable === moved.variable
      )
        continue;
      const line = `${variable.name} = ${moved.name};`;
      const edits =
        walk.statement === loop
          ? atEndOf(syntax, loop.body, line)
          : walk.statement
            ? beside(syntax, walk.statement, 'before', line)
            : [];
      yield {
        title: `let ${variable.name} follow ${moved.name}`,
        why: `the loop moves ${moved.name} on, but never ${variable.name}`,
        edits,
        cause: walk.span,
        support: Support.Likely,
      };
    }
  }
}

/** A node that has become the last still leads to where it used to. */
function* openEnd(failure: Failure): Generator<Candidate> {
  const cycle = cycleIn(failure.flow.steps);
  if (!cycle?.closer) return;
  const { step, order } = cycle.closer;
  for (const { at, origin } of cycle.links.filter((link) => (link.origin?.order ?? 0) < order).slice(0, MOST.each)) {
    const place = failure.pathsAt(step).find((path) => at && samePointer(path.at, at));
    if (place && origin?.step.call !== step.call)
      yield* setting(
        failure,
        step,
        'after',
        place.text,
        'NULL',
        `${place.text} still leads to its old neighbour, which closes a cycle`,
        Support.Likely,
      );
  }
}
