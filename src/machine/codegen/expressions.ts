// Compiles expressions for their values. Where C leaves the order of evaluation open, it is gcc's.
import type { Expression, ExpressionOf } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import { isScalar, pointerTo } from '../../lang/types';
import { Op } from '../bytecode/ops';
import { functionPointer } from '../statics';
import { type Operand, combine, constantOf, convert, keepsBits, truthValue } from './arithmetic';
import { Target } from './assembler';
import { assign, update } from './assignments';
import { call, callOperation } from './calls';
import { branch } from './conditions';
import type { Context } from './context';
import { addressOf, load, locate, locateInMemory, store } from './locations';
import { type Movement, movePointer, noteView, subtractPointers } from './pointers';
import { statementsValue } from './statements';

/** Returns the register with the value: `into` if that is given, and then only the last instruction writes it. */
export function value(context: Context, expression: Expression, into?: number): number {
  const { assembler } = context;
  const top = assembler.top;
  const result = compute(context, expression, into);
  assembler.top = result >= top ? result + 2 : top;
  return result;
}

export function operand(context: Context, expression: Expression): Operand {
  return constantOf(expression) ?? value(context, expression);
}

/** Compiles an expression whose value nobody wants. */
export function discard(context: Context, expression: Expression): void {
  const top = context.assembler.top;
  if (expression.kind === 'call') call(context, expression, 'dropped');
  else if (expression.kind === 'update') update(context, expression, false);
  else if (expression.kind === 'assign') assign(context, expression, false);
  else if (expression.kind === 'convert') discard(context, expression.operand);
  else if (expression.kind === 'comma') for (const part of commaParts(expression)) discard(context, part);
  else if (expression.kind === 'conditional' && expression.whenTrue) choose(context, expression, undefined);
  // `(void)x` silences a warning; it reads nothing.
  else if (expression.kind !== 'variable') compute(context, expression);
  context.assembler.top = top;
}

export function movementOf(context: Context, expression: ExpressionOf<'offset'>): Movement {
  const { pointer, operator, index } = expression;
  const [pointerType, indexType] = [pointer.type, index.type];
  return { expression, pointerType, isBackwards: operator === '-', index: operand(context, index), indexType };
}

function compute(context: Context, expression: Expression, into?: number): number {
  const { assembler } = context;
  switch (expression.kind) {
    case 'integer':
      return assembler.constant(expression.value, into);
    case 'float':
      return assembler.floatConstant(expression.value, into);
    case 'function': {
      const { address, block } = functionPointer(context.linkage.functions.get(expression.symbol)?.index ?? -1);
      return assembler.produce(Op.Constant, into, address, block);
    }
    case 'variable':
    case 'dereference':
    case 'member':
    case 'compoundLiteral':
      return load(context, locate(context, expression), into);
    case 'address':
      if (expression.operand.kind === 'function') return compute(context, expression.operand, into);
      return addressOf(context, locateInMemory(context, expression.operand, false), into);
    case 'convert':
      return converted(context, expression, into);
    case 'unary':
      if (expression.operator !== '!') return negated(context, expression, into);
      return truthValue(assembler, (target) => branch(context, expression, false, target), into);
    case 'comparison':
    case 'logical':
      return truthValue(assembler, (target) => branch(context, expression, false, target), into);
    case 'arithmetic':
      return arithmetic(context, expression, into);
    case 'comma':
      for (const part of commaParts(expression.left)) discard(context, part);
      return value(context, expression.right, into);
    case 'offset':
      return offset(context, expression, into);
    case 'difference':
      return subtractPointers(
        context,
        expression,
        value(context, expression.left),
        value(context, expression.right),
        into,
      );
    case 'conditional':
      return choose(context, expression, expression.type.kind === 'void' ? undefined : (into ?? assembler.register()));
    case 'assign':
      return assembler.move(assign(context, expression, true), into);
    case 'update':
      return assembler.move(update(context, expression, true), into);
    case 'call':
      return assembler.move(call(context, expression, 'used'), into);
    case 'operation':
      return assembler.move(callOperation(context, expression), into);
    case 'statements':
      return assembler.move(statementsValue(context, expression), into);
    case 'vaStart': {
      const list = {
        pointer: value(context, expression.list),
        offset: 0,
        type: pointerTo(expression.type),
        expression,
      };
      store(context, list, context.packedArguments ?? assembler.constant(0n));
      return list.pointer;
    }
    case 'vaArg':
      return assembler.produce(Op.NextArgument, into, value(context, expression.list), 0, { expression });
  }
}

/** In `(Header *)payload - 1`, the header is where the pointer lands, not where it was converted. */
function offset(context: Context, expression: ExpressionOf<'offset'>, into?: number): number {
  const { pointer, operator } = expression;
  const isSteppingBack = operator === '-' && pointer.kind === 'convert' && pointer.operand.type.kind === 'pointer';
  const start = value(context, isSteppingBack ? pointer.operand : pointer);
  const result = movePointer(context, start, movementOf(context, expression), into);
  if (isSteppingBack) noteView(context, result, pointer);
  return result;
}

function commaParts(expression: Expression): Expression[] {
  const parts: Expression[] = [];
  let rest = expression;
  for (; rest.kind === 'comma'; rest = rest.left) parts.push(rest.right);
  return [rest, ...parts.reverse()];
}

function isExposure(expression: Expression): boolean {
  const { type } = expression;
  return (
    expression.kind === 'convert' &&
    expression.operand.type.kind === 'pointer' &&
    type.kind === 'integer' &&
    type.size >= 4
  );
}

function converted(context: Context, expression: ExpressionOf<'convert'>, into?: number): number {
  const { operand: source, type } = expression;
  const constant = constantOf(expression);
  if (constant !== undefined) return context.assembler.constant(constant, into);
  if (type.kind === 'void') {
    discard(context, source);
    return into ?? context.assembler.register();
  }
  if (isExposure(expression)) return context.assembler.produce(Op.Expose, into, value(context, source));
  if (isScalar(type) && !keepsBits(source.type, type)) {
    return convert(context.assembler, value(context, source), source.type, type, into);
  }
  const isFromInteger = type.kind === 'pointer' && source.type.kind === 'integer';
  const result = isFromInteger
    ? context.assembler.produce(Op.Resolve, into, value(context, source))
    : value(context, source, into);
  noteView(context, result, expression);
  return result;
}

function negated(context: Context, { operator, operand: source, type }: ExpressionOf<'unary'>, into?: number): number {
  const { assembler } = context;
  const register = value(context, source);
  if (type.kind === 'float') return assembler.produce(Op.NegateFloat, into, register);
  const from = assembler.constant(operator === '-' ? 0n : -1n);
  return assembler.produce(canHoldPointer(type) ? Op.Subtract64 : Op.Subtract, into, from, register);
}

const COMMUTATIVE = new Set(['+', '*', '&', '|', '^']);

/** Walks down the left side by a loop, so that a sum of any length needs neither recursion nor many registers. */
function arithmetic(context: Context, expression: ExpressionOf<'arithmetic'>, into?: number): number {
  const { assembler } = context;
  if (
    expression.operator === '-' &&
    canHoldPointer(expression.type) &&
    isExposure(expression.left) &&
    isExposure(expression.right)
  )
    return assembler.produce(Op.Distance, into, value(context, expression.left), value(context, expression.right));
  const chain = [expression];
  for (let left = expression.left; left.kind === 'arithmetic'; left = left.left) chain.push(left);
  const sum = assembler.top;
  let result = -1;
  for (const link of chain.reverse()) {
    let right: Operand;
    if (result >= 0) {
      right = operand(context, link.right);
    } else if (COMMUTATIVE.has(link.operator) && (link.left.kind === 'variable' || link.left.kind === 'integer')) {
      // gcc reads a plain variable last, which shows when the other side is a call that changes it.
      result = value(context, link.right);
      right = operand(context, link.left);
    } else {
      result = value(context, link.left);
      right = operand(context, link.right);
    }
    if (link === expression) return combine(assembler, link, link.type, result, right, into);
    result = combine(assembler, link, link.type, result, right, sum);
    assembler.top = sum;
    assembler.register();
  }
  return result;
}

/** `?:`, with a loop for a chain of them. Without `result`, the values are dropped. */
function choose(context: Context, expression: ExpressionOf<'conditional'>, result: number | undefined): number {
  const { assembler, scopes } = context;
  const done = new Target();
  const arm = (chosen: Expression): void => {
    if (result === undefined) discard(context, chosen);
    else value(context, chosen, result);
  };
  let afterFirstTest: number | undefined;
  let rest: Expression = expression;
  for (; rest.kind === 'conditional'; rest = rest.whenFalse) {
    const { condition, whenTrue } = rest;
    const otherwise = new Target();
    const top = assembler.top;
    const tested = branch(context, condition, false, otherwise, !whenTrue);
    afterFirstTest ??= scopes.now;
    if (whenTrue) scopes.maybe(() => arm(whenTrue));
    else assembler.move(tested, result);
    assembler.top = top;
    assembler.jump(done);
    assembler.bind(otherwise);
  }
  arm(rest);
  scopes.doubtSince(afterFirstTest ?? scopes.now);
  assembler.bind(done);
  return result ?? assembler.register();
}
