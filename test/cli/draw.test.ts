import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { CLI, USE_AFTER_FREE, converse, folderWith, mainWith, onSource, pointerscope } from './support';

const TWO_BLOCKS = mainWith('int *a = malloc(4);\nint *b = malloc(4);\nfree(a);\nfree(b);\nif (argc > 5)\nreturn 1;');

beforeAll(() => build('dist/cli.js', 'dist/commands/draw.js', 'webview'));

function scenes(source: string, ...args: string[]) {
  const { status, stdout } = onSource(source, 'draw', '--format', 'json', ...args);
  expect(status).toBe(0);
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const heapStates = (scene: any) => scene.boxes.filter((box: any) => box.region === 'heap').map((box: any) => box.state);

test('the first error is drawn by default, with exit 0', () => {
  const [scene] = scenes(USE_AFTER_FREE);
  expect(scene.at.line).toBe(9);
  expect(heapStates(scene)).toEqual(['freed']);
  expect(scene.arrows).toMatchObject([{ cell: 'node', state: 'dangling' }]);
});

test('a run with no error is drawn at its fullest', () => {
  const [scene] = scenes(TWO_BLOCKS);
  expect(scene.at.line).toBe(7);
  expect(heapStates(scene)).toEqual(['live', 'live']);
});

test('--width lays the picture out for that width, and --arrows all leaves out the tags', () => {
  const summary = ({ width, arrows }: any) => [width, ...arrows.flatMap(({ tag }: any) => tag?.text ?? [])];
  expect(scenes(TWO_BLOCKS).map(summary)).toEqual([[800, 'argv', 'a', 'b']]);
  expect(scenes(TWO_BLOCKS, '--width', '300', '--arrows', 'all').map(summary)).toEqual([[300]]);
  expect(onSource(TWO_BLOCKS, 'draw', '--format', 'svg', '--width', '300').stdout).toMatch(/^<svg [^>]*width="300"/);
});

test.each([...['0', '99', '10001', '-5', '1.5', 'wide', ''].map((width) => ['--width', width]), ['--arrows', 'some']])(
  '%s "%s" is a wrong call',
  (option, value) => {
    const { status, stdout, stderr } = onSource(TWO_BLOCKS, 'draw', option, value);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(option);
  },
);

test('--at takes a step, or a range that ends with the run', () => {
  expect(scenes(USE_AFTER_FREE, '--at', '2')).toMatchObject([{ step: 2, at: { line: 6 } }]);
  expect(scenes(USE_AFTER_FREE, '--at', '3..200').map(({ step }) => step)).toEqual([3, 4, 5]);
});

test('--line is the first visit, also at the very first step', () => {
  expect(scenes(TWO_BLOCKS, '--line', '5')).toMatchObject([{ step: 1 }]);
  expect(scenes(TWO_BLOCKS, '--line', './main.c:8')).toMatchObject([{ step: 4 }]);
  expect(onSource(TWO_BLOCKS, 'draw', '--line', '10').stderr).toContain('main.c:10 is never reached');
});

test('--line finds a file by its last name', () => {
  const folder = folderWith({
    'main.c': 'int f(void);\nint main(void) { return f(); }',
    'lib/f.c': 'int f(void) {\nreturn 0;\n}',
  });
  const { stdout } = pointerscope(folder, ['draw', '--format', 'json', '--line', 'f.c:2', 'main.c', 'lib/f.c']);
  expect(JSON.parse(stdout).at).toMatchObject({ file: 'lib/f.c', line: 2 });
});

test.each([
  ['svg', 'out.svg', /<svg /],
  ['dot', 'out.dot', /^digraph /],
  ['text', 'out.txt', /\bnode\b/],
  ['json', 'out.json', /^\{/],
  ['html', 'out.html', /^<!doctype html>/i],
])('%s is the same by --format and by the name after -o', (format, name, sign) => {
  const folder = folderWith({ 'main.c': USE_AFTER_FREE });
  const printed = pointerscope(folder, ['draw', 'main.c', '--format', format]);
  expect(printed.stdout).toMatch(sign);
  expect(pointerscope(folder, ['draw', 'main.c', '-o', name])).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(folder, name), 'utf8')).toBe(printed.stdout);
});

test('a compile error is exit 1, and leaves the older picture alone', () => {
  const folder = folderWith({ 'main.c': mainWith('int x = ;'), 'out.svg': 'older' });
  const { status, stderr } = pointerscope(folder, ['draw', 'main.c', '-o', 'out.svg']);
  expect(stderr).toMatch(/^main\.c:5:9: error: /);
  expect(status).toBe(1);
  expect(readFileSync(join(folder, 'out.svg'), 'utf8')).toBe('older');
});

test('a run that reaches the step limit is still drawn, and the limit is named', () => {
  const { status, stdout, stderr } = onSource(mainWith('for (;;) argc++;'), 'draw', '--max-steps', '100');
  expect(stdout).toContain('<svg ');
  expect(stderr).toContain('--max-steps');
  expect(status).toBe(0);
});

test('--fail-alloc each draws the first run that goes wrong', () => {
  const [scene] = scenes(mainWith('free(malloc(1));\nint *p = malloc(4);\n*p = 1;\nfree(p);'), '--fail-alloc', 'each');
  expect(scene.at.line).toBe(7);
  expect(heapStates(scene)).toEqual([]);
});

test('a long range stops when its reader leaves', async () => {
  const folder = folderWith({ 'main.c': mainWith('for (int i = 0; i < 5000000; i++) argc++;') });
  const { child, heard, status } = converse(folder, process.execPath, [CLI, 'draw', '--at', '1..10000000', 'main.c']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await status).toBe(0);
  expect(heard.stderr).toBe('');
});
