// What to write in a vertex: the first field that tells all of them apart, strings before numbers.
import { isByte, targetOf } from '../../lang/type-questions';
import { shortened } from '../../text/english';
import type { Snapshot } from '../../trace/snapshot';
import { leavesOf } from '../survey/part';
import type { Part } from '../survey/part';
import { numberText, stringAt } from '../survey/reading/value-text';

const MOST_CHARACTERS = 10;

function textOf(snapshot: Snapshot, leaf: Part | undefined): string | undefined {
  const isString = leaf?.kind === 'scalar' && isByte(targetOf(leaf.type));
  const at = leaf?.kind === 'text' ? leaf.at : isString ? leaf.pointer : undefined;
  return (at && stringAt(snapshot, at)?.slice(1, -1)) || undefined;
}

function numberOf(leaf: Part | undefined): string | undefined {
  const isInteger = leaf?.kind === 'scalar' && leaf.type.kind === 'integer';
  return isInteger ? numberText(leaf.value, leaf.type)?.replace(/^'(.+)'$/, '$1') : undefined;
}

/** A vertex that is still being filled in is `?`. `ordinal` names them where no field does. */
export function vertexNames(snapshot: Snapshot, vertices: Part[], ordinal: (index: number) => string): string[] {
  const fields = vertices.map(
    (vertex) => new Map(leavesOf(vertex).map((leaf) => [leaf.at.address - vertex.at.address, leaf])),
  );
  const offsets = [...(fields[0]?.keys() ?? [])];
  const columns = [
    ...offsets.map((offset) => fields.map((leaves) => textOf(snapshot, leaves.get(offset)))),
    ...offsets.map((offset) => fields.map((leaves) => numberOf(leaves.get(offset)))),
  ];
  const tellsApart = (column: (string | undefined)[]): boolean => {
    const known = column.filter((name) => name !== undefined);
    return 2 * known.length > column.length && new Set(known).size === known.length;
  };
  const names = columns.find(tellsApart);
  return vertices.map((_, index) => (names ? shortened(names[index] ?? '?', MOST_CHARACTERS) : ordinal(index)));
}
