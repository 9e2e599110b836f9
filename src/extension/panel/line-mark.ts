// Marks in the editor the line that the picture is about to run.
import {
  type Disposable,
  type Location,
  OverviewRulerLane,
  Range,
  type TextEditor,
  type TextEditorDecorationType,
  TextEditorRevealType,
  ThemeColor,
  window,
} from 'vscode';
import { isSameUri } from '../program/folder';
import { codeColumn } from './columns';

/** The words say what the colour does, for those who cannot see it. */
const STYLES = {
  next: { words: 'runs next', background: 'editor.stackFrameHighlightBackground', ink: 'editorCodeLens.foreground' },
  waiting: {
    words: 'waits for input',
    background: 'editor.stackFrameHighlightBackground',
    ink: 'editorCodeLens.foreground',
  },
  end: {
    words: 'the end',
    background: 'editor.focusedStackFrameHighlightBackground',
    ink: 'editorCodeLens.foreground',
  },
  asked: { words: 'the question', background: 'editor.findMatchHighlightBackground', ink: 'editorInfo.foreground' },
  fault: { words: 'fails here', background: 'diffEditor.removedLineBackground', ink: 'editorError.foreground' },
};

export type MarkStyle = keyof typeof STYLES;

export class LineMark implements Disposable {
  private readonly decorations = new Map<string, TextEditorDecorationType>();
  private readonly listener = window.onDidChangeVisibleTextEditors(() => this.draw());
  private mark?: { location: Location; style: MarkStyle };

  constructor() {
    for (const [style, { words, background, ink }] of Object.entries(STYLES)) {
      const decoration = window.createTextEditorDecorationType({
        isWholeLine: true,
        backgroundColor: new ThemeColor(background),
        outline: '1px dashed transparent',
        outlineColor: new ThemeColor('contrastActiveBorder'),
        overviewRulerColor: new ThemeColor(ink),
        overviewRulerLane: OverviewRulerLane.Full,
        after: { contentText: `◂ ${words}`, color: new ThemeColor(ink), fontStyle: 'italic', margin: '0 0 0 2ch' },
      });
      this.decorations.set(style, decoration);
    }
  }

  set(location: Location | undefined, style: MarkStyle = 'next'): void {
    this.mark = location && { location, style };
    this.draw();
  }

  dispose(): void {
    for (const disposable of [this.listener, ...this.decorations.values()]) disposable.dispose();
  }

  private draw(): void {
    const { location, style: markStyle } = this.mark ?? {};
    for (const editor of window.visibleTextEditors) {
      const start = location && isSameUri(editor.document.uri, location.uri) ? location.range.start : undefined;
      for (const [style, decoration] of this.decorations) {
        editor.setDecorations(decoration, start && style === markStyle ? [new Range(start, start)] : []);
      }
    }
  }
}

/** Scrolls to a place, opening its file away from the picture if need be. The focus stays where it is. */
export async function revealInEditor({ uri, range }: Location, isCentred = false): Promise<TextEditor> {
  const editor =
    window.visibleTextEditors.find(({ document, viewColumn }) => viewColumn && isSameUri(document.uri, uri)) ??
    (await window.showTextDocument(uri, { viewColumn: codeColumn(), preserveFocus: true, preview: true }));
  const lineStart = range.start.with({ character: 0 });
  const { InCenter, InCenterIfOutsideViewport } = TextEditorRevealType;
  editor.revealRange(new Range(lineStart, lineStart), isCentred ? InCenter : InCenterIfOutsideViewport);
  return editor;
}
