// What a path leads to: first among what the program has done, then on the host.
import { normalPath } from '../../text/paths';
import { decodeUtf8, quoted } from '../bytes';
import type { ErrorName } from '../error-numbers';
import type { NativeCall } from '../native';
import { setErrno } from '../statics';
import { MEGAHERTZ } from '../time/clocks';
import { FOLDER, REMOVED, addFile } from './disk';

const LONGEST_NAME = 255;

/** Timing code reads the speed of the clock from it. */
const processorInfo = (): string => `processor\t: 0\nmodel name\t: Pointerscope\ncpu MHz\t\t: ${MEGAHERTZ}.000\n`;

/** An inode, `FOLDER`, `REMOVED` for nothing, or why the host will not tell. */
function entryAt(call: NativeCall, key: string): number | string {
  const { disk } = call.state;
  if (key === '' || key === '/') return FOLDER;
  const known = disk.paths.get(key);
  if (known !== undefined) return known;
  const found =
    key === '/proc/cpuinfo' ? new TextEncoder().encode(processorInfo()) : call.world.readFile(decodeUtf8(key));
  if (!found) return REMOVED;
  if ('refused' in found) return 'isFolder' in found ? FOLDER : found.refused;
  const inode = addFile(disk, found);
  disk.paths.set(key, inode);
  return inode;
}

/** Why nothing can be at a path, if so. A folder that the host will not show is taken to exist. */
function obstacleTo(call: NativeCall, path: string): ErrorName | undefined {
  if (path === '') return 'ENOENT';
  if (path.split('/').some((name) => name.length > LONGEST_NAME)) return 'ENAMETOOLONG';
  const parent = path.replace(/\/*[^/]*\/*$/, '');
  const entry = entryAt(call, normalPath(parent));
  if (entry === REMOVED) return obstacleTo(call, parent) ?? 'ENOENT';
  return typeof entry === 'number' && entry >= 0 ? 'ENOTDIR' : undefined;
}

/** The inode at a path, or `FOLDER`, or -1 with `errno` set. */
export function findEntry(call: NativeCall, path: string): number {
  const entry = path === '' ? REMOVED : entryAt(call, normalPath(path));
  if (entry === REMOVED) return setErrno(call, obstacleTo(call, path) ?? 'ENOENT');
  if (typeof entry === 'number') return entry >= 0 && path.endsWith('/') ? setErrno(call, 'ENOTDIR') : entry;
  if (obstacleTo(call, path) === 'ENAMETOOLONG') return setErrno(call, 'ENAMETOOLONG');
  const help = "copy the file into the program's folder, and open it by its name alone";
  call.warn('file-refused', `${quoted(path, 200)} was not opened: ${entry}`, help);
  return setErrno(call, 'EACCES');
}

/**
 * For a path that is about to be made: what is there, or `undefined` if it is free, or -1 with `errno` set. What may not
 * be read can still be made anew in memory.
 */
export function entryToReplace(call: NativeCall, path: string): number | undefined {
  const entry = path === '' ? REMOVED : entryAt(call, normalPath(path));
  if (typeof entry === 'number' && entry !== REMOVED) return entry;
  const obstacle = obstacleTo(call, path);
  return obstacle && setErrno(call, obstacle);
}
