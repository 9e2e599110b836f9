// In a threaded tree, a link with no child leads to the next node in order, and a flag beside it says so.
import { NAMES } from '../../trace/field-names';
import { integerIn, leavesOf } from '../survey/part';
import { type Edge, surplus } from './edges';

const isLeft = (name: string): boolean => NAMES.left.test(name);

function flagOf({ from, field }: Edge): boolean | undefined {
  const flag = leavesOf(from.root).find(({ name }) => NAMES.threadFlag.test(name) && isLeft(name) === isLeft(field));
  const value = integerIn(flag);
  return value === undefined ? undefined : value !== 0;
}

/** Programs differ on whether a set flag means a thread or a child, so both are tried. */
export function findThreads(edges: Edge[]): Edge[] {
  if (surplus(edges) === 0) return [];
  const flags = new Map(edges.map((edge) => [edge, flagOf(edge)]));
  const goesUp = ({ from, to }: Edge): boolean => to.order <= from.order;
  const readings = [true, false]
    .map((isSet) => edges.filter((edge) => flags.get(edge) === isSet || (flags.get(edge) === !isSet && isLoop(edge))))
    .filter((threads) => surplus(edges.filter((edge) => !threads.includes(edge))) === 0);
  return readings.find((threads) => threads.some(goesUp)) ?? readings[0] ?? [];
}

/** As in the head node of such a tree. */
const isLoop = ({ from, to }: Edge): boolean => from === to;
