// The POSIX functions on descriptors.
import { fail } from '../../memory/fault';
import { EOF, NEWLINE, stringArgument, textOfBytes } from '../bytes';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import {
  type OpenFile,
  OpenFlag,
  SeekFrom,
  addDescriptor,
  noiseAt,
  openFile,
  peekByte,
  seekFile,
  takeByte,
  takeBytes,
  writeToFile,
} from './open-file';
import { noteProgress } from './reader';

const BYTES_WAITING = 0x541b;

const enum Control {
  GetDescriptorFlags = 1,
  SetDescriptorFlags,
  GetFlags,
  SetFlags,
}

function fileArgument(call: NativeCall): OpenFile | undefined {
  return call.int(0) < 0 ? undefined : call.state.descriptors.get(call.int(0));
}

/** As at a terminal. Reading on would wait for input that nobody has been asked for. */
function takeLine(call: NativeCall, file: OpenFile, most: number): Uint8Array {
  const line: number[] = [];
  while (line.length < most && (line.at(-1) !== NEWLINE || file.kind !== 'stdin') && peekByte(call, file) !== EOF)
    line.push(takeByte(call, file));
  return Uint8Array.from(line);
}

function read(call: NativeCall): number {
  const file = fileArgument(call);
  if (!file?.canRead) return setErrno(call, 'EBADF');
  if (file.kind === 'folder') return setErrno(call, 'EISDIR');
  const most = call.size(2);
  if (file.kind === 'zero' || file.kind === 'random') call.memory.checkWrite(call.pointer(1), most);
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

/** `pread` and `pwrite` leave the position where it was. */
function atOffset(transfer: (call: NativeCall) => number): Native {
  return (call) => {
    const file = fileArgument(call);
    const position = file?.position ?? 0;
    const count = seekFile(call, file, call.long(3), SeekFrom.Start) < 0 ? -1 : transfer(call);
    if (file) file.position = position;
    call.returnLong(count);
  };
}

function write(call: NativeCall): number {
  return writeToDescriptor(call, call.int(0), textOfBytes(call.memory.readBytes(call.pointer(1), call.size(2), true)));
}

function control(call: NativeCall): number {
  const [file, command]: [OpenFile | undefined, Control] = [fileArgument(call), call.int(1)];
  if (!file) return setErrno(call, 'EBADF');
  if (command < Control.GetDescriptorFlags || command > Control.SetFlags)
    fail('unsupported', 'Pointerscope cannot handle this command of fcntl');
  if (command === Control.SetFlags) file.isAppending = (call.int(2) & OpenFlag.Append) !== 0;
  const access = !file.canWrite ? OpenFlag.ReadOnly : file.canRead ? OpenFlag.ReadWrite : OpenFlag.WriteOnly;
  return command === Control.GetFlags ? access | (file.isAppending ? OpenFlag.Append : 0) : 0;
}

const notTerminal: Native = (call) => call.returnInt(setErrno(call, 'ENOTTY'));

export const descriptorNatives: Record<string, Native> = {
  open: (call) =>
    call.returnInt(openFile(call, stringArgument(call), call.int(1), call.count > 2 ? call.int(2) : undefined)),
  creat(call) {
    call.returnInt(
      openFile(call, stringArgument(call), OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate, call.int(1)),
    );
  },
  close: (call) => call.returnInt(call.state.descriptors.delete(call.int(0)) ? 0 : setErrno(call, 'EBADF')),
  read: (call) => call.returnLong(read(call)),
  write: (call) => call.returnLong(write(call)),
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
    setErrno(call, fileArgument(call) ? 'ENOTTY' : 'EBADF');
    call.returnInt(0);
  },
  tcgetattr: notTerminal,
  tcsetattr: notTerminal,
  tcflush: notTerminal,
  tcdrain: notTerminal,
  ioctl(call) {
    if (call.int(1) === BYTES_WAITING)
      fail('unsupported', 'Pointerscope cannot handle asking how much input is waiting');
    notTerminal(call);
  },
  fcntl: (call) => call.returnInt(control(call)),
  pread: atOffset(read),
  pwrite: atOffset(write),
  getrandom(call) {
    call.memory.checkWrite(call.pointer(0), call.size(1));
    call.memory.writeBytes(
      call.pointer(0),
      Uint8Array.from({ length: call.size(1) }, () => noiseAt(call.state.noiseRead++)),
    );
    call.returnLong(call.size(1));
  },
};
