// How `print` writes the core's containers.
import type { Type } from '../../lang/types';
import type { Pointer } from '../../memory/pointer';
import { Matrix } from '../containers/matrix';
import { Pool } from '../containers/pool';
import { Table } from '../containers/table';
import { fieldsBehind } from '../declarations';
import { Graph } from '../graphs/graph';
import { Branches } from '../trees/branch';
import { walkDepthFirst } from '../trees/depth-first';
import type { Work } from '../work';

/** Beyond this many positions, only a matrix's cells are printed. */
const MOST_DENSE = 10_000;

function branchText(work: Work, root: Pointer, type: Type): string {
  const branches = new Branches(work, type);
  const valueOf = (node: Pointer): number => work.getInt(node, fieldsBehind<'value'>(type).value);
  const closers: string[] = [];
  const parts: string[] = [];
  const write = (text: string): number => parts.push(parts.length === 0 || parts.at(-1) === '(' ? text : ` ${text}`);
  walkDepthFirst(root, {
    children(node) {
      const children = branches.children(node);
      write(String(valueOf(node)));
      if (children.length > 0) parts.push('(');
      closers.push(children.length > 0 ? ')' : '');
      return children;
    },
    leave: () => parts.push(closers.pop() ?? ''),
    revisit: (node) => write(`(back to ${valueOf(node)})`),
  });
  return parts.join('');
}

function graphText(work: Work, pointer: Pointer, type: Type): string {
  const graph = new Graph(work, pointer, type);
  const vertices = graph.allVertices().map((vertex) => {
    const edges = [...graph.edgesOf(vertex)].map(({ to, weight }) => `${graph.nameOf(to)} (${weight})`);
    return graph.nameOf(vertex) + (edges.length > 0 ? ` -> ${edges.join(', ')}` : '');
  });
  return `{${vertices.join('; ')}}`;
}

function tableText(work: Work, pointer: Pointer, type: Type): string {
  const table = new Table(work, pointer, type);
  return `{${[...table.entries()].map((entry) => `${table.keyOf(entry)}: ${table.valueIn(entry)}`).join(', ')}}`;
}

function matrixText(work: Work, pointer: Pointer, type: Type): string {
  const matrix = new Matrix(work, pointer, type);
  const { rows, columns } = matrix;
  const isDense = rows * Math.max(columns, 1) <= MOST_DENSE;
  const parts: string[] = [];
  for (let row = 0; row < rows; row++) {
    const values = new Array<number>(isDense ? Math.max(columns, 0) : 0).fill(0);
    for (const { column, value } of matrix.row(row)) {
      if (isDense) values[column] = value;
      else parts.push(`(${row}, ${column}): ${value}`);
    }
    if (isDense) parts.push(`[${values.join(', ')}]`);
  }
  return isDense ? `[${parts.join(', ')}]` : `${rows} by ${columns} {${parts.join(', ')}}`;
}

function poolText(work: Work, pointer: Pointer, type: Type): string {
  return [...new Pool(work, pointer, type).layout()]
    .map(({ size, isFree }) => `[${size} ${isFree ? 'free' : 'used'}]`)
    .join(' ');
}

/** By the plain name of the struct. Each takes a pointer that is not NULL, and that pointer's type. */
export const structurePrinters = new Map<string | undefined, (work: Work, pointer: Pointer, type: Type) => string>([
  ['Branch', branchText],
  ['Graph', graphText],
  ['Table', tableText],
  ['Matrix', matrixText],
  ['Pool', poolText],
]);
