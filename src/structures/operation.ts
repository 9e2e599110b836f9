// What an operation of the core is given. The machine finds one with `findOperation(name)` of operations.ts.
import type { Type } from '../lang/types';
import type { Memory } from '../memory/memory';
import type { Pointer } from '../memory/pointer';

/**
 * An ordinary synchronous function that keeps no state outside checked memory. To stop inside one, the machine throws
 * from `step`, and later replays it from its start: so catch nothing. It reports a problem with `fail` of memory/fault.ts.
 * A struct is passed as a pointer to it. `new` is an operation too: it allocates one zeroed target of its result type.
 */
export type Operation = (call: OperationCall) => void;

/** One object serves every call, so keep no reference to it. Arguments count from 0. */
export interface OperationCall {
  readonly memory: Memory;
  readonly count: number;
  /** After any adapting to the user's own struct. */
  readonly resultType: Type;
  /** `undefined` for the hole `_`. */
  typeOf(index: number): Type | undefined;
  /** The argument as the program wrote it. */
  textOf(index: number): string;
  int(index: number): number;
  /** A 64-bit integer, exactly, as signed. */
  bigint(index: number): bigint;
  /** Any floating type. */
  double(index: number): number;
  pointer(index: number): Pointer;
  /** Any integer type of up to 32 bits. */
  returnInt(value: number): void;
  returnLong(value: number | bigint): void;
  returnDouble(value: number): void;
  returnPointer(value: Pointer): void;
  /**
   * Starts a step: call it just before each allocation, free, visit or pointer write. Returns true when someone is
   * looking at this step, and only then is it worth calling `describe`.
   */
  step(): boolean;
  /** Words the current step ("30 is less than 50: go left"), and names what it looks at. */
  describe(caption: string, focus?: Pointer): void;
  /**
   * Sets a variable of the operation's frame in the picture, such as `cur`; `type` is a pointer type. It is cheap. It
   * also keeps a block alive that nothing else points to yet.
   */
  hold(name: string, type: Type, value: Pointer): void;
  /** Standard output, a byte in each character. */
  print(text: string): void;
}
