// The files as the program sees them: what it has read from outside, under what it has written itself.
import { fail } from '../../memory/fault';

const MOST_WRITTEN_BYTES = 64 << 20;

export interface StoredFile {
  /** With room to grow beyond `size`. */
  buffer: Uint8Array;
  size: number;
  /** The buffer is also a checkpoint's or the host's, so a write copies it first. */
  isShared: boolean;
  isChanged: boolean;
  permissions: number;
}

export interface Disk {
  /** By inode. A file outlives its path, because it may still be open. */
  files: StoredFile[];
  /** The inode at each path that the program has touched, or `FOLDER` for one that it made; `REMOVED` hides the host's file. */
  paths: Map<string, number>;
  grownBytes: number;
  umask: number;
}

export const REMOVED = -1;
export const FOLDER = -2;

export function createDisk(): Disk {
  return { files: [], paths: new Map(), grownBytes: 0, umask: 0o22 };
}

export function copyDisk({ files, paths, ...rest }: Disk): Disk {
  for (const file of files) file.isShared = true;
  return { files: files.map((file) => ({ ...file })), paths: new Map(paths), ...rest };
}

/** Returns the inode. Without `hostBytes` the file is new and empty. */
export function addFile(disk: Disk, hostBytes?: Uint8Array, permissions = 0o644): number {
  const buffer = hostBytes ?? new Uint8Array(0);
  return disk.files.push({ buffer, size: buffer.length, isShared: true, isChanged: !hostBytes, permissions }) - 1;
}

export function bytesOf(file: StoredFile): Uint8Array {
  return file.buffer.subarray(0, file.size);
}

export function resizeFile(disk: Disk, inode: number, size: number): void {
  const file = disk.files[inode];
  checkRoom(disk, size - file.size);
  if (file.isChanged || size > file.size) disk.grownBytes = Math.max(0, disk.grownBytes + size - file.size);
  const buffer = new Uint8Array(size);
  buffer.set(bytesOf(file).subarray(0, size));
  Object.assign(file, { buffer, size, isShared: false, isChanged: true });
}

/** Counts bytes that a file is about to gain against the limit. */
export function checkRoom(disk: Disk, bytes: number): void {
  if (disk.grownBytes + bytes <= MOST_WRITTEN_BYTES) return;
  const message = 'the program has written 64 MB to files, which is as much as a run keeps';
  fail('limit', message, 'look for a loop that writes and never ends');
}

export function storeText(disk: Disk, inode: number, position: number, text: string): void {
  const file = disk.files[inode];
  const end = position + text.length;
  if (file.isShared || end > file.buffer.length) {
    const buffer = new Uint8Array(end > file.buffer.length ? Math.max(end, 2 * file.size) : file.buffer.length);
    buffer.set(bytesOf(file));
    file.buffer = buffer;
    file.isShared = false;
  }
  for (let index = 0; index < text.length; index++) file.buffer[position + index] = text.charCodeAt(index);
  disk.grownBytes += Math.max(0, end - file.size);
  file.size = Math.max(file.size, end);
  file.isChanged = true;
}
