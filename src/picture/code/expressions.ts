// What the picture asks about one expression of the program.
import type { Expression, FunctionSymbol, Variable } from '../../lang/tree';
import { fieldsOf } from '../../lang/type-questions';
import type { Field } from '../../lang/types';
import { withoutConversions } from '../../lang/walk';

/** What can hold a value. A field stands for itself in every struct, and a function for its result. */
export type Holder = Variable | Field | FunctionSymbol;

const MOST_DEPTH = 12;

/** Without its conversions; for `i++` and `i = …`, what is written. */
export function bare(expression: Expression): Expression {
  const inner = withoutConversions(expression);
  return inner.kind === 'update' || inner.kind === 'assign' ? inner.target : inner;
}

export function constantOf(expression: Expression, depth = 0): number | undefined {
  const inner = withoutConversions(expression);
  if (inner.kind === 'integer') return Number(inner.value);
  if (depth > MOST_DEPTH) return undefined;
  if (inner.kind === 'unary' && inner.operator === '-') {
    const value = constantOf(inner.operand, depth + 1);
    return value === undefined ? undefined : -value;
  }
  if (inner.kind !== 'arithmetic' || !'+-*'.includes(inner.operator)) return undefined;
  const [left, right] = [constantOf(inner.left, depth + 1), constantOf(inner.right, depth + 1)];
  if (left === undefined || right === undefined) return undefined;
  return inner.operator === '*' ? left * right : left + (inner.operator === '+' ? right : -right);
}

/** `n - 1` as `n` and -1. */
export function shiftOf(expression: Expression): { base: Expression; by: number } {
  const inner = withoutConversions(expression);
  if (inner.kind !== 'arithmetic' || !'+-'.includes(inner.operator)) return { base: inner, by: 0 };
  const [left, right] = [constantOf(inner.left), constantOf(inner.right)];
  if (right !== undefined) return { base: withoutConversions(inner.left), by: inner.operator === '+' ? right : -right };
  const isAdded = left !== undefined && inner.operator === '+';
  return isAdded ? { base: withoutConversions(inner.right), by: left } : { base: inner, by: 0 };
}

/** What `x / 2` or `x >> 1` halves. */
export function halved(expression: Expression): Expression | undefined {
  const inner = withoutConversions(expression);
  if (inner.kind !== 'arithmetic') return undefined;
  const by = constantOf(inner.right);
  return (inner.operator === '/' && by === 2) || (inner.operator === '>>' && by === 1) ? inner.left : undefined;
}

/** The two halves of `a[i]`. */
export function subscriptOf(expression: Expression): { array: Expression; index: Expression } | undefined {
  const inner = withoutConversions(expression);
  const sum = inner.kind === 'dereference' ? inner.pointer : undefined;
  if (sum?.kind !== 'offset' || sum.operator !== '+') return undefined;
  return { array: sum.pointer, index: withoutConversions(sum.index) };
}

/** An array without its decay to a pointer. */
export function undecayed(array: Expression): Expression {
  return array.kind === 'address' ? array.operand : array;
}

export function calleeOf(expression: Expression): FunctionSymbol | undefined {
  const callee = expression.kind === 'call' ? undecayed(expression.callee) : undefined;
  return callee?.kind === 'function' ? callee.symbol : undefined;
}

/** An element counts as its array, and `*p` and `&x` as `p` and `x`. */
export function holderOf(expression: Expression): Holder | undefined {
  for (let inner = bare(expression); ; inner = bare(inner)) {
    if (inner.kind === 'variable') return inner.variable;
    if (inner.kind === 'member') {
      // Each file has its own copy of a header's struct.
      const { field, record } = inner;
      return fieldsOf(record.type).find(({ name, offset }) => name === field.name && offset === field.offset);
    }
    if (inner.kind === 'address') inner = inner.operand;
    else if (inner.kind === 'dereference' || inner.kind === 'offset') inner = inner.pointer;
    else return calleeOf(inner);
  }
}

/** Whether it names one number: a variable, a field or `*p`, but no element. */
export function isNamed(expression: Expression): boolean {
  if (expression.kind === 'dereference') return ['variable', 'address'].includes(expression.pointer.kind);
  return expression.kind === 'variable' || expression.kind === 'member';
}

/** The expression with each variable replaced, if all of them can be and it only names a place or a constant. */
export function substituted(
  expression: Expression,
  replace: (variable: Variable, own: Expression) => Expression | undefined,
  depth = 0,
): Expression | undefined {
  const inner = (part: Expression): Expression | undefined =>
    depth > MOST_DEPTH ? undefined : substituted(part, replace, depth + 1);
  switch (expression.kind) {
    case 'variable':
      return replace(expression.variable, expression);
    case 'member': {
      const record = inner(expression.record);
      return record && { ...expression, record };
    }
    case 'address':
    case 'convert': {
      const operand = inner(expression.operand);
      return operand && { ...expression, operand };
    }
    case 'dereference': {
      const pointer = inner(expression.pointer);
      const isUndone = pointer?.kind === 'address' && pointer.operand.type.kind !== 'array';
      return isUndone ? pointer.operand : pointer && { ...expression, pointer };
    }
    case 'offset': {
      const [pointer, index] = [inner(expression.pointer), inner(expression.index)];
      return pointer && index && { ...expression, pointer, index };
    }
    default:
      return constantOf(expression) === undefined ? undefined : expression;
  }
}

/** Equal for two expressions that name the same place. The source text won't do, since a macro's parts share theirs. */
export function keyOf(expression: Expression, depth = 0): string {
  const inner = bare(expression);
  const key = (part: Expression): string => (depth > MOST_DEPTH ? '…' : keyOf(part, depth + 1));
  switch (inner.kind) {
    case 'variable':
      return `${inner.variable.name}@${inner.variable.span.start}`;
    case 'member':
      return `${key(inner.record)}.${inner.field.name}`;
    case 'address':
      return key(inner.operand);
    case 'dereference':
      return `*${key(inner.pointer)}`;
    case 'offset':
      return `${key(inner.pointer)}[${key(inner.index)}]`;
    case 'arithmetic':
      return `(${key(inner.left)}${inner.operator}${key(inner.right)})`;
    default:
      return inner.kind === 'integer' ? String(inner.value) : `${inner.kind}@${inner.span.start}`;
  }
}
