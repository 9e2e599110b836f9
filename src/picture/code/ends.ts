// Tells the top of a stack and the two ends of a queue from other indexes, by how the program moves them.
import type { Expression } from '../../lang/tree';
import { withoutConversions } from '../../lang/walk';
import { NAMES } from '../../trace/field-names';
import type { Code } from './code';
import { bare, constantOf, type Holder, holderOf, isNamed } from './expressions';
import { raisedAt, type Routine, strideOf, type Subscript } from './routines';

export interface End {
  kind: 'top' | 'front' | 'rear';
  /** It stands beside the live elements, and not on the first or last of them. */
  isBeside: boolean;
  wraps: boolean;
}

const endsOf = (): Map<Holder, Map<Holder | undefined, End | undefined>> => new Map();

export function endOf(code: Code, index: Expression, array: Expression): End | undefined {
  const [holder, arrayHolder] = [ownerOf(code, index), ownerOf(code, array)];
  if (!holder) return undefined;
  const known = code.once(endsOf).get(holder) ?? new Map<Holder | undefined, End | undefined>();
  code.once(endsOf).set(holder, known);
  if (!known.has(arrayHolder)) known.set(arrayHolder, judge(code, holder, arrayHolder));
  return known.get(arrayHolder);
}

/** A pointer parameter stands for the caller's variable. */
function ownerOf(code: Code, expression: Expression): Holder | undefined {
  let holder = holderOf(expression);
  for (let round = 0; round < 4 && holder?.type.kind === 'pointer'; round++) {
    const passed = code.assignmentsTo(holder).find(({ isArgument }) => isArgument);
    holder = (passed && holderOf(passed.value)) ?? holder;
  }
  return holder;
}

function judge(code: Code, holder: Holder, array: Holder | undefined): End | undefined {
  const isOwn = (expression: Expression): boolean => isNamed(bare(expression)) && ownerOf(code, expression) === holder;
  const isNamedEnd = NAMES.end.test(holder.name);
  if ('storage' in holder && holder.storage === 'local' && !isNamedEnd) return undefined;
  const writes = code.routines.flatMap(({ assignments }) =>
    assignments.filter(({ target }) => target && isOwn(target)),
  );
  const strides = writes.map(strideOf);
  const subscripts = code.routines.flatMap((routine) =>
    routine.subscripts.filter((one) => ownerOf(code, one.array) === array).map((one) => ({ routine, ...one })),
  );
  const own = subscripts.filter(({ index }) => isOwn(index));
  // Clearing a slot adds no element.
  const fills = (one: Subscript & { routine: Routine }): boolean =>
    one.isStore &&
    !one.routine.assignments.some(
      ({ target, value }) => target === one.node && [0, -1].includes(constantOf(value) ?? 1),
    );
  const stores = own.filter(fills);
  if (!isNamedEnd && subscripts.some((one) => fills(one) && !own.includes(one)) && stores.length > 0) return undefined;
  const orders = new Set(
    (stores.length > 0 ? stores : own).flatMap(({ routine, index }) => raisedAt(routine, index) ?? []),
  );
  if (orders.size !== 1 || strides.some((stride) => Math.abs(stride) > 1)) return undefined;
  const [isRaisedFirst, falls] = [orders.has('before'), strides.includes(-1)];
  const wraps = writes.some((write, at) => strides[at] === 1 && !isPlainSum(write.value));
  if (stores.length === 0) return falls ? undefined : { kind: 'front', isBeside: isRaisedFirst, wraps };
  return { kind: falls ? 'top' : 'rear', isBeside: !isRaisedFirst, wraps };
}

function isPlainSum(value: Expression): boolean {
  const inner = withoutConversions(value);
  return inner.kind === 'arithmetic' && inner.operator === '+';
}

/** Which indexes of an array hold live elements, where its ends leave no doubt. */
export function liveTest(
  ends: { end: End; index: number }[],
  length: number,
): ((index: number) => boolean) | undefined {
  const [top, front, rear] = ['top', 'front', 'rear'].map((kind) => ends.find(({ end }) => end.kind === kind));
  if (ends.length === 1 && top) return (index) => index < top.index + (top.end.isBeside ? 0 : 1);
  if (ends.length !== 2 || !front || !rear) return undefined;
  const first = front.index + (front.end.isBeside ? 1 : 0);
  const past = rear.index + (rear.end.isBeside ? 0 : 1);
  if (first < 0 || first > length || past > length) return first < 0 && past <= 0 ? () => false : undefined;
  if (first < past) return (index) => index >= first && index < past;
  if (first === past && !front.end.wraps && !rear.end.wraps) return () => false;
  // With its ends together, a ring may be empty or full.
  if (!front.end.wraps || !rear.end.wraps || first % length === past % length) return undefined;
  return (index) => index >= first || index < past;
}
