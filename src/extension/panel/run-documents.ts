// Serves the documents of RUN_SCHEME. Nothing that a program writes reaches the disk.
import { EventEmitter, type TextDocumentContentProvider, Uri, workspace } from 'vscode';
import { nameOf } from '../../text/paths';
import { RUN_SCHEME } from '../program/places';
import { readableText } from './readable-text';
import type { Viewing } from './viewing';

export function writtenFileUri(path: string): Uri {
  return Uri.from({ scheme: RUN_SCHEME, path: `/written/${nameOf(path)}`, query: path });
}

export class RunDocuments implements TextDocumentContentProvider {
  private readonly changes = new EventEmitter<Uri>();
  readonly onDidChange = this.changes.event;

  constructor(private readonly currentViewing: () => Viewing | undefined) {}

  async provideTextDocumentContent(uri: Uri): Promise<string> {
    const viewing = this.currentViewing();
    if (uri.path.startsWith('/source/')) return viewing?.program.virtualFiles?.[nameOf(uri.path)] ?? '';
    const bytes = await viewing?.request((worker) => worker.call('writtenFile', uri.query));
    return bytes ? readableText(bytes) : '';
  }

  /** After a run, the open ones follow it. */
  refresh(): void {
    for (const { uri } of workspace.textDocuments) if (uri.scheme === RUN_SCHEME) this.changes.fire(uri);
  }
}
