// Hints are for what runs, but is surely not meant. They come from a replay of the run's first steps.
import { sharedPlace } from '../../findings/places';
import { isWithin } from '../../lang/source';
import { definitionOf } from '../../lang/types';
import { Machine } from '../../machine/machine';
import type { RunHint } from './hint';
import { ShapeWatch } from './shape-watch';
import { slipsIn } from './slips';

const MOST_HINTED_STEPS = 12_000;

/** The run has taken `steps`, and its machine may stand anywhere. */
export function findHints({ launch, bytecode, memory }: Machine, steps: number, isAllFreed: boolean): RunHint[] {
  const types = [];
  for (let index = 1, type; (type = memory.heap.types.at(index)); index++) types.push(type);
  const records = types
    .flatMap((type) => (type.kind === 'record' ? definitionOf(type) : []))
    .filter((record) => ShapeWatch.watches(record, isAllFreed));
  let slips = slipsIn(launch.program);
  if (records.length === 0 && slips.length === 0) return [];

  const hints: RunHint[] = [];
  const shapes = records.length > 0 ? new ShapeWatch(launch.program, records) : undefined;
  const machine = new Machine(launch, bytecode);
  const last = Math.min(steps, MOST_HINTED_STEPS);
  machine.run(1, () => {
    const step = machine.processor.step + 1;
    if (step > last || (slips.length === 0 && (!shapes || shapes.isSpent))) return undefined;
    if (shapes && !shapes.isSpent) shapes.note(machine);
    for (const slip of slips) {
      const message = isWithin(slip.span, machine.site.step.span) ? slip.words(machine) : undefined;
      if (message === undefined) continue;
      hints.push({
        message,
        at: sharedPlace(slip.span),
        span: machine.site.step.span,
        step,
        until: step,
        title: '',
        blocks: [],
      });
      slips = slips.filter((other) => other !== slip);
    }
    return step + 1;
  });
  hints.push(...(shapes?.hints(machine) ?? []));
  machine.dispose();
  return hints.sort((a, b) => a.step - b.step);
}
