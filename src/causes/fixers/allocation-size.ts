// A block that was asked for in the wrong size.
import { calleeName, hasFlexibleArray } from '../../findings/block-facts';
import type { Expression, ExpressionOf } from '../../lang/tree';
import { fieldsOf } from '../../lang/type-questions';
import { type Type, sizeOf, typeName } from '../../lang/types';
import { isZero, withoutConversions } from '../../lang/walk';
import { counted } from '../../text/english';
import type { Failure } from '../failure';
import { type TextEdit, append, grouped, operatorBetween, prepend, replace, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { type Step, chainOf, readOf, valueIn, writesOf } from '../flow/flow';
import { callTo, isLvalue, isText, partsOf } from '../syntax';
import { admittingTest } from '../trail/overrun';

export const sizeofText = (type: Type): string => `sizeof(${typeName({ ...type, isConst: false })})`;
export const measuresIn = (root: Expression): ExpressionOf<'integer'>[] =>
  partsOf(root, 'integer').filter(({ measured }) => measured);

/** `size` times `factor`, with brackets where a sum needs them. */
export function multiplied(size: Expression, factor: string): TextEdit {
  const plain = withoutConversions(size);
  return plain.kind === 'arithmetic' && plain.operator === '*'
    ? append(size, ` * ${factor}`)
    : replace(size, `${grouped(size)} * ${factor}`);
}

/** The size as it is written in the call, and then where its variables got their values. */
function sizeExpressions(step: Step | undefined, roots: Expression[]): Expression[] {
  const lvalues = step
    ? roots.flatMap((root) => partsOf(root, 'variable', 'member')).filter(({ type }) => type.kind === 'integer')
    : [];
  const writes = lvalues.flatMap((part) => writesOf(chainOf(step && readOf(step, part))).slice(-1));
  return [
    ...roots,
    ...writes.flatMap(({ source }) =>
      source && source.kind !== 'update' && !isLvalue(withoutConversions(source)) ? source : [],
    ),
  ];
}

export function* allocationSize(failure: Failure): Generator<Candidate> {
  const { facts, born } = failure.block ?? {};
  const call = callTo(facts?.born?.site.detail.expression, /^(malloc|calloc|realloc|alloca)$/);
  if (!facts || !call || (failure.pointer?.address ?? 0) < facts.address) return;
  const given = call.arguments.slice(calleeName(call) === 'realloc' ? 1 : 0);
  const sizes = sizeExpressions(born, given);
  const element =
    facts.element ?? (failure.chain[0]?.type.kind === 'pointer' ? failure.chain[0].type.target : undefined);
  if (!element) return;
  const candidate = (
    support: Support,
    at: Expression,
    title: string,
    why: string,
    ...edits: TextEdit[]
  ): Candidate => ({
    title,
    why,
    edits,
    cause: at.span,
    support,
  });
  const [each, wanted, name] = [sizeOf(element), sizeofText(element), typeName({ ...element, isConst: false })];
  const measures = sizes.flatMap(measuresIn).filter(({ measured }) => measured?.kind !== 'array');
  const unbracketed = given
    .map((part) => ({ part, pieces: /^([^*()]+[-+]\s*(\w+))\s*\*\s*sizeof\b[^-+]*$/.exec(text(part)) }))
    .find(({ pieces }) => pieces && !pieces[1].includes('sizeof'));
  if (unbracketed?.pieces && each > 1) {
    const [{ part }, [, sum, last]] = [unbracketed, unbracketed.pieces];
    const why = `${text(part)} multiplies only the ${last}, and gives ${counted(facts.size, 'byte')}`;
    return yield candidate(
      Support.Shown,
      part,
      'put the sum in brackets',
      why,
      replace(
        part,
        text(part).replace(sum, () => `(${sum})`),
      ),
    );
  }
  // A size that is all constants has been worked out, and has no parts left.
  const isFolded = given.some((part) => /sizeof/.test(text(part)) && measuresIn(part).length === 0);
  if (isFolded && facts.size >= each) return;

  for (const measure of measures) {
    const isPointer = measure.measured?.kind === 'pointer';
    const operand = /^sizeof\s*\(?\s*([^()]*?)\s*\)?$/.exec(text(measure))?.[1] ?? '';
    const why = `${text(measure)} is ${isPointer ? 'the size of a pointer, 8 bytes' : counted(Number(measure.value), 'byte')}`;
    if (hasFlexibleArray(element) && measures.every(({ value }) => value !== BigInt(each))) {
      yield candidate(
        Support.Shown,
        measure,
        `add ${wanted}`,
        `the size leaves out the ${counted(each, 'byte')} in front of the array`,
        prepend(given[0], `${wanted} + `),
      );
    } else if (measure.value < each && !hasFlexibleArray(element)) {
      yield candidate(
        Support.Shown,
        measure,
        `allocate ${wanted}`,
        `${why}, but each ${name} takes ${each}`,
        replace(measure, wanted),
      );
    } else if (each === 1 && measure.measured && isText(measure.measured) && !operand.includes('*')) {
      yield candidate(
        Support.Shown,
        measure,
        `allocate strlen(${operand}) + 1`,
        `${why}, not the length of the string`,
        replace(measure, `strlen(${operand}) + 1`),
      );
    }
  }
  const size = sizes.at(-1) ?? given[0];
  if (measures.length === 0 && each > 1 && !isFolded) {
    const why = `${calleeName(call)} counts bytes, and each ${name} takes ${each}`;
    const last = given[given.length - 1];
    const isNumber = withoutConversions(last).kind === 'integer';
    if (isNumber && (facts.size < each || given.length > 1))
      yield candidate(Support.Shown, last, `allocate ${wanted}`, why, replace(last, wanted));
    yield candidate(Support.Shown, last, `multiply the count by ${wanted}`, why, multiplied(last, wanted));
  }
  for (const sum of sizes.flatMap((root) => partsOf(root, 'arithmetic')).filter(({ operator }) => operator === '+')) {
    const [left, right] = [withoutConversions(sum.left), withoutConversions(sum.right)];
    if (measuresIn(left).length > 0 === measuresIn(right).length > 0 || each === 1) continue;
    const plus = operatorBetween(sum.left, sum.right, '+');
    if (left.kind === 'arithmetic' && left.operator === '*' && measuresIn(left.left).length > 0)
      yield candidate(
        Support.Shown,
        sum,
        'put the sum in brackets',
        `${text(sum)} adds bytes, not ${name}s`,
        prepend(left.right, '('),
        append(sum, ')'),
      );
    else if (left.kind === 'arithmetic' && left.operator === '*')
      yield candidate(
        Support.Shown,
        sum,
        'put the sum in brackets',
        `${text(sum)} adds bytes, not ${name}s`,
        replace(sum, `(${text(left.left)} + ${text(right)}) * ${text(left.right)}`),
      );
    else if (plus && right.kind !== 'arithmetic')
      yield candidate(
        Support.Shown,
        sum,
        'multiply, not add',
        `${text(sum)} adds the size of one ${name} to the count`,
        replace(plus, '*'),
      );
  }
  if (each === 1 && isShortOfTerminator(failure, sizes)) {
    const why = "a string needs one byte more than its length, for the '\\0' that ends it";
    const moved = sizes
      .flatMap((root) => partsOf(root, 'call'))
      .map((each) => callTo(each, /^strlen$/))
      .find((each) => each && withoutConversions(each.arguments[0]).kind === 'offset');
    const start = moved && withoutConversions(moved.arguments[0]);
    const edit =
      moved && start?.kind === 'offset' && text(start.index) === '1'
        ? replace(moved, `strlen(${text(start.pointer)}) + 1`)
        : plusOne(given.find((part) => withoutConversions(part).kind !== 'integer') ?? given[0]);
    yield candidate(Support.Shown, given[0], "add 1 for the '\\0'", why, edit);
  }
  if (
    facts.size === each &&
    given.length === 1 &&
    measures.includes(withoutConversions(size) as ExpressionOf<'integer'>)
  ) {
    const test = admittingTest(failure);
    const numbers = new Set([
      ...(born?.call.arguments ?? []).filter(({ type }) => type?.kind === 'integer').map(({ name: own }) => own),
      ...(test ? partsOf(test.expressions[0], 'comparison').map(({ right }) => text(right)) : []),
    ]);
    const tail = hasFlexibleArray(element) ? fieldsOf(element).at(-1)?.type : undefined;
    for (const count of numbers)
      if (tail?.kind === 'array')
        yield candidate(
          Support.Likely,
          size,
          `add room for ${count} elements`,
          `${text(size)} leaves out the array at the struct's end`,
          append(size, ` + ${grouped(count)} * ${sizeofText(tail.element)}`),
        );
      else
        yield candidate(
          Support.Likely,
          size,
          `allocate ${count} of them`,
          `${text(size)} is room for one ${name} only`,
          prepend(size, `${grouped(count)} * `),
        );
  }
}

function plusOne(size: Expression): TextEdit {
  const plain = withoutConversions(size);
  if (plain.kind !== 'arithmetic' || plain.operator !== '*') return append(size, ' + 1');
  const count = measuresIn(plain.left).length > 0 ? plain.right : plain.left;
  return replace(count, `(${text(count)} + 1)`);
}

/** One byte is missing, and it is the end of a string: a bigger block for any other byte would hide a wrong index. */
function isShortOfTerminator({ problem, block, step, expression, syntax }: Failure, sizes: Expression[]): boolean {
  if (!block) return false;
  const isByLength = sizes.some((size) => partsOf(size, 'call').some((call) => callTo(call, /^strlen$/)));
  const last = withoutConversions(sizes[0]);
  const hasOneAlready = last.kind === 'arithmetic' && last.operator === '+' && text(last.right) === '1';
  if (
    problem?.type !== 'memory' ||
    problem.pointer.address + problem.size !== block.facts.address + block.facts.size + 1
  )
    return isByLength && !hasOneAlready && problem?.type === 'stated';
  const assignment = expression && syntax.assignments.get(expression.span);
  const stored = assignment && valueIn(step, assignment.value);
  const endsString = isZero(assignment?.value) || (stored?.kind === 'integer' && stored.value === 0n);
  return (
    (isByLength && !hasOneAlready) ||
    (!hasOneAlready && (endsString || !!callTo(expression, /^(str(cpy|cat)|sprintf)$/)))
  );
}
