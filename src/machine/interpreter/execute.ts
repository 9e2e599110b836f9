// Lends the inner loop to one processor at a time. There is one loop, because V8 specializes only a function that has
// a single closure; it is replaced, and gets slower, only for a program or a recursion that outgrows its arrays.
import { Use, usesOf } from '../bytecode/operands';
import { Format, Op } from '../bytecode/ops';
import type { Processor } from '../processor';
import { type InnerLoop, createInnerLoop } from './inner-loop';
import { warmUp } from './warm-up';

/** Untouched pages cost nothing, but V8 collects twice over once new arrays add up to 32 MB. */
const [LEAST_CODE, LEAST_REGISTERS] = [1 << 19, 1 << 20];
/** A small run is over before V8 would gain from it. */
const STEPS_BEFORE_WARM_UP = 20_000;

interface LoopInstance {
  readonly code: Int32Array;
  readonly registers: Int32Array<ArrayBuffer>;
  readonly loop: InnerLoop;
  isWarm: boolean;
}

let stepsRun = 0;
let instance: LoopInstance | undefined;
/** `registers` is the part of the instance's that the processor was given. */
let current: { processor: Processor; registers: Int32Array } | undefined;

/** In all machines together. */
export function stepsInterpreted(): number {
  return stepsRun;
}

export function execute(
  processor: Processor,
  code: Int32Array,
  words: Int32Array,
  functionCount: number,
  steps: number,
): boolean {
  if (instance && !instance.isWarm && stepsRun > STEPS_BEFORE_WARM_UP) {
    unload();
    warmUp(instance.loop, instance.code, instance.registers);
    instance.isWarm = true;
  }
  const { step } = processor;
  const needsHelp = instanceFor(processor, code).loop(processor, words, functionCount, steps);
  stepsRun += processor.step - step;
  return needsHelp;
}

function instanceFor(processor: Processor, code: Int32Array): LoopInstance {
  return instance && current?.registers === processor.registers ? instance : load(processor, code);
}

/** Runs the instruction at `pc`, without counting its step. Returns false if it is left to `finishInstruction`. */
export function executeOne(processor: Processor, code: Int32Array, words: Int32Array): boolean {
  const { pc } = processor;
  const op: Op = code[pc] & Format.OpMask;
  if (op === Op.Call || op === Op.CallPointer || op === Op.Return) return false;
  const { loop, code: instanceCode } = instanceFor(processor, code);
  // A copy after the program's end, followed by a stop for each way on.
  const [copy, next, taken] = [code.length, code.length + Format.Length, code.length + 2 * Format.Length];
  instanceCode.copyWithin(copy, pc, pc + Format.Length);
  instanceCode[copy] &= ~Format.StartsStep;
  if (usesOf(op) & Use.Jumps) instanceCode[copy + 3] = taken;
  instanceCode[next] = instanceCode[taken] = Op.Halt;
  processor.pc = copy;
  loop(processor, words, 0, 0);
  const isDone = processor.pc !== copy;
  processor.pc = !isDone ? pc : processor.pc === next ? pc + Format.Length : code[pc + 3];
  return isDone;
}

function unload(): void {
  if (current && current.processor.registers === current.registers)
    current.processor.adopt(current.processor.registers.slice());
  current = undefined;
}

function load(processor: Processor, code: Int32Array): LoopInstance {
  unload();
  const { length } = processor.registers;
  const codeLength = code.length + 3 * Format.Length;
  if (!instance || instance.code.length < codeLength || instance.registers.length < length) {
    instance = createInstance(Math.max(LEAST_CODE, codeLength), Math.max(LEAST_REGISTERS, 2 * length));
  }
  instance.code.set(code);
  instance.registers.set(processor.registers);
  processor.adopt(instance.registers.subarray(0, length));
  current = { processor, registers: processor.registers };
  return instance;
}

function createInstance(codeLength: number, registersLength: number): LoopInstance {
  const [code, registers] = [new Int32Array(codeLength), new Int32Array(registersLength)];
  const loop = createInnerLoop(code, registers);
  return { code, registers, loop, isWarm: false };
}
