// Whether the rerun of a candidate shows that it mends, and what may then be said of it.
import { evidenceOf } from '../../findings/evidence';
import { counted } from '../../lang/words';
import type { Finding, Report } from '../../trace/report';
import type { Run } from '../../trace/run';
import type { TextEdit } from './edits';
import { Ground } from './fixer';
import { coverageOf, placeKey, spanOf } from './rerun';

export interface Verdict {
  /** Problems that only the rerun has, all in code that the first run never reached. */
  news: number;
  /** Problems that both runs have. */
  remaining: number;
  /** How many statements and tests it ran. */
  covered: number;
  keepsOutput: boolean;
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
  verdict(target: Finding, rerun: Run, edits: TextEdit[], ground: Ground): Verdict | undefined {
    const isCompiling = !this.first.program;
    if (!isCompiling && (!rerun.program || rerun.isAtStepLimit)) return undefined;
    const report = rerun.report();
    const problems = report.findings.filter(isProblem);
    if (problems.some((finding) => keyOf(finding, edits) === keyOf(target))) return undefined;
    const news = problems.filter((finding) => !this.known.has(keyOf(finding, edits)));
    const warnings = (of: Report): number => of.findings.length - of.findings.filter(isProblem).length;
    const verdict = {
      news: news.length,
      remaining: problems.length - news.length,
      behaviour: `${report.outcome} ${report.stdout}`,
      proof: proofOf(target, rerun, problems),
    };
    if (isCompiling)
      return isErrorMended(target, news, edits)
        ? { ...verdict, news: rerun.program ? 0 : news.length, covered: 0, keepsOutput: true }
        : undefined;
    if (warnings(report) > warnings(this.report) + (this.report.outcome === 'exited' ? 0 : runWarnings(report)))
      return undefined;
    if (!news.every((finding) => this.isTolerated(finding, report, edits, ground))) return undefined;
    const knownHints = new Set(this.report.hints.map(({ message }) => message));
    if (ground !== Ground.Shown && report.hints.some(({ message }) => !knownHints.has(message))) return undefined;

    const covered = new Set([...coverageOf(rerun)].map((span) => placeKey(span, edits)));
    const span = spanOf(target);
    const isEdited = edits.some(
      (edit) => span && edit.span.file === span.file && edit.span.start <= span.end && span.start <= edit.span.end,
    );
    // A fix that only steers round the statement hides its fault.
    if (span && !isEdited && target.kind !== 'leak' && !covered.has(placeKey(span))) return undefined;
    const keepsOutput = report.stdout.startsWith(this.report.stdout);
    return { ...verdict, covered: covered.size, keepsOutput };
  }

  /** A new finding counts against a fix, unless the first run could not have met it and little suggests that the fix made it. */
  private isTolerated(finding: Finding, { heap }: Report, edits: TextEdit[], ground: Ground): boolean {
    const span = spanOf(finding);
    if (!span || this.reached.has(placeKey(span, edits))) return false;
    const evidence = evidenceOf(finding);
    const isNeverFreed = heap.frees === 0 && evidence?.type === 'leak' && finding.stack.length <= 1;
    return ground === Ground.Shown || isNeverFreed || finding.kind === 'unsupported';
  }
}

/** A run that gets further may meet a format that does not match. */
const runWarnings = ({ findings }: Report): number =>
  findings.filter((finding) => !isProblem(finding) && finding.step !== undefined).length;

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
