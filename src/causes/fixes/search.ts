// Tries candidates within a budget, and chooses among those that pass.
import type { Finding } from '../../trace/report';
import { type TextEdit, merged } from './edits';
import { Support, type Proposal } from './fixer';
import { Judge, type Verdict } from './judge';
import { type Original, startEdited } from './rerun';

export type Proved = Proposal & Verdict;

/** All is counted in steps, so that the result is the same on every machine. */
const BUDGET = {
  steps: 60_000_000,
  /** What compiling costs. */
  perTrial: 200_000,
  perCharacter: 40,
  /** A trial may take this much longer than the first run. One that the run vouches for may take the larger. */
  moreSteps: { usual: 300_000, shown: 10_000_000 },
};
const SLICE_STEPS = 500_000;
const MOST_FIXES = 3;

export class FixSearch {
  private left = BUDGET.steps;
  private judge?: Judge;
  /** What has passed for one finding often mends the next too. */
  private readonly proved: Proposal[] = [];

  constructor(private readonly original: Original) {}

  get isSpent(): boolean {
    return this.left <= this.original.run.lastStep;
  }

  /** Yields between slices of work. */
  *fixesFor(target: Finding, proposals: Proposal[]): Generator<void, Proved[]> {
    const passed: Proved[] = [];
    const tried = new Set<string>();
    for (const proposal of [...this.proved, ...proposals.toSorted((a, b) => a.support - b.support)]) {
      const isSettled = passed.some(({ support, news }) => news === 0 && support < proposal.support);
      if (this.isSpent || (isSettled && !this.proved.includes(proposal))) break;
      const edits = merged(proposal.edits);
      const key = JSON.stringify(edits?.map(({ span, text }) => [span.file.path, span.start, span.end, text]));
      if (!edits?.length || edits.some(({ span }) => span.file.isLibrary) || tried.has(key)) continue;
      tried.add(key);
      const verdict = yield* this.trial(target, edits, proposal);
      if (verdict) passed.push({ ...proposal, edits, ...verdict });
      if (verdict && this.proved.includes(proposal)) break;
    }
    const chosen = choose(passed);
    if (chosen.length > 0 && !this.proved.some(({ title }) => title === chosen[0].title)) this.proved.push(chosen[0]);
    return chosen;
  }

  private *trial(target: Finding, edits: TextEdit[], proposal: Proposal): Generator<void, Verdict | undefined> {
    const { run, request } = this.original;
    const more = proposal.support === Support.Shown ? BUDGET.moreSteps.shown : BUDGET.moreSteps.usual;
    const rerun = startEdited(this.original, edits, Math.min(request.maxSteps, this.left, 2 * run.lastStep + more));
    yield;
    while (rerun.advance(SLICE_STEPS) === 'running') yield;
    const characters = (run.program?.files ?? [edits[0].span.file]).reduce(
      (sum, { text, isLibrary }) => sum + (isLibrary ? 0 : text.length),
      0,
    );
    this.left -= BUDGET.perTrial + BUDGET.perCharacter * characters + rerun.lastStep;
    this.judge ??= new Judge(run);
    const verdict = this.judge.verdict(target, rerun, edits, proposal);
    rerun.dispose();
    return verdict;
  }
}

/** Best first. Where the evidence cannot tell the best from one that does something else, nothing is offered. */
function choose(passed: Proved[]): Proved[] {
  const better = (a: Proved, b: Proved): number =>
    a.news - b.news || a.support - b.support || b.covered - a.covered || a.remaining - b.remaining;
  const [best, ...others] = passed.toSorted(better);
  const rivals = others.filter((other) => better(best, other) === 0);
  if (!best || (best.support === Support.Possible && rivals.some(({ behaviour }) => behaviour !== best.behaviour)))
    return [];
  const isAsGood = ({ behaviour, leaked, title }: Proved): boolean =>
    behaviour === best.behaviour && leaked === best.leaked && title !== best.title;
  return [best, ...(best.support === Support.Shown ? rivals.filter(isAsGood) : [])].slice(0, MOST_FIXES);
}
