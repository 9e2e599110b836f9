// Try Edge Cases above `main` for the whole file, and above each other function for that one.
import {
  CodeLens,
  type CodeLensProvider,
  type Disposable,
  EventEmitter,
  Range,
  type TextDocument,
  workspace,
} from 'vscode';
import { outline } from '../../outline/outline';
import { isSketch, looksLikeCpp } from '../languages';
import { readSettings } from '../settings';

export const TRY_COMMAND = 'pointerscope.tryEdgeCases';
const MOST_LINES = 50_000;

export class TryLenses implements CodeLensProvider, Disposable {
  private readonly changes = new EventEmitter<void>();
  readonly onDidChangeCodeLenses = this.changes.event;
  private readonly listener = workspace.onDidChangeConfiguration((event) => {
    if (event.affectsConfiguration('pointerscope.lenses')) this.changes.fire();
  });

  provideCodeLenses(document: TextDocument): CodeLens[] {
    const { lenses } = readSettings(document.uri);
    if (lenses === 'off' || isSketch(document) || document.lineCount > MOST_LINES || looksLikeCpp(document)) return [];
    const { functions } = outline(document.getText());
    const others = functions.filter(({ name }) => name !== 'main');
    if (others.length === 0) return [];
    const lens = (line: number, title: string, name?: string): CodeLens =>
      new CodeLens(new Range(line - 1, 0, line - 1, 0), {
        title,
        tooltip: `Look for a short sequence of calls that breaks ${name ? `${name}()` : 'one of these functions'}`,
        command: TRY_COMMAND,
        arguments: [document.uri, { function: name }],
      });
    const main = functions.find(({ name }) => name === 'main');
    const whole = main ? lens(main.firstLine, 'Try Edge Cases') : lens(1, 'Try Edge Cases of This File');
    return [
      whole,
      ...(lenses === 'all' ? others.map(({ firstLine, name }) => lens(firstLine, 'Try Edge Cases', name)) : []),
    ];
  }

  dispose(): void {
    this.listener.dispose();
    this.changes.dispose();
  }
}
