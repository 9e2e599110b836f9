// An array of parents, drawn once more as its forest. An element is a parent when it becomes the next subscript.
import type { Expression } from '../../lang/tree';
import { fieldsOf } from '../../lang/type-questions';
import { type Field, sizeOf, type Type } from '../../lang/types';
import { withoutConversions } from '../../lang/walk';
import { plus } from '../../memory/pointer';
import { NAMES } from '../../trace/field-names';
import type { Code } from '../code/code';
import { constantOf, type Holder, holderOf, keyOf, subscriptOf } from '../code/expressions';
import { drawInset, VERTEX } from '../layout/inset';
import type { Point } from '../scene';
import { countInUse } from '../survey/markers';
import { filledLength, markersAt } from './array-views';
import type { ArrayShape, ArrayView } from './shape';

const MOST_VERTICES = 32;
const PITCH = { across: 36, down: 44 };

interface Parents {
  /** For an array of structs. */
  field?: Field;
  /** The code stops at a 0, so element 0 is no part of it. */
  isZeroNone: boolean;
}

function elementOf(
  expression: Expression,
): (NonNullable<ReturnType<typeof subscriptOf>> & { field?: Field }) | undefined {
  const inner = withoutConversions(expression);
  const subscript = subscriptOf(inner.kind === 'member' ? inner.record : inner);
  return subscript && { ...subscript, field: inner.kind === 'member' ? inner.field : undefined };
}

function parentArrays(code: Code): Map<Holder, Parents> {
  const found = new Map<Holder, Parents>();
  for (const { assignments, statements } of code.routines) {
    for (const { holder, value, target, isArgument } of assignments) {
      const element = value.type.kind === 'integer' ? elementOf(value) : undefined;
      if (!element || (target && elementOf(target) && !elementOf(element.index))) continue;
      // `x = p[x]`, `find(p[x])`, or the same through one more variable.
      const own = assignments.filter((one) => holderOf(one.value) === holder && !subscriptOf(one.value));
      const isFollowed = [holder, ...own.map((one) => one.holder)].some((one) => one === holderOf(element.index));
      const arrays = code.arraysBehind(element.array);
      const isNamedOther = [element.field, ...arrays].some((one) => one && NAMES.followed.test(one.name));
      if (!isFollowed || isNamedOther || (!isArgument && holder.type.kind !== 'integer')) continue;
      const isZeroNone = statements.some((statement) => {
        const test = 'condition' in statement ? statement.condition : undefined;
        const isWithZero =
          test?.kind === 'comparison' && ['==', '!=', '>'].includes(test.operator) && constantOf(test.right) === 0;
        return test !== undefined && keyOf(isWithZero ? test.left : test) === keyOf(value);
      });
      for (const array of arrays) found.set(array, { field: element.field, isZeroNone });
    }
  }
  return found;
}

function parentsOf({ code, holders }: ArrayView): Parents | undefined {
  return holders.map((holder) => code.once(parentArrays).get(holder)).find(Boolean);
}

const integerField = (element: Type): Field | undefined =>
  fieldsOf(element).find(({ type }) => type.kind === 'integer');

export const unionFind: ArrayShape = {
  id: 'forest',
  kind: 'forest',
  name: 'Forest of parents',
  fits: ({ element }) => element.kind === 'integer' || integerField(element) !== undefined,
  recognize: (array) => parentsOf(array) !== undefined,

  draw(array, room) {
    const { snapshot, part, element } = array;
    const { field = integerField(element), isZeroNone = false } = parentsOf(array) ?? {};
    const placeOf = (index: number): typeof part.at => plus(part.at, index * sizeOf(element) + (field?.offset ?? 0));
    const valueAt = (index: number): number | undefined => {
      const value = snapshot.read(placeOf(index), field?.type ?? element);
      return value.kind === 'integer' ? Number(value.value) : undefined;
    };
    const count = countInUse(array.standings, array.length) ?? filledLength(array);
    const all = Array.from({ length: Math.min(count, MOST_VERTICES + 1) }, (_, index) => index);
    const values = all.map(valueAt);
    // An array that is still all 0 has not been set up.
    if (count > MOST_VERTICES || (count > 1 && !isZeroNone && values.every((value) => !value))) return undefined;
    const indexes = all.filter((index) => values[index] !== undefined && !(isZeroNone && index === 0));
    const parents = indexes.map((index) => (values[index] === index ? -1 : indexes.indexOf(values[index] ?? -1)));
    const centers = placeForest(parents, room - VERTEX.height);
    const vertices = indexes.map((index) => ({ name: String(index), markers: markersAt(array, index) }));
    const edges = parents.flatMap((to, from) =>
      to < 0 ? [] : [{ from, to, isChanged: array.isWritten(placeOf(indexes[from]), 1) }],
    );
    return centers && indexes.length > 0 ? drawInset({ title: 'as a forest', vertices, edges }, centers) : undefined;
  },
};

/** Trees side by side, in rows. A cycle is cut open where it is first met. Nothing, if one tree is too wide. */
function placeForest(parents: number[], room: number): Point[] | undefined {
  const centers: Point[] = [];
  const placed = new Set<number>();
  let [left, top, bottom] = [0, 0, 0];
  const vertices = parents.map((_, vertex) => vertex);
  for (const root of [...vertices.filter((vertex) => parents[vertex] < 0), ...vertices]) {
    const members: number[] = [];
    let leaves = 0;
    const place = (vertex: number, depth: number): number => {
      placed.add(vertex);
      members.push(vertex);
      const below = vertices
        .filter((child) => parents[child] === vertex && !placed.has(child))
        .map((child) => place(child, depth + 1));
      centers[vertex] = [
        below.length > 0 ? (below[0] + below[below.length - 1]) / 2 : leaves++ * PITCH.across,
        depth * PITCH.down,
      ];
      return centers[vertex][0];
    };
    if (placed.has(root)) continue;
    place(root, 0);
    const width = leaves * PITCH.across;
    if (width > room) return undefined;
    if (left + width > room) [left, top] = [0, bottom + PITCH.down];
    for (const member of members) centers[member] = [centers[member][0] + left, centers[member][1] + top];
    bottom = Math.max(bottom, ...members.map((member) => centers[member][1]));
    left += width + 8;
  }
  return centers;
}
