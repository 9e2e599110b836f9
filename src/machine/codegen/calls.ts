// Calls. A struct is passed as a pointer that the callee copies from, and returned through a hidden first argument.
import { calledSymbol } from '../../lang/check/calls';
import type { Expression, ExpressionOf, FunctionSymbol } from '../../lang/tree';
import { canHoldPointer } from '../../lang/type-questions';
import { LONG, type Type, isScalar, sizeOf } from '../../lang/types';
import type { ResultUse, SiteDetail } from '../bytecode/bytecode';
import { Link, Op } from '../bytecode/ops';
import { convert, keepsBits } from './arithmetic';
import type { Context } from './context';
import { value } from './expressions';
import { checkedValue } from './locations';

const EXITS = new Set(['exit', 'err', 'errx']);

/** A stack block that lasts to the end of the statement. */
export function temporary(context: Context, expression: Expression, into?: number): number {
  context.temporaries++;
  return context.assembler.produce(Op.Enter, into, 0, sizeOf(expression.type), { expression });
}

/** Takes the registers of a call's link and `count` arguments, and returns the first. */
export function reserveCall({ assembler }: Context, count: number): number {
  const link = assembler.top;
  for (let index = 0; index < Link.Length / 2 + count; index++) assembler.register();
  return link;
}

export function emitCall(
  context: Context,
  symbol: FunctionSymbol,
  link: number,
  count: number,
  detail: SiteDetail,
): void {
  const { assembler, linkage } = context;
  const known = linkage.functions.get(symbol);
  if (!known) throw new Error(`the function ${symbol.name} is not linked`);
  assembler.emit(symbol.definition ? Op.Call : Op.CallNative, link, known.index, count, detail);
  if (symbol.definition) assembler.patchLast(2, known.entry);
}

/** Calls that the program does not write. Any parameters get 0. */
export function callEach(context: Context, symbols: FunctionSymbol[]): void {
  const { assembler } = context;
  for (const symbol of symbols) {
    const count = symbol.definition?.parameters.length ?? 0;
    const link = reserveCall(context, count);
    for (let index = 0; index < count; index++) assembler.constant(0n, link + Link.Length + 2 * index);
    emitCall(context, symbol, link, count, { resultUse: 'dropped' });
    assembler.top = link;
  }
}

/** A call fills its argument registers from the last to the first, as gcc does. The core owes gcc nothing. */
function passArguments(
  context: Context,
  { link, first, isBackwards }: { link: number; first: number; isBackwards: boolean },
  args: (Expression | undefined)[],
  typeFor: (index: number, given: Type) => Type,
): void {
  const { assembler } = context;
  const [outer, top] = [assembler.unfilled, assembler.top];
  const linkOnly = { from: link, to: link + Link.Length, outer };
  for (const [index, argument] of isBackwards ? [...args.entries()].reverse() : args.entries()) {
    const register = first + 2 * index;
    assembler.unfilled = isBackwards ? { ...linkOnly, to: register + 2 } : { from: register, to: top, outer: linkOnly };
    if (!argument) {
      assembler.constant(0n, register);
      continue;
    }
    const wanted = typeFor(index, argument.type);
    if (!isScalar(wanted) || !isScalar(argument.type) || keepsBits(argument.type, wanted)) {
      checkedValue(context, argument, register);
    } else {
      convert(assembler, value(context, argument), argument.type, wanted, register);
    }
    assembler.top = top;
  }
  assembler.unfilled = linkOnly;
}

function finishCall({ assembler }: Context, link: number, expression: Expression): void {
  assembler.unfilled = assembler.unfilled?.outer;
  assembler.top = link + 2;
  if (canHoldPointer(expression.type) || expression.type.kind === 'record')
    assembler.observe({ kind: 'result' }, link, expression);
}

export function call(context: Context, expression: ExpressionOf<'call'>, resultUse: ResultUse): number {
  const { assembler, scopes } = context;
  const symbol = calledSymbol(expression.callee);
  const pointer = symbol ? 0 : value(context, expression.callee);
  const calleeType = expression.callee.type.kind === 'pointer' ? expression.callee.type.target : undefined;
  // A call without a prototype may disagree with the definition, which is the one to believe.
  const type = symbol?.type ?? (calleeType?.kind === 'function' ? calleeType : undefined);
  const parameters = symbol?.definition?.parameters.map((parameter) => parameter.type) ?? type?.parameters ?? [];
  const resultType = type?.result ?? expression.type;
  const hidden = resultType.kind === 'record' ? 1 : 0;
  const args: (Expression | undefined)[] = [...expression.arguments];
  while (args.length < parameters.length) args.push(undefined);
  const count = hidden + args.length;
  const link = reserveCall(context, count);
  const first = link + Link.Length + 2 * hidden;
  passArguments(
    context,
    { link, first, isBackwards: true },
    args,
    (index, given) => parameters[index] ?? (given.kind === 'integer' ? LONG : given),
  );
  if (hidden) temporary(context, { ...expression, type: resultType }, first - 2);

  const argumentTypes = expression.arguments.map((argument, index) => parameters[index] ?? argument.type);
  const detail = { expression, type: resultType, argumentTypes, resultUse };
  if (symbol && !symbol.definition && EXITS.has(symbol.name)) {
    const { exitHandlers } = context.linkage;
    // A destructor that exits goes on with those after it.
    callEach(context, exitHandlers.slice(exitHandlers.indexOf(assembler.routine.symbol) + 1));
  }
  if (symbol?.name === 'alloca' && !symbol.definition) scopes.usesAlloca = true;
  if (symbol) emitCall(context, symbol, link, count, detail);
  else assembler.emit(Op.CallPointer, link, pointer, count, detail);
  finishCall(context, link, expression);

  if (resultUse === 'dropped' || !isScalar(expression.type)) return link;
  return isScalar(resultType) ? convert(assembler, link, resultType, expression.type) : assembler.constant(0n);
}

export function callOperation(context: Context, expression: ExpressionOf<'operation'>): number {
  const args = expression.arguments;
  const link = reserveCall(context, args.length);
  passArguments(context, { link, first: link + Link.Length, isBackwards: false }, args, (_, given) =>
    given.kind === 'integer' ? LONG : given,
  );
  const argumentTypes = args.map((argument) => argument?.type);
  context.assembler.emit(Op.CallOperation, link, 0, args.length, { expression, type: expression.type, argumentTypes });
  finishCall(context, link, expression);
  return link;
}
