// Writes beside the lines of the current function the values that they use.
import { type DecorationOptions, type Disposable, Range, ThemeColor, type Uri, window } from 'vscode';
import { isSameUri } from '../program/folder';
import type { LineValues } from '../worker/steps/code-values';

export class InlineValues implements Disposable {
  private readonly decoration = window.createTextEditorDecorationType({
    after: {
      color: new ThemeColor('editor.inlineValuesForeground'),
      backgroundColor: new ThemeColor('editor.inlineValuesBackground'),
      margin: '0 0 0 1ch',
    },
  });
  private readonly listener = window.onDidChangeVisibleTextEditors(() => this.draw());
  private shown?: { uri: Uri; lines: LineValues['lines'] };

  set(uri?: Uri, lines: LineValues['lines'] = []): void {
    this.shown = uri && { uri, lines };
    this.draw();
  }

  dispose(): void {
    this.listener.dispose();
    this.decoration.dispose();
  }

  private draw(): void {
    for (const editor of window.visibleTextEditors) {
      const lines = this.shown && isSameUri(editor.document.uri, this.shown.uri) ? this.shown.lines : [];
      const options = lines.map(({ line, text }): DecorationOptions => {
        const end = editor.document.validateRange(
          new Range(line - 1, Number.MAX_SAFE_INTEGER, line - 1, Number.MAX_SAFE_INTEGER),
        );
        return { range: end, renderOptions: { after: { contentText: text } } };
      });
      editor.setDecorations(this.decoration, options);
    }
  }
}
