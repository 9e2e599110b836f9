// All that a running program is: its processor, its memory and the library's state. `Machine` adds what drives them.
import type { Program } from '../lang/tree';
import { type LibraryState, createLibraryState } from '../library/state';
import { ADDRESS_LIMIT, wordOf } from '../memory/layout';
import { Memory, type MemoryObserver } from '../memory/memory';
import type { Pointer } from '../memory/pointer';
import { type Bytecode, type Site, type SiteEvent, siteAt } from './bytecode/bytecode';
import { Prologue } from './bytecode/ops';
import { generate } from './codegen/generate';
import { Interruption, type RunProblem } from './problems';
import { EVERY_REGISTER, NO_REGISTER, Processor } from './processor';
import { type Recording, WorldCursor } from './replay/recording';
import { type Statics, placeStatics } from './statics';
import { type UnsetCause, type UnsetRead, type UnsetRegister, latestAt } from './unset/causes';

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
export type MachineStatus = 'paused' | 'interrupted' | 'waiting' | 'exited' | 'faulted';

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

export abstract class MachineState {
  readonly memory = new Memory();
  readonly statics: Statics;
  readonly bytecode: Bytecode;
  readonly processor: Processor;
  readonly world: WorldCursor;
  /** Calls into the C library, and into the core of sketches. */
  abstract readonly natives: { call(index: number, link: number, count: number): void };
  abstract readonly operations: { call(link: number, count: number): void };
  library: LibraryState = createLibraryState();
  /** Blocks from `alloca`, with the frame that each belongs to. */
  allocas: { frame: number; block: number }[] = [];
  /** The latest targets that a `scanf` did not fill, and where that call stands. */
  failedScans: UnsetCause[] = [];
  /** The latest targets that were assigned an unset value, and where that was loaded. */
  unsetCopies: UnsetCause[] = [];
  unsetRegisters: readonly UnsetRegister[] = [];
  state: MachineStatus = 'paused';
  exitCode = 0;
  problem?: RunProblem;
  /** Where the problem is the use of an unset value: the read that gave it. */
  unsetRead?: UnsetRead;
  onWarning?: (problem: RunProblem, read?: UnsetRead) => void;
  private currentObserver?: Observer;
  protected pauseAt = 0;
  protected onPause: PauseHandler = () => undefined;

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
}
