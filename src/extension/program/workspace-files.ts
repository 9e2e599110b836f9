// The files that a program may read: unsaved text first, and nothing outside its folder, links resolved.
import { FileSystemError, FileType, Uri, workspace } from 'vscode';
import { below } from '../../text/paths';
import type { Platform } from '../platform';
import type { Fetched, FileAnswer, FileService } from '../worker/protocol';
import { ProgramFolder } from './folder';
import { Spellings } from './spellings';
import type { UnsavedText } from './unsaved-text';

const MOST_MEGABYTES = 64;

/** A program's folder is named by the URI of the program's file. */
export function workspaceFiles(platform: Platform, unsaved: UnsavedText): FileService {
  return {
    readFiles(folderName, paths) {
      const folder = new ProgramFolder(Uri.parse(folderName));
      const spellings = new Spellings(folder);
      return Promise.all(paths.map((path) => readFile(platform, unsaved, folder, spellings, path).catch(answerFor)));
    },
    async listFiles(folderName, path) {
      const folder = new ProgramFolder(Uri.parse(folderName));
      const uri = folder.uriOf(path);
      try {
        if (!uri || !(await staysInside(platform, folder, uri))) return [];
        const entries = await workspace.fs.readDirectory(uri);
        return entries.map(([name, type]) => (type & FileType.Directory ? `${name}/` : name));
      } catch {
        return [];
      }
    },
  };
}

async function readFile(
  platform: Platform,
  unsaved: UnsavedText,
  folder: ProgramFolder,
  spellings: Spellings,
  path: string,
): Promise<Fetched> {
  const uri = folder.uriOf(path);
  if (!uri) return { refused: 'it is outside the folder that this program may read' };
  // The file that the user chose to run may itself be a link.
  if (uri !== folder.file && !(await staysInside(platform, folder, uri))) {
    return { refused: 'it is reached through a link that may lead outside the folder that this program may read' };
  }
  // A saved file is read as bytes: the editor may have guessed its encoding wrongly.
  const text = unsaved.of(uri);
  if (text !== undefined) return new TextEncoder().encode(text);
  if (uri.scheme === 'untitled') return undefined;

  const { type, size } = await workspace.fs.stat(uri);
  if (type & FileType.Directory) return { refused: 'it is a folder', isFolder: true };
  if (!(type & FileType.File)) return undefined;
  const spelling = await spellings.correct(uri);
  if (spelling) return { spelling };
  if (size > MOST_MEGABYTES * 2 ** 20) return { refused: `the editor reads files of up to ${MOST_MEGABYTES} MB` };
  // A copy, because a small Node buffer shares its memory with others, and all of that would be cloned.
  return new Uint8Array(await workspace.fs.readFile(uri));
}

async function staysInside(platform: Platform, { root }: ProgramFolder, uri: Uri): Promise<boolean> {
  if (!root) return false;
  const [realRoot, real] = await Promise.all([platform.realPath(root), platform.realPath(uri)]);
  if (realRoot !== undefined && real !== undefined) return below(realRoot, real) !== undefined;
  for (let part = uri; (below(root.path, part.path) ?? '.') !== '.'; part = Uri.joinPath(part, '..')) {
    if ((await workspace.fs.stat(part)).type & FileType.SymbolicLink) return false;
  }
  return true;
}

function answerFor(error: Error & { code?: string }): FileAnswer {
  const missing = error instanceof FileSystemError ? ['FileNotFound', 'FileNotADirectory'] : ['ENOENT', 'ENOTDIR'];
  if (missing.includes(error.code ?? '')) return undefined;
  return { refused: `it cannot be read (${error.code ?? error.message})` };
}
