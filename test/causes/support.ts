import { Explanation } from '../../src/causes/explain';
import type { Edit, Finding, Report } from '../../src/trace/report';
import { type RunOptions, type Sources, prepare, runProgram } from '../support/run';
import { startRun } from '../../src/trace/start';

export const problemsOf = (findings: Finding[]) => findings.filter(({ kind }) => kind !== 'compile-warning');

/** The findings with their trails and fixes. `main` is the one that ended the run, else the first. */
export function explained(sources: Sources, options: RunOptions = {}) {
  const { request, host } = prepare(sources, { reportOnly: true, ...options });
  const run = startRun(request, host);
  run.advance();
  const explanation = new Explanation(run, request, host, (error) => {
    throw error;
  });
  const slices = [...explanation.findTrails(), ...explanation.findFixes()].length;
  const problems = problemsOf(explanation.findings);
  return { run, slices, problems, main: problems.find(({ kind }) => kind !== 'leak') ?? problems[0] };
}

export function edited(text: string, edits: Edit[]): string {
  const lines = text.split('\n');
  const offset = ({ line, column }) => lines.slice(0, line - 1).reduce((sum, row) => sum + row.length + 1, column - 1);
  return edits.reduceRight(
    (rest, { at, end, text }) => rest.slice(0, offset(at)) + text + rest.slice(offset(end)),
    text,
  );
}

export function behaviourOf(source: string, options: RunOptions = {}) {
  const { stdout, outcome, findings }: Report = runProgram(source, { reportOnly: true, ...options }).report();
  return { stdout, outcome, problems: problemsOf(findings).map(({ kind }) => kind) };
}
