// Whether the rerun of a candidate shows that it mends, and what may then be said of it.
import { isLeftAtExit } from '../../findings/leaks';
import { counted } from '../../text/english';
import type { Finding, Report } from '../../trace/report';
import type { Run } from '../../trace/run';
import type { TextEdit } from './edits';
import { Support, type Proposal } from './fixer';
import { coverageOf, isKeyWithin, placeKey, spanOf } from './rerun';

export interface Verdict {
  /** Problems that only the rerun has, all in code that the first run never reached. */
  news: number;
  /** Problems that both runs have. */
  remaining: number;
  /** How many statements and tests it ran. */
  covered: number;
  /** How many blocks it leaves unfreed. */
  leaked: number;
  /** What it printed and how it ended, to tell whether two fixes do the same. */
  behaviour: string;
  proof: string;
}

const isProblem = ({ kind }: Finding): boolean => kind !== 'compile-warning';

export class Judge {
  private readonly report: Report;
  private readonly reached: Set<string>;
  private readonly known: Set<string>;

  constructor(private readonly first: Run) {
    this.report = first.report();
    this.reached = new Set([...coverageOf(first)].map((span) => placeKey(span)));
    this.known = new Set(this.report.findings.map((finding) => keyOf(finding)));
  }

  /** `target` is one of the first run's findings. */
  verdict(target: Finding, rerun: Run, edits: TextEdit[], proposal: Proposal): Verdict | undefined {
    const isCompiling = !this.first.program;
    if (!isCompiling && (!rerun.program || rerun.isAtStepLimit)) return undefined;
    const problems = rerun.findings().filter(isProblem);
    if (problems.some((finding) => keyOf(finding, edits) === keyOf(target))) return undefined;
    const news = problems.filter((finding) => !this.known.has(keyOf(finding, edits)));
    // Nodes that were lost on the way are now in their list, which the program never frees.
    const isRescued = (finding: Finding): boolean =>
      target.kind === 'leak' &&
      !isLeftAtExit(target) &&
      isLeftAtExit(finding) &&
      !proposal.mistake.startsWith('free') &&
      (proposal.support === Support.Shown || (proposal.support === Support.Likely && rerun.report().heap.frees === 0));
    if (
      isCompiling
        ? !isErrorMended(target, news, edits)
        : !news.every((each) => this.isTolerated(each, edits, proposal) || isRescued(each))
    )
      return undefined;
    const report = rerun.report();
    const verdict = {
      news: isCompiling && rerun.program ? 0 : news.filter((finding) => !isLeftAtExit(finding)).length,
      remaining: problems.length - news.length,
      leaked: report.heap.leakedBlocks + report.heap.reachableBlocks,
      behaviour: `${report.outcome} ${report.stdout}`,
      proof: proofOf(target, rerun, problems),
    };
    if (isCompiling) return { ...verdict, covered: 0 };
    const covered = new Set([...coverageOf(rerun)].map((span) => placeKey(span, edits)));
    return this.isHiding(target, rerun, covered, edits, proposal) ? undefined : { ...verdict, covered: covered.size };
  }

  /** A new finding counts against a fix, unless the first run could not have met it and little suggests that the fix made it. */
  private isTolerated(finding: Finding, edits: TextEdit[], { support }: Proposal): boolean {
    const span = spanOf(finding);
    if (!span || this.reached.has(placeKey(span, edits))) return false;
    return support === Support.Shown || isLeftAtExit(finding) || finding.kind === 'unsupported';
  }

  /** Whether the rerun only steers round the mistake, or pays for it elsewhere. */
  private isHiding(
    target: Finding,
    rerun: Run,
    covered: Set<string>,
    edits: TextEdit[],
    { support, mistake }: Proposal,
  ): boolean {
    const [before, report] = [this.report, rerun.report()];
    const { leakedBlocks, reachableBlocks, frees } = report.heap;
    const textWarnings = ({ findings }: Report): number =>
      findings.filter((each) => !isProblem(each) && each.step === undefined).length;
    if (textWarnings(report) > textWarnings(before)) return true;
    if (target.kind === 'leak' && mistake === 'free-forgotten' && leakedBlocks >= before.heap.leakedBlocks) return true;
    // In a program that frees, a copy or a dropped `free` must not leave a block behind.
    const isAboutOwners = mistake === 'missing-copy' || mistake === 'free-twice';
    if (isAboutOwners && support !== Support.Shown && frees > 0 && leakedBlocks + reachableBlocks > 0) return true;
    if (support === Support.Shown) return false;

    const hinted = new Set(this.first.hints().map(({ span }) => placeKey(span)));
    const hints = rerun.hints().map(({ span }) => placeKey(span, edits));
    if (
      hints.some(
        (key) => !hinted.has(key) && (this.reached.has(key) || edits.some(({ span }) => isKeyWithin(key, span))),
      )
    )
      return true;
    const isEdited = (key: string): boolean => edits.some(({ span }) => isKeyWithin(key, span));
    const skipped = [...this.reached].filter((key) => !covered.has(key) && !isEdited(key));
    const span = spanOf(target);
    if (span && target.kind !== 'leak' && skipped.includes(placeKey(span))) return true;
    if (support === Support.Likely) return false;
    // A loop's output is spoiled from its start, and that of a run that has lost nodes or read unset values may be too.
    const isSpoiled = before.findings.some(
      (each) => isProblem(each) && (each.severity === 'warning' || each.kind === 'endless-loop'),
    );
    const keepsOutput = report.stdout.startsWith(before.stdout);
    const isLonger =
      report.stdout.length >= before.stdout.length ||
      target.kind === 'endless-loop' ||
      target.kind === 'uninitialized-read';
    return skipped.length > 0 || !(keepsOutput || (isSpoiled && isLonger));
  }
}

function keyOf(finding: Finding, edits: TextEdit[] = []): string {
  const span = spanOf(finding);
  return `${finding.kind} ${span && placeKey(span, edits)}`;
}

/** Errors further down may have been hidden by this one. */
function isErrorMended({ at }: Finding, news: Finding[], edits: TextEdit[]): boolean {
  const added = edits.reduce((sum, { text }) => sum + text.split('\n').length - 1, 0);
  return news.every(
    (finding) => finding.kind !== 'compile-error' || finding.at.file !== at.file || finding.at.line > at.line + added,
  );
}

/** Says what was proved and no more. */
function proofOf(target: Finding, { status, program }: Run, problems: Finding[]): string {
  const gone = `With this change, this ${target.kind === 'leak' ? 'leak' : target.severity} is gone`;
  if (!program)
    return `${gone}; ${counted(problems.length, 'other error')} ${problems.length === 1 ? 'remains' : 'remain'}.`;
  if (target.kind === 'compile-error' && (problems.length > 0 || status !== 'exited'))
    return 'With this change, the program compiles.';
  if (problems.length > 0) return `${gone}, but the run has ${counted(problems.length, 'other finding')}.`;
  return status === 'exited' ? 'With this change, this run is clean.' : `${gone}, as far as the input goes.`;
}
