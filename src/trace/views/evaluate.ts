// Works out an expression of the program from the state alone. One that would call, write or fault has no result.
import type { Expression, ExpressionOf, Variable } from '../../lang/tree';
import { type BitRange, type Type, isScalar, pointerTo, sizeOf } from '../../lang/types';
import { nodesIn, withoutConversions } from '../../lang/walk';
import { isNull, plus, samePointer } from '../../memory/pointer';
import type { Evaluated, Operand, Pointer, Value } from '../snapshot';

export interface Scope {
  locate(variable: Variable): { location: Pointer; type: Type } | undefined;
  read(at: Pointer, type: Type, bits?: BitRange): Value;
  /** A result that is known already, as that of a call which has returned is. */
  known?(expression: Expression): Evaluated | undefined;
}

type Lvalue = { at: Pointer; type: Type; bits?: BitRange };

const MOST_DEPTH = 24;

const ARITHMETIC: Record<string, ((a: bigint, b: bigint) => bigint | undefined) | undefined> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '&': (a, b) => a & b,
};

/** Types are those of the run, in which a variable-length array has its length. */
export function evaluate(scope: Scope, expression: Expression, depth = 0): Evaluated | undefined {
  if (depth > MOST_DEPTH) return undefined;
  const known = scope.known?.(expression);
  if (known) return known;
  const { type } = expression;
  const inner = (part: Expression): Evaluated | undefined => evaluate(scope, part, depth + 1);
  switch (expression.kind) {
    case 'integer':
      if (type.kind !== 'pointer') return integer(expression.value, type);
      return { type, value: { kind: 'pointer', value: { address: Number(expression.value), block: 0 } } };
    case 'float':
      return { type, value: { kind: 'float', value: expression.value } };
    case 'address': {
      const place = locate(scope, expression.operand, depth);
      const decays = type.kind === 'pointer' && levelsOf(type.target) < levelsOf(expression.operand.type);
      const target = decays && place?.type.kind === 'array' ? place.type.element : place?.type;
      return place && target && { type: pointerTo(target), value: { kind: 'pointer', value: place.at } };
    }
    case 'convert':
      return converted(inner(expression.operand), type);
    case 'unary': {
      const value = expression.operator === '-' ? inner(expression.operand)?.value : undefined;
      return value?.kind === 'integer' ? integer(-value.value, type) : undefined;
    }
    case 'arithmetic': {
      const [left, right] = [inner(expression.left)?.value, inner(expression.right)?.value];
      if (left?.kind !== 'integer' || right?.kind !== 'integer') return undefined;
      return integer(ARITHMETIC[expression.operator]?.(left.value, right.value), type);
    }
    case 'offset': {
      const [base, index] = [inner(expression.pointer), inner(expression.index)?.value];
      if (base?.value.kind !== 'pointer' || base.type.kind !== 'pointer' || index?.kind !== 'integer') return undefined;
      const bytes = Number(index.value) * sizeOf(base.type.target) * (expression.operator === '+' ? 1 : -1);
      return { type: base.type, value: { kind: 'pointer', value: plus(base.value.value, bytes) } };
    }
    default: {
      const place = isScalar(type) ? locate(scope, expression, depth) : undefined;
      return place && { type: place.type, value: scope.read(place.at, place.type, place.bits), at: place.at };
    }
  }
}

const levelsOf = (type: Type): number => (type.kind === 'array' ? 1 + levelsOf(type.element) : 0);

function integer(value: bigint | undefined, type: Type): Evaluated | undefined {
  if (value === undefined || type.kind !== 'integer') return undefined;
  const wrapped = type.signed ? BigInt.asIntN(8 * type.size, value) : BigInt.asUintN(8 * type.size, value);
  return { type, value: { kind: 'integer', value: type.name === '_Bool' ? BigInt(value !== 0n) : wrapped } };
}

function converted(from: Evaluated | undefined, type: Type): Evaluated | undefined {
  if (from?.value.kind === 'pointer') return type.kind === 'pointer' ? { type, value: from.value } : undefined;
  if (from?.value.kind === 'float') return type.kind === 'float' && type.size >= sizeOf(from.type) ? from : undefined;
  if (from?.value.kind !== 'integer') return undefined;
  if (type.kind === 'pointer' && from.value.value === 0n)
    return { type, value: { kind: 'pointer', value: { address: 0, block: 0 } } };
  return integer(from.value.value, type);
}

function locate(scope: Scope, expression: Expression, depth: number): Lvalue | undefined {
  if (depth > MOST_DEPTH) return undefined;
  if (expression.kind === 'variable') {
    const found = scope.locate(expression.variable);
    return found && { at: found.location, type: found.type };
  }
  if (expression.kind === 'member') {
    const { offset, type, bits } = expression.field;
    const record = locate(scope, expression.record, depth + 1);
    return record && { at: plus(record.at, offset), type, bits };
  }
  const pointer = expression.kind === 'dereference' ? evaluate(scope, expression.pointer, depth + 1) : undefined;
  if (pointer?.value.kind !== 'pointer' || pointer.type.kind !== 'pointer') return undefined;
  return { at: pointer.value.value, type: pointer.type.target };
}

/** What a condition is about to compare or test, from the left, for as long as it is sure to get there. */
export function operandsOf(scope: Scope, condition: Expression): Operand[] {
  const operands: Operand[] = [];
  const note = (expression: Expression, outer?: Expression): Value | undefined => {
    const written = withoutConversions(expression);
    const found = evaluate(scope, written);
    const isWrittenOut = written.kind === 'integer' || written.kind === 'float' || written.kind === 'unary';
    // The parts of a macro all have its text, and none of their own.
    const hasOwnText = outer?.span.start !== written.span.start || outer.span.end !== written.span.end;
    if (found && !isWrittenOut && hasOwnText) operands.push({ ...found, span: written.span });
    return evaluate(scope, expression)?.value;
  };
  const truthOf = (part: Expression, depth: number, outer?: Expression): boolean | undefined => {
    if (depth > MOST_DEPTH) return undefined;
    if (part.kind === 'logical') {
      const left = truthOf(part.left, depth + 1, part);
      return left === (part.operator === '&&') ? truthOf(part.right, depth + 1, part) : left;
    }
    if (part.kind === 'unary' && part.operator === '!') {
      const truth = truthOf(part.operand, depth + 1, part);
      return truth === undefined ? undefined : !truth;
    }
    if (part.kind === 'comparison') {
      const count = operands.length;
      const [left, right] = [note(part.left, part), note(part.right, part)];
      // A side with no result may call or write, and so change the other.
      if ((!left && hasEffects(part.left)) || (!right && hasEffects(part.right))) operands.length = count;
      return left && right && compared(part, left, right);
    }
    const value = note(part, outer);
    if (value?.kind === 'pointer') return !isNull(value.value);
    return value && 'value' in value ? Number(value.value) !== 0 : undefined;
  };
  truthOf(condition, 0);
  return operands;
}

/** A library function that takes only constant text, as `strlen` and `strcmp` do, writes nothing of the program's. */
function hasEffects(expression: Expression): boolean {
  for (const node of nodesIn(expression)) {
    if (node.kind === 'assign' || node.kind === 'update' || node.kind === 'operation') return true;
    if (node.kind !== 'call') continue;
    const callee =
      node.callee.kind === 'address' && node.callee.operand.kind === 'function'
        ? node.callee.operand.symbol
        : undefined;
    const onlyReads = callee?.type.parameters.every((type) => type.kind !== 'pointer' || type.target.isConst);
    if (!callee || callee.definition || callee.type.isVariadic || !onlyReads) return true;
  }
  return false;
}

function compared({ operator }: ExpressionOf<'comparison'>, left: Value, right: Value): boolean | undefined {
  if (left.kind === 'pointer' || right.kind === 'pointer') {
    if (left.kind !== 'pointer' || right.kind !== 'pointer' || !/[=!]=/.test(operator)) return undefined;
    return samePointer(left.value, right.value) === (operator === '==');
  }
  if (!('value' in left && 'value' in right)) return undefined;
  const [a, b] = [left.value, right.value];
  return { '==': a === b, '!=': a !== b, '<': a < b, '<=': a <= b, '>': a > b, '>=': a >= b }[operator];
}
