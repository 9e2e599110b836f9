// Which integers the program uses as indexes of which arrays, and which say how much of an array is in use.
import { type Span, isWithin } from '../../lang/source';
import type { Expression } from '../../lang/tree';
import { nodesIn, withoutConversions } from '../../lang/walk';
import type { Code } from './code';
import { type End, endOf } from './ends';
import { bare, calleeOf, constantOf, halved, holderOf, isNamed, keyOf } from './expressions';
import { shiftOf, subscriptOf, substituted, undecayed } from './expressions';
import type { Routine, Subscript } from './routines';

export interface IndexUse {
  routine: Routine;
  /** A pointer to the first element. */
  array: Expression;
  index: Expression;
  /** The second subscript of a 2D array. */
  isColumn?: boolean;
  /** The `for` loop that counts with it. Outside, the variable is left over or has other work. */
  loop?: Span;
  end?: End;
  /** It is no index but a size: the last element in use is this far from it. */
  size?: { last: number; of: 'loop' | 'heap' };
}

const MOST_CALLERS_UP = 3;

export function indexUses(code: Code): IndexUse[] {
  const direct = code.routines.flatMap((routine) => routine.subscripts.flatMap((one) => usesIn(code, routine, one)));
  return withCallers(code, direct);
}

/** For a `for` loop or another test `i < n`, where `i` is a subscript. */
export function sizeUses(code: Code): IndexUse[] {
  const direct = code.routines.flatMap((routine) =>
    routine.subscripts.flatMap(({ array, index }) =>
      limitsOf(routine, index).map(({ limit, last }): IndexUse => {
        const row = subscriptOf(undecayed(array));
        return { routine, array: row?.array ?? array, index: limit, size: { last, of: 'loop' } };
      }),
    ),
  );
  return withCallers(code, direct);
}

/** What the function keeps this index below. */
export function limitsOf(routine: Routine, index: Expression): { limit: Expression; last: number }[] {
  const key = keyOf(index);
  return routine.comparisons.flatMap(({ operator, left, right }) => {
    if (!/[<>]/.test(operator) || keyOf(left) !== key || constantOf(left) !== undefined) return [];
    const { base, by } = constantOf(right) === undefined ? shiftOf(right) : { base: right, by: 0 };
    const isLimit = constantOf(base) === undefined ? isNamed(base) && !isCounter(routine, base) : operator[0] === '<';
    return isLimit ? [{ limit: base, last: by - (operator === '<' || operator === '>=' ? 1 : 0) }] : [];
  });
}

function isCounter({ counters }: Routine, index: Expression): boolean {
  const holder = holderOf(index);
  return counters.some((counter) => counter.holder === holder);
}

function loopAround({ counters }: Routine, index: Expression, span: Span): Span | undefined {
  const holder = holderOf(index);
  return counters.findLast((counter) => counter.holder === holder && isWithin(span, counter.span))?.span;
}

function usesIn(code: Code, routine: Routine, subscript: Subscript): IndexUse[] {
  const index = bare(subscript.index);
  const row = subscriptOf(undecayed(subscript.array));
  const isColumn = row !== undefined && subscript.array.kind === 'address';
  const common = { routine, array: isColumn ? row.array : subscript.array, isColumn };
  const bounds = boundsOf(code, routine, index).map((bound) => ({ ...common, index: bound }));
  if (!isNamed(index)) return bounds;
  const loop = loopAround(routine, index, subscript.node.span);
  return [{ ...common, index, loop, end: loop ? undefined : endOf(code, index, subscript.array) }, ...bounds];
}

/** The two ends between which an index is the middle, or from the first to the last of which it runs. */
function boundsOf(code: Code, routine: Routine, index: Expression): Expression[] {
  const holder = isNamed(index) ? holderOf(index) : undefined;
  const own = routine.assignments.filter((one) => one.holder === holder && !one.isArgument);
  const values = [index, ...own.map(({ value }) => withoutConversions(value))];
  const starts = values.slice(1).filter((value) => isNamed(value) && !isCounter(routine, value));
  const lasts =
    starts.length > 0 ? limitsOf(routine, index).filter(({ limit, last }) => last === 0 && isNamed(limit)) : [];
  const isFixed = (start: Expression): boolean => code.assignmentsTo(holderOf(start)).length === 0;
  const range = lasts.length > 0 && !starts.some(isFixed) ? [...starts, ...lasts.map(({ limit }) => limit)] : [];
  return [...values.flatMap(endsAround), ...range];
}

/** `lo` and `hi`, for `(lo + hi) / 2` and for `lo + (hi - lo) / 2`. */
function endsAround(value: Expression): Expression[] {
  if (value.kind !== 'arithmetic') return [];
  const half = halved(value) ?? (value.operator === '+' ? (halved(value.right) ?? halved(value.left)) : undefined);
  if (!half) return [];
  const named = (root: Expression): Map<string, Expression> =>
    new Map([...nodesIn(root)].flatMap((node) => (node.kind === 'variable' ? [[keyOf(node), node]] : [])));
  const ends = [...named(value).values()];
  const isPair = ends.length === 2 && named(half).size === 2 && ends.every(({ type }) => type.kind === 'integer');
  return isPair ? ends : [];
}

/** What a caller passes as an index is one in the caller too. */
export function withCallers(code: Code, direct: IndexUse[]): IndexUse[] {
  const all = new Map<string, IndexUse>();
  const keyFor = ({ routine, array, index, loop, size }: IndexUse): string =>
    [routine.symbol.name, keyOf(array), keyOf(index), loop?.start, size?.last].join();
  const add = (uses: IndexUse[]): IndexUse[] =>
    uses.filter((use) => {
      const key = `${keyFor(use)},${use.isColumn === true}`;
      return !all.has(key) && all.set(key, use);
    });
  // A column that is passed on as the next row is still a column here.
  const own = new Set(direct.map(keyFor));
  let fresh = add(direct);
  for (let round = 0; round < MOST_CALLERS_UP; round++)
    fresh = add(fresh.flatMap((use) => inCallers(code, use)).filter((use) => !own.has(keyFor(use))));
  return [...all.values()];
}

type Call = Routine['calls'][number];

function callsBySymbol({ routines }: Code): Map<unknown, { caller: Routine; call: Call }[]> {
  const calls = new Map<unknown, { caller: Routine; call: Call }[]>();
  for (const caller of routines) {
    for (const call of caller.calls) {
      if (!calls.get(calleeOf(call))?.push({ caller, call })) calls.set(calleeOf(call), [{ caller, call }]);
    }
  }
  return calls;
}

function inCallers(code: Code, use: IndexUse): IndexUse[] {
  const { parameters, symbol, assignments } = use.routine;
  const isKept = (parameter: unknown): boolean =>
    !assignments.some(({ target }) => target?.kind === 'variable' && target.variable === parameter);
  if (use.loop || (isStatic(use.array) && isStatic(use.index))) return [];
  return (code.once(callsBySymbol).get(symbol) ?? []).flatMap(({ caller, call }) => {
    const [array, passed] = [use.array, use.index].map((expression) =>
      substituted(expression, (variable, own) => {
        if (variable.storage !== 'local') return own;
        return parameters.includes(variable) && isKept(variable)
          ? call.arguments[parameters.indexOf(variable)]
          : undefined;
      }),
    );
    if (!array || !passed) return [];
    const index = bare(passed);
    if (use.size) return isNamed(index) && !isCounter(caller, index) ? [{ ...use, routine: caller, array, index }] : [];
    const common = { routine: caller, array, isColumn: use.isColumn };
    const bounds = boundsOf(code, caller, index).map((bound) => ({ ...common, index: bound }));
    const loop = loopAround(caller, index, call.span);
    return isNamed(index) ? [{ ...common, index, loop, end: use.end }, ...bounds] : bounds;
  });
}

/** Whether it can be worked out in any call. */
export function isStatic(expression: Expression): boolean {
  return substituted(expression, ({ storage }, own) => (storage === 'local' ? undefined : own)) !== undefined;
}
