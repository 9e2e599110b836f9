// The pragmas that change what a program means. All others are ignored, as gcc ignores them.
import { reject } from '../errors/rejection';
import type { SourceFile } from '../source';
import { tokenize } from './lexer';
import type { Macro } from './macro';
import type { Token } from './token';

export class Pragmas {
  readonly onceOnly = new Set<SourceFile>();
  /** From each position in the output on, the largest alignment that a field may have. */
  private packings: { position: number; limit: number | undefined }[] = [];
  private readonly savedPackings: (number | undefined)[] = [];
  private readonly savedMacros = new Map<string, (Macro | undefined)[]>();

  constructor(private readonly macros: Map<string, Macro>) {}

  /** Positions count from 0 again. */
  restart(): void {
    this.packings = this.packings.slice(-1).map(({ limit }) => ({ position: 0, limit }));
  }

  packingAt(position: number): number | undefined {
    let [low, high] = [0, this.packings.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.packings[middle].position <= position) low = middle + 1;
      else high = middle;
    }
    return this.packings[low - 1]?.limit;
  }

  /** _Pragma ( string ) */
  runOperator(operator: Token, read: () => Token | undefined, position: number): void {
    const [open, string, close] = [read(), read(), read()];
    if (open?.text !== '(' || string?.kind !== 'string' || close?.text !== ')')
      reject(operator, 'expected a string in parentheses after _Pragma');
    const text = string.text.slice(1, -1).replace(/\\(["\\])/g, '$1');
    this.run(operator, tokenize({ ...operator.file, text }), position);
  }

  run(directive: Token, line: Token[], position: number): void {
    const [name, , ...operands] = line.map((token) => token.text);
    if (name === 'once') this.onceOnly.add(directive.file);
    else if (name === 'pack') this.pack(operands, position);
    else if (name === 'push_macro' || name === 'pop_macro') this.saveOrRestore(name, operands[0]?.slice(1, -1) ?? '');
  }

  private pack(operands: string[], position: number): void {
    let limit = operands.map(Number).find((number) => [1, 2, 4, 8, 16].includes(number));
    if (operands[0] === 'push') {
      const current = this.packingAt(position);
      this.savedPackings.push(current);
      limit ??= current;
    } else if (operands[0] === 'pop') limit = this.savedPackings.pop();
    this.packings.push({ position, limit });
  }

  private saveOrRestore(pragma: string, name: string): void {
    const saved = this.savedMacros.get(name) ?? [];
    this.savedMacros.set(name, saved);
    if (pragma === 'push_macro') saved.push(this.macros.get(name));
    else if (saved.length > 0) {
      const macro = saved.pop();
      if (macro) this.macros.set(name, macro);
      else this.macros.delete(name);
    }
  }
}
