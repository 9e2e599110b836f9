// string.h's functions that measure, compare, search and split.
import type { Memory } from '../../memory/memory';
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import { returnOffset, stringByte, toLower } from '../bytes';
import type { Native, NativeCall } from '../native';

/** The difference of the first bytes that differ, which is what glibc returns. */
function compareStrings(call: NativeCall, most: number, ignoresCase: boolean): void {
  const { memory } = call;
  const left = call.pointer(0);
  const right = call.pointer(1);
  for (let offset = 0; offset < most; offset++) {
    const leftByte = stringByte(memory, left, offset);
    const rightByte = stringByte(memory, right, offset);
    const difference = ignoresCase ? toLower(leftByte) - toLower(rightByte) : leftByte - rightByte;
    if (difference !== 0 || leftByte === 0) return call.returnInt(difference);
  }
  call.returnInt(0);
}

/** Unset bytes pass silently, because whole structs are compared with their padding. */
const memcmp: Native = (call) => {
  const [left, right, size] = [call.pointer(0), call.pointer(1), call.size(2)];
  const { granules } = call.memory.space;
  if (size > 0) for (const range of [left, right]) call.memory.check(range, size, 'read');
  let difference = 0;
  for (let offset = 0; offset < size && difference === 0; offset++) {
    difference = granules.byte(left.address + offset) - granules.byte(right.address + offset);
  }
  call.returnInt(difference);
};

/** How many bytes at the start of a string are in the set, or else are not. */
function spanOf(memory: Memory, text: Pointer, set: string, isInside: boolean): number {
  for (let length = 0; ; length++) {
    const byte = stringByte(memory, text, length);
    let index = 0;
    while (index < set.length && set.charCodeAt(index) !== byte) index++;
    if (byte === 0 || index < set.length !== isInside) return length;
  }
}

function setArgument(call: NativeCall): string {
  return call.memory.readString(call.pointer(1));
}

/** Reads no further than the match, so that a loop over all matches takes linear time. */
function findString(call: NativeCall, ignoresCase: boolean): void {
  const text = call.pointer(0);
  const sought = call.memory.readString(call.pointer(1));
  for (let start = 0; ; start++) {
    let matched = 0;
    for (; matched < sought.length; matched++) {
      const byte = stringByte(call.memory, text, start + matched);
      if (byte === 0) return returnOffset(call, -1);
      const wanted = sought.charCodeAt(matched);
      if (byte !== wanted && !(ignoresCase && toLower(byte) === toLower(wanted))) break;
    }
    if (matched === sought.length) return returnOffset(call, start);
  }
}

/** Ends the field that starts at `start`, and returns what follows its separator; `undefined` if it was the last. */
function cutField(memory: Memory, start: Pointer, separators: string): { end: Pointer; rest?: Pointer } {
  const end = plus(start, spanOf(memory, start, separators, false));
  if (stringByte(memory, end, 0) === 0) return { end };
  memory.writeInteger(end, 1, 0);
  return { end, rest: plus(end, 1) };
}

/** Returns the token to the program, and to its caller where to go on. */
function nextToken(call: NativeCall, from: Pointer): Pointer {
  const separators = setArgument(call);
  const start = plus(from, spanOf(call.memory, from, separators, true));
  const { end, rest } = cutField(call.memory, start, separators);
  call.returnPointer(end.address === start.address ? NULL : start);
  return rest ?? end;
}

const strcmp: Native = (call) => compareStrings(call, Infinity, false);
const strcasecmp: Native = (call) => compareStrings(call, Infinity, true);
const strncasecmp: Native = (call) => compareStrings(call, call.size(2), true);

const strchr: Native = (call) => {
  const text = call.pointer(0);
  const sought = call.int(1) & 0xff;
  for (let offset = 0; ; offset++) {
    const byte = stringByte(call.memory, text, offset);
    if (byte === sought || byte === 0) return returnOffset(call, byte === sought ? offset : -1);
  }
};

const strrchr: Native = (call) => {
  const terminated = `${call.memory.readString(call.pointer(0))}\0`;
  returnOffset(call, terminated.lastIndexOf(String.fromCharCode(call.int(1) & 0xff)));
};

const strtok_r: Native = (call) => {
  const from = isNull(call.pointer(0)) ? call.memory.readPointer(call.pointer(2)) : call.pointer(0);
  call.memory.writePointer(call.pointer(2), nextToken(call, from));
};

export const searchingNatives: Record<string, Native> = {
  strlen: (call) => call.returnLong(call.memory.stringLength(call.pointer(0))),
  strnlen: (call) => call.returnLong(call.memory.stringLength(call.pointer(0), call.size(1))),
  strcmp,
  strcoll: strcmp,
  strncmp: (call) => compareStrings(call, call.size(2), false),
  strcasecmp,
  stricmp: strcasecmp,
  _stricmp: strcasecmp,
  strcmpi: strcasecmp,
  strncasecmp,
  strnicmp: strncasecmp,
  strncmpi: strncasecmp,
  memcmp,
  bcmp: memcmp,
  strchr,
  index: strchr,
  strchrnul: (call) =>
    returnOffset(call, spanOf(call.memory, call.pointer(0), String.fromCharCode(call.int(1) & 0xff), false)),
  strrchr,
  rindex: strrchr,
  memchr(call) {
    const [start, sought, size] = [call.pointer(0), call.int(1) & 0xff, call.size(2)];
    let offset = 0;
    while (offset < size && call.memory.readInteger(plus(start, offset), 1, false) !== sought) offset++;
    returnOffset(call, offset < size ? offset : -1);
  },
  strstr: (call) => findString(call, false),
  strcasestr: (call) => findString(call, true),
  strspn: (call) => call.returnLong(spanOf(call.memory, call.pointer(0), setArgument(call), true)),
  strcspn: (call) => call.returnLong(spanOf(call.memory, call.pointer(0), setArgument(call), false)),
  strpbrk(call) {
    const offset = spanOf(call.memory, call.pointer(0), setArgument(call), false);
    returnOffset(call, stringByte(call.memory, call.pointer(0), offset) === 0 ? -1 : offset);
  },
  strtok(call) {
    call.state.nextToken = nextToken(call, isNull(call.pointer(0)) ? call.state.nextToken : call.pointer(0));
  },
  strtok_r,
  strtok_s: strtok_r,
  strsep(call) {
    const start = call.memory.readPointer(call.pointer(0));
    if (!isNull(start))
      call.memory.writePointer(call.pointer(0), cutField(call.memory, start, setArgument(call)).rest ?? NULL);
    call.returnPointer(start);
  },
};
