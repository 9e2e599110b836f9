// The input that a faulted run never came to read. A rerun with a fix gets further, and wants it.
import { fstatSync } from 'node:fs';
import type { Run } from '../../trace/run';
import { Stream, isTerminal, readChunk } from './streams';

/** A pipe may stay open for ever, so only what it has at once is taken. */
const PIPE_WAIT_MS = 100;
const MOST_BYTES = 16 << 20;

/** Standard input that the run has not touched is left alone: it may be meant for the next command of a script. */
export async function giveRestOfInput(run: Run, input: number): Promise<void> {
  const recording = run.launch?.recording;
  if (
    !recording ||
    recording.isInputEnded ||
    (input === Stream.In && recording.input.length === 0) ||
    isTerminal(input)
  )
    return;
  if (fstatSync(input).isFile()) {
    for (let chunk; recording.input.length < MOST_BYTES && (chunk = readChunk(input));) run.giveInput(chunk);
    if (recording.input.length < MOST_BYTES) run.endInput();
  } else if (input === Stream.In) {
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, PIPE_WAIT_MS);
      const stop = (): void => resolve(clearTimeout(timer));
      process.stdin.on('data', (chunk: Buffer) =>
        recording.input.length < MOST_BYTES ? run.giveInput(chunk) : stop(),
      );
      process.stdin.on('end', () => (run.endInput(), stop())).on('error', stop);
    });
    process.stdin.destroy();
  }
}
