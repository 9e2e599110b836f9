import { spawnSync } from 'node:child_process';
import { closeSync, linkSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';
import { DRAW_OPTIONS } from '../../src/cli/commands/draw-options';
import { RUN_OPTIONS } from '../../src/cli/run-options';
import { CLI, USE_AFTER_FREE, folderWith, mainWith, onSource, pointerscope } from './support';

beforeAll(() => build('dist/cli.js', 'dist/commands/check.js', 'dist/commands/draw.js'));

test('--help and the manual name every option', () => {
  const { status, stdout } = pointerscope('.', ['--help']);
  const manual = readFileSync(projectPath('docs/command-line.md'), 'utf8');
  expect(status).toBe(0);
  for (const option of ['--json', ...Object.keys({ ...RUN_OPTIONS, ...DRAW_OPTIONS })]) {
    expect(stdout).toContain(`  ${option} `);
    expect(manual).toContain(`\`${option}`);
  }
  expect(pointerscope('.', ['draw', '-h']).stdout).toBe(stdout);
});

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
  expect(pointerscope('.', ['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  ['', 'no command given'],
  ['constructor', 'unknown command constructor'],
  ['main.c', 'pointerscope check main.c'],
  ['--json check main.c', 'the command comes first: pointerscope check --json main.c'],
  ['main.c draw', 'the command comes first: pointerscope draw main.c'],
  ['check main.c 10', "there is no file 10; the program's own arguments go after --"],
  ['check main.c missing.c', 'cannot read missing.c'],
  ['check', 'no file given'],
  ['check missing.c', 'cannot read missing.c: no such file'],
  ['check sub', 'sub is a folder'],
  ['check main.c --jsno', 'check has no option --jsno'],
  ['check -Wall main.c', 'check has no option -Wall'],
  ['check --at 3 main.c', 'check has no option --at'],
  ['check main.c --json=yes', '--json takes no value'],
  ['check main.c --stdin', '--stdin needs a value'],
  ['check --call --json main.c', '--call needs a value'],
  ['check main.c --stdin missing.txt', 'cannot read missing.txt'],
  ['check main.c --stdin sub', 'cannot read sub: it is a folder'],
  ['check main.c --max-steps 0', '--max-steps takes a number from 1 up, not 0'],
  ['check main.c --max-steps many', '--max-steps takes a number'],
  ['check main.c --fail-alloc all', '--fail-alloc takes a number from 1 up, or each'],
  ['check main.c -I main.c', '-I takes a folder'],
  ['check main.c -D =1', '-D takes NAME'],
  ['draw main.c --format png', '--format takes svg, dot, text, json or html'],
  ['draw main.c -o picture.png', 'picture.png tells no format'],
  ['draw main.c --format svg -o main.c', 'would write over a source'],
  ['draw main.c -o missing/picture.svg', 'cannot write missing/picture.svg: no such file or folder'],
  ['draw main.c --at 0', '--at takes STEP or FROM..TO'],
  ['draw main.c --at 5..2', '--at takes STEP or FROM..TO'],
  ['draw main.c --at 1..2 --format svg', 'a range of steps is printed as json or text'],
  ['draw main.c --line 5 -o run.html', 'it takes neither --at nor --line'],
  ['draw main.c --at 1 --line 5', 'either --at or --line'],
  ['draw main.c --at 99', 'there is no step 99: the run ends at step 5'],
  ['draw main.c --line 2', 'no statement starts on main.c:2; the next is on line 5'],
  ['draw main.c --line other.c:5', 'no statement in other.c'],
])('`%s` gets one line and exit 2', (words, complaint) => {
  const folder = folderWith({ 'main.c': USE_AFTER_FREE, 'sub/data.txt': '' });
  const { status, stdout, stderr } = pointerscope(folder, words.split(' ').filter(Boolean));
  expect(stderr).toMatch(/^pointerscope: .+\n$/);
  expect(stderr).toContain(complaint);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
});

test.each([
  ['a symbolic link', symlinkSync],
  ['a hard link', linkSync],
])('draw does not write over a source through %s', (_, link) => {
  const folder = folderWith({ 'main.c': USE_AFTER_FREE });
  link(join(folder, 'main.c'), join(folder, 'picture.svg'));
  expect(pointerscope(folder, ['draw', 'main.c', '-o', 'picture.svg']).status).toBe(2);
  expect(readFileSync(join(folder, 'main.c'), 'utf8')).toBe(USE_AFTER_FREE);
});

test('draw does not write over the input, whether that is named or redirected', () => {
  const cwd = folderWith({ 'main.c': USE_AFTER_FREE, 'in.txt': '1 2' });
  const words = ['draw', 'main.c', '-o', 'in.txt'];
  const input = openSync(join(cwd, 'in.txt'), 'r');
  const redirected = spawnSync(process.execPath, [CLI, ...words], { cwd, stdio: [input, 'pipe', 'pipe'] });
  closeSync(input);
  expect([redirected.status, pointerscope(cwd, [...words, '--stdin', 'in.txt']).status]).toEqual([2, 2]);
  expect(readFileSync(join(cwd, 'in.txt'), 'utf8')).toBe('1 2');
});

test.each([
  ['malloc(1)', 'each', 'made 1 of 1 allocation fail'],
  ['NULL', '1', 'the run made no allocation that could fail'],
])('free(%s) with --fail-alloc %s says what was tried', (block, choice, remark) => {
  expect(onSource(mainWith(`free(${block});`), 'check', '--fail-alloc', choice).stderr).toContain(remark);
});
