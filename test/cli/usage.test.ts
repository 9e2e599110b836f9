import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';
import { DRAW_OPTIONS } from '../../src/cli/draw-options';
import { RUN_OPTIONS } from '../../src/cli/run-options';
import { USE_AFTER_FREE, folderWith, pointerscope } from './support';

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
