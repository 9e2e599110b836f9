// The POSIX functions on descriptors and paths.
import { normalPath } from '../../../lang/paths';
import { type Pointer, isNull, plus } from '../../../memory/pointer';
import type { Native, NativeCall } from '../../native';
import { EOF, NEWLINE, textOfBytes } from '../bytes';
import { setErrno, staticObject } from '../statics';
import { REMOVED } from './disk';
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
  takeBytes,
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

/** As at a terminal. Reading on would wait for input that nobody has been asked for. */
function takeLine(call: NativeCall, file: OpenFile, most: number): Uint8Array {
  const line: number[] = [];
  while (line.length < most && line.at(-1) !== NEWLINE && peekByte(call, file) !== EOF) line.push(takeByte(call, file));
  return Uint8Array.from(line);
}

function read(call: NativeCall): number {
  const file = fileArgument(call);
  if (!file?.canRead) return setErrno(call, 'EBADF');
  const most = call.size(2);
  const bytes = file.kind === 'file' ? takeBytes(call.state, file, most) : takeLine(call, file, most);
  if (most > 0) noteProgress(call, file, bytes.length);
  call.memory.writeBytes(call.pointer(1), bytes);
  return bytes.length;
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

/** The prefix and six digits. */
function unusedPath({ state: { disk } }: NativeCall, prefix: string): string {
  const path = prefix + String(disk.paths.size).padStart(6, '0');
  disk.paths.set(normalPath(path), REMOVED);
  return path;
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
  fsync: (call) => call.returnInt(fileArgument(call) ? 0 : setErrno(call, 'EBADF')),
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
  mkstemp(call) {
    const template = pathArgument(call);
    if (!template.endsWith('XXXXXX')) return call.returnInt(setErrno(call, 'EINVAL'));
    const name = unusedPath(call, template.slice(0, -6));
    call.memory.writeString(call.pointer(0), name);
    call.returnInt(openFile(call, name, OpenFlag.ReadWrite | OpenFlag.Create));
  },
  tmpnam(call) {
    const name = unusedPath(call, '/tmp/file');
    const target = isNull(call.pointer(0))
      ? staticObject(call, "tmpnam's result", TEMPORARY_NAME_BYTES)
      : call.pointer(0);
    call.memory.writeString(target, name);
    call.returnPointer(target);
  },
};
