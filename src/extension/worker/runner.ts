// Takes one program from its files to the end of its run, in slices, so that the worker hears messages in between.
import { explain } from '../../causes/explain';
import { folderOf, join } from '../../text/paths';
import { failEach, type FailEachProgress, type FailEachResult } from '../../trace/fail-each';
import type { Finding } from '../../trace/report';
import type { Host, Run, RunRequest } from '../../trace/run';
import { startRun } from '../../trace/start';
import type { RunSettings, ShownSources } from '../messages';
import { type Sources, findSources } from '../project/sources';
import { FetchedFiles } from './fetched-files';
import type { Dependencies, FileAnswer, FileService, RunSpec } from './protocol';

const STEPS_AT_ONCE = 20_000;
const SLICE_MILLISECONDS = 25;

export interface RunnerOptions {
  /** For `time`. */
  now: number;
  /** Files that will probably be read; fetching them first saves starting over. */
  likelyFiles?: string[];
  reportOnly?: boolean;
}

export class Runner {
  private current?: Run;
  private sources?: Sources;
  private firstSlice?: Promise<Run>;
  private settings: RunSettings;
  private maxSteps: number;
  private readonly files: FetchedFiles;
  private readonly host: Host;

  constructor(
    readonly spec: RunSpec,
    service: FileService,
    private readonly options: RunnerOptions,
  ) {
    this.settings = spec.settings;
    this.maxSteps = spec.maxSteps;
    this.files = new FetchedFiles(service, spec);
    this.host = {
      read: (path) => this.files.read(path) ?? this.readBesideMain(path),
      spellingOf: (path) => this.files.spellingOf(path),
      now: () => options.now,
    };
  }

  get dependencies(): Dependencies {
    return this.files.dependencies;
  }

  get shownSources(): ShownSources | undefined {
    return this.sources?.shown;
  }

  /** Known once the run has begun. */
  get isFileGone(): boolean {
    return this.files.isMissing(this.spec.file);
  }

  /** Runs one slice, from which `advance` goes on. */
  async startEarly(): Promise<void> {
    await (this.firstSlice = this.runSlices(() => false));
  }

  /** Runs until the program ends or waits, or until `shouldGoOn`, which is asked between slices, says no. */
  async advance(shouldGoOn: (run: Run) => boolean = () => true): Promise<Run> {
    await this.firstSlice;
    return this.runSlices(shouldGoOn);
  }

  /** Runs the program once for each of its allocations, with that one failing. `undefined` if it was stopped. */
  async failEach(shouldGoOn: (progress: FailEachProgress) => boolean): Promise<FailEachResult | undefined> {
    let trials = failEach(this.request(), this.host);
    for (;;) {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      let state = trials.next();
      while (!state.done && performance.now() < deadline) state = trials.next();
      if (await this.files.fetchMissed()) {
        trials = failEach(this.request(), this.host);
        continue;
      }
      if (state.done) return state.value;
      await nextTurn();
      if (!shouldGoOn(state.value)) return undefined;
    }
  }

  /** Finds the trails and fixes of a run that has stopped. `tell` hears the findings between slices, and may wait or say stop. */
  async explain(run: Run, tell: (findings: Finding[], isComplete: boolean) => Promise<boolean>): Promise<void> {
    const start = (): ReturnType<typeof explain> =>
      explain(run, this.request(), this.host, { fixes: this.spec.seeksFixes === true });
    for (let work = start(); ;) {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      let state = work.next();
      while (!state.done && performance.now() < deadline) state = work.next();
      // A trial that gets further may open a file that the run never came to.
      if (await this.files.fetchMissed()) {
        work = start();
        continue;
      }
      await nextTurn();
      if (!(await tell(state.value, state.done === true)) || state.done) return;
    }
  }

  giveInput(text: string): void {
    this.settings = { ...this.settings, input: this.settings.input + text };
    this.current?.giveInput(new TextEncoder().encode(text));
  }

  endInput(): void {
    this.settings = { ...this.settings, inputEnded: true };
    this.current?.endInput();
  }

  /** Allows as many steps again as the limit gave at first. */
  raiseStepLimit(): void {
    if (!this.current?.isAtStepLimit) return;
    this.maxSteps += this.spec.maxSteps;
    this.current.raiseStepLimit(this.maxSteps);
  }

  private async runSlices(shouldGoOn: (run: Run) => boolean): Promise<Run> {
    if (!this.sources) {
      await this.files.prefetch(this.options.likelyFiles ?? []);
      this.sources = await findSources(this.spec, this.files);
    }
    for (;;) {
      const run = (this.current ??= startRun(this.request(), this.host));
      const deadline = performance.now() + SLICE_MILLISECONDS;
      while (run.status === 'running' && performance.now() < deadline) run.advance(STEPS_AT_ONCE);
      if (await this.files.fetchMissed()) {
        this.current = undefined;
        continue;
      }
      if (run.status === 'running') await nextTurn();
      if (run.status !== 'running' || !shouldGoOn(run)) return run;
    }
  }

  /** A program with a build file starts in that file's folder, but may keep its data beside its `main`. */
  private readBesideMain(path: string): FileAnswer {
    const [home, start] = [folderOf(this.spec.file), this.sources?.workingFolder];
    if (start === home || !this.current) return undefined;
    const isBelow = start === '.' || path.startsWith(`${start}/`);
    return isBelow ? this.files.read(join(home, start === '.' ? path : path.slice(start!.length + 1))) : undefined;
  }

  private request(): RunRequest {
    const { input, inputEnded, args, failAllocation } = this.settings;
    return {
      paths: [this.spec.file],
      ...this.sources?.request,
      call: this.spec.call,
      defines: this.spec.defines,
      workingFolder: this.sources?.workingFolder,
      args,
      input: new TextEncoder().encode(input),
      inputEnded,
      maxSteps: this.maxSteps,
      failAllocation: failAllocation === 'each' ? undefined : failAllocation,
      reportOnly: this.options.reportOnly,
    };
  }
}

/** Lets the messages that have arrived be handled. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
