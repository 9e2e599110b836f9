import { Uri, workspace } from 'vscode';
import { below, nameOf } from '../../text/paths';
import { isSketch, languageOf } from '../languages';

/**
 * The folder that confines a program: its workspace folder, else the one that its file is in. It translates between
 * the editor's URIs and the engine's paths.
 */
export class ProgramFolder {
  /** Missing for an untitled file with no workspace. */
  readonly root?: Uri;
  /** The path of the program's own file. */
  readonly mainPath: string;

  constructor(readonly file: Uri) {
    const isUntitled = file.scheme === 'untitled';
    this.root = isUntitled
      ? workspace.workspaceFolders?.[0]?.uri
      : (workspace.getWorkspaceFolder(file)?.uri ?? Uri.joinPath(file, '..'));
    const path = (!isUntitled && this.root && below(this.root.path, file.path)) || nameOf(file.path);
    // The engine knows a sketch by its name, and the editor by its language.
    const document = workspace.textDocuments.find(({ uri }) => isSameUri(uri, file));
    const suffix = document && (isUntitled || isSketch(document)) ? (languageOf(document)?.ending ?? '') : '';
    this.mainPath = path.endsWith(suffix) ? path : path + suffix;
  }

  /** `undefined` for a path that leads outside. */
  uriOf(path: string): Uri | undefined {
    if (path === this.mainPath) return this.file;
    const relative = this.root && below(this.root.path, path);
    return this.root && relative ? Uri.joinPath(this.root, relative) : undefined;
  }

  pathOf(uri: Uri): string | undefined {
    if (isSameUri(uri, this.file)) return this.mainPath;
    const isComparable = uri.scheme === this.root?.scheme && uri.authority === this.root.authority;
    return isComparable ? below(this.root!.path, uri.path) : undefined;
  }
}

export function isSameUri(a: Uri, b: Uri): boolean {
  return a.toString() === b.toString();
}

/** Whether `uri` is this file, or lies in this folder. */
export function isWithin(outer: Uri, uri: Uri): boolean {
  if (isSameUri(outer, uri)) return true;
  const isComparable = outer.scheme === uri.scheme && outer.authority === uri.authority && uri.path.startsWith('/');
  return isComparable && below(outer.path, uri.path) !== undefined;
}
