import { decodeSource } from '../../lang/preprocess/decode';
import { LessonError, type LessonFiles } from '../lesson';

/** Far more than a lesson needs, and little enough to parse at once. Hosts need read no more than one byte past it. */
export const MOST_FILE_BYTES = 256 * 1024;

/** In any encoding, with any line ends. */
export function textIn(files: LessonFiles, name: string): string {
  const bytes = files[name];
  if (!bytes) throw new LessonError('every lesson needs this file, but it is missing or cannot be read', 1, name);
  if (bytes.length > MOST_FILE_BYTES) {
    throw new LessonError(`a lesson's file can be at most ${MOST_FILE_BYTES / 1024} KB`, 1, name);
  }
  return decodeSource(bytes);
}
