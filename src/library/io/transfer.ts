// stdio's unformatted reading and writing.
import { NULL, type Pointer, isNull } from '../../memory/pointer';
import { advise } from '../advice';
import { allocate, asText, reallocate } from '../allocation';
import { EOF, NEWLINE, textOfBytes } from '../bytes';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { readByte, readText } from './reader';
import { storeInput } from './store-input';
import { type Stream, standardInput, standardOutput, streamArgument, writeToStream } from './stream';

/** What glibc's `getline` first allocates; it shows in the size of a leak. */
const FIRST_LINE_BYTES = 120;

export function putByte(call: NativeCall, stream: Stream): void {
  const byte = call.int(0) & 0xff;
  call.returnInt(writeToStream(call, stream, String.fromCharCode(byte)) ? byte : EOF);
}

/** The end of a read that got nothing: the buffer stays as it was. */
function returnNoLine(call: NativeCall): void {
  call.noteFailedScan(call.pointer(0));
  call.returnPointer(NULL);
}

function readDelimited(call: NativeCall, delimiter: number, stream: Stream): number {
  const { memory } = call;
  const [lineAt, capacityAt] = [call.pointer(0), call.pointer(1)];
  if (isNull(lineAt) || isNull(capacityAt)) return setErrno(call, 'EINVAL');
  // With a size of 0, glibc starts a new buffer whatever the pointer holds.
  const isIgnored =
    !memory.isReadable(lineAt, 8) && memory.isReadable(capacityAt, 8) && memory.readLong(capacityAt) === 0n;
  if (isIgnored)
    advise(call, 'the pointer for the line was never set, which not every system forgives', 'set it to NULL first');
  let line = isIgnored ? NULL : memory.readPointer(lineAt);
  let capacity = isNull(line) ? 0 : Number(BigInt.asUintN(64, memory.readLong(capacityAt)));
  const text = readText(call, stream, Infinity, delimiter);
  const adopt = (block: Pointer, size: number): boolean => {
    if (isNull(block)) return false;
    [line, capacity] = [asText(call, block), size];
    memory.writePointer(lineAt, line);
    memory.writeInteger(capacityAt, 8, capacity);
    return true;
  };
  if (capacity === 0 && !adopt(allocate(call, FIRST_LINE_BYTES), FIRST_LINE_BYTES)) return -1;
  if (text === '') return -1;
  if (text.length >= capacity) {
    const size = Math.max(text.length + 1, 2 * capacity);
    if (!adopt(reallocate(call, line, size), size)) return -1;
  }
  memory.writeString(line, text);
  return text.length;
}

/** Skips what has been typed so far, which at a terminal is the rest of the line. */
function purge(call: NativeCall): void {
  const stream = streamArgument(call, 0);
  if (stream.isMidLine) readText(call, stream, Infinity, NEWLINE);
  stream.pushedBack = [];
  stream.unflushed = '';
}

const getchar: Native = (call) => call.returnInt(readByte(call, standardInput(call)));
const fgetc: Native = (call) => call.returnInt(readByte(call, streamArgument(call, 0)));
const putchar: Native = (call) => putByte(call, standardOutput(call));
const fputc: Native = (call) => putByte(call, streamArgument(call, 1));

const gets: Native = (call) => {
  const line = readText(call, standardInput(call), Infinity, NEWLINE);
  if (line === '') return returnNoLine(call);
  const name = (): string => call.textOf(0);
  const cure = (room: number): string =>
    `gets cannot know how much room there is: use fgets(${name()}, ${room}, stdin)`;
  storeInput(call, call.pointer(0), name, line.replace(/\n$/, ''), cure);
  call.returnPointer(call.pointer(0));
};

export const transferNatives: Record<string, Native> = {
  getchar,
  getchar_unlocked: getchar,
  fgetchar: getchar,
  fgetc,
  getc: fgetc,
  getc_unlocked: fgetc,
  putchar,
  putchar_unlocked: putchar,
  fputchar: putchar,
  fputc,
  putc: fputc,
  putc_unlocked: fputc,
  gets,
  gets_s: gets,
  __fpurge: purge,
  fpurge(call) {
    purge(call);
    call.returnInt(0);
  },
  ungetc(call) {
    const stream = streamArgument(call, 1);
    if (call.int(0) === EOF) return call.returnInt(EOF);
    stream.pushedBack.push(call.int(0) & 0xff);
    stream.isAtEnd = false;
    call.returnInt(call.int(0) & 0xff);
  },
  puts(call) {
    const line = `${call.memory.readString(call.pointer(0))}\n`;
    call.returnInt(writeToStream(call, standardOutput(call), line) ? line.length : EOF);
  },
  fputs(call) {
    const text = call.memory.readString(call.pointer(0));
    call.returnInt(writeToStream(call, streamArgument(call, 1), text) ? 1 : EOF);
  },
  fgets(call) {
    const stream = streamArgument(call, 2);
    const size = call.int(1);
    const line = size > 1 ? readText(call, stream, size - 1, NEWLINE) : '';
    if (line === '' && size !== 1) return returnNoLine(call);
    const cure = (room: number): string => `fgets was told that there is room for ${size} bytes: pass ${room}`;
    storeInput(call, call.pointer(0), () => call.textOf(0), line, cure);
    call.returnPointer(call.pointer(0));
  },
  getline: (call) => call.returnLong(readDelimited(call, NEWLINE, streamArgument(call, 2))),
  getdelim: (call) => call.returnLong(readDelimited(call, call.int(2) & 0xff, streamArgument(call, 3))),
  fread(call) {
    const [size, count] = [call.size(1), call.size(2)];
    if (size * count === 0) return call.returnLong(0);
    const text = readText(call, streamArgument(call, 3), size * count);
    call.memory.writeString(call.pointer(0), text, false);
    call.returnLong(Math.floor(text.length / size));
  },
  fwrite(call) {
    const [size, count] = [call.size(1), call.size(2)];
    if (size * count === 0) return call.returnLong(0);
    const stream = streamArgument(call, 3);
    const text = textOfBytes(call.memory.readBytes(call.pointer(0), size * count, true));
    call.returnLong(writeToStream(call, stream, text) ? count : 0);
  },
  getw(call) {
    const text = readText(call, streamArgument(call, 0), 4);
    call.returnInt(text.length < 4 ? EOF : [...text].reduceRight((word, byte) => (word << 8) | byte.charCodeAt(0), 0));
  },
  putw(call) {
    const text = String.fromCharCode(...[0, 8, 16, 24].map((shift) => (call.int(0) >> shift) & 0xff));
    call.returnInt(writeToStream(call, streamArgument(call, 1), text) ? 0 : EOF);
  },
};
