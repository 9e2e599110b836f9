// Every solution, with its own main and its checks, under gcc and Valgrind. One binary, because Valgrind starts slowly.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { runAlone } from '../../src/lessons/judging/harness';
import { loadLesson } from '../../src/lessons/load';
import { BUILT_IN_NAMES, builtIn } from './support';

// Shapes and sizes are left to our own judge; natively they only have to compile.
const NATIVE_EXPECT = `
#include <assert.h>
#include <string.h>
#define expect(condition, claim) assert(condition)
#define expect_int(actual, wanted) assert((long)(actual) == (long)(wanted))
#define expect_string(actual, wanted) assert(strcmp(actual, wanted) == 0)
#define expect_block_size(pointer, wanted) (void)(pointer)
#define expect_list(head, value, next, wanted) (void)sizeof((head)->next->value)
#define expect_tree(root, value, left, right, wanted) (void)sizeof((root)->left->right->value)
`;

test('the solutions are clean under gcc and Valgrind, and print what they print here', { timeout: 120_000 }, () => {
  const folder = mkdtempSync(join(tmpdir(), 'pointerscope-lessons-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const lessons = BUILT_IN_NAMES.map((name) => loadLesson(builtIn(name)));
  lessons.forEach(({ solution, checksSource, checks }, index) => {
    const calls = checks.map(({ name }) => `${name}();`).join(' ');
    const entry = `__attribute__((externally_visible)) void lesson_${index}(void) { own_main(); ${calls} }`;
    const source = ['#define main own_main', solution, NATIVE_EXPECT, checksSource, entry].join('\n');
    writeFileSync(join(folder, `${BUILT_IN_NAMES[index]}.c`), source);
  });
  const calls = lessons.map((_, index) => `void lesson_${index}(void); lesson_${index}();`);
  writeFileSync(join(folder, 'main.c'), `int main(void) { ${calls.join(' ')} }`);

  const run = (command, ...args) => {
    const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
    expect({ command, status, stderr, error }).toEqual({ command, status: 0, stderr: '' });
    return stdout;
  };
  // -fwhole-program keeps each lesson's names to itself.
  const flags = ['-std=c11', '-g', '-Wall', '-Wextra', '-pedantic', '-fwhole-program'];
  run('gcc', ...flags, '-o', 'all', 'main.c', ...BUILT_IN_NAMES.map((name) => `${name}.c`));
  const strict = ['--leak-check=full', '--show-leak-kinds=all', '--errors-for-leak-kinds=all', '--error-exitcode=1'];
  expect(run('valgrind', '--quiet', ...strict, './all')).toBe(
    lessons.map(({ solution }) => runAlone(solution).report().stdout).join(''),
  );
});
