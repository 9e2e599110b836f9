// The POSIX functions on descriptors and paths.
import { type Pointer, isNull, plus } from '../../../memory/pointer';
import type { Native, NativeCall } from '../../native';
import { EOF, NEWLINE, textOfBytes } from '../bytes';
import { setErrno, staticObject } from '../statics';
import { REMOVED, normalPath } from './disk';
import {
  type OpenFile,
  OpenFlag,
  addDescriptor,
  findFile,
  openFile,
  peekByte,
  seekFile,
  sizeOfFile,
  takeByte,
  writeToFile,
} from './open-file';
import { noteProgress } from './reader';

const REGULAR_FILE = 0o100644;
const PIPE = 0o010600;
const TEMPORARY_NAME_BYTES = 20;

const enum Stat {
  Mode = 24,
  Size = 48,
  Bytes = 144,
}

function fileArgument(call: NativeCall): OpenFile | undefined {
  return call.state.descriptors.get(call.int(0));
}

function pathArgument(call: NativeCall, index = 0): string {
  return call.memory.readString(call.pointer(index));
}

function read(call: NativeCall): number {
  const file = fileArgument(call);
  if (!file?.canRead) return setErrno(call, 'EBADF');
  const most = call.size(2);
  let text = '';
  while (text.length < most && peekByte(call, file) !== EOF) {
    const byte = takeByte(call, file);
    text += String.fromCharCode(byte);
    // As at a terminal. Otherwise the read would wait for input that nobody has been asked for.
    if (byte === NEWLINE && file.kind === 'stdin') break;
  }
  if (most > 0) noteProgress(call, file, text.length);
  call.memory.writeString(call.pointer(1), text, false);
  return text.length;
}

/** `write`. */
export function writeToDescriptor(call: NativeCall, descriptor: number, text: string): number {
  const file = call.state.descriptors.get(descriptor);
  if (!file?.canWrite) return setErrno(call, 'EBADF');
  writeToFile(call, file, text);
  return text.length;
}

function describe(call: NativeCall, at: Pointer, mode: number, size: number): number {
  call.memory.fill(at, Stat.Bytes, 0);
  call.memory.writeInteger(plus(at, Stat.Mode), 4, mode);
  call.memory.writeInteger(plus(at, Stat.Size), 8, size);
  return 0;
}

const remove: Native = (call) => {
  const path = pathArgument(call);
  if (findFile(call, path) < 0) return call.returnInt(-1);
  call.state.disk.paths.set(normalPath(path), REMOVED);
  call.returnInt(0);
};

const notTerminal: Native = (call) => call.returnInt(setErrno(call, 'ENOTTY'));

export const descriptorNatives: Record<string, Native> = {
  open: (call) => call.returnInt(openFile(call, pathArgument(call), call.int(1))),
  creat(call) {
    call.returnInt(openFile(call, pathArgument(call), OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate));
  },
  close: (call) => call.returnInt(call.state.descriptors.delete(call.int(0)) ? 0 : setErrno(call, 'EBADF')),
  read: (call) => call.returnLong(read(call)),
  write(call) {
    const text = textOfBytes(call.memory.readBytes(call.pointer(1), call.size(2), true));
    call.returnLong(writeToDescriptor(call, call.int(0), text));
  },
  lseek: (call) => call.returnLong(seekFile(call, fileArgument(call), call.long(1), call.int(2))),
  dup(call) {
    const file = fileArgument(call);
    call.returnInt(file ? addDescriptor(call, file) : setErrno(call, 'EBADF'));
  },
  dup2(call) {
    const file = fileArgument(call);
    if (!file || call.int(1) < 0) return call.returnInt(setErrno(call, 'EBADF'));
    call.state.descriptors.set(call.int(1), file);
    call.returnInt(call.int(1));
  },
  isatty(call) {
    setErrno(call, 'ENOTTY');
    call.returnInt(0);
  },
  tcgetattr: notTerminal,
  tcsetattr: notTerminal,
  access: (call) => call.returnInt(findFile(call, pathArgument(call)) < 0 ? -1 : 0),
  stat(call) {
    const inode = findFile(call, pathArgument(call));
    call.returnInt(inode < 0 ? -1 : describe(call, call.pointer(1), REGULAR_FILE, call.state.disk.files[inode].size));
  },
  fstat(call) {
    const file = fileArgument(call);
    if (!file) return call.returnInt(setErrno(call, 'EBADF'));
    const mode = file.kind === 'file' ? REGULAR_FILE : PIPE;
    call.returnInt(describe(call, call.pointer(1), mode, sizeOfFile(call.state, file)));
  },
  remove,
  unlink: remove,
  rename(call) {
    const { disk } = call.state;
    const [from, to] = [pathArgument(call, 0), pathArgument(call, 1)];
    const inode = findFile(call, from);
    if (inode < 0) return call.returnInt(-1);
    disk.paths.set(normalPath(from), REMOVED).set(normalPath(to), inode);
    disk.files[inode].isChanged = true;
    call.returnInt(0);
  },
  tmpnam(call) {
    const { paths } = call.state.disk;
    const name = `/tmp/file${String(paths.size).padStart(6, '0')}`;
    paths.set(name, REMOVED);
    const target = isNull(call.pointer(0))
      ? staticObject(call, "tmpnam's result", TEMPORARY_NAME_BYTES)
      : call.pointer(0);
    call.memory.writeString(target, name);
    call.returnPointer(target);
  },
};
