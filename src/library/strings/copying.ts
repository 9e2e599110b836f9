// string.h's functions that write: copying, joining and filling.
import { fail } from '../../memory/fault';
import { NULL, type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { counted } from '../../text/english';
import { allocate, asText } from '../allocation';
import { stringByte } from '../bytes';
import type { Native, NativeCall } from '../native';
import { checkFieldRoom } from './field-room';

function overlap(to: Pointer, toSize: number, from: Pointer, fromSize: number): boolean {
  if (to.block !== from.block || toSize === 0 || fromSize === 0) return false;
  return to.address < from.address + fromSize && from.address < to.address + toSize;
}

function refuseOverlap(call: NativeCall, name: string, to: Pointer, size: number): never {
  const message = `${name} copies ${counted(size, 'byte')} from ${call.textOf(1)} to ${call.textOf(0)}, and the two overlap`;
  const help = name.includes('mem')
    ? 'use memmove, which allows the ranges to overlap'
    : 'use memmove with strlen(source) + 1 bytes, or copy through another buffer';
  fail('overlapping-copy', message, help, to);
}

/** As `memcpy`, for a call whose first two arguments are the target and the source. */
export function copyApart(call: NativeCall, name: string, to: Pointer, from: Pointer, size: number): void {
  // A copy onto itself is what `*p = *p` and a swap of an element with itself come to, and no checker objects.
  if (overlap(to, size, from, size) && to.address !== from.address) {
    call.memory.check(from, size, 'read');
    call.memory.check(to, size, 'write');
    refuseOverlap(call, name, to, size);
  }
  call.memory.copy(to, from, size);
}

/**
 * Copies `length` characters of the second argument to `to`, and writes zeros after them up to `size` bytes. No more
 * than `most` bytes of the source count as read.
 */
function copyString(call: NativeCall, name: string, to: Pointer, length: number, size: number, most = Infinity): void {
  const { memory } = call;
  const from = call.pointer(1);
  if (size === 0) return;
  checkFieldRoom(call, to, size);
  const bytesRead = Math.min(length + 1, most);
  const isWholeString = bytesRead === size && size > length;
  if (isWholeString && to.block !== from.block) return memory.copy(to, from, size);
  memory.check(to, size, 'write');
  if (samePointer(to, from)) {
    const message = `${name} copies a string onto itself: ${call.textOf(0)} and ${call.textOf(1)} are the same place`;
    fail(
      'overlapping-copy',
      message,
      'skip the copy when the two are the same, as when an element is swapped with itself',
      to,
    );
  }
  if (overlap(to, size, from, bytesRead)) refuseOverlap(call, name, to, bytesRead);
  memory.copy(to, from, length);
  memory.fill(plus(to, length), size - length, 0);
}

function append(call: NativeCall, name: string, most: number): void {
  const { memory } = call;
  const end = plus(call.pointer(0), memory.stringLength(call.pointer(0)));
  const length = memory.stringLength(call.pointer(1), most);
  copyString(call, name, end, length, length + 1, most);
  call.returnPointer(call.pointer(0));
}

function duplicate(call: NativeCall, most: number): void {
  const { memory } = call;
  const length = memory.stringLength(call.pointer(0), most);
  const block = asText(call, allocate(call, length + 1));
  if (!isNull(block)) {
    memory.copy(block, call.pointer(0), length);
    memory.fill(plus(block, length), 1, 0);
  }
  call.returnPointer(block);
}

/** BSD's way: always terminated, and it returns the length that it tried to make. */
function copyTruncating(call: NativeCall, name: string, kept: number): void {
  const length = call.memory.stringLength(call.pointer(1));
  const copied = Math.min(length, call.size(2) - kept - 1);
  if (copied >= 0) copyString(call, name, plus(call.pointer(0), kept), copied, copied + 1, copied);
  call.returnLong(kept + length);
}

const strdup: Native = (call) => duplicate(call, Infinity);

export const copyingNatives: Record<string, Native> = {
  memcpy(call) {
    const to = call.pointer(0);
    copyApart(call, 'memcpy', to, call.pointer(1), call.size(2));
    call.returnPointer(to);
  },
  mempcpy(call) {
    copyApart(call, 'mempcpy', call.pointer(0), call.pointer(1), call.size(2));
    call.returnPointer(plus(call.pointer(0), call.size(2)));
  },
  memmove(call) {
    call.memory.copy(call.pointer(0), call.pointer(1), call.size(2));
    call.returnPointer(call.pointer(0));
  },
  bcopy: (call) => call.memory.copy(call.pointer(1), call.pointer(0), call.size(2)),
  memccpy(call) {
    const [from, last, most] = [call.pointer(1), call.int(2) & 0xff, call.size(3)];
    let before = 0;
    while (before < most && stringByte(call.memory, from, before) !== last) before++;
    copyApart(call, 'memccpy', call.pointer(0), from, Math.min(before + 1, most));
    call.returnPointer(before < most ? plus(call.pointer(0), before + 1) : NULL);
  },
  memset(call) {
    call.memory.fill(call.pointer(0), call.size(2), call.int(1));
    call.returnPointer(call.pointer(0));
  },
  bzero: (call) => call.memory.fill(call.pointer(0), call.size(1), 0),
  strcpy(call) {
    const length = call.memory.stringLength(call.pointer(1));
    copyString(call, 'strcpy', call.pointer(0), length, length + 1);
    call.returnPointer(call.pointer(0));
  },
  stpcpy(call) {
    const length = call.memory.stringLength(call.pointer(1));
    copyString(call, 'stpcpy', call.pointer(0), length, length + 1);
    call.returnPointer(plus(call.pointer(0), length));
  },
  strncpy(call) {
    const size = call.size(2);
    copyString(call, 'strncpy', call.pointer(0), call.memory.stringLength(call.pointer(1), size), size, size);
    call.returnPointer(call.pointer(0));
  },
  strcat: (call) => append(call, 'strcat', Infinity),
  strncat: (call) => append(call, 'strncat', call.size(2)),
  strlcpy: (call) => copyTruncating(call, 'strlcpy', 0),
  strxfrm: (call) => copyTruncating(call, 'strxfrm', 0),
  strlcat: (call) => copyTruncating(call, 'strlcat', call.memory.stringLength(call.pointer(0), call.size(2))),
  strdup,
  _strdup: strdup,
  strndup: (call) => duplicate(call, call.size(1)),
};
