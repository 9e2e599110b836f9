import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { BUILT_IN_FOLDER, FORMAT_1_FOLDER, filesIn, sampleWith } from '../lessons/support';

const CLI = join(import.meta.dirname, '../../dist/cli.js');
const folder = mkdtempSync(join(tmpdir(), 'pointerscope-course-'));

function lesson(...args) {
  const { status, stdout, stderr } = spawnSync('node', [CLI, 'lesson', ...args], { cwd: folder, encoding: 'utf8' });
  return { status, stdout, stderr };
}

beforeAll(async () => {
  for (const name of ['broken', 'week 2/café'])
    cpSync(FORMAT_1_FOLDER, join(folder, 'course', name), { recursive: true });
  writeFileSync(
    join(folder, 'course/broken/lesson.md'),
    sampleWith('lesson.md', ['order: 7', 'order: x'])['lesson.md'],
  );
  mkdirSync(join(folder, 'course/notes'));
  writeFileSync(join(folder, 'course/notes/lesson.md'), '# Not one of ours\n');
  const solution = String(filesIn(FORMAT_1_FOLDER)['solution.c']);
  writeFileSync(join(folder, 'my "fix".c'), `\ufeff${solution.replaceAll('\n', '\r\n')}`, 'utf16le');
  writeFileSync(join(folder, 'twice.c'), solution.replace('free(head);', 'free(head); free(head);'));
  await build('dist/cli.js', 'dist/commands/lesson.js');
});
afterAll(() => rmSync(folder, { recursive: true }));

test('verify names the malformed lesson by file and line, and goes on to the others', () => {
  expect(lesson('verify', 'course')).toEqual({
    status: 1,
    stdout: 'FAIL  course/broken\nok    course/week 2/café\n1 of 2 lessons verified\n',
    stderr: 'course/broken/lesson.md:4: error: "order" takes a whole number\n',
  });
  expect(lesson('verify', 'course/week 2/café').status).toBe(0);
});

test('check exits 0 for a pass, whatever the name and encoding of the file', () => {
  expect(lesson('check', 'course/week 2/café', 'my "fix".c')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('3 of 3 checks passed'),
  });
});

test("check exits 1 for a fail, and names the attempt's own file", () => {
  const { status, stdout } = lesson('check', 'course/week 2/café', 'twice.c');
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL {2}Popping one of two\n +twice\.c:16:\d+: error: double free/);
  const { checks } = JSON.parse(lesson('check', '--json', 'course/week 2/café', 'twice.c').stdout);
  expect(checks[0].failure).toMatchObject({ kind: 'double-free', at: { file: 'twice.c', line: 16 } });
});

test('a built-in lesson goes by its name', () => {
  expect(lesson('check', 'unset-next', join(BUILT_IN_FOLDER, 'unset-next/solution.c')).status).toBe(0);
  expect(lesson('check', 'unset-next', join(BUILT_IN_FOLDER, 'unset-next/starter.c')).status).toBe(1);
});

test.each([
  [[], 'expected lesson verify FOLDER'],
  [['verify'], 'takes one folder'],
  [['verify', 'course/notes'], 'there is no lesson in or below course/notes'],
  [['verify', 'nowhere'], 'cannot read nowhere: no such file or folder'],
  [['check', 'unset-nxt', 'twice.c'], 'the built-in lessons are child-array-never-allocated, '],
  [['check', 'course', 'twice.c'], 'there is no lesson in course'],
  [['check', 'twice.c', 'course'], 'cannot read twice.c: it is no folder'],
  [['check', 'course/broken', 'nothing.c'], 'cannot read nothing.c'],
  [['check', 'course/broken', 'twice.c'], 'course/broken/lesson.md:4: error'],
])('%j gets one line and exit 2', (args, message) => {
  const { status, stderr } = lesson(...args);
  expect({ status, lines: stderr.trimEnd().split('\n') }).toEqual({
    status: 2,
    lines: [expect.stringContaining(message)],
  });
});
