// What a run printed and read, in order, with the step of each piece.
import { ByteLog } from './byte-log';

export type Stream = 'stdout' | 'stderr' | 'stdin';

/** Past this many pieces, neighbours share one, so that a long run of `putchar` stays small. */
const MOST_EXACT_PIECES = 100_000;
const SHARED_PIECE_BYTES = 256;

export interface Piece {
  readonly stream: Stream;
  readonly step: number;
  readonly start: number;
  end: number;
}

export class Transcript {
  readonly bytes = new ByteLog();
  readonly pieces: Piece[] = [];
  /** Called after each addition. */
  onGrowth?: () => void;

  add(stream: Stream, text: string, step: number): void {
    const start = this.bytes.length;
    this.bytes.appendText(text);
    const last = this.pieces.at(-1);
    const isCrowded = last && this.pieces.length > MOST_EXACT_PIECES && last.end - last.start < SHARED_PIECE_BYTES;
    if (last?.stream === stream && (last.step === step || isCrowded)) last.end = this.bytes.length;
    else this.pieces.push({ stream, step, start, end: this.bytes.length });
    this.onGrowth?.();
  }
}
