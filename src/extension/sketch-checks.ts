// Errors as you type: every open sketch is run a little way after each edit.
import { type Disposable, type TextDocument, type Uri, workspace } from 'vscode';
import type { Checker } from './checker';
import type { Diagnostics } from './findings/diagnostics';
import { isSketch } from './languages';
import { DEBOUNCE_MILLISECONDS } from './panel/watcher';
import { NO_SETTINGS } from './program/saved-settings';
import { Abandoned } from './worker/transport/connection';

const QUICK_CHECK_STEPS = 1_000_000;

export class SketchChecks implements Disposable {
  private readonly pending = new Map<TextDocument, AbortController>();
  private readonly listeners: Disposable[];

  /** `isLive` tells whether the panel already runs a file after each edit. */
  constructor(
    private readonly checker: Checker,
    diagnostics: Diagnostics,
    private readonly isLive: (file: Uri) => boolean,
  ) {
    this.listeners = [
      workspace.onDidOpenTextDocument((document) => this.schedule(document)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.schedule(document);
      }),
      workspace.onDidCloseTextDocument((document) => {
        if (this.cancel(document)) diagnostics.forget(document.uri);
      }),
    ];
    for (const document of workspace.textDocuments) this.schedule(document);
  }

  dispose(): void {
    for (const document of this.pending.keys()) this.cancel(document);
    for (const listener of this.listeners) listener.dispose();
  }

  private schedule(document: TextDocument): void {
    // The old side of a diff is a sketch too, but nobody can mend it.
    if (!isSketch(document) || workspace.fs.isWritableFileSystem(document.uri.scheme) === false) return;
    this.cancel(document);
    const controller = new AbortController();
    this.pending.set(document, controller);
    setTimeout(() => void this.check(document.uri, controller.signal), DEBOUNCE_MILLISECONDS);
  }

  /** True if the document was being checked. */
  private cancel(document: TextDocument): boolean {
    this.pending.get(document)?.abort();
    return this.pending.delete(document);
  }

  private async check(file: Uri, signal: AbortSignal): Promise<void> {
    if (this.isLive(file)) return;
    try {
      await this.checker.check({ file }, { settings: NO_SETTINGS, signal, quickSteps: QUICK_CHECK_STEPS });
    } catch (error) {
      // Nobody asked for this check, so its failure must not interrupt the typing; Visualize will tell of it.
      if (!(error instanceof Abandoned)) console.error('Pointerscope:', error);
    }
  }
}
