// stdio's functions that open, close, position and ask about streams.
import { NULL, type Pointer, isNull } from '../../../memory/pointer';
import type { Native, NativeCall } from '../../native';
import { EOF, quoted } from '../bytes';
import { errorText } from '../error-numbers';
import { readErrno, setErrno } from '../statics';
import { OpenFlag, SeekFrom, openFile, seekFile, sizeOfFile, writePosition } from './open-file';
import { type Stream, createStream, flushStream, openStream, standardHandle, streamArgument } from './stream';

const FLAGS_OF_MODE = new Map([
  ['r', OpenFlag.ReadOnly],
  ['w', OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate],
  ['a', OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Append],
]);
const BUFFERINGS = ['full', 'line', 'none'] as const;

function openByMode(call: NativeCall, path: string, mode: string): number {
  let flags = FLAGS_OF_MODE.get(mode[0]);
  if (flags === undefined) return setErrno(call, 'EINVAL');
  if (mode.includes('+')) flags = (flags & ~OpenFlag.AccessMask) | OpenFlag.ReadWrite;
  const descriptor = openFile(call, path, mode.includes('x') ? flags | OpenFlag.Exclusive : flags);
  const file = call.state.descriptors.get(descriptor);
  if (file?.isAppending && !file.canRead) file.position = sizeOfFile(call.state, file);
  return descriptor;
}

/** `fopen`, with its path and mode at `index` and the next. */
export function openPath(call: NativeCall, index: number): Pointer {
  // Programs pass `argv[1]` without looking at `argc`, and natively that merely fails.
  const hasPath = !isNull(call.pointer(index));
  const path = hasPath ? call.memory.readString(call.pointer(index)) : '';
  const mode = call.memory.readString(call.pointer(index + 1));
  const descriptor = hasPath ? openByMode(call, path, mode) : setErrno(call, 'EFAULT');
  if (descriptor < 0) {
    call.state.failedOpen = `fopen could not open ${hasPath ? quoted(path, 200) : 'NULL'} (${errorText(readErrno(call))})`;
  }
  return openStream(call, descriptor);
}

function closeDescriptorOf(call: NativeCall, stream: Stream): boolean {
  flushStream(call.state, stream);
  const wasOpen = call.state.descriptors.delete(stream.descriptor);
  stream.descriptor = -1;
  return wasOpen;
}

function flushAll({ state }: NativeCall): void {
  for (const stream of [...state.standardStreams, ...state.streams.values()]) flushStream(state, stream);
}

function tell(call: NativeCall, stream: Stream): number {
  const file = call.state.descriptors.get(stream.descriptor);
  if (file && stream.unflushed !== '') return writePosition(call.state, file) + stream.unflushed.length;
  const position = seekFile(call, file, 0, SeekFrom.Current);
  return position < 0 ? position : position - stream.pushedBack.length;
}

function seek(call: NativeCall, stream: Stream, offset: number, from: SeekFrom): number {
  flushStream(call.state, stream);
  const unread = from === SeekFrom.Current ? stream.pushedBack.length : 0;
  if (seekFile(call, call.state.descriptors.get(stream.descriptor), offset - unread, from) < 0) return -1;
  stream.pushedBack = [];
  stream.isAtEnd = false;
  return 0;
}

function clearFlags(stream: Stream): void {
  stream.isAtEnd = stream.hasError = false;
}

function setBuffering(call: NativeCall, buffering: Stream['buffering'], buffer: Pointer): void {
  const stream = streamArgument(call, 0);
  flushStream(call.state, stream);
  stream.buffering = buffering;
  stream.programBuffer = buffer;
}

const fseek: Native = (call) => call.returnInt(seek(call, streamArgument(call, 0), call.long(1), call.int(2)));
const ftell: Native = (call) => call.returnLong(tell(call, streamArgument(call, 0)));

export const streamControlNatives: Record<string, Native> = {
  __stdin: (call) => call.returnPointer(standardHandle(call, 0)),
  __stdout: (call) => call.returnPointer(standardHandle(call, 1)),
  __stderr: (call) => call.returnPointer(standardHandle(call, 2)),
  fopen: (call) => call.returnPointer(openPath(call, 0)),
  tmpfile: (call) => call.returnPointer(openStream(call, openFile(call, undefined, OpenFlag.ReadWrite))),
  fdopen(call) {
    const isOpen = call.state.descriptors.has(call.int(0));
    call.returnPointer(openStream(call, isOpen ? call.int(0) : setErrno(call, 'EBADF')));
  },
  freopen(call) {
    const stream = streamArgument(call, 2);
    if (isNull(call.pointer(0))) return call.returnPointer(stream.handle);
    const [path, mode] = [call.memory.readString(call.pointer(0)), call.memory.readString(call.pointer(1))];
    closeDescriptorOf(call, stream);
    Object.assign(stream, createStream(openByMode(call, path, mode), stream.handle));
    call.returnPointer(stream.descriptor < 0 ? NULL : stream.handle);
  },
  fclose(call) {
    const stream = streamArgument(call, 0, true);
    const wasOpen = closeDescriptorOf(call, stream);
    if (!call.state.standardStreams.includes(stream)) {
      call.state.streams.delete(stream.handle.block);
      call.memory.heap.freeForLibrary(stream.handle);
    }
    call.returnInt(wasOpen ? 0 : setErrno(call, 'EBADF'));
  },
  fflush(call) {
    const stream = isNull(call.pointer(0)) ? undefined : streamArgument(call, 0);
    if (stream) flushStream(call.state, stream);
    else flushAll(call);
    call.returnInt(0);
  },
  // As in glibc, the streams can still be used afterwards.
  fcloseall(call) {
    flushAll(call);
    call.returnInt(0);
  },
  flushall(call) {
    flushAll(call);
    call.returnInt(call.state.descriptors.size);
  },
  feof: (call) => call.returnInt(Number(streamArgument(call, 0).isAtEnd)),
  ferror: (call) => call.returnInt(Number(streamArgument(call, 0).hasError)),
  clearerr: (call) => clearFlags(streamArgument(call, 0)),
  fileno: (call) => call.returnInt(streamArgument(call, 0).descriptor),
  fseek,
  fseeko: fseek,
  ftell,
  ftello: ftell,
  rewind(call) {
    const stream = streamArgument(call, 0);
    seek(call, stream, 0, SeekFrom.Start);
    clearFlags(stream);
  },
  fgetpos(call) {
    const position = tell(call, streamArgument(call, 0));
    if (position >= 0) call.memory.writeInteger(call.pointer(1), 8, position);
    call.returnInt(position < 0 ? -1 : 0);
  },
  fsetpos(call) {
    const position = Number(call.memory.readLong(call.pointer(1)));
    call.returnInt(seek(call, streamArgument(call, 0), position, SeekFrom.Start));
  },
  setbuf: (call) => setBuffering(call, isNull(call.pointer(1)) ? 'none' : 'full', call.pointer(1)),
  setlinebuf: (call) => setBuffering(call, 'line', NULL),
  setvbuf(call) {
    const buffering = BUFFERINGS[call.int(2)];
    if (buffering) setBuffering(call, buffering, call.pointer(1));
    call.returnInt(buffering ? 0 : EOF);
  },
};
