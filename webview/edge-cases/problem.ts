// One problem: what goes wrong, its calls with a small picture after each, and what can be done about it.
import type { FromView, ShownProblem } from '../../src/extension/edge-cases/messages';
import { capitalized } from '../../src/text/english';
import { nameOf } from '../../src/text/paths';
import type { Place } from '../../src/trace/report';
import { type Child, button, element } from '../dom';
import { thumbnailPicture } from './thumbnail';

type Send = (message: FromView) => void;

/** A longer sequence keeps this many calls at each end in sight. */
const KEPT = { first: 2, last: 4 };

export function placeLink(place: Place, file: string, send: Send): HTMLElement {
  const name = place.file === file ? 'line ' : `${nameOf(place.file)}:`;
  return button({ class: 'link' }, () => send({ type: 'reveal', place }), `${name}${place.line}`);
}

export function problemCard(problem: ShownProblem, index: number, file: string, send: Send): HTMLElement {
  const { kind, message, at, fixes, stack } = problem.finding;
  const [, headline, rest = message] = /^([^:]+): (.*)$/s.exec(message) ?? [];
  const action = (type: 'stepThrough' | 'keep' | 'applyFix', label: string, title: string): HTMLElement =>
    button(
      { class: type === 'stepThrough' ? 'primary' : 'secondary', title },
      () => send({ type, problem: index }),
      label,
    );
  const [fix] = fixes;
  return element(
    'section',
    { class: kind === 'leak' ? 'problem leak' : 'problem' },
    element(
      'h2',
      {},
      element('strong', {}, `✕ ${capitalized(headline ?? kind)}`),
      stack.length === 0 || stack[0].function === problem.function || at.file === '<call>' ? ' in ' : ', caused in ',
      element('code', {}, `${problem.function}()`),
    ),
    element('p', {}, ...(at.file === '<call>' ? [] : [placeLink(at, file, send), ' ']), rest),
    callsOf(problem),
    element(
      'p',
      { class: 'actions' },
      action('stepThrough', 'Step through', 'Open these calls in the memory panel, at the finding'),
      action(
        'keep',
        'Keep as a comment',
        `Write these calls above ${problem.function}(), to run them again with one click`,
      ),
    ),
    fix !== undefined &&
      element(
        'div',
        { class: 'fix' },
        element('p', {}, `Fix: ${fix.title}. `, placeLink(fix.edits[0].at, file, send)),
        element(
          'pre',
          {},
          ...fix.diff.map(({ sign, text }) => element('span', { 'data-sign': sign }, `${sign} ${text.trim()}\n`)),
        ),
        element('p', { class: 'actions' }, action('applyFix', 'Apply and try again', fix.proof)),
      ),
  );
}

function callsOf({ calls, moments, failsAt, start, finding }: ShownProblem): HTMLElement {
  const rows = calls.slice(0, failsAt + 1).map((call, index) => {
    const { input, after } = moments[index];
    const isLast = index === failsAt;
    const verdict =
      finding.kind === 'leak' ? 'leaks here' : finding.kind === 'endless-loop' ? 'never ends' : 'fails here';
    const outcome: Child[] = [
      after && thumbnailPicture(after),
      isLast && element('span', { class: 'verdict' }, verdict),
    ];
    return element(
      'li',
      { class: isLast ? 'failing' : after ? undefined : 'set-up' },
      element(
        'div',
        {},
        element('code', {}, call),
        input.length > 0 &&
          element('span', { class: 'input' }, ` reads ${input.map((line) => line || '⏎').join(', ')}`),
      ),
      element('div', { class: 'outcome' }, ...outcome),
    );
  });
  if (start && failsAt === 0)
    rows.unshift(
      element(
        'li',
        {},
        element('span', { class: 'input' }, 'at the start'),
        element('div', { class: 'outcome' }, thumbnailPicture(start)),
      ),
    );
  const list = element('ol', { class: 'calls' }, ...rows);
  const folded = rows.slice(KEPT.first, -KEPT.last);
  if (folded.length < 3) return list;
  const unfold = element(
    'li',
    { class: 'set-up' },
    button({ class: 'link' }, () => unfold.replaceWith(...folded), `… ${folded.length} more statements`),
  );
  list.replaceChildren(...rows.slice(0, KEPT.first), unfold, ...rows.slice(-KEPT.last));
  return list;
}
