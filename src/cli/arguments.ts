import { parseArgs } from 'node:util';
import { UsageError } from './usage-error';

/** Options by how they are written: `--json`, `-I`. */
export type OptionKinds = Record<string, 'flag' | 'value'>;

/** A command's words. Options may stand before or after the files. */
export class Arguments {
  readonly files: string[] = [];
  /** What follows `--`. */
  readonly programArgs: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(command: string, words: string[], kinds: OptionKinds) {
    const options = Object.fromEntries(
      Object.entries(kinds).map(([written, kind]) => [
        written.replace(/^-+/, ''),
        { type: kind === 'flag' ? 'boolean' : 'string' } as const,
      ]),
    );
    // Not strict, because its own messages run over several lines.
    for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'option-terminator') {
        this.programArgs = words.slice(token.index + 1);
        break;
      }
      if (token.kind === 'positional') {
        this.files.push(token.value);
        continue;
      }
      const { rawName, value, inlineValue } = token;
      const kind = kinds[rawName];
      if (!kind) throw new UsageError(`${command} has no option ${words[token.index]} (see pointerscope --help)`);
      if (kind === 'flag' && value !== undefined) throw new UsageError(`${rawName} takes no value`);
      if (kind === 'value' && (!value || (!inlineValue && /^--(\w|$)/.test(value)))) {
        throw new UsageError(`${rawName} needs a value`);
      }
      this.values.set(rawName, [...this.all(rawName), value ?? '']);
    }
  }

  has(option: string): boolean {
    return this.values.has(option);
  }

  all(option: string): string[] {
    return this.values.get(option) ?? [];
  }

  /** The last one given counts. */
  value(option: string): string | undefined {
    return this.all(option).at(-1);
  }
}

/** Reads a whole number from 1 up. `complaint` says what was wanted. */
export function countOf(text: string, complaint: string): number {
  const count = Number(text);
  if (!/^\d+$/.test(text) || count < 1 || !Number.isSafeInteger(count)) throw new UsageError(complaint);
  return count;
}
