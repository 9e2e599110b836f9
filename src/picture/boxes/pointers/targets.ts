// Finds the part at which each pointer lands, or makes a mark for where it lands outside its block.
import { targetOf } from '../../../lang/type-questions';
import { sizeOf, VOID } from '../../../lang/types';
import { counted, withCommas } from '../../../text/english';
import type { Pointer } from '../../../trace/snapshot';
import type { Link, MemoryObject } from '../../survey/memory-object';
import { covers, partAt } from '../../survey/part';
import type { Part, Text } from '../../survey/part';
import { isStrip } from '../arrays/pool-strip';

export interface Stray {
  part: Part;
  /** "just past the end", "64 bytes before the start". */
  where: string;
}

export interface Targets {
  parts: Map<Link, Part>;
  /** How many long arrows end at each part. */
  counts: Map<Part, number>;
  strays: Map<MemoryObject, Stray[]>;
}

export function outsideText(offset: number, size: number): string | undefined {
  if (offset < 0) return `${counted(-offset, 'byte')} before the start`;
  if (offset < size || offset === 0) return undefined;
  return offset === size ? 'just past the end' : `${counted(offset - size, 'byte')} past the end`;
}

export function findTargets(objects: MemoryObject[], faultPointer: Pointer | undefined): Targets {
  const targets: Targets = { parts: new Map(), counts: new Map(), strays: new Map() };
  const strayAt = (object: MemoryObject, pointer: Pointer): Part | undefined => {
    const { root } = object;
    const offset = pointer.address - root.at.address;
    const where = object.folded || object.isHidden ? undefined : outsideText(offset, root.size);
    if (where === undefined) return undefined;
    const strays = targets.strays.get(object) ?? [];
    const known = strays.find(({ part }) => part.at.address === pointer.address);
    if (known) return known.part;
    const label = indexLabel(root, pointer) ?? `${offset < 0 ? '' : '+'}${withCommas(offset)}`;
    const name = `${root.name}${label}`;
    const part: Part = { kind: 'stretch', name, label, at: pointer, size: 0, type: VOID, content: 'unshown' };
    targets.strays.set(object, [...strays, { part, where }]);
    return part;
  };
  for (const object of objects) {
    if (faultPointer && faultPointer.block === object.root.at.block) strayAt(object, faultPointer);
    for (const link of object.isInline ? [] : object.arrivals) {
      const part = strayAt(object, link.pointer) ?? partMeantBy(link);
      targets.parts.set(link, part);
    }
  }
  return targets;
}

/** The string behind a struct, in one block with it, that one of its own fields points at. */
export function tailText({ from, to }: Link, landing: Part | undefined): Text | undefined {
  return from === to && landing?.kind === 'text' && landing.name === '' ? landing : undefined;
}

/** The index that a pointer would have in the array that is the block, or that ends it. */
function indexLabel(root: Part, { address }: Pointer): string | undefined {
  const array = root.kind === 'record' && address >= root.at.address ? root.parts.at(-1) : root;
  if (array?.type.kind !== 'array' || array.kind === 'pool') return undefined;
  const index = (address - array.at.address) / sizeOf(array.type.element);
  return Number.isInteger(index) ? `[${index}]` : undefined;
}

/** A pointer to the first element of an array that is a box of its own means the box. */
function partMeantBy({ to, part, pointer }: Link): Part {
  const { root } = to;
  if (!covers(root, pointer.address)) return root;
  const meant = partAt(root, pointer.address, targetOf(part.type));
  const isFirstOf = (array: Part): boolean => array.kind === 'array' && array.parts[0] === meant;
  if (isFirstOf(root) && !isStrip(to)) return root;
  return (root.kind === 'pool' ? root.parts.find(isFirstOf) : undefined) ?? meant;
}
