// V8 optimizes the inner loop for the cases that it has seen, and starts over each time a program meets a new one; that
// costs more than a million instructions do. Showing it every case once, early on, avoids it.
import { Bits, CODE_START, FIRST_BLOCK, Word } from '../../memory/layout';
import { Format, Link, Op } from '../bytecode/ops';
import { Processor } from '../processor';
import type { InnerLoop } from './inner-loop';

const [FRAME, A, B, C] = [8, 0, 2, 4];
const [START, STOP] = [8, 12];

/** Halves for every register: a pointer into `words`, big and negative numbers, a long shift, and a function. */
const OPERANDS = [
  [8, 0],
  [-2e9, -2e9],
  [40, 0],
  [CODE_START, FIRST_BLOCK],
];

export function warmUp(loop: InnerLoop, code: Int32Array, registers: Int32Array<ArrayBuffer>): void {
  const processor = new Processor(START);
  processor.adopt(registers);
  const words = new Int32Array(64).map((_, word) => (word % 4 === Word.State ? Bits.Access : 0));

  code[0] = STOP;
  code[STOP] = Op.Halt | Format.StartsStep;
  for (const [round, [low, high]] of OPERANDS.entries()) {
    for (let op = Op.Move; op < Op.CallNative; op++) {
      const isJump = op >= Op.JumpZero64 && op <= Op.Nothing;
      const isAccess = op >= Op.Load64 && op <= Op.Store16 && op !== Op.Index64;
      for (const register of [A, B, C])
        processor.setPointer(FRAME + register, { address: low, block: isAccess ? 0 : high });
      if (isAccess) registers[FRAME + B] = 8;
      // Unequal halves take the other way through a 64-bit comparison.
      if (round === 1 && isJump) registers[FRAME + A + 1] = 1;
      registers[FRAME + Link.CallPc] = START;
      code[START] = op | Format.StartsStep | ((round & 1) << Format.ExtraShift);
      code[START + 1] = op === Op.CallPointer ? C : A;
      code[START + 2] = op === Op.Call ? STOP : op === Op.Return ? 0 : op === Op.CheckIndex ? 64 : B;
      code[START + 3] = isJump ? STOP : isAccess ? 0 : C;
      processor.pc = START;
      processor.frame = FRAME;
      loop(processor, words, 1, 1);
    }
  }
}
