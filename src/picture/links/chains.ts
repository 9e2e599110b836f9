// Chains hang from an array in a hash table, in adjacency lists and in a sparse matrix. Their numbers tell which.
import { isByte, isNumber, targetOf } from '../../lang/type-questions';
import { NAMES } from '../../trace/field-names';
import type { MemoryObject } from '../survey/memory-object';
import { covers, integerIn, isCompound, leavesOf } from '../survey/part';
import type { Part } from '../survey/part';
import { chainFrom, isChain } from './forest';
import type { Branch } from './forest';

type TableKind = 'table' | 'matrix' | 'graph';

/** One integer field of a chain's node. */
interface Entry {
  node: MemoryObject;
  part: Part;
  target: number;
}

/** That field in every node, chain by chain. */
type Column = Entry[][];

/** The heads of the chains that hang from the slots of its array. */
export function bucketsOf({ held }: Branch): Branch[] {
  return held.filter((head) => isChain(head) && head.link?.part.name.includes('['));
}

function integerColumns(chains: Branch[][]): Column[] {
  const integers = ({ object }: Branch): Entry[] =>
    leavesOf(object.root).flatMap((part) => {
      if (part.kind !== 'scalar' || part.type.kind !== 'integer') return [];
      return [{ node: object, part, target: integerIn(part) ?? NaN }];
    });
  const rows = chains.map((chain) => chain.filter(({ object }) => !object.folded).map(integers));
  return (rows[0][0] ?? []).map((_, field) => rows.map((chain) => chain.flatMap((node) => node[field] ?? [])));
}

/** Nodes of numbers alone, with one that rises along every row: the column. A graph's edges may rise by chance. */
export function isSparse(chains: Branch[][]): boolean {
  const fields = leavesOf(chains[0][0].object.root);
  const numbers = fields.filter(({ kind, type }) => kind === 'scalar' && isNumber(type)).length;
  if (numbers < 2 || fields.length - numbers > 2 || fields.some(({ type }) => isByte(targetOf(type)))) return false;
  if (fields.some(({ label }) => NAMES.weight.test(label))) return false;
  const rises = (row: Entry[]): boolean => row.every(({ target }, i) => target > (i === 0 ? -1 : row[i - 1].target));
  return fields.every(({ kind }) => kind === 'scalar') && integerColumns(chains).some((column) => column.every(rises));
}

/** The length of the outermost array in `part` that has this slot. */
function lengthAround(part: Part, slot: Part): number {
  if (part.type.kind === 'array') return part.type.length ?? 0;
  const inner = isCompound(part) ? part.parts.find((field) => covers(field, slot.at.address)) : undefined;
  return inner ? lengthAround(inner, slot) : 0;
}

function judge(array: Branch): { kind: TableKind; indexes: number[]; neighbours?: Column } {
  const chains = bucketsOf(array).map(chainFrom);
  const slots = chains.flatMap(([head]) => head.link?.part ?? []);
  const count = lengthAround(array.object.root, slots[0]);
  const indexes = slots.map(({ name }) => Number(/\[(\d+)\]/.exec(name)?.[1]));
  const columns = integerColumns(chains);
  const columnsWhere = (test: (value: number, index: number) => boolean): Column[] =>
    columns.filter((column) => column.every((row, chain) => row.every(({ target }) => test(target, indexes[chain]))));
  const repeatsIndex = columnsWhere((value, index) => value === index).length > 0;
  const isHashed = !repeatsIndex && columnsWhere((value, index) => value % count === index).length > 0;
  if (isHashed || isSparse(chains)) return { kind: isHashed ? 'table' : 'matrix', indexes };
  const isAllNumbers = leavesOf(chains[0][0].object.root).filter((leaf) => !isNumber(leaf.type)).length === 1;
  const fitting = isAllNumbers && !repeatsIndex ? columnsWhere((value) => value >= 0 && value < count) : [];
  // Small weights pass for indexes too.
  const likely = fitting.filter((column) => !NAMES.weight.test(column[0][0].part.label));
  return {
    kind: fitting.length > 0 ? 'graph' : 'table',
    indexes,
    neighbours: likely.length === 1 ? likely[0] : undefined,
  };
}

export function tableKind(array: Branch): TableKind {
  return judge(array).kind;
}

/** For adjacency lists: each index that has a chain, with the indexes in that chain. */
export function adjacencyOf(array: Branch): { index: number; neighbours: Entry[] }[] | undefined {
  if (bucketsOf(array).length === 0) return undefined;
  const { indexes, neighbours } = judge(array);
  const rows = neighbours?.map((row, chain) => ({ index: indexes[chain], neighbours: row }));
  // Small keys in a large table also pass for indexes, but hardly any of them has a chain of its own.
  const targets = new Set(neighbours?.flat().map(({ target }) => target));
  const linked = [...targets].filter((target) => indexes.includes(target));
  return 2 * linked.length >= targets.size ? rows : undefined;
}
