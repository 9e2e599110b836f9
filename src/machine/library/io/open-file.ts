// Descriptors: the layer that the kernel would provide.
import { normalPath } from '../../../lang/paths';
import type { NativeCall } from '../../native';
import { EOF, decodeUtf8, quoted } from '../bytes';
import type { LibraryState } from '../state';
import { setErrno } from '../statics';
import { REMOVED, addFile, bytesOf, checkRoom, emptyFile, storeText } from './disk';

export interface OpenFile {
  kind: 'stdin' | 'stdout' | 'stderr' | 'null' | 'file';
  /** As the program gave it. */
  name: string;
  inode: number;
  position: number;
  canRead: boolean;
  canWrite: boolean;
  isAppending: boolean;
  stall?: Stall;
}

/** The reads in a row that have got nothing, and how much had been printed before the first. */
export interface Stall {
  reads: number;
  printedBefore: number;
}

/** As in fcntl.h. */
export const enum OpenFlag {
  ReadOnly = 0,
  WriteOnly = 1,
  ReadWrite = 2,
  AccessMask = 3,
  Create = 64,
  Exclusive = 128,
  Truncate = 512,
  Append = 1024,
}

export const enum SeekFrom {
  Start,
  Current,
  End,
}

const MOST_DESCRIPTORS = 1024;
const DEVICES = new Map<string, OpenFile['kind']>([
  ['/dev/null', 'null'],
  ['/dev/stdin', 'stdin'],
  ['/dev/stdout', 'stdout'],
  ['/dev/stderr', 'stderr'],
]);

/** The inode at a path, or -1 with `errno` set. */
export function findFile(call: NativeCall, path: string): number {
  const { disk } = call.state;
  const key = normalPath(path);
  const known = key === '' ? REMOVED : disk.paths.get(key);
  if (known !== undefined) return known === REMOVED ? setErrno(call, 'ENOENT') : known;
  const found = call.world.readFile(decodeUtf8(path));
  if (!found) return setErrno(call, 'ENOENT');
  if ('refused' in found) {
    const help = "copy the file into the program's folder, and open it by its name alone";
    call.warn('file-refused', `${quoted(path, 200)} was not opened: ${found.refused}`, help);
    return setErrno(call, 'EACCES');
  }
  const inode = addFile(disk, found);
  disk.paths.set(key, inode);
  return inode;
}

/** As `findFile`, but silent: a file that may not be read can still be made anew in memory. */
function existingFile(call: NativeCall, path: string): number | undefined {
  const known = call.state.disk.paths.get(normalPath(path));
  if (known !== undefined) return known === REMOVED ? undefined : known;
  const found = call.world.readFile(decodeUtf8(path));
  return found && !('refused' in found) ? addFile(call.state.disk, found) : undefined;
}

function inodeToOpen(call: NativeCall, path: string, flags: number): number {
  const { disk } = call.state;
  if (!(flags & OpenFlag.Create) || normalPath(path) === '') return findFile(call, path);
  const existing = existingFile(call, path);
  if (existing !== undefined && flags & OpenFlag.Exclusive) return setErrno(call, 'EEXIST');
  const inode = existing ?? addFile(disk);
  disk.paths.set(normalPath(path), inode);
  return inode;
}

/** The lowest free descriptor, now standing for `file`; or -1. */
export function addDescriptor(call: NativeCall, file: OpenFile): number {
  const { descriptors } = call.state;
  let descriptor = 0;
  while (descriptors.has(descriptor)) descriptor++;
  if (descriptor >= MOST_DESCRIPTORS) return setErrno(call, 'EMFILE');
  descriptors.set(descriptor, file);
  return descriptor;
}

/** `open`. Without a path it makes a file that has no name. */
export function openFile(call: NativeCall, path: string | undefined, flags: number): number {
  const kind = DEVICES.get(path ?? '') ?? 'file';
  let inode = -1;
  if (kind === 'file') {
    inode = path === undefined ? addFile(call.state.disk) : inodeToOpen(call, path, flags);
    if (inode < 0) return -1;
    if (flags & OpenFlag.Truncate) emptyFile(call.state.disk, inode);
  }
  const access: OpenFlag = flags & OpenFlag.AccessMask;
  return addDescriptor(call, {
    kind,
    name: path ?? 'a temporary file',
    inode,
    position: 0,
    canRead: access !== OpenFlag.WriteOnly,
    canWrite: access !== OpenFlag.ReadOnly,
    isAppending: (flags & OpenFlag.Append) !== 0,
  });
}

export function sizeOfFile(state: LibraryState, file: OpenFile): number {
  return file.kind === 'file' ? state.disk.files[file.inode].size : 0;
}

export function writePosition(state: LibraryState, file: OpenFile): number {
  return file.isAppending ? sizeOfFile(state, file) : file.position;
}

export function peekByte(call: NativeCall, file: OpenFile): number {
  if (file.kind === 'stdin') return call.world.peekInput();
  if (file.kind !== 'file') return EOF;
  const stored = call.state.disk.files[file.inode];
  return file.position < stored.size ? stored.buffer[file.position] : EOF;
}

/** Moves past the byte that `peekByte` gave, which was not `EOF`. */
export function takeByte(call: NativeCall, file: OpenFile): number {
  return file.kind === 'stdin' ? call.world.readInput() : call.state.disk.files[file.inode].buffer[file.position++];
}

/** From a descriptor of the kind `file`. */
export function takeBytes(state: LibraryState, file: OpenFile, most: number): Uint8Array {
  const bytes = bytesOf(state.disk.files[file.inode]).subarray(file.position, file.position + most);
  file.position += bytes.length;
  return bytes;
}

export function checkRoomToWrite(state: LibraryState, file: OpenFile, bytes: number): void {
  checkRoom(state.disk, writePosition(state, file) + bytes - sizeOfFile(state, file));
}

/** Writes to a descriptor of the kind `file`, whose room has been checked. */
export function writeToDisk(state: LibraryState, file: OpenFile, text: string): void {
  const position = writePosition(state, file);
  storeText(state.disk, file.inode, position, text);
  file.position = position + text.length;
}

export function writeToFile(call: NativeCall, file: OpenFile, text: string): void {
  if (text === '') return;
  if (file.kind === 'stdout' || file.kind === 'stderr') {
    call.state.printedBytes += text.length;
    call.world.write(file.kind, text);
  } else if (file.kind === 'file') {
    checkRoomToWrite(call.state, file, text.length);
    writeToDisk(call.state, file, text);
  }
}

/** `lseek`: the new position, or -1. */
export function seekFile(call: NativeCall, file: OpenFile | undefined, offset: number, from: SeekFrom): number {
  if (!file) return setErrno(call, 'EBADF');
  if (file.kind !== 'file' && file.kind !== 'null') return setErrno(call, 'ESPIPE');
  const position = [0, file.position, sizeOfFile(call.state, file)][from] + offset;
  if (!(position >= 0)) return setErrno(call, 'EINVAL');
  if (from !== SeekFrom.Current || offset !== 0) file.stall = undefined;
  file.position = position;
  return position;
}
