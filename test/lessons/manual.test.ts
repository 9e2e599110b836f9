import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verifyLesson } from '../../src/lessons/verify';
import { BUILT_IN_NAMES, edited } from './support';

const manual = readFileSync(join(import.meta.dirname, '../../docs/lessons.md'), 'utf8');
const listingOf = (name) => new RegExp(`\`${name}\`:\\n\\n(\`{3,})\\w+\\n([^]*?)\\n\\1\\n`).exec(manual)[2];

test("the manual's example is a sound lesson", () => {
  const files = Object.fromEntries(
    ['lesson.md', 'starter.c', 'checks.c'].map((name) => [name, Buffer.from(listingOf(name))]),
  );
  const solution = edited(listingOf('starter.c'), ['malloc(2)', 'malloc(2 * sizeof(int))']);
  expect(verifyLesson({ ...files, 'solution.c': Buffer.from(solution) })).toEqual([]);
});

test('the manual lists every lesson', () => {
  expect(BUILT_IN_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
