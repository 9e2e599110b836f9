// Finds what happens in a stretch of steps that the debugger must stop for, or tell of.
import type { Run, StepView } from '../../trace/run';
import type { Place } from '../../trace/snapshot';
import type { Breakpoint } from '../breakpoints/breakpoints';
import { Refusal } from '../refusal';
import { BadExpression, type Expressions } from '../values/expressions';

export interface Hit {
  /** For a write, the step after it, where the new value shows. */
  readonly step: number;
  /** Missing where a stepping command has come to its goal. */
  readonly breakpoint?: Breakpoint;
  /** A logpoint's message. Such a hit does not stop. */
  readonly log?: string;
}

export interface Stretch {
  first: number;
  last: number;
  /** Stepping stops at a step that has at most this many frames. */
  goalDepth?: number;
  /** Whether nothing after the first stop matters. */
  endsAtStop: boolean;
}

/** The data breakpoints of a stretch, by the step at which a new value shows. */
interface Writes {
  readonly first: number;
  readonly last: number;
  readonly writes: Map<number, Breakpoint[]>;
}

/** Looking at the clock costs more than a step does. */
const STEPS_BETWEEN_CLOCKS = 256;
const SLICE_MILLISECONDS = 40;

export class Scanner {
  private readonly byPlace = new Map<Place, Breakpoint[]>();
  private readonly onFunctions: Breakpoint[];
  private readonly complained = new Set<Breakpoint>();
  private found?: Writes;

  /** `complain` is told, once for each breakpoint, of a condition that cannot be worked out. */
  constructor(
    private readonly run: Run,
    private readonly breakpoints: Breakpoint[],
    private readonly expressions: Expressions,
    private readonly complain: (message: string) => void,
  ) {
    this.onFunctions = breakpoints.filter(({ trigger }) => trigger.kind === 'function');
    for (const breakpoint of breakpoints.filter(({ trigger }) => trigger.kind === 'line')) {
      for (const place of breakpoint.places) this.byPlace.set(place, [...(this.byPlace.get(place) ?? []), breakpoint]);
    }
  }

  /** The latest step, up to `step`, before which every hit count is known. A scan must start at such a step. */
  countedUpTo(step: number): number {
    const counted = this.breakpoints.filter(({ acceptsHit }) => acceptsHit);
    if (counted.length === 0) return step;
    let latest = 1;
    for (const known of counted[0].hitsBefore.keys()) {
      if (known > latest && known <= step && counted.every(({ hitsBefore }) => hitsBefore.has(known))) latest = known;
    }
    return latest;
  }

  /** Gives up after a short while, so that the adapter can listen: `reached` is the last step that it looked at. */
  scan({ first, last: wanted, goalDepth, endsAtStop }: Stretch): { hits: Hit[]; reached: number } {
    const { run } = this;
    const hits: Hit[] = [];
    const { writes, last: known } = this.writesFrom(first, wanted);
    const last = Math.min(wanted, known);
    const isOnlyData = this.byPlace.size === 0 && this.onFunctions.length === 0 && goalDepth === undefined;
    const counts = new Map(this.breakpoints.map((breakpoint) => [breakpoint, breakpoint.hitsBefore.get(first) ?? 0]));
    // The end of a run only borrows its line.
    const end = run.status === 'exited' ? run.lastStep : undefined;
    const deadline = performance.now() + SLICE_MILLISECONDS;
    let hasStop = false;

    const meet = (breakpoint: Breakpoint, view: StepView): void => {
      const verdict = this.verdict(breakpoint, view);
      if (verdict === false) return;
      const count = (counts.get(breakpoint) ?? 0) + 1;
      counts.set(breakpoint, count);
      if (verdict === true && breakpoint.acceptsHit?.(count) === false) return;
      const log = breakpoint.logMessage ? this.expressions.fillIn(breakpoint.logMessage, view.snapshot()) : undefined;
      hits.push({ step: view.step, breakpoint, log });
      hasStop ||= log === undefined;
    };
    const look = (view: StepView): boolean => {
      const { step } = view;
      for (const breakpoint of writes.get(step) ?? []) meet(breakpoint, view);
      const here = this.byPlace.size > 0 ? this.byPlace.get(view.at) : undefined;
      if (here && !view.isInOperation && step !== end) for (const breakpoint of here) meet(breakpoint, view);
      for (const breakpoint of this.onFunctions) {
        const { trigger } = breakpoint;
        if (view.isEntry && trigger.kind === 'function' && trigger.name === view.function) meet(breakpoint, view);
      }
      if (goalDepth !== undefined && view.depth <= goalDepth) {
        hits.push({ step });
        hasStop = true;
      }
      return (
        step >= last || (hasStop && endsAtStop) || (step % STEPS_BETWEEN_CLOCKS === 0 && performance.now() > deadline)
      );
    };
    let start = first;
    if (isOnlyData) while (start <= last && !writes.has(start)) start++;
    const reached = start > last ? last : (run.findStep(start - 1, 'forward', look) ?? last);
    for (const [breakpoint, count] of counts) if (breakpoint.acceptsHit) breakpoint.hitsBefore.set(reached + 1, count);
    return { hits, reached };
  }

  /** Finding writes is a replay of its own, so one search serves all the slices of a stretch. */
  private writesFrom(first: number, last: number): Writes {
    if (this.found && first >= this.found.first && first <= this.found.last) return this.found;
    const writes = new Map<number, Breakpoint[]>();
    for (const breakpoint of this.breakpoints) {
      const watched = breakpoint.trigger.kind === 'data' && breakpoint.trigger.watched;
      if (!watched) continue;
      for (const step of this.run.writesBetween(first - 1, last - 1, watched.at, watched.size, watched.knownAt)) {
        writes.set(step + 1, [...(writes.get(step + 1) ?? []), breakpoint]);
      }
    }
    return (this.found = { first, last, writes });
  }

  /** A condition that is wrong stops the run, so that it gets mended. One that meets a NULL is merely false. */
  private verdict(breakpoint: Breakpoint, view: StepView): boolean | 'wrong' {
    const { condition } = breakpoint;
    if (!condition?.trim()) return true;
    try {
      return this.expressions.isTrue(condition, view.snapshot());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const isWrong = error instanceof BadExpression;
      if (!this.complained.has(breakpoint)) {
        const outcome = isWrong ? 'cannot be worked out' : `counts as false at step ${view.step}`;
        this.complain(`The condition "${condition}" on line ${view.at.line} ${outcome}: ${error.message}`);
      }
      this.complained.add(breakpoint);
      return isWrong && 'wrong';
    }
  }
}
