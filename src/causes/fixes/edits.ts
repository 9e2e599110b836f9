// Edits of the program's text that keep to its layout.
import { type SourceFile, type Span, placeAt } from '../../lang/source';
import type { Expression, Statement } from '../../lang/tree';
import type { Edit, Fix } from '../../trace/report';
import type { Syntax } from '../syntax';

export interface TextEdit {
  span: Span;
  text: string;
}

export const sourceOfSpan = ({ file, start, end }: Span): string => file.text.slice(start, end);
export const text = ({ span }: { span: Span }): string => sourceOfSpan(span);

export const replace = ({ span }: { span: Span }, by: string): TextEdit => ({ span, text: by });
export const insertAt = (file: SourceFile, at: number, added: string): TextEdit => ({
  span: { file, start: at, end: at },
  text: added,
});
export const prepend = ({ span }: { span: Span }, added: string): TextEdit => insertAt(span.file, span.start, added);
export const append = ({ span }: { span: Span }, added: string): TextEdit => insertAt(span.file, span.end, added);

/** With brackets, unless it binds as tightly as anything can. */
export function grouped(expression: Expression | string): string {
  const written = typeof expression === 'string' ? expression : text(expression);
  return /^[\w.]*$/.test(written.replace(/->|\[[^\]]*\]|\([^()]*\)/g, '')) ? written : `(${written})`;
}

/** Where the operator between two operands stands. One that a macro supplied is nowhere. */
export function operatorBetween(left: Expression, right: Expression, operator: string): { span: Span } | undefined {
  const { file, end } = left.span;
  const between = right.span.file === file ? file.text.slice(end, right.span.start) : '';
  const start = end + between.indexOf(operator);
  return between.replace(/[\s()]/g, '') === operator
    ? { span: { file, start, end: start + operator.length } }
    : undefined;
}

const lineStart = ({ file, start }: Span): number => file.text.lastIndexOf('\n', start - 1) + 1;
const indentOf = (span: Span): string => /^[ \t]*/.exec(span.file.text.slice(lineStart(span), span.start))?.[0] ?? '';
const startsLine = (span: Span): boolean => lineStart(span) + indentOf(span).length === span.start;

/** The end of the line, if only a comment follows the span there. */
function endOfOwnLine({ file, end }: Span): number | undefined {
  const rest = /^[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)?(?=\n|$)/.exec(file.text.slice(end, end + 400));
  return rest ? end + rest[0].length : undefined;
}

/** A `for` with a first clause is a block too, but has no braces. */
export const hasBraces = (statement: Statement | undefined): boolean =>
  statement?.kind === 'block' && text(statement).startsWith('{');

/** Adds statements beside one, with braces if it is the lone body of an `if` or a loop. */
export function beside(syntax: Syntax, anchor: Statement, side: 'before' | 'after', ...added: string[]): TextEdit[] {
  const parent = syntax.parents.get(anchor);
  if (parent?.kind === 'block' && !hasBraces(parent) && /^for\b/.test(text(parent)))
    return beside(syntax, parent, side, ...added);
  const { span } = anchor;
  const lineEnd = endOfOwnLine(span);
  const gap = startsLine(span) && lineEnd !== undefined ? `\n${indentOf(span)}` : ' ';
  const edit =
    side === 'before'
      ? prepend(anchor, added.map((line) => line + gap).join(''))
      : insertAt(span.file, gap === ' ' ? span.end : (lineEnd ?? span.end), added.map((line) => gap + line).join(''));
  if (!parent || parent.kind === 'block') return [edit];
  const opening = span.file.text.slice(0, span.start).trimEnd();
  const isOwnLine =
    gap !== ' ' && /(\)|else|do)$/.test(opening) && !/\/\/.*$/.test(opening.slice(opening.lastIndexOf('\n') + 1));
  if (!isOwnLine)
    return [
      prepend(anchor, '{ '),
      edit,
      insertAt(span.file, Math.max(span.end, edit.span.end), gap === ' ' || side === 'before' ? ' }' : `${gap}}`),
    ];
  const outer = indentOf({ ...span, start: opening.length - 1 });
  return [insertAt(span.file, opening.length, ' {'), edit, insertAt(span.file, lineEnd ?? span.end, `\n${outer}}`)];
}

/** Adds statements at the end of a body. */
export function atEndOf(syntax: Syntax, body: Statement, ...added: string[]): TextEdit[] {
  if (body.kind !== 'block' || !hasBraces(body)) return beside(syntax, body, 'after', ...added);
  const last = body.body.at(-1);
  return last
    ? beside(syntax, last, 'after', ...added)
    : [insertAt(body.span.file, body.end.start, ` ${added.join(' ')} `)];
}

/** Takes its line with it, if it has one to itself. */
export function remove(syntax: Syntax, statement: Statement): TextEdit {
  const { span } = statement;
  if (syntax.parents.get(statement)?.kind !== 'block') return replace(statement, '{}');
  const lineEnd = endOfOwnLine(span);
  const isAlone = startsLine(span) && lineEnd !== undefined && span.file.text.slice(span.end, lineEnd).trim() === '';
  return isAlone ? { span: { ...span, start: lineStart(span), end: lineEnd + 1 }, text: '' } : replace(statement, '');
}

/** In the order of the text, with those that touch made one. Nothing if two overlap. */
export function merged(edits: TextEdit[]): TextEdit[] | undefined {
  const sorted = edits.toSorted(
    ({ span: a }, { span: b }) =>
      (a.file.path < b.file.path ? -1 : Number(a.file.path > b.file.path)) || a.start - b.start || a.end - b.end,
  );
  const all: TextEdit[] = [];
  for (const edit of sorted) {
    const last = all.at(-1);
    if (last?.span.file.path !== edit.span.file.path || last.span.end < edit.span.start) all.push(edit);
    else if (last.span.end > edit.span.start) return undefined;
    else all[all.length - 1] = { span: { ...last.span, end: edit.span.end }, text: last.text + edit.text };
  }
  return all;
}

/** `edits` are merged, and lie between `from` and `to`. */
export function applied(file: SourceFile, edits: TextEdit[], from = 0, to = file.text.length): string {
  let result = '';
  for (const { span, text: added } of edits) {
    if (span.file.path !== file.path) continue;
    result += file.text.slice(from, span.start) + added;
    from = span.end;
  }
  return result + file.text.slice(from, to);
}

/** Where an offset of the edited text was before. Text that an edit added counts to where that edit starts. */
export function offsetBefore(path: string, offset: number, edits: TextEdit[]): number {
  let shift = 0;
  for (const { span, text: added } of edits) {
    if (span.file.path !== path) continue;
    if (offset < span.start + shift) break;
    if (offset < span.start + shift + added.length) return span.start;
    shift += added.length - (span.end - span.start);
  }
  return offset - shift;
}

export const reported = ({ span, text: added }: TextEdit): Edit => ({
  at: placeAt(span.file, span.start),
  end: placeAt(span.file, span.end),
  text: added,
});

/** The lines that merged edits change. Lines that are only added get the one before them, to show where. */
export function diffOf(edits: TextEdit[]): Fix['diff'] {
  const hunks: { file: SourceFile; from: number; to: number; edits: TextEdit[] }[] = [];
  for (const edit of edits) {
    const { file, end } = edit.span;
    const [from, to] = [lineStart(edit.span), (file.text + '\n').indexOf('\n', end)];
    const last = hunks.at(-1);
    if (last?.file.path === file.path && from <= last.to + 1)
      hunks[hunks.length - 1] = { ...last, to, edits: [...last.edits, edit] };
    else hunks.push({ file, from, to, edits: [edit] });
  }
  return hunks.flatMap(({ file, from, to, edits: own }) => {
    const [old, fresh] = [file.text.slice(from, to).split('\n'), applied(file, own, from, to).split('\n')];
    const first = placeAt(file, from).line;
    const lines: Fix['diff'] = [];
    for (let [a, b] = [0, 0]; a < old.length || b < fresh.length;) {
      const sign =
        old[a] === fresh[b]
          ? ' '
          : a < old.length && (!fresh.includes(old[a], b) || old[a + 1] === fresh[b])
            ? '-'
            : '+';
      lines.push(
        sign === '+'
          ? { file: file.path, sign, text: fresh[b] }
          : { file: file.path, line: first + a, sign, text: old[a++] },
      );
      if (sign !== '-') b++;
    }
    return lines;
  });
}
