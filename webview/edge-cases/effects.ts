// The table of before and after, with each function's rows together.
import type { ShownReport } from '../../src/extension/edge-cases/messages';
import { element } from '../dom';

export function effectsTable(effects: ShownReport['effects']): HTMLElement {
  const names = [...new Set(effects.map((effect) => effect.function))];
  const row = ({ call, input, before, after, outcome, ending }: (typeof effects)[number]): HTMLElement =>
    element(
      'tr',
      {},
      element(
        'th',
        { scope: 'row' },
        call,
        input.length > 0 &&
          element('span', { class: 'input' }, ` reads ${input.map((line) => line || '⏎').join(', ')}`),
      ),
      element('td', { class: 'before' }, before),
      element('td', { class: ending === 'fails' ? 'fails' : after === before ? 'same' : undefined }, outcome),
    );
  return element(
    'table',
    {},
    element(
      'thead',
      {},
      element('tr', {}, ...['call', 'before', 'after'].map((name) => element('th', { scope: 'col' }, name))),
    ),
    ...names.map((name) => element('tbody', {}, ...effects.filter((effect) => effect.function === name).map(row))),
  );
}
