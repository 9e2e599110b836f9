// Shares the standard streams between the running program, the progress line and the findings.
import type { Host } from '../../trace/run';
import type { RunOptions } from '../run-options';
import { Stream, areOutputsJoined, isTerminal, readChunk, understandsEscapes, write, writeError } from './streams';

const PROGRESS_DELAY_MS = 1000;
const PROGRESS_INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';
const NEWLINE = 10;

export class Terminal {
  readonly host: Host;
  /** The program's output is written in batches: a system call for each `putchar` would take longer than the run. */
  private pending: Uint8Array[] = [];
  private pendingStream = Stream.Out;
  private readonly areJoined = areOutputsJoined();
  private readonly canShowProgress = understandsEscapes(Stream.Error);
  private isMidLine = false;
  private isProgressShown = false;
  private progressDue = Date.now() + PROGRESS_DELAY_MS;
  private hasAskedForInput = false;

  constructor(
    private readonly options: RunOptions,
    private readonly showsOutput: boolean,
  ) {
    this.host = {
      read: options.files.read,
      spellingOf: options.files.spellingOf,
      readInput: (): Uint8Array | undefined => this.readInput(),
      write: showsOutput ? (stream, bytes): void => this.queue(stream, bytes) : undefined,
      now: Date.now,
    };
  }

  /** Call it between the slices of a run. */
  showProgress(describe: () => string): void {
    this.flush();
    if (!this.canShowProgress || this.isMidLine || Date.now() < this.progressDue) return;
    writeError(ERASE_LINE + describe());
    this.isProgressShown = true;
    this.progressDue = Date.now() + PROGRESS_INTERVAL_MS;
  }

  /** Call it when the run has ended. */
  finish(): void {
    this.flush();
    this.eraseProgress();
  }

  /** Writes to standard error, from the start of a line. */
  tell(text: string): void {
    if (text === '') return;
    this.finish();
    writeError(this.isMidLine ? `\n${text}` : text);
    this.isMidLine = false;
  }

  private readInput(): Uint8Array | undefined {
    this.finish();
    const isTyped = isTerminal(this.options.input);
    if (isTyped && !this.showsOutput && !this.hasAskedForInput) {
      this.tell('pointerscope: the program is reading standard input; type it, or start again with --stdin FILE\n');
    }
    this.hasAskedForInput = true;
    const bytes = readChunk(this.options.input);
    if (isTyped && bytes) this.isMidLine = bytes.at(-1) !== NEWLINE;
    if (isTyped) this.progressDue = Date.now() + PROGRESS_DELAY_MS;
    return bytes;
  }

  private queue(name: 'stdout' | 'stderr', bytes: Uint8Array): void {
    const stream = name === 'stdout' ? Stream.Out : Stream.Error;
    if (stream !== this.pendingStream) this.flush();
    this.pendingStream = stream;
    if (bytes.length > 0) this.pending.push(bytes.slice());
  }

  /** If nobody reads the output any more, the run still goes on to its verdict. */
  private flush(): void {
    if (this.pending.length === 0) return;
    const bytes = Buffer.concat(this.pending);
    this.pending = [];
    this.eraseProgress();
    write(this.pendingStream, bytes);
    if (this.pendingStream === Stream.Error || this.areJoined) this.isMidLine = bytes.at(-1) !== NEWLINE;
  }

  private eraseProgress(): void {
    if (this.isProgressShown) writeError(ERASE_LINE);
    this.isProgressShown = false;
  }
}
