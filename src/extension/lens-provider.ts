// What the lenses of all features share: where there are none, and when they are worked out anew.
import {
  CodeLens,
  type Command,
  Disposable,
  EventEmitter,
  Range,
  type TextDocument,
  languages,
  workspace,
} from 'vscode';
import { PROGRAM_SELECTOR, looksLikeCpp } from './languages';
import { readSettings } from './settings';

/** Lenses are worked out on the editor's thread after each edit, so a huge file gets none. */
const MOST_LINES = 50_000;

/** The lenses that are registered last come first on their line. */
export function registerLenses(lensesOf: (document: TextDocument, where: 'all' | 'main') => CodeLens[]): Disposable {
  const changes = new EventEmitter<void>();
  return Disposable.from(
    changes,
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('pointerscope.lenses') && changes.fire()),
    languages.registerCodeLensProvider(PROGRAM_SELECTOR, {
      onDidChangeCodeLenses: changes.event,
      provideCodeLenses(document) {
        const { lenses } = readSettings(document.uri);
        const hasNone = lenses === 'off' || document.lineCount > MOST_LINES || looksLikeCpp(document);
        return hasNone ? [] : lensesOf(document, lenses);
      },
    }),
  );
}

export function lensAt(line: number, command: Command): CodeLens {
  return new CodeLens(new Range(line - 1, 0, line - 1, 0), command);
}
