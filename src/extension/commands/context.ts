// What the commands share: their means, and how they tell which program is meant.
import { type TextDocument, Uri, window, workspace } from 'vscode';
import { outline } from '../../lang/outline';
import type { Checker } from '../checker';
import { isProgramText, isSketch } from '../languages';
import type { Visualizer } from '../panel/visualizer';
import { ProgramFolder } from '../program/folder';
import { specOf } from '../program/run-spec';
import { NO_SETTINGS, type SavedSettings } from '../program/saved-settings';
import type { JobRunner } from '../worker/job-runner';
import type { RunSpec } from '../worker/protocol';

export interface CommandContext {
  visualizer: Visualizer;
  checker: Checker;
  jobs: JobRunner;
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

/** The file that starts the program of which `document` is a part. */
export async function mainFileOf(document: TextDocument, jobs: JobRunner): Promise<Uri | undefined> {
  if (isSketch(document) || outline(document.getText()).defined.has('main')) return document.uri;
  const path = await jobs.run('findMain', [plainSpec(document.uri)]);
  return path === undefined ? undefined : new ProgramFolder(document.uri).uriOf(path);
}

/** For jobs that only read a program. */
export function plainSpec(file: Uri): RunSpec {
  return specOf({ file }, new ProgramFolder(file), NO_SETTINGS);
}
