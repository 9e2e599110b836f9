// Descriptors: the layer that the kernel would provide.
import { normalPath } from '../../text/paths';
import { EOF } from '../bytes';
import type { NativeCall } from '../native';
import type { LibraryState } from '../state';
import { setErrno } from '../statics';
import { FOLDER, addFile, bytesOf, checkRoom, resizeFile, storeText } from './disk';
import type { Backing } from './memory-streams';
import { entryToReplace, findEntry } from './path-lookup';

export interface OpenFile {
  kind: 'stdin' | 'stdout' | 'stderr' | 'null' | 'zero' | 'random' | 'file' | 'folder';
  /** As the program gave it. */
  name: string;
  inode: number;
  position: number;
  canRead: boolean;
  canWrite: boolean;
  isAppending: boolean;
  stall?: Stall;
  /** For a stream in memory. */
  backing?: Backing;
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
  ['/dev/zero', 'zero'],
  ['/dev/random', 'random'],
  ['/dev/urandom', 'random'],
  ['/dev/stdin', 'stdin'],
  ['/dev/stdout', 'stdout'],
  ['/dev/stderr', 'stderr'],
]);

function inodeToOpen(call: NativeCall, path: string, flags: number, permissions: number): number {
  const { disk } = call.state;
  const existing = flags & OpenFlag.Create ? entryToReplace(call, path) : findEntry(call, path);
  if (existing === -1) return -1;
  if (existing !== undefined && flags & OpenFlag.Create && flags & OpenFlag.Exclusive) return setErrno(call, 'EEXIST');
  const isFolder = existing === FOLDER || path.endsWith('/');
  if (isFolder && flags & (OpenFlag.AccessMask | OpenFlag.Create)) return setErrno(call, 'EISDIR');
  if (existing !== undefined) return existing;
  const inode = addFile(disk, undefined, permissions & ~disk.umask);
  disk.paths.set(normalPath(path), inode);
  return inode;
}

export function createOpenFile(kind: OpenFile['kind'], name: string, inode: number, flags: number): OpenFile {
  const access: OpenFlag = flags & OpenFlag.AccessMask;
  const [canRead, canWrite] = [access !== OpenFlag.WriteOnly, access !== OpenFlag.ReadOnly];
  return { kind, name, inode, position: 0, canRead, canWrite, isAppending: (flags & OpenFlag.Append) !== 0 };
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
export function openFile(call: NativeCall, path: string | undefined, flags: number, permissions = 0o666): number {
  const { disk } = call.state;
  const device = DEVICES.get(path ?? '');
  if (device) return addDescriptor(call, createOpenFile(device, path!, -1, flags));
  const inode = path === undefined ? addFile(disk) : inodeToOpen(call, path, flags, permissions);
  if (inode === -1) return -1;
  if (inode >= 0 && flags & OpenFlag.Truncate) resizeFile(disk, inode, 0);
  return addDescriptor(
    call,
    createOpenFile(inode === FOLDER ? 'folder' : 'file', path ?? 'a temporary file', inode, flags),
  );
}

export function sizeOfFile(state: LibraryState, file: OpenFile): number {
  return file.kind === 'file' ? state.disk.files[file.inode].size : 0;
}

export function writePosition(state: LibraryState, file: OpenFile): number {
  return file.isAppending ? sizeOfFile(state, file) : file.position;
}

export function peekByte(call: NativeCall, file: OpenFile): number {
  if (file.kind === 'stdin') return call.world.peekInput();
  if (file.kind !== 'file')
    return file.kind === 'zero' ? 0 : file.kind === 'random' ? noiseAt(call.state.noiseRead) : EOF;
  const stored = call.state.disk.files[file.inode];
  return file.position < stored.size ? stored.buffer[file.position] : EOF;
}

/** Moves past the byte that `peekByte` gave, which was not `EOF`. */
export function takeByte(call: NativeCall, file: OpenFile): number {
  if (file.kind === 'file') return call.state.disk.files[file.inode].buffer[file.position++];
  return file.kind === 'stdin' ? call.world.readInput() : file.kind === 'random' ? noiseAt(call.state.noiseRead++) : 0;
}

/** The bytes of /dev/urandom, which are the same on every run. */
export function noiseAt(position: number): number {
  let mixed = position + 1;
  for (const shift of [16, 13, 16]) mixed = Math.imul(mixed ^ (mixed >>> shift), 0x9e3779b1);
  return mixed >>> 24;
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
  if (file.kind.startsWith('std')) return setErrno(call, 'ESPIPE');
  const position = [0, file.position, sizeOfFile(call.state, file)][from] + offset;
  if (!(position >= 0 && (!file.backing || file.backing.owner || position <= file.backing.capacity)))
    return setErrno(call, 'EINVAL');
  if (from !== SeekFrom.Current || offset !== 0) file.stall = undefined;
  file.position = position;
  return position;
}
