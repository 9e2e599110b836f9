// The report of `try`, for people: what each function does, then each problem, so that those are last on the screen.
import type { Effect, Problem, TryReport } from '../../edge-cases/report';
import { inputText, outcomeText, summaryOf } from '../../edge-cases/summary';
import { thumbnailText } from '../../edge-cases/thumbnail-text';
import { formatFinding } from '../terminal/compiler-style';
import { printable } from '../terminal/printable';
import { Stream, wantsColour } from '../terminal/streams';

const WIDEST_COLUMN = 44;

export function tryText(report: TryReport): string {
  const skipped = report.skipped.map((each) => `skipped ${each.function}(): ${each.reason}`);
  const sections = [
    report.effects.length > 0
      ? lines(['What each function does:', ...table([['', 'before', 'after'], ...report.effects.map(effectRow)])])
      : '',
    ...report.problems.map(problemText),
    lines([...skipped, summaryOf(report)]),
  ];
  return sections.filter(Boolean).join('\n');
}

function effectRow(effect: Effect): string[] {
  return [`${effect.call} ${inputText(effect.input)}`.trim(), effect.before, outcomeText(effect)];
}

function problemText({ function: name, calls, moments, failsAt, finding }: Problem): string {
  const rows = calls.map((call, index) => {
    const { input = [], after } = moments[index] ?? {};
    const remarks = [
      inputText(input),
      after && thumbnailText(after),
      index === failsAt && (finding.kind === 'leak' ? 'leaks here' : 'fails here'),
    ].filter(Boolean);
    return [call, remarks.length > 0 ? `// ${remarks.join('; ')}` : ''];
  });
  return lines([`A problem in ${name}():`, ...table(rows)]) + formatFinding(finding, wantsColour(Stream.Out));
}

function table(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) =>
    Math.max(0, ...rows.map((row) => row[column].length).filter((width) => width <= WIDEST_COLUMN)),
  );
  return rows.map((row) => `    ${row.map((cell, column) => cell.padEnd(widths[column])).join('   ')}`.trimEnd());
}

function lines(texts: string[]): string {
  return texts.map((text) => `${printable(text)}\n`).join('');
}
