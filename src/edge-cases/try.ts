// The front door of the search for edge cases.
import type { Host, RunRequest } from '../trace/run';
import { effectsOf } from './effects';
import { explainAll } from './explaining';
import { ProgramSearch, readProgram } from './program-search';
import type { Effect, TryReport } from './report';

export class NoSuchFunction extends Error {}

/** Yields how many sequences it has tried. With `only`, reports only the calls that may run that function. */
export function* tryEdgeCases(request: RunRequest, host: Host, only?: string): Generator<number, TryReport> {
  const { reading, findings } = readProgram(request, host);
  const report: TryReport = {
    version: 1,
    findings,
    tried: 0,
    depth: 0,
    longest: 0,
    called: [],
    problems: [],
    skipped: [],
    effects: [],
  };
  if (!reading) return report;
  const { functions } = reading;
  const focus = only === undefined ? undefined : functions.named(only);
  if (only !== undefined && !focus) throw new NoSuchFunction(`there is no function named '${only}'`);
  const programSearch = new ProgramSearch({ request, host, reading }, only === 'main' ? undefined : focus);
  const effects = new Map<string, Effect>();
  for (const search of programSearch.searches()) {
    for (const work = programSearch.pursue(search); !work.next().done;) yield report.tried + search.tried;
    if (!programSearch.counts(search)) continue;
    report.tried += search.tried;
    report.depth = Math.max(report.depth, search.depth);
    report.longest = Math.max(report.longest, search.longest);
    for (const effect of effectsOf(search))
      if (programSearch.concerns(functions.named(effect.function)))
        effects.set(JSON.stringify([effect.call, effect.input, effect.before]), effect);
  }
  const work = explainAll(programSearch);
  let slice = work.next();
  for (; !slice.done; slice = work.next()) yield report.tried;

  const order = ({ function: name }: { function: string }): number =>
    functions.all.findIndex((each) => each.name === name);
  return {
    ...report,
    called: functions.all.filter((each) => programSearch.called.has(each)).map(({ name }) => name),
    problems: slice.value.sort((a, b) => order(a) - order(b)),
    skipped: programSearch.skipped(),
    effects: [...effects.values()].sort((a, b) => order(a) - order(b)),
  };
}
