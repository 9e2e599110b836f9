// Where the debugger stands, and its moves. It tells the client of each stop, whoever caused it.
import type { Finding } from '../../trace/report';
import type { Run } from '../../trace/run';
import type { Breakpoint, Breakpoints } from '../breakpoints/breakpoints';
import { type ConsoleLine, DebugConsole } from '../console';
import type { Debuggee } from '../debuggee';
import type { LaunchConfiguration } from '../launch-configuration';
import { refuse } from '../refusal';
import { Expressions } from '../values/expressions';
import { type MoveResult, type MoveRequest, Move } from './move';
import { type Hit, Scanner } from './scanner';
import { type Stop, entryStep, errorOf, stopFor } from './stops';

export interface DriverListener {
  stopped(stop: Stop): void;
  continued(): void;
  ended(exitCode: number): void;
  print(line: ConsoleLine): void;
  breakpointsChanged(breakpoints: Breakpoint[]): void;
  /** A fault of the debugger's own. */
  failed(error: unknown): void;
}

export type Command = 'continue' | 'next' | 'stepIn' | 'stepOut' | 'stepBack' | 'reverseContinue';

export class Driver {
  run!: Run;
  expressions!: Expressions;
  step = 1;
  /** Why it stands here. */
  stop?: Stop;
  private console!: DebugConsole;
  private state: 'idle' | 'moving' | 'pausing' | 'over' = 'idle';
  /** The move that stopped for input, to go on with when that comes. */
  private interrupted?: MoveRequest;

  constructor(
    private readonly debuggee: Debuggee,
    private readonly breakpoints: Breakpoints,
    private readonly configuration: LaunchConfiguration,
    private readonly listener: DriverListener,
  ) {
    this.adopt(debuggee.run ?? refuse('The program has not started.'));
  }

  get isMoving(): boolean {
    return this.state === 'moving' || this.state === 'pausing';
  }

  get wantsInput(): boolean {
    return this.state === 'idle' && this.run.status === 'waiting' && this.step === this.run.lastStep;
  }

  start(): void {
    if (this.state === 'over') return;
    const { stopOnEntry, stopIfIdle, noDebug } = this.configuration;
    const { run, breakpoints } = this;
    const isIdle = breakpoints.active.length === 0 && this.warnings().length === 0 && run.status === 'exited';
    this.debuggee.onChange = () => this.follow();
    if (noDebug || !(stopOnEntry || (stopIfIdle && isIdle))) return this.startMove({ direction: 'forward' }, 0);
    this.halt(entryStep(run), { reason: 'entry' });
  }

  move(command: Command): void {
    if (this.state !== 'idle') return;
    if (this.debuggee.run === this.run) this.step = this.debuggee.step;
    const { run, step } = this;
    const direction = command === 'stepBack' || command === 'reverseContinue' ? 'backward' : 'forward';
    const depth = Math.max(1, run.snapshotAt(step).frameCount);
    const goalDepth = { next: depth, stepBack: depth, stepIn: Infinity, stepOut: depth - 1 }[command as string];
    const isAtEnd = direction === 'forward' && step === run.lastStep;
    // Stepping cannot pass an error, and should not cost the user the session.
    const isOver = run.status === 'exited' || (command === 'continue' && errorOf(run) !== undefined);
    if (isAtEnd && isOver) this.end();
    else this.startMove({ direction, goalDepth }, step, isAtEnd && run.isAtStepLimit);
  }

  giveInput(text: string | undefined): void {
    this.debuggee.giveInput(text);
  }

  pause(): void {
    if (this.state === 'moving') this.state = 'pausing';
    else if (this.state === 'idle' && this.stop) this.listener.stopped(this.stop);
  }

  close(): void {
    this.state = 'over';
    this.debuggee.onChange = undefined;
  }

  private adopt(run: Run): void {
    this.run = run;
    this.expressions = new Expressions(run.program ?? refuse('The program did not compile.'));
    this.console = new DebugConsole(run, (line) => this.listener.print(line));
    this.interrupted = undefined;
    this.listener.breakpointsChanged(this.breakpoints.useRun(run));
  }

  /** Catches up with what the host has done: an edit, a move in the panel, or input. */
  private follow(): void {
    const { run, step } = this.debuggee;
    if (this.state !== 'idle' || !run) return;
    const { interrupted } = this;
    if (run !== this.run) {
      this.adopt(run);
      this.console.skipTo(step);
    } else if (interrupted && (run.status !== 'waiting' || run.lastStep > this.step)) {
      this.listener.continued();
      return this.startMove(interrupted, this.step);
    } else if (step === this.step) return this.console.reach(step);
    this.listener.continued();
    this.arrive({ reason: 'goal', step }, undefined);
  }

  private startMove(request: MoveRequest, from: number, raisesLimit = false): void {
    this.state = 'moving';
    this.interrupted = undefined;
    this.runFrom(request, from, raisesLimit).catch((error: unknown) => {
      if (this.state === 'over') return;
      this.listener.failed(error);
      this.state = 'idle';
      this.listener.stopped((this.stop = { reason: 'pause' }));
    });
  }

  private async runFrom(request: MoveRequest, from: number, raisesLimit: boolean): Promise<void> {
    const { run, debuggee, console } = this;
    const yieldToClient = async (): Promise<boolean> => {
      await new Promise((resolve) => setTimeout(resolve));
      return this.state === 'moving' && debuggee.run === run;
    };
    if (raisesLimit) await debuggee.advance();
    // A leak is known only once the run has ended.
    while (this.breakpoints.stopsAtWarnings && run.status === 'running' && (await yieldToClient()))
      await debuggee.advance();
    const breakpoints = this.configuration.noDebug ? [] : this.breakpoints.active;
    const scanner = new Scanner(run, breakpoints, this.expressions, (message) => console.say(message));
    const log = (hits: Hit[]): void => {
      for (const { step, log = '', breakpoint } of hits) {
        console.passOutput(step);
        console.say(log, breakpoint?.places[0]);
      }
      console.flush();
    };
    const context = { run, scanner, warnings: this.warnings(), yieldToClient, log, advance: () => debuggee.advance() };
    const result = await new Move(request, context).runFrom(from);
    if (this.state === 'over') return;
    this.state = 'idle';
    if (debuggee.run === run) this.arrive(result, request);
    else this.follow();
  }

  private warnings(): Finding[] {
    const isWanted = this.breakpoints.stopsAtWarnings && !this.configuration.noDebug;
    return isWanted ? this.run.findings().filter(({ severity, step }) => severity === 'warning' && step) : [];
  }

  /** `request` is missing where it was the host that moved. */
  private arrive(result: MoveResult, request: MoveRequest | undefined): void {
    const { run } = this;
    const step = Math.max(1, result.step);
    const hasRunOut = request && result.reason === 'end';
    if (hasRunOut && (run.status === 'exited' || (this.configuration.noDebug && errorOf(run)))) {
      this.debuggee.goTo((this.step = step));
      return this.end();
    }
    const stop = stopFor(run, result, request);
    this.halt(step, stop);
    // A step that has only come to the line that reads goes over it once there is input.
    const overThisStep: MoveRequest = { direction: 'forward', goalDepth: run.snapshotAt(step).frameCount };
    if (request && this.wantsInput) this.interrupted = hasRunOut ? request : overThisStep;
  }

  private halt(step: number, stop: Stop): void {
    this.step = step;
    this.stop = stop;
    this.interrupted = undefined;
    if (!stop.isHostsMove) this.debuggee.goTo(step);
    this.console.reach(step);
    if (stop.advice && !stop.isHostsMove) this.console.say(stop.advice);
    this.console.flush();
    this.listener.stopped(stop);
  }

  private end(): void {
    this.console.reach(this.run.lastStep);
    this.close();
    this.listener.ended(this.run.report().exitCode ?? 1);
  }
}
