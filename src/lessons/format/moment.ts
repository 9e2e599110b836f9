// How a lesson names a step of the starter's run, and which step that is.
import type { Run } from '../../trace/run';
import { faultOf } from '../judging/fault';
import { LessonError, type Moment } from '../lesson';

/** moment = "start" | "end" | "fault" | ("before" | "after") "line" NUMBER ["visit" NUMBER] */
export function readMoment(text: string, line: number): Moment {
  const words = text
    .toLowerCase()
    .replace(/[\s,-]+/g, ' ')
    .trim();
  if (words === 'start' || words === 'end' || words === 'fault') return { kind: words, line };
  const match = /^(before|after) line ([1-9]\d*)(?: visit ([1-9]\d*))?$/.exec(words);
  if (!match) {
    throw new LessonError(
      `"${text}" names no step; expected start, end, fault, before-line-7, after-line-7 or after-line-7-visit-2`,
      line,
    );
  }
  return { kind: match[1] as 'before' | 'after', codeLine: Number(match[2]), visit: Number(match[3] ?? 1), line };
}

export function stepOf(moment: Moment, run: Run): number {
  switch (moment.kind) {
    case 'start':
      return 1;
    case 'end':
      return run.lastStep;
    case 'fault': {
      const step = faultOf(run)?.step;
      if (step === undefined) throw new LessonError("the starter's run has no fault to go to", moment.line);
      return step;
    }
    case 'before':
      return findVisit(moment, run).step;
    case 'after': {
      const { step, depth } = findVisit(moment, run);
      const after = run.findStep(
        step,
        'forward',
        (view) => view.depth < depth || (view.depth === depth && (view.at.line !== moment.codeLine || view.isEntry)),
      );
      if (after !== undefined) return after;
      if (run.status === 'exited') return run.lastStep;
      throw new LessonError(`the starter stops before line ${moment.codeLine} is done`, moment.line);
    }
  }
}

/** A visit starts when a call comes to the line from another. So coming back from a call on that line is none. */
function findVisit(moment: Moment & { codeLine: number; visit: number }, run: Run): { step: number; depth: number } {
  const lineByDepth: number[] = [];
  let visits = 0;
  let depth = 0;
  const step = run.findStep(0, 'forward', (view) => {
    const isArrival = view.isEntry || lineByDepth[view.depth] !== view.at.line;
    lineByDepth[view.depth] = view.at.line;
    depth = view.depth;
    return depth > 0 && isArrival && view.at.line === moment.codeLine && ++visits === moment.visit;
  });
  if (step !== undefined) return { step, depth };
  const times = visits === 0 ? 'never runs' : `runs only ${visits === 1 ? 'once' : `${visits} times`}`;
  throw new LessonError(`line ${moment.codeLine} of the starter ${times}`, moment.line);
}
