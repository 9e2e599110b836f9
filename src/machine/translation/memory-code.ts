// The instructions that work on memory, each with the inner loop's quick check.
import { type Type, sizeOf } from '../../lang/types';
import { Entry, Flag } from '../../memory/blocks';
import { LONGEST_SHORT_BLOCK } from '../../memory/exposure';
import { Bits, Word } from '../../memory/layout';
import { packsPointers } from '../analysis/packing';
import { Format, Op } from '../bytecode/ops';
import { alignmentOf, flagsOf } from '../slow-path/stack-blocks';
import type { MachineState } from '../state';
import { Control } from './arena';
import { Helper, type Places } from './block-code';
import type { Instruction } from './instruction';
import { Local, currentStep, high, joined, low, setLow, setWhole, whole } from './registers';
import {
  type Code,
  END,
  LONG,
  Label,
  branch,
  branchIf,
  openBlock,
  type Load,
  type Store,
  call,
  get,
  i32,
  i64,
  int,
  long,
  set,
  tee,
  when,
} from './wasm';

const LOADS = new Map<Op, [size: number, Load]>([
  [Op.Load8, [1, i32.load8]],
  [Op.LoadUnsigned8, [1, i32.loadUnsigned8]],
  [Op.Load16, [2, i32.load16]],
  [Op.LoadUnsigned16, [2, i32.loadUnsigned16]],
  [Op.Load32, [4, i32.load]],
  [Op.Load64, [8, i64.load]],
]);

const STORES = new Map<Op, [size: number, Store]>([
  [Op.Store8, [1, i32.store8]],
  [Op.Store16, [2, i32.store16]],
  [Op.Store32, [4, i32.store]],
  [Op.Store64, [8, i64.store]],
]);

const [ADDRESS, GRANULE, SCRATCH] = [get(Local.Address), get(Local.Granule), get(Local.Scratch)];
const WITHIN = i32.and(ADDRESS, int(7));

const MOST_BYTES_IN_LINE = 64;

/** Does `quick`, or else `general` where that branches to its label. */
function firstThat(quick: (otherwise: Label) => Code, general: Code): Code {
  const [done, otherwise] = [new Label(), new Label()];
  return [openBlock(done), openBlock(otherwise), quick(otherwise), branch(done), END, general, END];
}

export class MemoryCode {
  constructor(
    private readonly machine: MachineState,
    private readonly at: Places,
  ) {}

  /** Missing for an instruction that is always left to `finishInstruction`. */
  of(instruction: Instruction): Code | undefined {
    const { op, a } = instruction;
    const { granules } = this.at.layout;
    const [size, load] = LOADS.get(op) ?? [];
    const [storedSize, store] = STORES.get(op) ?? [];
    if (size === 8) return [this.checkRead(instruction, 8, 8), setWhole(a, i64.load(GRANULE, granules))];
    if (size && load)
      return [this.checkRead(instruction, size, size), setLow(a, load(i32.add(GRANULE, WITHIN), granules))];
    if (storedSize === 8) return [this.checkWrite(instruction, 8, 8), i64.store(GRANULE, granules, whole(a))];
    if (storedSize && store)
      return [this.checkWrite(instruction, storedSize, storedSize), store(i32.add(GRANULE, WITHIN), granules, low(a))];
    return op === Op.LoadBits || op === Op.StoreBits ? this.bitField(instruction) : this.onBlock(instruction);
  }

  /** Finds the granule, and refuses unless the pointer's block owns it. */
  private locate(instruction: Instruction, alignment: number): Code {
    const { b, c } = instruction;
    const address = tee(Local.Address, c === 0 ? low(b) : i32.add(low(b), int(c)));
    // Rotating makes an address that is not aligned a very large one.
    const index = alignment === 1 ? address : i32.rotateRight(address, int(Math.log2(alignment)));
    return [
      instruction.refuseIf(i32.aboveEqual(index, int(this.at.layout.capacity / alignment))),
      instruction.refuseIf(
        i32.notEqual(this.at.word(tee(Local.Granule, this.at.granuleOf(ADDRESS)), Word.Owner), high(b)),
      ),
    ];
  }

  private bytesOf(size: number): Code {
    return size === 8 ? int(0xff) : i32.shiftLeft(int((1 << size) - 1), WITHIN);
  }

  /** Bytes that run over the granule's end meet no bit of its state, and are refused. */
  private check(instruction: Instruction, size: number, alignment: number, stateByte: number): Code {
    const state = i32.loadUnsigned8(GRANULE, this.at.layout.granules + 4 * Word.State + stateByte);
    const lacksAny = i32.notEqual(i32.and(tee(Local.Scratch, this.bytesOf(size)), state), SCRATCH);
    return [this.locate(instruction, alignment), instruction.refuseIf(lacksAny)];
  }

  private checkRead(instruction: Instruction, size: number, alignment: number): Code {
    return this.check(instruction, size, alignment, 0);
  }

  private checkWrite(instruction: Instruction, size: number, alignment: number): Code {
    const state = this.at.layout.granules + 4 * Word.State;
    const nowSet = size === 8 ? SCRATCH : i32.or(i32.loadUnsigned8(GRANULE, state), SCRATCH);
    return [this.check(instruction, size, alignment, 1), i32.store8(GRANULE, state, nowSet)];
  }

  private bitField(instruction: Instruction): Code | undefined {
    const { op, a, detail } = instruction;
    const { bits, type } = detail;
    if (!bits || type?.kind !== 'integer' || bits.shift + bits.width > 56) return undefined;
    const size = (bits.shift + bits.width + 7) >> 3;
    const data = i64.load(GRANULE, this.at.layout.granules);
    const shift = i64.fromInt(i32.add(i32.shiftLeft(WITHIN, int(3)), int(bits.shift)));
    if (op === Op.LoadBits) {
      const atTop = i64.shiftLeft(i64.shiftRightUnsigned(data, shift), long(64 - bits.width));
      const value = (type.signed ? i64.shiftRight : i64.shiftRightUnsigned)(atTop, long(64 - bits.width));
      return [this.checkRead(instruction, size, 1), setWhole(a, value)];
    }
    const mask = i64.shiftLeft(long((1n << BigInt(bits.width)) - 1n), shift);
    const changed = i64.and(i64.xor(tee(LONG, data), i64.shiftLeft(joined(low(a), high(a)), shift)), mask);
    return [
      this.checkWrite(instruction, size, 1),
      i64.store(GRANULE, this.at.layout.granules, i64.xor(changed, get(LONG))),
    ];
  }

  private onBlock(instruction: Instruction): Code | undefined {
    const { at } = this;
    const { op, pc, a, b, c, extra, detail } = instruction;
    const attempt = (helper: Helper, ...operands: Code[]): Code =>
      instruction.refuseIf(i32.isZero(tee(Local.Scratch, call(helper, ...operands))));
    switch (op) {
      case Op.CheckSet:
        return instruction.refuseIf(i32.isZero(low(a)));
      case Op.CheckIndex:
        return instruction.refuseIf(extra === 1 ? i64.aboveEqual(whole(a), long(b)) : i32.aboveEqual(low(a), int(b)));
      case Op.Enter:
        if (c <= 0) return undefined;
        return [
          attempt(
            Helper.Enter,
            int(c),
            int(alignmentOf(detail.slot?.variable, c)),
            int(flagsOf(detail.slot?.variable)),
            int(pc),
            currentStep(at),
          ),
          setWhole(a, joined(at.control(Control.Stack), SCRATCH)),
        ];
      case Op.Leave:
        return attempt(Helper.Leave, high(a), int(pc), currentStep(at));
      case Op.Release:
        return this.makesVariable(b, pc) ? undefined : attempt(Helper.Release, int(b), int(pc), currentStep(at));
      case Op.Copy:
        return c > 0
          ? this.copy(instruction, attempt(Helper.Copy, low(a), high(a), low(b), high(b), int(c)))
          : undefined;
      case Op.StoreBytes:
        return this.storeBytes(instruction);
      case Op.Zero:
        return c > 0 ? attempt(Helper.Zero, low(a), high(a), int(c)) : undefined;
      case Op.Touch:
        if (c <= 0) return undefined;
        return firstThat(
          (otherwise) => this.checkRange(a, c, Bits.Access, otherwise),
          attempt(Helper.Allows, low(a), high(a), int(c), int(0)),
        );
      case Op.View:
        return detail.type && attempt(Helper.View, low(a), high(a), ...this.typeOperands(detail.type));
      case Op.Expose:
        return [when(high(b), this.expose(instruction)), setWhole(a, whole(b))];
      case Op.Resolve: {
        // A small number stays what it is, and so does a pointer into its own block.
        const isOutside = i32.isZero(call(Helper.Allows, low(b), high(b), int(1), int(0)));
        return [
          when(i32.above(i32.add(high(b), int(1)), int(1)), instruction.refuseIf(isOutside)),
          setWhole(a, whole(b)),
        ];
      }
      default:
        return undefined;
    }
  }

  /**
   * Goes to `otherwise` unless the first and last of `size` bytes show that all are in the pointer's block, with one of
   * the `access` bits. Leaves the first one's granule in its local.
   */
  private checkRange(pointer: number, size: number, access: Bits, otherwise: Label): Code {
    const { at } = this;
    const last = tee(Local.Address, i32.add(low(pointer), int(size - 1)));
    const isOthers = (address: Code): Code =>
      i32.notEqual(at.word(tee(Local.Granule, at.granuleOf(address)), Word.Owner), high(pointer));
    return [
      branchIf(otherwise, i32.aboveEqual(low(pointer), int(Math.max(0, at.layout.capacity - size)))),
      branchIf(otherwise, isOthers(last)),
      branchIf(
        otherwise,
        i32.isZero(i32.and(at.word(GRANULE, Word.State), i32.shiftLeft(int(access & 0x101), WITHIN))),
      ),
      branchIf(otherwise, isOthers(low(pointer))),
    ];
  }

  /** A small struct of whole granules is copied in line. */
  private copy({ a, b, c: size }: Instruction, byHelper: Code): Code {
    if (size % 8 !== 0 || size > MOST_BYTES_IN_LINE) return byHelper;
    const { granules } = this.at.layout;
    const offsets = Array.from({ length: size / 8 }, (_, index) => granules + 16 * index);
    const overlaps = i32.below(i32.subtract(i32.subtract(low(a), low(b)), int(1)), int(size - 1));
    return firstThat(
      (otherwise) => [
        branchIf(otherwise, i32.or(i32.and(i32.or(low(a), low(b)), int(7)), overlaps)),
        this.checkRange(b, size, Bits.Access, otherwise),
        set(Local.Scratch, GRANULE),
        this.checkRange(a, size, Bits.Writable, otherwise),
        offsets.map((offset) => [
          i64.store(GRANULE, offset, i64.load(SCRATCH, offset)),
          i32.store8(GRANULE, offset + 4 * Word.State, i32.loadUnsigned8(SCRATCH, offset + 4 * Word.State)),
        ]),
      ],
      byHelper,
    );
  }

  private storeBytes(instruction: Instruction): Code | undefined {
    const { b, c, detail } = instruction;
    const { bytes = [] } = detail;
    if (bytes.length === 0 || bytes.length > MOST_BYTES_IN_LINE) return undefined;
    const { granules } = this.at.layout;
    const stores = Array.from(bytes, (byte, index) => {
      const [offset, within] = [granules + 16 * ((c + index) >> 3), (c + index) & 7];
      const state = offset + 4 * Word.State;
      return [
        i32.store8(GRANULE, offset + within, int(byte)),
        i32.store8(GRANULE, state, i32.or(i32.loadUnsigned8(GRANULE, state), int(1 << within))),
      ];
    });
    const isAskew = instruction.refuseIf(i32.and(low(b), int(7)));
    return [isAskew, this.checkRange(b, c + bytes.length, Bits.Writable, instruction.slowPath!), stores];
  }

  private expose(instruction: Instruction): Code {
    const { at } = this;
    const block = high(instruction.b);
    const mayShorten = packsPointers(this.machine.bytecode.program);
    return [
      mayShorten ? instruction.refuseIf(i32.greater(block, int(LONGEST_SHORT_BLOCK))) : [],
      set(Local.Scratch, at.entryOf(block)),
      when(
        i32.equal(at.field(SCRATCH, Entry.Id), block),
        at.setField(SCRATCH, Entry.Flags, i32.or(at.field(SCRATCH, Entry.Flags), int(Flag.Exposed))),
      ),
    ];
  }

  private typeOperands(type: Type): Code[] {
    const index = this.machine.memory.heap.types.indexOf(type);
    return [int(index), int(Number(index !== 0 && type.kind === 'integer' && sizeOf(type) === 1))];
  }

  private makesVariable(from: number, to: number): boolean {
    const { code, sites } = this.machine.bytecode;
    for (let pc = from; pc < to; pc += Format.Length) {
      const op: Op = code[pc] & Format.OpMask;
      if ((op === Op.Enter || op === Op.EnterSized) && sites[pc >> 2].detail.slot) return true;
    }
    return false;
  }
}
