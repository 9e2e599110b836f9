// A run's transcript as text, and as it goes out to the host.
import type { Stream, Transcript } from '../machine/replay/transcript';
import type { Host, OutputPiece } from './run';

const FLUSH_BYTES = 1 << 14;

export function textDecoder(): TextDecoder {
  return new TextDecoder('utf-8', { ignoreBOM: true });
}

export class Output {
  private flushed = { piece: 0, byte: 0 };
  private decoded = { bytes: 0, pieces: [] as OutputPiece[], ends: [] as number[] };

  constructor(
    private readonly transcript: Transcript,
    private readonly host: Host,
  ) {
    transcript.onGrowth = (): void => {
      if (transcript.bytes.length - this.flushed.byte >= FLUSH_BYTES) this.flush();
    };
  }

  flush(): void {
    const { pieces, bytes } = this.transcript;
    let start = this.flushed.byte;
    for (let index = this.flushed.piece; index < pieces.length; index++) {
      const { stream, end } = pieces[index];
      if (pieces[index + 1]?.stream === stream) continue;
      if (stream !== 'stdin' && end > start) this.host.write?.(stream, bytes.slice(start, end));
      start = end;
    }
    this.flushed = { piece: Math.max(0, pieces.length - 1), byte: bytes.length };
  }

  pieces(): OutputPiece[] {
    const { pieces, bytes } = this.transcript;
    if (this.decoded.bytes === bytes.length) return this.decoded.pieces;
    // A character's bytes may be printed one by one.
    const decoders = { stdout: textDecoder(), stderr: textDecoder(), stdin: textDecoder() };
    const lasts = new Map(pieces.map((piece) => [piece.stream, piece]));
    const texts = pieces.map((piece) => {
      const { stream, step, start, end } = piece;
      return {
        stream,
        step,
        text: decoders[stream].decode(bytes.slice(start, end), { stream: lasts.get(stream) !== piece }),
      };
    });
    let length = 0;
    this.decoded = { bytes: bytes.length, pieces: texts, ends: texts.map(({ text }) => (length += text.length)) };
    return texts;
  }

  text(stream: Stream): string {
    return this.pieces()
      .map((piece) => (piece.stream === stream ? piece.text : ''))
      .join('');
  }

  lengthBefore(step: number): number {
    const pieces = this.pieces();
    let [low, high] = [0, pieces.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pieces[middle].step < step) low = middle + 1;
      else high = middle;
    }
    return this.decoded.ends[low - 1] ?? 0;
  }
}
