import { describe, expect, test } from 'vitest';
import { BUILT_IN_LESSONS } from '../../src/extension/lessons/built-in';
import { answerLesson } from '../../src/lessons/answers';
import { judge } from '../../src/lessons/judge';
import { runAlone } from '../../src/lessons/judging/harness';
import { loadLesson } from '../../src/lessons/load';
import { verifyLesson } from '../../src/lessons/verify';
import { outline } from '../../src/outline/outline';
import arraysAllocators from './attempts/arrays-allocators';
import lists from './attempts/lists';
import pointers from './attempts/pointers';
import treesGraphsTables from './attempts/trees-graphs-tables';
import { BUILT_IN_NAMES, builtIn, edited } from './support';

const ATTEMPTS = { ...pointers, ...lists, ...treesGraphsTables, ...arraysAllocators };
const LESSONS = Object.fromEntries(BUILT_IN_NAMES.map((name) => [name, loadLesson(builtIn(name))]));

function outcomeOf(lesson, attempt) {
  const { passed, rejection, checks } = judge(lesson, attempt);
  return passed ? 'pass' : (rejection ?? checks.find(({ failure }) => failure).failure).kind;
}

function withMain(source, main) {
  const { start, end } = outline(source).functions.find(({ name }) => name === 'main');
  return source.slice(0, start) + main + source.slice(end);
}

describe.each(BUILT_IN_NAMES)('%s', (name) => {
  const lesson = LESSONS[name];

  test('its text fits the run, the starter fails for the stated reason, and the solution passes', () => {
    expect(verifyLesson(builtIn(name))).toEqual([]);
    expect(outcomeOf(lesson, lesson.starter)).toBe(lesson.failsWith);
    expect(outcomeOf(lesson, lesson.solution)).toBe('pass');
  });

  test('it has a prediction, steps to watch, hints, an explanation, a second fix and a wrong one', () => {
    expect(lesson.parts.some(({ kind }) => kind === 'prediction')).toBe(true);
    const { steps } = answerLesson(lesson);
    expect(steps.length).toBeGreaterThanOrEqual(3);
    expect(steps, 'each link moves the picture onwards').toEqual([...new Set(steps)].sort((a, b) => a - b));
    expect(lesson.hints).toHaveLength(3);
    expect(lesson.explanation).toContain('Next time');
    expect(new Set(ATTEMPTS[name].map(({ verdict }) => verdict === 'pass'))).toEqual(new Set([true, false]));
  });

  test.each(ATTEMPTS[name])('$idea: $verdict', ({ edits, verdict }) => {
    expect(outcomeOf(lesson, edited(lesson.starter, ...edits))).toBe(verdict);
  });

  test('printing the expected output does not pass, and the solution passes with no main', () => {
    const output = JSON.stringify(runAlone(lesson.solution).report().stdout);
    const printing = withMain(lesson.starter, `int main(void) { fputs(${output}, stdout); }`);
    expect(outcomeOf(lesson, printing)).toBe(lesson.failsWith);
    expect(outcomeOf(lesson, withMain(lesson.solution, ''))).toBe('pass');
  });
});

test.each(BUILT_IN_NAMES.filter((name) => /\bfree\(/.test(withMain(LESSONS[name].solution, ''))))(
  '%s: deleting every free does not pass',
  (name) => {
    const lesson = LESSONS[name];
    const withoutFree = (source) => source.replace(/\bfree\(/g, '(void)(');
    expect(outcomeOf(lesson, withoutFree(lesson.solution))).toBe('leak');
    expect(['leak', 'wrong-result', lesson.failsWith]).toContain(outcomeOf(lesson, withoutFree(lesson.starter)));
  },
);

test('the editor lists every lesson, in order, five to a chapter', () => {
  expect(BUILT_IN_LESSONS).toEqual(BUILT_IN_NAMES.toSorted((a, b) => LESSONS[a].order - LESSONS[b].order));
  const chapters = ['Pointers', 'Lists', 'Trees, graphs and tables', 'Arrays and allocators'];
  expect(BUILT_IN_LESSONS.map((name) => LESSONS[name].chapter)).toEqual(
    chapters.flatMap((each) => Array(5).fill(each)),
  );
});
