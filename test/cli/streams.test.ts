import { beforeAll, describe, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import {
  CLI,
  USE_AFTER_FREE,
  converse,
  converseOnTerminal,
  folderWith,
  mainWith,
  onSource,
  pointerscope,
} from './support';

const ESCAPE = '\x1b[';
const DOUBLER = mainWith('int n;\nwhile (printf("n? "), scanf("%d", &n) == 1) printf("%d\\n", 2 * n);');

beforeAll(() => build('dist/cli.js', 'dist/commands/check.js', 'dist/commands/draw.js'));

test('every byte passes through, from a pipe and from --stdin', () => {
  const bytes = Buffer.from(Array.from({ length: 200_000 }, (_, index) => (index * 7) % 256));
  const folder = folderWith({ 'main.c': mainWith('for (int c; (c = getchar()) != EOF;) putchar(c);'), data: bytes });
  expect(pointerscope(folder, ['check', 'main.c'], bytes).bytes.equals(bytes)).toBe(true);
  expect(pointerscope(folder, ['check', 'main.c', '--stdin', 'data'], 'unread').bytes.equals(bytes)).toBe(true);
});

test('a prompt is out before its answer is read', async () => {
  const { child, heard, status } = converse(folderWith({ 'main.c': DOUBLER }), process.execPath, [
    CLI,
    'check',
    'main.c',
  ]);
  await expect.poll(() => heard.stdout).toBe('n? ');
  child.stdin.write('21\n');
  await expect.poll(() => heard.stdout).toBe('n? 42\nn? ');
  child.stdin.end();
  expect(await status).toBe(0);
});

test('input that the program never asks for is not waited for', async () => {
  const { status } = converse(folderWith({ 'main.c': mainWith('') }), process.execPath, [CLI, 'check', 'main.c']);
  expect(await status).toBe(0);
});

test('a reader that leaves early still gets the verdict, and no stack trace', async () => {
  const folder = folderWith({ 'main.c': mainWith('for (int i = 0; i < 300000; i++) puts("a line");\nmalloc(1);') });
  const { child, heard, status } = converse(folder, process.execPath, [CLI, 'check', 'main.c']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await status).toBe(1);
  expect(heard.stderr).toMatch(/^main\.c:6:1: warning: /);
  expect(heard.stderr).not.toContain('EPIPE');
});

test("a finding starts on a line of its own after the program's unfinished one", () => {
  expect(onSource(mainWith('fputs("half", stderr);\nmalloc(1);'), 'check').stderr).toMatch(/^half\nmain\.c:6:/);
});

describe('on a terminal', () => {
  test('findings are in colour, unless NO_COLOR is set', async () => {
    const folder = folderWith({ 'main.c': USE_AFTER_FREE });
    const coloured = converseOnTerminal(folder, ['check', 'main.c']);
    const plain = converseOnTerminal(folder, ['check', 'main.c'], { NO_COLOR: '1' });
    expect(await Promise.all([coloured.status, plain.status])).toEqual([1, 1]);
    expect(coloured.heard.stdout).toContain(`${ESCAPE}1;31merror:`);
    expect(plain.heard.stdout).toContain('main.c:9:12: error:');
    expect(plain.heard.stdout).not.toContain(`${ESCAPE}1`);
  });

  test('a long run shows its progress, and Ctrl+C ends it', async () => {
    const folder = folderWith({ 'main.c': mainWith('while (argc != 0) argc += 2;') });
    const { child, heard, status } = converseOnTerminal(folder, ['check', '--max-steps', '100000000000', 'main.c']);
    await expect.poll(() => heard.stdout).toMatch(/running: \d+ million steps/);
    child.stdin.write('\x03');
    expect(await status).not.toBe(0);
  });

  test('draw says that the program wants input, and prints text', async () => {
    const { child, heard, status } = converseOnTerminal(folderWith({ 'main.c': DOUBLER }), [
      'draw',
      '--at',
      '4',
      'main.c',
    ]);
    await expect.poll(() => heard.stdout).toContain('reading standard input');
    child.stdin.write('21\n\x04');
    expect(await status).toBe(0);
    expect(heard.stdout).toMatch(/\bn\b.*21/);
    expect(heard.stdout).not.toContain('<svg');
  });
});
