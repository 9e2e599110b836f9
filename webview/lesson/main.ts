// The lesson's page: shows what the extension wrote, and tells it what was clicked.
import type { FromPage, PageAction, ToPage } from '../../src/extension/lessons/page/messages';
import './page.css';

interface Position {
  lessonId: string;
  scrollY: number;
}

declare function acquireVsCodeApi(): {
  postMessage(message: FromPage): void;
  getState(): Position | undefined;
  setState(position: Position): void;
};

const RETRY_MILLISECONDS = 3000;

const host = acquireVsCodeApi();
const page = document.getElementById('page') as HTMLElement;
let lessonId: string | undefined;

addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  const focused = document.activeElement?.closest('a, button')?.outerHTML;
  page.innerHTML = data.html;
  if (data.lessonId !== lessonId) {
    const saved = host.getState();
    scrollTo(0, saved?.lessonId === data.lessonId ? saved.scrollY : 0);
    lessonId = data.lessonId;
  }
  const news = data.reveal ? document.getElementById(data.reveal) : null;
  if (news) reveal(news);
  else if (document.hasFocus())
    [...page.querySelectorAll<HTMLElement>('a, button')].find(({ outerHTML }) => outerHTML === focused)?.focus();
});

/** Focus makes a screen reader read it, and lets Tab go on from there. */
function reveal(element: HTMLElement): void {
  element.tabIndex = -1;
  if (document.hasFocus()) element.focus({ preventScroll: true });
  element.scrollIntoView({ block: element.tagName === 'SECTION' ? 'start' : 'center' });
}

addEventListener('scroll', () => lessonId && host.setState({ lessonId, scrollY }));

// While capturing, so that VS Code does not take the link for one to the top of the page.
document.addEventListener(
  'click',
  (event) => {
    const control = (event.target as Element).closest<HTMLElement>('[data-action], [data-moment]');
    if (!control) return;
    event.preventDefault();
    event.stopPropagation();
    const { action = 'moment', moment, index = moment, choice } = control.dataset;
    host.postMessage({ action: action as PageAction, index: Number(index), choice: Number(choice) });
  },
  { capture: true },
);

/** Until there is an answer, so that a message lost while the window starts leaves no blank page. */
function askForPage(): void {
  if (lessonId !== undefined) return;
  host.postMessage({ action: 'ready', index: 0, choice: 0 });
  setTimeout(askForPage, RETRY_MILLISECONDS);
}

askForPage();
