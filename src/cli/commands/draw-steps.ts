// Finds the steps that `draw` was asked for in a finished run.
import { resolve } from 'node:path';
import { openingStep } from '../../picture/opening';
import type { Run } from '../../trace/run';
import { UsageError } from '../usage-error';
import type { Moment } from './draw-options';

/** The first and the last of them. `sources` are the program's files, as they were named. */
export function stepsOf(moment: Moment, run: Run, sources: string[]): [number, number] {
  if (moment.kind === 'range') return [reached(moment.from, run), Math.min(moment.to, run.lastStep)];
  let step: number;
  if (moment.kind === 'step') step = reached(moment.step, run);
  else if (moment.kind === 'line') step = firstVisit(run, moment.file ?? sources[0], moment.line);
  else step = openingStep(run);
  return [step, step];
}

function reached(step: number, run: Run): number {
  if (step > run.lastStep) throw new UsageError(`there is no step ${step}: the run ends at step ${run.lastStep}`);
  return step;
}

function firstVisit(run: Run, name: string, line: number): number {
  const places = run.stepPlaces();
  const files = [...new Set(places.map((place) => place.file))];
  const file = files.find((path) => resolve(path) === resolve(name)) ?? files.find((path) => path.endsWith(`/${name}`));
  if (file === undefined) throw new UsageError(`the program has no statement in ${name}, only in ${files.join(', ')}`);

  const step = run.findStep(0, 'forward', ({ at }) => at.line === line && at.file === file);
  if (step !== undefined) return step;
  const later = places.filter((place) => place.file === file && place.line >= line).map((place) => place.line);
  if (later.includes(line)) throw new UsageError(`${file}:${line} is never reached in this run`);
  const next = later.length > 0 ? `; the next is on line ${later.reduce((a, b) => Math.min(a, b))}` : '';
  throw new UsageError(`no statement starts on ${file}:${line}${next}`);
}
