import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Files } from '../lang/environment';
import { isWithin } from './paths';
import { codeOf, reasonOf } from './system-error';

const MOST_MEGABYTES = 256;
const OUTSIDE = { refused: "it lies outside the current folder, the sources' folders and those named with -I" };

/** Reads only what lies at or below one of `allowed`, with links resolved. */
export function diskFiles(allowed: string[]): Files {
  const named = allowed.map((path) => resolve(path));
  const real = named.flatMap(realPathIfAny);
  return {
    read(path) {
      // By name first: even a look at a path outside could tell what is there, or reach a network share.
      const wanted = resolve(path);
      if (![...named, ...real].some((folder) => isWithin(folder, wanted))) return OUTSIDE;
      try {
        const target = realpathSync.native(wanted);
        return real.some((folder) => isWithin(folder, target)) ? readRegularFile(target) : OUTSIDE;
      } catch (error) {
        return ['ENOENT', 'ENOTDIR'].includes(codeOf(error)) ? undefined : { refused: reasonOf(error) };
      }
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
function readRegularFile(path: string): Uint8Array | { refused: string } {
  const stats = statSync(path);
  if (!stats.isFile()) return { refused: stats.isDirectory() ? 'it is a folder' : 'it is no regular file' };
  if (stats.size > MOST_MEGABYTES << 20) return { refused: `it is larger than ${MOST_MEGABYTES} MB` };
  return readFileSync(path);
}
