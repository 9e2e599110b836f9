// The loop that drives a program: it runs a tier, and gives the slow path whatever that leaves undone.
import { Fault } from '../memory/fault';
import { Format } from './bytecode/ops';
import { NativeCalls } from './calls/native-calls';
import { OperationCalls } from './calls/operation-calls';
import { Interruption, MachineFault } from './problems';
import { NO_REGISTER } from './processor';
import { finishInstruction } from './slow-path/finish';
import { withWildPointer } from './slow-path/wild-pointers';
import { MachineState, type MachineStatus, type PauseHandler } from './state';
import { Tiers } from './tiers';
import { Stop } from './translation/translate';
import { followUnset } from './unset/follow';
import { hasUnsetInFrame } from './unset/registers';

export class Machine extends MachineState {
  readonly natives: NativeCalls = new NativeCalls(this);
  readonly operations: OperationCalls = new OperationCalls(this);
  readonly tiers: Tiers = new Tiers(this);

  /** Runs until step `pauseAt` is about to start, then as `onPause` says, or to the end. */
  run(pauseAt: number, onPause: PauseHandler = () => undefined): MachineStatus {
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
