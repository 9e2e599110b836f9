import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { test, workspaceFile } from './support/api';
import { recordUpdates, services } from './support/updates';

const { executeCommand } = vscode.commands;

/** Asks a provider about the place of the `|` in a text. */
async function askAt(provider: string, path: string, text: string): Promise<any> {
  await services();
  const document = await vscode.workspace.openTextDocument(
    await workspaceFile(`sketches/${path}`, text.replace('|', '')),
  );
  return executeCommand(`vscode.execute${provider}Provider`, document.uri, document.positionAt(text.indexOf('|')));
}

const labelsOf = ({ items }) => items.map(({ label }) => label.label ?? label);
const hoverText = (hovers) => hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');

test('a new sketch is drawn at once', async () => {
  const panel = await recordUpdates();
  await executeCommand('pointerscope.newSketch');
  const { scene } = await panel.next('scene');
  assert.deepEqual(scene.shapes.map(({ kind, boxes }) => `${kind} ${boxes.length}`).sort(), ['list 4', 'tree 4']);
  const { isUntitled, languageId } = vscode.window.activeTextEditor!.document;
  assert.deepEqual([isUntitled, languageId], [true, 'pointerscope']);
});

test('an example opens as a copy and is drawn, be it a sketch, a program or a lone function', async () => {
  for (const [name, status] of [
    ['graph.ptr', 'exited'],
    ['double-free.c', 'faulted'],
    ['own-struct.c', 'exited'],
  ]) {
    const panel = await recordUpdates();
    await executeCommand('pointerscope.openExample', name);
    assert.equal((await panel.next('run')).run.status, status, name);
    assert.ok(
      (await panel.next('scene')).scene.boxes.some(({ region }) => region === 'heap'),
      name,
    );
    assert.ok(vscode.window.visibleTextEditors[0].document.isUntitled);
  }
});

test("completion offers built-ins, the sketch's own names, and fields after an arrow", async () => {
  const labels = labelsOf(await askAt('CompletionItem', 'names.ptr', 'Node *shopping = list(1);\n|'));
  for (const wanted of ['list_push', 'Avl', 'shopping', 'walk']) assert.ok(labels.includes(wanted), wanted);
  const { items } = await askAt('CompletionItem', 'fields.ptr', 'Queue *q = queue(1);\nq->head->|');
  assert.deepEqual(labelsOf({ items: items.filter(({ kind }) => kind === vscode.CompletionItemKind.Field) }), [
    'next',
    'value',
  ]);
  assert.ok(!labelsOf(await askAt('CompletionItem', 'plain.c', 'int main(void) { | }')).includes('list_push'));
});

test('a hover and signature help explain a built-in, also in a @visualize comment', async () => {
  assert.match(hoverText(await askAt('Hover', 'hover.ptr', 'list_p|op(&h);')), /int list_pop\(Node \*\*head\)/);
  assert.match(hoverText(await askAt('Hover', 'type.ptr', 'A|vl *a;')), /int height;/);
  assert.deepEqual(await askAt('Hover', 'own.ptr', 'void print(int n) {}\npri|nt(1);'), []);
  assert.match(hoverText(await askAt('Hover', 'comment.c', '// @visualize f(b|st(1))\n')), /Tree \*bst/);
  const { signatures, activeParameter } = await askAt('SignatureHelp', 'call.ptr', 'graph_link(g, "a,", |');
  assert.equal(signatures[0].label.slice(...signatures[0].parameters[activeParameter].label), 'const char *to');
});
