// Wide strings as arrays of code points. Outside the program they are always UTF-8.
import type { Memory } from '../../memory/memory';
import { type Pointer, plus } from '../../memory/pointer';
import { decodeUtf8, textOfBytes } from '../bytes';

export const WIDE_BYTES = 4;

export function readWide(memory: Memory, start: Pointer, most = Infinity): number[] {
  const points: number[] = [];
  while (points.length < most) {
    const point = memory.readInteger(plus(start, WIDE_BYTES * points.length), WIDE_BYTES);
    if (point === 0) break;
    points.push(point);
  }
  return points;
}

export function writeWide(memory: Memory, start: Pointer, points: number[], isTerminated = true): void {
  const all = isTerminated ? [...points, 0] : points;
  memory.writeBytes(start, new Uint8Array(Int32Array.from(all).buffer));
}

/** Only whole characters, in at most `mostBytes`. */
export function encodeWide(points: number[], mostBytes = Infinity): string {
  const encoder = new TextEncoder();
  let text = '';
  for (const point of points) {
    const bytes = textOfBytes(encoder.encode(point >= 0 && point <= 0x10ffff ? String.fromCodePoint(point) : '?'));
    if (text.length + bytes.length > mostBytes) break;
    text += bytes;
  }
  return text;
}

export function decodeWide(text: string): number[] {
  return Array.from(decodeUtf8(text), (character) => character.codePointAt(0) ?? 0);
}
