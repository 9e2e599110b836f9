// A proved fix: its button, what the rerun showed, and the lines that it changes.
import type { Change, ShownFix } from '../../src/extension/messages';
import type { Send } from '../connection';
import { button, element } from '../dom';
import { capitalized, placeText } from '../words';

interface DiffLine {
  sign: '−' | '+' | ' ';
  text: string;
  place: string;
}

export function fixItem(fix: ShownFix, isBest: boolean, file: string | undefined, send: Send): HTMLElement {
  const lines = fix.changes.flatMap((change) => diffOf(change, file));
  const indent = Math.min(...lines.flatMap(({ text }) => (text.trim() ? text.search(/\S/) : [])));
  const row = ({ sign, text, place }: DiffLine): HTMLElement[] => [
    element('span', { class: 'place' }, place),
    element(({ '−': 'del', '+': 'ins', ' ': 'span' } as const)[sign], {}, `${sign} ${text.slice(indent)}`),
  ];
  return element(
    'div',
    { class: 'fix' },
    button({ class: isBest ? 'primary' : 'secondary' }, () => send({ type: 'applyFix', fix }), capitalized(fix.title)),
    element('span', { class: 'proof' }, fix.proof),
    element('code', { class: 'diff' }, ...lines.flatMap(row)),
  );
}

/** Lines that stay are left out, but for the one that says where an insertion goes. */
function diffOf({ file, line, before, after }: Change, knownFile: string | undefined): DiffLine[] {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const old = (sign: DiffLine['sign'], index: number): DiffLine => {
    return { sign, text: before[index], place: placeText({ file, line: line + index, column: 1 }, knownFile) };
  };
  const removed = before.slice(head, before.length - tail).map((_, index) => old('−', head + index));
  const added = after
    .slice(head, after.length - tail)
    .flatMap((text): DiffLine[] => (text.trim() ? [{ sign: '+', text, place: '' }] : []));
  if (removed.length > 0) return [...removed, ...added];
  return head > 0 ? [old(' ', head - 1), ...added] : [...added, old(' ', 0)];
}
