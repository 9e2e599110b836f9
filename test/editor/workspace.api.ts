// Languages, spellings, and files and workers that go away.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { SOURCE_LANGUAGES } from '../../src/extension/languages';
import { test, waitFor, workspaceFile } from './support/api';
import { DOUBLE_FREE, LEAK } from './support/programs';
import { recordUpdates, replaceText, services } from './support/updates';

const { executeCommand } = vscode.commands;
const problemsOf = (uri) => vscode.languages.getDiagnostics(uri);

async function lensesOf(file: vscode.Uri) {
  await services();
  await vscode.workspace.openTextDocument(file);
  const lenses: vscode.CodeLens[] = await executeCommand('vscode.executeCodeLensProvider', file);
  return lenses.filter(({ command }) => command.command === 'pointerscope.visualize').length;
}

test('the manifest names the languages of the table', () => {
  const { activationEvents, contributes } = vscode.extensions.getExtension('pointerscope.pointerscope')!.packageJSON;
  const ids = Object.keys(SOURCE_LANGUAGES);
  assert.deepEqual(
    contributes.breakpoints.map(({ language }) => language),
    ids,
  );
  for (const id of ids) assert.ok(activationEvents.includes(`onLanguage:${id}`), id);
  const conditions = Object.values<any[]>(contributes.menus)
    .flat()
    .map(({ when }) => when);
  assert.deepEqual(
    new Set(conditions.filter((when) => when.includes('resourceLangId'))),
    new Set([`resourceLangId =~ /^(${ids.join('|')})$/`]),
  );
});

test('a header has lenses, a .cpp file runs if it is C, and C++ is named', async () => {
  const header = await workspaceFile('languages/twice.h', 'static int twice(int n) { return 2 * n; }\n');
  assert.equal(await lensesOf(header), 1);
  assert.equal((await vscode.workspace.openTextDocument(header)).languageId, 'cpp');

  const panel = await recordUpdates();
  const plain = await workspaceFile('languages/plain.cpp', DOUBLE_FREE);
  await executeCommand('pointerscope.visualize', plain);
  assert.equal((await panel.next('run')).run.findings[0].kind, 'double-free');
  assert.equal(await lensesOf(plain), 1);

  const real = await workspaceFile(
    'languages/real.cpp',
    'int n;\ntemplate <typename T> T same(T t) { return t; }\nint main() {}\n',
  );
  await executeCommand('pointerscope.visualize', real);
  const [{ message, at }] = (await panel.next('run')).run.findings;
  assert.match(`${at.line}: ${message}`, /^2: .*C\+\+.*template/);
  assert.equal(await lensesOf(real), 0);
});

test('where case is ignored, "List.h" is list.h: its unsaved text, its problems and its edits', async () => {
  const files = {
    '/c:/course/main.c': '#include "Lib/List.h"\nint main(void) { return first(0); }\n',
    '/c:/course/lib/list.h': 'int first(int *p) {\n  return *p;\n}\n',
  };
  const textAt = ({ path }) => files[path.toLowerCase()];
  const namesIn = ({ path }) => {
    const folder = `${path.toLowerCase().replace(/\/$/, '')}/`;
    return [
      ...new Set(
        Object.keys(files).flatMap((each) => (each.startsWith(folder) ? each.slice(folder.length).split('/')[0] : [])),
      ),
    ];
  };
  const disk: any = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat(uri) {
      if (!textAt(uri) && namesIn(uri).length === 0) throw vscode.FileSystemError.FileNotFound(uri);
      return { type: textAt(uri) ? 1 : 2, ctime: 0, mtime: 1, size: textAt(uri)?.length ?? 0 };
    },
    readDirectory: (uri) => namesIn(uri).map((name) => [name, name.includes('.') ? 1 : 2]),
    readFile: (uri) => Buffer.from(textAt(uri)),
    writeFile: (uri, bytes) => void (files[uri.path.toLowerCase()] = String(bytes)),
    ...Object.fromEntries(['createDirectory', 'delete', 'rename'].map((name) => [name, assert.fail])),
  };
  const registration = vscode.workspace.registerFileSystemProvider('any-case', disk, { isCaseSensitive: false });
  try {
    const panel = await recordUpdates();
    // The drive letter comes in either case.
    const [main, header] = ['C:/course/main.c', 'c:/course/lib/list.h'].map((path) =>
      vscode.Uri.parse(`any-case:/${path}`),
    );
    await executeCommand('pointerscope.visualize', main);
    assert.equal((await panel.next('scene')).scene.at.file, 'lib/list.h');
    assert.match(problemsOf(header)[0].message, /^null dereference/);
    await replaceText(header, '*p;', '5;');
    await panel.next('run', ({ run }) => run.exitCode === 5);
    await vscode.workspace.saveAll();
    await executeCommand('workbench.action.closeAllEditors');
  } finally {
    registration.dispose();
  }
});

test('problems go with a folder that is renamed or deleted, and with an edit of a header', async () => {
  const checked = async (folder) => {
    const header = await workspaceFile(`folders/${folder}/a.h`, '// nothing\n');
    const file = await workspaceFile(`folders/${folder}/main.c`, `#include "a.h"\n${DOUBLE_FREE}`);
    await executeCommand('pointerscope.check', file);
    assert.equal(problemsOf(file).length, 1);
    return { file, header, folder: vscode.Uri.joinPath(file, '..') };
  };
  const changes = {
    renamed: (edit, { folder }) => edit.renameFile(folder, vscode.Uri.joinPath(folder, '../other')),
    deleted: (edit, { folder }) => edit.deleteFile(folder, { recursive: true }),
    edited: (edit, { header }) => edit.insert(header, new vscode.Position(0, 0), '// more\n'),
  };
  for (const [name, change] of Object.entries(changes)) {
    const program = await checked(name);
    const edit = new vscode.WorkspaceEdit();
    change(edit, program);
    await vscode.workspace.applyEdit(edit);
    await waitFor(`the problems of the ${name} folder to go`, () => problemsOf(program.file).length === 0);
  }
});

test('a file that vanishes gets a short message and leaves no problem', async () => {
  const file = await workspaceFile('vanishing/main.c', LEAK);
  const panel = await recordUpdates();
  await executeCommand('pointerscope.visualize', file);
  await panel.next('scene');
  rmSync(vscode.Uri.joinPath(file, '..').fsPath, { recursive: true });
  assert.equal((await panel.next('failure')).message, 'main.c has been deleted or moved.');
  assert.deepEqual(problemsOf(file), []);
});

test('with live reruns off, an edit outdates the picture; and a hover needs the text that ran', async () => {
  const live = (value) => vscode.workspace.getConfiguration('pointerscope').update('live', value, true);
  await live(false);
  try {
    const file = await workspaceFile('outdated/main.c', LEAK);
    const panel = await recordUpdates();
    await (await services()).show({ file }, { kind: 'line', line: 9 });
    await panel.next('scene');
    await vscode.workspace.openTextDocument(file);
    const hovers = () => executeCommand<any[]>('vscode.executeHoverProvider', file, new vscode.Position(8, 10));
    assert.match((await hovers())[0].contents[0].value, /value = 10/);
    await replaceText(file, 'i * 10', 'i * 11');
    assert.equal((await panel.next('outdated')).willRerun, false);
    assert.deepEqual([await hovers(), problemsOf(file)], [[], []]);
  } finally {
    await live(undefined);
  }
});

/** No event tells that a group was locked, or that a file was not opened. So this waits as long as a person would take. */
const pause = () => new Promise((resolve) => setTimeout(resolve, 1500));

test('a run that ends after the user has gone on to another file leaves that file in front', async () => {
  const slow = LEAK.replace('int main(void) {', 'int main(void) {\n  for (int i = 0; i < 30000000; i++) {}');
  const [first, second] = await Promise.all(['a', 'b'].map((name) => workspaceFile(`gone-on/${name}.c`, slow)));
  const panel = await recordUpdates();
  await vscode.window.showTextDocument(first);
  const shown = (await services()).show({ file: first });
  await vscode.window.showTextDocument(second, vscode.ViewColumn.One);
  await shown;
  await panel.next('scene');
  await pause();
  assert.equal(vscode.window.tabGroups.all[0].activeTab.label, 'b.c');
});

test('code that lies over the picture goes back to its side, and no locked group outlives the panel', async () => {
  const { tabGroups } = vscode.window;
  const layout = () => tabGroups.all.map(({ activeTab }) => activeTab?.label).join(' | ');
  const [first, second] = await Promise.all(['a', 'b'].map((name) => workspaceFile(`groups/${name}.c`, LEAK)));
  await executeCommand('pointerscope.visualize', first);
  await waitFor('the panel', () => layout() === 'a.c | Memory: a.c');
  await vscode.window.showTextDocument(second, vscode.ViewColumn.Two);
  await executeCommand('pointerscope.visualize');
  await waitFor('the code beside its picture', () => layout() === 'b.c | Memory: b.c');
  // A run that ends later would show its line, and so open the code again.
  await waitFor('the end of the run', () => vscode.languages.getDiagnostics(second)[0]);
  await pause();

  const tabs = (isPanel) =>
    tabGroups.all
      .flatMap((group) => group.tabs)
      .filter(({ input }) => input instanceof vscode.TabInputWebview === isPanel);
  await tabGroups.close(tabs(false));
  await waitFor('one group', () => tabGroups.all.length === 1);
  await tabGroups.close(tabs(true));
  await waitFor('no tab', () => layout() === '');
  await pause();
  await vscode.window.showTextDocument(first);
  await waitFor('the file alone', () => layout() === 'a.c');
});
