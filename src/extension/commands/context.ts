// What the commands share: their means, and how they tell which program is meant.
import { type TextDocument, Uri, window, workspace } from 'vscode';
import type { Checker } from '../checker';
import { isProgramText } from '../languages';
import type { Visualizer } from '../panel/visualizer';
import type { SavedSettings } from '../program/saved-settings';
import type { ProgramChoice } from '../project/program-choice';
import type { JobRunner } from '../worker/transport/job-runner';

export interface CommandContext {
  visualizer: Visualizer;
  checker: Checker;
  jobs: JobRunner;
  programs: ProgramChoice;
  savedSettings: SavedSettings;
}

/** The given file, else the one being edited, else one in sight. If there is none, the user is told. */
export async function chosenDocument(given: unknown): Promise<TextDocument | undefined> {
  const documents =
    given instanceof Uri
      ? [await workspace.openTextDocument(given)]
      : [window.activeTextEditor ?? [], window.visibleTextEditors].flat().map(({ document }) => document);
  const document = documents.find(isProgramText);
  if (!document)
    void window.showInformationMessage('Open a C file or a sketch first, or run "Pointerscope: Open Example".');
  return document;
}
