// What a C library function written in TypeScript is given. The machine provides it.
import type { FindingKind } from '../findings/kinds';
import type { Type } from '../lang/types';
import type { Memory } from '../memory/memory';
import type { Pointer } from '../memory/pointer';
import type { LibraryState } from './state';

/** It reports a problem by throwing: see `fail` in memory/fault.ts. All that it remembers lives in `call.state`. */
export type Native = (call: NativeCall) => void;

/** One object serves every call, so keep no reference to it. Arguments count from 0. */
export interface NativeCall {
  readonly memory: Memory;
  readonly state: LibraryState;
  readonly world: World;
  readonly count: number;
  int(index: number): number;
  /** A 64-bit integer, rounded if it is beyond 2^53. */
  long(index: number): number;
  /** As `long`, but unsigned. */
  size(index: number): number;
  /** A 64-bit integer, exactly, as signed. */
  bigint(index: number): bigint;
  /** Any floating type. */
  double(index: number): number;
  /** A pointer, or the two halves of a 64-bit integer. */
  pointer(index: number): Pointer;
  /** The argument's type as it was passed: after the promotions, for a variadic one. */
  typeOf(index: number): Type;
  /** The argument as the program wrote it. */
  textOf(index: number): string;
  /** The array field, among the arguments, that `pointer` leads into. Only one that another field follows counts. */
  fieldAt(pointer: Pointer): ArgumentField | undefined;
  /** Any integer type of up to 32 bits. */
  returnInt(value: number): void;
  returnLong(value: number | bigint): void;
  /** Any floating type: round a `float` first. */
  returnDouble(value: number): void;
  returnPointer(value: Pointer): void;
  /** For a function that returns a struct: where to write it. */
  resultAddress(): Pointer;
  /** Takes the next argument from a `va_list`, given the pointer that a `va_list` parameter holds. */
  nextVariadic(list: Pointer): Pointer;
  /** A finding that lets the run go on. It is reported once for each call site. */
  warn(kind: FindingKind, message: string, help?: string): void;
  /** A `scanf` stopped before it stored here: if that is read while it is unset, the finding says why. */
  noteFailedScan(target: Pointer): void;
  /** Ends the run at once. The locals of running functions stay alive. */
  exit(code: number): never;
}

export interface ArgumentField {
  callee: string;
  text: string;
  address: number;
  size: number;
  /** The field that follows, and how many bytes further it starts. */
  next: string;
  toNext: number;
}

/** The world outside the program. It is recorded, so a replay sees the same. Strings hold a byte in each character. */
export interface World {
  /** The machine enforces the output limit. */
  write(stream: 'stdout' | 'stderr', text: string): void;
  /** The next byte of standard input, or -1 at its end. If there is none yet, the call is abandoned and later redone. */
  peekInput(): number;
  /** As `peekInput`, and moves past it. */
  readInput(): number;
  /** A file on disk, by the path that the program gave. Do not change the bytes. */
  readFile(path: string): Uint8Array | { refused: string } | undefined;
  /** Milliseconds since 1970: the start of the run, plus a little for each step. */
  now(): number;
  /** The steps run so far, for `clock`. */
  steps(): number;
}
