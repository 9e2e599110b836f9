import { readFileSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Files, Refusal } from '../../lang/environment';
import { isWithin, spelledAs } from './native-paths';
import { codeOf, reasonOf } from './system-error';

const MOST_MEGABYTES = 256;
const OUTSIDE = { refused: "it lies outside the current folder, the sources' folders and those named with -I" };

export interface DiskFiles extends Required<Files> {
  /** The names in a folder. Those of folders end with `/`. */
  list(folder: string): string[];
}

/** Reads only what lies at or below one of `allowed`, with links resolved. */
export function diskFiles(allowed: string[]): DiskFiles {
  const named = allowed.map((path) => resolve(path));
  const real = named.flatMap(realPathIfAny);
  const within = <T>(path: string, use: (target: string) => T): T | Refusal | undefined => {
    // By name first: even a look at a path outside could tell what is there, or reach a network share.
    const wanted = resolve(path);
    if (![...named, ...real].some((folder) => isWithin(folder, wanted))) return OUTSIDE;
    try {
      const target = realpathSync.native(wanted);
      return real.some((folder) => isWithin(folder, target)) ? use(target) : OUTSIDE;
    } catch (error) {
      return ['ENOENT', 'ENOTDIR'].includes(codeOf(error)) ? undefined : { refused: reasonOf(error) };
    }
  };
  return {
    read: (path) => within(path, readRegularFile),
    spellingOf(path) {
      const spelling = within(path, (target) => spelledAs(path, target));
      return typeof spelling === 'string' ? spelling : undefined;
    },
    list(folder) {
      const entries = within(folder, (target) => readdirSync(target, { withFileTypes: true }));
      const leadsToFolder = (name: string): boolean =>
        within(join(folder, name), (target) => statSync(target).isDirectory()) === true;
      if (!Array.isArray(entries)) return [];
      return entries.map(
        (entry) =>
          entry.name + (entry.isDirectory() || (entry.isSymbolicLink() && leadsToFolder(entry.name)) ? '/' : ''),
      );
    },
  };
}

function realPathIfAny(path: string): string[] {
  try {
    return [realpathSync.native(path)];
  } catch {
    return [];
  }
}

/** A pipe or a device might never end. */
function readRegularFile(path: string): Uint8Array | Refusal {
  const stats = statSync(path);
  if (stats.isDirectory()) return { refused: 'it is a folder', isFolder: true };
  if (!stats.isFile()) return { refused: 'it is no regular file' };
  if (stats.size > MOST_MEGABYTES << 20) return { refused: `it is larger than ${MOST_MEGABYTES} MB` };
  return readFileSync(path);
}
