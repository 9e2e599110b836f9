// The basics of wchar.h and wctype.h.
import { NULL, isNull, plus } from '../../memory/pointer';
import { allocate } from '../allocation';
import { EOF } from '../bytes';
import { DirectArguments } from '../format/arguments';
import { Printer } from '../format/print';
import { StreamReader } from '../io/reader';
import { type Stream, standardInput, standardOutput, streamArgument, writeToStream } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { setErrno } from '../statics';
import { copyApart } from './copying';
import { WIDE_BYTES, decodeWide, encodeWide, readWide, writeWide } from './wide-text';

function wideArgument(call: NativeCall, index: number, most = Infinity): number[] {
  return readWide(call.memory, call.pointer(index), most);
}

function compare(call: NativeCall, most: number): void {
  const [left, right] = [0, 1].map((index) => [...wideArgument(call, index, most), 0]);
  const differing = left.findIndex((point, index) => point !== right[index]);
  call.returnInt(differing < 0 ? 0 : Math.sign(left[differing] - right[differing]));
}

function returnElement(call: NativeCall, index: number): void {
  call.returnPointer(index < 0 ? NULL : plus(call.pointer(0), WIDE_BYTES * index));
}

function formatWide(call: NativeCall, formatIndex: number): string {
  const printer = new Printer(call, new DirectArguments(call, formatIndex + 1));
  return printer.print(encodeWide(wideArgument(call, formatIndex))).text;
}

function printWide(call: NativeCall, stream: Stream, formatIndex: number): void {
  const text = formatWide(call, formatIndex);
  call.returnInt(writeToStream(call, stream, text) ? decodeWide(text).length : -1);
}

function characterOf(call: NativeCall): string {
  const point = call.int(0);
  return point >= 0 && point <= 0x10ffff ? String.fromCodePoint(point) : '';
}

/** The pattern is made when it is used, since one with Unicode classes would slow every start. */
function belongsTo(pattern: () => RegExp): Native {
  return (call) => call.returnInt(Number(pattern().test(characterOf(call))));
}

function changingCase(change: (character: string) => string): Native {
  return (call) => {
    const changed = [...change(characterOf(call))];
    call.returnInt((changed.length === 1 && changed[0].codePointAt(0)) || call.int(0));
  };
}

/** The first character of the bytes at argument `index`, of which the next argument allows some. */
function nextCharacter(call: NativeCall, index: number): { length: number; point?: number } {
  if (isNull(call.pointer(index))) return { length: 0 };
  const text = call.memory.readString(
    call.pointer(index),
    Math.min(call.state.locale === 'C' ? 1 : 4, call.size(index + 1)),
  );
  if (text === '' && call.size(index + 1) > 0) return { length: 0, point: 0 };
  const [point] = decodeWide(text);
  const bytes = point === undefined ? undefined : encodeWide([point]);
  return bytes && text.startsWith(bytes) ? { length: bytes.length, point } : { length: setErrno(call, 'EILSEQ') };
}

export const wideNatives: Record<string, Native> = {
  wcslen: (call) => call.returnLong(wideArgument(call, 0).length),
  wcscmp: (call) => compare(call, Infinity),
  wcsncmp: (call) => compare(call, call.size(2)),
  wcscpy(call) {
    copyApart(call, 'wcscpy', call.pointer(0), call.pointer(1), WIDE_BYTES * (wideArgument(call, 1).length + 1));
    call.returnPointer(call.pointer(0));
  },
  wcsncpy(call) {
    const points = wideArgument(call, 1, call.size(2));
    call.memory.fill(call.pointer(0), WIDE_BYTES * call.size(2), 0);
    writeWide(call.memory, call.pointer(0), points, false);
    call.returnPointer(call.pointer(0));
  },
  wcscat(call) {
    writeWide(call.memory, plus(call.pointer(0), WIDE_BYTES * wideArgument(call, 0).length), wideArgument(call, 1));
    call.returnPointer(call.pointer(0));
  },
  wcsdup(call) {
    const points = wideArgument(call, 0);
    const block = allocate(call, WIDE_BYTES * (points.length + 1));
    if (!isNull(block)) writeWide(call.memory, block, points);
    call.returnPointer(block);
  },
  wcschr: (call) => returnElement(call, [...wideArgument(call, 0), 0].indexOf(call.int(1))),
  wcsrchr: (call) => returnElement(call, [...wideArgument(call, 0), 0].lastIndexOf(call.int(1))),
  wcsstr(call) {
    const [text, sought] = [[...wideArgument(call, 0), 0], wideArgument(call, 1)];
    const startsAt = (start: number): boolean => sought.every((point, index) => text[start + index] === point);
    returnElement(call, [...text.keys()].findIndex(startsAt));
  },
  wmemcpy(call) {
    copyApart(call, 'wmemcpy', call.pointer(0), call.pointer(1), WIDE_BYTES * call.size(2));
    call.returnPointer(call.pointer(0));
  },
  wmemset(call) {
    for (let index = 0; index < call.size(2); index++) {
      call.memory.writeInteger(plus(call.pointer(0), WIDE_BYTES * index), WIDE_BYTES, call.int(1));
    }
    call.returnPointer(call.pointer(0));
  },
  __longest_character: (call) => call.returnLong(call.state.locale === 'C' ? 1 : 6),
  mblen: (call) => call.returnInt(nextCharacter(call, 0).length),
  mbtowc(call) {
    const { length, point } = nextCharacter(call, 1);
    if (point !== undefined && !isNull(call.pointer(0))) writeWide(call.memory, call.pointer(0), [point], false);
    call.returnInt(length);
  },
  wctomb(call) {
    if (isNull(call.pointer(0))) return call.returnInt(0);
    if (call.state.locale === 'C' && call.int(1) >>> 7) return call.returnInt(setErrno(call, 'EILSEQ'));
    const text = encodeWide([call.int(1)]);
    call.memory.writeString(call.pointer(0), text, false);
    call.returnInt(text.length);
  },
  mbstowcs(call) {
    const all = decodeWide(call.memory.readString(call.pointer(1)));
    if (isNull(call.pointer(0))) return call.returnLong(all.length);
    writeWide(call.memory, call.pointer(0), all.slice(0, call.size(2)), all.length < call.size(2));
    call.returnLong(Math.min(all.length, call.size(2)));
  },
  wcstombs(call) {
    const all = encodeWide(wideArgument(call, 1));
    if (isNull(call.pointer(0))) return call.returnLong(all.length);
    const text = encodeWide(wideArgument(call, 1), call.size(2));
    call.memory.writeString(call.pointer(0), text, all.length < call.size(2));
    call.returnLong(text.length);
  },
  wprintf: (call) => printWide(call, standardOutput(call), 0),
  fwprintf: (call) => printWide(call, streamArgument(call, 0), 1),
  swprintf(call) {
    const [points, room] = [decodeWide(formatWide(call, 2)), call.size(1)];
    if (room > 0) writeWide(call.memory, call.pointer(0), points.slice(0, room - 1));
    call.returnInt(points.length < room ? points.length : -1);
  },
  putwchar: (call) =>
    call.returnInt(writeToStream(call, standardOutput(call), encodeWide([call.int(0)])) ? call.int(0) : EOF),
  getwchar(call) {
    const reader = new StreamReader(call, standardInput(call));
    // The first byte of a UTF-8 sequence starts with as many ones as the sequence has bytes.
    const length = Math.min(4, Math.max(1, Math.clz32(~(reader.peek() << 24))));
    let text = '';
    for (; text.length < length && reader.peek() !== EOF; reader.skip()) text += String.fromCharCode(reader.peek());
    reader.finish();
    call.returnInt(decodeWide(text)[0] ?? EOF);
  },
  iswalnum: belongsTo(() => /[\p{L}0-9]/u),
  iswalpha: belongsTo(() => /\p{L}/u),
  iswdigit: belongsTo(() => /[0-9]/),
  iswlower: belongsTo(() => /\p{Ll}/u),
  iswupper: belongsTo(() => /\p{Lu}/u),
  iswpunct: belongsTo(() => /[\p{P}\p{S}]/u),
  iswspace: belongsTo(() => /[^\S\u00a0\u2007\u202f\ufeff]/),
  towlower: changingCase((character) => character.toLowerCase()),
  towupper: changingCase((character) => character.toUpperCase()),
};
