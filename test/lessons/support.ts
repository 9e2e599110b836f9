import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LESSON_FILES } from '../../src/lessons/lesson';

export const BUILT_IN_FOLDER = join(import.meta.dirname, '../../media/lessons');
export const BUILT_IN_NAMES = readdirSync(BUILT_IN_FOLDER);

/** Uses all of format 1. Teachers' lessons rely on it loading as it stands, so it is never edited. */
export const FORMAT_1_FOLDER = join(import.meta.dirname, 'format-1');

export function filesIn(folder: string) {
  return Object.fromEntries(Object.values(LESSON_FILES).map((name) => [name, readFileSync(join(folder, name))]));
}

export const builtIn = (name: string) => filesIn(join(BUILT_IN_FOLDER, name));

export function edited(text: string, ...edits: string[][]) {
  for (const [old, replacement] of edits) {
    if (text.split(old).length !== 2) throw new Error(`Expected this exactly once: ${old}`);
    text = text.replace(old, () => replacement);
  }
  return text;
}

/** The format 1 lesson, with one of its files edited. */
export function sampleWith(name: string, ...edits: string[][]) {
  const files = filesIn(FORMAT_1_FOLDER);
  return { ...files, [name]: Buffer.from(edited(files[name].toString(), ...edits)) };
}

export function lineOf(text: string | Uint8Array, piece: string) {
  return String(text).split(piece)[0].split('\n').length;
}
