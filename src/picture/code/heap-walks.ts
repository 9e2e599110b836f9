// Finds the arrays that the program walks as binary heaps: an index goes on to its child or its parent, again and
// again, and the elements that it meets are compared.
import type { Expression } from '../../lang/tree';
import { withoutConversions } from '../../lang/walk';
import type { Code } from './code';
import { bare, constantOf, halved, type Holder, holderOf, isNamed, keyOf, shiftOf, subscriptOf } from './expressions';
import { type IndexUse, isStatic, limitsOf, withCallers } from './index-uses';
import { raisedAt, type Routine, type Subscript } from './routines';

/** From an index to its child or parent. `root` is the index of the root that the formula implies, if it does. */
interface Step {
  from: Expression;
  root?: 0 | 1;
  isDown: boolean;
}

interface Walk {
  routine: Routine;
  subscript: Subscript;
  steps: Step[];
}

function stepOf(value: Expression): Step | undefined {
  const half = halved(value);
  if (half) {
    const { base, by } = shiftOf(half);
    return by === 0 || by === -1 ? { from: base, root: by === 0 ? 1 : 0, isDown: false } : undefined;
  }
  const { base, by } = shiftOf(value);
  if (base.kind !== 'arithmetic' || by < 0 || by > 2) return undefined;
  const [left, right] = [constantOf(base.left), constantOf(base.right)];
  const isDoubled = base.operator === '*' ? left === 2 || right === 2 : base.operator === '<<' && right === 1;
  const root = by === 0 ? 1 : by === 2 ? 0 : undefined;
  return isDoubled ? { from: withoutConversions(left === 2 ? base.right : base.left), root, isDown: true } : undefined;
}

function walks(code: Code): Walk[] {
  // The index comes round again, and is itself a subscript, as a gap that halves is not.
  const goesOn = ({ from }: Step, { subscripts }: Routine): boolean =>
    isNamed(from) &&
    code.valuesOf(from).some((value) => stepOf(value)?.from === from) &&
    subscripts.some(
      ({ index }) => isNamed(bare(index)) && code.originsOf(holderOf(from)).has(holderOf(index) as Holder),
    );
  const isCompared = (routine: Routine, array: Expression): boolean => {
    const isElement = (side: Expression): boolean => {
      let inner = withoutConversions(side);
      while (inner.kind === 'member')
        inner = inner.record.kind === 'dereference' && !subscriptOf(inner.record) ? inner.record.pointer : inner.record;
      const subscript = subscriptOf(inner);
      return subscript !== undefined && keyOf(subscript.array) === keyOf(array);
    };
    const orders = routine.comparisons.filter(({ operator }) => /[<>]/.test(operator));
    return (
      orders.some(({ left, right }) => [left, right].some(isElement) && constantOf(right) === undefined) ||
      routine.calls.some((call) => call.type.kind === 'integer' && call.arguments.filter(isElement).length === 2)
    );
  };
  return code.routines.flatMap((routine) =>
    routine.subscripts.flatMap((subscript) => {
      const steps = code.valuesOf(subscript.index).flatMap((value) => stepOf(value) ?? []);
      return steps.some((step) => goesOn(step, routine)) && isCompared(routine, subscript.array)
        ? [{ routine, subscript, steps }]
        : [];
    }),
  );
}

/** Each array that is a heap, with the index of its root. */
export function heapRoots(code: Code): Map<Holder, number> {
  const stepsByArray = new Map<Holder, Step[]>();
  for (const { subscript, steps } of code.once(walks)) {
    for (const array of code.arraysBehind(subscript.array))
      stepsByArray.set(array, [...(stepsByArray.get(array) ?? []), ...steps]);
  }
  return new Map(
    [...stepsByArray].map(([array, steps]) => {
      const isFromOne = steps.some(({ root }) => root === 1) && !steps.some(({ root }) => root === 0);
      return [array, Number(isFromOne)];
    }),
  );
}

/** A heap ends where a child is found to be missing, and where a new element starts to rise. */
export function heapSizeUses(code: Code): IndexUse[] {
  const uses = code.once(walks).flatMap(({ routine, subscript: { array, index } }) => {
    const use = (size: Expression, last: number, where = routine): IndexUse => ({
      routine: where,
      array,
      index: size,
      size: { last, of: 'heap' },
    });
    const own = routine.assignments.filter(({ holder, isArgument }) => !isArgument && holder === holderOf(index));
    const isChild = [index, ...own.map(({ value }) => value)].some((value) => stepOf(value)?.isDown);
    const limits = isChild ? limitsOf(routine, index).filter(({ limit }) => isNamed(limit)) : [];
    const starts = own.flatMap(({ value }) => {
      const { base, by } = shiftOf(value);
      const isKept = bare(base).kind === 'member' || (isNamed(bare(base)) && isStatic(bare(base)));
      const raised = isKept ? raisedAt(routine, base) : undefined;
      return raised ? [use(bare(base), raised === 'before' ? by : by - 1)] : [];
    });
    return [...limits.map(({ limit, last }) => use(limit, last)), ...starts];
  });
  return withCallers(code, uses);
}
