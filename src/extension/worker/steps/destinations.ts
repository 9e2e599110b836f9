// Which step to show for a target that the user named.
import { openingStep } from '../../../picture/opening';
import { firstCallOf, nearestStepLine, nextVisit, nthVisit } from '../../../trace/history/moves';
import type { Run } from '../../../trace/run';
import type { Target } from '../../program/program';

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
      return { step: openingStep(run) };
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
