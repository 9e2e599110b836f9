// stdio's functions that open, close, position and ask about streams.
import { NULL, type Pointer, isNull } from '../../memory/pointer';
import { EOF, quoted } from '../bytes';
import { errorText } from '../error-numbers';
import type { Native, NativeCall } from '../native';
import { readErrno, setErrno } from '../statics';
import { openFixedBuffer, openGrowingBuffer, publishBuffer } from './memory-streams';
import { OpenFlag, SeekFrom, createOpenFile, openFile, seekFile, sizeOfFile, writePosition } from './open-file';
import { type Stream, createStream, flushStream, openStream, standardVariable, streamArgument } from './stream';

const FLAGS_OF_MODE = new Map([
  ['r', OpenFlag.ReadOnly],
  ['w', OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate],
  ['a', OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Append],
]);
const BUFFERINGS = ['full', 'line', 'none'] as const;

/** The flags of `open` for a mode of `fopen`, or -1. */
function flagsOf(call: NativeCall, mode: string): number {
  let flags = FLAGS_OF_MODE.get(mode[0]);
  if (flags === undefined) return setErrno(call, 'EINVAL');
  if (mode.includes('+')) flags = (flags & ~OpenFlag.AccessMask) | OpenFlag.ReadWrite;
  return mode.includes('x') ? flags | OpenFlag.Exclusive : flags;
}

function openByMode(call: NativeCall, path: string, mode: string): number {
  const flags = flagsOf(call, mode);
  const descriptor = flags < 0 ? -1 : openFile(call, path, flags);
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

/** `fflush`. Returns whether it succeeded. */
function synchronize(call: NativeCall, stream: Stream, isClosing = false): boolean {
  const isWritten = flushStream(call, stream);
  const file = call.state.descriptors.get(stream.descriptor);
  if (file) publishBuffer(call, file, isClosing);
  return isWritten;
}

function closeDescriptorOf(call: NativeCall, stream: Stream): boolean {
  const isWritten = synchronize(call, stream, true);
  const wasOpen = call.state.descriptors.delete(stream.descriptor);
  if (!wasOpen) setErrno(call, 'EBADF');
  stream.descriptor = -1;
  return wasOpen && isWritten;
}

function flushAll(call: NativeCall): void {
  for (const stream of [...call.state.standardStreams, ...call.state.streams.values()]) synchronize(call, stream);
}

function adoptDescriptor(call: NativeCall): Pointer {
  const flags = flagsOf(call, call.memory.readString(call.pointer(1)));
  const file = call.int(0) < 0 ? undefined : call.state.descriptors.get(call.int(0));
  const { canRead, canWrite, isAppending } = createOpenFile('file', '', -1, flags);
  const fits = file && flags >= 0 && (file.canRead || !canRead) && (file.canWrite || !canWrite);
  if (!fits) return openStream(call, setErrno(call, file ? 'EINVAL' : 'EBADF'));
  file.isAppending ||= isAppending;
  const handle = openStream(call, call.int(0));
  if (canRead !== canWrite) call.state.streams.get(handle.block)!.only = canRead ? 'reads' : 'writes';
  return handle;
}

function tell(call: NativeCall, stream: Stream): number {
  const file = call.state.descriptors.get(stream.descriptor);
  if (file && stream.unflushed !== '') return writePosition(call.state, file) + stream.unflushed.length;
  const position = seekFile(call, file, 0, SeekFrom.Current);
  return position < 0 ? position : position - stream.pushedBack.length;
}

function seek(call: NativeCall, stream: Stream, offset: number, from: SeekFrom): number {
  flushStream(call, stream);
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
  flushStream(call, stream);
  stream.buffering = buffering;
  stream.programBuffer = buffer;
}

const setbuf: Native = (call) => setBuffering(call, isNull(call.pointer(1)) ? 'none' : 'full', call.pointer(1));
const fseek: Native = (call) => call.returnInt(seek(call, streamArgument(call, 0), call.long(1), call.int(2)));
const ftell: Native = (call) => call.returnLong(tell(call, streamArgument(call, 0)));

export const streamControlNatives: Record<string, Native> = {
  __stdin: (call) => call.returnPointer(standardVariable(call, 0)),
  __stdout: (call) => call.returnPointer(standardVariable(call, 1)),
  __stderr: (call) => call.returnPointer(standardVariable(call, 2)),
  fopen: (call) => call.returnPointer(openPath(call, 0)),
  tmpfile: (call) => call.returnPointer(openStream(call, openFile(call, undefined, OpenFlag.ReadWrite))),
  fdopen: (call) => call.returnPointer(adoptDescriptor(call)),
  fmemopen(call) {
    const flags = flagsOf(call, call.memory.readString(call.pointer(2)));
    call.returnPointer(openStream(call, flags < 0 ? -1 : openFixedBuffer(call, flags)));
  },
  open_memstream: (call) => call.returnPointer(openStream(call, openGrowingBuffer(call))),
  flockfile: (call) => void streamArgument(call, 0),
  funlockfile: (call) => void streamArgument(call, 0),
  freopen(call) {
    const stream = streamArgument(call, 2);
    if (isNull(call.pointer(0))) return call.returnPointer(stream.handle);
    const [path, mode] = [call.memory.readString(call.pointer(0)), call.memory.readString(call.pointer(1))];
    closeDescriptorOf(call, stream);
    Object.assign(stream, createStream(openByMode(call, path, mode), stream.handle), { only: undefined });
    call.returnPointer(stream.descriptor < 0 ? NULL : stream.handle);
  },
  fclose(call) {
    const stream = streamArgument(call, 0, true);
    const isClosed = closeDescriptorOf(call, stream);
    if (!call.state.standardStreams.includes(stream)) {
      call.state.streams.delete(stream.handle.block);
      call.memory.heap.freeForLibrary(stream.handle);
    }
    call.returnInt(isClosed ? 0 : EOF);
  },
  fflush(call) {
    const stream = isNull(call.pointer(0)) ? undefined : streamArgument(call, 0);
    if (!stream) flushAll(call);
    call.returnInt(!stream || synchronize(call, stream) ? 0 : EOF);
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
  fileno(call) {
    const { descriptor } = streamArgument(call, 0);
    call.returnInt(descriptor < 0 ? setErrno(call, 'EBADF') : descriptor);
  },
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
  setbuf,
  setbuffer: setbuf,
  setlinebuf: (call) => setBuffering(call, 'line', NULL),
  setvbuf(call) {
    const buffering = BUFFERINGS[call.int(2)];
    if (buffering) setBuffering(call, buffering, call.pointer(1));
    call.returnInt(buffering ? 0 : EOF);
  },
};
