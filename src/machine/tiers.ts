// Chooses what runs the next stretch of steps: the inner loop, or once a run has gone on for a while, translated code.
import type { Bytecode } from './bytecode/bytecode';
import { execute, stepsInterpreted } from './interpreter/execute';
import type { MachineState } from './state';
import { Stop } from './translation/translate';
import { TranslatedCode } from './translation/translated-code';

/** Short, so that V8 can soon swap in optimized code. */
const LONGEST_SLICE = 1 << 14;
/**
 * Translating takes about as long as interpreting this many steps, and so many more for each instruction. That is more
 * once V8 has optimized the inner loop, which it has after `WARM_STEPS` in any machine.
 */
const WORTH = { cold: { steps: 20_000, perInstruction: 30 }, warm: { steps: 150_000, perInstruction: 1000 } };
const WARM_STEPS = 60_000;
/** V8's time to optimize a function grows with the square of its length, and a process cannot end in the middle of it. */
const LONGEST_FUNCTION = 2500;
/** Changing tiers copies the registers and the code: after that, a step is interpreted for each so many ints. */
const INTS_PER_STEP = 16;

export class Tiers {
  /** How many more steps are interpreted first. */
  patience: number;
  translated?: TranslatedCode;

  constructor(private readonly machine: MachineState) {
    const { length } = machine.bytecode.sites;
    const [cold, warm] = [WORTH.cold, WORTH.warm].map(({ steps, perInstruction }) => steps + perInstruction * length);
    this.patience = stepsInterpreted() + cold > WARM_STEPS ? warm : cold;
  }

  /** Runs no further than to where step number `steps` from now would start. */
  run(steps: number): Stop {
    const { machine } = this;
    const { processor, bytecode } = machine;
    const slice = Math.min(steps, LONGEST_SLICE) | 0;
    if (machine.isWatched) this.stayInInnerLoop();
    const translated = this.patience <= 0 ? this.translate() : undefined;
    if (translated?.canStartAt(processor.pc)) return translated.run(slice);
    const { step } = processor;
    const { words } = machine.memory.space.granules;
    const fuel = translated ? 0 : machine.isWatched ? slice : Math.min(slice, Math.ceil(this.patience)) | 0;
    const needsHelp = execute(processor, bytecode.code, words, bytecode.program.functions.length, fuel);
    if (!machine.isWatched) this.patience -= processor.step - step;
    return needsHelp ? Stop.NeedsHelp : fuel === slice ? Stop.Paused : Stop.Moved;
  }

  stayInInnerLoop(): void {
    const { processor, bytecode } = this.machine;
    this.patience = Math.max(this.patience, (processor.registers.length + bytecode.code.length) / INTS_PER_STEP);
  }

  private translate(): TranslatedCode | undefined {
    if (this.translated?.isCurrent) return this.translated;
    this.translated = undefined;
    try {
      if (!hasLongFunction(this.machine.bytecode)) this.translated = new TranslatedCode(this.machine);
    } catch {
      // An engine may lack WebAssembly, forbid it, or have no room for its memory. That costs only time.
    }
    if (!this.translated) this.patience = Infinity;
    return this.translated;
  }
}

/** The code that starts the program is never translated, however long its initializers make it. */
function hasLongFunction({ sites }: Bytecode): boolean {
  return sites.some(
    ({ routine }, index) => routine !== sites[0].routine && sites[index + LONGEST_FUNCTION]?.routine === routine,
  );
}
