// One running program: its processor, memory and library state, and the loop that drives them.
import type { Program } from '../lang/tree';
import { type LibraryState, createLibraryState } from '../library/state';
import { Fault } from '../memory/fault';
import { ADDRESS_LIMIT, wordOf } from '../memory/layout';
import { Memory, type MemoryObserver } from '../memory/memory';
import type { Pointer } from '../memory/pointer';
import { type Bytecode, type Site, type SiteEvent, siteAt } from './bytecode/bytecode';
import { Format, Prologue } from './bytecode/ops';
import { NativeCalls } from './calls/native-calls';
import { OperationCalls } from './calls/operation-calls';
import { generate } from './codegen/generate';
import { Interruption, MachineFault, type RunProblem } from './problems';
import { EVERY_REGISTER, NO_REGISTER, Processor } from './processor';
import { type Recording, WorldCursor } from './replay/recording';
import { finishInstruction } from './slow-path/finish';
import { withWildPointer } from './slow-path/wild-pointers';
import { type Statics, placeStatics } from './statics';
import { Tiers } from './tiers';
import { Stop } from './translation/translate';
import { type UnsetCause, latestAt } from './unset/causes';
import { type UnsetRead, type UnsetRegister, followUnset, hasUnsetInFrame } from './unset/follow';

export interface Observer extends MemoryObserver {
  /** Lets the machine skip the other stores and events, which is much faster. Some may still be told. */
  readonly only?: { address?: number; size?: number; register?: number };
  /** `register` counts from the first register of all. */
  event(event: SiteEvent, site: Site, register: number): void;
  caption?(text: string, focus?: Pointer): void;
  /** A core operation has let go of a pointer that it held. */
  released?(pointer: Pointer): void;
}

/** Where `run` stopped. After `interrupted` or `waiting`, only restoring a checkpoint lets the machine go on. */
export type MachineState = 'paused' | 'interrupted' | 'waiting' | 'exited' | 'faulted';

/** Called just before a step starts. Returns the next step to be called for, or nothing to stop here. */
export type PauseHandler = () => number | undefined;

export interface Launch {
  program: Program;
  /** With the program's name first. */
  argv: string[];
  failAllocation?: number;
  recording: Recording;
}

const EVERYTHING = { address: 0, size: ADDRESS_LIMIT, register: EVERY_REGISTER };

export class Machine {
  readonly memory = new Memory();
  readonly statics: Statics;
  readonly bytecode: Bytecode;
  readonly processor: Processor;
  readonly world: WorldCursor;
  readonly natives: NativeCalls;
  readonly operations: OperationCalls;
  readonly tiers: Tiers;
  library: LibraryState = createLibraryState();
  /** Blocks from `alloca`, with the frame that each belongs to. */
  allocas: { frame: number; block: number }[] = [];
  /** The latest targets that a `scanf` did not fill, and where that call stands. */
  failedScans: UnsetCause[] = [];
  /** The latest targets that were assigned an unset value, and where that was loaded. */
  unsetCopies: UnsetCause[] = [];
  unsetRegisters: readonly UnsetRegister[] = [];
  state: MachineState = 'paused';
  exitCode = 0;
  problem?: RunProblem;
  /** Where the problem is the use of an unset value: the read that gave it. */
  unsetRead?: UnsetRead;
  onWarning?: (problem: RunProblem, read?: UnsetRead) => void;
  private currentObserver?: Observer;
  private pauseAt = 0;
  private onPause: PauseHandler = () => undefined;

  /** `code` says whether to compile the observable form, or is that of an earlier machine for the same program. */
  constructor(
    readonly launch: Launch,
    code: boolean | Bytecode,
  ) {
    const { memory } = this;

    this.statics = placeStatics(launch.program, memory);
    this.bytecode = typeof code === 'boolean' ? generate(launch.program, this.statics, code) : code;
    this.processor = new Processor(this.bytecode.start);
    this.world = new WorldCursor(launch.recording, this.processor);
    this.natives = new NativeCalls(this);
    this.operations = new OperationCalls(this);
    this.tiers = new Tiers(this);
    memory.heap.failingRequest = launch.failAllocation ?? 0;
    memory.space.registers = () => this.processor.registers;
    memory.onUnsetNumber = (refusal) => {
      const read = latestAt(this.unsetCopies, refusal.pointer)?.read;
      this.onWarning?.(read?.problem ?? refusal, read);
    };
    while (this.processor.registers.length < this.bytecode.code[this.bytecode.start + Prologue.FrameLength]) {
      this.processor.resize(2 * this.processor.registers.length);
    }
  }

  get observer(): Observer | undefined {
    return this.currentObserver;
  }

  set observer(observer: Observer | undefined) {
    this.currentObserver = this.memory.observer = observer;
    const { address = 0, size = 0, register = NO_REGISTER } = observer ? (observer.only ?? EVERYTHING) : {};
    this.processor.watchedWord = wordOf(address);
    this.processor.watchedWords = wordOf(address + size + 7) - wordOf(address);
    this.processor.watchedRegister = register;
  }

  /** Whether an observer or an unset value has to be looked after, which only the inner loop does. */
  get isWatched(): boolean {
    return this.currentObserver !== undefined || this.unsetRegisters.length > 0;
  }

  get site(): Site {
    return siteAt(this.bytecode, this.processor.pc);
  }

  /** Runs until step `pauseAt` is about to start, then as `onPause` says, or to the end. */
  run(pauseAt: number, onPause: PauseHandler = () => undefined): MachineState {
    if (this.state !== 'paused') return this.state;
    this.pauseAt = pauseAt;
    this.onPause = onPause;
    try {
      this.drive();
    } catch (error) {
      if (error instanceof Interruption) {
        this.state = error.reason === 'paused' ? 'interrupted' : error.reason;
      } else if (error instanceof Fault || error instanceof MachineFault) {
        this.state = 'faulted';
        this.problem = withWildPointer(this, error.problem);
      } else {
        throw error;
      }
    }
    return this.state;
  }

  /** Asks the pause handler, if the next step is one that it wants to hear of. */
  shouldStop(): boolean {
    if (this.processor.step + 1 < this.pauseAt) return false;
    const next = this.onPause();
    if (next !== undefined) this.pauseAt = Math.max(next, this.processor.step + 2);
    return next === undefined;
  }

  /** Lets the next machine have this one's memory, which saves most of the cost of making it. This one is then useless. */
  dispose(): void {
    const { space } = this.memory;
    space.granules.release(space.usedExtents());
  }

  exit(code: number): never {
    this.exitCode = code & 0xff;
    throw new Interruption('exited');
  }

  private drive(): void {
    const { processor, memory } = this;
    const { code } = this.bytecode;
    for (;;) {
      processor.watchedFrame = this.unsetRegisters.length > 0 ? processor.frame : NO_REGISTER;
      if (this.unsetRegisters.length > 0 && hasUnsetInFrame(this)) {
        if (code[processor.pc] & Format.StartsStep) {
          if (this.shouldStop()) return;
          processor.step++;
        }
        this.tiers.stayInInnerLoop();
        followUnset(this);
        continue;
      }
      const stop = this.tiers.run(Math.max(0, this.pauseAt - 1 - processor.step));
      if (stop === Stop.NeedsHelp) {
        memory.site = processor.pc;
        memory.step = processor.step;
        finishInstruction(this);
      } else if (stop === Stop.Paused && this.shouldStop()) {
        return;
      }
    }
  }
}
