// The Merlin method: a block was lost at the latest stamp of any lost block that leads to it, itself included.
import { sharedPlace } from '../../findings/places';
import type { Site } from '../../machine/bytecode/bytecode';
import { Machine } from '../../machine/machine';
import { Entry } from '../../memory/blocks';
import { type LineLosses, type Loss, Losses } from './losses';
import { entryLedTo, forEachPointer, slackFor } from './reachability';
import { Stamps } from './stamps';

const LAST_STEPS = 20_000;

/** `ended` is the machine as the run left it, and `entries` are the records of its unreachable blocks. */
export function findLosses(ended: Machine, entries: number[]): Losses {
  if (entries.length === 0) return new Losses();
  const { blocks } = ended.memory.space;
  const ids = Int32Array.from(entries, (entry) => blocks.entries[entry]);
  const indexes = new Int32Array(blocks.capacity).fill(-1);
  entries.forEach((entry, index) => (indexes[entry >> 3] = index));
  const indexOf = (block: number): number => {
    const index = indexes[block & (indexes.length - 1)];
    return index >= 0 && ids[index] === block ? index : -1;
  };

  const { stamps, order, roots } = stampLatest(ended, entries, indexOf);
  const lineOf: LineLosses[] = new Array<LineLosses>(ids.length);
  const lines = new Map<string, LineLosses>();
  const linesBySite = new Map<Site, LineLosses>();
  for (let batch = roots.length - 1; batch >= 0; batch--) {
    const members = order.subarray(roots[batch], roots[batch + 1] ?? order.length);
    const [root] = members;
    const step = stamps.steps[root];
    const describe = (): Loss => ({
      step,
      cause: stamps.causes[root],
      stack: stackAt(stamps, root),
      calledAtStep: stamps.callers[root]?.calledAtStep ?? 0,
      root: ids[root],
      count: members.length,
    });
    const site = stamps.sites[root].routine.isUsers
      ? stamps.sites[root]
      : (stackAt(stamps, root)[0] ?? stamps.sites[root]);
    let line = linesBySite.get(site);
    if (!line) {
      const { file, line: number } = sharedPlace(site.span);
      line = lines.get(`${number}:${file}`) ?? { site, blocks: [], steps: [], bytes: [], first: describe(), times: 0 };
      lines.set(`${number}:${file}`, line);
      linesBySite.set(site, line);
    }
    if (line.first.step === step && members.length > line.first.count) line.first = describe();
    if (line.steps.at(-1) !== step) line.times++;
    for (const member of members) {
      line.blocks.push(ids[member]);
      line.steps.push(step);
      line.bytes.push((line.bytes.at(-1) ?? 0) + blocks.size(entries[member]));
      stamps.steps[member] = step;
      lineOf[member] = line;
    }
  }
  const { steps } = stamps;
  return new Losses([...lines.values()], momentFinder(indexOf, lineOf, steps));
}

/** Apart from `findLosses`, so that the result keeps no hold on the replay's machine. */
function momentFinder(indexOf: (block: number) => number, lineOf: LineLosses[], steps: Int32Array): Losses['momentOf'] {
  return (block) => {
    const index = indexOf(block);
    return index < 0 ? undefined : { at: sharedPlace(lineOf[index].site.span), step: steps[index] };
  };
}

/** Stamping is slow, and only the latest stamps count. So it starts late, and earlier if that leaves a block out. */
function stampLatest(
  ended: Machine,
  entries: number[],
  indexOf: (block: number) => number,
): { stamps: Stamps; order: Int32Array; roots: number[] } {
  const { blocks } = ended.memory.space;
  const { step } = ended.processor;
  const starts = [step - LAST_STEPS, ...(step > 100 * LAST_STEPS ? [step - (step >> 3)] : [])];
  for (let left = Int32Array.from(entries.keys()), round = 0; ; round++) {
    const firstBirth = left.reduce(
      (first, index) => Math.min(first, blocks.entries[entries[index] + Entry.BornAtStep]),
      step,
    );
    const from = Math.max(firstBirth, starts.at(round) ?? 0);
    const stamps = replayWithStamps(ended, entries.length, indexOf, from);
    const { order, roots } = carryStamps(ended, entries, stamps, indexOf);
    const unstamped = roots.find((root) => stamps.times[order[root]] === 0);
    if (unstamped === undefined || from <= firstBirth) return { stamps, order, roots };
    left = order.slice(unstamped);
  }
}

function replayWithStamps(ended: Machine, count: number, indexOf: (block: number) => number, from: number): Stamps {
  const replay = new Machine(ended.launch, ended.bytecode.isObservable ? ended.bytecode : true);
  const stamps = new Stamps(replay, count, indexOf, slackFor(ended));
  const end = ended.processor.step + 1;
  if (from <= 1) replay.observer = stamps;
  replay.run(from <= 1 ? end : from, () => {
    if (replay.observer) return undefined;
    replay.observer = stamps;
    return end;
  });
  replay.dispose();
  return stamps;
}

/** Lists the blocks in batches, the latest loss first. Each batch starts, at an index in `roots`, with its root. */
function carryStamps(
  ended: Machine,
  entries: number[],
  { times }: Stamps,
  indexOf: (block: number) => number,
): { order: Int32Array; roots: number[] } {
  const { memory } = ended;
  const { blocks } = memory.space;
  const slack = slackFor(ended);
  const order = new Int32Array(entries.length);
  const isListed = new Uint8Array(entries.length);
  const roots: number[] = [];
  let length = 0;
  const list = (index: number): void => {
    if (index < 0 || isListed[index] === 1) return;
    isListed[index] = 1;
    order[length++] = index;
  };
  const follow = (address: number, block: number): void => {
    const entry = entryLedTo(memory, address, block, slack);
    if (entry >= 0) list(indexOf(blocks.entries[entry]));
  };
  for (const root of Int32Array.from(entries.keys()).sort((a, b) => times[b] - times[a])) {
    if (isListed[root] === 1) continue;
    let next = length;
    roots.push(next);
    for (list(root); next < length; next++) {
      forEachPointer(memory, blocks.address(entries[order[next]]), blocks.size(entries[order[next]]), follow);
    }
  }
  return { order, roots };
}

function stackAt({ sites, callers }: Stamps, index: number): Site[] {
  const stack = [sites[index]];
  for (let caller = callers[index]; caller; caller = caller.outer) stack.push(caller.call);
  return stack.filter((site) => site.routine.isUsers);
}
