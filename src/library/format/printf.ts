// The printf family: where each member finds its arguments and puts its text.
import { fail } from '../../memory/fault';
import { type Pointer, isNull } from '../../memory/pointer';
import { advise } from '../advice';
import { allocateString } from '../allocation';
import { writeToDescriptor } from '../io/descriptors';
import { type Stream, standardOutput, streamArgument, writeToStream } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { checkFieldRoom } from '../strings/field-room';
import { DirectArguments, type FormatArguments, ListArguments } from './arguments';
import { Printer } from './print';

export type ArgumentsKind = new (call: NativeCall, index: number) => FormatArguments;

export function formatted(call: NativeCall, formatIndex: number, Arguments: ArgumentsKind): Printer {
  return new Printer(call, new Arguments(call, formatIndex + 1)).print(
    call.memory.readString(call.pointer(formatIndex)),
  );
}

function returnLength(call: NativeCall, printer: Printer, isWritten = true): void {
  call.returnInt(isWritten && !printer.isCutShort ? printer.text.length : -1);
}

function printTo(call: NativeCall, stream: Stream, formatIndex: number, Arguments: ArgumentsKind): void {
  const printer = formatted(call, formatIndex, Arguments);
  returnLength(call, printer, writeToStream(call, stream, printer.text));
}

/** `room` counts the terminator. */
function printToBuffer(call: NativeCall, room: number, formatIndex: number, Arguments: ArgumentsKind): void {
  const buffer = call.pointer(0);
  const args = new Arguments(call, formatIndex + 1);
  const printer = new Printer(call, args);
  // `sprintf(s, "%s…", s)` happens to work on glibc, so it is not the fault that other overlapping copies are.
  printer.onString = (start: Pointer, size: number, index: number): void => {
    if (room === 0 || start.block !== buffer.block) return;
    if (buffer.address < start.address || buffer.address >= start.address + size) return;
    const message = `${args.textOf(index)} is both printed and printed into, which C leaves undefined`;
    advise(call, message, 'print into another buffer, or append with sprintf(s + strlen(s), …)');
  };
  const format = call.memory.readString(call.pointer(formatIndex));
  // glibc's snprintf empties the buffer before it reads its arguments.
  if (room > 0 && room < Infinity && call.memory.isReadable(buffer, 1)) call.memory.writeString(buffer, '');
  printer.print(format);
  if (room > 0) {
    const text = printer.text.slice(0, room - 1);
    checkFieldRoom(call, buffer, text.length + 1);
    call.memory.writeString(buffer, text);
  }
  returnLength(call, printer);
}

function printToHeap(call: NativeCall, Arguments: ArgumentsKind): void {
  const printer = formatted(call, 1, Arguments);
  const block = allocateString(call, printer.text);
  if (!isNull(block)) call.memory.writePointer(call.pointer(0), block);
  returnLength(call, printer, !isNull(block));
}

/** Even without optimizing, gcc replaces a call with this very format by one that does not print "(null)". */
function refuseNull(call: NativeCall, formatIndex: number, format: string, replacement: string): void {
  const index = formatIndex + 1;
  if (call.count !== index + 1 || call.typeOf(index).kind !== 'pointer' || !isNull(call.pointer(index))) return;
  if (call.textOf(formatIndex) !== format) return;
  const message = `${call.textOf(index)} is NULL, and gcc turns this call into ${replacement}, which crashes on it`;
  fail('null-dereference', message, 'print a string only where there is one');
}

const printf: Native = (call) => {
  refuseNull(call, 0, '"%s\\n"', 'puts');
  printTo(call, standardOutput(call), 0, DirectArguments);
};
const fprintf: Native = (call) => {
  refuseNull(call, 1, '"%s"', 'fputs');
  printTo(call, streamArgument(call, 0), 1, DirectArguments);
};
const snprintf: Native = (call) => printToBuffer(call, call.size(1), 2, DirectArguments);

export const printfNatives: Record<string, Native> = {
  printf,
  printf_s: printf,
  cprintf: printf,
  vprintf: (call) => printTo(call, standardOutput(call), 0, ListArguments),
  fprintf,
  fprintf_s: fprintf,
  vfprintf: (call) => printTo(call, streamArgument(call, 0), 1, ListArguments),
  sprintf: (call) => printToBuffer(call, Infinity, 1, DirectArguments),
  vsprintf: (call) => printToBuffer(call, Infinity, 1, ListArguments),
  snprintf,
  sprintf_s: snprintf,
  vsnprintf: (call) => printToBuffer(call, call.size(1), 2, ListArguments),
  asprintf: (call) => printToHeap(call, DirectArguments),
  vasprintf: (call) => printToHeap(call, ListArguments),
  dprintf: (call) => call.returnInt(writeToDescriptor(call, call.int(0), formatted(call, 1, DirectArguments).text)),
};
