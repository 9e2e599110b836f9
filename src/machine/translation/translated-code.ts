// The second tier: a machine's program as WebAssembly, and the machine's side of running it.
import { Format } from '../bytecode/ops';
import { finishInstruction } from '../slow-path/finish';
import type { MachineState } from '../state';
import { Arena, Control } from './arena';
import { type Host, type Run, Stop, Translation, UNWIND } from './translate';

export class TranslatedCode {
  private readonly arena: Arena;
  private readonly entrances: Uint8Array;
  private readonly start: Run;
  private why = Stop.Moved;

  /** Throws where the engine has no WebAssembly, forbids it, or has no room for it. */
  constructor(private readonly machine: MachineState) {
    this.arena = new Arena(machine.processor, machine.memory.space);
    const translation = new Translation(machine, this.arena.layout);
    const host = {
      memory: this.arena.memory,
      finish: (pc, frame, fuel) => this.finish(pc, frame, fuel),
      stop: (pc, frame, fuel, why) => {
        this.takeState(pc, frame, fuel);
        this.why = why;
        return UNWIND;
      },
    } satisfies Host;
    this.start = new WebAssembly.Instance(new WebAssembly.Module(translation.module()), { host }).exports.run as Run;
    this.entrances = translation.entrances;
  }

  /** False once the machine has outgrown the arena that this code was made for. */
  get isCurrent(): boolean {
    return this.arena.hasRoom;
  }

  canStartAt(pc: number): boolean {
    return this.entrances[pc >> 2] === 1;
  }

  /** As the inner loop, but it finishes most instructions on the way. */
  run(steps: number): Stop {
    const { processor } = this.machine;
    const { control } = this.arena;
    this.arena.fetchRegisters();
    control[Control.LastStep] = processor.step + steps;
    control[Control.RegistersEnd] = 4 * processor.registers.length;
    this.giveState();
    this.why = Stop.Moved;
    this.start(4 * processor.frame, steps, processor.pc);
    return this.why;
  }

  private finish(pc: number, frame: number, fuel: number): number {
    const { machine, arena } = this;
    const { processor, memory } = machine;
    const { registers } = processor;
    this.takeState(pc, frame, fuel);
    const { step } = processor;
    memory.site = pc;
    memory.step = step;
    finishInstruction(machine);
    const isInPlace = processor.pc === pc + Format.Length && processor.frame === frame >> 2;
    if (!isInPlace || processor.registers !== registers || !arena.hasRoom || machine.isWatched) return UNWIND;
    this.giveState();
    // A core operation takes steps of its own.
    return Math.max(UNWIND, fuel - (processor.step - step));
  }

  private takeState(pc: number, frame: number, fuel: number): void {
    const { processor, memory } = this.machine;
    const { control } = this.arena;
    const { space } = memory;
    processor.pc = pc;
    processor.frame = frame >> 2;
    processor.step = control[Control.LastStep] - fuel;
    processor.stack = control[Control.Stack];
    processor.depth = control[Control.Depth];
    processor.returnedAtStep = control[Control.ReturnedAtStep];
    space.stackLow = control[Control.StackLow];
    space.blocks.count = control[Control.BlockCount];
    space.blocks.nextId = control[Control.NextBlock];
  }

  private giveState(): void {
    const { processor, memory } = this.machine;
    const { control } = this.arena;
    const { space } = memory;
    control[Control.Stack] = processor.stack;
    control[Control.Depth] = processor.depth;
    control[Control.ReturnedAtStep] = processor.returnedAtStep;
    control[Control.StackLow] = space.stackLow;
    control[Control.BlockCount] = space.blocks.count;
    control[Control.NextBlock] = space.blocks.nextId;
    control[Control.BlockCapacity] = space.blocks.capacity;
  }
}
