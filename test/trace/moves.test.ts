import { describe, expect, test } from 'vitest';
import {
  bookmarkAt,
  findBookmark,
  firstCallOf,
  move,
  nearestStepLine,
  nextVisit,
  nthVisit,
} from '../../src/trace/history/moves';
import { runProgram, runSketch } from '../support/run';

const SOURCE = `int twice(int n) {
  int result = n * 2;
  return result;
}
int main(void) {
  int sum = 0;

  while (sum < 6) {
    sum += twice(1);
  }
  if (sum < 0)
    sum = 0;
  return 0;
}
`;

const run = () => runProgram(SOURCE);
const line = (number) => ({ file: 'main.c', line: number });
const lineAt = (run, step) => run.snapshotAt(step).at.line;

describe('move', () => {
  test.each([
    ['into', 'forward', 9, 2],
    ['over', 'forward', 9, 8],
    ['out', 'forward', 2, 8],
    ['over', 'forward', 2, 3],
    ['into', 'backward', 8, 3],
    ['over', 'backward', 8, 9],
    ['out', 'backward', 3, 9],
    ['over', 'backward', 2, 9],
  ])('%s %s from line %i comes to line %i', (stride, direction, from, to) => {
    const program = run();
    const start = nthVisit(program, line(from), 2);
    const step = move(program, start, stride, direction);
    expect(lineAt(program, step)).toBe(to);
    expect(step > start).toBe(direction === 'forward');
  });

  test('ends at the ends of the run', () => {
    const program = run();
    expect(move(program, 2, 'out', 'forward')).toBe(program.lastStep);
    expect(move(program, 2, 'out', 'backward')).toBe(1);
    expect(move(program, 1, 'into', 'backward')).toBe(1);
    expect(move(program, program.lastStep, 'into', 'forward')).toBe(program.lastStep);
  });

  test('takes a core operation in one stride', () => {
    const sketch = runSketch('Node *a = list(1, 2, 3);\nlist_reverse(&a);\n');
    const next = move(sketch, 1, 'over', 'forward');
    expect(next).toBeGreaterThan(2);
    expect(lineAt(sketch, next)).toBe(2);
    expect(move(sketch, next, 'over', 'backward')).toBe(1);
  });
});

describe('visits', () => {
  test('come in turn, and start over', () => {
    const program = run();
    const seen = [];
    for (let step = 0; seen.length < 4; step = seen.at(-1).step) seen.push(nextVisit(program, line(9), step));
    expect(seen.map(({ visit, visits }) => `${visit}/${visits}`)).toEqual(['1/3', '2/3', '3/3', '1/3']);
    expect(seen.map(({ step }) => lineAt(program, step))).toEqual([9, 9, 9, 9]);
  });

  test('count neither the end of the run nor a line that is passed by', () => {
    expect(nextVisit(run(), line(13), 0).visits).toBe(1);
    expect(nextVisit(run(), line(12), 0)).toBeUndefined();
  });

  test('stop at the last where there are fewer than asked', () => {
    expect(nthVisit(run(), line(9), 50)).toBe(nthVisit(run(), line(9), 3));
  });

  test('belong to the next statement for a line that has none', () => {
    expect(nearestStepLine(run(), line(7))).toEqual(line(8));
    expect(nearestStepLine(run(), line(99))).toBeUndefined();
  });
});

test('finds the first call of a function', () => {
  const program = run();
  expect(firstCallOf(program, 'main')).toBe(1);
  expect(firstCallOf(program, 'twice')).toBe(nthVisit(program, line(2), 1));
  expect(firstCallOf(program, 'thrice')).toBeUndefined();
});

describe('a bookmark', () => {
  test.each([
    ['a program', run],
    ['a sketch', () => runSketch('Tree *t = bst(5, 3);\nfor (int i = 0; i < 3; i++) tree_insert(&t, i);\n')],
  ])('leads back to its own step in %s', (_name, start) => {
    const program = start();
    expect(program.lastStep).toBeGreaterThan(10);
    for (let step = 1; step < program.lastStep; step++)
      expect(findBookmark(program, bookmarkAt(program, step))).toBe(step);
  });

  test('stays inside an operation that has become shorter', () => {
    const long = runSketch('Node *a = list(1, 2, 3, 4, 5, 6);\nint after = 0;\n');
    const short = runSketch('Node *a = list(1);\nint after = 0;\n');
    const lastInside = (sketch) => move(sketch, 1, 'over', 'forward') - 1;
    expect(findBookmark(short, bookmarkAt(long, lastInside(long)))).toBe(lastInside(short));
  });
});
