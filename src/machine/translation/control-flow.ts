// Turns a function's jumps into WebAssembly's nested blocks and loops. A jump forwards leaves a block, and one backwards
// repeats a loop. WebAssembly can enter a function or a loop only at its head, so each head looks at `Local.Target`, and
// sends control on to where it is wanted.
import { Use, usesOf } from '../bytecode/operands';
import { Format } from '../bytecode/ops';
import type { Instruction } from './instruction';
import { Local } from './registers';
import { type Code, END, Label, branch, get, int, openBlock, openLoop, search, set, when } from './wasm';

/** The function's body, or one loop. */
interface Region {
  readonly from: number;
  readonly to: number;
  readonly head: Label;
  /** The places in it that control can be sent to, in order. An inner loop counts as one. */
  readonly stops: { pc: number; label: Label; loopEnd?: number }[];
}

/** Gives an instruction's code. `jumpTo` gives the code that goes to a place. */
export type Translate = (instruction: Instruction, jumpTo: (pc: number) => Code) => Code;

const ARRIVED = set(Local.Target, int(0));

/** `isEntrance` says where the function can be entered. */
export function structure(
  instructions: Instruction[],
  isEntrance: (pc: number) => boolean,
  translate: Translate,
): Code {
  const start = instructions[0].pc;
  const jumps = instructions.filter(({ op }) => usesOf(op) & Use.Jumps);
  const targets = new Set(jumps.filter(({ pc, c }) => c !== pc + Format.Length).map(({ c }) => c));
  const loops = loopsOf(jumps);
  const open: Region[] = [];

  function jumpTo(pc: number): Code {
    const region = open.findLast(({ from, to }) => pc >= from && pc < to)!;
    if (pc === region.from && region !== open[0]) return branch(region.head);
    const stop = region.stops.findLast((each) => each.pc <= pc)!;
    return [stop.pc === pc ? [] : set(Local.Target, int(pc)), branch(stop.label)];
  }

  function regionCode(from: number, to: number, head: Label): Code {
    const region: Region = { from, to, head, stops: [] };
    for (let pc = from; pc < to;) {
      const loopEnd = pc === from && open.length > 0 ? undefined : loops.get(pc);
      if (loopEnd || pc === from || targets.has(pc) || isEntrance(pc))
        region.stops.push({ pc, label: new Label(), loopEnd });
      pc = loopEnd ?? pc + Format.Length;
    }
    open.push(region);
    const { stops } = region;
    const ways = stops.map(({ pc, label, loopEnd }): [number, Code] => [pc, [loopEnd ? [] : ARRIVED, branch(label)]]);
    const code: Code[] = stops.toReversed().map(({ label }) => openBlock(label));
    code.push(when(get(Local.Target), search(get(Local.Target), ways)));
    stops.forEach(({ pc, loopEnd }, index) => {
      code.push(END);
      if (loopEnd) {
        const again = new Label();
        code.push(openLoop(again), regionCode(pc, loopEnd, again), END);
      }
      for (let at = loopEnd ?? pc; at < (stops[index + 1]?.pc ?? to); at += Format.Length)
        code.push(translate(instructions[(at - start) / Format.Length], jumpTo));
    });
    open.pop();
    return code;
  }

  return regionCode(start, start + instructions.length * Format.Length, new Label());
}

/** From each loop's first instruction to its end. One that a `goto` makes cross another is taken into that. */
function loopsOf(jumps: Instruction[]): Map<number, number> {
  const loops = new Map<number, number>();
  for (const { pc, c } of jumps) if (c <= pc) loops.set(c, pc + Format.Length);
  const later: number[] = [];
  for (const from of [...loops.keys()].sort((a, b) => b - a)) {
    while (later.length > 0 && later.at(-1)! < loops.get(from)!)
      loops.set(from, Math.max(loops.get(from)!, loops.get(later.pop()!)!));
    later.push(from);
  }
  return loops;
}
