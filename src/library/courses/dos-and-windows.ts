// Functions of Turbo C and Visual C. There is no screen and no keyboard apart from standard output and input.
import { fail } from '../../memory/fault';
import { isNull, plus } from '../../memory/pointer';
import { counted } from '../../text/english';
import { EOF, NEWLINE, code, quoted, toLower, toUpper } from '../bytes';
import { StreamReader, readByte } from '../io/reader';
import { standardInput, standardOutput, writeToStream } from '../io/stream';
import { openPath } from '../io/stream-control';
import { putByte } from '../io/transfer';
import type { Native, NativeCall } from '../native';
import { seedRandom } from '../random';
import { readErrno } from '../statics';

/** For what changes only the look of the screen, or makes a sound. */
const noEffect: Native = () => undefined;

/** The Enter key gives a carriage return, which is what such programs wait for. */
const getch: Native = (call) => {
  const byte = readByte(call, standardInput(call));
  call.returnInt(byte === NEWLINE ? code('\r') : byte);
};

const putch: Native = (call) => putByte(call, standardOutput(call));

/** The end of input counts as one last key, so that both waiting for a key and draining the keys come to an end. */
const kbhit: Native = (call) => {
  const stream = standardInput(call);
  const wasAtEnd = stream.isAtEnd;
  const isKeyReady = new StreamReader(call, stream).peek() !== EOF;
  stream.isAtEnd = wasAtEnd;
  call.returnInt(Number(isKeyReady || !wasAtEnd));
};

function rewriting(rewrite: (bytes: Uint8Array) => Uint8Array): Native {
  return (call) => {
    const text = call.pointer(0);
    call.memory.writeBytes(text, rewrite(call.memory.readBytes(text, call.memory.stringLength(text))));
    call.returnPointer(text);
  };
}

const strrev = rewriting((bytes) => bytes.reverse());
const strupr = rewriting((bytes) => bytes.map(toUpper));
const strlwr = rewriting((bytes) => bytes.map(toLower));

const itoa: Native = (call) => {
  const [value, base] = [call.int(0), call.int(2)];
  if (base < 2 || base > 36)
    fail('invalid-argument', `itoa takes a base from 2 to 36, but ${call.textOf(2)} is ${base}`);
  call.memory.writeString(call.pointer(1), (base === 10 ? value : value >>> 0).toString(base));
  call.returnPointer(call.pointer(1));
};

/** Visual C ends the program when the text does not fit the size that it was given. */
function copyChecked(call: NativeCall, kept: number, most: number): void {
  const text = call.memory.readString(call.pointer(2), most);
  const needed = kept + text.length + 1;
  if (needed > call.size(1)) {
    const message = `with ${quoted(text)}, ${call.textOf(0)} needs ${counted(needed, 'byte')}, but its size is given as ${call.size(1)}`;
    fail('invalid-argument', message, 'count one byte for the terminator');
  }
  call.memory.writeString(plus(call.pointer(0), kept), text);
  call.returnInt(0);
}

export const classroomNatives: Record<string, Native> = {
  getch,
  _getch: getch,
  getche: getch,
  _getche: getch,
  kbhit,
  _kbhit: kbhit,
  putch,
  _putch: putch,
  cputs(call) {
    call.returnInt(writeToStream(call, standardOutput(call), call.memory.readString(call.pointer(0))) ? 0 : EOF);
  },
  clrscr: noEffect,
  clreol: noEffect,
  gotoxy: noEffect,
  textcolor: noEffect,
  textbackground: noEffect,
  sound: noEffect,
  nosound: noEffect,
  randomize: (call) => seedRandom(call.state.random, Math.floor(call.world.now() / 1000)),
  strrev,
  _strrev: strrev,
  strupr,
  _strupr: strupr,
  strlwr,
  _strlwr: strlwr,
  itoa,
  _itoa: itoa,
  strcpy_s: (call) => copyChecked(call, 0, Infinity),
  strncpy_s: (call) => copyChecked(call, 0, call.size(3)),
  strcat_s: (call) => copyChecked(call, call.memory.stringLength(call.pointer(0)), Infinity),
  fopen_s(call) {
    const handle = openPath(call, 1);
    call.memory.writePointer(call.pointer(0), handle);
    call.returnInt(isNull(handle) ? readErrno(call) : 0);
  },
};
