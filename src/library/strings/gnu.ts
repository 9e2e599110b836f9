// The string functions that POSIX and glibc add: parts of a path, searches in bytes, and the order of versions.
import { isNull, plus } from '../../memory/pointer';
import { returnOffset, textOfBytes } from '../bytes';
import type { Native, NativeCall } from '../native';
import { staticString } from '../statics';

function bytesArgument(call: NativeCall, index: number, size: number): string {
  return size === 0 ? '' : textOfBytes(call.memory.readBytes(call.pointer(index), size, true));
}

const pathArgument = (call: NativeCall): string =>
  isNull(call.pointer(0)) ? '' : call.memory.readString(call.pointer(0));

/** A run of digits counts as a number, or as a fraction if it starts with a zero. */
function compareVersions(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const difference = (a.charCodeAt(at) || 0) - (b.charCodeAt(at) || 0);
  const shared = /\d*$/.exec(a.slice(0, at))![0];
  const [left, right] = [a, b].map((text) => shared + /^\d*/.exec(text.slice(at))![0]);
  if (difference === 0 || left === '' || right === '') return difference;
  // More leading zeros make a smaller fraction.
  if (/^0+$/.test(shared) && (left === shared) !== (right === shared)) return left === shared ? 1 : -1;
  return left[0] === '0' || right[0] === '0' || left.length === right.length
    ? difference
    : Math.sign(left.length - right.length);
}

export const gnuStringNatives: Record<string, Native> = {
  basename: (call) => returnOffset(call, call.memory.readString(call.pointer(0)).lastIndexOf('/') + 1),
  __posix_basename(call) {
    const path = pathArgument(call);
    const trimmed = path.replace(/\/+$/, '');
    if (path === '') return call.returnPointer(staticString(call, '.'));
    if (trimmed !== '' && trimmed !== path) call.memory.writeString(plus(call.pointer(0), trimmed.length), '');
    returnOffset(call, trimmed === '' ? path.length - 1 : trimmed.lastIndexOf('/') + 1);
  },
  dirname(call) {
    const path = pathArgument(call);
    const start = path.replace(/[^/]+\/*$/, '');
    if (start === '') return call.returnPointer(staticString(call, '.'));
    const length = start.replace(/\/+$/, '').length || (start.length === 2 ? 2 : 1);
    call.memory.writeString(plus(call.pointer(0), length), '');
    returnOffset(call, 0);
  },
  memmem: (call) =>
    returnOffset(call, bytesArgument(call, 0, call.size(1)).indexOf(bytesArgument(call, 2, call.size(3)))),
  memrchr: (call) =>
    returnOffset(call, bytesArgument(call, 0, call.size(2)).lastIndexOf(String.fromCharCode(call.int(1) & 0xff))),
  strverscmp: (call) =>
    call.returnInt(compareVersions(call.memory.readString(call.pointer(0)), call.memory.readString(call.pointer(1)))),
  stpncpy(call) {
    const text = call.memory.readString(call.pointer(1), call.size(2));
    call.memory.fill(plus(call.pointer(0), text.length), call.size(2) - text.length, 0);
    call.memory.writeString(call.pointer(0), text, false);
    returnOffset(call, text.length);
  },
  explicit_bzero: (call) => call.memory.fill(call.pointer(0), call.size(1), 0),
};
