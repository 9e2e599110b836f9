// GNU C's nested functions. A local of the outer function is reached through a hidden static pointer, which the outer
// function sets each time that it names the inner one.
import { isVariablyModified } from '../../check/type-rules';
import { quote, unsupported } from '../../errors/rejection';
import type { Span } from '../../source';
import type { Expression, FunctionSymbol, Variable } from '../../tree';
import { type Type, arrayOf, pointerTo } from '../../types';
import type { Parser } from '../parser';

const reference = (variable: Variable, span: Span): Expression => ({
  kind: 'variable',
  type: variable.type,
  span,
  variable,
});

/** A local of a function around the current one. */
export function outerLocal(p: Parser, variable: Variable, span: Span): Expression {
  const context = p.function!;
  const declared = variable.type;
  const type: Type = declared.kind === 'array' && declared.sizeVariable ? arrayOf(declared.element) : declared;
  if (!context.isNested || isVariablyModified(type))
    unsupported(
      span,
      `using the variable-length array ${quote(variable.name)} from another function`,
      'pass it as an argument',
    );
  let pointer = context.captures.get(variable);
  if (!pointer) {
    pointer = { name: '', type: pointerTo(type), span, storage: 'static', isAddressed: false, owner: context.symbol };
    context.captures.set(variable, pointer);
    p.session.statics.add(pointer);
    variable.isAddressed = true;
  }
  return { kind: 'dereference', type, span, pointer: reference(pointer, span) };
}

/** `named` is the function as the program wrote it. The result also sets the pointers that the function will read. */
export function withCaptures(p: Parser, symbol: FunctionSymbol, named: Expression): Expression {
  const captures = p.nestedFunctions.get(symbol)?.captures;
  const context = p.function;
  if (!captures?.size || !context || context.symbol === symbol) return named;
  const { span } = named;
  let pointer: Expression = { kind: 'address', type: pointerTo(named.type), span, operand: named };
  for (const [variable, holder] of [...captures]) {
    const operand = context.locals.has(variable) ? reference(variable, span) : outerLocal(p, variable, span);
    const { type } = holder;
    const value: Expression = { kind: 'address', type, span, operand };
    const left: Expression = { kind: 'assign', type, span, target: reference(holder, span), value };
    pointer = { kind: 'comma', type: pointer.type, span, left, right: pointer };
  }
  return { kind: 'dereference', type: named.type, span, pointer };
}
