// The prompts of Harvard's CS50 library. Each asks again until a whole line is what it wants.
import { NULL, isNull } from '../../memory/pointer';
import { asText } from '../allocation';
import { NEWLINE } from '../bytes';
import { DirectArguments } from '../format/arguments';
import { formatted } from '../format/printf';
import { readText } from '../io/reader';
import { standardInput, standardOutput, writeToStream } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { DOUBLE, type Precision, SINGLE } from '../numbers/float-bits';
import { parseReal } from '../numbers/parse';

const CHAR_MAX = 127;
const FLT_MAX = (2 - 2 ** -23) * 2 ** 127;

/** Nothing at the end of input. */
function ask(call: NativeCall, isAccepted: (line: string) => boolean): string | undefined {
  for (;;) {
    if (!isNull(call.pointer(0))) writeToStream(call, standardOutput(call), formatted(call, 0, DirectArguments).text);
    const text = readText(call, standardInput(call), Infinity, NEWLINE);
    if (text === '') return undefined;
    const line = text.replace(/\r?\n$/, '');
    if (isAccepted(line)) return line;
  }
}

/** A type's largest value stands for the end of input, so it is no answer. */
function askForInteger(call: NativeCall, bits: bigint): bigint {
  const most = (1n << (bits - 1n)) - 1n;
  const fits = (value: bigint): boolean => value >= -most - 1n && value < most;
  return BigInt(ask(call, (line) => /^[+-]?\d+$/.test(line) && fits(BigInt(line))) ?? most);
}

function askingForReal(precision: Precision, most: number): Native {
  const parse = (line: string): ReturnType<typeof parseReal> => parseReal((at) => line.charCodeAt(at) || 0, precision);
  return (call) => {
    const answer = ask(call, (line) => /^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(line) && !parse(line).isOutOfRange);
    call.returnDouble(answer === undefined ? most : parse(answer).value);
  };
}

export const cs50Natives: Record<string, Native> = {
  __get_char(call) {
    const byte = ask(call, (line) => line.length === 1)?.charCodeAt(0) ?? CHAR_MAX;
    call.returnInt((byte << 24) >> 24);
  },
  __get_int: (call) => call.returnInt(Number(askForInteger(call, 32n))),
  __get_long: (call) => call.returnLong(askForInteger(call, 64n)),
  __get_float: askingForReal(SINGLE, FLT_MAX),
  __get_double: askingForReal(DOUBLE, Number.MAX_VALUE),
  __get_string(call) {
    const line = ask(call, () => true);
    if (line === undefined) return call.returnPointer(NULL);
    // The library frees its strings at the end, so they are never the program's to free or to lose.
    const text = asText(call, call.memory.heap.allocateForLibrary(line.length + 1, 'a string from get_string'));
    call.memory.writeString(text, line);
    call.returnPointer(text);
  },
};
