// All the searches on one program: one for each opening of each structure, and what they have found between them.
import { fromDiagnostic } from '../findings/finding';
import { unifyRecords } from '../lang/link/records';
import { readFiles } from '../lang/program-files';
import { library } from '../library/description';
import { core } from '../structures/description';
import type { Finding } from '../trace/report';
import type { Host, RunRequest } from '../trace/run';
import type { Opening, Operation, Plan } from './planning/plan';
import { type Reasons, makePlans } from './planning/plans';
import { type Setting, confirm } from './problems';
import type { OwnFunction } from './reading/functions';
import { Reading } from './reading/reading';
import type { Problem, Skipped } from './report';
import { Harness, type Misfit } from './searching/harness';
import { Search, movesOf } from './searching/search';
import { shrink } from './searching/shrink';
import type { Failure } from './searching/states';
import { Trials } from './searching/trials';

/** In trials, for all of a program's structures together. */
const BUDGET = 8000;
const LEAST_SHARE = BUDGET / 20;
const MOST_SEARCHES = 40;
const MOST_CONFIRMATIONS = 40;

export function readProgram(request: RunRequest, host: Host): { reading?: Reading; findings: Finding[] } {
  const { result, diagnostics } = readFiles(request, { files: host, library, core }, true, (session, { units }) => {
    unifyRecords(session.linkage.records);
    return new Reading(session.linkage.definitions, units);
  });
  return { reading: result, findings: diagnostics.map(fromDiagnostic) };
}

const operationsOf = (plan: Plan): Operation[] => [...plan.operations, plan.ending ?? []].flat();

export interface Found {
  problem: Problem;
  search: Search;
  /** That of its failures. */
  key: string;
  /** The function of an earlier call that set the failure up. */
  culprit?: OwnFunction;
}

export class ProgramSearch {
  readonly setting: Setting;
  readonly called = new Set<OwnFunction>();
  private readonly plans: Plan[];
  private readonly reasons: Reasons;
  private readonly foundByKey = new Map<string, Found>();
  private confirmations = 0;

  /** With a `focus`, only what may run that function is of interest. */
  constructor(
    setting: Setting,
    private readonly focus?: OwnFunction,
  ) {
    this.setting = { ...setting, request: { ...setting.request, failAllocation: undefined, reportOnly: false } };
    const { plans, reasons } = makePlans(setting.reading);
    const ownersOf = (plan: Plan): OwnFunction[] => [
      ...operationsOf(plan).map(({ owner }) => owner),
      ...plan.openings.flatMap(({ calls }) => calls),
    ];
    this.plans = plans.filter((plan) => ownersOf(plan).some((owner) => this.concerns(owner)));
    this.reasons = reasons;
  }

  get found(): Found[] {
    return [...this.foundByKey.values()];
  }

  concerns(owner: OwnFunction | undefined): boolean {
    return !this.focus || owner?.reach.has(this.focus) === true;
  }

  /** Each is made when the one before has ended, and gets a share of what is left. */
  *searches(): Generator<Search> {
    const all = this.plans
      .flatMap((plan) => plan.openings.map((opening) => ({ plan, opening })))
      .slice(0, MOST_SEARCHES);
    let [left, count] = [BUDGET, all.filter(({ plan }) => !plan.isOneCall).length];
    for (const { plan, opening } of all) {
      const share = plan.isOneCall ? LEAST_SHARE : Math.max(left / count--, LEAST_SHARE);
      const trials = this.trialsFor(plan, opening);
      if (!trials) continue;
      const search = new Search(trials, share);
      yield search;
      // One that has found something is needed again, to check its fixes.
      if (this.found.some((each) => each.search === search)) search.thin();
      else trials.harness.machine.dispose();
      if (!plan.isOneCall) left -= Math.min(share, trials.harness.cost);
    }
  }

  /** An empty start that the program itself cannot build on is no state of its structure. */
  counts({ trials, hasBuilt }: Search): boolean {
    return hasBuilt || !trials.opening.isAssumed;
  }

  /** Runs a search, and confirms its failures. */
  *pursue(search: Search): Generator<void> {
    yield* search.run();
    const { opening, plan } = search.trials;
    const owners = operationsOf(plan).map(({ owner }) => owner);
    if (!this.counts(search))
      for (const owner of owners) this.reasons.set(owner, 'no function builds its structure from empty');
    else if (search.roots.length === 0)
      for (const owner of owners) this.reasons.set(owner, 'its structure could not be started');
    for (const [operation, message] of search.unsupported)
      for (const owner of operation ? [operation.owner] : owners) this.reasons.set(owner, message);
    if (!this.counts(search)) return;
    if (search.roots.length > 0) for (const owner of opening.calls) this.called.add(owner);
    for (const { owner } of search.called) this.called.add(owner);
    const shortestFirst = [...search.failures].sort(([, [a]], [, [b]]) => movesOf(a).length - movesOf(b).length);
    for (const [key, failures] of shortestFirst) yield this.confirm(key, failures, search);
  }

  /** `host` may give other text than the inquiry's own, with a fix in it. */
  trialsOn(host: Host, plan: Plan, opening: Opening): Trials | Misfit {
    const harness = Harness.create(this.setting.request, host, opening, operationsOf(plan));
    return harness instanceof Harness ? new Trials(harness, plan, opening) : harness;
  }

  /** The functions that no call can have led to. */
  skipped(): Skipped[] {
    const { functions, usages, entries } = this.setting.reading;
    const reached = new Set([...this.called].flatMap(({ reach }) => [...reach]));
    return functions.all
      .filter((each) => !reached.has(each) && !usages.drivers.includes(each) && (each === this.focus || !this.focus))
      .map((each) => {
        const [caller] = each.callers;
        const otherwise =
          entries.includes(each) || !caller
            ? 'it works on no list, tree, table or array that could be set up'
            : `it is reached through ${caller.name}(), which was not called`;
        return { function: each.name, reason: this.reasons.get(each) ?? otherwise };
      });
  }

  private confirm(key: string, failures: Failure[], search: Search): void {
    const { trials } = search;
    const [{ move, kind }] = failures;
    const spoiler = search.spoilerOf(failures[0]);
    const culprit = spoiler ?? failures[0].culprit;
    const mistake = spoiler ? `spoiled by ${spoiler.operation!.owner.name}` : key;
    const known = this.foundByKey.get(mistake)?.problem;
    const owners = [move.operation?.owner, culprit?.operation?.owner, ...(move.operation ? [] : trials.opening.calls)];
    if ((known && known.failsAt < movesOf(failures[0]).length) || !owners.some((owner) => this.concerns(owner))) return;
    for (const failure of kind === 'unending' ? failures.slice(0, 1) : failures) {
      if (this.confirmations++ >= MOST_CONFIRMATIONS) return;
      const shortest = shrink(trials, failure);
      const blamed = search.spoilerOf(shortest) ?? shortest.culprit;
      const problem = confirm({ ...shortest, culprit: blamed }, trials, this.setting);
      if (problem && !(known && known.calls.length <= problem.calls.length))
        this.foundByKey.set(mistake, { problem, search, key, culprit: blamed?.operation?.owner });
      if (problem) return;
    }
    if (kind !== 'unending' || !move.operation || culprit) return;
    this.reasons.set(move.operation.owner, 'a call of it did not end soon, and could not be proved endless');
    this.called.delete(move.operation.owner);
  }

  private trialsFor(plan: Plan, opening: Opening): Trials | undefined {
    for (;;) {
      const trials = this.trialsOn(this.setting.host, plan, opening);
      if (trials instanceof Trials) return trials;
      const { operation, message } = trials;
      for (const { owner } of operation ? [operation] : operationsOf(plan))
        this.reasons.set(owner, `no call of it could be written: ${message}`);
      if (!operation) return undefined;
      plan.operations = plan.operations.filter((each) => each !== operation);
      if (plan.ending === operation) plan.ending = undefined;
    }
  }
}
