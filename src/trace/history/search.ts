// Looks for steps, forwards and backwards, by replaying stretches of a run.
import { userFrames } from '../../findings/places';
import { visibleSlots } from '../../machine/bytecode/bytecode';
import type { Machine } from '../../machine/machine';
import { EVERY_REGISTER } from '../../machine/processor';
import type { Observer } from '../../machine/state';
import { Entry } from '../../memory/blocks';
import type { Direction } from '../run';
import type { Pointer } from '../snapshot';
import { registerAt } from '../views/values';
import type { History } from './history';

/** Looks at the steps from `first` to `last`, and gives the first or the last that it wants. */
export type Scan = (first: number, last: number, wanted: 'first' | 'last') => number | undefined;

/** Most answers lie close by, and a replay that looks at nothing is much faster than one that does. */
const NEARBY_STEPS = 2000;

export function search(
  history: History,
  first: number,
  last: number,
  direction: Direction,
  scan: Scan,
): number | undefined {
  if (first > last) return undefined;
  if (direction === 'forward') return scan(first, last, 'first');
  let start = Math.max(first, last - NEARBY_STEPS);
  for (let end = last; end >= first; start = Math.max(first, history.replayStart(end))) {
    const found = scan(start, end, 'last');
    if (found !== undefined) return found;
    end = start - 1;
  }
  return undefined;
}

/** A watch may run this far past its first hit. */
const WATCH_STRIDE = 20_000;

const DEAF: Observer = {
  writing: () => undefined,
  allocated: () => undefined,
  ending: () => undefined,
  event: () => undefined,
};

/** Scans for the steps in which an observer calls `hit`. */
export function watching(history: History, watch: (hit: () => void) => Partial<Observer>): Scan {
  return (first, last, wanted) => {
    const { machine } = history;
    let found: number | undefined;
    const hit = (): void => {
      if (wanted === 'last' || found === undefined) found = machine.processor.step;
    };
    history.replay(first, () => {
      const step = machine.processor.step + 1;
      machine.observer ??= { ...DEAF, ...watch(hit) };
      return step > last || (wanted === 'first' && found !== undefined)
        ? undefined
        : Math.min(step + WATCH_STRIDE, last + 1);
    });
    machine.observer = undefined;
    return found;
  };
}

export interface WriteWatch {
  /** The step before which there is nothing to find. */
  since: number;
  watch: (hit: () => void) => Partial<Observer>;
}

/** `machine` stands at the step from which `at` comes. */
export function watchWrites(machine: Machine, at: Pointer, size: number): WriteWatch | undefined {
  const { processor, memory } = machine;
  const register = registerAt(at);
  if (register === undefined) {
    const { blocks } = memory.space;
    const entry = blocks.find(at.block);
    if (entry < 0) return undefined;
    const watch = (hit: () => void): Partial<Observer> => ({
      only: { address: at.address, size },
      writing: (address, block, length): void => {
        if (block === at.block && address < at.address + size && at.address < address + length) hit();
      },
    });
    return { since: blocks.entries[entry + Entry.BornAtStep], watch };
  }
  const owner = userFrames(machine).find(({ frame }) => frame <= register);
  const slot =
    owner &&
    visibleSlots(owner.site).find((each) => each.home !== 'static' && owner.frame + each.register === register);
  if (!owner || !slot) return undefined;
  const since = processor.calledAtStep(owner.frame);
  const watch = (hit: () => void): Partial<Observer> => ({
    only: { register: slot.isParameter ? EVERY_REGISTER : register },
    event: (event): void => {
      if (processor.frame !== owner.frame || processor.calledAtStep(owner.frame) !== since) return;
      // The call is what writes a parameter first.
      if (event.kind === 'write' ? event.slot === slot : event.kind === 'enter' && slot.isParameter) hit();
    },
  });
  return { since, watch };
}
