// In a threaded tree, a link with no child leads to the next node in order, and a flag beside it says so.
import { NAMES } from '../../trace/field-names';
import { integerIn, leavesOf } from '../survey/part';
import { type Bond, surplus } from './edges';

const isLeft = (name: string): boolean => NAMES.left.test(name);

function flagOf({ from, field }: Bond): boolean | undefined {
  const flag = leavesOf(from.root).find(({ name }) => NAMES.threadFlag.test(name) && isLeft(name) === isLeft(field));
  const value = integerIn(flag);
  return value === undefined ? undefined : value !== 0;
}

/** Programs differ on whether a set flag means a thread or a child, so both are tried. */
export function findThreads(bonds: Bond[]): Bond[] {
  if (surplus(bonds) === 0) return [];
  const flags = new Map(bonds.map((bond) => [bond, flagOf(bond)]));
  const goesUp = ({ from, to }: Bond): boolean => to.order <= from.order;
  const readings = [true, false]
    .map((isSet) => bonds.filter((bond) => flags.get(bond) === isSet || (flags.get(bond) === !isSet && isLoop(bond))))
    .filter((threads) => surplus(bonds.filter((bond) => !threads.includes(bond))) === 0);
  return readings.find((threads) => threads.some(goesUp)) ?? readings[0] ?? [];
}

/** As in the head node of such a tree. */
const isLoop = ({ from, to }: Bond): boolean => from === to;
