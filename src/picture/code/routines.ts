// One pass over each of the user's functions, which lists what the picture may want to know of it.
import type { Span } from '../../lang/source';
import type { Expression, ExpressionOf, FunctionSymbol, Statement, Variable } from '../../lang/tree';
import { nodesIn, withoutConversions } from '../../lang/walk';
import { bare, calleeOf, constantOf, type Holder, holderOf, shiftOf, subscriptOf } from './expressions';

export interface Subscript {
  node: Expression;
  array: Expression;
  index: Expression;
  isStore: boolean;
}

/** An assignment, an initializer, an argument or a result. `n += 2` has the value `n + 2`. */
export interface Assignment {
  holder: Holder;
  value: Expression;
  span: Span;
  /** Only where the program wrote one. */
  target?: Expression;
  isArgument?: boolean;
}

export interface Routine {
  symbol: FunctionSymbol;
  parameters: Variable[];
  statements: Statement[];
  subscripts: Subscript[];
  assignments: Assignment[];
  comparisons: ExpressionOf<'comparison'>[];
  members: ExpressionOf<'member'>[];
  calls: ExpressionOf<'call'>[];
  /** Each `for` loop, with what its last clause writes. */
  counters: { holder: Holder; span: Span }[];
  statics: Set<Variable>;
}

/** Each is held against the rest of its function, so one with more, which nobody wrote by hand, gets no markers. */
const MOST_SUBSCRIPTS = 400;

export function readRoutine(symbol: FunctionSymbol, parameters: Variable[], body: Statement): Routine {
  const lists = { statements: [], subscripts: [], assignments: [], comparisons: [], members: [], calls: [] };
  const routine: Routine = { symbol, parameters, ...lists, counters: [], statics: new Set() };
  const stored = new Set<Expression>();
  for (const node of nodesIn(body)) {
    if ('type' in node) readExpression(routine, node, stored);
    else readStatement(routine, node);
  }
  if (routine.subscripts.length > MOST_SUBSCRIPTS) routine.subscripts = [];
  return routine;
}

function readStatement(routine: Routine, node: Statement): void {
  const { span } = node;
  routine.statements.push(node);
  if (node.kind === 'return' && node.value)
    routine.assignments.push({ holder: routine.symbol, value: node.value, span });
  if (node.kind === 'declare') {
    for (const { variable, initializer: [part, more] = [] } of node.declarations) {
      if (part && !more && 'value' in part) routine.assignments.push({ holder: variable, value: part.value, span });
    }
  }
  if (node.kind === 'loop' && node.advance) {
    for (const part of nodesIn(node.advance)) {
      const holder = part.kind === 'update' || part.kind === 'assign' ? holderOf(part.target) : undefined;
      if (holder) routine.counters.push({ holder, span });
    }
  }
}

function readExpression(routine: Routine, node: Expression, stored: Set<Expression>): void {
  const { span } = node;
  if (node.kind === 'variable' && node.variable.storage === 'static') routine.statics.add(node.variable);
  else if (node.kind === 'comparison') routine.comparisons.push(node);
  else if (node.kind === 'member') {
    routine.members.push(node);
    if (stored.has(node)) stored.add(node.record);
  } else if (node.kind === 'dereference') {
    const subscript = subscriptOf(node);
    if (subscript) routine.subscripts.push({ node, ...subscript, isStore: stored.has(node) });
  } else if (node.kind === 'assign' || node.kind === 'update') {
    const { target } = node;
    const holder = holderOf(target);
    const value: Expression =
      node.kind === 'assign'
        ? node.value
        : { kind: 'arithmetic', operator: node.operator, left: target, right: node.value, type: target.type, span };
    stored.add(target);
    if (holder) routine.assignments.push({ holder, value, span, target });
  } else if (node.kind === 'call') {
    routine.calls.push(node);
    calleeOf(node)?.definition?.parameters.forEach((holder, index) => {
      const value = node.arguments.at(index);
      if (value) routine.assignments.push({ holder, value, span, isArgument: true });
    });
  }
}

/** How far an assignment moves its own holder, as `i++` and `i = (i + 1) % n` do by 1. Else 0. */
export function strideOf({ holder, value, isArgument }: Assignment): number {
  let moved = withoutConversions(value);
  if (moved.kind === 'conditional')
    moved = constantOf(moved.whenFalse) === 0 ? (moved.whenTrue ?? moved) : moved.whenFalse;
  if (moved.kind === 'arithmetic' && '%&'.includes(moved.operator)) moved = moved.left;
  const { base, by } = shiftOf(moved);
  return !isArgument && holderOf(bare(base)) === holder ? by : 0;
}

/** Whether a number was raised before this use of it, or is raised after it. Neither, if its function leaves it. */
export function raisedAt(routine: Routine, use: Expression): 'before' | 'after' | undefined {
  if (use.kind === 'update') return use.operator !== '+' ? undefined : use.yieldsOldValue ? 'after' : 'before';
  const holder = holderOf(use);
  const raises = routine.assignments.filter((one) => one.holder === holder && strideOf(one) === 1);
  if (use.kind === 'assign') return raises.some(({ span }) => span === use.span) ? 'before' : undefined;
  const distance = ({ span }: Assignment): number => Math.abs(span.start - use.span.start);
  const [nearest] = raises.sort((a, b) => distance(a) - distance(b));
  return nearest && (nearest.span.start < use.span.start ? 'before' : 'after');
}
