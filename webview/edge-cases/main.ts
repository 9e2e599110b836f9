// The view of edge cases. It is sent its whole state, and draws all of it again only when the report is new.
import '../styles/theme.css';
import './page.css';
import type { FromView, ShownReport, ViewState } from '../../src/extension/edge-cases/messages';
import { type Child, button, element, setChildren } from '../dom';
import { effectsTable } from './effects';
import { placeLink, problemCard } from './problem';

declare function acquireVsCodeApi(): {
  postMessage(message: FromView): void;
  getState(): { scroll: number } | undefined;
  setState(state: { scroll: number }): void;
};

const api = acquireVsCodeApi();
const send = (message: FromView): void => api.postMessage(message);
const heading = element('h1');
const stop = button({ class: 'secondary' }, () => send({ type: 'stop' }), 'Stop');
const again = button({ class: 'secondary' }, () => send({ type: 'tryAgain' }), 'Try again');
const progress = element('progress', { 'aria-label': 'Trying' });
const remark = element('p', { class: 'remark' });
const summary = element('p', { role: 'status' });
const body = element('div');
const main = element('main', {}, remark, summary, body);
let shown: string | undefined;

function sectionsOf(report: ShownReport): Child[] {
  const { errors, problems, effects, skipped, file } = report;
  return [
    ...errors.map(({ message, at }) => element('p', { class: 'error' }, placeLink(at, file, send), ' ', message)),
    ...problems.map((problem, index) => problemCard(problem, index, file, send)),
    effects.length > 0 && element('section', {}, element('h2', {}, 'What each function does'), effectsTable(effects)),
    skipped.length > 0 &&
      element(
        'section',
        {},
        element('h2', {}, 'Skipped'),
        element(
          'ul',
          { class: 'skipped' },
          ...skipped.map((each) => element('li', {}, element('code', {}, `${each.function}()`), `: ${each.reason}`)),
        ),
      ),
  ];
}

function show({ title, status, remark: remarkText, report }: ViewState): void {
  heading.textContent = `Edge cases of ${title}`;
  document.body.dataset.status = status;
  const hadFocus = document.activeElement === stop || document.activeElement === again;
  stop.hidden = progress.hidden = status !== 'running';
  again.hidden = status === 'running';
  if (hadFocus) (stop.hidden ? again : stop).focus();
  remark.textContent = remarkText;
  summary.textContent = status === 'done' ? (report?.summary ?? '') : '';
  // An outdated report stays in sight, so that the page does not jump, but its lines and fixes may no longer hold.
  body.inert = status !== 'done';
  const text = JSON.stringify(report);
  if (text === shown) return;
  const scroll = shown === undefined ? (api.getState()?.scroll ?? 0) : 0;
  shown = text;
  setChildren(body, report ? sectionsOf(report) : []);
  main.scrollTop = scroll;
}

document.body.append(element('header', {}, heading, stop, again, progress), main);
main.addEventListener('scroll', () => api.setState({ scroll: main.scrollTop }));
window.addEventListener('message', ({ data }: MessageEvent<ViewState>) => show(data));
send({ type: 'ready' });
