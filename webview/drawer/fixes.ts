// A proved fix: its button, what the rerun showed, and the lines that it changes.
import type { Fix } from '../../src/extension/messages';
import { capitalized } from '../../src/text/english';
import type { Send } from '../connection';
import { button, element } from '../dom';
import { placeText } from '../place-text';

const TAGS = { '-': 'del', '+': 'ins', ' ': 'span' } as const;

export function fixItem(fix: Fix, isBest: boolean, knownFile: string | undefined, send: Send): HTMLElement {
  const lines = fix.diff.filter(({ text }) => text.trim() !== '');
  const indent = Math.min(...lines.map(({ text }) => text.search(/\S/)));
  const rows = lines.flatMap(({ file, line, sign, text }) => [
    element('span', { class: 'place' }, line !== undefined && placeText({ file, line, column: 1 }, knownFile)),
    element(TAGS[sign], {}, `${sign} ${text.slice(indent)}`),
  ]);
  return element(
    'div',
    { class: 'fix' },
    button({ class: isBest ? 'primary' : 'secondary' }, () => send({ type: 'applyFix', fix }), capitalized(fix.title)),
    element('span', { class: 'proof' }, fix.proof),
    element('code', { class: 'diff' }, ...rows),
  );
}
