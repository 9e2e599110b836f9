// Functions of WebAssembly for the common cases of work on whole blocks. Each gives 0, having changed nothing, where
// the case is not common, and must otherwise do exactly what the TypeScript that it names does.
import { Entry, Flag } from '../../memory/blocks';
import { Bits, LAST_BLOCK, STACK_BOTTOM, Word } from '../../memory/layout';
import { LEAST_SWEPT_BLOCKS } from '../../memory/space';
import { Control, type Layout } from './arena';
import {
  type Code,
  type WasmFunction,
  call,
  get,
  give,
  i32,
  i64,
  int,
  long,
  repeatWhile,
  select,
  set,
  tee,
  when,
} from './wasm';

/** The numbers of the functions that translated code calls. The program's own come after them. */
export const enum Helper {
  Finish,
  Stop,
  Allows,
  Enter,
  Leave,
  Release,
  Copy,
  Zero,
  View,
  FirstRoutine,
}

/** The code that reaches into an arena. A granule and a record are named by their offsets in bytes. */
export class Places {
  constructor(readonly layout: Layout) {}

  control(word: Control): Code {
    return i32.load(int(0), this.layout.control + 4 * word);
  }

  setControl(word: Control, value: Code): Code {
    return i32.store(int(0), this.layout.control + 4 * word, value);
  }

  granuleOf(address: Code): Code {
    return i32.shiftLeft(i32.shiftRightUnsigned(address, int(3)), int(4));
  }

  word(granule: Code, word: Word): Code {
    return i32.load(granule, this.layout.granules + 4 * word);
  }

  setWord(granule: Code, word: Word, value: Code): Code {
    return i32.store(granule, this.layout.granules + 4 * word, value);
  }

  /** Where the record of this block is, if it has one. */
  entryOf(block: Code): Code {
    return i32.shiftLeft(i32.and(block, i32.subtract(this.control(Control.BlockCapacity), int(1))), int(5));
  }

  field(entry: Code, field: Entry): Code {
    return i32.load(entry, this.layout.blocks + 4 * field);
  }

  setField(entry: Code, field: Entry, value: Code): Code {
    return i32.store(entry, this.layout.blocks + 4 * field, value);
  }

  /** Finds the record for the local `entry`, and is true unless the block is live. */
  isNotLive(block: Code, entry: number): Code {
    const isOther = i32.notEqual(this.field(tee(entry, this.entryOf(block)), Entry.Id), block);
    return i32.or(i32.or(isOther, i32.isZero(block)), i32.and(this.field(get(entry), Entry.Flags), int(Flag.Ended)));
  }
}

const REFUSE = give(int(0));
const increase = (local: number, by: Code): Code => set(local, i32.add(get(local), by));
/** The bits of the first `count` bytes of a granule, up to all 8. */
const firstBytes = (count: Code): Code =>
  select(i32.less(count, int(8)), i32.subtract(i32.shiftLeft(int(1), count), int(1)), int(Bits.Set));

/** In the order of `Helper`. */
export function blockFunctions(places: Places): WasmFunction[] {
  return [allows, enter, leave, release, copy, zero, view].map((make) => make(places));
}

/** `Memory.faultOf` finds nothing, and the block has none of the `forbidden` flags. The size is above 0. */
function allows(at: Places): WasmFunction {
  const [address, block, size, forbidden, entry, offset] = [0, 1, 2, 3, 4, 5];
  const body = [
    when(at.isNotLive(get(block), entry), REFUSE),
    when(i32.and(at.field(get(entry), Entry.Flags), get(forbidden)), REFUSE),
    set(offset, i32.subtract(get(address), at.field(get(entry), Entry.Address))),
    when(i32.above(get(offset), at.field(get(entry), Entry.Size)), REFUSE),
    i32.belowEqual(get(size), i32.subtract(at.field(get(entry), Entry.Size), get(offset))),
  ];
  return { parameters: 4, body };
}

/** `enter`, for a size above 0. Gives the block, whose address is the new top of the stack. */
function enter(at: Places): WasmFunction {
  const [size, alignment, flags, pc, step, address, block, entry, granule] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  const stack = at.control(Control.Stack);
  const count = at.control(Control.BlockCount);
  const room = i32.and(i32.add(get(size), int(7)), int(-8));
  const body = [
    when(i32.greater(get(size), i32.subtract(stack, int(STACK_BOTTOM + 16))), REFUSE),
    when(i32.greater(i32.multiply(count, int(4)), i32.multiply(at.control(Control.BlockCapacity), int(3))), REFUSE),
    set(block, at.control(Control.NextBlock)),
    repeatWhile(at.field(tee(entry, at.entryOf(get(block))), Entry.Id), increase(block, int(1))),
    when(i32.greater(get(block), int(LAST_BLOCK)), REFUSE),
    set(address, i32.and(i32.subtract(stack, room), i32.subtract(int(0), get(alignment)))),
    at.setField(get(entry), Entry.Id, get(block)),
    at.setField(get(entry), Entry.Address, get(address)),
    at.setField(get(entry), Entry.Size, get(size)),
    at.setField(get(entry), Entry.Flags, get(flags)),
    at.setField(get(entry), Entry.Origin, get(pc)),
    at.setField(get(entry), Entry.BornAtStep, get(step)),
    at.setControl(Control.NextBlock, i32.add(get(block), int(1))),
    at.setControl(Control.BlockCount, i32.add(count, int(1))),
    at.setControl(Control.Stack, get(address)),
    when(i32.less(get(address), at.control(Control.StackLow)), at.setControl(Control.StackLow, get(address))),
    set(granule, at.granuleOf(get(address))),
    repeatWhile(
      i32.greater(get(size), int(0)),
      i64.store(get(granule), at.layout.granules, long(0)),
      at.setWord(get(granule), Word.Owner, get(block)),
      at.setWord(get(granule), Word.State, i32.shiftLeft(firstBytes(get(size)), int(8))),
      increase(granule, int(16)),
      increase(size, int(-8)),
    ),
    get(block),
  ];
  return { parameters: 5, body };
}

/** `leave`. */
function leave(at: Places): WasmFunction {
  const [block, pc, step, entry, address, end] = [0, 1, 2, 3, 4, 5];
  const body = [
    when(at.isNotLive(get(block), entry), REFUSE),
    when(i32.isZero(at.field(get(entry), Entry.Size)), REFUSE),
    at.setField(get(entry), Entry.Flags, i32.or(at.field(get(entry), Entry.Flags), int(Flag.Ended))),
    at.setField(get(entry), Entry.EndSite, get(pc)),
    at.setField(get(entry), Entry.EndedAtStep, get(step)),
    set(end, i32.add(tee(address, at.field(get(entry), Entry.Address)), at.field(get(entry), Entry.Size))),
    repeatWhile(
      i32.less(get(address), get(end)),
      at.setWord(i32.shiftLeft(get(address), int(1)), Word.Owner, i32.xor(get(block), int(-1))),
      increase(address, int(8)),
    ),
    at.setControl(Control.Stack, get(address)),
    when(i32.less(at.control(Control.BlockCapacity), int(LEAST_SWEPT_BLOCKS)), give(int(1))),
    when(
      i32.and(at.field(get(entry), Entry.Flags), int(Flag.Fleeting)),
      at.setField(get(entry), Entry.Id, int(0)),
      at.setControl(Control.BlockCount, i32.subtract(at.control(Control.BlockCount), int(1))),
    ),
    int(1),
  ];
  return { parameters: 3, body };
}

/** `releaseTemporaries`, where no variable is made between the two places. It may give 0 with part of that done. */
function release(at: Places): WasmFunction {
  const [firstPc, pc, step, block, origin] = [0, 1, 2, 3, 4];
  const body = [
    repeatWhile(
      i32.greater(tee(block, at.word(at.granuleOf(at.control(Control.Stack)), Word.Owner)), int(0)),
      when(i32.less(tee(origin, at.field(at.entryOf(get(block)), Entry.Origin)), get(firstPc)), give(int(1))),
      when(i32.greater(get(origin), get(pc)), REFUSE),
      when(i32.isZero(call(Helper.Leave, get(block), get(pc), get(step))), REFUSE),
    ),
    int(1),
  ];
  return { parameters: 3, body };
}

/** `Memory.copy`, where it can go from the first byte to the last. */
function copy(at: Places): WasmFunction {
  const [to, toBlock, from, fromBlock, size, target, source] = [0, 1, 2, 3, 4, 5, 6];
  const piece = (bytes: number): Code => {
    const [load, store] =
      bytes === 8 ? [i64.load, i64.store] : bytes === 4 ? [i32.load, i32.store] : [i32.load8, i32.store8];
    const within = (address: number): Code => (bytes === 8 ? int(0) : i32.and(get(address), int(7)));
    const mask = int((1 << bytes) - 1);
    const isSet = i32.and(i32.shiftRightUnsigned(at.word(get(source), Word.State), within(from)), mask);
    const others = i32.and(at.word(get(target), Word.State), i32.xor(i32.shiftLeft(mask, within(to)), int(-1)));
    const isAligned = i32.isZero(i32.and(i32.or(get(to), get(from)), int(bytes - 1)));
    return repeatWhile(
      i32.and(isAligned, i32.aboveEqual(get(size), int(bytes))),
      set(target, at.granuleOf(get(to))),
      set(source, at.granuleOf(get(from))),
      store(
        i32.add(get(target), within(to)),
        at.layout.granules,
        load(i32.add(get(source), within(from)), at.layout.granules),
      ),
      at.setWord(get(target), Word.State, i32.or(others, i32.shiftLeft(isSet, within(to)))),
      increase(to, int(bytes)),
      increase(from, int(bytes)),
      increase(size, int(-bytes)),
    );
  };
  const body = [
    when(i32.isZero(call(Helper.Allows, get(from), get(fromBlock), get(size), int(0))), REFUSE),
    when(i32.isZero(call(Helper.Allows, get(to), get(toBlock), get(size), int(Flag.ReadOnly))), REFUSE),
    when(i32.below(i32.subtract(i32.subtract(get(to), get(from)), int(1)), i32.subtract(get(size), int(1))), REFUSE),
    [8, 4, 1].map(piece),
    int(1),
  ];
  return { parameters: 5, body };
}

/** `Memory.fill` with 0, from the start of a granule. */
function zero(at: Places): WasmFunction {
  const [address, block, size, granule] = [0, 1, 2, 3];
  const { granules } = at.layout;
  const kept = i64.and(
    i64.load(get(granule), granules),
    i64.shiftLeft(long(-1), i64.fromInt(i32.shiftLeft(get(size), int(3)))),
  );
  const body = [
    when(i32.and(get(address), int(7)), REFUSE),
    when(i32.isZero(call(Helper.Allows, get(address), get(block), get(size), int(Flag.ReadOnly))), REFUSE),
    set(granule, at.granuleOf(get(address))),
    repeatWhile(
      i32.greater(get(size), int(0)),
      i64.store(get(granule), granules, select(i32.less(get(size), int(8)), kept, long(0))),
      at.setWord(get(granule), Word.State, i32.or(at.word(get(granule), Word.State), firstBytes(get(size)))),
      increase(granule, int(16)),
      increase(size, int(-8)),
    ),
    int(1),
  ];
  return { parameters: 3, body };
}

/** `Heap.noteTypeIndex`. */
function view(at: Places): WasmFunction {
  const [address, block, typeIndex, isBytes, entry, offset, granule] = [0, 1, 2, 3, 4, 5, 6];
  const flags = at.field(get(entry), Entry.Flags);
  const carving = i32.or(i32.shiftLeft(i32.and(get(address), int(7)), int(16)), i32.shiftLeft(get(typeIndex), int(19)));
  const body = [
    when(at.isNotLive(get(block), entry), give(int(1))),
    set(offset, i32.subtract(get(address), at.field(get(entry), Entry.Address))),
    when(
      i32.isZero(i32.or(get(offset), i32.shiftRightUnsigned(flags, int(16)))),
      at.setField(get(entry), Entry.Flags, i32.or(flags, i32.shiftLeft(get(typeIndex), int(16)))),
    ),
    when(i32.or(get(isBytes), i32.aboveEqual(get(offset), at.field(get(entry), Entry.Size))), give(int(1))),
    set(granule, at.granuleOf(get(address))),
    at.setWord(get(granule), Word.State, i32.or(i32.and(at.word(get(granule), Word.State), int(Bits.Access)), carving)),
    int(1),
  ];
  return { parameters: 4, body };
}
