// For tests in the extension host: what the panel has been told.
import * as vscode from 'vscode';
import { waitFor } from './api';

export async function services() {
  return vscode.extensions.getExtension('pointerscope.pointerscope')!.activate();
}

let recording: vscode.Disposable | undefined;

/** Records from now on, in place of any earlier recording. */
export async function recordUpdates() {
  const updates: any[] = [];
  recording?.dispose();
  recording = (await services()).onDidUpdate((update) => updates.push(update));
  return {
    updates,
    /** Waits for an update of this type that passes the test, and forgets it and all before it. */
    async next(type: string, test: (update: any) => unknown = () => true) {
      const found = await waitFor(`a "${type}" with ${test}`, () =>
        updates.find((each) => each.type === type && test(each)),
      );
      updates.splice(0, updates.indexOf(found) + 1);
      return found;
    },
  };
}

export async function replaceText(uri: vscode.Uri, from: string, to: string) {
  const document = await vscode.workspace.openTextDocument(uri);
  const start = document.getText().indexOf(from);
  if (start < 0) throw new Error(`"${from}" is not in ${uri}.`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(document.positionAt(start), document.positionAt(start + from.length)), to);
  await vscode.workspace.applyEdit(edit);
}
