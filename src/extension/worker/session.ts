// The panel's program inside its worker: the run on show, the current step, and a newer run that may be under way.
import { openingStep } from '../../picture/opening';
import type { Scene, ViewOptions } from '../../picture/scene';
import { move, type Stride } from '../../trace/history/moves';
import type { Finding } from '../../trace/report';
import type { Direction, Run } from '../../trace/run';
import type { Question } from '../messages';
import type { Arrival, Target } from '../program/program';
import { Explainer } from './explainer';
import { Painter } from './painter';
import type { RunSpec, WorkerHost } from './protocol';
import { stateOf, summarizeTrials } from './run-state';
import { Runner } from './runner';
import { type Destination, locate } from './steps/destinations';
import { Moment } from './steps/moment';
import { answer } from './steps/questions';

const PROGRESS_MILLISECONDS = 200;

interface Shown {
  runner: Runner;
  run: Run;
  painter: Painter;
}

export class Session {
  private shown?: Shown;
  private currentStep = 1;
  private options: ViewOptions = {};
  /** The newest text's runner. It differs from the shown one while it runs, and when it does not compile. */
  private newest?: Runner;
  private early?: Runner;
  private advancing?: { runner: Runner; isStopped: boolean; arrival: Promise<Arrival> };
  /** Where to go when the newest run comes to rest. Without it, the picture keeps its line and visit. */
  private target?: Target<string>;
  /** Kept until the user moves, so that an edit which keeps its line from running does not lose it. */
  private moment?: Moment;
  /** One clock for all reruns, so that `srand(time(NULL))` does not reshuffle the picture on each edit. */
  private now = Date.now();

  readonly explainer: Explainer;

  constructor(private readonly host: WorkerHost) {
    this.explainer = new Explainer(host);
  }

  /** The run on show. */
  get run(): Run | undefined {
    return this.shown?.run;
  }

  get step(): number {
    return this.currentStep;
  }

  /** Draws any step of the run on show, as the user has chosen to see it. */
  get sceneAt(): ((step: number) => Scene) | undefined {
    const painter = this.shown?.painter;
    return painter && ((step) => painter.sceneAt(step));
  }

  /** Forgets the program that was shown, and runs this one. */
  open(spec: RunSpec, target: Target<string>, options: ViewOptions): Promise<Arrival> {
    this.shown?.painter.cancel();
    this.shown = this.newest = undefined;
    this.currentStep = 0;
    this.options = options;
    this.now = Date.now();
    return this.rerun(spec, target);
  }

  /** Compiles and begins the next run while the debounce runs out. Nothing of it shows yet. */
  startEarly(spec: RunSpec): Promise<void> {
    this.explainer.stop();
    this.early = this.runnerFor(spec);
    return this.early.startEarly();
  }

  /** Runs the same program again, in place of any run that is under way. */
  rerun(spec: RunSpec, target?: Target<string>, hasStartedEarly = false): Promise<Arrival> {
    const isStarted = hasStartedEarly && JSON.stringify(this.early?.spec) === JSON.stringify(spec);
    this.target = target ?? this.target;
    this.newest = isStarted ? this.early : this.runnerFor(spec);
    this.early = undefined;
    return this.advance();
  }

  /** Goes to a target in the newest text, as soon as that has run. */
  async seek(target: Target<string>): Promise<Arrival> {
    this.target = target;
    if (this.advancing) return this.advancing.arrival;
    return this.shown && this.shown.runner === this.newest ? this.arrive(this.shown, target) : 'rejected';
  }

  goTo(step: number): void {
    this.follow({ step });
  }

  move(stride: Stride, direction: Direction): void {
    if (this.run) this.follow({ step: move(this.run, this.step, stride, direction) });
  }

  ask(question: Question): void {
    if (this.run) this.follow(answer(this.run, this.step, question));
  }

  setView(options: ViewOptions): void {
    this.options = options;
    this.shown?.painter.setOptions(options);
    this.shown?.painter.paint(this.step, false);
  }

  stop(): void {
    if (this.advancing) this.advancing.isStopped = true;
  }

  goOn(): Promise<Arrival> {
    this.newest?.raiseStepLimit();
    return this.resume();
  }

  giveInput(text: string): Promise<Arrival> {
    this.newest?.giveInput(text);
    return this.resume();
  }

  endInput(): Promise<Arrival> {
    this.newest?.endInput();
    return this.resume();
  }

  private runnerFor(spec: RunSpec): Runner {
    return new Runner(spec, this.host, { now: this.now, likelyFiles: this.newest?.dependencies.files });
  }

  private resume(): Promise<Arrival> {
    this.target ??= { kind: 'end' };
    return this.advance();
  }

  private async advance(): Promise<Arrival> {
    const runner = this.newest;
    if (!runner) return 'rejected';
    this.explainer.stop();
    if (this.advancing?.runner !== runner) this.advancing = { runner, isStopped: false, arrival: this.finish(runner) };
    return this.advancing.arrival;
  }

  private async finish(runner: Runner): Promise<Arrival> {
    let reportedAt = performance.now();
    const shouldGoOn = (steps: number, label?: string): boolean => {
      if (runner !== this.newest || this.advancing?.isStopped) return false;
      if (performance.now() - reportedAt >= PROGRESS_MILLISECONDS) {
        reportedAt = performance.now();
        this.host.publish({ type: 'progress', steps, label });
      }
      return true;
    };
    const run = await runner.advance(({ lastStep }) => shouldGoOn(lastStep));
    const triesEach = runner.spec.settings.failAllocation === 'each' && run.status !== 'rejected';
    const trials =
      triesEach && (run.status === 'exited' || run.status === 'faulted')
        ? await runner.failEach(({ allocation, allocations }) =>
            shouldGoOn(run.lastStep, `Failing allocation ${allocation} of ${allocations}`),
          )
        : undefined;
    if (runner !== this.newest) return 'pending';
    this.advancing = undefined;
    const trialFindings = trials?.report.findings.filter(({ failedAllocation }) => failedAllocation) ?? [];
    const arrival = this.show(runner, run, trialFindings);
    if (run.status !== 'running') this.explainer.start(runner, run, trialFindings);
    if (triesEach) this.host.publish({ type: 'notice', text: summarizeTrials(trials, trialFindings.length) });
    return arrival;
  }

  private show(runner: Runner, run: Run, trialFindings: Finding[]): Arrival {
    const { dependencies, isFileGone } = runner;
    this.host.publish({
      type: 'run',
      run: { ...stateOf(run, runner.spec.settings, trialFindings), sources: runner.shownSources },
      dependencies,
      isFileGone,
    });
    if (run.status === 'rejected') return 'rejected';
    const old = this.shown;
    old?.painter.cancel();
    const painter = new Painter(run, this.options, (update) => this.host.publish(update));
    this.shown = { runner, run, painter };
    if (this.target || !old) return this.arrive(this.shown, this.target ?? { kind: 'highlight' }, true);
    this.moment ??= new Moment(old.run, this.step);
    this.currentStep = this.moment.findIn(run) ?? openingStep(run);
    painter.paintAfterEdit(this.step, old.painter);
    return 'reached';
  }

  private arrive({ runner, run }: Shown, target: Target<string>, isNewRun = false): Arrival {
    const { step, notice } = locate(run, target, this.step, runner.spec.file);
    this.follow({ step: step ?? (isNewRun ? openingStep(run) : undefined), notice });
    const isPending = step === undefined && run.status === 'waiting';
    this.target = isPending ? target : undefined;
    return isPending ? 'pending' : step === undefined ? 'missed' : 'reached';
  }

  private follow({ step, notice }: Destination): void {
    if (step !== undefined && this.shown) {
      const { run, painter } = this.shown;
      this.currentStep = Math.max(1, Math.min(Math.trunc(step) || 1, run.lastStep));
      this.moment = undefined;
      // The user has taken over from a target that still waited for input.
      if (!this.advancing) this.target = undefined;
      if (notice) painter.paint(this.step, true);
      else painter.paintSoon(this.step);
    }
    if (notice) this.host.publish({ type: 'notice', text: notice });
  }
}
