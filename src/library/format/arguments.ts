import type { Type } from '../../lang/types';
import { NULL, type Pointer } from '../../memory/pointer';
import type { NativeCall } from '../native';
import { doubleOfHalves } from '../numbers/float-bits';

/** What follows a format. Arguments count from 0. */
export interface FormatArguments {
  has(index: number): boolean;
  /** Unknown for what comes through a `va_list`. */
  typeOf(index: number): Type | undefined;
  textOf(index: number): string;
  /** A pointer, or an integer as its two halves. */
  word(index: number): Pointer;
  real(index: number): number;
}

export class DirectArguments implements FormatArguments {
  constructor(
    private readonly call: NativeCall,
    private readonly first: number,
  ) {}

  has(index: number): boolean {
    return this.first + index < this.call.count;
  }

  typeOf(index: number): Type {
    return this.call.typeOf(this.first + index);
  }

  textOf(index: number): string {
    return this.call.textOf(this.first + index);
  }

  word(index: number): Pointer {
    const type = this.typeOf(index);
    // x86-64 clears the upper half of a register that is given an int, which is what `%ld` then shows.
    if (type.kind === 'integer' && type.size < 8) return { address: this.call.int(this.first + index), block: 0 };
    return type.kind === 'integer' || type.kind === 'pointer' ? this.call.pointer(this.first + index) : NULL;
  }

  real(index: number): number {
    return this.call.double(this.first + index);
  }
}

export class ListArguments implements FormatArguments {
  private readonly taken: Pointer[] = [];
  private readonly list: Pointer;

  constructor(
    private readonly call: NativeCall,
    listIndex: number,
  ) {
    this.list = call.pointer(listIndex);
  }

  /** The machine refuses to take more than there are. */
  has(): boolean {
    return true;
  }

  typeOf(): undefined {
    return undefined;
  }

  textOf(index: number): string {
    return `argument ${index + 1} of the va_list`;
  }

  word(index: number): Pointer {
    while (this.taken.length <= index) this.taken.push(this.call.nextVariadic(this.list));
    return this.taken[index];
  }

  real(index: number): number {
    return doubleOfHalves(this.word(index));
  }
}
