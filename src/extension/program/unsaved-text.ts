// Which documents hold text that the disk may not.
import { type Disposable, type Tab, TabInputText, type TextDocument, type Uri, window, workspace } from 'vscode';
import { isSameUri } from './folder';

export class UnsavedText implements Disposable {
  /** An undo during a save leaves a document clean, while the disk gets the text from before the undo. */
  private readonly undone = new WeakSet<TextDocument>();
  private readonly listener = workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    if (reason !== undefined) this.undone.add(document);
    else if (contentChanges.length > 0) this.undone.delete(document);
  });

  of(uri: Uri): string | undefined {
    const document = workspace.textDocuments.find((each) => isSameUri(each.uri, uri));
    if (!document) return undefined;
    // A document that is edited while it is being saved calls itself clean afterwards. Its tab knows better.
    const isDirtyTab = ({ isDirty, input }: Tab): boolean =>
      isDirty && input instanceof TabInputText && isSameUri(input.uri, uri);
    const isUnsaved =
      document.isDirty ||
      document.isUntitled ||
      this.undone.has(document) ||
      window.tabGroups.all.some(({ tabs }) => tabs.some(isDirtyTab));
    return isUnsaved ? document.getText() : undefined;
  }

  dispose(): void {
    this.listener.dispose();
  }
}
