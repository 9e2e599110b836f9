// An array with chains. By their numbers, it may turn out to be adjacency lists or a sparse matrix.
import { bucketsOf, tableKind } from '../links/chains';
import { chainFrom } from '../links/forest';
import type { FoundShape } from './shape';

const NAMES_BY_KIND = { table: 'Table', graph: 'Graph', matrix: 'Matrix' };

export const hashTables: FoundShape = (_, { branches }) =>
  [...branches.values()].flatMap((branch) => {
    const parts = bucketsOf(branch);
    if (parts.length === 0) return [];
    const kind = tableKind(branch);
    const objects = [branch, ...parts.flatMap(chainFrom)].map(({ object }) => object);
    return [{ kind, name: NAMES_BY_KIND[kind], objects, parts }];
  });
