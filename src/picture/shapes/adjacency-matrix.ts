// A square array whose rows and columns are the same vertices, drawn once more as their graph.
import type { Expression } from '../../lang/tree';
import { isNumber, isPlainChar } from '../../lang/type-questions';
import { sizeOf, type Type } from '../../lang/types';
import { plus } from '../../memory/pointer';
import { NAMES } from '../../trace/field-names';
import type { Pointer, Value } from '../../trace/snapshot';
import type { Code } from '../code/code';
import { bare, type Holder, holderOf, isNamed, keyOf, subscriptOf, undecayed } from '../code/expressions';
import type { Routine } from '../code/routines';
import { drawOnCircle, type Network } from '../layout/inset';
import { countInUse } from '../survey/markers';
import { numberText } from '../survey/reading/value-text';
import { markersAt } from './array-views';
import type { ArrayShape, ArrayView } from './shape';

const MOST_VERTICES = 12;
const MOST_SCANNED = 32;

interface Access {
  grid: Expression;
  row: Expression;
  column: Expression;
  node: Expression;
}

function accessesIn({ subscripts }: Routine): Access[] {
  return subscripts.flatMap(({ array, index, node }) => {
    const outer = subscriptOf(undecayed(array));
    const [row, column] = [outer && bare(outer.index), bare(index)];
    const isPlain = row && isNamed(row) && isNamed(column) && keyOf(row) !== keyOf(column);
    return outer && isPlain ? [{ grid: outer.array, row, column, node }] : [];
  });
}

function adjacencyArrays(code: Code): Set<Holder> {
  const reaches = (from: Expression, to: Expression): boolean =>
    code.originsOf(holderOf(to)).has(holderOf(from) as Holder);
  const found = code.routines.flatMap((routine) => {
    const accesses = accessesIn(routine);
    const listed = (index: Expression): string[] =>
      routine.subscripts
        .filter(
          (one) =>
            keyOf(one.index) === keyOf(index) && one.node.type.kind === 'integer' && !subscriptOf(undecayed(one.array)),
        )
        .map(({ array }) => keyOf(array));
    const isTested = ({ node }: Access): boolean =>
      routine.statements.some(
        (one) =>
          one.kind === 'if' && one.condition.span.start <= node.span.start && node.span.end <= one.condition.span.end,
      );
    return accesses.filter((access) => {
      const { grid, row, column } = access;
      if (reaches(column, row) && !reaches(row, column)) return true;
      if (!isTested(access)) return false;
      // `visited[u]` and `visited[v]`, as Dijkstra and Prim have them.
      if (listed(row).some((array) => listed(column).includes(array))) return true;
      // `d[i][k]` and `d[k][j]`, as Floyd and Warshall have them.
      const goesOn = (other: Access): boolean =>
        keyOf(other.grid) === keyOf(grid) && keyOf(other.row) === keyOf(column) && keyOf(other.column) !== keyOf(row);
      return accesses.some((other) => goesOn(other) && isTested(other));
    });
  });
  return new Set(found.flatMap(({ grid }) => code.arraysBehind(grid)));
}

/** The type of a cell, for a 2D array or an array of rows. */
function cellType({ element, length }: ArrayView): Type | undefined {
  const cell =
    element.kind === 'pointer'
      ? element.target
      : element.kind === 'array' && element.length === length
        ? element.element
        : undefined;
  return cell && isNumber(cell) && !isPlainChar(cell) ? cell : undefined;
}

function rowAt({ snapshot, part, element }: ArrayView, row: number): Pointer | undefined {
  const at = plus(part.at, row * sizeOf(element));
  const value = element.kind === 'pointer' ? snapshot.read(at, element) : undefined;
  return !value ? at : value.kind === 'pointer' ? value.value : undefined;
}

/** Programs write 0, -1, 999, 9999 or a huge number where there is no edge. */
function isEdge(value: Value | undefined): boolean {
  if (value?.kind !== 'integer' && value?.kind !== 'float') return false;
  const number = Number(value.value);
  return number !== 0 && number < 1e6 && !/^9{3,}$|^10{4,}$|^32767$|^65535$/.test(String(number));
}

export const adjacencyMatrix: ArrayShape = {
  id: 'graph',
  kind: 'graph',
  name: 'Graph',
  fits: (array) => cellType(array) !== undefined,
  recognize: ({ code, holders }) =>
    holders.some((holder) => code.once(adjacencyArrays).has(holder) || NAMES.adjacency.test(holder.name)),

  draw(array, room) {
    const type = cellType(array);
    if (!type) return undefined;
    const placeOf = (row: number, column: number): Pointer | undefined => {
      const at = rowAt(array, row);
      return at && plus(at, column * sizeOf(type));
    };
    const scanned = Array.from({ length: Math.min(array.length, MOST_SCANNED) }, (_, index) => index);
    const values = scanned.map((row) =>
      scanned.map((column) => placeOf(row, column)).map((at) => at && array.snapshot.read(at, type)),
    );
    const texts = values.map((row) =>
      row.map((value) => (value && isEdge(value) ? numberText(value, type) : undefined)),
    );
    const negative = texts.flat().filter((text) => text?.startsWith('-'));
    const isMinusOneNone = negative.length > 1 && negative.every((text) => text === '-1');
    const weightOf = (row: number, column: number): string | undefined =>
      isMinusOneNone && texts[row][column] === '-1' ? undefined : texts[row][column];
    const hasEdges = (vertex: number): boolean =>
      scanned.some((other) => weightOf(vertex, other) ?? weightOf(other, vertex));
    const count = Math.max(countInUse(array.standings, array.length) ?? 0, scanned.findLastIndex(hasEdges) + 1);
    // Loops up to and including n count the vertices from 1.
    const isFromOne = !hasEdges(0) && array.standings.some(({ marker }) => marker.size?.last === 0);
    const numbers = scanned.slice(Number(isFromOne), count);
    const pairs = numbers.flatMap((row) => numbers.flatMap((column) => (weightOf(row, column) ? [[row, column]] : [])));
    if (count - Number(isFromOne) > MOST_VERTICES || pairs.length === 0) return undefined;
    const isWeighted = pairs.some(([row, column]) => !['1', 'true'].includes(weightOf(row, column) ?? ''));
    const isMarked = (index: number, isColumn: boolean): boolean =>
      array.standings.some(
        (one) => !one.marker.size && one.index === index && (one.marker.isColumn === true) === isColumn,
      );
    const edges: Network['edges'] = pairs.map(([row, column]) => ({
      from: numbers.indexOf(row),
      to: numbers.indexOf(column),
      weight: isWeighted ? weightOf(row, column) : undefined,
      isChanged: array.isWritten(placeOf(row, column) ?? array.part.at, sizeOf(type)),
      isCurrent: isMarked(row, false) && isMarked(column, true),
    }));
    const isUndirected = pairs.every(([row, column]) => weightOf(row, column) === weightOf(column, row));
    const visited = array.find(NAMES.visited);
    const vertices = numbers.map((number) => {
      const flag = visited?.(number);
      const isShaded = flag?.kind === 'integer' && flag.value > 0n;
      return { name: String(number), markers: markersAt(array, number), isCurrent: isMarked(number, false), isShaded };
    });
    const title = `as a graph${vertices.some(({ isShaded }) => isShaded) ? ' · shaded: visited' : ''}`;
    return drawOnCircle({ title, vertices, edges: edges.map((edge) => ({ ...edge, isPlain: isUndirected })) }, room);
  },
};
