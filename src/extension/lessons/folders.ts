// Finds and reads lessons' folders, through `workspace.fs`, so that it works in every kind of workspace.
import { FileType, Uri, workspace } from 'vscode';
import { MOST_FILE_BYTES } from '../../lessons/format/files';
import { LESSON_FILES, type LessonFiles } from '../../lessons/lesson';

const MOST_FOLDERS = 2000;

/** Breadth first, so that a huge workspace still gives the lessons near its top. Links to folders are not followed. */
export async function findLessonFolders(roots: Uri[]): Promise<Uri[]> {
  const found: Uri[] = [];
  let level = roots;
  for (let left = MOST_FOLDERS; level.length > 0 && left > 0;) {
    const folders = level.slice(0, left);
    left -= folders.length;
    const listings = await Promise.all(folders.map((uri) => workspace.fs.readDirectory(uri).then(undefined, () => [])));
    found.push(...folders.filter((_, index) => listings[index].some(([name]) => name === LESSON_FILES.text)));
    level = folders.flatMap((folder, index) =>
      listings[index]
        .filter(([name, type]) => type === FileType.Directory && !name.startsWith('.') && name !== 'node_modules')
        .map(([name]) => Uri.joinPath(folder, name)),
    );
  }
  return found;
}

/** A file that cannot be read is left out, for the loader to report. */
export async function readLessonFiles(
  folder: Uri,
  names: string[] = Object.values(LESSON_FILES),
): Promise<LessonFiles> {
  const entries = names.map(async (name) => [name, await readBounded(Uri.joinPath(folder, name))]);
  return Object.fromEntries(await Promise.all(entries));
}

async function readBounded(uri: Uri): Promise<Uint8Array | undefined> {
  try {
    const { type, size } = await workspace.fs.stat(uri);
    if (!(type & FileType.File)) return undefined;
    // Of a file that is too large, the loader needs to see only that it is.
    return size > MOST_FILE_BYTES ? new Uint8Array(MOST_FILE_BYTES + 1) : await workspace.fs.readFile(uri);
  } catch {
    return undefined;
  }
}

export function baseName(uri: Uri): string {
  return uri.path.split('/').findLast((name) => name !== '') ?? '';
}
