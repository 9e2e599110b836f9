// Makes one call in one state, and judges what came of it.
import { unitsOfProgram } from '../../lang/program-files';
import { isNumber } from '../../lang/type-questions';
import { type Pointer, isNull } from '../../memory/pointer';
import type { Choice, Opening, Operation, Plan } from '../planning/plan';
import { Reading } from '../reading/reading';
import { answersFor } from './answers';
import { allows, valuesOf } from './fairness';
import { Fingerprint } from './fingerprint';
import type { Harness, Saved } from './harness';
import { cycleCloser, identify, isOurOwn } from './identity';
import { Peek, numberText } from './peek';
import type { Failure, Move, Result, State } from './states';
import { type Holder, look } from './thumbnail';

const MOST_STEPS = { opening: 300_000, call: 20_000, suspect: 2000 };
const MOST_LINES = 12;
const MOST_INPUTS = { opening: 120, call: 40 };
const COUNT_NAME = /top|^sp$|size|len|count|cnt|used|num|^n$|^n_|^n[A-Z]/i;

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
    harness.onWarning = (problem): void => void (this.warning ??= identify(harness.machine, problem, undefined));
  }

  /** Of the harness's own compilation, whose tree the machine's sites refer to. */
  private get reading(): Reading {
    const { program } = this.harness.machine.launch;
    return (this.ownReading ??= new Reading(program.functions, unitsOfProgram.get(program)!));
  }

  /** Every way to make the call: with each choice of values, and each input that it asks for. */
  *attempts(from: State | undefined, operation: Operation | undefined, key?: number): Generator<Result> {
    if (from && operation && !allows(from, operation, this.plan, this.opening)) return;
    let choices: number[][] = [[]];
    for (const choice of operation?.choices ?? [])
      choices = choices.flatMap((values) => valuesOf(choice, from, operation, key).map((value) => [...values, value]));
    for (const values of choices.slice(0, MOST_INPUTS.call)) {
      const inputs: string[][] = [[]];
      for (let index = 0; index < Math.min(inputs.length, MOST_INPUTS[operation ? 'call' : 'opening']); index++) {
        const input = inputs[index];
        const result = this.make(from, { operation, values, input, sizeBefore: from?.size });
        if (result) yield result;
        else if (input.length < MOST_LINES) {
          const valuesNow = (choice: Choice): number[] => {
            if (choice.kind === 'position') this.positionReaders.add(operation);
            return valuesOf(choice, from, operation, key);
          };
          const situation = {
            valuesOf: valuesNow,
            linesRead: input.length,
            isOpening: !operation,
            isTree: this.plan.isTree,
          };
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
      const { problem } = ending;
      if (problem.type === 'stated' && problem.kind === 'unsupported') return { move, unsupported: problem.message };
      if (problem.type === 'stated' && ['assertion-failed', 'aborted'].includes(problem.kind))
        return {
          move,
          refusal: problem.kind === 'assertion-failed' ? 'assert' : 'abort',
        };
      return isOurOwn(harness.machine, problem)
        ? { move, isDeclined: true }
        : failed('fault', identify(harness.machine, problem, from));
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
    const { thumbnail, nodes, counters } = look(this.peek, this.holders);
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
    const [row, ...others] = thumbnail.parts;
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
      thumbnail.parts = state.size === 0 ? [] : [{ ...row, cells: row.cells.slice(0, state.size) }];
    state.thumbnail = thumbnail;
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
