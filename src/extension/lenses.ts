// The Visualize lenses: on a sketch's first line, on each C function, and on each `// @visualize` comment.
import {
  CodeLens,
  type CodeLensProvider,
  type Disposable,
  EventEmitter,
  Range,
  type TextDocument,
  workspace,
} from 'vscode';
import { outline } from '../outline/outline';
import type { VisualizeOptions } from './commands/visualize';
import { isSketch, looksLikeCpp } from './languages';
import { readSettings } from './settings';

const LONGEST_CALL_IN_TITLE = 60;
/** Lenses are worked out on the editor's thread after each edit, so a huge file gets none. */
const MOST_LINES = 50_000;

export class Lenses implements CodeLensProvider, Disposable {
  private readonly changes = new EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changes.event;
  private readonly listener = workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration('pointerscope.lenses')) this.changes.fire();
  });

  provideCodeLenses(document: TextDocument): CodeLens[] {
    const { lenses } = readSettings(document.uri);
    if (lenses === 'off' || document.lineCount > MOST_LINES || looksLikeCpp(document)) return [];
    const lens = (line: number, title: string, tooltip: string, options: VisualizeOptions = {}): CodeLens =>
      new CodeLens(new Range(line - 1, 0, line - 1, 0), {
        title,
        tooltip,
        command: 'pointerscope.visualize',
        arguments: [document.uri, options],
      });
    if (isSketch(document)) return [lens(1, 'Visualize', 'Draw this sketch')];

    return outline(document.getText()).functions.flatMap(({ name, firstLine, visualize }) => {
      const calls = visualize.map(({ call, line }) =>
        lens(line, `Visualize ${shorten(call)}`, 'Run this call and draw its memory', { call, function: name }),
      );
      if (name === 'main') return [...calls, lens(firstLine, 'Visualize', 'Run the program and draw its memory')];
      if (calls.length > 0 || lenses === 'main') return calls;
      return [lens(firstLine, 'Visualize', `Draw the memory when ${name}() is called`, { function: name })];
    });
  }

  dispose(): void {
    this.listener.dispose();
    this.changes.dispose();
  }
}

function shorten(call: string): string {
  // A lens would show `$(name)` as an icon.
  const text = call.replaceAll('$(', '\\$(');
  return text.length > LONGEST_CALL_IN_TITLE ? `${text.slice(0, LONGEST_CALL_IN_TITLE - 1)}…` : text;
}
