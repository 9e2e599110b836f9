// The inner loop. It calls nothing and allocates nothing, so that V8 keeps its state in machine registers: a case
// that succeeds ends in `continue`, and one that needs more than a quick check leaves the rest to `finishInstruction`.
// That is also why this one function is long, and repeats itself.
//
// It finds an op by comparisons and switches of at most four cases, in the order of `Op`. One big switch would become a
// jump table, and on processors that are set not to predict indirect jumps, as many servers are, that is 3 times slower.
import { Bits, CODE_START, FAR_AWAY, FIRST_BLOCK, STACK_BOTTOM, Word } from '../../memory/layout';
import { Format, Link, Op, Prologue } from '../bytecode/ops';
import { EVERY_REGISTER, POINTER_REGISTERS, type Processor } from '../processor';

/**
 * Runs until step number `steps` from now would start (and returns false), or to an instruction that it cannot finish.
 * `words` is the program's memory, as memory/layout.ts describes it.
 */
export type InnerLoop = (processor: Processor, words: Int32Array, functionCount: number, steps: number) => boolean;

/** The loop works on these two arrays for good, so that V8 can compile their addresses and lengths into it. */
export function createInnerLoop(code: Int32Array, registers: Int32Array): InnerLoop {
  const floats = new Float64Array(registers.buffer);
  const single = new Float32Array(1);
  const singleBits = new Int32Array(single.buffer);
  return function innerLoop(processor, words, functionCount, steps): boolean {
    const { watchedWord, watchedWords, watchedRegister, watchedFrame } = processor;
    const registersInUse = processor.registers.length;
    const lastStep = processor.step + steps;
    let { returnedAtStep } = processor;
    let pc = processor.pc | 0;
    let frame = processor.frame | 0;
    let stack = processor.stack | 0;
    let depth = processor.depth | 0;
    let fuel = steps | 0;
    let needsHelp = true;
    for (;;) {
      const word = code[pc];
      if ((word & Format.StartsStep) !== 0) {
        if (fuel === 0) {
          needsHelp = false;
          break;
        }
        fuel = (fuel - 1) | 0;
      }
      const a = (frame + code[(pc + 1) | 0]) | 0;
      const b = code[(pc + 2) | 0];
      const c = code[(pc + 3) | 0];
      const next = (pc + Format.Length) | 0;
      const op: Op = word & Format.OpMask;
      if (op <= Op.CheckIndex) {
        // Moves, addresses, loads and stores.
        if (op <= Op.Index) {
          switch (op) {
            case Op.Move:
              registers[a] = registers[frame + b];
              registers[a + 1] = registers[frame + b + 1];
              pc = next;
              continue;
            case Op.Constant:
              registers[a] = b;
              registers[a + 1] = c;
              pc = next;
              continue;
            case Op.Offset:
              registers[a] = registers[frame + b] + c;
              registers[a + 1] = registers[frame + b + 1];
              pc = next;
              continue;
            case Op.Index: {
              const address = registers[frame + b] + registers[frame + c] * (word >> Format.ExtraShift);
              registers[a] = Math.abs(address) < FAR_AWAY ? address | 0 : FAR_AWAY;
              registers[a + 1] = registers[frame + b + 1];
              pc = next;
              continue;
            }
          }
        } else if (op <= Op.Store32) {
          switch (op) {
            case Op.Load64: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if ((address & 7) !== 0 || words[at + Word.Owner] !== registers[frame + b + 1]) break;
              if ((words[at + Word.State] & Bits.Set) !== Bits.Set) break;
              registers[a] = words[at];
              registers[a + 1] = words[at + 1];
              pc = next;
              continue;
            }
            case Op.Load32: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if ((address & 3) !== 0 || words[at + Word.Owner] !== registers[frame + b + 1]) break;
              if (((words[at + Word.State] >> (address & 7)) & 15) !== 15) break;
              registers[a] = words[at + ((address >> 2) & 1)];
              pc = next;
              continue;
            }
            case Op.Store64: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if (
                (at - watchedWord) >>> 0 < watchedWords ||
                (address & 7) !== 0 ||
                words[at + Word.Owner] !== registers[frame + b + 1]
              )
                break;
              if ((words[at + Word.State] & Bits.Writable) !== Bits.Writable) break;
              words[at + Word.State] |= Bits.Set;
              words[at] = registers[a];
              words[at + 1] = registers[a + 1];
              pc = next;
              continue;
            }
            case Op.Store32: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if (
                (at - watchedWord) >>> 0 < watchedWords ||
                (address & 3) !== 0 ||
                words[at + Word.Owner] !== registers[frame + b + 1]
              )
                break;
              const bytes = 15 << (address & 7);
              if (((words[at + Word.State] >> 8) & bytes) !== bytes) break;
              words[at + Word.State] |= bytes;
              words[at + ((address >> 2) & 1)] = registers[a];
              pc = next;
              continue;
            }
          }
        } else if (op <= Op.Index64) {
          switch (op) {
            case Op.Load8: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if (words[at + Word.Owner] !== registers[frame + b + 1]) break;
              if (((words[at + Word.State] >> (address & 7)) & 1) !== 1) break;
              registers[a] = ((words[at + ((address >> 2) & 1)] >> ((address & 3) << 3)) << 24) >> 24;
              pc = next;
              continue;
            }
            case Op.LoadUnsigned8: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if (words[at + Word.Owner] !== registers[frame + b + 1]) break;
              if (((words[at + Word.State] >> (address & 7)) & 1) !== 1) break;
              registers[a] = (words[at + ((address >> 2) & 1)] >> ((address & 3) << 3)) & 0xff;
              pc = next;
              continue;
            }
            case Op.Store8: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if ((at - watchedWord) >>> 0 < watchedWords || words[at + Word.Owner] !== registers[frame + b + 1]) break;
              const bytes = 1 << (address & 7);
              if (((words[at + Word.State] >> 8) & bytes) !== bytes) break;
              words[at + Word.State] |= bytes;
              const half = at + ((address >> 2) & 1);
              const shift = (address & 3) << 3;
              words[half] = (words[half] & ~(0xff << shift)) | ((registers[a] & 0xff) << shift);
              pc = next;
              continue;
            }
            case Op.Index64: {
              const address = registers[frame + b] + registers[frame + c] * (word >> Format.ExtraShift);
              const isNear = registers[frame + c + 1] === registers[frame + c] >> 31 && Math.abs(address) < FAR_AWAY;
              registers[a + 1] = registers[frame + b + 1];
              registers[a] = isNear ? address | 0 : FAR_AWAY;
              pc = next;
              continue;
            }
          }
        } else {
          switch (op) {
            case Op.Load16: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if ((address & 1) !== 0 || words[at + Word.Owner] !== registers[frame + b + 1]) break;
              if (((words[at + Word.State] >> (address & 7)) & 3) !== 3) break;
              registers[a] = ((words[at + ((address >> 2) & 1)] >> ((address & 3) << 3)) << 16) >> 16;
              pc = next;
              continue;
            }
            case Op.LoadUnsigned16: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if ((address & 1) !== 0 || words[at + Word.Owner] !== registers[frame + b + 1]) break;
              if (((words[at + Word.State] >> (address & 7)) & 3) !== 3) break;
              registers[a] = (words[at + ((address >> 2) & 1)] >> ((address & 3) << 3)) & 0xffff;
              pc = next;
              continue;
            }
            case Op.Store16: {
              const address = (registers[frame + b] + c) | 0;
              const at = (address >> 3) << 2;
              if (
                (at - watchedWord) >>> 0 < watchedWords ||
                (address & 1) !== 0 ||
                words[at + Word.Owner] !== registers[frame + b + 1]
              )
                break;
              const bytes = 3 << (address & 7);
              if (((words[at + Word.State] >> 8) & bytes) !== bytes) break;
              words[at + Word.State] |= bytes;
              const half = at + ((address >> 2) & 1);
              const shift = (address & 3) << 3;
              words[half] = (words[half] & ~(0xffff << shift)) | ((registers[a] & 0xffff) << shift);
              pc = next;
              continue;
            }
            case Op.CheckIndex:
              if (registers[a] >>> 0 >= b || (word >> Format.ExtraShift === 1 && registers[a + 1] !== 0)) break;
              pc = next;
              continue;
          }
        }
      } else if (op <= Op.Nothing) {
        // Jumps, calls and returns.
        if (op <= Op.Observe) {
          switch (op) {
            case Op.JumpZero64:
              pc = (registers[a] | registers[a + 1]) === 0 ? c : next;
              continue;
            case Op.JumpNotZero64:
              pc = (registers[a] | registers[a + 1]) !== 0 ? c : next;
              continue;
            case Op.Jump:
              pc = c;
              continue;
            case Op.Observe:
              if (watchedRegister === a || watchedRegister === EVERY_REGISTER) break;
              if (watchedRegister === POINTER_REGISTERS && b === 1 && registers[a + 1] !== 0) break;
              pc = c;
              continue;
          }
        } else if (op <= Op.JumpNotEqual) {
          switch (op) {
            case Op.JumpLess:
              pc = registers[a] < registers[frame + b] ? c : next;
              continue;
            case Op.JumpLessEqual:
              pc = registers[a] <= registers[frame + b] ? c : next;
              continue;
            case Op.JumpEqual:
              pc = registers[a] === registers[frame + b] ? c : next;
              continue;
            case Op.JumpNotEqual:
              pc = registers[a] !== registers[frame + b] ? c : next;
              continue;
          }
        } else if (op <= Op.JumpGreaterConstant) {
          switch (op) {
            case Op.JumpEqualConstant:
              pc = registers[a] === b ? c : next;
              continue;
            case Op.JumpNotEqualConstant:
              pc = registers[a] !== b ? c : next;
              continue;
            case Op.JumpLessConstant:
              pc = registers[a] < b ? c : next;
              continue;
            case Op.JumpGreaterConstant:
              pc = registers[a] > b ? c : next;
              continue;
          }
        } else if (op <= Op.CheckSet) {
          switch (op) {
            case Op.Call:
            case Op.CallPointer: {
              let entry = b;
              if (op === Op.CallPointer) {
                const index = (registers[frame + b + 1] - FIRST_BLOCK) | 0;
                if (index >>> 0 >= functionCount || registers[frame + b] !== CODE_START + 16 * index) break;
                entry = code[index];
                if (entry === 0) break;
              }
              const callee = (a + Link.Length) | 0;
              if (callee + code[entry + Prologue.FrameLength] > registersInUse) break;
              if (stack - code[entry + Prologue.NeededBytes] < STACK_BOTTOM) break;
              registers[callee + Link.CallPc] = pc;
              registers[callee + Link.CallerFrame] = frame;
              registers[callee + Link.CallerStack] = stack;
              registers[callee + Link.CalledAtStep] = lastStep - fuel;
              stack = (stack - code[entry + Prologue.FrameBytes]) | 0;
              depth = (depth + code[entry + Prologue.Depth]) | 0;
              frame = callee;
              pc = entry;
              continue;
            }
            case Op.Return: {
              if (b !== 0 || frame === watchedFrame) break;
              const link = (frame - Link.Length) | 0;
              pc = (registers[frame + Link.CallPc] + Format.Length) | 0;
              stack = registers[frame + Link.CallerStack];
              depth = (depth - (word >> Format.ExtraShift)) | 0;
              if (word >> Format.ExtraShift !== 0) returnedAtStep = lastStep - fuel;
              frame = registers[frame + Link.CallerFrame];
              registers[link] = registers[a];
              registers[link + 1] = registers[a + 1];
              continue;
            }
            case Op.CheckSet:
              if (registers[a] === 0) break;
              pc = next;
              continue;
          }
        } else if (op <= Op.JumpNotEqual64) {
          switch (op) {
            case Op.JumpBelow:
              pc = registers[a] >>> 0 < registers[frame + b] >>> 0 ? c : next;
              continue;
            case Op.JumpBelowEqual:
              pc = registers[a] >>> 0 <= registers[frame + b] >>> 0 ? c : next;
              continue;
            case Op.JumpEqual64:
              pc =
                ((registers[a] ^ registers[frame + b]) | (registers[a + 1] ^ registers[frame + b + 1])) === 0
                  ? c
                  : next;
              continue;
            case Op.JumpNotEqual64:
              pc =
                ((registers[a] ^ registers[frame + b]) | (registers[a + 1] ^ registers[frame + b + 1])) !== 0
                  ? c
                  : next;
              continue;
          }
        } else if (op <= Op.JumpBelowEqual64) {
          switch (op) {
            case Op.JumpLess64:
              pc = (
                registers[a + 1] === registers[frame + b + 1]
                  ? registers[a] >>> 0 < registers[frame + b] >>> 0
                  : registers[a + 1] < registers[frame + b + 1]
              )
                ? c
                : next;
              continue;
            case Op.JumpLessEqual64:
              pc = (
                registers[a + 1] === registers[frame + b + 1]
                  ? registers[a] >>> 0 <= registers[frame + b] >>> 0
                  : registers[a + 1] < registers[frame + b + 1]
              )
                ? c
                : next;
              continue;
            case Op.JumpBelow64:
              pc = (
                registers[a + 1] === registers[frame + b + 1]
                  ? registers[a] >>> 0 < registers[frame + b] >>> 0
                  : registers[a + 1] >>> 0 < registers[frame + b + 1] >>> 0
              )
                ? c
                : next;
              continue;
            case Op.JumpBelowEqual64:
              pc = (
                registers[a + 1] === registers[frame + b + 1]
                  ? registers[a] >>> 0 <= registers[frame + b] >>> 0
                  : registers[a + 1] >>> 0 < registers[frame + b + 1] >>> 0
              )
                ? c
                : next;
              continue;
          }
        } else {
          switch (op) {
            case Op.JumpEqualFloat:
              pc = (floats[a >> 1] === floats[(frame + b) >> 1] ? 1 : 0) === word >> Format.ExtraShift ? c : next;
              continue;
            case Op.JumpLessFloat:
              pc = (floats[a >> 1] < floats[(frame + b) >> 1] ? 1 : 0) === word >> Format.ExtraShift ? c : next;
              continue;
            case Op.JumpLessEqualFloat:
              pc = (floats[a >> 1] <= floats[(frame + b) >> 1] ? 1 : 0) === word >> Format.ExtraShift ? c : next;
              continue;
            case Op.Nothing:
              pc = next;
              continue;
          }
        }
      } else if (op <= Op.ShiftRightUnsigned) {
        // Arithmetic on 32 bits.
        if (op <= Op.Multiply) {
          switch (op) {
            case Op.AddConstant:
              registers[a] = registers[frame + b] + c;
              pc = next;
              continue;
            case Op.Add:
              registers[a] = registers[frame + b] + registers[frame + c];
              pc = next;
              continue;
            case Op.Subtract:
              registers[a] = registers[frame + b] - registers[frame + c];
              pc = next;
              continue;
            case Op.Multiply:
              registers[a] = Math.imul(registers[frame + b], registers[frame + c]);
              pc = next;
              continue;
          }
        } else if (op <= Op.ShiftRightUnsignedConstant) {
          switch (op) {
            case Op.MultiplyConstant:
              registers[a] = Math.imul(registers[frame + b], c);
              pc = next;
              continue;
            case Op.AndConstant:
              registers[a] = registers[frame + b] & c;
              pc = next;
              continue;
            case Op.ShiftRightConstant:
              registers[a] = registers[frame + b] >> c;
              pc = next;
              continue;
            case Op.ShiftRightUnsignedConstant:
              registers[a] = registers[frame + b] >>> c;
              pc = next;
              continue;
          }
        } else if (op <= Op.RemainderUnsigned) {
          switch (op) {
            case Op.Divide: {
              const divisor = registers[frame + c];
              if (divisor === 0 || divisor === -1) break;
              registers[a] = (registers[frame + b] / divisor) | 0;
              pc = next;
              continue;
            }
            case Op.Remainder: {
              const divisor = registers[frame + c];
              if (divisor === 0 || divisor === -1) break;
              registers[a] = (registers[frame + b] % divisor) | 0;
              pc = next;
              continue;
            }
            case Op.DivideUnsigned:
              if (registers[frame + c] === 0) break;
              registers[a] = ((registers[frame + b] >>> 0) / (registers[frame + c] >>> 0)) | 0;
              pc = next;
              continue;
            case Op.RemainderUnsigned:
              if (registers[frame + c] === 0) break;
              registers[a] = ((registers[frame + b] >>> 0) % (registers[frame + c] >>> 0)) | 0;
              pc = next;
              continue;
          }
        } else if (op <= Op.Narrow) {
          switch (op) {
            case Op.And:
              registers[a] = registers[frame + b] & registers[frame + c];
              pc = next;
              continue;
            case Op.Or:
              registers[a] = registers[frame + b] | registers[frame + c];
              pc = next;
              continue;
            case Op.Xor:
              registers[a] = registers[frame + b] ^ registers[frame + c];
              pc = next;
              continue;
            case Op.Narrow:
              registers[a] = (registers[frame + b] << c) >> c;
              pc = next;
              continue;
          }
        } else {
          switch (op) {
            case Op.ShiftLeft:
              registers[a] = registers[frame + b] << registers[frame + c];
              pc = next;
              continue;
            case Op.ShiftRight:
              registers[a] = registers[frame + b] >> registers[frame + c];
              pc = next;
              continue;
            case Op.ShiftRightUnsigned:
              registers[a] = registers[frame + b] >>> registers[frame + c];
              pc = next;
              continue;
          }
        }
      } else if (op <= Op.ShiftRightUnsigned64) {
        // Arithmetic on 64 bits.
        if (op <= Op.Subtract64) {
          switch (op) {
            case Op.Widen:
              registers[a + 1] = registers[frame + b] >> 31;
              registers[a] = registers[frame + b];
              pc = next;
              continue;
            case Op.WidenUnsigned:
              registers[a] = registers[frame + b];
              registers[a + 1] = 0;
              pc = next;
              continue;
            case Op.Add64: {
              const low = (registers[frame + b] + registers[frame + c]) | 0;
              registers[a + 1] =
                registers[frame + b + 1] + registers[frame + c + 1] + (low >>> 0 < registers[frame + b] >>> 0 ? 1 : 0);
              registers[a] = low;
              pc = next;
              continue;
            }
            case Op.Subtract64: {
              const borrow = registers[frame + b] >>> 0 < registers[frame + c] >>> 0 ? 1 : 0;
              registers[a + 1] = registers[frame + b + 1] - registers[frame + c + 1] - borrow;
              registers[a] = registers[frame + b] - registers[frame + c];
              pc = next;
              continue;
            }
          }
        } else if (op <= Op.Xor64) {
          switch (op) {
            case Op.Multiply64: {
              const x = registers[frame + b];
              const y = registers[frame + c];
              const first = (Math.imul(x >>> 16, y & 0xffff) + (Math.imul(x & 0xffff, y & 0xffff) >>> 16)) | 0;
              const second = (Math.imul(x & 0xffff, y >>> 16) + (first & 0xffff)) | 0;
              const carry = (Math.imul(x >>> 16, y >>> 16) + (first >>> 16) + (second >>> 16)) | 0;
              registers[a + 1] =
                carry + Math.imul(x, registers[frame + c + 1]) + Math.imul(registers[frame + b + 1], y);
              registers[a] = Math.imul(x, y);
              pc = next;
              continue;
            }
            case Op.And64:
              registers[a] = registers[frame + b] & registers[frame + c];
              registers[a + 1] = registers[frame + b + 1] & registers[frame + c + 1];
              pc = next;
              continue;
            case Op.Or64:
              registers[a] = registers[frame + b] | registers[frame + c];
              registers[a + 1] = registers[frame + b + 1] | registers[frame + c + 1];
              pc = next;
              continue;
            case Op.Xor64:
              registers[a] = registers[frame + b] ^ registers[frame + c];
              registers[a + 1] = registers[frame + b + 1] ^ registers[frame + c + 1];
              pc = next;
              continue;
          }
        } else if (op <= Op.RemainderUnsigned64) {
          switch (op) {
            case Op.Divide64:
            case Op.DivideUnsigned64:
              if ((registers[frame + b + 1] | registers[frame + c + 1]) !== 0 || registers[frame + c] === 0) break;
              registers[a] = ((registers[frame + b] >>> 0) / (registers[frame + c] >>> 0)) | 0;
              registers[a + 1] = 0;
              pc = next;
              continue;
            case Op.Remainder64:
            case Op.RemainderUnsigned64:
              if ((registers[frame + b + 1] | registers[frame + c + 1]) !== 0 || registers[frame + c] === 0) break;
              registers[a] = ((registers[frame + b] >>> 0) % (registers[frame + c] >>> 0)) | 0;
              registers[a + 1] = 0;
              pc = next;
              continue;
          }
        } else {
          switch (op) {
            case Op.ShiftLeft64: {
              const low = registers[frame + b];
              const high = registers[frame + b + 1];
              const count = registers[frame + c] & 63;
              registers[a] = count < 32 ? low << count : 0;
              registers[a + 1] = count < 32 ? (high << count) | ((low >>> 1) >>> (31 - count)) : low << count;
              pc = next;
              continue;
            }
            case Op.ShiftRight64: {
              const low = registers[frame + b];
              const high = registers[frame + b + 1];
              const count = registers[frame + c] & 63;
              registers[a] = count < 32 ? (low >>> count) | ((high << 1) << (31 - count)) : high >> count;
              registers[a + 1] = count < 32 ? high >> count : high >> 31;
              pc = next;
              continue;
            }
            case Op.ShiftRightUnsigned64: {
              const low = registers[frame + b];
              const high = registers[frame + b + 1];
              const count = registers[frame + c] & 63;
              registers[a] = count < 32 ? (low >>> count) | ((high << 1) << (31 - count)) : (high >>> count) | 0;
              registers[a + 1] = count < 32 ? (high >>> count) | 0 : 0;
              pc = next;
              continue;
            }
          }
        }
      } else if (op <= Op.FloatToInt) {
        // Floating point.
        if (op <= Op.DivideFloat) {
          switch (op) {
            case Op.AddFloat:
              floats[a >> 1] = floats[(frame + b) >> 1] + floats[(frame + c) >> 1];
              pc = next;
              continue;
            case Op.SubtractFloat:
              floats[a >> 1] = floats[(frame + b) >> 1] - floats[(frame + c) >> 1];
              pc = next;
              continue;
            case Op.MultiplyFloat:
              floats[a >> 1] = floats[(frame + b) >> 1] * floats[(frame + c) >> 1];
              pc = next;
              continue;
            case Op.DivideFloat:
              floats[a >> 1] = floats[(frame + b) >> 1] / floats[(frame + c) >> 1];
              pc = next;
              continue;
          }
        } else if (op <= Op.SingleToBits) {
          switch (op) {
            case Op.NegateFloat:
              registers[a] = registers[frame + b];
              registers[a + 1] = registers[frame + b + 1] ^ (1 << 31);
              pc = next;
              continue;
            case Op.RoundToSingle:
              floats[a >> 1] = Math.fround(floats[(frame + b) >> 1]);
              pc = next;
              continue;
            case Op.SingleFromBits:
              singleBits[0] = registers[frame + b];
              floats[a >> 1] = single[0];
              pc = next;
              continue;
            case Op.SingleToBits:
              single[0] = floats[(frame + b) >> 1];
              registers[a] = singleBits[0];
              pc = next;
              continue;
          }
        } else {
          switch (op) {
            case Op.IntToFloat:
              floats[a >> 1] = registers[frame + b];
              pc = next;
              continue;
            case Op.LongToFloat:
              floats[a >> 1] = registers[frame + b + 1] * 2 ** 32 + (registers[frame + b] >>> 0);
              pc = next;
              continue;
            case Op.UnsignedLongToFloat:
              floats[a >> 1] = (registers[frame + b + 1] >>> 0) * 2 ** 32 + (registers[frame + b] >>> 0);
              pc = next;
              continue;
            case Op.FloatToInt: {
              const real = floats[(frame + b) >> 1];
              registers[a] = Math.abs(real) < 2 ** 31 ? real | 0 : 1 << 31;
              pc = next;
              continue;
            }
          }
        }
      }
      break;
    }
    processor.pc = pc;
    processor.frame = frame;
    processor.stack = stack;
    processor.depth = depth;
    processor.returnedAtStep = returnedAtStep;
    processor.step = lastStep - fuel;
    return needsHelp;
  };
}
