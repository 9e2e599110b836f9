// Blocks, as a snapshot shows them.
import { sharedPlace } from '../../findings/places';
import type { Type } from '../../lang/types';
import { originOf, sizedType } from '../../machine/blocks';
import { siteAt } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import { Entry, Region } from '../../memory/blocks';
import type { BlockView, Moment } from '../snapshot';

const REGIONS: Record<Region, BlockView['region']> = {
  [Region.Stack]: 'stack',
  [Region.Global]: 'global',
  [Region.Heap]: 'heap',
  [Region.Literal]: 'literal',
  [Region.Break]: 'break',
  [Region.Library]: 'library',
  [Region.Function]: 'function',
  [Region.Pool]: 'heap',
};

export function blockView(machine: Machine, entry: number, lost?: Moment): BlockView {
  const { blocks } = machine.memory.space;
  const { entries } = blocks;
  const { name, owner, type, site, variable } = originOf(machine, entry);
  const [id, size, region] = [entries[entry], blocks.size(entry), REGIONS[blocks.region(entry)]];
  const born = variable?.span ?? site?.span;
  const ended = blocks.isLive(entry) ? undefined : siteAt(machine.bytecode, entries[entry + Entry.EndSite]).span;
  return {
    id,
    region,
    state: !ended ? 'live' : region === 'stack' ? 'ended' : 'freed',
    address: blocks.address(entry),
    size,
    name,
    owner,
    type: sizedType(type, size),
    parent: machine.memory.heap.parents.get(id),
    allocated: born && { at: sharedPlace(born), step: entries[entry + Entry.BornAtStep] },
    freed: ended && { at: sharedPlace(ended), step: entries[entry + Entry.EndedAtStep] },
    lost,
  };
}

/** The ids of live heap blocks, oldest first. */
export function liveHeapBlocks({ memory }: Machine): Int32Array {
  const { blocks } = memory.space;
  const ids = new Int32Array(memory.heap.counts.liveBlocks);
  let count = 0;
  blocks.forEach((entry) => {
    if (blocks.region(entry) === Region.Heap && blocks.isLive(entry)) ids[count++] = blocks.entries[entry];
  });
  return ids.sort();
}

export function carvingsOf({ memory }: Machine, block: number, most: number): { offset: number; type: Type }[] {
  const { blocks, granules } = memory.space;
  const entry = blocks.find(block);
  if (entry < 0 || blocks.region(entry) === Region.Function) return [];
  if (!blocks.isLive(entry) && blocks.region(entry) === Region.Stack) return [];
  const start = blocks.address(entry);
  const carvings: { offset: number; type: Type }[] = [];
  for (let at = start; at < start + blocks.size(entry) && carvings.length < most; at += 8) {
    const { address, typeIndex } = granules.carving(at);
    const type = memory.heap.types.at(typeIndex);
    if (type) carvings.push({ offset: address - start, type });
  }
  return carvings;
}
