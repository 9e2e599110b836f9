// Strings and counts, as captions and messages give them.
import type { Memory } from '../../memory/memory';
import { type Pointer, plus } from '../../memory/pointer';

const LONGEST_QUOTE = 24;

/** As much of a string as can be read. It never faults or warns, so that a caption cannot change a run. */
function peekString(memory: Memory, at: Pointer, most: number): string {
  let length = 0;
  while (length < most && memory.isReadable(plus(at, length), 1) && memory.readInteger(plus(at, length), 1)) length++;
  return memory.readString(at, length);
}

/** A string of the program's bytes, shortened, as a caption or a message quotes it. */
export function quote(bytes: string): string {
  const shown = Uint8Array.from(bytes.slice(0, LONGEST_QUOTE), (character) => character.charCodeAt(0));
  return JSON.stringify(new TextDecoder().decode(shown) + (bytes.length > LONGEST_QUOTE ? '…' : ''));
}

/** The string at a place, of at most `most` bytes. */
export function quoteAt(memory: Memory, at: Pointer, most = Infinity): string {
  return quote(peekString(memory, at, Math.min(most, LONGEST_QUOTE + 1)));
}

/** The string that the `char *` at a place leads to. */
export function quoteThrough(memory: Memory, at: Pointer): string {
  return memory.isReadable(at, 8) ? quoteAt(memory, memory.readPointer(at)) : '?';
}
