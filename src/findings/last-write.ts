import type { Site } from '../machine/bytecode/bytecode';
import { Machine } from '../machine/machine';
import type { Pointer } from '../memory/pointer';

/** Runs the program again, to see who wrote one of these links last before `step`. */
export function lastWrite(ended: Machine, links: Pointer[], step: number): { site: Site; step: number } | undefined {
  const replay = new Machine(ended.launch, ended.bytecode);
  const addresses = links.map(({ address }) => address);
  const [low, high] = [Math.min(...addresses), Math.max(...addresses) + 8];
  let last: { site: Site; step: number } | undefined;
  replay.observer = {
    only: { address: low, size: high - low },
    event: () => undefined,
    allocated: () => undefined,
    ending: () => undefined,
    writing(address, _block, size): void {
      if (links.some((link) => address < link.address + 8 && link.address < address + size))
        last = { site: replay.site, step: replay.processor.step };
    },
  };
  replay.run(step);
  replay.dispose();
  return last?.site.routine.isUsers ? last : undefined;
}
