// One WebAssembly memory that holds all of a machine's arrays, so that translated code and TypeScript work on the same.
import type { Space } from '../../memory/space';
import { STATIC_START } from '../../memory/layout';
import type { Processor } from '../processor';

/** What translated code reads and changes besides the arrays: one int each. */
export const enum Control {
  Stack,
  Depth,
  ReturnedAtStep,
  /** The number of the step that takes the last of the fuel. */
  LastStep,
  /** As addresses in the arena: the end of the registers, and the last frame that WebAssembly's stack has room for. */
  RegistersEnd,
  LastFrame,
  StackLow,
  BlockCount,
  NextBlock,
  BlockCapacity,
  Length = 16,
}

/** Where the parts start, in bytes. The registers start at 0. */
export interface Layout {
  readonly control: number;
  readonly blocks: number;
  readonly granules: number;
  /** The first address of the program's that has no granule. */
  readonly capacity: number;
}

/** In ints. Pages that are never touched cost nothing, and few runs outgrow these. */
const LEAST = { registers: 1 << 22, blocks: 1 << 24, granules: (STATIC_START + (64 << 20)) / 2 };
const PAGE_BYTES = 1 << 16;

export class Arena {
  readonly memory: WebAssembly.Memory;
  readonly layout: Layout;
  readonly control: Int32Array;
  private readonly registers: Int32Array<ArrayBuffer>;
  private readonly blocks: Int32Array<ArrayBuffer>;
  private readonly words: Int32Array<ArrayBuffer>;

  constructor(
    private readonly processor: Processor,
    private readonly space: Space,
  ) {
    const registers = Math.max(LEAST.registers, 2 * processor.registers.length);
    const blocks = Math.max(LEAST.blocks, 2 * space.blocks.entries.length);
    const words = Math.max(LEAST.granules, space.granules.words.length);
    const blocksAt = 4 * (registers + Control.Length);
    this.layout = { control: 4 * registers, blocks: blocksAt, granules: blocksAt + 4 * blocks, capacity: 2 * words };
    const pages = Math.ceil((this.layout.granules + 4 * words) / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = this.memory;
    this.registers = new Int32Array(buffer, 0, registers);
    this.control = new Int32Array(buffer, this.layout.control, Control.Length);
    this.blocks = new Int32Array(buffer, blocksAt, blocks);
    this.words = new Int32Array(buffer, this.layout.granules, words);
    space.granules.moveTo(this.words, space.usedExtents());
    space.blocks.moveTo(this.blocks);
  }

  /** False once an array has outgrown its room here. */
  get hasRoom(): boolean {
    const { granules, blocks } = this.space;
    const fits = this.processor.registers.length <= this.registers.length;
    return fits && granules.words === this.words && blocks.storage === this.blocks;
  }

  /** The inner loop takes the registers away when it runs, and so does their growth. */
  fetchRegisters(): void {
    const { processor, registers } = this;
    if (processor.registers.buffer === registers.buffer) return;
    registers.set(processor.registers);
    processor.adopt(registers.subarray(0, processor.registers.length));
  }
}
