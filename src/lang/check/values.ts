// Lvalues and the values read from them: addresses, dereferences, members and decay.
import { type Advice, quote, reject } from '../errors/rejection';
import { respelling } from '../errors/spelling';
import type { Session } from '../session';
import { type Span, type Suspect, textOf } from '../source';
import type { Expression, ExpressionOf } from '../tree';
import {
  type BitRange,
  type PointerType,
  type RecordDefinition,
  type Type,
  VOID,
  definitionOf,
  pointerTo,
  sizeOf,
} from '../types';
import { integerConstant } from './constants';
import { memberHelp, starHelp } from './member-help';
import { fieldsByName, hasConstField, isComplete, qualified, quoteType } from './type-rules';

export function quoteExpression(expression: Expression): string {
  return quote(textOf(expression.span));
}

/** "'x' has type 'int'", for the end of a message. */
export function describeType(expression: Expression): string {
  return `${quoteExpression(expression)} has type ${quoteType(expression.type)}`;
}

/** `need` is what the operand's type fails to meet: "'*' needs a pointer". */
export function rejectType(span: Span, need: string, operand: Expression, advice?: Advice): never {
  reject(span, `${need}, but ${describeType(operand)}`, { ...advice, suspects: suspectsOf(operand) });
}

/** The declaration that gives an expression its type. */
export function suspectsOf(expression: Expression): Suspect[] {
  switch (expression.kind) {
    case 'variable':
      return expression.variable.name ? [{ kind: 'variable', name: expression.variable.name }] : [];
    case 'member':
      return [{ kind: 'field', name: expression.field.name }];
    case 'function':
      return [{ kind: 'name', name: expression.symbol.name }];
    case 'call':
      return suspectsOf(expression.callee);
    case 'dereference':
    case 'offset':
      return suspectsOf(expression.pointer);
    case 'address':
    case 'convert':
      return suspectsOf(expression.operand);
    default:
      return [];
  }
}

/** The whole object that this is a member of, or the expression itself. */
function outermost(expression: Expression): Expression {
  while (expression.kind === 'member') expression = expression.record;
  return expression;
}

export function isLvalue(expression: Expression): boolean {
  const { kind, type } = outermost(expression);
  return kind === 'variable' || kind === 'compoundLiteral' || (kind === 'dereference' && type.kind !== 'function');
}

export function isStringLiteral(expression: Expression): expression is ExpressionOf<'variable'> {
  return expression.kind === 'variable' && expression.variable.storage === 'literal';
}

export function bitsOf(expression: Expression): BitRange | undefined {
  while (expression.kind === 'comma') expression = expression.right;
  if (expression.kind === 'assign' || expression.kind === 'update') expression = expression.target;
  return expression.kind === 'member' ? expression.field.bits : undefined;
}

/** The expression where a value is needed: an array or function becomes a pointer. */
export function valueOf(session: Session, expression: Expression): Expression {
  const { type, span } = expression;
  if (type.kind === 'array') return pointerAt(session, expression, pointerTo(type.element), span);
  if (type.kind === 'function') return pointerAt(session, expression, pointerTo(type), span);
  if (type.kind === 'record' && !isComplete(type)) rejectIncomplete(span, type, `use ${quoteExpression(expression)}`);
  if (type.kind === 'void' && expression.kind === 'dereference') {
    session.warn(span, `${quoteExpression(expression)} reads through a 'void *', which gives no value`);
    return { kind: 'convert', type: VOID, span, operand: expression.pointer };
  }
  return expression;
}

/** For a tag that was used before any definition: what the program may have meant. It is asked only on an error. */
export const tagAdvice = new WeakMap<RecordDefinition, () => Advice | undefined>();

export function rejectIncomplete(span: Span, type: Type, action: string): never {
  if (type.kind === 'record')
    reject(span, `cannot ${action}: ${quoteType(type)} is an incomplete type, whose fields are not known here`, {
      ...(tagAdvice.get(type.record)?.() ?? {
        help: 'its definition must come first, in this file or in a header that it includes',
      }),
      suspects: [{ kind: 'name', name: type.record.tag ?? '' }],
    });
  reject(span, `cannot ${action}: the type ${quoteType(type)} has no known size`);
}

export function addressOf(session: Session, operand: Expression, span: Span): Expression {
  if (!isLvalue(operand) && operand.type.kind !== 'function')
    reject(span, `cannot take the address of ${quoteExpression(operand)}: it is a value, not an object in memory`);
  if (bitsOf(operand)) reject(span, `cannot take the address of the bit-field ${quoteExpression(operand)}`);
  const root = outermost(operand);
  if (root.kind === 'variable' && session.registerVariables.has(root.variable))
    reject(span, `cannot take the address of the register variable ${quote(root.variable.name)}`);
  return pointerAt(session, operand, pointerTo(operand.type), span);
}

function pointerAt(session: Session, operand: Expression, type: PointerType, span: Span): Expression {
  if (operand.kind === 'dereference' && (operand.type.kind === 'function' || operand.type.kind === 'void'))
    return operand.pointer.kind === 'address'
      ? operand.pointer
      : { kind: 'convert', type, span, operand: operand.pointer };
  const root = outermost(operand);
  if (root.kind === 'variable' || root.kind === 'compoundLiteral') {
    root.variable.isAddressed = true;
    if (root.variable.storage === 'literal') session.statics.add(root.variable);
  } else if (root.kind === 'dereference' && root.pointer.kind === 'integer') {
    // The hand-written offsetof: &((T *)0)->field.
    let address = root.pointer.value;
    for (let at = operand; at.kind === 'member'; at = at.record) address += BigInt(at.field.offset);
    return integerConstant(address, type, span);
  }
  return { kind: 'address', type, span, operand };
}

export function dereference(session: Session, operand: Expression, span: Span): Expression {
  const pointer = valueOf(session, operand);
  if (pointer.type.kind !== 'pointer') rejectType(span, "'*' needs a pointer", operand, starHelp(operand, span));
  return { kind: 'dereference', type: pointer.type.target, span, pointer };
}

export function member(
  session: Session,
  operand: Expression,
  operator: '.' | '->',
  name: Span & { text: string },
  span: Span,
): Expression {
  let record = operator === '.' ? operand : arrowTarget(session, operand, name.text, span);
  const { type } = record;
  if (type.kind !== 'record')
    rejectType(span, `'.${name.text}' needs a struct or union`, operand, memberHelp(type, '.', name.text, span));
  if (!isComplete(type)) rejectIncomplete(span, type, `use the field ${quote(name.text)}`);
  const fields = fieldsByName(definitionOf(type));
  const path = fields.get(name.text);
  if (!path) rejectUnknownField(type, name, [...fields.keys()]);
  for (const field of path) record = { kind: 'member', type: qualified(field.type, record.type), span, record, field };
  return record;
}

export function rejectUnknownField(type: Type, name: Span & { text: string }, names: string[]): never {
  const listed = names.length > 0 && names.length <= 8 ? `its fields are ${names.join(', ')}` : undefined;
  reject(
    name,
    `${quoteType(type)} has no field named ${quote(name.text)}`,
    respelling(name, names) ?? { help: listed },
  );
}

function arrowTarget(session: Session, operand: Expression, name: string, span: Span): Expression {
  const pointer = valueOf(session, operand);
  const { type } = pointer;
  if (type.kind === 'pointer' && type.target.kind === 'record')
    return { kind: 'dereference', type: type.target, span: operand.span, pointer };
  rejectType(span, `'->${name}' needs a pointer to a struct or union`, operand, memberHelp(type, '->', name, span));
}

/** `verb` is what the program tries to do to the target: "assign to", "increment". */
export function checkModifiable(target: Expression, verb: string): void {
  const { type, span } = target;
  const refuse = (reason: string, help?: string): never =>
    reject(span, `cannot ${verb} ${quoteExpression(target)}: ${reason}`, { help, suspects: suspectsOf(target) });
  if (type.kind === 'function') refuse('it is a function');
  if (!isLvalue(target))
    refuse('it is a value, not an object in memory', verb === 'assign to' ? 'to compare, write ==' : undefined);
  if (type.kind === 'array')
    refuse('it is an array', sizeOf(type.element) === 1 ? 'copy a string with strcpy' : 'copy its elements one by one');
  if (!isComplete(type)) rejectIncomplete(span, type, `${verb} ${quoteExpression(target)}`);
  if (type.isConst) refuse('it is const');
  if (hasConstField(type)) refuse('it has a const field');
}
