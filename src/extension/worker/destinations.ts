// Which step to show for a target that the user named.
import { firstCallOf, nearestStepLine, nextVisit, nthVisit } from '../../trace/moves';
import type { Run } from '../../trace/run';
import type { Target } from '../program/program';

/** A step, a sentence for the user, or both. */
export interface Destination {
  step?: number;
  notice?: string;
}

export function locate(run: Run, target: Target<string>, from: number, mainFile: string): Destination {
  switch (target.kind) {
    case 'start':
      return { step: 1 };
    case 'end':
      return { step: run.lastStep };
    case 'highlight':
      return { step: highlightOf(run) };
    case 'step':
      return { step: target.step };
    case 'function': {
      const step = firstCallOf(run, target.name);
      return step ? { step } : { notice: `${target.name}() ${notYet(run, 'is never called', 'has not been called')}` };
    }
    case 'line': {
      const line = nearestStepLine(run, { file: target.file ?? mainFile, line: target.line });
      if (!line) return { notice: `There is no statement on or below line ${target.line}.` };
      const missed = { notice: `Line ${line.line} ${notYet(run, 'never runs', 'has not run')}` };
      if (target.visit !== 'next') {
        const step = nthVisit(run, line, target.visit ?? 1);
        return step ? { step } : missed;
      }
      const next = nextVisit(run, line, from);
      return next ? { step: next.step, notice: `Line ${line.line}, visit ${next.visit} of ${next.visits}.` } : missed;
    }
  }
}

function notYet(run: Run, never: string, soFar: string): string {
  if (run.status === 'waiting') return `${soFar} yet: the program waits for input.`;
  return run.status === 'exited' ? `${never} in this run.` : `${soFar} by the time the run stops.`;
}

/** The step most worth a first look. */
export function highlightOf(run: Run): number {
  if (run.status !== 'exited') return run.lastStep;
  const first = run.findings().find(({ step }) => step !== undefined);
  // A block shows as lost one step after the step that loses it.
  if (first?.step) return Math.min(first.step + (first.kind === 'leak' ? 1 : 0), run.lastStep);
  // A sketch's variables outlive it, so its end is what its author has built. Those of `main` are gone by then.
  if (!run.program?.entry.definition?.isTopLevel) return Math.min(run.fullestStep(), Math.max(1, run.lastStep - 1));
  return run.snapshotAt(run.lastStep).heap.liveBlocks > 0 ? run.lastStep : run.fullestStep();
}
