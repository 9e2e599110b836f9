// A 2D array, an array of rows, or a list of rows whose cells have rising column numbers.
import { isSparse } from '../links/chains';
import { chainFrom, isChain, isHead } from '../links/forest';
import { isRow } from '../survey/memory-object';
import { isCompound, isGrid, type Part } from '../survey/part';
import type { FoundShape } from './shape';

const MATRIX = { kind: 'matrix', name: 'Matrix' };

const holdsGrid = (part: Part): boolean => isGrid(part) || (isCompound(part) && part.parts.some(holdsGrid));

export const matrices: FoundShape = (things, { branches }) => [
  ...things.flatMap((thing) => {
    const rows = thing.root.kind === 'array' ? thing.links.map(({ to }) => to).filter(isRow) : [];
    return rows.length > 0 || holdsGrid(thing.root) ? [{ ...MATRIX, things: [thing, ...new Set(rows)] }] : [];
  }),
  ...[...branches.values()].flatMap((branch) => {
    const outer = isHead(branch) && isChain(branch) ? chainFrom(branch) : [];
    const rows = outer.flatMap(({ held }) => held.filter(isChain)).map(chainFrom);
    const members = [...outer, ...rows.flat()].map(({ thing }) => thing);
    return rows.length > 0 && isSparse(rows) ? [{ ...MATRIX, things: members }] : [];
  }),
];
