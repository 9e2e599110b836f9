// Runs calls on one structure, in a machine that is compiled once. The program in it sets the structure up and then
// waits in a loop, into which each call is slipped by way of a few variables.
import { compile } from '../../lang/compile';
import { placeOf } from '../../lang/source';
import type { Variable } from '../../lang/tree';
import { isNumber } from '../../lang/type-questions';
import { typeName } from '../../lang/types';
import { library } from '../../library/description';
import { Machine } from '../../machine/machine';
import type { RunProblem } from '../../machine/problems';
import { type Checkpoint, saveCheckpoint, stateLength } from '../../machine/replay/checkpoint';
import { Recording } from '../../machine/replay/recording';
import { HEAP_BYTES } from '../../memory/layout';
import type { Pointer } from '../../memory/pointer';
import { core } from '../../structures/description';
import type { Host, RunRequest } from '../../trace/run';
import { MOST_ELEMENTS, type Opening, type Operation, expressionOf } from '../planning/plan';

/** Every trial, and every run that confirms one, sees this time. */
export const FIXED_TIME = 1_700_000_000_000;
const MOST_PRINTED = 200;
/** The rest of the heap is counted as taken, so that a huge allocation ends its trial at once. */
const MOST_HEAP_BYTES = 4 << 20;
const FIRST_SLICE = 48;
/** What copying this many words of state costs is counted as one trial. */
const WORDS_PER_TRIAL = 24_000;
const STEPS_PER_TRIAL = 400;

export interface Saved {
  checkpoint: Checkpoint;
  /** Input that was given and not read, such as the end of a line. */
  unread: Uint8Array;
}

/** `declined` is by the guard, before the call. `waits` wants more input, and `limit` more memory or output. */
export type Ending = 'returned' | 'declined' | 'exited' | 'waits' | 'unending' | 'limit' | { problem: RunProblem };

/** Why the calls do not compile, and which of them does not. */
export interface Misfit {
  message: string;
  operation?: Operation;
}

export class Harness {
  readonly machine: Machine;
  /** The variables that hold the program's state. */
  readonly state: Variable[];
  /** All the work so far, in trials. */
  cost = 0;
  printed = '';
  /** The call has ended without giving the value that it should. */
  lacksResult = false;
  /** The name of a function to watch for, which is slow, and whether the call has entered it. */
  sought?: string;
  hasEntered = false;
  /** The first use of an unset value. */
  onWarning?: (problem: RunProblem) => void;
  private readonly recording: Recording;
  private readonly own = new Map<string, Variable>();

  static create(request: RunRequest, host: Host, opening: Opening, operations: Operation[]): Harness | Misfit {
    const lines = programFor(opening, operations);
    const { program, diagnostics } = compile({ ...request, call: lines.join('\n') }, { files: host, library, core });
    if (program) return new Harness(program, host, operations);
    const { message, span } = diagnostics.find(({ kind }) => kind !== 'warning')!;
    const line = span.file.path === '<call>' ? lines[placeOf(span).line - 1] : '';
    return { message, operation: operations[Number(/^case (\d+):/.exec(line)?.[1] ?? -1)] };
  }

  private constructor(
    program: Machine['launch']['program'],
    host: Host,
    private readonly operations: Operation[],
  ) {
    this.recording = new Recording({ read: (path) => host.read(path), now: () => FIXED_TIME });
    // Nothing is ever shown again, so nothing is kept.
    this.recording.echoed = this.recording.written = Infinity;
    this.machine = new Machine({ program, argv: ['./main'], recording: this.recording }, false);
    this.machine.memory.heap.counts.liveBytes = HEAP_BYTES - MOST_HEAP_BYTES;
    const outs = new Set(operations.flatMap((operation) => operation.outs.map(({ name }) => name)));
    const isOwn = ({ name, span }: Variable): boolean =>
      span.file.path === '<call>' && (name.startsWith('ps_') || outs.has(name));
    for (const variable of program.statics.filter(isOwn)) this.own.set(variable.name, variable);
    this.state = program.statics.filter(
      (each) => !isOwn(each) && each.storage === 'static' && !each.span.file.isLibrary,
    );
    this.machine.world.onOutput = (text): void => {
      this.cost += text.length / 1000;
      if (this.printed.length < MOST_PRINTED) this.printed += text.slice(0, MOST_PRINTED);
    };
    this.machine.onWarning = (problem): void => {
      if (
        problem.type === 'no-result' &&
        /^ps_/.test(problem.use.step.span.file.text.slice(problem.use.step.span.start))
      )
        this.lacksResult = true;
      else if (problem.type !== 'stated' && !(problem.type === 'no-result' && problem.isPassedOn))
        this.onWarning?.(problem);
    };
  }

  /** One of the harness's own variables, or the storage of an out-parameter. */
  variable(name: string): { at: Pointer; variable: Variable } {
    const variable = this.own.get(name)!;
    return { at: this.machine.statics.get(variable)!, variable };
  }

  save(earlier?: Saved): Saved {
    const { machine, recording } = this;
    this.cost += stateLength(machine) / WORDS_PER_TRIAL;
    return {
      checkpoint: saveCheckpoint(machine, earlier?.checkpoint),
      unread: recording.input.slice(machine.world.read).slice(),
    };
  }

  restore({ checkpoint, unread }: Saved): void {
    checkpoint.restore();
    this.cost += stateLength(this.machine) / WORDS_PER_TRIAL;
    this.machine.world.read = this.recording.input.length;
    this.recording.input.append(unread);
  }

  /** Without an operation, runs the opening. */
  run(operation: Operation | undefined, values: number[], input: string[], mostSteps: number): Ending {
    const { machine } = this;
    const { memory, processor } = machine;
    const set = (name: string, value: number): void => memory.writeInteger(this.variable(name).at, 4, value);
    this.printed = '';
    this.lacksResult = this.hasEntered = false;
    memory.heap.refusedAtSite = undefined;
    for (const line of input) this.recording.input.appendText(`${line}\n`);
    if (operation) {
      set('ps_idle', 0);
      set('ps_move', this.operations.indexOf(operation));
      values.forEach((value, index) => set(`ps_${index}`, value));
      memory.fill(this.variable('ps_pointer').at, 8, 0);
      for (const { name, type } of operation.outs)
        if (type.kind !== 'array' && type.kind !== 'record')
          memory.fill(this.variable(name).at, type.kind === 'pointer' ? 8 : (type as { size: number }).size, 0);
    }
    const start = processor.step;
    const isIdle = (): boolean => memory.readInteger(this.variable('ps_idle').at, 4) !== 0;
    for (
      let slice = FIRST_SLICE;
      machine.state === 'paused' && !isIdle() && processor.step - start < mostSteps;
      slice *= 2
    ) {
      this.hasEntered ||= this.sought === machine.site.routine.symbol.name;
      machine.run(processor.step + (this.sought && !this.hasEntered ? 2 : Math.min(slice, mostSteps)));
    }
    this.cost += 0.5 + (processor.step - start) / STEPS_PER_TRIAL;
    if (
      memory.heap.refusedAtSite !== undefined ||
      (machine.problem?.type === 'stated' && machine.problem.kind === 'limit')
    )
      return 'limit';
    if (machine.problem) return { problem: machine.problem };
    if (machine.state !== 'paused') return machine.state === 'waiting' ? 'waits' : 'exited';
    if (!isIdle()) return 'unending';
    return memory.readInteger(this.variable('ps_move').at, 4) < 0 ? 'declined' : 'returned';
  }
}

/** Each operation has a line of its own, so that a compile error names it. */
function programFor(opening: Opening, operations: Operation[]): string[] {
  const outs = new Map(
    operations.flatMap((operation) => operation.outs.map(({ name, type }) => [name, `${typeName(type, name)};`])),
  );
  const values = Array.from(
    { length: Math.max(0, ...operations.map(({ choices }) => choices.length)) },
    (_, index) => `, ps_${index}`,
  );
  return [
    `int ps_idle, ps_move${values.join('')}; double ps_number; const void *ps_pointer;`,
    ...opening.statements,
    ...[...outs.values()].filter((declaration) => !opening.statements.includes(declaration)),
    'for (;;) { ps_idle = 1; while (ps_idle) {} switch (ps_move) {',
    ...operations.map((operation, index) => `case ${index}: ${statementFor(operation)} break;`),
    '} }',
  ];
}

function statementFor(operation: Operation): string {
  const texts = operation.choices.map((choice, index) => {
    const { text } = choice;
    if (!text) return `ps_${index}`;
    const values =
      choice.kind === 'fixed' ? choice.values : Array.from({ length: MOST_ELEMENTS + 1 }, (_, at) => at + 1);
    return `(${values.map((value, at) => (at < values.length - 1 ? `ps_${index} == ${value} ? ` : '') + text(value)).join(' : ')})`;
  });
  const { result, guard } = operation;
  const holder = isNumber(result)
    ? 'ps_number = '
    : result?.kind === 'pointer' && result.target.kind !== 'function'
      ? 'ps_pointer = '
      : '';
  const statement = `${holder}${expressionOf(operation, texts)};`;
  return guard ? `if (${guard(texts)}) ${statement} else ps_move = -1;` : statement;
}
