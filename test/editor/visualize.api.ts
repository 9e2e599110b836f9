import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { test, waitFor, workspaceFile } from './support/api';
import { DOUBLE_FREE, LEAK, REVERSE } from './support/programs';
import { recordUpdates, replaceText, services } from './support/updates';

const { executeCommand } = vscode.commands;
const problemsOf = (uri) => vscode.languages.getDiagnostics(uri);
const heapOf = ({ scene }) => scene.boxes.filter(({ region }) => region === 'heap');
const textsOf = (update) => heapOf(update).flatMap(({ cells }) => cells.map(({ text }) => text));

async function visualize(path: string, text: string) {
  const file = await workspaceFile(path, text);
  const panel = await recordUpdates();
  await executeCommand('pointerscope.visualize', file);
  return { file, panel };
}

async function lensesOf(file: vscode.Uri) {
  await services();
  await vscode.workspace.openTextDocument(file);
  const lenses: vscode.CodeLens[] = await executeCommand('vscode.executeCodeLensProvider', file);
  return lenses.filter(({ command }) => command.command === 'pointerscope.visualize');
}

/** The threads that start from now on. */
function watchThreads() {
  const threads: any[] = [];
  process.on('worker', (thread) => threads.push(thread));
  return threads;
}

test('every function and every @visualize comment has a lens', async () => {
  const text = LEAK.replace('Node *push', '// @visualize push(NULL, 1)\n// @visualize push(list(4), 5)\nNode *push');
  const lenses = await lensesOf(await workspaceFile('lenses/main.c', `${text}void idle(void) {}\n`));
  assert.deepEqual(
    lenses.map(({ range, command }) => `${range.start.line + 1} ${command.title}`),
    ['5 Visualize push(NULL, 1)', '6 Visualize push(list(4), 5)', '14 Visualize', '21 Visualize'],
  );
  const panel = await recordUpdates();
  await executeCommand(lenses[1].command.command, ...lenses[1].command.arguments);
  const drawn = await panel.next('scene');
  assert.equal(drawn.scene.at.line, 8);
  assert.ok(textsOf(drawn).includes('4'));
});

test('a finding is a problem, with its other places, until its file is edited', async () => {
  const file = await workspaceFile('check/main.c', DOUBLE_FREE);
  await executeCommand('pointerscope.check', file);
  const [problem, ...others] = problemsOf(file);
  assert.deepEqual(others, []);
  assert.match(problem.message, /^double free/);
  assert.deepEqual([problem.range.start.line + 1, problem.severity], [7, vscode.DiagnosticSeverity.Error]);
  assert.deepEqual(problem.relatedInformation.map(({ location }) => location.range.start.line + 1).sort(), [4, 6]);
  await replaceText(file, 'free(second);', '');
  await waitFor('the problem to go', () => problemsOf(file).length === 0);
  assert.deepEqual((await executeCommand<any>('pointerscope.check', file)).findings, []);
});

test('a lesson can withhold the help of a finding', async () => {
  const file = await workspaceFile('help/main.c', DOUBLE_FREE);
  const panel = await recordUpdates();
  for (const withholdsHelp of [false, true]) {
    await (await services()).show({ file, withholdsHelp });
    await panel.next('run');
    assert.equal(problemsOf(file)[0].message.includes('help:'), !withholdsHelp);
  }
});

test('a function in a companion file opens at its first call, and its edits redraw', async () => {
  const [types, push, main] = LEAK.split(/(?=Node \*push)|(?=int main)/);
  await workspaceFile('several/list.h', `${types}Node *push(Node *head, int value);\n`);
  await workspaceFile('several/main.c', `#include "list.h"\n${main}`);
  await workspaceFile('several/other.c', DOUBLE_FREE);
  const list = await workspaceFile('several/list.c', `#include "list.h"\n${push}`);
  const panel = await recordUpdates();
  await executeCommand('pointerscope.visualize', list, { function: 'push' });
  assert.equal((await panel.next('program')).program.title, 'main.c');
  assert.deepEqual((await panel.next('scene')).scene.at, { file: 'several/list.c', line: 3, column: 3 });
  await replaceText(list, 'node->next = head;', 'node->next = head; free(node); free(node);');
  await panel.next('run', ({ run }) => run.status === 'faulted');
  assert.match(problemsOf(list)[0].message, /^double free/);
});

test('a change on disk redraws, and so does a missing companion that turns up', async () => {
  const { panel } = await visualize('disk/main.c', 'int answer(void);\nint main(void) { return answer(); }\n');
  await panel.next('run', ({ run }) => run.status === 'rejected');
  for (const value of [7, 8]) {
    // A new watcher takes a moment to start, and nothing tells when it has.
    await waitFor(`the exit code ${value}`, async () => {
      await workspaceFile('disk/answer.c', `int answer(void) { return ${value}; }\n`);
      await new Promise((resolve) => setTimeout(resolve, 700));
      return panel.updates.some(({ run }) => run?.exitCode === value);
    });
  }
});

test('Show Memory at This Line goes through the visits in turn', async () => {
  const file = await workspaceFile('line/main.c', LEAK);
  await vscode.window.showTextDocument(file, { selection: new vscode.Range(8, 0, 8, 0) });
  const panel = await recordUpdates();
  for (const visit of [1, 2, 3, 1]) {
    await executeCommand('pointerscope.showMemoryAtLine');
    const drawn = await panel.next('scene');
    assert.deepEqual([drawn.scene.at.line, heapOf(drawn).length], [9, visit]);
    assert.equal((await panel.next('notice')).text, `Line 9, visit ${visit} of 3.`);
  }
  await executeCommand('pointerscope.previousStep');
  assert.equal((await panel.next('scene')).scene.at.line, 8);
});

test('a call that does not compile is marked in its comment', async () => {
  const file = await workspaceFile(
    'call/reverse.c',
    REVERSE.replace('struct item *reverse', '// @visualize reverse(nothing)\n$&'),
  );
  await executeCommand('pointerscope.visualize', file, { call: 'reverse(nothing)' });
  const [problem] = await waitFor('a problem', () => problemsOf(file).length > 0 && problemsOf(file));
  assert.match(problem.message, /nothing/);
  assert.equal(problem.range.start.line + 1, 5);
});

test('an edit of the @visualize comment redraws with the new call', async () => {
  const text = REVERSE.replace('struct item *reverse', '// @visualize reverse(list(1))\n$&');
  const file = await workspaceFile('edited-call/reverse.c', text);
  const panel = await recordUpdates();
  await executeCommand('pointerscope.visualize', file, { call: 'reverse(list(1))', function: 'reverse' });
  await panel.next('scene');
  await replaceText(file, 'list(1)', 'list(1, ');
  await panel.next('run', ({ run }) => run.status === 'rejected');
  await replaceText(file, 'list(1, ', 'list(1, 77)');
  assert.equal((await panel.next('program')).program.title, 'reverse(list(1, 77))');
  const drawn = await panel.next('scene');
  assert.deepEqual([drawn.scene.at.line, textsOf(drawn).includes('77')], [7, true]);
});

test('a sketch has errors as you type, with no panel', async () => {
  await services();
  const document = await vscode.workspace.openTextDocument({
    language: 'pointerscope',
    content: 'Node *a = list(1, 2;\n',
  });
  await vscode.window.showTextDocument(document);
  const has = (words) => () => problemsOf(document.uri).find(({ message }) => words.test(message));
  await waitFor('the syntax error', has(/expected/));
  await replaceText(document.uri, '2;', '2);\nlist_free(&a);\nprint(a->value);');
  await waitFor('the fault', has(/NULL/i));
  await replaceText(document.uri, 'print(a->value);', 'for (unsigned n = 0; n != 1; n += 2);');
  await waitFor('no problem', () => problemsOf(document.uri).length === 0);
});

test('a new sketch is drawn', async () => {
  const panel = await recordUpdates();
  await executeCommand('pointerscope.newSketch');
  assert.ok(heapOf(await panel.next('scene')).length > 1);
  assert.deepEqual((await lensesOf(vscode.window.visibleTextEditors[0].document.uri)).length, 1);
});

test('the picture is exported in every format', async () => {
  const { file, panel } = await visualize('export/main.c', LEAK);
  const { scene } = await panel.next('scene');
  const starts = {
    svg: /<svg[^]*memory leak[^]*>30</,
    dot: /^digraph[^]*30/,
    text: /value.*30/,
    html: new RegExp(`^<!doctype html>[^]*"opensAt":${scene.step},`),
    png: /^.PNG/,
  };
  for (const [format, start] of Object.entries(starts)) {
    const destination = vscode.Uri.joinPath(file, `../picture.${format}`);
    await executeCommand('pointerscope.export', format, destination);
    const read = () =>
      vscode.workspace.fs.readFile(destination).then(
        (bytes) => Buffer.from(bytes).toString('latin1'),
        () => '',
      );
    assert.match(await waitFor(`the ${format} file`, read), start);
  }
});

test('the panel follows its file to a new name', async () => {
  const { file, panel } = await visualize('rename/before.c', LEAK);
  const { scene } = await panel.next('scene');
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(file, vscode.Uri.joinPath(file, '../after.c'));
  await vscode.workspace.applyEdit(edit);
  assert.equal((await panel.next('scene', ({ scene }) => scene.at.file === 'rename/after.c')).scene.step, scene.step);
});

test('a dead worker is reported, the next run works, and closing the panel frees the worker', async () => {
  const threads = watchThreads();
  const { file, panel } = await visualize('worker/main.c', LEAK);
  await panel.next('scene');
  assert.equal(threads.length, 1);
  await threads[0].terminate();
  assert.match((await panel.next('failure')).message, /stopped unexpectedly/);

  await replaceText(file, 'i * 10', 'i * 11');
  await panel.next('scene', (drawn) => textsOf(drawn).includes('33'));
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  await vscode.window.tabGroups.close(tabs.filter(({ input }) => input instanceof vscode.TabInputWebview));
  await waitFor('the worker to end', () => threads.length === 2 && threads[1].threadId === -1);
});
