// Findings as compilers print theirs, so that editors and people already know how to read them.
import { isSameLine } from '../../lang/source';
import { eventsOf } from '../../picture/paint/finding-events';
import type { Finding, Fix, Place, Report } from '../../trace/report';
import { printable } from './printable';
import { Stream, wantsColour } from './streams';

const MOST_COLUMNS = 160;
const GUTTER = 5;
const STYLES = {
  place: '1',
  error: '1;31',
  warning: '1;33',
  note: '1;36',
  help: '1;32',
  hint: '1;36',
  cause: '1;35',
  fix: '1;32',
  '-': '31',
  '+': '32',
  ' ': '0',
};
const MOST_CALLERS = 4;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/;

/** For standard error, with an empty line between two findings. */
export function formatFindings(findings: Finding[]): string {
  const inColour = findings.length > 0 && wantsColour(Stream.Error);
  return findings.map((finding) => formatFinding(finding, inColour)).join('\n');
}

/** A line that a trail has explained needs no hint as well. */
export function formatHints({ hints: all, findings }: Report): string {
  const hints = all.filter((hint) => !findings.some(({ trail }) => trail.some(({ at }) => isSameLine(at, hint.at))));
  if (hints.length === 0) return '';
  const { located } = painter(wantsColour(Stream.Error));
  return (
    (findings.length > 0 ? '\n' : '') + hints.map(({ at, message }) => `${located(at, 'hint', message)}\n`).join('')
  );
}

/**
 * What the search has added to findings that are printed already: each cause once, with its best fix. The last finding
 * comes first, since it stands just above. Its help has waited, because a fix that is proved says it better.
 */
export function formatFixes(findings: Finding[]): string {
  const last = findings.at(-1);
  if (!last) return '';
  const inColour = wantsColour(Stream.Error);
  const told = [last, ...findings.slice(0, -1)].filter(({ cause, fixes }) => cause || fixes.length > 0);
  const keyOf = ({ cause, fixes }: Finding): string => JSON.stringify(fixes.at(0)?.edits ?? cause);
  const help =
    last.help && (last.fixes.length === 0 || last.kind === 'compile-error')
      ? `${painter(inColour).paint('help', 'help:')} ${printable(last.help)}\n`
      : '';
  const causes = told
    .filter((finding, index) => told.findIndex((other) => keyOf(other) === keyOf(finding)) === index)
    .map((finding) => [finding === last ? '' : '\n', formatCause(finding, inColour)])
    .map(([gap, text]) => text && gap + text);
  return help + causes.join('');
}

export function formatCause({ at, cause, fixes: [fix], kind }: Finding, inColour = false): string {
  const { paint, located } = painter(inColour);
  if (!fix)
    return cause && cause.line !== at.line
      ? `${located(cause, 'cause', `look here first, for the finding on line ${at.line}`)}\n`
      : '';
  const lines = [
    ...(cause && kind !== 'compile-error' ? [located(cause, 'cause', fix.reason)] : []),
    `${paint('fix', 'fix:')} ${printable(fix.title)}. ${fix.proof}`,
    ...fix.diff.flatMap(({ file, line, sign, text }: Fix['diff'][number], index) => [
      ...(file !== (fix.diff[index - 1] ?? cause ?? at).file ? [`${printable(file)}:`] : []),
      paint(
        sign,
        `${String(line ?? '').padStart(GUTTER)} ${sign === ' ' ? '|' : sign} ${printable(text.slice(0, MOST_COLUMNS))}`,
      ),
    ]),
  ];
  return lines.map((line) => `${line}\n`).join('');
}

type Style = keyof typeof STYLES;

function painter(inColour: boolean): {
  paint(style: Style, text: string): string;
  located(at: Place, label: Style, message: string): string;
} {
  const paint = (style: Style, text: string): string => (inColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const located = (at: Place, label: Style, message: string): string =>
    `${paint('place', `${printable(at.file)}:${at.line}:${at.column}:`)} ${paint(label, `${label}:`)} ${printable(message)}`;
  return { paint, located };
}

/** "in put(), called from main() on line 44". A recursion is named once. */
function callsOf({ stack: [inner, ...outer] }: Finding): string | undefined {
  const callers = outer.filter(
    (frame, index) =>
      !frame.at.file.startsWith('<') && /^\w+$/.test(frame.function) && frame.function !== outer[index - 1]?.function,
  );
  if (callers.length === 0) return undefined;
  const words = callers.map(
    ({ function: name, at }) => `${name}() on line ${at.line}${at.file === inner.at.file ? '' : ` of ${at.file}`}`,
  );
  const shown = words.length > MOST_CALLERS ? [...words.slice(0, MOST_CALLERS - 1), '…', ...words.slice(-1)] : words;
  return `in ${inner.function}(), called from ${shown.join(', from ')}`;
}

/** Its lines, each with its line end. */
export function formatFinding(finding: Finding, inColour = false): string {
  const { paint, located } = painter(inColour);
  const { at, severity, failedAllocation: failed, help } = finding;
  const lines = [located(at, severity, finding.message)];
  if (finding.sourceLine.trim() !== '') {
    const { text, indent, width } = excerptOf(finding);
    const number = String(at.line).padStart(GUTTER);
    lines.push(
      `${number} | ${text}`,
      `${' '.repeat(number.length)} | ${indent}${paint(severity, '^'.padEnd(width, '~'))}`,
    );
  }
  const calls = callsOf(finding);
  if (calls) lines.push(`    ${printable(calls)}`);
  const notes = eventsOf({ ...finding, cause: undefined });
  for (const note of notes) lines.push(located(note.at, 'note', note.message));
  if (failed) lines.push(`${paint('note', 'note:')} when allocation ${failed} returns NULL (--fail-alloc ${failed})`);
  if (help) lines.push(`${paint('help', 'help:')} ${printable(help)}`);
  return lines.map((line) => `${line}\n`).join('');
}

/** The line, cut to the part around the finding if it is long, and where its mark goes. */
function excerptOf({ sourceLine, at, end }: Finding): { text: string; indent: string; width: number } {
  const start = at.column - 1;
  const stop = end.line === at.line && end.file === at.file ? end.column - 1 : sourceLine.trimEnd().length;
  const from = sourceLine.length > MOST_COLUMNS ? Math.max(0, start - MOST_COLUMNS / 2) : 0;
  const to = from + MOST_COLUMNS;
  const [opening, closing] = [from > 0 ? '…' : '', to < sourceLine.length ? '…' : ''];
  return {
    text: opening + printable(sourceLine.slice(from, to)) + closing,
    indent: blanked(opening + sourceLine.slice(from, start)),
    width: blanked(sourceLine.slice(start, Math.min(stop, to))).length,
  };
}

/** White space as wide as the text on a terminal. Tabs stay, so that any tab width works. */
function blanked(text: string): string {
  return text.replace(/[^\t]/g, (unit) => (WIDE.test(unit) ? '  ' : /[\u0300-\u036f]/.test(unit) ? '' : ' '));
}
