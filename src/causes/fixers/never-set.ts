// A variable, a field or a whole array that is read before anything was stored in it.
import type { Statement, Variable } from '../../lang/tree';
import { targetOf } from '../../lang/type-questions';
import type { Field, Type } from '../../lang/types';
import { isZero, mentions, variableOf } from '../../lang/walk';
import { NAMES } from '../../trace/field-names';
import type { Failure } from '../failure';
import { append, atEndOf, beside, grouped, insertAt, prepend, replace, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { type Step, type Write, blockIn, isLasting, sameValue } from '../flow/flow';
import { baseOf, callTo, linksOf, partsOf, sameType } from '../syntax';
import { failedScan } from '../trail/trail';
import { measuresIn, sizeofText } from './allocation-size';

export function* neverSet(failure: Failure): Generator<Candidate> {
  // A first value would hide that the input is missing.
  if (failedScan(failure)) return;
  const { problem, chain, block, finding } = failure;
  const read = chain.at(-1);
  const access = read?.expression ?? failure.expression;
  const isUnset = finding.kind === 'uninitialized-read';
  const variable = problem?.type === 'unset-variable' ? problem.slot.variable : variableOf(access);
  if (variable && isUnset) return yield* unsetVariable(failure, variable);
  const owner = read?.at?.block ?? block?.id;
  if (!owner || !access || (read?.origin && read.origin.kind !== 'library' && !isUnset)) return;
  if (access.kind === 'member')
    yield* unsetField(
      failure,
      {
        ...access.field,
        name: text(access)
          .replace(/^.*->/, '')
          .replace(/^\w+\.(?=\w+$)/, text(access).includes('->') ? '$&' : ''),
      },
      owner,
      isUnset,
    );
  if (isUnset) yield* unsetArray(failure, access.kind === 'member' ? access.field : undefined);
}

/** What a sum, a count, a product or a flag starts as. For any other number it cannot be told. */
function startOf({ syntax }: Failure, type: Type, isIt: (written: Write['target']) => boolean): string | undefined {
  if (type.kind === 'pointer') return 'NULL';
  const changes = [...syntax.assignments.values()].filter(({ target }) => isIt(target));
  if (changes.some((change) => change.kind === 'update' && change.operator === '*')) return '1';
  const isCounted = changes.some(
    (change) => change.kind === 'update' || partsOf(change.value, 'variable', 'member').some(isIt),
  );
  const isFlag = changes.length > 0 && changes.every(({ value }) => /^(1|true|TRUE)$/.test(text(value)));
  return isCounted || isFlag ? '0' : undefined;
}

function* unsetVariable(failure: Failure, variable: Variable): Generator<Candidate> {
  const { name, type, span } = variable;
  const { step } = failure;
  const candidate = (value: string, support: Support): Candidate => ({
    title: `start ${name} as ${value}`,
    why: `${name} is declared with no value`,
    edits: [append(variable, ` = ${value}`)],
    cause: span,
    support,
  });
  const scan = step.expressions.flatMap((root) => partsOf(root, 'call')).find((call) => callTo(call, /scanf$/));
  const bare = scan?.arguments.find((argument) => variableOf(argument) === variable);
  if (bare && type.kind !== 'pointer')
    return yield {
      title: `pass &${name}`,
      why: 'scanf needs the address to store at',
      edits: [prepend(bare, '&')],
      cause: bare.span,
      support: Support.Shown,
    };
  const start = startOf(failure, type, (written) => variableOf(written) === variable);
  // A pointer that only ever walks must start at a node: with NULL, its loop would just not run.
  const stores = [...failure.syntax.assignments.values()].filter(({ target }) => variableOf(target) === variable);
  const onlyWalks =
    type.kind === 'pointer' && stores.length > 0 && stores.every(({ value }) => mentions(value, variable));
  if (start && !onlyWalks) yield candidate(start, Support.Likely);
  const target = targetOf(type);
  if (target?.kind !== 'record') return;
  const fills = step.expressions.some((root) => root.kind === 'assign' && variableOf(baseOf(root.target)) === variable);
  if (fills) yield candidate(`malloc(${sizeofText(target)})`, Support.Likely);
  for (const path of failure
    .pathsAt(step)
    .filter((each) => sameType(each.type, type) && each.depth <= 1 && blockIn(each.value))
    .slice(0, 4))
    yield candidate(path.text, Support.Possible);
}

function* unsetField(failure: Failure, field: Field, owner: number, isUnset: boolean): Generator<Candidate> {
  const { flow, syntax } = failure;
  const born = flow.lives.get(owner)?.born;
  const stores = flow.writes.filter(({ kind }) => kind === 'store');
  const siblings = stores.filter(({ at, target }) => at?.block === owner && target?.kind === 'member');
  const holder = stores.find(({ value }) => blockIn(value) === owner);
  const maker = born?.call ?? siblings[0]?.step.call;
  // The last of the statements that fill the new struct in, while they stand side by side.
  const first = siblings.find(({ step }) => step.call === maker);
  const filling =
    first?.step.statement &&
    siblings.findLast(
      ({ step }) =>
        step.call === maker &&
        step.statement &&
        syntax.siblings(step.statement).includes(first.step.statement as Statement),
    );
  const prefix = first?.target
    ? text(first.target).replace(text(first.target).includes('->') ? /[\w.]+$/ : /\w+$/, '')
    : holder && `${grouped(holder.name)}->`;
  const why = `nothing ever stores in the ${field.name} of this new struct`;
  const setting = (
    place: string | undefined,
    value: string,
    step: Step | undefined,
    side: 'before' | 'after',
    support: Support,
    cause = born?.span ?? step?.span,
  ): Candidate[] =>
    step?.statement && place && cause
      ? [
          {
            title: `set ${place}${field.name} to ${value}`,
            why,
            edits: beside(syntax, step.statement, side, `${place}${field.name} = ${value};`),
            cause,
            support,
          },
        ]
      : [];
  const anchor = (filling || holder)?.step;

  const { parameters = [], body } = maker?.symbol.definition ?? {};
  if (!born && !first) return yield* unsetInCallersStruct(failure, field, owner);
  const unused = parameters.filter(
    (parameter) =>
      sameType(parameter.type, field.type) &&
      body &&
      (!mentions(body, parameter) || field.name.split('.').at(-1) === parameter.name),
  );
  for (const { name } of unused) yield* setting(prefix, name, anchor, 'after', Support.Shown);
  const start = isUnset
    ? startOf(failure, field.type, (written) => written?.kind === 'member' && written.field.name === field.name)
    : undefined;
  if (start) yield* setting(prefix, start, first?.step.call === maker ? anchor : holder?.step, 'after', Support.Likely);
  if (start && first && filling !== first) yield* setting(prefix, start, first.step, 'after', Support.Likely);
  if (
    field.type.kind === 'integer' &&
    (NAMES.count.test(field.name) || NAMES.weight.test(field.name)) &&
    !start &&
    unused.length === 0
  )
    for (const { name } of parameters.filter((parameter) => sameType(parameter.type, field.type)))
      yield* setting(prefix, name, anchor, 'after', Support.Possible);
  if (linksOf(field.type).length === 0) return;

  // A link's value is a neighbour: the node whose place the new one takes, or the node that comes to lead to it.
  for (const link of stores.filter((write) => isLasting(write) && blockIn(write.value) === owner).slice(0, 3)) {
    const paths = failure.pathsAt(link.step).filter(({ type }) => sameType(type, field.type));
    const own = paths.find(({ value }) => blockIn(value) === owner);
    const displaced = paths.find(({ at }) => at.address === link.at?.address && at.block === link.at.block);
    const neighbours = [
      displaced,
      ...paths
        .filter(
          ({ value }) => blockIn(value) === link.at?.block || (blockIn(value) && sameValue(value, displaced?.value)),
        )
        .slice(0, 2),
      ...paths.filter(({ depth, value }) => depth <= 1 && value.kind === 'pointer').slice(0, 4),
    ];
    for (const path of new Set(neighbours))
      if (own && path)
        yield* setting(
          `${grouped(own.text)}->`,
          path.text,
          link.step,
          'before',
          path === displaced || blockIn(path.value) === link.at?.block ? Support.Likely : Support.Possible,
          link.step.call === maker ? undefined : link.step.span,
        );
  }
  const result = maker?.result;
  if (result && blockIn(result.value) === owner)
    for (const { name } of parameters.filter(({ type }) => sameType(type, field.type)))
      yield* setting(prefix, name, result.step, 'before', Support.Possible);
}

/** The first function that is given the struct's address is the one that should set it up. */
function* unsetInCallersStruct(failure: Failure, field: Field, owner: number): Generator<Candidate> {
  const call = failure.flow.calls.find((each) => each.arguments.some(({ value }) => blockIn(value) === owner));
  const [given, body] = [call?.arguments.find(({ value }) => blockIn(value) === owner), call?.symbol.definition?.body];
  const start = startOf(
    failure,
    field.type,
    (written) => written?.kind === 'member' && written.field.name === field.name,
  );
  if (!given || !body || !start || call?.steps.some(({ reads }) => reads.some(({ at }) => at?.block === owner))) return;
  const place = `${given.name}->${field.name}`;
  const why = `${call?.symbol.name}() sets the struct up, but not its ${field.name}`;
  yield {
    title: `set ${place} to ${start}`,
    why,
    edits: atEndOf(failure.syntax, body, `${place} = ${start};`),
    cause: body.end,
    support: Support.Likely,
  };
}

/** Pointers and counters start empty. Zeroing any other array would hide that it was not filled. */
function* unsetArray(failure: Failure, field: Field | undefined): Generator<Candidate> {
  const { block, expression, syntax } = failure;
  const update = expression && syntax.assignments.get(expression.span);
  const isTested =
    failure.step.outcome !== undefined &&
    !partsOf(failure.step.expressions[0], 'comparison').some(({ right }) => !isZero(right));
  if (!block || !expression || (expression.type.kind !== 'pointer' && update?.kind !== 'update' && !isTested)) return;
  const { variable, born, element, size } = block.facts;
  const shared = {
    why: `${born && !variable ? 'malloc does not clear its block' : 'a local starts with whatever was on the stack'}`,
    support: Support.Possible,
  };
  const call = callTo(born?.site.detail.expression, /^malloc$/);
  if (call && !(field && element && size === Number(measuresIn(call).at(0)?.value))) {
    const [total] = call.arguments;
    const product = partsOf(total, 'arithmetic').find(
      ({ operator, span }) => operator === '*' && span.start === total.span.start && span.end === total.span.end,
    );
    const [count, each] = !product
      ? ['1', text(total)]
      : measuresIn(product.left).length > 0
        ? [text(product.right), text(product.left)]
        : [text(product.left), text(product.right)];
    yield {
      ...shared,
      title: 'use calloc, which clears the block',
      edits: [replace(call, `calloc(${count}, ${each})`)],
      cause: call.span,
    };
  }
  const rest =
    variable &&
    /^(\s*\[[^\]]*\])*(?=\s*[;,])/.exec(variable.span.file.text.slice(variable.span.end, variable.span.end + 200));
  if (variable && rest)
    yield {
      ...shared,
      title: `start ${variable.name} as {0}`,
      edits: [insertAt(variable.span.file, variable.span.end + rest[0].length, ' = {0}')],
      cause: variable.span,
    };
}
