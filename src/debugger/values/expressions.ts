// From the text of a watch, a condition or a log message to its value in a frame.
import { placeOf } from '../../lang/source';
import { compileExpression } from '../../lang/top-level/watch';
import type { Expression, Program, Variable } from '../../lang/tree';
import { typeName } from '../../lang/types';
import type { Snapshot, VariableView } from '../../trace/snapshot';
import { Refusal, refuse } from '../refusal';
import { Evaluation } from './evaluation';
import type { Operand, Stored } from './operand';
import { valueText } from './value-text';

const LONGEST_EXPRESSION = 2000;
const MOST_TEXTS = 500;
const MOST_SCOPES = 4;

/** The text is wrong wherever the run stands, unlike a NULL that it meets at one step. */
export class BadExpression extends Refusal {}

type Compiled = ({ expression: Expression } | { problem: string }) & { variables: Variable[]; file: string };

/** What a frame sees besides the globals. Later ones hide earlier ones. */
export function localsOf(snapshot: Snapshot, depth: number): VariableView[] {
  if (depth < 0 || depth >= snapshot.frameCount) return [];
  const frame = snapshot.frame(depth);
  return [...snapshot.globals.filter(({ owner }) => owner === frame.function), ...frame.variables];
}

/** The type of a variable-length array is made anew at each step, so it is compared by its spelling. */
function isSameScope(variables: Variable[], views: VariableView[]): boolean {
  const isSame = ({ name, type }: Variable, index: number): boolean =>
    name === views[index].name &&
    (type === views[index].type || (type.kind !== 'record' && typeName(type) === typeName(views[index].type)));
  return variables.length === views.length && variables.every(isSame);
}

export class Expressions {
  /** A condition is asked at many steps, and compiled once for each scope. */
  private readonly compiled = new Map<string, Compiled[]>();

  constructor(private readonly program: Program) {}

  operand(text: string, snapshot: Snapshot, depth = snapshot.frameCount - 1): Operand {
    const { expression, evaluation } = this.prepare(text, snapshot, depth);
    return evaluation.operand(expression);
  }

  isTrue(text: string, snapshot: Snapshot): boolean {
    const { expression, evaluation } = this.prepare(text, snapshot, snapshot.frameCount - 1);
    return evaluation.isTrue(expression);
  }

  /** Puts the value of each `{expression}` in its place. */
  fillIn(message: string, snapshot: Snapshot): string {
    return message.replace(/\{([^{}]+)\}/g, (_, text: string) => {
      try {
        return valueText(snapshot, this.operand(text, snapshot));
      } catch (error) {
        if (error instanceof Refusal) return `<${error.message}>`;
        throw error;
      }
    });
  }

  private prepare(text: string, snapshot: Snapshot, depth: number): { expression: Expression; evaluation: Evaluation } {
    const frame = depth >= 0 && depth < snapshot.frameCount ? snapshot.frame(depth) : undefined;
    // Inside a built-in, the watches on the caller's variables stay alive.
    const callers = frame?.kind === 'operation' ? localsOf(snapshot, depth - 1) : [];
    const views = [...callers, ...localsOf(snapshot, depth)];
    const compiled = this.compile(text, views, (frame ?? snapshot).at.file);
    if ('problem' in compiled) throw new BadExpression(compiled.problem);
    const locate = (variable: Variable): Stored => {
      const { type, location } = views[compiled.variables.indexOf(variable)] ?? globalOf(snapshot, variable);
      return { type, at: location };
    };
    return { expression: compiled.expression, evaluation: new Evaluation(snapshot, locate) };
  }

  private compile(text: string, views: VariableView[], file: string): Compiled {
    if (text.length > LONGEST_EXPRESSION)
      return { problem: `an expression may have ${LONGEST_EXPRESSION} characters`, variables: [], file };
    const { program } = this;
    const known = this.compiled.get(text) ?? [];
    const same = known.find((each) => each.file === file && isSameScope(each.variables, views));
    if (same) return same;
    const { span } = program.entry;
    const variables = views.map(({ name, type }): Variable => ({
      name,
      type,
      span,
      storage: 'local',
      isAddressed: true,
    }));
    const compiled = { ...compileExpression(text, { program, variables, file }), variables, file };
    if (this.compiled.size >= MOST_TEXTS) this.compiled.clear();
    this.compiled.set(text, [compiled, ...known.slice(0, MOST_SCOPES - 1)]);
    return compiled;
  }
}

export function globalOf(snapshot: Snapshot, { name, span }: Variable): VariableView {
  const named = snapshot.globals.filter((view) => view.name === name && view.owner === undefined);
  // Two files may each have a static of this name.
  const view = named.length > 1 ? named.find(({ declaredAt }) => declaredAt.file === placeOf(span).file) : undefined;
  const reason = span.file.isLibrary ? "is the library's own" : 'has not been declared yet at this step';
  return view ?? named[0] ?? refuse(`${name} ${reason}`);
}
