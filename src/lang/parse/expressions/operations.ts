// Calls of the data-structure core.
import { convertForAssignment, nonVoidValueOf } from '../../check/conversions';
import { hasRuntimeSize, isComplete, unqualified } from '../../check/type-rules';
import { addressOf, isLvalue, isStringLiteral, rejectIncomplete } from '../../check/values';
import { quote, reject } from '../../errors/rejection';
import { textOf } from '../../source';
import type { Expression } from '../../tree';
import { type Type, pointerTo } from '../../types';
import { typeName } from '../declarations/declarators';
import { startsTypeName } from '../declarations/specifiers';
import type { Parser } from '../parser';
import { rejectUnknownType } from '../recovery/unknown-names';
import { argumentList, assignmentExpression, enclosed } from './expressions';

/** The plain name of the operation that an undeclared name stands for. */
export function operationNamed(p: Parser, name: string): string | undefined {
  if (!p.preprocessor.includesCore) return undefined;
  const plain = name.replace(/^ps_/, '');
  const isOperation = plain === 'new' || p.session.environment.core.operationNames.has(plain);
  return isOperation && !p.definesFunction(name) ? plain : undefined;
}

export function operationCall(p: Parser, name: string): Expression {
  const first = p.advance();
  if (!p.at('('))
    reject(first, `${quote(first.text)} is a built-in operation, so it can only be called`, {
      help:
        name === 'new'
          ? 'write new(Node), with parentheses'
          : `call it as ${first.text}(…), or declare a variable of this name`,
    });
  if (!p.function) reject(first, `${quote(first.text)} can be called only inside a function`);
  if (name === 'new') {
    const type = enclosed(p, ')', allocatedType);
    return { kind: 'operation', type: pointerTo(type), span: p.spanFrom(first), name, arguments: [] };
  }
  const args = argumentList(p, () => argumentOrHole(p, name));
  const span = p.spanFrom(first);
  const described = args.map((argument) => ({ type: argument?.type, text: argument ? textOf(argument.span) : '_' }));
  const signature = p.session.environment.core.signature(name, described, (type) => p.coreType(type)!);
  if ('problem' in signature)
    reject(args[signature.argument ?? -1]?.span ?? span, signature.problem, { help: signature.help });
  const converted = args.map((argument, index) => {
    const parameter = signature.parameters[index];
    const destination = (): string => `argument ${index + 1} of ${quote(first.text)}`;
    return argument && parameter ? convertForAssignment(p.session, argument, parameter, destination) : argument;
  });
  return { kind: 'operation', type: signature.result, span, name, arguments: converted };
}

function argumentOrHole(p: Parser, operation: string): Expression | undefined {
  if (p.at('_') && !p.scope.find('_')) return void p.advance();
  const argument = assignmentExpression(p);
  // An array keeps its length, so that `print` can show its elements.

  const isWholeArray = operation === 'print' && argument.type.kind === 'array' && argument.type.length !== undefined;
  if (isWholeArray && !isStringLiteral(argument) && isLvalue(argument))
    return addressOf(p.session, argument, argument.span);
  return nonVoidValueOf(p.session, argument);
}

function allocatedType(p: Parser): Type {
  const first = p.token;
  if (p.atName() && !startsTypeName(p)) rejectUnknownType(p);
  const type = unqualified(typeName(p));
  if (!isComplete(type) || hasRuntimeSize(type)) rejectIncomplete(p.spanFrom(first), type, 'allocate this');
  return type;
}
