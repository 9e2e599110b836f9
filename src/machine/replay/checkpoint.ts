// The whole state of a machine between two steps, to come back to.
import { copyLibraryState } from '../../library/state';
import type { Growing } from '../../memory/growth';
import type { Machine } from '../machine';
import { type Pages, type Range, clearOtherPages, restorePages, savePages } from './pages';

export interface Checkpoint {
  /** The step that is about to start. */
  readonly step: number;
  readonly pages: { memory: Pages; blocks: Pages; registers: Pages };
  restore(): void;
}

function usedWords({ memory }: Machine): Range[] {
  return memory.space.usedExtents().map(([from, to]) => [from / 2, to / 2]);
}

/** How many ints a checkpoint has to look at. */
export function stateLength(machine: Machine): number {
  const memory = usedWords(machine).reduce((sum, [from, to]) => sum + to - from, 0);
  return memory + machine.memory.space.blocks.entries.length + machine.processor.registers.length;
}

function copyPools(pools: Map<number, Set<number>>): Map<number, Set<number>> {
  return new Map([...pools].map(([pool, carved]) => [pool, new Set(carved)]));
}

function copyGrowing(growing: Map<number, Growing>): Map<number, Growing> {
  return new Map([...growing].map(([block, place]) => [block, { ...place, claimed: [...place.claimed] }]));
}

export function saveCheckpoint(machine: Machine, earlier?: Checkpoint): Checkpoint {
  const { processor, world } = machine;
  const { space, heap } = machine.memory;
  const { blocks, granules, placement } = space;
  const [blocksLength, registersLength] = [blocks.entries.length, processor.registers.length];
  const pages = {
    memory: savePages(granules.words, usedWords(machine), earlier?.pages.memory),
    blocks: savePages(blocks.entries, [[0, blocksLength]], earlier?.pages.blocks),
    registers: savePages(processor.registers, [[0, registersLength]], earlier?.pages.registers),
  };
  const { pc, frame, stack, depth, step, returnedAtStep } = processor;
  const { stackLow, reserved, endedRoom } = space;
  const growing = copyGrowing(space.growing);
  const { count, nextId } = blocks;
  const { read, written } = world;
  const { failedScans, unsetCopies, unsetRegisters } = machine;
  const place = { ...placement, holes: [...placement.holes] };
  const [counts, pools, parents] = [{ ...heap.counts }, copyPools(heap.pools), new Map(heap.parents)];
  const [library, allocas] = [copyLibraryState(machine.library), [...machine.allocas]];

  function restore(): void {
    clearOtherPages(granules.words, usedWords(machine), pages.memory);
    restorePages(granules.words, pages.memory);
    if (blocks.entries.length !== blocksLength) blocks.resize(blocksLength);
    restorePages(blocks.entries, pages.blocks);
    if (processor.registers.length !== registersLength) processor.resize(registersLength);
    restorePages(processor.registers, pages.registers);
    Object.assign(processor, { pc, frame, stack, depth, step, returnedAtStep });
    Object.assign(space, { stackLow, reserved, endedRoom, growing: copyGrowing(growing) });
    Object.assign(blocks, { count, nextId });
    Object.assign(placement, place, { holes: [...place.holes] });
    Object.assign(heap, { counts: { ...counts }, pools: copyPools(pools), parents: new Map(parents) });
    Object.assign(world, { read, written });
    Object.assign(machine, { library: copyLibraryState(library), allocas: [...allocas] });
    Object.assign(machine, { failedScans, unsetCopies, unsetRegisters });
    machine.state = 'paused';
    machine.problem = machine.unsetRead = undefined;
    machine.operations.reset();
  }

  return { step: step + 1, pages, restore };
}
