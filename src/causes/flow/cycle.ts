// The links that a loop or a recursion has followed round and round.
import { linksOf } from '../syntax';
import { type Read, type Step, type Write, blockIn, pointerIn, sourceOf } from './flow';

export interface Cycle {
  /** One read for each link. */
  links: Read[];
  /** The latest write among them. */
  closer?: Write;
}

const MOST_STEPS = 5000;

/** Among the links that the last of these steps have moved a variable or a parameter along. */
export function cycleIn(steps: Step[]): Cycle | undefined {
  const followed = steps
    .slice(-MOST_STEPS)
    .flatMap(({ writes }) => writes)
    .flatMap((write) => (write.variable ? (sourceOf(write) ?? []) : []))
    .filter(
      ({ expression, value, type }) => expression.kind !== 'variable' && blockIn(value) && linksOf(type).length > 0,
    );
  // Nodes may share a block, as in an array. A link that is read as `*link` tells only its block.
  const onward = new Map<string, Read>();
  for (const read of followed) {
    const { at, expression } = read;
    if (at)
      onward.set(
        expression.kind === 'member' ? `${at.block} ${at.address - expression.field.offset}` : `${at.block}`,
        read,
      );
  }
  const after = ({ value }: Read): Read | undefined => {
    const to = pointerIn(value);
    return to && (onward.get(`${to.block} ${to.address}`) ?? onward.get(`${to.block}`));
  };
  for (const start of [...onward.values()].slice(-8)) {
    const path = new Set<Read>();
    let at: Read | undefined = start;
    for (; at && !path.has(at); at = after(at)) path.add(at);
    if (!at) continue;
    const links = [...path].slice([...path].indexOf(at));
    const writes = links.flatMap(({ origin }) => origin ?? []);
    return { links, closer: writes.sort((a, b) => a.order - b.order).at(-1) };
  }
  return undefined;
}
