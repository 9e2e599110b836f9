import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { build } from '../../scripts/bundles.mjs';
import { projectPath } from '../../scripts/project.mjs';
import { packageCommand, runQuietly } from '../../scripts/shell.mjs';
import { CONTENT_FLAGS } from '../../scripts/vsix.mjs';
import { USE_AFTER_FREE, folderWith } from '../cli/support';

const POP = `#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
Node *push(Node *head, int value) { Node *node = malloc(sizeof *node); *node = (Node){value, head}; return node; }
Node *pop(Node *head) { Node *rest = head->next; free(head); return rest; }
int main(void) { Node *head = NULL; head = push(head, 1); head = pop(head); }
`;

/** Installs the package into an empty project outside the checkout, and uses it there. */
function expectToWork(specifier: string) {
  const cwd = folderWith({
    'package.json': '{ "private": true }',
    'main.c': USE_AFTER_FREE,
    'pop.c': POP,
    'a.ptr': 'Node *head = list(1, 2);\nprint(head);',
  });
  runQuietly('npm', ['install', '--prefix', cwd, '--prefer-offline', specifier], { cwd });
  const installed = join(cwd, 'node_modules/pointerscope');
  const pointerscope = (...args: string[]) => runQuietly(join(cwd, 'node_modules/.bin/pointerscope'), args, { cwd });

  expect(readdirSync(installed).sort()).toEqual([
    'CHANGELOG.md',
    'LICENSE',
    'README.md',
    'dist',
    'media',
    'package.json',
  ]);
  expect(() => pointerscope('check', 'main.c')).toThrow(/main\.c:9:12: error: use after free[^]*exit 1/);
  expect(pointerscope('check', 'a.ptr')).toContain('1 -> 2\n');
  expect(() => pointerscope('try', 'pop.c')).toThrow(/pop\([^]*null dereference[^]*exit 1/);
  expect(pointerscope('draw', 'main.c')).toContain('<svg ');
  expect(pointerscope('draw', '--format', 'html', 'main.c')).toContain('cytoscape');
  const lessons = readdirSync(projectPath('media/lessons')).filter((name) => !name.includes('.'));
  const verdicts = pointerscope('lesson', 'verify', join(installed, 'media/lessons'));
  expect(lessons.length).toBeGreaterThanOrEqual(20);
  for (const lesson of lessons) expect(verdicts).toContain(lesson);
}

test('the command line works when installed from npm pack', () => {
  const folder = folderWith({});
  runQuietly('npm', ['pack', '--pack-destination', folder]);
  expectToWork(join(folder, readdirSync(folder)[0]));
});

test('the command line works when installed from a git URL', () => {
  // A repository of the files as they stand, so that uncommitted work is what gets tested.
  const cwd = folderWith({});
  const files = runQuietly('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files) if (file && existsSync(projectPath(file))) cpSync(projectPath(file), join(cwd, file));
  const git = (...args: string[]) =>
    runQuietly('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], { cwd });
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--no-verify', '--message', 'All files');
  expectToWork(`git+${pathToFileURL(cwd)}`);
});

test('the .vsix holds all that its manifest names, and no stray file', async () => {
  await build('extension', 'webview', 'web');
  const files = runQuietly(process.execPath, [packageCommand('@vscode/vsce', 'vsce'), 'ls', ...CONTENT_FLAGS])
    .trim()
    .split('\n');
  const manifest = readFileSync(projectPath('package.json'), 'utf8');
  const named = [...manifest.matchAll(/"(?:\.\/)?((?:media|dist)\/[^"]+)"/g)].map(([, path]) => path);
  expect(files).toEqual(expect.arrayContaining(named.filter((path) => path !== 'dist/cli.js')));
  const expected =
    /^(package\.json|CHANGELOG\.md|LICENSE|docs\/marketplace\.md|media\/.*|dist\/(web\/)?[\w-]+\.(js|css))$/;
  expect(files.filter((file: string) => !expected.test(file))).toEqual([]);
});
