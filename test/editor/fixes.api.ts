import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { test, waitFor, workspaceFile } from './support/api';
import { SIZE_OF_POINTER } from './support/programs';
import { recordUpdates, replaceText, services } from './support/updates';

const { executeCommand } = vscode.commands;
const problemsOf = (uri) => vscode.languages.getDiagnostics(uri);

async function fixesAt(uri: vscode.Uri, line: number) {
  await vscode.workspace.openTextDocument(uri);
  const range = new vscode.Range(line - 1, 0, line - 1, 0);
  const actions: vscode.CodeAction[] = await executeCommand('vscode.executeCodeActionProvider', uri, range, 'quickfix');
  return actions.filter(({ edit }) => edit);
}

const someFixAt = (uri, line) => waitFor(`a fix on line ${line}`, async () => (await fixesAt(uri, line))[0]);

test('Check gives a trail, and a fix on the faulting and the causing line, even in another file', async () => {
  const [types, make, main] = SIZE_OF_POINTER.split(/(?=Node \*make)|(?=int main)/);
  await workspaceFile('fix-files/node.h', `${types}Node *make(void);\n`);
  const cause = await workspaceFile('fix-files/node.c', `#include "node.h"\n${make}`.replaceAll('\n', '\r\n'));
  const file = await workspaceFile('fix-files/main.c', `#include "node.h"\n${main}`);
  await executeCommand('pointerscope.check', file);
  const [atFault, atCause] = [await someFixAt(file, 5), await someFixAt(cause, 3)];
  assert.equal(atFault.title, atCause.title);
  assert.deepEqual(await fixesAt(file, 7), []);
  const blamed = problemsOf(file)[0].relatedInformation.filter(({ message }) => message.startsWith('cause: '));
  assert.deepEqual(
    blamed.map(({ location }) => [location.uri.path, location.range.start.line + 1]),
    [[cause.path, 3]],
  );
  await vscode.workspace.applyEdit(atFault.edit);
  assert.deepEqual((await executeCommand<any>('pointerscope.check', file)).findings, []);
});

test('the picture and the finding come before the fixes, and an edit withdraws them at once', async () => {
  const file = await workspaceFile('fix-order/main.c', SIZE_OF_POINTER);
  const panel = await recordUpdates();
  await executeCommand('pointerscope.visualize', file);
  assert.deepEqual((await panel.next('run')).run.findings[0].fixes, []);
  await panel.next('scene');
  await panel.next('findings', ({ findings }) => findings[0].fixes.length > 0);
  await someFixAt(file, 6);
  // The lines of the fix are untouched, and the next run has no fix for them.
  await replaceText(file, 'node->next = NULL;', '');
  assert.deepEqual(await fixesAt(file, 6), []);
  await panel.next('outdated');
});

test('a compile error has a Quick Fix', async () => {
  const text = SIZE_OF_POINTER.replace('Node *))', 'Node))');
  const file = await workspaceFile('fix-syntax/main.c', text.replace('node->value', 'node.value'));
  await executeCommand('pointerscope.visualize', file);
  await vscode.workspace.applyEdit((await someFixAt(file, 11)).edit);
  assert.equal((await vscode.workspace.openTextDocument(file)).getText(), text);
});

test('a lesson and a setting keep the trail and offer no fix', async () => {
  const fixes = (value) => vscode.workspace.getConfiguration('pointerscope').update('fixes', value, true);
  try {
    for (const withholdsHelp of [true, false]) {
      await fixes(withholdsHelp);
      const file = await workspaceFile(`fix-none/${withholdsHelp}.c`, SIZE_OF_POINTER);
      const panel = await recordUpdates();
      await (await services()).show({ file, withholdsHelp });
      const { findings } = await panel.next('findings', ({ isComplete }) => isComplete);
      assert.ok(findings[0].trail.length > 0);
      assert.deepEqual([findings[0].fixes, await fixesAt(file, 12)], [[], []]);
    }
  } finally {
    await fixes(undefined);
  }
});
