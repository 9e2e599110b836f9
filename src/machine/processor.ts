// Where the program is, and its registers. The call stack lives in the registers too: see `Link`.
import { STACK_TOP } from '../memory/layout';
import type { Pointer } from '../memory/pointer';
import { Link } from './bytecode/ops';

/** One call in progress, and the instruction that it is at. */
export interface Activation {
  readonly frame: number;
  readonly pc: number;
}

export const NO_REGISTER = -1;
export const EVERY_REGISTER = -2;
/** Only the events in which a register may give up, or be given, the last pointer to a block. */
export const POINTER_REGISTERS = -3;

export class Processor {
  registers = new Int32Array(4096);
  floats = new Float64Array(this.registers.buffer);
  /** The first register of the running function. */
  frame = 0;
  /** The lowest address of the stack that is in use. */
  stack = STACK_TOP;
  /** How many of the user's functions are running. */
  depth = 0;
  /** How many steps have started. */
  step = 0;
  /** The latest step in which one of the user's functions returned. */
  returnedAtStep = 0;
  /** Stores to these words of memory, and events about this register, leave the inner loop for an observer. */
  watchedWord = 0;
  watchedWords = 0;
  watchedRegister = NO_REGISTER;
  /** The return from this frame leaves it too. */
  watchedFrame = NO_REGISTER;

  constructor(public pc: number) {}

  /** Keeps the registers that fit. */
  resize(length: number): void {
    const registers = new Int32Array(length);
    registers.set(this.registers.subarray(0, length));
    this.adopt(registers);
  }

  /** `registers` must start where its buffer does. */
  adopt(registers: Int32Array<ArrayBuffer>): void {
    this.registers = registers;
    this.floats = new Float64Array(registers.buffer);
  }

  pointer(register: number): Pointer {
    return { address: this.registers[register], block: this.registers[register + 1] };
  }

  setPointer(register: number, { address, block }: Pointer): void {
    this.registers[register] = address;
    this.registers[register + 1] = block;
  }

  bigint(register: number): bigint {
    return (BigInt(this.registers[register + 1]) << 32n) | BigInt(this.registers[register] >>> 0);
  }

  /** Rounded beyond 2^53. */
  long(register: number, signed: boolean): number {
    const high = this.registers[register + 1];
    return (signed ? high : high >>> 0) * 2 ** 32 + (this.registers[register] >>> 0);
  }

  setLong(register: number, value: number | bigint): void {
    const isSmall = typeof value === 'number';
    this.registers[register] = isSmall ? value : Number(BigInt.asIntN(32, value));
    this.registers[register + 1] = isSmall ? Math.floor(value / 2 ** 32) : Number(BigInt.asIntN(32, value >> 32n));
  }

  callerOf({ frame }: Activation): Activation {
    return { frame: this.registers[frame + Link.CallerFrame], pc: this.registers[frame + Link.CallPc] };
  }

  /** Innermost first. The last is the code that calls `main`. */
  *activations(): Generator<Activation> {
    let activation: Activation = { frame: this.frame, pc: this.pc };
    for (; activation.frame !== 0; activation = this.callerOf(activation)) yield activation;
    yield activation;
  }

  calledAtStep(frame: number): number {
    return frame === 0 ? 0 : this.registers[frame + Link.CalledAtStep];
  }
}
