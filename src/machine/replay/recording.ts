// All that passes between a run and the world. It is recorded once, and each replay walks over it with a cursor.
import type { Files } from '../../lang/environment';
import type { World } from '../../library/native';
import { fail } from '../../memory/fault';
import { Interruption } from '../problems';
import type { Processor } from '../processor';
import { ByteLog } from './byte-log';
import { Transcript } from './transcript';

const NEWLINE = 10;
const LONGEST_ECHO = 4096;
const OUTPUT_BYTES = 16 << 20;
/** The program's clock goes by steps, so that a replay reads the same times. */
const STEPS_PER_MILLISECOND = 1000;

export interface Outside extends Files {
  /** Blocks until there is more input; `undefined` is its end. Without it, the run stops and waits. */
  readInput?(): Uint8Array | undefined;
  now(): number;
}

export class Recording {
  readonly input = new ByteLog();
  readonly transcript = new Transcript();
  isInputEnded = false;
  /** How far the run has got, in bytes. A replay that is behind these adds nothing to the transcript. */
  echoed = 0;
  written = 0;
  private readonly files = new Map<string, ReturnType<Files['read']>>();
  private start?: number;

  constructor(private readonly outside: Outside) {}

  get startTime(): number {
    return (this.start ??= this.outside.now());
  }

  inputAt(position: number): number {
    while (position >= this.input.length) {
      if (this.isInputEnded) return -1;
      if (!this.outside.readInput) throw new Interruption('waiting');
      const more = this.outside.readInput();
      if (more) this.input.append(more);
      else this.isInputEnded = true;
    }
    return this.input.at(position);
  }

  /** A terminal shows a whole line when it is typed, not byte by byte as the program takes it. */
  echoLine(step: number): void {
    let line = '';
    while (this.echoed < this.input.length && line.length < LONGEST_ECHO) {
      const byte = this.input.at(this.echoed++);
      line += String.fromCharCode(byte);
      if (byte === NEWLINE) break;
    }
    this.transcript.add('stdin', line, step);
  }

  file(path: string): ReturnType<Files['read']> {
    if (!this.files.has(path)) this.files.set(path, this.outside.read(path));
    return this.files.get(path);
  }
}

export class WorldCursor implements World {
  read = 0;
  written = 0;
  onOutput?: (text: string) => void;

  constructor(
    private readonly recording: Recording,
    private readonly processor: Processor,
  ) {}

  write(stream: 'stdout' | 'stderr', text: string): void {
    const { recording } = this;
    const kept = text.length > OUTPUT_BYTES - this.written ? text.slice(0, OUTPUT_BYTES - this.written) : text;
    this.written += kept.length;
    if (this.written > recording.written) {
      recording.written = this.written;
      recording.transcript.add(stream, kept, this.processor.step);
    }
    this.onOutput?.(kept);
    if (kept.length < text.length) {
      fail('limit', 'the program has printed 16 MB, which is as much as a run may', 'look for a loop that never ends');
    }
  }

  peekInput(): number {
    const byte = this.recording.inputAt(this.read);
    if (byte >= 0 && this.read >= this.recording.echoed) this.recording.echoLine(this.processor.step);
    return byte;
  }

  readInput(): number {
    const byte = this.peekInput();
    if (byte >= 0) this.read++;
    return byte;
  }

  readFile(path: string): ReturnType<Files['read']> {
    return this.recording.file(path);
  }

  now(): number {
    return this.recording.startTime + this.processor.step / STEPS_PER_MILLISECOND;
  }

  steps(): number {
    return this.processor.step;
  }
}
