// What a FILE stands for. Output to a file waits in a buffer, as it does natively, so that a program that forgets
// `fclose` before it reads the file again finds it empty here too.
import { fail } from '../../memory/fault';
import { NULL, type Pointer } from '../../memory/pointer';
import type { NativeCall } from '../native';
import type { LibraryState } from '../state';
import { setErrno, staticObject } from '../statics';
import { writeToBuffer } from './memory-streams';
import { checkRoomToWrite, writeToDisk, writeToFile } from './open-file';

const FILE_BYTES = 216;
const BUFFER_BYTES = 4096;
const STANDARD_NAMES = ['stdin', 'stdout', 'stderr'];

export interface Stream {
  /** -1 once a standard stream is closed. */
  descriptor: number;
  /** The FILE. A standard stream has none until the program asks for it. */
  handle: Pointer;
  /** From `fdopen`, which may allow less than the descriptor does. */
  only?: 'reads' | 'writes';
  isAtEnd: boolean;
  hasError: boolean;
  /** Some of a line has been read, but not its end. */
  isMidLine: boolean;
  /** From `ungetc`; the last is read first. */
  pushedBack: number[];
  unflushed: string;
  buffering: 'full' | 'line' | 'none';
  /** What `setvbuf` was given. */
  programBuffer: Pointer;
}

export function createStream(descriptor: number, handle = NULL): Stream {
  return {
    descriptor,
    handle,
    isAtEnd: false,
    hasError: false,
    isMidLine: false,
    pushedBack: [],
    unflushed: '',
    buffering: 'full',
    programBuffer: NULL,
  };
}

/** A new FILE for a descriptor; NULL for -1. */
export function openStream(call: NativeCall, descriptor: number): Pointer {
  if (descriptor === -1) return NULL;
  const handle = call.memory.heap.allocateForLibrary(FILE_BYTES, 'FILE');
  call.state.streams.set(handle.block, createStream(descriptor, handle));
  return handle;
}

/** The address of `stdin`, `stdout` or `stderr`, which a program may point at another file. */
export function standardVariable(call: NativeCall, index: number): Pointer {
  const { memory, state } = call;
  return (state.standardVariables[index] ??= staticObject(call, `the variable ${STANDARD_NAMES[index]}`, 8, (at) => {
    const stream = state.standardStreams[index];
    stream.handle = memory.heap.allocateForLibrary(FILE_BYTES, STANDARD_NAMES[index]);
    state.streams.set(stream.handle.block, stream);
    memory.writePointer(at, stream.handle);
  }));
}

function standardStream(call: NativeCall, index: number): Stream {
  const variable = call.state.standardVariables[index];
  return variable
    ? streamOf(call, call.memory.readPointer(variable), () => STANDARD_NAMES[index])
    : call.state.standardStreams[index];
}

export const standardInput = (call: NativeCall): Stream => standardStream(call, 0);
export const standardOutput = (call: NativeCall): Stream => standardStream(call, 1);
export const standardError = (call: NativeCall): Stream => standardStream(call, 2);

/** The stream of a `FILE *` argument. Anything but an open FILE is a fault. */
export function streamArgument(call: NativeCall, index: number, isClosing = false): Stream {
  return streamOf(call, call.pointer(index), () => call.textOf(index), isClosing);
}

function streamOf(call: NativeCall, handle: Pointer, written: () => string, isClosing = false): Stream {
  const stream = call.state.streams.get(handle.block);
  if (stream?.handle.address === handle.address) return stream;
  const name = written();
  const kind = call.memory.faultOf(handle, 1, 'read');
  if (kind === 'null-dereference') {
    const check = 'test the result of fopen against NULL, and use or close the file only if it was opened';
    const { failedOpen } = call.state;
    fail(kind, `${name} is NULL, and not an open file`, failedOpen ? `${failedOpen}: ${check}` : check);
  }
  if (kind === 'use-after-free' && isClosing) {
    fail('double-free', `${name} is closed a second time`, 'call fclose once for each fopen', handle);
  }
  if (kind === 'use-after-free') {
    fail(
      kind,
      `${name} is used after its file was closed`,
      'call fclose after the last use, or fopen it again',
      handle,
    );
  }
  const help = 'pass the FILE * that fopen returned, and check the order of the arguments';
  return fail(kind ?? 'invalid-argument', `${name} is not a file that was opened`, help, handle);
}

/** Returns whether all that waited was written. */
export function flushStream(call: NativeCall, stream: Stream): boolean {
  const { unflushed } = stream;
  if (unflushed === '') return true;
  const file = call.state.descriptors.get(stream.descriptor);
  flushToDisk(call.state, stream);
  const isWritten = !file?.backing || writeToBuffer(call, file, unflushed);
  stream.hasError ||= !isWritten;
  return isWritten;
}

export function flushToDisk(state: LibraryState, stream: Stream): void {
  if (stream.unflushed === '') return;
  const file = state.descriptors.get(stream.descriptor);
  if (file?.kind === 'file' && !file.backing) writeToDisk(state, file, stream.unflushed);
  stream.unflushed = '';
}

/** Returns whether the stream could be written. */
export function writeToStream(call: NativeCall, stream: Stream, text: string): boolean {
  const { state } = call;
  const file = state.descriptors.get(stream.descriptor);
  if (!file?.canWrite || stream.only === 'reads') {
    stream.hasError = true;
    setErrno(call, 'EBADF');
    return false;
  }
  if (file.kind !== 'file') {
    writeToFile(call, file, text);
    return true;
  }
  checkRoomToWrite(state, file, stream.unflushed.length + text.length);
  stream.unflushed += text;
  const isDue = stream.buffering === 'none' || (stream.buffering === 'line' && text.includes('\n'));
  return isDue || stream.unflushed.length > BUFFER_BYTES ? flushStream(call, stream) : true;
}
