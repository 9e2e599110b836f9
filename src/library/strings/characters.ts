// ctype.h, in the "C" locale.
import { toLower, toUpper } from '../bytes';
import type { Native } from '../native';

/** glibc returns a bit of its table and not 1, and programs do print it. */
function characterClass(members: RegExp, bit: number): Native {
  let results: Int32Array | undefined;
  return (call) => {
    results ??= Int32Array.from({ length: 128 }, (_, byte) => (members.test(String.fromCharCode(byte)) ? bit : 0));
    const byte = call.int(0);
    call.returnInt(byte >= 0 && byte < 128 ? results[byte] : 0);
  };
}

/** glibc's tables take a negative `char` for the byte that it is, apart from EOF. */
function changingCase(change: (byte: number) => number): Native {
  return (call) => {
    const byte = call.int(0);
    call.returnInt(byte >= -128 && byte < -1 ? byte & 0xff : change(byte));
  };
}

export const characterNatives: Record<string, Native> = {
  isblank: characterClass(/[ \t]/, 1),
  iscntrl: characterClass(/[^ -~]/, 2),
  ispunct: characterClass(/[!-/:-@[-`{-~]/, 4),
  isalnum: characterClass(/[a-z0-9]/i, 8),
  isupper: characterClass(/[A-Z]/, 256),
  islower: characterClass(/[a-z]/, 512),
  isalpha: characterClass(/[a-z]/i, 1024),
  isdigit: characterClass(/[0-9]/, 2048),
  isxdigit: characterClass(/[0-9a-f]/i, 4096),
  isspace: characterClass(/\s/, 8192),
  isprint: characterClass(/[ -~]/, 16384),
  isgraph: characterClass(/[!-~]/, 32768),
  isascii: characterClass(/./s, 1),
  tolower: changingCase(toLower),
  toupper: changingCase(toUpper),
  toascii: (call) => call.returnInt(call.int(0) & 0x7f),
};
