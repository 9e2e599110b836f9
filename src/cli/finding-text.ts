// Findings as compilers print theirs, so that editors and people already know how to read them.
import type { Finding, Place } from '../trace/report';
import { printable } from './printable';
import { Stream, wantsColour } from './streams';

const MOST_COLUMNS = 160;
const GUTTER = 5;
const STYLES = { place: '1', error: '1;31', warning: '1;33', note: '1;36', help: '1;32' };
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/;

/** For standard error, with an empty line between two findings. */
export function formatFindings(findings: Finding[]): string {
  const inColour = findings.length > 0 && wantsColour(Stream.Error);
  return findings.map((finding) => formatFinding(finding, inColour)).join('\n');
}

/** Its lines, each with its line end. */
export function formatFinding(finding: Finding, inColour = false): string {
  const paint = (style: keyof typeof STYLES, text: string): string =>
    inColour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const located = (at: Place, label: keyof typeof STYLES, message: string): string =>
    `${paint('place', `${printable(at.file)}:${at.line}:${at.column}:`)} ${paint(label, `${label}:`)} ${printable(message)}`;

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
  for (const note of finding.notes) lines.push(located(note.at, 'note', note.message));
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
