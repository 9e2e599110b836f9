// The run of a program that compiled.
import { sharedPlace } from '../findings/places';
import type { Program } from '../lang/tree';
import { writtenFiles } from '../library/state';
import { Format } from '../machine/bytecode/ops';
import { Recording } from '../machine/replay/recording';
import type { Launch } from '../machine/state';
import { nameOf, startsAtRoot } from '../text/paths';
import { Frontier } from './frontier';
import { findHints } from './hints/find-hints';
import type { RunHint } from './hints/hint';
import { Output } from './output';
import type { Finding, Place, Report } from './report';
import type { Direction, Fullest, Host, OutputPiece, Run, RunRequest, RunStatus, StepView, Timeline } from './run';
import type { Pointer, Snapshot } from './snapshot';
import { Viewer } from './viewer';

export class LiveRun implements Run {
  readonly launch: Launch;
  private readonly recording: Recording;
  private readonly transcript: Output;
  private readonly frontier: Frontier;
  private readonly viewer: Viewer;
  private hinted?: { key: string; hints: RunHint[] };

  constructor(
    readonly program: Program,
    private readonly warnings: Finding[],
    request: RunRequest,
    host: Host,
  ) {
    const readInput = (): Uint8Array | undefined => {
      // The prompt must be out before the program waits.
      this.transcript.flush();
      return host.readInput?.();
    };
    this.recording = new Recording({
      read: (path) => host.read(inFolder(request.workingFolder, path)),
      readInput: host.readInput && readInput,
      now: () => host.now?.() ?? Date.now(),
    });
    if (request.input) this.recording.input.append(request.input);
    this.recording.isInputEnded = request.inputEnded ?? false;
    this.transcript = new Output(this.recording.transcript, host);
    const argv = [programName(request.paths[0]), ...(request.args ?? [])];
    this.launch = { program, argv, failAllocation: request.failAllocation, recording: this.recording };
    this.frontier = new Frontier(this.launch, request.maxSteps, !request.reportOnly);
    this.viewer = new Viewer(this.frontier, this.transcript);
  }

  get status(): RunStatus {
    return this.frontier.status;
  }

  get lastStep(): number {
    return this.frontier.lastStep;
  }

  get isAtStepLimit(): boolean {
    return this.frontier.isAtStepLimit;
  }

  get allocationRequests(): number {
    return this.frontier.allocationRequests;
  }

  advance(steps = Infinity): RunStatus {
    this.frontier.advance(steps);
    this.transcript.flush();
    return this.status;
  }

  giveInput(bytes: Uint8Array): void {
    if (this.recording.isInputEnded) return;
    this.recording.input.append(bytes);
    if (this.status === 'waiting') this.frontier.resume();
  }

  endInput(): void {
    this.recording.isInputEnded = true;
    if (this.status === 'waiting') this.frontier.resume();
  }

  raiseStepLimit(maxSteps: number): void {
    if (maxSteps <= this.frontier.maxSteps) return;
    this.frontier.maxSteps = maxSteps;
    if (this.isAtStepLimit) this.frontier.resume();
  }

  report(): Report {
    const { status, frontier } = this;
    const outcome = status === 'running' || status === 'waiting' ? 'limit' : status;
    return {
      version: 1,
      outcome,
      exitCode: frontier.exitCode,
      steps: outcome === 'limit' ? frontier.steps : frontier.lastStep,
      stdout: this.transcript.text('stdout'),
      stderr: this.transcript.text('stderr'),
      findings: this.findings(),
      hints: this.hints().map(({ message, at, step }) => ({ message, at, step })),
      heap: frontier.tally().heap,
    };
  }

  findings(): Finding[] {
    return [...this.warnings, ...this.frontier.tally().findings];
  }

  hints(): RunHint[] {
    const { frontier } = this;
    // Which hints hold depends on what comes after them.
    if (this.status === 'running') return [];
    const key = `${this.status} ${frontier.steps}`;
    if (this.hinted?.key !== key)
      this.hinted = { key, hints: findHints(frontier.history.machine, frontier.steps, this.isAllFreed()) };
    return this.hinted.hints;
  }

  private isAllFreed(): boolean {
    const { leakedBlocks, reachableBlocks } = this.frontier.tally().heap;
    return this.status === 'exited' && leakedBlocks + reachableBlocks === 0;
  }

  output(): OutputPiece[] {
    return this.transcript.pieces();
  }

  writtenFiles(): Map<string, Uint8Array> {
    return writtenFiles(this.frontier.atEnd().library);
  }

  timeline(): Timeline {
    return this.frontier.heapLog.timeline(this.lastStep);
  }

  snapshotAt(step: number): Snapshot {
    return this.viewer.snapshotAt(step);
  }

  findStep(from: number, direction: Direction, test: (step: StepView) => boolean): number | undefined {
    return this.viewer.findStep(from, direction, test);
  }

  findWrite(from: number, direction: Direction, at: Pointer, size: number): number | undefined {
    return this.viewer.findWrite(from, direction, at, size);
  }

  writesBetween(first: number, last: number, at: Pointer, size: number, knownAt: number): number[] {
    return this.viewer.writesBetween(first, last, at, size, knownAt);
  }

  lifeOf(block: number, step: number): ReturnType<Run['lifeOf']> {
    return this.viewer.lifeOf(block, step);
  }

  fullestSteps(): Fullest {
    return this.frontier.heapLog.fullestSteps(this.lastStep);
  }

  dispose(): void {
    this.frontier.history.machine.dispose();
  }

  stepPlaces(): Place[] {
    const { code, sites, start } = this.frontier.history.machine.bytecode;
    const startsStep = (index: number): boolean => {
      const pc = index * Format.Length;
      return pc >= start && (code[pc] & Format.StartsStep) !== 0 && sites[index].step !== sites[index - 1].step;
    };
    return sites.filter((_, index) => startsStep(index)).map((site) => sharedPlace(site.step.span));
  }
}

function programName(path = 'main.c'): string {
  return `./${nameOf(path).replace(/\.\w+$/, '')}`;
}

function inFolder(folder: string | undefined, path: string): string {
  return startsAtRoot(path) || !folder || folder === '.' ? path : `${folder.replace(/\/$/, '')}/${path}`;
}
