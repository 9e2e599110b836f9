// Makes one call in one state, and judges what came of it.
import { pointerOf } from '../../findings/faults';
import { userSite } from '../../findings/places';
import { unitsOfProgram } from '../../lang/program-files';
import { placeOf } from '../../lang/source';
import { siteAt } from '../../machine/bytecode';
import type { Trouble } from '../../machine/trouble';
import { Entry, Region } from '../../memory/blocks';
import { type Pointer, isNull } from '../../memory/pointer';
import { glanceText } from '../glance-text';
import { type Choice, MOST_ELEMENTS, type Opening, type Operation, type Plan } from '../planning/plan';
import { Reading } from '../reading/reading';
import { isNumber } from '../reading/structure-types';
import type { Glance } from '../report';
import { answersFor } from './answers';
import { Fingerprint } from './fingerprint';
import { type Holder, type Look, look } from './glance';
import type { Harness, Saved } from './harness';
import { Peek, numberText } from './peek';

const MOST_STEPS = { opening: 300_000, call: 20_000, suspect: 2000 };
const MOST_LINES = 12;
const MOST_INPUTS = { opening: 120, call: 40 };
const COUNT_NAME = /top|^sp$|size|len|count|cnt|used|num|^n$|^n_|^n[A-Z]/i;

/** Without an operation, the opening. */
export interface Move {
  operation?: Operation;
  values: number[];
  input: string[];
  /** Of the structure that it was chosen for. */
  sizeBefore?: number;
}

export interface State {
  parent?: State;
  move: Move;
  /** How many operations have led here. */
  depth: number;
  /** How many steps have. */
  steps: number;
  saved?: Saved;
  fingerprint: number;
  links: number;
  heapBlocks: number;
  dangles: boolean;
  /** Live blocks that it does not lead to: those lost so far, or handed to the caller. */
  looseBlocks: number;
  /** The call's result is a block that is now the caller's. */
  handsBack: boolean;
  /** Nothing may follow. */
  isOver: boolean;
  /** Filled in by `describe`. */
  glance?: Glance;
  size?: number;
  /** The counters, and how many nodes there were, when the structure was empty. */
  start?: Omit<Look, 'glance'>;
}

export interface Failure {
  /** Equal for failures that come from one mistake. */
  key: string;
  kind: 'fault' | 'leak' | 'unending';
  from?: State;
  move: Move;
  /** The state that it leaves, if it returns. */
  to?: State;
  /** The earlier call that freed what this one used. */
  culprit?: Move;
}

export interface Result {
  move: Move;
  state?: State;
  failure?: Failure;
  /** The function has turned the call down, by `exit` or `assert`. */
  refusal?: string;
  /** What it needs and we cannot run. */
  unsupported?: string;
  isDeclined?: boolean;
}

/** From the opening on. */
export function statesTo(state: State | undefined): State[] {
  const states: State[] = [];
  for (let each = state; each; each = each.parent) states.unshift(each);
  return states;
}

/** The move that made a cycle of a list which had an end. */
function cycleCloser(state: State | undefined): Move | undefined {
  const endsOf = (each?: State): unknown[] =>
    each?.glance?.parts.map((part) => part.kind === 'chain' && part.end) ?? [];
  const closed = statesTo(state).find((each) => endsOf(each).some((end) => typeof end === 'number'));
  return endsOf(closed?.parent).includes('null') ? closed!.move : undefined;
}

export class Trials {
  /** The operations that have read a position from the input. */
  readonly positionReaders = new Set<Operation | undefined>();
  private readonly peek: Peek;
  private readonly roots: Pointer[];
  private readonly holders: Holder[];
  private readonly suspects = new Set<Operation | undefined>();
  private ownReading?: Reading;
  private first?: Saved;
  /** The state that the machine is in. */
  private current?: State;
  private warning?: Pick<Failure, 'key' | 'culprit'>;

  constructor(
    readonly harness: Harness,
    readonly plan: Plan,
    readonly opening: Opening,
  ) {
    const { machine, state } = harness;
    this.peek = new Peek(machine.memory);
    this.roots = state
      .filter(({ name, owner }) => owner ?? !plan.scratch.includes(name))
      .map((variable) => machine.statics.get(variable)!);
    this.holders = plan.variables.flatMap((name) => {
      const variable = state.findLast((each) => each.name === name && !each.owner);
      return variable && !variable.type.isConst
        ? [{ name, type: variable.type, at: machine.statics.get(variable)! }]
        : [];
    });
    harness.onWarning = (trouble): void => void (this.warning ??= this.identify(trouble, undefined));
  }

  /** Of the harness's own compilation, whose tree the machine's sites refer to. */
  private get reading(): Reading {
    const { program } = this.harness.machine.launch;
    return (this.ownReading ??= new Reading(program.functions, unitsOfProgram.get(program)!));
  }

  /** The values that are fair for a choice in a state. `key` stands in for the few keys. */
  valuesOf(choice: Choice, state: State | undefined, operation?: Operation, key?: number): number[] {
    const size = state?.size;
    switch (choice.kind) {
      case 'key': {
        if (operation?.trustsKey && state?.glance) {
          const present = glanceText({ parts: state.glance.parts, notes: [] }).split(/[^\w"']+/);
          return (key === undefined ? choice.values : [key]).filter(
            (value) => present.includes(choice.text?.(value) ?? String(value)) !== operation.adds,
          );
        }
        // A key that is not yet in comes first, so that the nodes of a sequence can be told apart.
        const first = operation?.adds
          ? statesTo(state).filter(({ move }) => move.operation?.adds).length % choice.values.length
          : 0;
        return key === undefined ? [...choice.values.slice(first), ...choice.values.slice(0, first)] : [key];
      }
      case 'fixed':
        return choice.values;
      case 'filler':
        return [key ?? Math.min(MOST_ELEMENTS, (state?.depth ?? 0) + 1)];
      case 'length':
        return size === undefined ? [] : [size];
      case 'position': {
        if (size === undefined) return choice.goesPastEnd && choice.isSubscript ? [choice.base ?? 1] : [];
        const adds = operation?.adds === true && !/after|before/i.test(operation.owner.name);
        const isPastEndFair = adds || (choice.goesPastEnd && !operation?.needsElement);
        const [first, last] = [choice.base ?? 1, (choice.base ?? 0) + size - (isPastEndFair ? 0 : 1)];
        return [...new Set([first, first + 1, first + 2, last - 2, last - 1, last])].filter(
          (each) => each >= first && each <= last,
        );
      }
    }
  }

  /** Whether the call is one that the program's own rules allow. */
  allows(state: State, operation: Operation): boolean {
    const isEmpty =
      state.size === undefined
        ? !state.move.operation?.choices.length && state.move.input.length === 0
        : state.size === 0;
    if (state.isOver || (isEmpty && operation.needsElement && !this.plan.isOneCall)) return false;
    if (operation.needsRoom && (state.size ?? state.depth) >= 2) return false;
    if (operation.isOnce && statesTo(state).some(({ move }) => move.operation === operation)) return false;
    // Where a function is told of no capacity, staying within it is the caller's task.
    if (state.size! >= this.plan.capacity! && operation.adds && !this.knowsCapacity(operation)) return false;
    return !(operation.keepsHead && state.size === 0 && state.heapBlocks === 0 && this.opening.isBuilt);
  }

  private knowsCapacity({ owner, call, choices }: Operation): boolean {
    const { capacity = 0 } = this.plan;
    const passesOne = /[(,] ?([A-Z_]{2,}|\d+)[,)]/.test(call(choices.map(() => '')));
    return passesOne || owner.has((node) => node.kind === 'integer' && Math.abs(Number(node.value) - capacity) <= 1);
  }

  /** Every way to make the call: with each choice of values, and each input that it asks for. */
  *attempts(from: State | undefined, operation: Operation | undefined, key?: number): Generator<Result> {
    if (from && operation && !this.allows(from, operation)) return;
    let choices: number[][] = [[]];
    for (const choice of operation?.choices ?? [])
      choices = choices.flatMap((values) =>
        this.valuesOf(choice, from, operation, key).map((value) => [...values, value]),
      );
    for (const values of choices.slice(0, MOST_INPUTS.call)) {
      const inputs: string[][] = [[]];
      for (let index = 0; index < Math.min(inputs.length, MOST_INPUTS[operation ? 'call' : 'opening']); index++) {
        const input = inputs[index];
        const result = this.make(from, { operation, values, input, sizeBefore: from?.size });
        if (result) yield result;
        else if (input.length < MOST_LINES) {
          const valuesOf = (choice: Choice): number[] => {
            if (choice.kind === 'position') this.positionReaders.add(operation);
            return this.valuesOf(choice, from, operation, key);
          };
          const situation = { valuesOf, linesRead: input.length, isOpening: !operation, isTree: this.plan.isTree };
          inputs.push(...answersFor(this.harness.machine, this.reading, situation).map((line) => [...input, line]));
        }
      }
    }
  }

  /** Nothing, if the call wants more input. */
  make(from: State | undefined, move: Move): Result | undefined {
    const { harness } = this;
    const { operation, values, input } = move;
    this.first ??= harness.save();
    if (!from || from !== this.current) harness.restore(from ? from.saved! : this.first);
    this.current = this.warning = undefined;
    const mostSteps = MOST_STEPS[this.suspects.has(operation) ? 'suspect' : operation ? 'call' : 'opening'];
    const ending = harness.run(operation, values, input, mostSteps);
    const failed = (kind: Failure['kind'], identity: Pick<Failure, 'key' | 'culprit'>, to?: State): Result => ({
      move,
      failure: { kind, from, move, to, ...identity },
    });
    if (ending === 'waits') return undefined;
    if (ending === 'limit') return { move, unsupported: 'it needs more memory or output than a trial may have' };
    if (ending === 'declined') return { move, isDeclined: true };
    if (typeof ending === 'object') {
      const { trouble } = ending;
      if (trouble.type === 'stated' && trouble.kind === 'unsupported') return { move, unsupported: trouble.message };
      if (trouble.type === 'stated' && ['assertion-failed', 'aborted'].includes(trouble.kind))
        return {
          move,
          refusal: trouble.kind === 'assertion-failed' ? 'assert' : 'abort',
        };
      return this.isOurOwn(trouble) ? { move, isDeclined: true } : failed('fault', this.identify(trouble, from));
    }
    if (this.warning) return failed('fault', this.warning);
    if (ending === 'exited') return { move, refusal: 'exit' };
    if (ending === 'unending') {
      this.suspects.add(operation);
      const culprit = cycleCloser(from);
      return failed('unending', {
        key: culprit ? `cycle ${culprit.operation?.owner.name}` : `unending ${operation?.owner.name}`,
        culprit,
      });
    }
    const { state, lost } = this.arrive(from, move);
    this.current = state;
    return lost ? { ...failed('leak', { key: `leak ${operation?.owner.name}` }, state), state } : { move, state };
  }

  /** A fault that comes of handing the function a literal, where a real caller might have other storage. */
  private isOurOwn(trouble: Trouble): boolean {
    const { blocks } = this.harness.machine.memory.space;
    const entry = blocks.find(pointerOf(trouble)?.block ?? 0);
    return (
      entry >= 0 &&
      blocks.region(entry) === Region.Literal &&
      trouble.type === 'memory' &&
      ['invalid-free', 'read-only-write'].includes(trouble.kind)
    );
  }

  private identify(trouble: Trouble, from: State | undefined): Pick<Failure, 'key' | 'culprit'> {
    const { machine } = this.harness;
    const { blocks } = machine.memory.space;
    const lineOf = ({ span }: Pick<ReturnType<typeof siteAt>, 'span'>): string =>
      `${span.file.path}:${placeOf(span).line}`;
    const entry = blocks.find(pointerOf(trouble)?.block ?? 0);
    const isHeap = entry >= 0 && blocks.region(entry) === Region.Heap;
    if (isHeap && !blocks.isLive(entry)) {
      let freeing = from;
      while (freeing?.parent && freeing.parent.steps >= blocks.entries[entry + Entry.EndedAtStep])
        freeing = freeing.parent;
      const isEarlier = from !== undefined && from.steps >= blocks.entries[entry + Entry.EndedAtStep];
      const culprit = isEarlier ? freeing?.move : undefined;
      return { key: `freed ${lineOf(siteAt(machine.bytecode, blocks.entries[entry + Entry.EndSite]))}`, culprit };
    }
    if (isHeap && trouble.type === 'memory' && trouble.kind === 'uninitialized-read') {
      const offset = blocks.size(entry) > 64 ? 0 : trouble.pointer.address - blocks.address(entry);
      return { key: `unset ${lineOf(siteAt(machine.bytecode, blocks.entries[entry + Entry.Origin]))}+${offset}` };
    }
    return { key: `fault ${lineOf(userSite(machine))}` };
  }

  private arrive(from: State | undefined, move: Move): { state: State; lost: boolean } {
    const { harness, plan } = this;
    const { memory, processor } = harness.machine;
    const { operation } = move;
    const print = new Fingerprint(memory).add(this.roots);
    const { all: fingerprint, links, heapBlocks, dangles } = print;
    harness.cost += print.words / 20_000;
    const looseBlocks = memory.heap.counts.liveBlocks - heapBlocks;
    const fresh = looseBlocks - (from?.looseBlocks ?? 0);
    const given = fresh > 0 ? ['ps_pointer', ...(operation?.outs ?? []).map(({ name }) => name)] : [];
    const handed = print.add(given.map((name) => harness.variable(name).at)).heapBlocks - heapBlocks;
    const isOver =
      operation !== undefined &&
      (plan.isOneCall || move.operation === plan.ending || (operation.mayEnd && dangles && heapBlocks === 0));
    const state = {
      ...{ parent: from, move, depth: from ? from.depth + 1 : 0, steps: processor.step, start: from?.start },
      ...{
        fingerprint,
        links,
        heapBlocks,
        dangles,
        looseBlocks,
        isOver,
        handsBack: handed > 0 && operation?.result?.kind === 'pointer',
      },
    };
    return { state, lost: fresh > handed && !operation?.sharesBlocks };
  }

  /** To be called while the machine is in that state. */
  describe(state: State): State {
    const { glance, nodes, counters } = look(this.peek, this.holders);
    const { counter } = this.plan;
    // A node that a constructor makes with no value given is a sentinel.
    state.start ??= { counters, nodes: this.opening.hasSentinels && state.move.input.length === 0 ? nodes : 0 };
    const { start } = state;
    const name =
      counter ??
      [...start.counters].find(([each, value]) => COUNT_NAME.test(each) && (value === 0 || value === -1))?.[0];
    const count = name === undefined ? undefined : counters.get(name);
    const zero = name === undefined || (counter && !/top/i.test(name)) ? 0 : Math.min(0, start.counters.get(name) ?? 0);
    state.size =
      nodes !== undefined ? Math.max(0, nodes - (start.nodes ?? 0)) : count === undefined ? undefined : count - zero;
    // Cells past the count are left over, unless the elements may wrap round.
    const [row, ...others] = glance.parts;
    const isRing = [...counters.keys()].some((each) =>
      /front|rear|head|tail|read|write|first|start|^(f|r|in|out)$/i.test(each),
    );
    if (
      row?.kind === 'cells' &&
      others.length === 0 &&
      !isRing &&
      this.plan.isPacked &&
      state.size !== undefined &&
      state.size >= 0 &&
      row.cells.length > state.size
    )
      glance.parts = state.size === 0 ? [] : [{ ...row, cells: row.cells.slice(0, state.size) }];
    state.glance = glance;
    this.harness.cost += 0.3;
    return state;
  }

  /** So that calls can be made from it later. */
  keep(state: State): State {
    state.saved ??= this.harness.save(state.parent?.saved ?? this.first);
    return state;
  }

  /** What the call that has just returned gave back. */
  given({ result, outs }: Operation): string | undefined {
    const { harness, peek } = this;
    const texts = outs
      .filter(({ type }) => type.kind !== 'array')
      .map(({ name, type }) => `${name} ${peek.text(harness.variable(name).at, type)}`);
    if (result && harness.lacksResult) texts.unshift('no value');
    else if (result && isNumber(result))
      texts.unshift(numberText(harness.machine.memory.readFloat(harness.variable('ps_number').at, 8), result));
    else if (result?.kind === 'pointer') {
      const { at } = harness.variable('ps_pointer');
      const target = peek.pointer(at);
      const isText =
        target &&
        (isNull(target) ||
          peek.isFreed(target) ||
          (peek.text(at, result).startsWith('"') === (result.target.kind !== 'record') &&
            result.target.kind === 'integer'));
      texts.unshift(isText ? peek.text(at, result) : `→ ${peek.text(at, result)}`);
    }
    return texts.length > 0 ? texts.join(', ') : undefined;
  }
}
