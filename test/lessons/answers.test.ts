import { describe, expect, test } from 'vitest';
import { answerLesson } from '../../src/lessons/answers';
import { readMoment, stepOf } from '../../src/lessons/format/moment';
import { runAlone } from '../../src/lessons/judging/harness';
import { orProblem } from '../../src/lessons/lesson';
import { loadLesson } from '../../src/lessons/load';
import { FORMAT_1_FOLDER, filesIn, sampleWith } from './support';

const PROGRAM = `#include <stdlib.h>
int *escaped;
int twice(int n) {
    int local = n;
    escaped = &local;
    return 2 * n;
}
int main(void) {
    int sum = 0, numbers[2] = {4, 5}, *unset;
    for (int i = 0; i < 2; i++) {
        sum += twice(i) + twice(1);
    }
    long *block = malloc(24), *inner = block + 1, *past = block + 3, *gone = malloc(8);
    free(gone);
    *gone = 1;
}
`;

function ask(when, value, ...claims) {
  const choices = claims.map((claim) => `if ${claim}: choice`).join('\n');
  const text = `---\npointerscope-lesson: 1\nfails-with: leak\n---\n# T\n\`\`\`predict\nquestion: Q\nwhen: ${when}\nvalue: ${value}\n${choices}\n\`\`\``;
  const files = { ...filesIn(FORMAT_1_FOLDER), 'lesson.md': Buffer.from(text), 'starter.c': Buffer.from(PROGRAM) };
  const answers = orProblem(() => answerLesson(loadLesson(files)));
  return answers.problem ? answers.problem.message : claims[answers.value.predictions[0].rightChoice];
}

test('answers come from the run, so they change with the starter', () => {
  const answersTo = (files) => answerLesson(loadLesson(files)).predictions;
  expect(answersTo(filesIn(FORMAT_1_FOLDER))).toMatchObject([
    { rightChoice: 1 },
    { rightChoice: 1, observed: 'the heap has 1 lost block' },
    { rightChoice: 1, observed: 'name is "café"' },
  ]);
  expect(answersTo(sampleWith('starter.c', ['"café"', '"tea: green"']))[2].rightChoice).toBe(0);
});

test.each([
  ['numbers[1]', '5'],
  ['*numbers', '4'],
  ['unset', 'unset'],
  ['block', 'live'],
  ['block[0]', 'unset'],
  ['gone', 'freed'],
  ['escaped', 'ended'],
  ['past', 'outside'],
  ['size of inner', '24'],
  ['offset of inner', '8'],
  ['heap blocks', '1'],
])('%s is %s', (value, right) => {
  const claims = ['NULL', 'unset', 'live', 'freed', 'ended', 'outside', '0', '1', '4', '5', '8', '24'];
  expect(ask('fault', value, ...claims)).toBe(right);
});

describe('steps', () => {
  const run = runAlone(PROGRAM);
  const lineAt = (moment) => run.snapshotAt(stepOf(readMoment(moment, 1), run)).at.line;

  test('"after" waits for the calls on the line, and coming back from one is no new visit', () => {
    expect(lineAt('before-line-11')).toBe(11);
    expect(lineAt('after-line-11')).toBe(10);
    expect(ask('after line 11', 'sum', '0', '2', '6')).toBe('2');
    expect(ask('after line 11, visit 2', 'sum', '0', '2', '6')).toBe('6');
  });

  test('each call visits its lines anew', () => {
    expect(ask('before line 4, visit 3', 'i in main', '0', '1')).toBe('1');
  });
});

test.each([
  [['before line 2', 'sum', '0', '1'], 'line 2 of the starter never runs'],
  [['before line 11, visit 3', 'sum', '0', '1'], 'line 11 of the starter runs only 2 times'],
  [['after line 15', 'sum', '0', '1'], 'the starter stops before line 15 is done'],
  [['fault', 'sum', '0', '1'], 'no choice is right: at that step, sum is 6'],
  [['fault', 'block', 'live', 'same as block'], '2 choices are right: at that step, block points to live memory'],
  [['fault', 'total', '0', '1'], 'cannot read total: there is no variable total at that step'],
  [['fault', 'n in twice', '0', '1'], 'twice is not running at that step'],
  [['fault', '*gone', '0', '1'], 'cannot read *gone: a pointer on the way points to freed memory'],
  [['fault', 'sum + 1', '0', '1'], 'cannot read sum + 1: expected a variable, with only *, ->, . and [NUMBER]'],
  [['fault', 'size of sum', '0', '1'], 'sum points into no block at that step'],
])('%j is refused', (question, message) => {
  expect(ask(...question)).toBe(message);
});
