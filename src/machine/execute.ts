// Lends the inner loop to one processor at a time. There is one loop, because V8 specializes only a function that has
// a single closure; it is replaced, and gets slower, only for a program or a recursion that outgrows its arrays.
import { type InnerLoop, createInnerLoop } from './inner-loop';
import type { Processor } from './processor';
import { warmUp } from './warm-up';

/** Pages that are never touched cost nothing. */
const [LEAST_CODE, LEAST_REGISTERS] = [1 << 20, 1 << 22];

interface Seat {
  readonly code: Int32Array;
  readonly registers: Int32Array<ArrayBuffer>;
  readonly loop: InnerLoop;
}

let seat: Seat | undefined;
/** `registers` is the part of the seat's that the processor was given. */
let guest: { processor: Processor; registers: Int32Array; loop: InnerLoop } | undefined;

export function execute(
  processor: Processor,
  code: Int32Array,
  words: Int32Array,
  functionCount: number,
  steps: number,
): boolean {
  const loop = guest?.registers === processor.registers ? guest.loop : admit(processor, code);
  return loop(processor, words, functionCount, steps);
}

function admit(processor: Processor, code: Int32Array): InnerLoop {
  if (guest && guest.processor.registers === guest.registers) guest.processor.adopt(guest.processor.registers.slice());
  const { length } = processor.registers;
  if (!seat || seat.code.length < code.length || seat.registers.length < length) {
    seat = createSeat(Math.max(LEAST_CODE, code.length), Math.max(LEAST_REGISTERS, 2 * length));
  }
  seat.code.set(code);
  seat.registers.set(processor.registers);
  processor.adopt(seat.registers.subarray(0, length));
  guest = { processor, registers: processor.registers, loop: seat.loop };
  return seat.loop;
}

function createSeat(codeLength: number, registersLength: number): Seat {
  const [code, registers] = [new Int32Array(codeLength), new Int32Array(registersLength)];
  const loop = createInnerLoop(code, registers);
  warmUp(loop, code, registers);
  return { code, registers, loop };
}
