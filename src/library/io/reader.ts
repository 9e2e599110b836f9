import { fail } from '../../memory/fault';
import { counted } from '../../text/english';
import { CHUNK_BYTES, EOF, NEWLINE, quoted } from '../bytes';
import type { NativeCall } from '../native';
import { setErrno } from '../statics';
import { type OpenFile, peekByte, takeByte } from './open-file';
import { type Stream, flushStream } from './stream';

export interface ByteSource {
  /** How many bytes have been taken. */
  readonly consumed: number;
  peek(): number;
  /** Takes the byte that `peek` gave, which was not `EOF`. */
  skip(): void;
}

// A program may well read a few thousand times at the end of its input and then finish, so the bar is high. One that
// also prints a menu each time is stopped sooner.
const MOST_STALLED_READS = 250_000;
const MOST_STALLED_READS_WHILE_PRINTING = 2_000;
const MOST_BYTES_PRINTED_WHILE_STALLED = 256 << 10;

/** Counts the reads in a row that got nothing, and ends a run that would go on doing so for ever. */
export function noteProgress(call: NativeCall, file: OpenFile, consumed: number): void {
  if (consumed > 0) {
    file.stall = undefined;
    return;
  }
  const stall = (file.stall ??= { reads: 0, printedBefore: call.state.printedBytes });
  const isPrinting = call.state.printedBytes - stall.printedBefore > MOST_BYTES_PRINTED_WHILE_STALLED;
  if (++stall.reads <= (isPrinting ? MOST_STALLED_READS_WHILE_PRINTING : MOST_STALLED_READS)) return;
  const next = peekByte(call, file);
  const times = counted(stall.reads, 'time');
  if (next !== EOF) {
    const character = quoted(String.fromCharCode(next));
    fail(
      'limit',
      `the program keeps reading input that does not match its format: it has stopped at ${character} ${times} in a row`,
      'scanf leaves what it cannot convert in the input: check its result, and skip the rest of the line when it fails',
    );
  }
  const isInput = file.kind === 'stdin';
  const stop = 'leave the loop when the read fails: scanf and getchar return EOF, and fgets returns NULL';
  fail(
    'limit',
    `the program keeps reading after the end of ${isInput ? 'input' : quoted(file.name, 200)}: it has tried ${times} in a row`,
    isInput ? `give it the input that makes it quit, or ${stop}` : stop,
  );
}

/**
 * One call's reading of a stream. A call that has to wait for input is abandoned and redone, so what `ungetc` pushed
 * back is given up only in `finish`.
 */
export class StreamReader implements ByteSource {
  consumed = 0;
  private lastByte = EOF;
  private pushedBackLeft: number;
  private readonly file: OpenFile | undefined;

  constructor(
    private readonly call: NativeCall,
    private readonly stream: Stream,
  ) {
    flushStream(call, stream);
    this.pushedBackLeft = stream.pushedBack.length;
    this.file = call.state.descriptors.get(stream.descriptor);
  }

  peek(): number {
    const { stream, file } = this;
    if (this.pushedBackLeft > 0) return stream.pushedBack[this.pushedBackLeft - 1];
    if (!file?.canRead || file.kind === 'folder' || stream.only === 'writes') {
      stream.hasError = true;
      return setErrno(this.call, file?.kind === 'folder' ? 'EISDIR' : 'EBADF');
    }
    const byte = stream.isAtEnd ? EOF : peekByte(this.call, file);
    if (byte === EOF) stream.isAtEnd = true;
    return byte;
  }

  skip(): void {
    this.consumed++;
    if (this.pushedBackLeft > 0) this.pushedBackLeft--;
    else if (this.file) this.lastByte = takeByte(this.call, this.file);
  }

  finish(): void {
    if (this.stream.pushedBack.length > 0) this.stream.pushedBack.length = this.pushedBackLeft;
    if (this.lastByte !== EOF) this.stream.isMidLine = this.lastByte !== NEWLINE;
    if (this.file) noteProgress(this.call, this.file, this.consumed);
  }
}

export function readByte(call: NativeCall, stream: Stream): number {
  const reader = new StreamReader(call, stream);
  const byte = reader.peek();
  if (byte !== EOF) reader.skip();
  reader.finish();
  return byte;
}

/** At most `most` bytes, up to and with the delimiter if there is one. */
export function readText(call: NativeCall, stream: Stream, most: number, delimiter = EOF): string {
  const reader = new StreamReader(call, stream);
  // In chunks, because a string that is joined a byte at a time takes dozens of bytes for each.
  const chunk: number[] = [];
  let text = '';
  while (reader.consumed < most) {
    const byte = reader.peek();
    if (byte === EOF) break;
    reader.skip();
    if (chunk.push(byte) === CHUNK_BYTES) text += String.fromCharCode(...chunk.splice(0));
    if (byte === delimiter) break;
  }
  reader.finish();
  return text + String.fromCharCode(...chunk);
}
