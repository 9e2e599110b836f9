// Finds and reads lessons on disk.
import { type Dirent, existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { MOST_FILE_BYTES } from '../../lessons/format/files';
import { isLessonFolder } from '../../lessons/format/header';
import { LESSON_FILES, type LessonFiles } from '../../lessons/lesson';
import { packagePath } from '../disk/package-path';
import { reasonOf } from '../disk/system-error';
import { UsageError } from '../usage-error';

/** A bare name that is no folder here may be one of our own lessons. */
export function folderNamed(name: string): string {
  if (!/^[\w-]+$/.test(name) || existsSync(name)) return name;
  const ours = packagePath('media/lessons');
  const names = readdirSync(ours).sort();
  if (names.includes(name)) return join(ours, name);
  throw new UsageError(`cannot read ${name}: no such file or folder; the built-in lessons are ${names.join(', ')}`);
}

/** A folder that holds even one of a lesson's files is left to the loader, which says what is missing. */
export function lessonFilesIn(folder: string): LessonFiles {
  const names: string[] = Object.values(LESSON_FILES);
  if (entriesOf(folder).some(({ name }) => names.includes(name))) return readLessonFiles(folder);
  throw new UsageError(`there is no lesson in ${folder}: it has no ${LESSON_FILES.text}`);
}

/** Links to folders are not followed. */
export function lessonFoldersBelow(folder: string): string[] {
  const below = entriesOf(folder)
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .map(({ name }) => join(folder, name))
    .sort()
    .flatMap(lessonFoldersBelow);
  return isLessonFolder(readLessonFiles(folder)) ? [folder, ...below] : below;
}

/** A file that cannot be read is left out, for the loader to report. */
export function readLessonFiles(folder: string): LessonFiles {
  return Object.fromEntries(Object.values(LESSON_FILES).map((name) => [name, readBounded(join(folder, name))]));
}

function readBounded(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    // Of a file that is too large, the loader needs to see only that it is.
    return stats.size > MOST_FILE_BYTES ? new Uint8Array(MOST_FILE_BYTES + 1) : readFileSync(path);
  } catch {
    return undefined;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    if (!statSync(folder).isDirectory()) throw new Error('it is no folder');
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw new UsageError(`cannot read ${folder}: ${reasonOf(error)}`);
  }
}
