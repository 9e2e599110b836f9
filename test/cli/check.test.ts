import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { USE_AFTER_FREE, folderWith, mainWith, onSource, pointerscope } from './support';

beforeAll(() => build('dist/cli.js', 'dist/commands/check.js'));

describe('exit codes', () => {
  test("a clean run is 0, whatever the program's own code, and adds nothing to its output", () => {
    const source = mainWith('puts("out"); fputs("err\\n", stderr); return 9;');
    expect(onSource(source, 'check')).toMatchObject({ status: 0, stdout: 'out\n', stderr: 'err\n' });
  });

  test('a compile warning is printed, and still 0', () => {
    const { status, stderr } = onSource('int main(void) { puts("hi"); return 0; }\n', 'check');
    expect(stderr).toMatch(/^main\.c:1:18: warning: /);
    expect(status).toBe(0);
  });

  test.each([
    ['a leak', 'malloc(4);', 1, /^main\.c:5:\d+: warning: /],
    ['a compile error', 'int x = ;', 1, /^main\.c:5:9: error: /],
    ['the step limit', 'for (;;) argc++;', 3, /--max-steps/],
  ])('%s', (_name, body, code, message) => {
    const { status, stderr } = onSource(mainWith(body), 'check', '--max-steps', '1000');
    expect(stderr).toMatch(message);
    expect(status).toBe(code);
  });

  test('an endless loop', () => {
    const { status, stderr } = onSource(mainWith('for (;;) argc++;'), 'check');
    expect(stderr).toMatch(/error: endless loop: /);
    expect(status).toBe(3);
  });
});

test('a fault is printed with its line, a mark and its other places', () => {
  const { status, stdout, stderr } = onSource(USE_AFTER_FREE, 'check');
  const [headline, line, mark] = stderr.split('\n');
  expect(headline).toMatch(/^main\.c:9:12: error: use after free: /);
  expect(line).toBe('    9 |     return node->value;');
  expect(mark).toBe('      |            ^~~~~~~~~~~');
  expect(stderr).toMatch(
    /\nmain\.c:5:5: note: main\(\) made node point at .*\nmain\.c:8:5: note: main\(\) freed the Node/,
  );
  expect(stderr).toMatch(/\nfix: .*this run is clean\.\n +\+ +int value = node->value;\n/);
  expect({ status, stdout }).toEqual({ status: 1, stdout: 'before\n' });
});

test('--json prints a report and nothing else', () => {
  const { status, stdout, stderr } = onSource(USE_AFTER_FREE, 'check', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    outcome: 'faulted',
    stdout: 'before\n',
    findings: [{ kind: 'use-after-free', at: { file: 'main.c', line: 9 }, freedAt: { line: 8 } }],
    heap: { allocs: 1, frees: 1 },
  });
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
});

test('options stand before or after the files, and what follows -- goes to the program', () => {
  const folder = folderWith({
    'my über/main.c': `#include "twice.h"\n${mainWith('printf("%d %s %s\\n", twice(N) + ON, argv[1], argv[2]);')}`,
    'twice.c': 'int twice(int n) { return 2 * n; }\n',
    'include/twice.h': 'int twice(int n);\n',
  });
  const args = ['check', '-DN=20', 'my über/main.c', '-I', 'include', 'twice.c', '-D', 'ON', '--', '--help', 'a b'];
  expect(pointerscope(folder, args)).toMatchObject({ status: 0, stdout: '41 --help a b\n', stderr: '' });
});

test('--call runs a function of a file with no main', () => {
  const source = '#include <stdio.h>\nvoid greet(int n) { printf("hello %d\\n", n); }\n';
  expect(onSource(source, 'check', '--call', 'greet(6 * 7)')).toMatchObject({ status: 0, stdout: 'hello 42\n' });
});

test('a sketch runs', () => {
  const folder = folderWith({ 'a.ptr': 'Node *head = list(1, 2, 3);\nprint(head);\n' });
  expect(pointerscope(folder, ['check', 'a.ptr'])).toMatchObject({ status: 0, stdout: '1 -> 2 -> 3\n' });
});

describe('--fail-alloc', () => {
  const careless = mainWith('int *a = malloc(4);\nif (!a) return 1;\nint *b = malloc(4);\n*b = 1;\nfree(a);\nfree(b);');

  test('N fails that allocation alone', () => {
    expect(onSource(careless, 'check', '--fail-alloc', '1').status).toBe(0);
    expect(onSource(careless, 'check', '--fail-alloc', '2').stderr).toMatch(/^main\.c:8:\d+: error: /);
    expect(onSource(careless, 'check', '--fail-alloc', '3').stderr).toContain('the run made only 2');
  });

  test('each says which N repeats a finding', () => {
    const { status, stderr } = onSource(careless, 'check', '--fail-alloc', 'each');
    expect(stderr).toContain('note: when allocation 2 returns NULL (--fail-alloc 2)');
    expect(stderr).toContain('made 2 of 2 allocations fail');
    expect(status).toBe(1);
  });

  test('each is a limit, not a pass, when it could not try them all', () => {
    const source = mainWith('for (int i = 0; i < 50; i++) free(malloc(4));');
    const { status, stdout } = onSource(source, 'check', '--json', '--fail-alloc', 'each', '--max-steps', '1000');
    expect(JSON.parse(stdout)).toMatchObject({ outcome: 'limit', failEach: { allocations: 50, tried: 1 } });
    expect(status).toBe(3);
  });
});

describe('files', () => {
  const reader = mainWith('FILE *f = fopen(argv[1], "r");\nif (f) { putchar(fgetc(f)); fclose(f); }');

  function project() {
    const top = folderWith({
      'outside.h': '#define X 1\n',
      'work/inside.txt': 'I',
      'work/main.c': reader,
      'work/includes.c': '#include "link.h"\nint main(void) { return X; }\n',
    });
    symlinkSync(join(top, 'outside.h'), join(top, 'work/link.h'));
    return join(top, 'work');
  }

  test('a program reads below its folder, and nothing above it, by name or by link', () => {
    const folder = project();
    const read = (path: string) => pointerscope(folder, ['check', 'main.c', '--', path]).stdout;
    expect(['inside.txt', '../outside.h', 'link.h'].map(read)).toEqual(['I', '', '']);
  });

  test('an include from outside is refused with the reason, until -I allows it', () => {
    const folder = project();
    const refused = pointerscope(folder, ['check', 'includes.c']);
    expect(refused.stderr).toMatch(/^includes\.c:1:\d+: error: .*outside the current folder/);
    expect(pointerscope(folder, ['check', 'includes.c', '-I', '..'])).toMatchObject({ status: 0, stderr: '' });
  });

  test('what a program writes stays in memory', () => {
    const folder = folderWith({
      'write.c': mainWith('FILE *f = fopen("data.txt", "w"); fputs("new", f); fclose(f);'),
      'main.c': reader,
      'data.txt': 'old',
    });
    expect(pointerscope(folder, ['check', 'write.c']).status).toBe(0);
    expect(pointerscope(folder, ['check', 'main.c', '--', 'data.txt']).stdout).toBe('o');
  });
});
