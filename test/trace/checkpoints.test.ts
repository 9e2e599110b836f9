import { expect, test } from 'vitest';
import { Checkpoints } from '../../src/trace/history/checkpoints';

const PAGE_BYTES = 4096;
const STEPS = [100, 200, 300, 400, 500, 600, 700];

function checkpointAt(step, memory) {
  return { step, pages: { memory, blocks: new Map(), registers: new Map() }, restore() {} };
}

function freshPages(count) {
  return new Map(Array.from({ length: count }, (_, index) => [index, new Int32Array(PAGE_BYTES / 4)]));
}

/** Seven checkpoints that share nothing, with room for two pages more. */
function nearlyFull() {
  const checkpoints = new Checkpoints(63 * PAGE_BYTES);
  for (const step of STEPS) checkpoints.add(checkpointAt(step, freshPages(10)), 100, 10 * PAGE_BYTES);
  return checkpoints;
}

const keptOf = (checkpoints) => [...STEPS, 350].filter((step) => checkpoints.before(step).step === step);

test('a shortcut that shares its pages takes the place of nothing', () => {
  const checkpoints = nearlyFull();
  checkpoints.setShortcut(checkpointAt(350, new Map(checkpoints.before(350).pages.memory)));
  expect(keptOf(checkpoints)).toEqual([...STEPS, 350]);
});

test("a shortcut's own pages count in the budget", () => {
  const checkpoints = nearlyFull();
  checkpoints.setShortcut(checkpointAt(350, freshPages(10)));
  expect(keptOf(checkpoints)).toEqual([100, 300, 500, 700, 350]);
});

test('a shortcut that thinning could not pay for is not kept', () => {
  const checkpoints = nearlyFull();
  checkpoints.setShortcut(checkpointAt(350, freshPages(40)));
  expect(keptOf(checkpoints)).toEqual(STEPS);
});
