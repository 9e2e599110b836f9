// What a program may read, and in which forms.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import * as vscode from 'vscode';
import { test, workspaceFile } from './support/api';
import { DOUBLE_FREE } from './support/programs';
import { replaceText } from './support/updates';

const check = (file: vscode.Uri) => vscode.commands.executeCommand<any>('pointerscope.check', file);
const firstByteOf = (path: string) =>
  `#include <stdio.h>\nint main(void) { FILE *f = fopen(${JSON.stringify(path)}, "rb"); return f ? fgetc(f) : 0; }\n`;

test('files as people save them give the same finding on the same line', async () => {
  const text = `/* café */\n${DOUBLE_FREE}`;
  const forms = {
    crlf: Buffer.from(text.replaceAll('\n', '\r\n')),
    cr: Buffer.from(text.replaceAll('\n', '\r')),
    marked: Buffer.from(`\ufeff${text}`),
    'utf-16': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'windows-1252': Buffer.from(text, 'latin1'),
    gbk: Buffer.concat([Buffer.from([0x2f, 0x2f, 0xc1, 0xb4, 0xb1, 0xed, 0x0a]), Buffer.from(DOUBLE_FREE)]),
  };
  for (const [form, bytes] of Object.entries(forms)) {
    const file = await workspaceFile(`première année #1/${form} 100%.c`, bytes);
    await check(file);
    const problems = vscode.languages.getDiagnostics(file);
    assert.deepEqual(
      [form, problems.map(({ range, message }) => [range.start.line + 1, message.slice(0, 11)])],
      [form, [[8, 'double free']]],
    );
  }
});

test('a data file arrives byte for byte, even while it is open, and unsaved text comes first', async () => {
  const data = await workspaceFile('data/bytes.txt', Uint8Array.of(0xe9, 0x78));
  const file = await workspaceFile('data/main.c', firstByteOf('bytes.txt'));
  await vscode.window.showTextDocument(data);
  assert.equal((await check(file)).exitCode, 0xe9);
  const autoSave = (value) => vscode.workspace.getConfiguration('files').update('autoSave', value, true);
  await autoSave('off');
  try {
    await replaceText(data, '', 'A');
    assert.equal((await check(file)).exitCode, 65);
    assert.equal(readFileSync(data.fsPath)[0], 0xe9);
  } finally {
    await autoSave(undefined);
  }
});

test('an edit or an undo that is made during a save is not lost behind the saved text', async () => {
  let stored: Uint8Array = Buffer.from('int main(void) { return 1; }\n');
  let whileWriting = async () => {};
  const disk: any = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => undefined),
    stat: ({ path }) => ({ type: path.endsWith('.c') ? 1 : 2, ctime: 0, mtime: 1, size: stored.length }),
    readDirectory: () => [],
    ...Object.fromEntries(['createDirectory', 'delete', 'rename'].map((name) => [name, assert.fail])),
    readFile: () => stored,
    writeFile: (_, bytes) => whileWriting().then(() => void (stored = bytes)),
  };
  const registration = vscode.workspace.registerFileSystemProvider('slow-disk', disk);
  const autoSave = (value) => vscode.workspace.getConfiguration('files').update('autoSave', value, true);
  await autoSave('off');
  try {
    const { document } = await vscode.window.showTextDocument(vscode.Uri.parse('slow-disk:/main.c'));
    await replaceText(document.uri, '1', '2');
    whileWriting = () => replaceText(document.uri, '2', '3');
    await document.save();
    assert.match(String(stored), /return 2/);
    assert.equal((await check(document.uri)).exitCode, 3);

    whileWriting = async () => {};
    await document.save();
    await replaceText(document.uri, '3', '4');
    whileWriting = async () => {
      await vscode.window.showTextDocument(document);
      await vscode.commands.executeCommand('undo');
    };
    await document.save();
    assert.deepEqual([/return (\d)/.exec(String(stored))[1], /return (\d)/.exec(document.getText())[1]], ['4', '3']);
    assert.equal((await check(document.uri)).exitCode, 3);
  } finally {
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await autoSave(undefined);
    registration.dispose();
  }
});

test('a program reads inside the workspace only, links resolved', async () => {
  const outside = mkdtempSync(join(tmpdir(), 'pointerscope-outside-'));
  try {
    writeFileSync(join(outside, 'private.h'), 'int leaked;');
    const inside = await workspaceFile('confined/inside.txt', 'Y');
    const folder = vscode.Uri.joinPath(inside, '..').fsPath;
    symlinkSync(join(outside, 'private.h'), join(folder, 'out.h'));
    symlinkSync(outside, join(folder, 'away'));
    symlinkSync(inside.fsPath, join(folder, 'in.txt'));
    const refused = [
      'out.h',
      'away/private.h',
      join(outside, 'private.h'),
      relative(folder, join(outside, 'private.h')),
    ];
    const allowed = ['in.txt', '../confined/inside.txt', inside.fsPath];
    for (const path of [...refused, ...allowed]) {
      const { exitCode } = await check(await workspaceFile('confined/main.c', firstByteOf(path)));
      assert.deepEqual([path, exitCode], [path, allowed.includes(path) ? 89 : 0]);
    }
    const { findings } = await check(await workspaceFile('confined/main.c', '#include "out.h"\nint main(void) {}'));
    assert.match(findings[0].message, /outside the folder/);
  } finally {
    rmSync(outside, { recursive: true });
  }
});

test('what a program writes never reaches the disk', async () => {
  const kept = await workspaceFile('writes/kept.txt', 'before');
  const body = 'fputs("after", fopen("kept.txt", "w")); fputs("new", fopen("new.txt", "w"));';
  assert.equal(
    (await check(await workspaceFile('writes/main.c', `#include <stdio.h>\nint main(void) { ${body} }`))).exitCode,
    0,
  );
  assert.equal(readFileSync(kept.fsPath, 'utf8'), 'before');
  assert.equal(existsSync(vscode.Uri.joinPath(kept, '../new.txt').fsPath), false);
});

test('settings give include folders, macros and the step limit', async () => {
  await workspaceFile('settings/headers/base.h', '#define BASE 40\n');
  const loop = '#include <base.h>\nint main(void) { for (int i = 0; i < 999; i++); return BASE + EXTRA; }';
  const file = await workspaceFile('settings/main.c', loop);
  const configure = async (values) => {
    for (const name of ['includeFolders', 'defines', 'maxSteps']) {
      await vscode.workspace
        .getConfiguration('pointerscope')
        .update(name, values[name], vscode.ConfigurationTarget.Global);
    }
  };
  const values = { includeFolders: ['settings/headers'], defines: ['EXTRA=2'] };
  try {
    await configure(values);
    assert.equal((await check(file)).exitCode, 42);
    await configure({ ...values, maxSteps: 100 });
    assert.equal((await check(file)).status, 'limit');
  } finally {
    await configure({});
  }
});
