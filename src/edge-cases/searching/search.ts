// Looks for sequences of calls that fail, from one opening: breadth first, and then a few long ones.
import { MOST_ELEMENTS, type Operation } from '../planning/plan';
import { type Failure, type Move, type Result, type State, statesTo } from './states';
import type { Trials } from './trials';

/** States that differ only in their keys soon stop telling anything new, so most of them wait. */
const STATES_PER_SHAPE = 4;
const ALWAYS_EXPANDED_DEPTH = 2;
const MOST_DEPTH = 8;
const MOST_STATES = 1500;
const MOST_KEPT_STATES = 40;
const BREADTH_SHARE = 0.65;
/** The later ones are only there in case the first is not confirmed. */
const FAILURES_PER_KEY = 4;

export class Search {
  tried = 0;
  depth = 0;
  longest = 0;
  /** Whether some call has added to the structure as it was opened. */
  hasBuilt = false;
  readonly roots: State[] = [];
  /** Every state that was kept, the shallowest first. */
  readonly states: State[] = [];
  readonly failures = new Map<string, Failure[]>();
  readonly called = new Set<Operation>();
  /** Why an operation, or the opening, came to no end. */
  readonly unsupported = new Map<Operation | undefined, string>();
  private readonly seen = new Set<number>();
  private readonly shapes = new Map<string, number>();
  /** By the number of blocks: those of the states that were only added to. */
  private readonly soundShapes = new Map<number, Set<string>>();
  private readonly growers = new Set<Operation>();
  private readonly changers = new Set<Operation>();

  constructor(
    readonly trials: Trials,
    private readonly budget: number,
  ) {}

  /** Yields after each state. */
  *run(): Generator<void> {
    const { trials } = this;
    const [queue, waiting]: State[][] = [[], []];
    const admit = (state: State): void => {
      if (
        state.isOver ||
        this.seen.has(state.fingerprint) ||
        state.depth > MOST_DEPTH ||
        this.states.length >= MOST_STATES
      )
        return;
      this.seen.add(state.fingerprint);
      const shape = shapeOf(trials.describe(state));
      if (statesTo(state).every(({ move }) => move.operation?.adds ?? true))
        this.soundShapes.set(
          state.heapBlocks,
          (this.soundShapes.get(state.heapBlocks) ?? new Set<string>()).add(shape),
        );
      const count = this.shapes.get(shape) ?? 0;
      this.shapes.set(shape, count + 1);
      const isUrgent =
        count < STATES_PER_SHAPE || (state.depth > 0 && state.depth <= ALWAYS_EXPANDED_DEPTH && queue.length < 60);
      if (!isUrgent && count >= 6 * STATES_PER_SHAPE) return;
      this.states.push(trials.keep(state));
      (isUrgent ? queue : waiting).push(state);
    };
    for (const { state, move, failure } of this.attempts(undefined, undefined)) {
      if (!state) continue;
      // A builder that is asked for no elements need not give a sound and empty structure.
      const { parts, notes } = trials.describe(state).thumbnail!;
      if (!this.isOfNone(move) || (!failure && parts.length === 0 && !notes.some((note) => note.endsWith('unset'))))
        admit(state);
    }
    this.roots.push(...queue);
    for (const root of this.roots) this.end(root);
    const expand = (state: State): void => {
      this.depth = Math.max(this.depth, state.depth + 1);
      for (const operation of trials.plan.operations) {
        for (const { state: next } of this.attempts(state, operation)) {
          const known = this.states.length;
          if (next) admit(next);
          if (next && this.states.length > known) this.end(next);
        }
      }
    };
    const hasBudget = (share: number): boolean => trials.harness.cost < share * this.budget;
    while (queue.length > 0 && hasBudget(BREADTH_SHARE)) yield expand(queue.shift()!);
    if (!trials.plan.isOneCall && this.roots.length > 0) yield* this.fill(() => hasBudget(1));
    while (queue.length + waiting.length > 0 && hasBudget(1)) yield expand(waiting.shift() ?? queue.shift()!);
  }

  /** Lets go of all checkpoints but those of the shallowest state of a few shapes, which are then all the `states`. */
  thin(): void {
    const shapes = new Map(this.states.toReversed().map((state) => [shapeOf(state), state]));
    const kept = [...shapes.values()].sort((a, b) => a.depth - b.depth).slice(0, MOST_KEPT_STATES);
    const failed = [...this.failures.values()].flat().flatMap(({ from }) => statesTo(from));
    for (const state of [...this.states, ...failed]) if (!kept.includes(state)) state.saved = undefined;
    this.states.splice(0, Infinity, ...kept);
    this.seen.clear();
  }

  /**
   * The call that left a list unlike any that adding alone makes of as many nodes. A later call that fails only on such
   * a list is not the one at fault.
   */
  spoilerOf({ from }: Failure): Move | undefined {
    const isSpoiled = (state: State): boolean => {
      const sound = this.soundShapes.get(state.heapBlocks);
      return (
        sound?.size === 1 && !sound.has(shapeOf(state)) && state.thumbnail!.parts.every(({ kind }) => kind === 'chain')
      );
    };
    const path = statesTo(from);
    const first = path[path.findLastIndex((state) => !state.thumbnail || !isSpoiled(state)) + 1] as State | undefined;
    return first?.move.operation && !first.move.operation.adds ? first.move : undefined;
  }

  /** Past the capacity, round and round, and empty again: what a ring buffer and a growing array need. */
  private *fill(hasBudget: () => boolean): Generator<void> {
    const { trials } = this;
    const step = (state: State, operation: Operation, key: number): State => {
      for (const { state: next } of this.attempts(state, operation, key))
        if (next && !next.isOver && next.fingerprint !== state.fingerprint) return trials.keep(trials.describe(next));
      return state;
    };
    const probe = (state: State, keys: number[]): void => {
      this.end(state);
      for (const operation of trials.plan.operations)
        for (const key of operation.choices.length > 0 || operation.owner.readsInput ? keys : [1])
          Array.from(this.attempts(state, operation, key));
    };
    const growers = [...this.growers];
    const filled = growers.map((grower) => {
      const states = [this.roots[0]];
      for (let key = 1; key <= MOST_ELEMENTS && hasBudget(); key++) states.push(step(states.at(-1)!, grower, key));
      return [...new Set(states)];
    });
    for (const [index, states] of filled.entries()) {
      const full = states.at(-1)!;
      if (hasBudget()) yield probe(full, [1, 2, full.depth || 1]);
      for (const remover of [...this.changers].filter((each) => !this.growers.has(each))) {
        let state = full;
        for (let key = 1; key <= MOST_ELEMENTS && hasBudget(); key++) {
          state = step(step(state, remover, key), growers[index], key);
          if (key <= 2 || key === full.depth - 1) probe(state, [key]);
        }
        for (let key = 1; key <= MOST_ELEMENTS && hasBudget(); key++) state = step(state, remover, key);
        if (hasBudget()) yield probe(step(state, growers[index], 1), [1]);
      }
    }
    for (const state of filled.flatMap((states) => states.slice(4)))
      if (hasBudget()) yield probe(state, [1, state.depth]);
  }

  private isOfNone({ operation, input }: Move): boolean {
    return !operation && (this.trials.opening.isOfNone === true || input[0] === '0');
  }

  private end(state: State): void {
    const { ending } = this.trials.plan;
    if (ending) Array.from(this.attempts(state, ending));
  }

  private *attempts(from: State | undefined, operation: Operation | undefined, key?: number): Generator<Result> {
    for (const result of this.trials.attempts(from, operation, key)) {
      if (result.isDeclined) continue;
      this.note(from, result);
      yield result;
    }
  }

  private note(from: State | undefined, { move: { operation, input }, state, failure, unsupported }: Result): void {
    if (unsupported !== undefined) return void this.unsupported.set(operation, unsupported);
    if (failure && !this.isOfNone(failure.move)) {
      const known = [...(this.failures.get(failure.key) ?? []), failure];
      known.sort((a, b) => lengthOf(a) - lengthOf(b));
      this.failures.set(failure.key, known.slice(0, FAILURES_PER_KEY));
    }
    if (!from || !operation) return;
    this.tried++;
    this.longest = Math.max(this.longest, from.depth + 1);
    this.called.add(operation);
    if (!state || state.isOver || state.fingerprint === from.fingerprint || !operation.owner.changes) return;
    this.hasBuilt ||= from.depth === 0 && state.heapBlocks > from.heapBlocks;
    if (this.growers.has(operation) || from.depth > 3) return;
    const { size, thumbnail } = this.trials.describe(state);
    if (shapeOf(state) === shapeOf(from) && size !== undefined) return;
    this.changers.add(operation);
    const isGiven = operation.choices.length > 0 || input.length > 0;
    const grows =
      size === undefined || from.size === undefined
        ? isGiven && JSON.stringify(thumbnail).length > JSON.stringify(from.thumbnail).length
        : size > from.size;
    if (grows) this.growers.add(operation);
  }
}

function shapeOf({ links, thumbnail }: State): string {
  const rows = thumbnail!.parts.map((part) => (part.kind === 'cells' ? part.cells.length : ''));
  return `${links} ${rows.join()} ${thumbnail!.notes.join()}`;
}

function lengthOf({ from }: Failure): number {
  return from ? from.depth + 1 : 0;
}

/** From the opening on. */
export function movesOf({ from, move }: Pick<Failure, 'from' | 'move'>): Move[] {
  return [...statesTo(from).map((state) => state.move), move];
}
