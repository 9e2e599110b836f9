// What the extension and its workers ask of each other. All of it can be cloned.
import type { Files } from '../../lang/environment';
import type { RunSettings, ToPanel } from '../messages';

/** A program with everything that decides its run. Paths are those of program/paths.ts. */
export interface RunSpec {
  /** Names the program's folder when the worker asks for a file. */
  folder: string;
  file: string;
  /** Exactly what to compile. Without it, `file` and its companions. */
  paths?: string[];
  /** A file that the program takes in place of any other version. */
  part?: string;
  virtualFiles?: Record<string, string>;
  call?: string;
  includeFolders: string[];
  defines: string[];
  maxSteps: number;
  settings: RunSettings;
  /** Whether a finding is searched for fixes, besides its trail. */
  seeksFixes?: boolean;
}

export type FileAnswer = ReturnType<Files['read']>;

/** What a run depends on: the files that it asked for, found or not, and the folders searched for companions. */
export interface Dependencies {
  files: string[];
  folders: string[];
}

export type Update =
  | Extract<ToPanel, { type: 'progress' | 'findings' | 'sceneAhead' | 'notice' | 'failure' }>
  | (Extract<ToPanel, { type: 'run' }> & { dependencies: Dependencies; isFileGone: boolean })
  /** `isMove` is false when only the text or the view has changed, so that the editor need not scroll. */
  | (Extract<ToPanel, { type: 'scene' }> & { isMove: boolean });

/** Where case is ignored, the file that was asked for may be one that is spelled otherwise. */
export type Fetched = FileAnswer | { spelling: string };

export interface FileService {
  readFiles(folder: string, paths: string[]): Promise<Fetched[]>;
  /** The names in a folder. Those of folders end with `/`. */
  listFiles(folder: string, path: string): Promise<string[]>;
}

/** The extension, as a worker sees it. */
export interface WorkerHost extends FileService {
  publish(update: Update): void;
}
