import { CHAR, type Field, type Type } from '../lang/types';
import { fail } from '../memory/fault';
import { HEAP_BYTES } from '../memory/layout';
import type { Memory } from '../memory/memory';
import { NULL, type Pointer, isNull, plus } from '../memory/pointer';
import { peekPointer, readInt } from './nodes/quick-reads';
import type { OperationCall } from './operation';

/** Asked for only when someone looks at the step, so it must not touch the run: no checked reads. */
export type Caption = () => string;

/** One call of an operation: its steps, its allocations and its complaints. */
export class Work {
  readonly memory: Memory;

  constructor(
    readonly name: string,
    readonly call: OperationCall,
  ) {
    this.memory = call.memory;
  }

  /** Starts a step. What follows, up to the next one, is what the caption tells of. */
  step(caption: Caption, focus?: Pointer): void {
    if (this.call.step()) this.call.describe(caption(), focus);
  }

  /** A step that writes a pointer. */
  point(at: Pointer, target: Pointer, caption: Caption): void {
    this.step(caption, at);
    this.memory.writePointer(at, target);
  }

  /** A step that allocates. `element` is what the block is drawn as, once or many times. */
  allocate(size: number, element: Type, caption: Caption, isZeroed = true): Pointer {
    this.step(caption);
    const block = this.withoutFailure(size, () => this.memory.heap.allocate(size, isZeroed));
    this.memory.heap.noteType(block, element);
    return block;
  }

  /** A step that moves a block to a larger one. */
  reallocate(old: Pointer, size: number, element: Type, caption: Caption): Pointer {
    this.step(caption);
    const block = this.withoutFailure(size, () => this.memory.heap.reallocate(old, size));
    this.memory.heap.noteType(block, element);
    return block;
  }

  /** A step that allocates a copy of a string, and stores the pointer to it. */
  copyString(at: Pointer, text: string, caption: Caption): void {
    const copy = this.allocate(text.length + 1, CHAR, caption);
    this.memory.writeString(copy, text);
    this.memory.writePointer(at, copy);
  }

  /** A step that frees, unless there is nothing to free. */
  free(block: Pointer, caption: Caption): void {
    if (isNull(block)) return;
    this.step(caption, block);
    this.memory.heap.free(block);
  }

  /** Runs a `*_free`: hands over what its argument points at, unless that is NULL, and then clears the pointer. */
  freeThrough(release: (structure: Pointer) => void): void {
    const holder = this.call.pointer(0);
    const structure = this.memory.readPointer(holder);
    if (isNull(structure)) return;
    release(structure);
    this.point(holder, NULL, () => `set ${this.holderText()} to NULL, so that it does not dangle`);
  }

  /** The program's name for the pointer whose address is the first argument. */
  holderText(): string {
    const text = this.call.textOf(0);
    return text.startsWith('&') ? text.slice(1).trim() : `*${text}`;
  }

  get(struct: Pointer, field: Field): Pointer {
    return peekPointer(this.memory, struct, field.offset) ?? this.memory.readPointer(plus(struct, field.offset));
  }

  set(struct: Pointer, field: Field, target: Pointer): void {
    this.memory.writePointer(plus(struct, field.offset), target);
  }

  getInt(struct: Pointer, field: Field): number {
    return readInt(this.memory, struct, field.offset);
  }

  setInt(struct: Pointer, field: Field, value: number): void {
    this.memory.writeInteger(plus(struct, field.offset), 4, value);
  }

  /** A pointer argument that must lead somewhere. */
  required(index: number): Pointer {
    const pointer = this.call.pointer(index);
    if (!isNull(pointer)) return pointer;
    const text = this.call.textOf(index);
    return fail('null-dereference', `${this.name}: ${text === 'NULL' ? `argument ${index + 1}` : text} is NULL`);
  }

  string(index: number): string {
    return this.memory.readString(this.required(index));
  }

  long(index: number): number {
    return Number(this.call.bigint(index));
  }

  reject(message: string, help?: string): never {
    return fail('invalid-argument', `${this.name}: ${message}`, help);
  }

  /** The core's allocations are not the program's requests, so `--fail-alloc` neither counts nor fails them. */
  private withoutFailure(size: number, request: () => Pointer): Pointer {
    if (size > HEAP_BYTES) fail('limit', `${this.name} needs a block of ${size} bytes, and a run may have 256 MB`);
    const { heap } = this.memory;
    const { failingRequest } = heap;
    heap.failingRequest = 0;
    try {
      return request();
    } finally {
      heap.failingRequest = failingRequest;
      heap.counts.requests--;
    }
  }
}

export type Procedure = (work: Work) => void;
