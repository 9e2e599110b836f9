// Translates a program's bytecode to a module of WebAssembly, a function for each function.
//
// Each takes a frame, fuel and a target, which is 0 for a call. It gives the fuel that is left when it returns. To stop
// anywhere else it tells the host where it is, and gives `UNWIND`, as do all its callers: the whole state of a call is in
// the arena, so WebAssembly's own stack can be dropped at any time.
import { CODE_START, FIRST_BLOCK, STACK_BOTTOM } from '../../memory/layout';
import { siteAt } from '../bytecode/bytecode';
import { Use, usesOf } from '../bytecode/operands';
import { Format, Link, Op, Prologue } from '../bytecode/ops';
import type { MachineState } from '../state';
import { Control, type Layout } from './arena';
import { arithmeticCode, conditionOf } from './arithmetic-code';
import { Helper, Places, blockFunctions } from './block-code';
import { structure } from './control-flow';
import { Instruction } from './instruction';
import { MemoryCode } from './memory-code';
import { FRAME, FUEL, Local, currentStep, high, joined, low, setLow } from './registers';
import {
  type Code,
  END,
  Label,
  type WasmFunction,
  branch,
  branchIf,
  call,
  encode,
  get,
  give,
  i32,
  i64,
  int,
  long,
  moduleOf,
  openBlock,
  repeatWhile,
  search,
  set,
  tee,
  when,
} from './wasm';

/** Why translated code has stopped. */
export const enum Stop {
  /** A step is about to start, and there is no fuel. */
  Paused,
  /** The instruction is left to `finishInstruction`. */
  NeedsHelp,
  /** Control has gone somewhere else. */
  Moved,
}

export const UNWIND = -1;

export interface Host {
  memory: WebAssembly.Memory;
  /** Finishes an instruction. Gives the fuel that is left, or `UNWIND` if the next one should not follow. */
  finish(pc: number, frame: number, fuel: number): number;
  /** Gives `UNWIND`. */
  stop(pc: number, frame: number, fuel: number, why: Stop): number;
}

export type Run = (frame: number, fuel: number, pc: number) => number;

/** In ints of registers, of which a call takes at least 4. WebAssembly's stack holds several times as many calls. */
const DEEPEST_NESTING = 4000;
const MOST_CALLS_KNOWN = 32;
const CALLS = new Set([Op.Call, Op.CallPointer, Op.CallNative, Op.CallOperation]);
/** A place in the link, which lies just before the frame. */
const linkOf = (frame: Code, word: Link): Code =>
  i32.load(i32.subtract(frame, int(4 * Link.Length)), 4 * (Link.Length + word));
const callerFrame = (frame: Code): Code => i32.shiftLeft(linkOf(frame, Link.CallerFrame), int(2));
const stop = (pc: Code, frame: Code, why: Stop): Code => give(call(Helper.Stop, pc, frame, FUEL, int(why)));
/** Takes the fuel that a call gives back. */
const goOnAfter = (called: Code): Code => when(i32.less(tee(Local.Fuel, called), int(0)), give(int(UNWIND)));

export class Translation {
  /** By instruction: whether translated code can be entered there. */
  readonly entrances: Uint8Array;
  private readonly at: Places;
  private readonly memoryCode: MemoryCode;
  /** The functions that have code, by their numbers in the program. */
  private readonly routines: { index: number; entry: number }[];
  private droppingCalls?: number[];
  private readonly numbers = new Map<number, number>();

  constructor(
    private readonly machine: MachineState,
    layout: Layout,
  ) {
    const { code, program } = machine.bytecode;
    this.entrances = new Uint8Array(code.length / Format.Length);
    this.at = new Places(layout);
    this.memoryCode = new MemoryCode(machine, this.at);
    const count = new Set([...program.functions, program.entry]).size;
    this.routines = Array.from(code.subarray(0, count), (entry, index) => ({ index, entry })).filter(
      ({ entry }) => entry,
    );
    this.routines.forEach(({ entry }, order) => this.numbers.set(entry, Helper.FirstRoutine + order));
  }

  /** The module exports a `Run`, and imports a `Host`. */
  module(): Uint8Array<ArrayBuffer> {
    const { code } = this.machine.bytecode;
    const routines = this.routines.map(({ entry }, order) => {
      const next = this.routines.at(order + 1);
      return encode(this.routine(entry, next ? next.entry - Format.Length : code.length));
    });
    const [first, last] = [blockFunctions(this.at), [this.callByIndex(), this.run()]];
    return moduleOf({ finish: 3, stop: 4 }, [...first.map(encode), ...routines, ...last.map(encode)]);
  }

  private routine(entry: number, end: number): WasmFunction {
    const instructions: Instruction[] = [];
    for (let pc = entry; pc < end; pc += Format.Length) {
      const instruction = new Instruction(this.machine.bytecode, pc);
      const previous = instructions.at(-1);
      this.entrances[pc >> 2] = Number(!previous || instruction.startsStep || CALLS.has(previous.op));
      instructions.push(instruction);
    }
    const paused = new Label();
    const body = structure(
      instructions,
      (pc) => this.entrances[pc >> 2] === 1,
      (instruction, jumpTo) => [
        instruction.startsStep ? startStep(instruction.pc, paused) : [],
        this.codeOf(instruction, jumpTo),
      ],
    );
    const prologue = when(i32.isZero(get(Local.Target)), this.prologue(entry));
    return { parameters: 3, body: [prologue, openBlock(paused), body, END, stop(get(Local.Pc), FRAME, Stop.Paused)] };
  }

  /** The caller has written where it stands. */
  private prologue(entry: number): Code {
    const { at } = this;
    const { code } = this.machine.bytecode;
    const stack = at.control(Control.Stack);
    const lacksRoom = [
      i32.greater(i32.add(FRAME, int(4 * code[entry + Prologue.FrameLength])), at.control(Control.RegistersEnd)),
      i32.greater(FRAME, at.control(Control.LastFrame)),
      i32.less(stack, int(STACK_BOTTOM + code[entry + Prologue.NeededBytes])),
    ];
    const link = i32.subtract(FRAME, int(4 * Link.Length));
    return [
      when(
        lacksRoom.reduce((any, each) => i32.or(any, each)),
        stop(linkOf(FRAME, Link.CallPc), callerFrame(FRAME), Stop.NeedsHelp),
      ),
      i32.store(link, 4 * (Link.Length + Link.CallerStack), stack),
      i32.store(link, 4 * (Link.Length + Link.CalledAtStep), currentStep(at)),
      at.setControl(Control.Stack, i32.subtract(stack, int(code[entry + Prologue.FrameBytes]))),
      at.setControl(Control.Depth, i32.add(at.control(Control.Depth), int(code[entry + Prologue.Depth]))),
    ];
  }

  private codeOf(instruction: Instruction, jumpTo: (pc: number) => Code): Code {
    const { op, pc, c } = instruction;
    if (usesOf(op) & Use.Jumps) {
      if (c === pc + Format.Length) return [];
      const condition = conditionOf(instruction);
      return condition ? when(condition, jumpTo(c)) : jumpTo(c);
    }
    const quick = this.flowCode(instruction) ?? arithmeticCode(instruction) ?? this.memoryCode.of(instruction);
    if (quick && !instruction.slowPath) return quick;
    const slow = goOnAfter(call(Helper.Finish, int(pc), FRAME, FUEL));
    if (!quick || !instruction.slowPath) return slow;
    const done = new Label();
    return [openBlock(done), openBlock(instruction.slowPath), quick, branch(done), END, slow, END];
  }

  private flowCode(instruction: Instruction): Code | undefined {
    const { at } = this;
    const { op, pc, a, b, c, extra } = instruction;
    if (op === Op.Nothing) return [];
    if (op === Op.Return || op === Op.ReturnNothing) {
      if (b !== 0) return undefined;
      const { result } = siteAt(this.machine.bytecode, pc).routine.symbol.type;
      const register = op === Op.Return ? a : result.kind === 'record' ? 0 : c === 1 ? a : undefined;
      return [
        op === Op.Return ? [] : instruction.refuseIf(i32.isZero(this.isResultDropped(pc))),
        at.setControl(Control.Stack, linkOf(FRAME, Link.CallerStack)),
        extra === 0 ? [] : at.setControl(Control.Depth, i32.subtract(at.control(Control.Depth), int(extra))),
        extra === 0 ? [] : at.setControl(Control.ReturnedAtStep, currentStep(at)),
        i64.store(
          i32.subtract(FRAME, int(4 * Link.Length)),
          0,
          register === undefined ? long(0) : joined(low(register), high(register)),
        ),
        give(FUEL),
      ];
    }
    if (op !== Op.Call && op !== Op.CallPointer) return undefined;
    const callee = a + Link.Length;
    const frame = i32.add(FRAME, int(4 * callee));
    const link = [
      setLow(callee + Link.CallPc, int(pc)),
      setLow(callee + Link.CallerFrame, i32.shiftRight(FRAME, int(2))),
    ];
    if (op === Op.Call) return [link, goOnAfter(call(this.numbers.get(b)!, frame, FUEL, int(0)))];
    const index = tee(Local.Scratch, i32.subtract(high(b), int(FIRST_BLOCK)));
    return [
      instruction.refuseIf(i32.aboveEqual(index, int(this.machine.bytecode.program.functions.length))),
      instruction.refuseIf(i32.notEqual(low(b), i32.add(int(CODE_START), i32.shiftLeft(get(Local.Scratch), int(4))))),
      link,
      goOnAfter(call(Helper.FirstRoutine + this.routines.length, frame, FUEL, get(Local.Scratch))),
    ];
  }

  /** Whether the function of this `pc` was called by name, and for no result. */
  private isResultDropped(pc: number): Code {
    const { code, sites } = this.machine.bytecode;
    this.droppingCalls ??= sites.flatMap(({ detail }, index) =>
      detail.resultUse === 'dropped' && (code[4 * index] & Format.OpMask) === Op.Call ? [4 * index] : [],
    );
    const calls = this.droppingCalls.filter((at) => sites[code[at + 2] >> 2].routine === sites[pc >> 2].routine);
    return calls
      .map((at) => i32.equal(linkOf(FRAME, Link.CallPc), int(at)))
      .slice(0, MOST_CALLS_KNOWN)
      .reduce((any, each) => i32.or(any, each), int(0));
  }

  /** Calls the program's function number `Target`. It halves, for the reason that inner-loop.ts gives. */
  private callByIndex(): WasmFunction {
    const native = give(call(Helper.Finish, linkOf(FRAME, Link.CallPc), callerFrame(FRAME), FUEL));
    const cases = new Map<number, Code>([[0, native]]);
    for (const { index, entry } of this.routines)
      cases.set(index, give(call(this.numbers.get(entry)!, FRAME, FUEL, int(0)))).set(index + 1, native);
    return { parameters: 3, body: search(get(Local.Target), [...cases]) };
  }

  /** Goes on from an entrance, and after each return in the caller, until that is the code that starts the program. */
  private run(): WasmFunction {
    const [resumed, target] = [new Label(), get(Local.Target)];
    const cases = this.routines.map(({ entry }): [number, Code] => [
      entry,
      [goOnAfter(call(this.numbers.get(entry)!, FRAME, FUEL, target)), branch(resumed)],
    ]);
    const body = [
      repeatWhile(
        FRAME,
        set(Local.Pc, i32.add(linkOf(FRAME, Link.CallPc), int(Format.Length))),
        set(Local.Scratch, callerFrame(FRAME)),
        this.at.setControl(Control.LastFrame, i32.add(FRAME, int(4 * DEEPEST_NESTING))),
        [openBlock(resumed), search(target, cases), END],
        set(Local.Target, get(Local.Pc)),
        set(Local.Frame, get(Local.Scratch)),
      ),
      stop(target, FRAME, Stop.Moved),
    ];
    return { parameters: 3, body };
  }
}

function startStep(pc: number, paused: Label): Code {
  return [set(Local.Pc, int(pc)), branchIf(paused, i32.isZero(FUEL)), set(Local.Fuel, i32.subtract(FUEL, int(1)))];
}
