// A small test runner for the extension host, where vitest cannot run.
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';

const TEST_TIMEOUT_MS = 120_000;
const WAIT_TIMEOUT_MS = 60_000;

const tests: { name: string; body: () => unknown }[] = [];

export function test(name: string, body: () => unknown) {
  tests.push({ name, body });
}

/** Asks until the answer is truthy, and returns that answer. */
export async function waitFor<T>(what: string, ask: () => T | PromiseLike<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + WAIT_TIMEOUT_MS; Date.now() < deadline; await sleep(50)) {
    const answer = await ask();
    if (answer) return answer;
  }
  throw new Error(`Waited in vain for ${what}.`);
}

/** Writes a file below the workspace, which all tests share: give each test a folder of its own. */
export async function workspaceFile(path: string, contents: string | Uint8Array) {
  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, path);
  await vscode.workspace.fs.writeFile(uri, typeof contents === 'string' ? Buffer.from(contents) : contents);
  return uri;
}

/** What VS Code calls. scripts/vscode/executable.mjs reads the last line. */
export async function run() {
  let failed = 0;
  for (const { name, body } of tests) {
    try {
      await withTimeout(body());
      console.log(`ok   ${name}`);
    } catch (error) {
      failed += 1;
      console.log(`FAIL ${name}\n${error instanceof Error ? error.stack : error}`);
    }
    await withTimeout(closeEditors());
  }
  console.log(`${tests.length - failed} passed, ${failed} failed`);
  if (failed > 0 || tests.length === 0) throw new Error('The suite did not pass.');
}

function withTimeout(work: unknown) {
  const timeout = sleep(TEST_TIMEOUT_MS, undefined, { ref: false });
  return Promise.race([work, timeout.then(() => Promise.reject(new Error('It did not end in time.')))]);
}

/** Unsaved text is dropped first, or VS Code would ask about it. */
async function closeEditors() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}
