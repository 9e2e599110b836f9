// What a program's code does, as far as the picture needs to know. It is read once, and holds for every step.
import type { Expression, FunctionSymbol, Program, Variable } from '../../lang/tree';
import { withoutConversions } from '../../lang/walk';
import { calleeOf, type Holder, holderOf, subscriptOf } from './expressions';
import { type Assignment, readRoutine, type Routine } from './routines';

/** A helper such as `max` joins most of a large program's numbers. The nearest are the ones that tell. */
const MOST_ORIGINS = 48;
const MOST_VALUES = 96;

const known = new WeakMap<Program, Code>();

export function codeOf(program: Program): Code {
  let code = known.get(program);
  if (!code) known.set(program, (code = new Code(program)));
  return code;
}

export class Code {
  readonly routines: Routine[];
  private readonly bySymbol: Map<FunctionSymbol, Routine>;
  private readonly assignments = new Map<Holder, Assignment[]>();
  private readonly values = new Flows();
  private readonly pointers = new Flows();
  private readonly answers = new Map<unknown, unknown>();

  constructor(readonly program: Program) {
    this.routines = [...new Set([...program.functions, program.entry])].flatMap((symbol) => {
      const { definition, span } = symbol;
      return definition && !span.file.isLibrary ? [readRoutine(symbol, definition.parameters, definition.body)] : [];
    });
    this.bySymbol = new Map(this.routines.map((routine) => [routine.symbol, routine]));
    const all = this.routines.flatMap(({ assignments }) => assignments);
    for (const one of all) if (!this.assignments.get(one.holder)?.push(one)) this.assignments.set(one.holder, [one]);
    const isElement = ({ target }: Assignment): boolean => target !== undefined && subscriptOf(target) !== undefined;
    for (const { holder, value } of all.filter((one) => !isElement(one))) {
      this.values.add(value, holder);
      if (value.type.kind === 'pointer' && !subscriptOf(value)) this.pointers.add(value, holder);
    }
    // A store through a parameter fills the caller's array too.
    for (const { holder, value } of all.filter(isElement)) {
      for (const array of this.pointers.originsOf(holder)) this.values.add(value, array);
    }
  }

  /** Asks a question of the code only the first time. */
  once<Answer>(question: (code: Code) => Answer): Answer {
    if (!this.answers.has(question)) this.answers.set(question, question(this));
    return this.answers.get(question) as Answer;
  }

  routineOf(symbol: FunctionSymbol | undefined): Routine | undefined {
    return symbol && this.bySymbol.get(symbol);
  }

  assignmentsTo(holder: Holder | undefined): Assignment[] {
    return (holder && this.assignments.get(holder)) ?? [];
  }

  /** The holder, and all whose value can reach it unchanged. */
  originsOf(holder: Holder | undefined): ReadonlySet<Holder> {
    return this.values.originsOf(holder);
  }

  /** The variables and fields that this array may be, or be kept in. */
  arraysBehind(array: Expression): Holder[] {
    return [...this.pointers.originsOf(holderOf(array))];
  }

  /** The expression, and all that is assigned to what it names or to its origins. */
  valuesOf(expression: Expression): Expression[] {
    const holder = subscriptOf(expression) ? undefined : holderOf(expression);
    const assigned = [...this.originsOf(holder)].flatMap((origin) => this.assignmentsTo(origin).slice(0, MOST_VALUES));
    return [expression, ...assigned.slice(0, MOST_VALUES).map(({ value }) => value)].map(withoutConversions);
  }

  /** The globals that a function names, itself or in what it calls. */
  staticsUsedBy(symbol: FunctionSymbol | undefined): Set<Variable> {
    const called = new Set([symbol]);
    const statics = new Set<Variable>();
    for (const one of called) {
      const routine = this.routineOf(one);
      for (const call of routine?.calls ?? []) called.add(calleeOf(call));
      for (const variable of routine?.statics ?? []) statics.add(variable);
    }
    return statics;
  }
}

/** From which holders a value can come to which. All is added before anything is asked. */
class Flows {
  private readonly sources = new Map<Holder, Set<Holder>>();
  private readonly origins = new Map<Holder, Set<Holder>>();

  add(value: Expression, to: Holder): void {
    const inner = withoutConversions(value);
    const choices = inner.kind === 'conditional' ? [inner.whenTrue ?? inner.condition, inner.whenFalse] : [inner];
    for (const from of choices.flatMap((choice) => holderOf(choice) ?? [])) {
      this.sources.set(to, (this.sources.get(to) ?? new Set()).add(from));
    }
  }

  originsOf(holder: Holder | undefined): ReadonlySet<Holder> {
    if (!holder) return new Set();
    let origins = this.origins.get(holder);
    if (origins) return origins;
    this.origins.set(holder, (origins = new Set([holder])));
    for (const one of origins) {
      for (const source of this.sources.get(one) ?? []) {
        if (origins.size >= MOST_ORIGINS) return origins;
        origins.add(source);
      }
    }
    return origins;
  }
}
