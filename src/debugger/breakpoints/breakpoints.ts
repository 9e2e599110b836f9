// The breakpoints that the client has set, bound to the places and bytes of one run.
import { placeOf } from '../../lang/source';
import { builtIns } from '../../structures/catalogue';
import type { Run } from '../../trace/run';
import type { Place, Pointer } from '../../trace/snapshot';
import type { Debuggee } from '../debuggee';
import { Refusal, refuse } from '../refusal';
import { parseHitCondition } from './hit-condition';
import { StoppingPlaces } from './stopping-places';

/** Bytes that a data breakpoint watches. `at` comes from the snapshot of `run` at `knownAt`. */
export interface Watched {
  readonly label: string;
  /** Weak, because a client may keep the breakpoint long after an edit has replaced the run. */
  readonly run: WeakRef<Run>;
  readonly knownAt: number;
  readonly at: Pointer;
  readonly size: number;
}

export type Trigger =
  | { kind: 'line'; path: string; line: number; column?: number }
  | { kind: 'function'; name: string }
  | { kind: 'data'; watched?: Watched };

export interface BreakpointRequest {
  trigger: Trigger;
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
}

export interface Breakpoint extends BreakpointRequest {
  readonly id: number;
  /** Why it cannot stop. */
  problem?: string;
  /** Where a line breakpoint stops, or where a function is defined. */
  places: Place[];
  acceptsHit?: (hit: number) => boolean;
  /** Hits count from the start of the run, so that both directions agree. These are the counts known so far, by step. */
  hitsBefore: Map<number, number>;
}

export class Breakpoints {
  /** The client replaces a group at a time: a file's lines, the functions, or the data. */
  private readonly groups = new Map<string, Breakpoint[]>();
  private bound?: { run: Run; places: StoppingPlaces };
  private nextId = 1;
  stopsAtWarnings = false;

  constructor(private readonly debuggee: Debuggee) {}

  get all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  get isBound(): boolean {
    return this.bound !== undefined;
  }

  get active(): Breakpoint[] {
    return this.all.filter(({ problem }) => problem === undefined);
  }

  replace(group: string, requests: BreakpointRequest[]): Breakpoint[] {
    const breakpoints = requests.map((request) =>
      this.bind({ ...request, id: this.nextId++, places: [], hitsBefore: new Map() }),
    );
    this.groups.set(group, breakpoints);
    return breakpoints;
  }

  /** Binds every breakpoint to a new run. Returns those that this has changed, other than by following their line. */
  useRun(run: Run): Breakpoint[] {
    const old = this.bound?.run;
    this.bound = { run, places: new StoppingPlaces(run) };
    return this.all.filter((breakpoint) => {
      const { trigger, problem } = breakpoint;
      if (old && trigger.kind === 'line') {
        const [before, after] = [old, run].map((each) => this.filesAt(each, trigger.path).at(0)?.text);
        if (before && after) trigger.line = this.debuggee.followLine?.(before, after, trigger.line) ?? trigger.line;
      }
      return this.bind(breakpoint).problem !== problem;
    });
  }

  placesBetween(path: string, firstLine: number, lastLine: number): Place[] {
    if (!this.bound) return [];
    const files = this.filesAt(this.bound.run, path).map((file) => file.path);
    return this.bound.places.between(files, firstLine, lastLine);
  }

  private filesAt({ program }: Run, path: string): { path: string; text: string }[] {
    return program?.files.filter((file) => !file.isLibrary && this.debuggee.isSameFile(file.path, path)) ?? [];
  }

  private bind(breakpoint: Breakpoint): Breakpoint {
    const { hitCondition, trigger } = breakpoint;
    breakpoint.hitsBefore = new Map([[1, 0]]);
    breakpoint.problem = undefined;
    breakpoint.places = [];
    try {
      breakpoint.acceptsHit = hitCondition?.trim() ? parseHitCondition(hitCondition) : undefined;
      breakpoint.places = this.placesOf(trigger);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      breakpoint.problem = error.message;
    }
    return breakpoint;
  }

  private placesOf(trigger: Trigger): Place[] {
    const { run, places } = this.bound ?? refuse('The program has not started yet.');
    switch (trigger.kind) {
      case 'line': {
        const files = this.filesAt(run, trigger.path).map(({ path }) => path);
        if (files.length === 0) refuse('This file is no part of the program that is running.');
        const found = places.forLine(files, trigger.line, trigger.column);
        return found.length > 0 ? found : refuse('There is no statement on or below this line.');
      }
      case 'function': {
        const symbols = run.program?.functions.filter(({ name }) => name === trigger.name) ?? [];
        const own = symbols.filter(({ definition, span }) => definition && !span.file.isLibrary);
        if (own.length > 0 || builtIns.has(trigger.name)) return own.map(({ span }) => placeOf(span));
        return refuse(
          symbols.length > 0
            ? `${trigger.name} is the library's, and has no steps of its own. Break on the line that calls it.`
            : `The program has no function named ${trigger.name}.`,
        );
      }
      case 'data':
        return trigger.watched?.run.deref() === run
          ? []
          : refuse('What this watched belongs to an earlier run. Set it again.');
    }
  }
}
