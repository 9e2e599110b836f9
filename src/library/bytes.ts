// Byte-level helpers. As everywhere in the engine, a string holds one byte in each character.
import { Word, byteOf, wordOf } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { NULL, type Pointer, plus } from '../memory/pointer';
import type { NativeCall } from './native';

export const EOF = -1;
export const NEWLINE = 10;
/** As many bytes as may safely be the arguments of one call. */
export const CHUNK_BYTES = 8192;

/** One checked byte of a string, for functions that must not look past the byte that decides their result. */
export function stringByte(memory: Memory, start: Pointer, offset: number): number {
  const { words, bytes } = memory.space.granules;
  const address = start.address + offset;
  const word = wordOf(address);
  if (words[word + Word.Owner] !== start.block || ((words[word + Word.State] >> (address & 7)) & 1) === 0) {
    memory.checkNumber(plus(start, offset), 1, offset > 0);
  }
  return bytes[byteOf(address)];
}

export function textOfBytes(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    text += String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES));
  }
  return text;
}

/** The program's bytes as text for the world outside it. */
export function decodeUtf8(text: string): string {
  return new TextDecoder().decode(Uint8Array.from(text, code));
}

/** The program's bytes as a message shows them: decoded, escaped, cut short and in quotes. */
export function quoted(text: string, most = 40): string {
  return JSON.stringify(decodeUtf8(text.slice(0, most)) + (text.length > most ? '…' : ''));
}

export function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

export function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

export function toLower(byte: number): number {
  return byte >= 65 && byte <= 90 ? byte + 32 : byte;
}

export function toUpper(byte: number): number {
  return byte >= 97 && byte <= 122 ? byte - 32 : byte;
}

/** The byte's value as a digit of base 36; more than any base for another byte. */
export function digitValue(byte: number): number {
  if (isDigit(byte)) return byte - 48;
  const letter = toLower(byte);
  return letter >= 97 && letter <= 122 ? letter - 87 : 99;
}

export function code(character: string): number {
  return character.charCodeAt(0);
}

export function returnOffset(call: NativeCall, offset: number): void {
  call.returnPointer(offset < 0 ? NULL : plus(call.pointer(0), offset));
}

export const stringArgument = (call: NativeCall, index = 0): string => call.memory.readString(call.pointer(index));
