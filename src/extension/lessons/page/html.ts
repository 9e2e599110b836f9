// The lesson as the learner may see it so far: no text past an open prediction, and hints one at a time.
import type { Answer } from '../../../lessons/answers';
import type { Failure, Verdict } from '../../../lessons/judge';
import { ATTEMPT_FILE } from '../../../lessons/judging/check-program';
import type { Lesson, Prediction } from '../../../lessons/lesson';
import type { PreparedLesson } from '../jobs';
import type { Progress } from '../progress';
import type { PageAction } from './messages';

export interface PageState extends PreparedLesson {
  progress: Progress;
  verdict?: Verdict | 'checking';
  /** The copy has been edited since the verdict. */
  isVerdictStale?: boolean;
  /** The picture shows the starter, because the copy has been edited. */
  isShowingStarter?: boolean;
  nextTitle?: string;
}

export function pageHtml(state: PageState): string {
  const { lesson, progress } = state;
  const { html, isComplete } = bodyHtml(state);
  return [
    '<main>',
    `<p class="chapter">${escaped(lesson.chapter)}${progress.hasPassed ? ' · ✓ passed' : ''}</p>`,
    `<h1>${escaped(lesson.title)}</h1>`,
    html,
    isComplete ? hintsHtml(state) : '',
    verdictHtml(state),
    progress.hasPassed || progress.hasSeenSolution ? explanationHtml(state) : '',
    '</main>',
    footerHtml(state),
  ].join('\n');
}

export function messageHtml(message: string): string {
  return `<main><p>${escaped(message)}</p></main><footer>${button('list', 'All lessons')}</footer>`;
}

export function predictionsOf(lesson: Lesson): Prediction[] {
  return lesson.parts.filter((part) => part.kind === 'prediction');
}

/** The one that the learner has to answer before the text goes on. */
export function openPrediction(lesson: Lesson, progress: Progress): Prediction | undefined {
  return progress.hasPassed ? undefined : predictionsOf(lesson).find((each) => chosenIn(each, progress) < 0);
}

function chosenIn({ question, choices }: Prediction, { predictions }: Progress): number {
  const claim = predictions.findLast((each) => each.question === question)?.claim;
  return choices.findIndex((choice) => choice.claim.text === claim);
}

function bodyHtml({ lesson, answers, progress }: PageState): { html: string; isComplete: boolean } {
  let html = '';
  let index = 0;
  for (const part of lesson.parts) {
    if (part.kind === 'text') {
      html += part.html;
      continue;
    }
    const chosen = chosenIn(part, progress);
    html += predictionHtml(part, index, chosen, answers.predictions[index++]);
    if (chosen < 0 && !progress.hasPassed) return { html, isComplete: false };
  }
  return { html, isComplete: true };
}

function predictionHtml(
  { question, subject, choices, because }: Prediction,
  index: number,
  chosen: number,
  answer: Answer,
): string {
  const opening = `<section class="prediction"><h2>Predict</h2><p>${question}</p>`;
  if (chosen < 0) {
    const buttons = choices.map(({ label }, choice) => button('predict', label, { index, choice, style: 'choice' }));
    return `${opening}${buttons.join('')}<p class="aside">Choose one to go on. A wrong guess costs nothing.</p></section>`;
  }
  const marks = choices.map(({ label }, choice) => {
    if (choice === answer.rightChoice) return `<li class="right">${mark(true, 'Right answer')}${label}</li>`;
    return choice === chosen ? `<li class="wrong">${mark(false, 'Your answer')}${label}</li>` : '';
  });
  const outcome = chosen === answer.rightChoice ? 'Right.' : 'Not quite.';
  const path = 'path' in subject ? subject.path : '';
  const observed = (path && `<code>${escaped(path)}</code>`) + escaped(answer.observed.slice(path.length));
  return `${opening}<ul class="marks">${marks.join('')}</ul>
    <p id="prediction-${index}"><strong>${outcome}</strong> In the run, ${observed}. ${because}
    ${link('prediction-step', 'See it.', index)}</p></section>`;
}

function hintsHtml({ lesson: { hints }, progress: { hintsShown, hasPassed } }: PageState): string {
  const shown = hints.slice(0, hintsShown).map((html, index) => `<li id="hint-${index}">${html}</li>`);
  const isLeft = shown.length < hints.length;
  return [
    shown.length > 0 ? `<h2>Hints</h2><ol class="hints">${shown.join('')}</ol>` : '',
    '<p>',
    isLeft && !hasPassed
      ? button('hint', `Show hint ${shown.length + 1} of ${hints.length}`)
      : button('solution', hasPassed ? 'Compare with our solution' : 'Show the solution'),
    '</p>',
  ].join('');
}

function verdictHtml({ verdict, isVerdictStale }: PageState): string {
  if (!verdict) return '';
  if (verdict === 'checking') return '<section id="verdict"><h2>Checking…</h2></section>';
  const { passed, rejection, checks } = verdict;
  const first = checks.findIndex(({ failure }) => failure);
  // One bug fails many checks in the same way, so only the first failure is spelled out.
  const rows = checks.map(({ title, failure }, index) => {
    if (!failure) return `<li class="right">${mark(true, 'Passed')}${escaped(title)}</li>`;
    const details = index === first ? failureHtml(failure) : '';
    return `<li class="wrong">${mark(false, 'Failed')}${link('failure', escaped(title), index)}${details}</li>`;
  });
  const count = `${checks.filter(({ failure }) => !failure).length} of ${checks.length} checks passed`;
  return [
    `<section id="verdict" class="${passed ? 'passed' : 'failed'}">`,
    `<h2>${rejection ? 'It does not compile' : passed ? 'Every check passed' : count}</h2>`,
    isVerdictStale ? '<p class="aside">You have edited the code since. Press Check again.</p>' : '',
    rejection ? failureHtml(rejection) : `<ul class="marks">${rows.join('')}</ul>`,
    '</section>',
  ].join('');
}

function failureHtml({ at, message, help }: Failure): string {
  const place = at.file === ATTEMPT_FILE ? `Line ${at.line}` : `${at.file}, line ${at.line}`;
  return `<p class="failure">${escaped(`${place}: ${message}`)}</p>${help ? `<p class="aside">${escaped(help)}</p>` : ''}`;
}

function explanationHtml({ lesson, progress, nextTitle }: PageState): string {
  const explanation = lesson.explanation && `<h2>Why it works</h2>${lesson.explanation}`;
  const onward = nextTitle ? button('next', `Next: ${escaped(nextTitle)}`) : button('list', 'All lessons');
  return `<section id="explanation">${explanation}${progress.hasPassed ? `<p>${onward}</p>` : ''}</section>`;
}

function footerHtml({ isShowingStarter }: PageState): string {
  const note = '<p class="aside">This step is in the program as it first was. Your edits are kept.</p>';
  const buttons = button('check', 'Check', { style: 'primary' }) + button('my-code', 'Show my code');
  return `<footer>${isShowingStarter ? note : ''}${buttons}</footer>`;
}

function button(action: PageAction, html: string, { index = 0, choice = 0, style = 'secondary' } = {}): string {
  return `<button class="${style}" data-action="${action}" data-index="${index}" data-choice="${choice}">${html}</button>`;
}

function link(action: PageAction, html: string, index: number): string {
  return `<a href="#" data-action="${action}" data-index="${index}">${html}</a>`;
}

function mark(isRight: boolean, meaning: string): string {
  return `<span class="mark" role="img" aria-label="${meaning}:">${isRight ? '✓' : '✗'}</span>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
