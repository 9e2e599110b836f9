// The links that a loop or a recursion has followed round and round.
import { type Read, type Step, type Write, blockIn, sourceOf } from './flow';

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
    .filter(({ expression, at, value }) => expression.kind === 'member' && at && blockIn(value));
  const key = (address: number, block: number): string => `${block}:${address}`;
  const onward = new Map<string, Read>();
  for (const read of followed)
    if (read.at && read.expression.kind === 'member')
      onward.set(key(read.at.address - read.expression.field.offset, read.at.block), read);
  const after = ({ value }: Read): Read | undefined =>
    value.kind === 'pointer' ? onward.get(key(value.value.address, value.value.block)) : undefined;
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
