// A 2D array, an array of rows, or a list of rows whose cells have rising column numbers.
import { isSparse } from '../links/chains';
import { chainFrom, isChain, isHead } from '../links/forest';
import { isRow } from '../survey/memory-object';
import { isCompound, isGrid, type Part } from '../survey/part';
import type { FoundShape } from './shape';

const MATRIX = { kind: 'matrix', name: 'Matrix' };

const holdsGrid = (part: Part): boolean => isGrid(part) || (isCompound(part) && part.parts.some(holdsGrid));

export const matrices: FoundShape = (objects, { branches }) => [
  ...objects.flatMap((object) => {
    const rows = object.root.kind === 'array' ? object.links.map(({ to }) => to).filter(isRow) : [];
    return rows.length > 0 || holdsGrid(object.root) ? [{ ...MATRIX, objects: [object, ...new Set(rows)] }] : [];
  }),
  ...[...branches.values()].flatMap((branch) => {
    const outer = isHead(branch) && isChain(branch) ? chainFrom(branch) : [];
    const rows = outer.flatMap(({ held }) => held.filter(isChain)).map(chainFrom);
    const members = [...outer, ...rows.flat()].map(({ object }) => object);
    return rows.length > 0 && isSparse(rows) ? [{ ...MATRIX, objects: members }] : [];
  }),
];
