// A stretch of a run as a graph: each step has the values that it read, and each of those the write that it came from.
import type { Span } from '../../lang/source';
import type { Expression, ExpressionOf, FunctionSymbol, Statement, Variable } from '../../lang/tree';
import type { Type } from '../../lang/types';
import { withoutConversions } from '../../lang/walk';
import { isNull, samePointer } from '../../memory/pointer';
import type { Evaluated, Pointer, Value } from '../../trace/snapshot';
import { evaluate } from '../../trace/views/evaluate';
import { baseOf, isLvalue } from '../syntax';

export interface Call {
  readonly symbol: FunctionSymbol;
  /** Missing for the outermost call, and for one that began before the stretch. */
  readonly caller?: Step;
  readonly steps: Step[];
  readonly arguments: Write[];
  result?: Write;
}

export interface Step {
  readonly number: number;
  readonly span: Span;
  readonly statement?: Statement;
  readonly expressions: Expression[];
  readonly call: Call;
  /** The step before it in the same call. */
  readonly previous?: Step;
  /** As the step began, and then the results of its calls. */
  readonly reads: Read[];
  readonly writes: Write[];
  /** For a test. */
  outcome?: boolean;
}

export interface Read extends Evaluated {
  readonly expression: Expression;
  readonly step: Step;
  readonly origin?: Write;
}

export interface Write {
  /** A `library` write has the call as its source, and no type. */
  readonly kind: 'store' | 'argument' | 'result' | 'library';
  /** Rises with time. */
  readonly order: number;
  /** The step in which it happened. That is later than `step` if a call came between. */
  readonly when: number;
  /** For an argument, the caller's. */
  readonly step: Step;
  /** The program's text for what was written. */
  readonly name: string;
  readonly type?: Type;
  readonly target?: Expression;
  readonly variable?: Variable;
  /** Missing for a variable in a register. */
  readonly at?: Pointer;
  readonly size: number;
  readonly source?: Expression;
  /** The write whose value this one replaced. */
  readonly replaced?: Write;
  value?: Value;
}

export interface Life {
  born?: Step;
  ended?: Step;
  lastRead?: Step;
}

export interface Flow {
  readonly steps: Step[];
  readonly writes: Write[];
  readonly calls: Call[];
  readonly lives: Map<number, Life>;
  /** Whether it starts where the run does, so that a value with no origin was never written. */
  readonly isWhole: boolean;
}

export const pointerIn = (value: Value | undefined): Pointer | undefined =>
  value?.kind === 'pointer' ? value.value : undefined;
export const blockIn = (value: Value | undefined): number | undefined => pointerIn(value)?.block;
export const isNullValue = (value: Value | undefined): boolean => value?.kind === 'pointer' && isNull(value.value);

export function sameValue(a: Value | undefined, b: Value | undefined): boolean {
  if (a?.kind === 'pointer' && b?.kind === 'pointer') return samePointer(a.value, b.value);
  return a?.kind === 'integer' && b?.kind === 'integer' && a.value === b.value;
}

/** Whether it outlasts its function: a field, an element or a global. */
export const isLasting = ({ kind, variable, at }: Write): boolean =>
  kind === 'store' && at !== undefined && variable?.storage !== 'local';

export function readOf(step: Step, expression: Expression | undefined): Read | undefined {
  const plain = expression && withoutConversions(expression);
  return step.reads.find((read) => read.expression === plain);
}

/** What an expression came to in a step, from what that step read. */
export function valueIn(step: Step, expression: Expression): Value | undefined {
  const known = (part: Expression): Evaluated | undefined => step.reads.find((read) => read.expression === part);
  return evaluate({ known, locate: () => undefined, read: () => ({ kind: 'unreadable' }) }, expression)?.value;
}

/** The read whose value `expression` hands on, perhaps moved along its block. */
export function passedOn(step: Step, expression: Expression | undefined, value?: Value): Read | undefined {
  const plain = expression && withoutConversions(expression);
  if (!plain) return undefined;
  if (isLvalue(plain) || plain.kind === 'call') return readOf(step, plain);
  if (plain.kind === 'assign') return passedOn(step, plain.value, value);
  if (plain.kind === 'update') return plain.type.kind === 'pointer' ? readOf(step, plain.target) : undefined;
  if (plain.kind !== 'conditional') return passedOn(step, baseOf(plain));
  const branches = [plain.whenTrue ?? plain.condition, plain.whenFalse].map((branch) => passedOn(step, branch, value));
  return branches.find((read) => sameValue(read?.value, value));
}

export const sourceOf = (write: Write): Read | undefined =>
  write.kind === 'library' ? undefined : passedOn(write.step, write.source, write.value);

/** The reads that a value went through, from `read` back to the first. */
export function chainOf(read: Read | undefined): Read[] {
  const chain: Read[] = [];
  for (let at = read; at; at = at.origin && sourceOf(at.origin)) chain.push(at);
  return chain;
}

export const writesOf = (chain: Read[]): Write[] => chain.flatMap(({ origin }) => origin ?? []);

/** The step, then the one that called its function, and so on outwards. */
export function stackOf(step: Step | undefined, most = 50): Step[] {
  const stack: Step[] = [];
  for (let at = step; at && stack.length < most; at = at.call.caller) stack.push(at);
  return stack;
}

/** The call that a step makes as a whole statement, or stores the result of. */
export function callIn({ expressions }: Step): ExpressionOf<'call'> | undefined {
  const plain = expressions.length === 1 ? withoutConversions(expressions[0]) : undefined;
  const call = plain?.kind === 'assign' ? withoutConversions(plain.value) : plain;
  return call?.kind === 'call' ? call : undefined;
}

const MOST_VISITED = 4000;

/** The steps that these depend on through values, tests and calls, the nearest first. */
export function sliceOf(starts: Step[]): Step[] {
  const slice = new Set(starts);
  for (const { reads, previous, call } of slice) {
    if (slice.size > MOST_VISITED) break;
    let test = previous;
    while (test && test.outcome === undefined && !slice.has(test)) test = test.previous;
    for (const step of [...reads.map(({ origin }) => origin?.step), test, call.caller]) if (step) slice.add(step);
  }
  return [...slice];
}
