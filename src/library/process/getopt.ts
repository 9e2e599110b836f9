// getopt and getopt_long. As in glibc, options may follow operands, which end up last in `argv`.
import { NULL, type Pointer, isNull, plus, samePointer } from '../../memory/pointer';
import { code } from '../bytes';
import { standardError, writeToStream } from '../io/stream';
import type { Native, NativeCall } from '../native';
import { staticObject } from '../statics';

const INITIAL_VALUES = { optarg: 0, optind: 1, opterr: 1, optopt: code('?') };
type Variable = keyof typeof INITIAL_VALUES;
const OPERAND = 1;

/** The layout of `struct option`. */
const enum LongField {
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

interface LongOption {
  index: number;
  name: string;
  takes: Takes;
  flag: Pointer;
  value: number;
}

export interface OptionState {
  /** What is left of a group such as `-abc`. */
  rest: Pointer;
  /** The operands that have been passed over, and wait to be moved behind the options. */
  firstOperand: number;
  operandsEnd: number;
  unknown: number;
}

export const createOptionState = (): OptionState => ({ rest: NULL, firstOperand: 1, operandsEnd: 1, unknown: 0 });

function variable(call: NativeCall, name: Variable): Pointer {
  const size = name === 'optarg' ? 8 : 4;
  return staticObject(call, name, size, (at) => call.memory.writeInteger(at, size, INITIAL_VALUES[name]));
}

class OptionParser {
  private readonly count: number;
  private readonly letters: string;
  /** `+` stops at the first operand, and `-` returns each. */
  private readonly order: string;
  private readonly state: OptionState;
  /** `optind`. */
  private index: number;
  private argument = NULL;

  constructor(
    private readonly call: NativeCall,
    private readonly table = NULL,
    private readonly takesOneDash = false,
  ) {
    const { memory, state } = call;
    const letters = memory.readString(call.pointer(2));
    this.count = call.int(0);
    this.order = /^[+-]/.exec(letters)?.[0] ?? (state.environment.has('POSIXLY_CORRECT') ? '+' : '');
    this.letters = letters.replace(/^[+-]/, '');
    this.index = memory.readInteger(variable(call, 'optind'), 4);
    if (this.index === 0) [state.options, this.index] = [{ ...createOptionState(), unknown: state.options.unknown }, 1];
    this.state = state.options;
  }

  finishCall(): void {
    const { call } = this;
    const result = this.count < 1 ? -1 : this.next();
    call.memory.writePointer(variable(call, 'optarg'), this.argument);
    call.memory.writeInteger(variable(call, 'optind'), 4, this.index);
    call.memory.writeInteger(variable(call, 'optopt'), 4, this.state.unknown);
    call.returnInt(result);
  }

  private next(): number {
    const { state, count } = this;
    if (!isNull(state.rest)) return this.shortOption();
    state.operandsEnd = Math.min(state.operandsEnd, this.index);
    state.firstOperand = Math.min(state.firstOperand, this.index);
    if (this.order === '') {
      this.moveOperandsBack();
      while (this.index < count && !this.isOption()) state.operandsEnd = ++this.index;
    }
    if (this.index < count && this.text() === '--') {
      this.index++;
      this.moveOperandsBack();
      this.index = state.operandsEnd = count;
    }
    if (this.index >= count) {
      if (state.firstOperand !== state.operandsEnd) this.index = state.firstOperand;
      return -1;
    }
    if (!this.isOption()) return this.order === '-' && this.takeNextWord() ? OPERAND : -1;
    const word = this.text();
    const isLong = word[1] === '-' || (this.takesOneDash && (word.length > 2 || !this.letters.includes(word[1])));
    const result = isLong && !isNull(this.table) ? this.longOption(word) : undefined;
    if (result !== undefined) return result;
    state.rest = plus(this.word(), 1);
    return this.shortOption();
  }

  private slot(index: number): Pointer {
    return plus(this.call.pointer(1), 8 * index);
  }

  private word(index = this.index): Pointer {
    return this.call.memory.readPointer(this.slot(index));
  }

  private text(index = this.index): string {
    return this.call.memory.readString(this.word(index));
  }

  private isOption(): boolean {
    return /^-./s.test(this.text());
  }

  /** Behind the options that were read after them. */
  private moveOperandsBack(): void {
    const { state, index } = this;
    const operands = state.operandsEnd - state.firstOperand;
    if (operands > 0 && index > state.operandsEnd) {
      const words = Array.from({ length: index - state.firstOperand }, (_, at) => this.word(state.firstOperand + at));
      words.forEach((_, at) =>
        this.call.memory.writePointer(this.slot(state.firstOperand + at), words[(at + operands) % words.length]),
      );
    }
    [state.firstOperand, state.operandsEnd] = [index - operands, index];
  }

  private complain(problem: string, option: number, isMissingArgument = false): number {
    const { call } = this;
    const isQuiet = this.letters.startsWith(':');
    if (!isQuiet && call.memory.readInteger(variable(call, 'opterr'), 4) !== 0)
      writeToStream(call, standardError(call), `${this.text(0)}: ${problem}\n`);
    this.state.unknown = option;
    return code(isQuiet && isMissingArgument ? ':' : '?');
  }

  /** Returns whether there was one. */
  private takeNextWord(): boolean {
    if (this.index >= this.count) return false;
    this.argument = this.word(this.index++);
    return true;
  }

  private shortOption(): number {
    const { state, letters } = this;
    const [letter, following] = this.call.memory.readString(state.rest, 2);
    const rest = plus(state.rest, 1);
    const at = ':;'.includes(letter) ? -1 : letters.indexOf(letter);
    const takesArgument = at >= 0 && letters[at + 1] === ':';
    state.rest = following && !takesArgument ? rest : NULL;
    if (isNull(state.rest)) this.index++;
    if (at < 0) return this.complain(`invalid option -- '${letter}'`, code(letter));
    if (takesArgument && following) this.argument = rest;
    else if (takesArgument && letters[at + 2] !== ':' && !this.takeNextWord())
      return this.complain(`option requires an argument -- '${letter}'`, code(letter), true);
    return code(letter);
  }

  private longOptions(): LongOption[] {
    const { memory } = this.call;
    const options: LongOption[] = [];
    for (let at = this.table; !isNull(memory.readPointer(at)); at = plus(at, LongField.Bytes)) {
      const [takes, value] = [LongField.HasArgument, LongField.Value].map((field) =>
        memory.readInteger(plus(at, field), 4),
      );
      const [name, flag] = [memory.readString(memory.readPointer(at)), memory.readPointer(plus(at, LongField.Flag))];
      options.push({ index: options.length, name, takes, flag, value });
    }
    return options;
  }

  /** `undefined` for a word with one dash that may be a group of letters after all. */
  private longOption(word: string): number | undefined {
    const { call } = this;
    const dashes = word.startsWith('--') ? '--' : '-';
    const [written] = word.slice(dashes.length).split('=');
    const fitting = this.longOptions().filter(({ name }) => name.startsWith(written));
    const exact = fitting.find(({ name }) => name === written);
    const option = exact ?? fitting[0];
    if (!option && dashes === '-' && this.letters.includes(word[1])) return undefined;
    const start = this.word(this.index++);
    if (!option) return this.complain(`unrecognized option '${word}'`, 0);
    const { name, takes, flag, value } = option;
    const isAlias = (other: LongOption): boolean =>
      !this.takesOneDash && other.takes === takes && other.value === value && samePointer(other.flag, flag);
    const rivals = exact ? [] : fitting.filter((other) => other === option || !isAlias(other));
    if (rivals.length > 1)
      return this.complain(
        `option '${word}' is ambiguous; possibilities:${rivals.map((each) => ` '${dashes}${each.name}'`).join('')}`,
        0,
      );
    if (word.includes('=')) {
      if (takes === Takes.Nothing) return this.complain(`option '${dashes}${name}' doesn't allow an argument`, value);
      this.argument = plus(start, word.indexOf('=') + 1);
    } else if (takes === Takes.Required && !this.takeNextWord())
      return this.complain(`option '${dashes}${name}' requires an argument`, value, true);
    if (!isNull(call.pointer(4))) call.memory.writeInteger(call.pointer(4), 4, option.index);
    if (!isNull(flag)) call.memory.writeInteger(flag, 4, value);
    return isNull(flag) ? value : 0;
  }
}

export const optionNatives: Record<string, Native> = {
  __optarg: (call) => call.returnPointer(variable(call, 'optarg')),
  __optind: (call) => call.returnPointer(variable(call, 'optind')),
  __opterr: (call) => call.returnPointer(variable(call, 'opterr')),
  __optopt: (call) => call.returnPointer(variable(call, 'optopt')),
  getopt: (call) => new OptionParser(call).finishCall(),
  getopt_long: (call) => new OptionParser(call, call.pointer(3)).finishCall(),
  getopt_long_only: (call) => new OptionParser(call, call.pointer(3), true).finishCall(),
};
