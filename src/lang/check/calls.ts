import { counted } from '../../text/english';
import { quote, reject } from '../errors/rejection';
import type { Session } from '../session';
import { type Span, textOf } from '../source';
import type { Expression, ExpressionOf, FunctionSymbol } from '../tree';
import { type FunctionType, typeName } from '../types';
import { convertForAssignment, promoteArgument } from './conversions';
import { isComplete, unqualified } from './type-rules';
import { rejectType, quoteExpression, rejectIncomplete, valueOf } from './values';

/** The function that a callee names, unless the call goes through a pointer. */
export function calledSymbol(callee: Expression): FunctionSymbol | undefined {
  return callee.kind === 'address' && callee.operand.kind === 'function' ? callee.operand.symbol : undefined;
}

export function call(session: Session, written: Expression, args: Expression[], span: Span): ExpressionOf<'call'> {
  const callee = valueOf(session, written);
  if (callee.type.kind !== 'pointer' || callee.type.target.kind !== 'function')
    rejectType(written.span, 'only a function can be called', written);
  const type = callee.type.target;
  const symbol = calledSymbol(callee);
  const name = (): string => (symbol ? quote(symbol.name) : quoteExpression(written));
  if (type.hasPrototype) checkArgumentCount(type, args.length, span, name, symbol);
  if (type.result.kind === 'record' && !isComplete(type.result)) rejectIncomplete(span, type.result, `call ${name()}`);
  if (symbol?.name === 'fflush' && args.length === 1 && textOf(args[0].span) === 'stdin')
    session.warn(
      span,
      'fflush(stdin) is not standard C, and on Linux it discards nothing',
      "to drop the rest of a line, read with getchar() up to '\\n'",
    );
  const converted = args.map((argument, index) =>
    type.hasPrototype && index < type.parameters.length
      ? convertForAssignment(
          session,
          argument,
          type.parameters[index],
          () => `argument ${index + 1} of ${name()}`,
          callee,
        )
      : promoteArgument(session, argument),
  );
  const node: ExpressionOf<'call'> = {
    kind: 'call',
    type: unqualified(type.result),
    span,
    callee,
    arguments: converted,
  };
  if (symbol && !(symbol.definition && symbol.type === type && type.hasPrototype)) session.linkage.openCalls.push(node);
  return node;
}

function checkArgumentCount(
  type: FunctionType,
  count: number,
  span: Span,
  name: () => string,
  symbol: FunctionSymbol | undefined,
): void {
  const wanted = type.parameters.length;
  if (count === wanted || (count > wanted && type.isVariadic)) return;
  const takes = `${type.isVariadic ? 'at least ' : ''}${counted(wanted, 'argument')}`;
  reject(span, `${name()} takes ${takes}, but is given ${count}`, {
    notes: symbol && !symbol.span.file.isLibrary ? [{ message: 'declared here', span: symbol.span }] : undefined,
    suspects: symbol && [{ kind: 'name', name: symbol.name }],
    help: symbol && `it is declared as ${typeName(type, symbol.name)}`,
  });
}
