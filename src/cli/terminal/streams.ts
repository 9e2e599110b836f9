// The standard streams, used synchronously: a run never yields to the event loop, and Node's stream objects take
// milliseconds to load.
import { fstatSync, readSync, writeSync } from 'node:fs';
import { codeOf, reasonOf } from '../disk/system-error';
import { UsageError } from '../usage-error';

export const enum Stream {
  In,
  Out,
  Error,
}

const CHUNK_BYTES = 1 << 16;
const RETRY_MS = 5;

/** Returns false once the reader has gone, as `head` does. */
export function writeOut(data: string | Uint8Array): boolean {
  return write(Stream.Out, data);
}

export function writeError(data: string | Uint8Array): boolean {
  return write(Stream.Error, data);
}

export function write(stream: Stream, data: string | Uint8Array): boolean {
  if (process.platform === 'win32' && isTerminal(stream)) {
    // The Windows console takes UTF-8 and colours only through Node's own streams.
    (stream === Stream.Out ? process.stdout : process.stderr).write(data);
    return true;
  }
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => writeSync(stream, bytes, done));
    return true;
  } catch (error) {
    if (stream === Stream.Error || ['EPIPE', 'EOF', 'ECONNRESET'].includes(codeOf(error))) return false;
    throw new UsageError(`cannot write to standard output: ${reasonOf(error)}`);
  }
}

/** Waits for what a file or stream has next; `undefined` is its end. */
export function readChunk(descriptor: number): Uint8Array | undefined {
  const buffer = new Uint8Array(CHUNK_BYTES);
  try {
    const count = whenReady(() => readSync(descriptor, buffer));
    return count > 0 ? buffer.slice(0, count) : undefined;
  } catch (error) {
    if (codeOf(error) === 'EOF') return undefined;
    throw new UsageError(`cannot read the program's input: ${reasonOf(error)}`);
  }
}

export function isTerminal(stream: number): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- node:tty loads all of node:net
  return fstatSync(stream).isCharacterDevice() && (require('node:tty') as typeof import('node:tty')).isatty(stream);
}

export function understandsEscapes(stream: Stream): boolean {
  return isTerminal(stream) && process.env.TERM !== 'dumb';
}

export function wantsColour(stream: Stream): boolean {
  return !process.env.NO_COLOR && understandsEscapes(stream);
}

/** Whether output and errors end up in the same terminal, pipe or file. */
export function areOutputsJoined(): boolean {
  const [out, error] = [fstatSync(Stream.Out), fstatSync(Stream.Error)];
  return out.dev === error.dev && out.ino === error.ino;
}

/** The process that started us may have left a stream non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN' && codeOf(error) !== 'EINTR') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
