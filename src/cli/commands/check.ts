// `pointerscope check`
import type { Explanation } from '../../causes/explain';
import { counted, withCommas } from '../../text/english';
import type { Report } from '../../trace/report';
import { Arguments } from '../arguments';
import { failEachToEnd, runToEnd } from '../execute';
import { exitCodeOf } from '../exit-code';
import { RUN_OPTIONS, runOptionsOf } from '../run-options';
import { formatFindings, formatFixes, formatHints } from '../terminal/compiler-style';
import { giveRestOfInput } from '../terminal/rest-of-input';
import { writeOut } from '../terminal/streams';
import { Terminal } from '../terminal/terminal';

const NOTHING_TO_FAIL = 'pointerscope: the run made no allocation that could fail\n';

interface CheckReport extends Report {
  /** With `--fail-alloc each`. */
  failEach?: { allocations: number; tried: number };
}

export async function run(words: string[]): Promise<number> {
  const args = new Arguments('check', words, { ...RUN_OPTIONS, '--json': 'flag', '--no-fixes': 'flag' });
  const options = runOptionsOf(args);
  const terminal = new Terminal(options, !args.has('--json'));
  const request = { ...options.request, reportOnly: true, trimsHeaders: true };

  let report: CheckReport;
  let remark = '';
  let explanation: Explanation | undefined;
  if (options.failsEach) {
    const { allocations, tried, ...result } = failEachToEnd(request, terminal);
    const outcome = tried < allocations ? 'limit' : result.report.outcome;
    report = { ...result.report, outcome, failEach: { allocations, tried } };
    if (outcome !== 'rejected') remark = describeTrials(tried, allocations);
  } else {
    const finished = runToEnd(request, terminal);
    report = finished.report();
    if (finished.program && finished.allocationRequests < (request.failAllocation ?? 0)) {
      remark = describeShortfall(finished.allocationRequests);
    }
    if (report.findings.some(({ kind }) => kind !== 'compile-warning')) {
      // A clean run does not pay for setting these modules up.
      explanation = new (await import('../../causes/explain')).Explanation(
        finished,
        request,
        terminal.host,
        rethrowIfDebugging,
      );
      finish(explanation.findTrails(), terminal, 'tracing the cause');
      report.findings = explanation.findings;
    }
  }

  const isJson = args.has('--json');
  const search = args.has('--no-fixes') ? undefined : explanation;
  const { findings } = report;
  const withoutLastHelp = findings.map((finding) =>
    finding === findings.at(-1) ? { ...finding, help: undefined } : finding,
  );
  if (!isJson) terminal.tell(formatFindings(withoutLastHelp));
  if (search) {
    await giveRestOfInput(search.run, options.input);
    finish(search.findFixes(), terminal, 'trying fixes');
    report.findings = search.findings;
  }
  if (isJson) writeOut(`${JSON.stringify(report)}\n`);
  else terminal.tell(formatFixes(report.findings) + formatHints(report) + remark);
  return exitCodeOf(report);
}

function rethrowIfDebugging(error: unknown): void {
  if (process.env.POINTERSCOPE_DEBUG) throw error;
}

function finish(work: Generator<void>, terminal: Terminal, doing: string): void {
  while (!work.next().done) terminal.showProgress(() => doing);
  terminal.finish();
}

function describeShortfall(allocations: number): string {
  return allocations === 0
    ? NOTHING_TO_FAIL
    : `pointerscope: no allocation failed, because the run made only ${allocations}\n`;
}

function describeTrials(tried: number, allocations: number): string {
  if (allocations === 0) return NOTHING_TO_FAIL;
  const trials = `pointerscope: made ${withCommas(tried)} of ${counted(allocations, 'allocation')} fail, one at a time`;
  return tried < allocations
    ? `${trials}, and then reached the step limit; raise it with --max-steps\n`
    : `${trials}\n`;
}
