// The arguments and the result of a call into TypeScript, be it the C library or the core.
import { textOf } from '../../lang/source';
import type { Memory } from '../../memory/memory';
import type { Pointer } from '../../memory/pointer';
import { Link } from '../bytecode/ops';
import type { Processor } from '../processor';
import type { MachineState } from '../state';

export class CallRegisters {
  readonly memory: Memory;
  count = 0;
  protected readonly processor: Processor;
  /** Where the result goes, and where the first argument is. */
  protected link = 0;
  protected first = 0;

  constructor(protected readonly machine: MachineState) {
    this.memory = machine.memory;
    this.processor = machine.processor;
  }

  protected aim(link: number, count: number): void {
    this.link = link;
    this.first = link + Link.Length;
    this.count = count;
    this.processor.registers[link] = this.processor.registers[link + 1] = 0;
  }

  int(index: number): number {
    return this.processor.registers[this.first + 2 * index];
  }

  bigint(index: number): bigint {
    return this.processor.bigint(this.first + 2 * index);
  }

  double(index: number): number {
    return this.processor.floats[(this.first >> 1) + index];
  }

  pointer(index: number): Pointer {
    return this.processor.pointer(this.first + 2 * index);
  }

  textOf(index: number): string {
    const { expression } = this.machine.site.detail;
    const argument = expression && 'arguments' in expression ? expression.arguments[index] : undefined;
    return argument ? textOf(argument.span) : '_';
  }

  returnInt(value: number): void {
    this.processor.registers[this.link] = value;
  }

  returnLong(value: number | bigint): void {
    this.processor.setLong(this.link, value);
  }

  returnDouble(value: number): void {
    this.processor.floats[this.link >> 1] = value;
  }

  returnPointer(value: Pointer): void {
    this.processor.setPointer(this.link, value);
  }
}
