// The input and arguments that the user gave each program.
import type { Memento } from 'vscode';
import type { RunSettings } from '../messages';

const VERSION = 1;

export const NO_SETTINGS: RunSettings = { input: '', inputEnded: false, args: [] };

export class SavedSettings {
  constructor(private readonly memento: Pick<Memento, 'get' | 'update'>) {}

  /** `file` is the URI of the program's file; each `call` in it is a program of its own. */
  load(file: string, call?: string): RunSettings {
    const saved = this.memento.get<Partial<Record<keyof RunSettings | 'version', unknown>> | null>(keyOf(file, call));
    if (saved?.version !== VERSION) return NO_SETTINGS;
    const { input, inputEnded, args, failAllocation } = saved;
    return {
      input: typeof input === 'string' ? input : '',
      inputEnded: inputEnded === true,
      args: Array.isArray(args) ? args.map(String) : [],
      ...((failAllocation === 'each' || typeof failAllocation === 'number') && { failAllocation }),
    };
  }

  async save(file: string, call: string | undefined, settings: RunSettings): Promise<void> {
    const { input, inputEnded, args, failAllocation } = settings;
    const isEmpty = input === '' && !inputEnded && args.length === 0 && failAllocation === undefined;
    await this.memento.update(keyOf(file, call), isEmpty ? undefined : { version: VERSION, ...settings });
  }
}

function keyOf(file: string, call = ''): string {
  return `runSettings ${JSON.stringify([file, call])}`;
}
