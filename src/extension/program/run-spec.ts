// From the user's choices and settings to what a worker is given.
import type { Uri } from 'vscode';
import { folderOf, join, normalize } from '../../text/paths';
import type { RunSettings } from '../messages';
import { readSettings } from '../settings';
import type { RunSpec } from '../worker/protocol';
import { ProgramFolder } from './folder';
import type { Program, Target } from './program';
import { NO_SETTINGS } from './saved-settings';

export function specOf(program: Program, folder: ProgramFolder, settings: RunSettings): RunSpec {
  const { maxSteps, includeFolders, defines, fixes } = readSettings(program.file);
  const virtualFiles = Object.entries(program.virtualFiles ?? {}).map(([name, text]) => [beside(folder, name), text]);
  return {
    folder: program.file.toString(),
    file: folder.mainPath,
    paths: program.entry
      ? [beside(folder, program.entry)]
      : program.files?.map((uri) => folder.pathOf(uri) ?? uri.path),
    part: program.part && folder.pathOf(program.part),
    virtualFiles: Object.fromEntries(virtualFiles),
    call: program.call,
    includeFolders: includeFolders.map(normalize),
    defines,
    maxSteps,
    settings,
    seeksFixes: fixes && !program.withholdsHelp,
  };
}

/** For jobs that only read a program. */
export function plainSpec(file: Uri, part?: Uri): RunSpec {
  return specOf({ file, part }, new ProgramFolder(file), NO_SETTINGS);
}

export function targetIn(folder: ProgramFolder, target: Target): Target<string> {
  if (target.kind !== 'line') return target;
  const { file } = target;
  return {
    ...target,
    file: typeof file === 'string' ? beside(folder, file) : file && (folder.pathOf(file) ?? file.path),
  };
}

export function beside(folder: ProgramFolder, name: string): string {
  return join(folderOf(folder.mainPath), name);
}
