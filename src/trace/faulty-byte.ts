import { sizeOf } from '../lang/types';
import type { Machine } from '../machine/machine';
import type { RunProblem } from '../machine/problems';
import { type Pointer, plus } from '../memory/pointer';

/** An index beyond this leads to no place that could be drawn. */
const FARTHEST = 1 << 28;

/** The first byte that a refused access should not have touched, where that is known. */
export function faultyByte(machine: Machine, problem: RunProblem): Pointer | undefined {
  if (problem.type === 'field-index') {
    const access = machine.site.detail.expression;
    const offset = access ? Number(problem.index) * sizeOf(access.type) : Infinity;
    return Math.abs(offset) <= FARTHEST ? plus(problem.array, offset) : undefined;
  }
  if (problem.type !== 'memory') return undefined;
  const { pointer } = problem;
  const { blocks } = machine.memory.space;
  const entry = problem.kind === 'out-of-bounds' ? blocks.find(pointer.block) : -1;
  if (entry < 0 || pointer.address < blocks.address(entry)) return pointer;
  return plus(pointer, Math.max(0, blocks.address(entry) + blocks.size(entry) - pointer.address));
}
