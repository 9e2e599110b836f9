// One move of the debugger, in either direction: from a step to the first reason to stop.
import type { Finding } from '../../trace/report';
import type { Direction, Run } from '../../trace/run';
import type { Breakpoint } from '../breakpoints/breakpoints';
import type { Hit, Scanner } from './scanner';

export interface MoveRequest {
  readonly direction: Direction;
  /** Stop at a step that has at most this many frames. Without it, only breakpoints stop the move. */
  readonly goalDepth?: number;
}

export type MoveResult = { step: number } & (
  | { reason: 'goal' | 'paused' | 'start' | 'end' }
  | { reason: 'breakpoint'; breakpoints: Breakpoint[] }
  | { reason: 'warning'; finding: Finding }
);

export interface MoveContext {
  readonly run: Run;
  readonly scanner: Scanner;
  /** Those that stop the move. */
  readonly warnings: Finding[];
  /** Runs the program further. */
  advance(): Promise<void>;
  /** Lets requests in. False if the move should be given up. */
  yieldToClient(): Promise<boolean>;
  /** The logpoints that were passed, in the order of the move. */
  log(hits: Hit[]): void;
}

/** Most moves end close by, so the first stretch is short. */
const FIRST_STRETCH = 1000;
const LONGEST_STRETCH = 500_000;

export class Move {
  private stretch = FIRST_STRETCH;

  constructor(
    private readonly request: MoveRequest,
    private readonly context: MoveContext,
  ) {}

  runFrom(from: number): Promise<MoveResult> {
    return this.request.direction === 'forward' ? this.forward(from) : this.backward(from);
  }

  private async forward(from: number): Promise<MoveResult> {
    const { run, scanner, warnings, advance, yieldToClient } = this.context;
    const warning = warnings.filter(({ step = 0 }) => step > from).sort((a, b) => (a.step ?? 0) - (b.step ?? 0))[0];
    let at = from;
    for (;;) {
      if (at >= run.lastStep && run.status === 'running') await advance();
      else if (at >= run.lastStep) return { reason: 'end', step: run.lastStep };
      else {
        if (!(await this.count(at + 1))) return { reason: 'paused', step: at };
        const last = Math.min(at + this.nextStretch(), run.lastStep, warning?.step ?? Infinity);
        const { hits, reached } = scanner.scan({ ...this.request, first: at + 1, last, endsAtStop: true });
        const result = this.settle(hits, (hit) => hit.step);
        if (reached === warning?.step) return { reason: 'warning', step: reached, finding: warning };
        if (result) return result;
        at = reached;
      }
      if (!(await yieldToClient())) return { reason: 'paused', step: at };
    }
  }

  private async backward(from: number): Promise<MoveResult> {
    const { scanner, warnings, yieldToClient } = this.context;
    const warning = warnings.filter(({ step = from }) => step < from).sort((a, b) => (b.step ?? 0) - (a.step ?? 0))[0];
    const lowest = warning?.step ?? 1;
    // Going back, a write stops on the statement that makes it, with the old value still there.
    const stopOf = ({ step, breakpoint }: Hit): number => (breakpoint?.trigger.kind === 'data' ? step - 1 : step);
    for (let last = from; last >= lowest;) {
      const first = Math.max(lowest, last - this.nextStretch());
      if (!(await this.count(first))) return { reason: 'paused', step: last };
      let hits: Hit[] = [];
      for (let at = first; at <= last;) {
        const slice = scanner.scan({ ...this.request, first: at, last, endsAtStop: false });
        hits = hits.concat(slice.hits.filter((hit) => stopOf(hit) < from && stopOf(hit) >= lowest));
        at = slice.reached + 1;
        if (at <= last && !(await yieldToClient())) return { reason: 'paused', step: last };
      }
      const result = this.settle(
        hits.sort((a, b) => stopOf(b) - stopOf(a)),
        stopOf,
      );
      if (result && result.step !== warning?.step) return result;
      last = first - 1;
      if (last >= lowest && !(await yieldToClient())) return { reason: 'paused', step: first };
    }
    return warning ? { reason: 'warning', step: lowest, finding: warning } : { reason: 'start', step: 1 };
  }

  /** Goes through hits in the order of the move: logs those on the way, and says where it stops, if it does. */
  private settle(hits: Hit[], stopOf: (hit: Hit) => number): MoveResult | undefined {
    const stop = hits.find(({ log }) => log === undefined);
    const step = stop && stopOf(stop);
    const passed = stop ? hits.slice(0, hits.findLastIndex((hit) => stopOf(hit) === step) + 1) : hits;
    this.context.log(passed.filter(({ log }) => log !== undefined));
    if (step === undefined) return undefined;
    const breakpoints = passed.flatMap(({ breakpoint, log }) => (breakpoint && log === undefined ? [breakpoint] : []));
    return breakpoints.length > 0 ? { reason: 'breakpoint', step, breakpoints } : { reason: 'goal', step };
  }

  /** Counts the hits before a step. False if the move was given up meanwhile. */
  private async count(step: number): Promise<boolean> {
    const { scanner, yieldToClient } = this.context;
    for (let at = scanner.countedUpTo(step); at < step;) {
      at = scanner.scan({ first: at, last: Math.min(step - 1, at + LONGEST_STRETCH), endsAtStop: false }).reached + 1;
      if (at < step && !(await yieldToClient())) return false;
    }
    return true;
  }

  private nextStretch(): number {
    const { stretch } = this;
    this.stretch = Math.min(LONGEST_STRETCH, 4 * stretch);
    return stretch;
  }
}
