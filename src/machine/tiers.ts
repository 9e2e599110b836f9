// Chooses what runs the next stretch of steps: the inner loop, or once a run has gone on for a while, translated code.
import { execute, stepsInterpreted } from './execute';
import type { Machine } from './machine';
import { Format } from './ops';
import { Stop } from './translation/translate';
import { TranslatedCode } from './translation/translated-code';

/** Short, so that V8 can soon swap in optimized code. */
const LONGEST_SLICE = 1 << 14;
/** Translating takes about as long as interpreting this many steps, and so many more for each instruction. */
const WORTH = { steps: 20_000, perInstruction: 30 };
/** Once the inner loop has run this long, in any machine, V8 has made it this many times faster. */
const WARM = { steps: 200_000, gain: 8 };
/** Changing tiers copies the registers and the code: after that, a step is interpreted for each so many ints. */
const INTS_PER_STEP = 16;

export class Tiers {
  /** How many more steps are interpreted first. */
  patience: number;
  translated?: TranslatedCode;

  constructor(private readonly machine: Machine) {
    const worth = WORTH.steps + (WORTH.perInstruction * machine.bytecode.code.length) / Format.Length;
    this.patience = stepsInterpreted() > WARM.steps ? WARM.gain * worth : worth;
  }

  /** Runs no further than to where step number `steps` from now would start. */
  run(steps: number): Stop {
    const { machine } = this;
    const { processor, bytecode } = machine;
    const slice = Math.min(steps, LONGEST_SLICE) | 0;
    if (machine.isWatched)
      this.patience = Math.max(this.patience, (processor.registers.length + bytecode.code.length) / INTS_PER_STEP);
    const translated = this.patience <= 0 ? this.translate() : undefined;
    if (translated?.canStartAt(processor.pc)) return translated.run(slice);
    const { step } = processor;
    const { words } = machine.memory.space.granules;
    const fuel = translated ? 0 : machine.isWatched ? slice : Math.min(slice, Math.ceil(this.patience)) | 0;
    const needsHelp = execute(processor, bytecode.code, words, bytecode.program.functions.length, fuel);
    if (!machine.isWatched) this.patience -= processor.step - step;
    return needsHelp ? Stop.NeedsHelp : fuel === slice ? Stop.Paused : Stop.Moved;
  }

  private translate(): TranslatedCode | undefined {
    if (this.translated?.isCurrent) return this.translated;
    try {
      this.translated = new TranslatedCode(this.machine);
    } catch {
      // An engine may lack WebAssembly, forbid it, or have no room for its memory. That costs only time.
      this.translated = undefined;
      this.patience = Infinity;
    }
    return this.translated;
  }
}
