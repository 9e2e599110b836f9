// Keeps the panel on its program when the file gets another name.
import { Disposable, type Uri, workspace } from 'vscode';
import { below } from '../../text/paths';
import { isSameUri } from '../program/folder';

export function onDidMoveFile(currentFile: () => Uri | undefined, listener: (to: Uri) => void): Disposable {
  return Disposable.from(
    workspace.onDidRenameFiles(({ files }) => {
      const file = currentFile();
      for (const { oldUri, newUri } of files) {
        const rest = file?.scheme === oldUri.scheme ? below(oldUri.path, file.path) : undefined;
        if (rest) return listener(rest === '.' ? newUri : newUri.with({ path: `${newUri.path}/${rest}` }));
      }
    }),
    // Saving an untitled file has no event of its own: a new document is saved with the same text.
    workspace.onDidSaveTextDocument((saved) => {
      const file = currentFile();
      const untitled = workspace.textDocuments.find(
        ({ uri, isUntitled }) => isUntitled && file && isSameUri(uri, file),
      );
      if (untitled && untitled.getText() === saved.getText()) listener(saved.uri);
    }),
  );
}
