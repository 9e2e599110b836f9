import { expect, test } from 'vitest';
import { verifyLesson } from '../../src/lessons/verify';
import { sampleWith } from './support';

test.each([
  ['lesson.md', ['fails-with: leak', 'fails-with: double-free'], 'lesson.md:5', 'its first failure is leak'],
  ['starter.c', ['*node);', '*node)'], 'starter.c:7', "';'"],
  ['solution.c', ['free(head);', 'free(head); free(head);'], 'solution.c:16', 'the solution fails check_two'],
  ['solution.c', ['return name[0]', 'return name[99]'], 'solution.c:25', "the solution's own main fails"],
  ['checks.c', ['stack->value, 1', 'stack->valeu, 1'], 'checks.c:6', 'valeu'],
  ['checks.c', ['next, "1"', 'nxet, "1"'], 'checks.c:5', 'nxet'],
  ['checks.c', ['stack->value, 1', 'stack->value, 9'], 'checks.c:6', 'should be 9, but it is 1'],
  ['lesson.md', ['after line 22', 'after line 2'], 'lesson.md:25', 'never runs'],
])('%s with %j is refused at %s', (name, edit, place, words) => {
  const problems = verifyLesson(sampleWith(name, edit));
  expect(problems.map(({ file, line }) => `${file}:${line}`)).toEqual([place]);
  expect(problems[0].message).toContain(words);
});

test('a starter with no bug is refused', () => {
  const problems = verifyLesson(sampleWith('starter.c', ['return rest;', 'free(head); return rest;']));
  expect(problems.map(({ message }) => message)).toContain(
    'the starter should fail with leak, but it passes every check',
  );
});
