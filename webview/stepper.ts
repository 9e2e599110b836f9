// Moves through the run. One request is in flight at a time, so a held key or a dragged slider never queues up work.
import type { RunState } from '../src/extension/messages';
import type { Send } from './connection';
import { clamp } from './dom';

export const SPEEDS = { slow: 1400, normal: 700, fast: 150 };
export type Speed = keyof typeof SPEEDS;

export class Stepper {
  speed: Speed = 'normal';
  private run?: RunState;
  private shown = 0;
  private requested?: number;
  private queued?: number;
  private playTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly send: Send,
    private readonly onChange: () => void,
  ) {}

  /** The step that is shown, or on its way. */
  get step(): number {
    return this.queued ?? this.requested ?? this.shown;
  }

  get lastStep(): number {
    return this.run?.lastStep ?? 0;
  }

  get isPlaying(): boolean {
    return this.playTimer !== undefined;
  }

  setRun(run: RunState | undefined): void {
    this.run = run;
    if (!run) this.shown = 0;
    this.giveUp();
  }

  /** No scene will answer the request in flight. */
  giveUp(): void {
    this.requested = this.queued = undefined;
    this.pause();
  }

  arrivedAt(step: number): void {
    const { queued } = this;
    this.shown = step;
    this.requested = this.queued = undefined;
    if (queued !== undefined) this.request(queued);
    this.onChange();
  }

  goTo(step: number): void {
    this.request(step);
    this.pause();
  }

  goBy(steps: number): void {
    this.goTo(this.step + steps);
  }

  togglePlay(): void {
    if (this.isPlaying || !this.lastStep) return this.pause();
    this.playTo(this.step < this.lastStep ? this.step + 1 : 1);
  }

  pause(): void {
    clearTimeout(this.playTimer);
    this.playTimer = undefined;
    this.onChange();
  }

  private playTo(step: number): void {
    this.request(step);
    if (this.step >= this.lastStep) return this.pause();
    // A host that is slow makes the play slower; it never makes it skip a step.
    this.playTimer = setTimeout(() => this.playTo(this.requested ?? this.shown + 1), SPEEDS[this.speed]);
    this.onChange();
  }

  private request(wanted: number): void {
    const step = clamp(Math.round(wanted), 1, this.lastStep);
    if (!this.lastStep || step === this.step) return;
    if (this.requested === undefined) {
      this.requested = step;
      this.send({ type: 'goTo', step });
    } else {
      this.queued = step;
    }
  }
}
