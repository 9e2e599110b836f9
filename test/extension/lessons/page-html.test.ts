import { expect, test } from 'vitest';
import { lessonJobs } from '../../../src/extension/lessons/jobs';
import { pageHtml, predictionsOf } from '../../../src/extension/lessons/page/html';
import { noProgress } from '../../../src/extension/lessons/progress';
import { FORMAT_1_FOLDER, filesIn } from '../../lessons/support';

const prepared = lessonJobs.prepareLesson(filesIn(FORMAT_1_FOLDER)).value;
const firstChoices = predictionsOf(prepared.lesson).map(({ question, choices }) => ({
  question,
  claim: choices[0].claim.text,
}));
const page = (progress, rest = {}) => pageHtml({ ...prepared, progress: { ...noProgress(), ...progress }, ...rest });

test('the text stops at an open prediction, and gives nothing away', () => {
  const html = page({});
  expect(html).toContain('At the first node.');
  expect(html).not.toMatch(/Line 9 copies|How many blocks|Free the node|Show hint/);
  expect(html).toContain('data-action="check"');
});

test('a wrong answer is told what the run holds, and the text goes on', () => {
  const html = page({ predictions: firstChoices.slice(0, 2) });
  expect(html).toContain('<strong>Not quite.</strong> In the run, the heap has 1 lost block.');
  expect(html).toContain('What is the name?');
});

test('hints come one at a time, then the solution, then why it works', () => {
  const offered = (progress) =>
    page({ predictions: firstChoices, ...progress }).match(
      /Who frees|Nobody does|Show hint \d|Show the solution|Why it works/g,
    );
  expect(offered({})).toEqual(['Show hint 1']);
  expect(offered({ hintsShown: 1 })).toEqual(['Who frees', 'Show hint 2']);
  expect(offered({ hintsShown: 2 })).toEqual(['Who frees', 'Nobody does', 'Show the solution']);
  expect(offered({ hintsShown: 2, hasSeenSolution: true })).toContain('Why it works');
  expect(offered({ hasPassed: true })).toEqual(['Why it works']);
});

test('titles and messages stay text', () => {
  const text = '<img src=x>';
  const failure = { kind: 'leak', message: text, help: text, at: { file: text, line: 1, column: 1 } };
  const lesson = { ...prepared.lesson, title: text, chapter: text };
  const verdict = { passed: false, checks: [{ name: 'check_x', title: text, failure }] };
  const html = page({ hasPassed: true }, { lesson, verdict, nextTitle: text });
  expect(html).not.toContain('<img');
  expect(html.match(/&#60;img src=x&#62;/g)).toHaveLength(7);
});
