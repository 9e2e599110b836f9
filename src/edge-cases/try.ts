// The front door of the search for edge cases.
import { fromDiagnostic } from '../findings/finding';
import { unifyRecords } from '../lang/link/records';
import { readFiles, unitsOfProgram } from '../lang/program-files';
import { library } from '../machine/library/description';
import { core } from '../structures/description';
import type { Finding } from '../trace/report';
import type { Host, RunRequest } from '../trace/run';
import { effectsOf } from './effects';
import { type Reasons, makePlans } from './planning/plans';
import type { Opening, Plan } from './planning/plan';
import { type Setting, confirm } from './problems';
import type { OwnFunction } from './reading/functions';
import { Reading } from './reading/reading';
import type { Effect, Problem, Skipped, TryReport } from './report';
import { Harness } from './searching/harness';
import { Search, movesOf } from './searching/search';
import { shrink } from './searching/shrink';
import { Trials } from './searching/trials';

/** In trials, for all of a program's structures together. */
const BUDGET = 12_000;
const MOST_PROBLEMS = 20;

export class NoSuchFunction extends Error {}

export function readProgram(request: RunRequest, host: Host): { reading?: Reading; findings: Finding[] } {
  const { result, diagnostics } = readFiles(request, { files: host, library, core }, true, (session, { units }) => {
    unifyRecords(session.linkage.records);
    return new Reading(session.linkage.definitions, units);
  });
  return { reading: result, findings: diagnostics.map(fromDiagnostic) };
}

/** Yields how many sequences it has tried. With `only`, reports only what concerns that function. */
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
  const focus = only === undefined ? undefined : reading.functions.named(only);
  if (only !== undefined && !focus) throw new NoSuchFunction(`there is no function named '${only}'`);
  const setting = { request: { ...request, failAllocation: undefined, reportOnly: false }, host, reading };
  const { plans, reasons } = makePlans(reading);
  const called = new Set<OwnFunction>();
  const problems = new Map<string, Problem>();
  const effects = new Map<string, Effect>();
  const concerns = (owner: OwnFunction | undefined): boolean => !focus || owner?.reach.has(focus) === true;

  for (const search of searchesFor(plans, setting, reasons, focus)) {
    const steps = search.run();
    while (!steps.next().done) yield report.tried + search.tried;
    const { trials } = search;
    const { opening, plan } = trials;
    const owners = [...plan.operations, plan.ending ?? []].flat().map(({ owner }) => owner);
    for (const [operation, message] of search.unsupported)
      for (const owner of operation ? [operation.owner] : owners) reasons.set(owner, message);
    if (opening.isAssumed && !search.hasBuilt) {
      for (const owner of owners) reasons.set(owner, 'no function builds its structure from empty');
      continue;
    }
    report.tried += search.tried;
    report.depth = Math.max(report.depth, search.depth);
    report.longest = Math.max(report.longest, search.longest);
    for (const owner of [
      ...(search.roots.length > 0 ? opening.calls : []),
      ...[...search.called].map((each) => each.owner),
    ])
      called.add(owner);
    for (const [key, failures] of search.failures) {
      const known = problems.get(key);
      if ((known && known.failsAt < movesOf(failures[0]).length) || (!known && problems.size >= MOST_PROBLEMS))
        continue;
      const { move, culprit, kind } = failures[0];
      if (![move.operation?.owner, culprit?.operation?.owner, ...(move.operation ? [] : opening.calls)].some(concerns))
        continue;
      let problem: Problem | undefined;
      for (const failure of kind === 'unending' ? failures.slice(0, culprit ? 2 : 1) : failures)
        problem ??= confirm(shrink(trials, failure), trials, setting);
      if (problem && (!known || problem.calls.length < known.calls.length)) problems.set(key, problem);
      if (!problem && kind === 'unending' && move.operation && !culprit) {
        reasons.set(move.operation.owner, 'a call of it did not end soon, and could not be proved endless');
        called.delete(move.operation.owner);
      }
      yield report.tried;
    }
    for (const effect of effectsOf(search))
      if (concerns(reading.functions.named(effect.function)))
        effects.set(JSON.stringify([effect.call, effect.input, effect.before]), effect);
  }

  const order = (name: string): number => reading.functions.all.findIndex((each) => each.name === name);
  report.problems = distinct([...problems.values()]).sort((a, b) => order(a.function) - order(b.function));
  report.called = reading.functions.all.filter((each) => called.has(each)).map(({ name }) => name);
  report.skipped = skippedOf(reading, called, reasons).filter((each) => !focus || each.function === only);
  report.effects = [...effects.values()].sort((a, b) => order(a.function) - order(b.function));
  return report;
}

/** One for each opening of each plan. Each is made when the one before has ended, and gets a share of what is left. */
export function* searchesFor(all: Plan[], setting: Setting, reasons: Reasons, focus?: OwnFunction): Generator<Search> {
  const ownersOf = (plan: Plan): OwnFunction[] => [
    ...[...plan.operations, plan.ending ?? []].flat().map(({ owner }) => owner),
    ...plan.openings.flatMap(({ calls }) => calls),
  ];
  const plans = all.filter((plan) => !focus || ownersOf(plan).some(({ reach }) => reach.has(focus)));
  let left = BUDGET;
  let count = plans.reduce((sum, plan) => sum + (plan.isOneCall ? 0 : plan.openings.length), 0);
  for (const plan of plans) {
    for (const opening of plan.openings) {
      const share = plan.isOneCall ? BUDGET / 20 : Math.max(left / count--, BUDGET / 20);
      const trials = trialsFor(plan, opening, setting, reasons);
      if (!trials) continue;
      yield new Search(trials, share);
      if (!plan.isOneCall) left -= Math.min(share, trials.harness.cost);
    }
  }
}

function trialsFor(plan: Plan, opening: Opening, { request, host }: Setting, reasons: Reasons): Trials | undefined {
  for (;;) {
    const operations = [...plan.operations, plan.ending ?? []].flat();
    const harness = Harness.create(request, host, opening, operations);
    if (harness instanceof Harness) {
      const { program } = harness.machine.launch;
      let reading: Reading | undefined;
      return new Trials(
        harness,
        plan,
        opening,
        () => (reading ??= new Reading(program.functions, unitsOfProgram.get(program)!)),
      );
    }
    const { operation, message } = harness;
    for (const { owner } of operation ? [operation] : operations)
      reasons.set(owner, `the call that was made up for it does not compile: ${message}`);
    if (!operation) return undefined;
    plan.operations = plan.operations.filter((each) => each !== operation);
    if (plan.ending === operation) plan.ending = undefined;
  }
}

/** One mistake may show in several ways. The shortest stands for them. */
function distinct(problems: Problem[]): Problem[] {
  const seen = new Set<string>();
  return problems
    .sort((a, b) => a.calls.length - b.calls.length)
    .filter(({ finding: { kind, at, cause, notes } }) => {
      const places = [at.file === '<call>' ? undefined : at, cause, kind === 'endless-loop' ? notes[0]?.at : undefined];
      const marks = places.flatMap((place) => (place ? [`${kind === 'leak'} ${place.file}:${place.line}`] : []));
      const isNew = !marks.some((mark) => seen.has(mark));
      for (const mark of marks) seen.add(mark);
      return isNew;
    });
}

function skippedOf({ functions, habits, entries }: Reading, called: Set<OwnFunction>, reasons: Reasons): Skipped[] {
  const reached = new Set([...called].flatMap(({ reach }) => [...reach]));
  return functions.all
    .filter((each) => !reached.has(each) && !habits.drivers.includes(each))
    .map((each) => {
      const [caller] = each.callers;
      const otherwise =
        entries.includes(each) || !caller
          ? 'it works on no list, tree, table or array that could be set up'
          : `only ${caller.name}() leads to it, and that was skipped`;
      return { function: each.name, reason: reasons.get(each) ?? otherwise };
    });
}
