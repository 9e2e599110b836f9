// getopt and getopt_long. As in glibc, options may follow operands, which end up last in `argv`.
import { NULL, type Pointer, isNull, plus } from '../../memory/pointer';
import type { Native, NativeCall } from '../native';
import { code } from './bytes';
import { standardError, writeToStream } from './io/stream';
import { staticObject } from './statics';

const INITIAL_VALUES = { optarg: 0, optind: 1, opterr: 1, optopt: code('?') };
type Variable = keyof typeof INITIAL_VALUES;

/** The layout of `struct option`. */
const enum LongOption {
  HasArgument = 8,
  Flag = 16,
  Value = 24,
  Bytes = 32,
}

const enum Takes {
  Nothing,
  Required,
  Optional,
}

function variable(call: NativeCall, name: Variable): Pointer {
  const size = name === 'optarg' ? 8 : 4;
  return staticObject(call, name, size, (at) => call.memory.writeInteger(at, size, INITIAL_VALUES[name]));
}

class OptionParser {
  private readonly words: Pointer[];
  private readonly letters: string;
  /** `optind`. */
  private readonly first: number;
  /** The word that is being read, and the one past those that are used up. */
  private current: number;
  private end = 0;

  constructor(private readonly call: NativeCall) {
    const { memory } = call;
    this.words = [];
    for (let index = 0; index < call.int(0); index++)
      this.words.push(memory.readPointer(plus(call.pointer(1), 8 * index)));
    this.letters = memory.readString(call.pointer(2));
    this.first = this.current = Math.max(1, memory.readInteger(variable(call, 'optind'), 4));
  }

  next(longOptions: Pointer): number {
    this.setArgument(NULL);
    const skipsOperands = !this.letters.startsWith('+');
    while (skipsOperands && this.current < this.words.length && !this.isOption()) this.current++;
    if (this.current >= this.words.length || !this.isOption()) return -1;
    const word = this.word();
    this.end = this.current + 1;
    const isLong = word.startsWith('--') && !isNull(longOptions);
    const result = word === '--' ? -1 : isLong ? this.longOption(word, longOptions) : this.shortOption(word);
    this.moveUsedWordsForward();
    return result;
  }

  private word(): string {
    return this.call.memory.readString(this.words[this.current]);
  }

  private isOption(): boolean {
    return /^-./s.test(this.word());
  }

  private setArgument(argument: Pointer): void {
    this.call.memory.writePointer(variable(this.call, 'optarg'), argument);
  }

  private moveUsedWordsForward(): void {
    const { call, words, first, current, end } = this;
    const reordered = [...words.slice(current, end), ...words.slice(first, current)];
    if (current > first)
      reordered.forEach((word, index) => call.memory.writePointer(plus(call.pointer(1), 8 * (first + index)), word));
    call.memory.writeInteger(variable(call, 'optind'), 4, first + end - current);
  }

  private complain(problem: string, option: number, isMissingArgument = false): number {
    const { call } = this;
    const isQuiet = /^\+?:/.test(this.letters);
    if (!isQuiet && call.memory.readInteger(variable(call, 'opterr'), 4) !== 0) {
      writeToStream(call, standardError(call), `${call.memory.readString(this.words[0])}: ${problem}\n`);
    }
    call.memory.writeInteger(variable(call, 'optopt'), 4, option);
    return code(isQuiet && isMissingArgument ? ':' : '?');
  }

  /** Returns whether there was one. */
  private takeNextWord(): boolean {
    if (this.end === this.words.length) return false;
    this.setArgument(this.words[this.end++]);
    return true;
  }

  private shortOption(word: string): number {
    const { state } = this.call;
    const offset = state.optionOffset > 0 && state.optionOffset < word.length ? state.optionOffset : 1;
    const letter = word[offset];
    const at = letter === ':' ? -1 : this.letters.indexOf(letter);
    const takesArgument = at >= 0 && this.letters[at + 1] === ':';
    const hasRest = offset + 1 < word.length;
    state.optionOffset = hasRest && !takesArgument ? offset + 1 : 0;
    if (state.optionOffset > 0) this.end = this.current;
    if (at < 0) return this.complain(`invalid option -- '${letter}'`, code(letter));
    if (takesArgument && hasRest) this.setArgument(plus(this.words[this.current], offset + 1));
    else if (takesArgument && this.letters[at + 2] !== ':' && !this.takeNextWord()) {
      return this.complain(`option requires an argument -- '${letter}'`, code(letter), true);
    }
    return code(letter);
  }

  private longOption(word: string, table: Pointer): number {
    const { memory } = this.call;
    const names: string[] = [];
    for (let name; !isNull((name = memory.readPointer(plus(table, LongOption.Bytes * names.length))));) {
      names.push(memory.readString(name));
    }
    const [written] = word.slice(2).split('=');
    const candidates = names.includes(written) ? [written] : names.filter((name) => name.startsWith(written));
    if (candidates.length === 0) return this.complain(`unrecognized option '${word}'`, 0);
    if (candidates.length > 1) return this.complain(`option '${word}' is ambiguous`, 0);
    const [name] = candidates;
    const option = plus(table, LongOption.Bytes * names.indexOf(name));
    const takes: Takes = memory.readInteger(plus(option, LongOption.HasArgument), 4);
    const value = memory.readInteger(plus(option, LongOption.Value), 4);
    if (word.includes('=')) {
      if (takes === Takes.Nothing) return this.complain(`option '--${name}' doesn't allow an argument`, value);
      this.setArgument(plus(this.words[this.current], word.indexOf('=') + 1));
    } else if (takes === Takes.Required && !this.takeNextWord()) {
      return this.complain(`option '--${name}' requires an argument`, value, true);
    }
    if (!isNull(this.call.pointer(4))) memory.writeInteger(this.call.pointer(4), 4, names.indexOf(name));
    const flag = memory.readPointer(plus(option, LongOption.Flag));
    if (!isNull(flag)) memory.writeInteger(flag, 4, value);
    return isNull(flag) ? value : 0;
  }
}

export const optionNatives: Record<string, Native> = {
  __optarg: (call) => call.returnPointer(variable(call, 'optarg')),
  __optind: (call) => call.returnPointer(variable(call, 'optind')),
  __opterr: (call) => call.returnPointer(variable(call, 'opterr')),
  __optopt: (call) => call.returnPointer(variable(call, 'optopt')),
  getopt: (call) => call.returnInt(new OptionParser(call).next(NULL)),
  getopt_long: (call) => call.returnInt(new OptionParser(call).next(call.pointer(3))),
};
