// A call made without a true prototype is fitted to the function that it turns out to reach.
import { counted } from '../../text/english';
import { calledSymbol } from '../check/calls';
import { integerConstant } from '../check/constants';
import { convert } from '../check/conversions';
import { areCompatibleUnqualified, quoteType, unqualified } from '../check/type-rules';
import { describeType } from '../check/values';
import { quote, reject } from '../errors/rejection';
import type { Session } from '../session';
import type { Span } from '../source';
import type { Expression, ExpressionOf } from '../tree';
import { type FunctionType, INT, type PointerType, type Type, isScalar, pointerTo, sizeOf } from '../types';

export function fitCall(session: Session, call: ExpressionOf<'call'>): void {
  const { callee, span } = call;
  const symbol = calledSymbol(callee)!;
  const actual = symbol.type;
  const declared = (callee.type as PointerType).target as FunctionType;
  if (declared === actual && actual.hasPrototype) return;

  const name = quote(symbol.name);
  const [given, wanted] = [call.arguments.length, actual.parameters.length];
  const isKnown = actual.hasPrototype || symbol.definition !== undefined;
  if (isKnown && (given < wanted || (given > wanted && !actual.isVariadic)))
    session.warn(span, `${name} takes ${counted(wanted, 'argument')}, but is given ${given}`);
  call.arguments = call.arguments.map((argument, index) => {
    const parameter = actual.parameters[index];
    if (!parameter || canConvert(argument.type, parameter)) return parameter ? convert(argument, parameter) : argument;
    reject(
      argument.span,
      `argument ${index + 1} of ${name} has type ${quoteType(parameter)}, but ${describeType(argument)}`,
    );
  });
  // A native reads all of its parameters, as `time()` does.
  if (!symbol.definition)
    for (const parameter of actual.parameters.slice(given)) call.arguments.push(zeroOf(parameter, span));
  const operand: Expression = { kind: 'function', type: actual, span: callee.span, symbol };
  call.callee = { kind: 'address', type: pointerTo(actual), span: callee.span, operand };
  if (!areCompatibleUnqualified(call.type, actual.result)) fitResult(call, unqualified(actual.result), name);
}

function zeroOf(type: Type, span: Span): Expression {
  if (!isScalar(type)) reject(span, `this call lacks an argument of type ${quoteType(type)}`);
  return convert(integerConstant(0, INT, span), type);
}

function canConvert(from: Type, to: Type): boolean {
  const kinds = [from.kind, to.kind];
  if (isScalar(from) && isScalar(to)) return !(kinds.includes('float') && kinds.includes('pointer'));
  return areCompatibleUnqualified(from, to);
}

/** Other nodes already point to the call, so it is changed in place into a conversion of the true call. */
function fitResult(call: ExpressionOf<'call'>, result: Type, name: string): void {
  const { type, span } = call;
  const inner = { ...call, type: result };
  let outer: Expression;
  if (type.kind === 'record' && result.kind === 'record' && sizeOf(type) === sizeOf(result)) return;
  if (type.kind === 'void' || canConvert(result, type)) outer = { kind: 'convert', type, span, operand: inner };
  else if (result.kind === 'void' && isScalar(type))
    outer = { kind: 'comma', type, span, left: inner, right: zeroOf(type, span) };
  else
    reject(span, `${name} returns ${quoteType(result)}, but here it is taken to return ${quoteType(type)}`, {
      help: 'declare it in a header that both files include',
    });
  Object.assign(call, outer);
}
