// GNU's `&&label` and `goto *address`. A label's address is a number, and the jump is a `switch` on it.
import { call } from '../../check/calls';
import { integerConstant } from '../../check/constants';
import { convert, nonVoidValueOf } from '../../check/conversions';
import { rejectType } from '../../check/values';
import { reject, unsupported } from '../../errors/rejection';
import type { Token } from '../../preprocess/token';
import type { Span } from '../../source';
import type { Block, Expression, Label, Statement, StatementOf, Variable } from '../../tree';
import { LONG, VOID, pointerTo } from '../../types';
import { addLocal } from '../declarations/declarations';
import { expression } from '../expressions/expressions';
import type { FunctionContext } from '../function-context';
import type { Parser } from '../parser';

/** Where gcc's code starts. No block lies there, so a read through a label's address is a wild pointer. */
const FIRST_ADDRESS = 0x401000;
const CODE_POINTER = pointerTo({
  kind: 'function',
  result: VOID,
  parameters: [],
  isVariadic: false,
  hasPrototype: true,
});

/** '&&' name */
export function labelAddress(p: Parser): Expression {
  const first = p.advance();
  const context = p.function ?? reject(first, 'the address of a label can be taken only inside its function');
  const name = p.expectName('the name of a label');
  const known = context.addressedLabels.findIndex(({ text }) => text === name.text);
  const index = known >= 0 ? known : context.addressedLabels.push(name) - 1;
  return integerConstant(FIRST_ADDRESS + index, pointerTo(VOID), p.spanFrom(first));
}

/** 'goto' '*' expression ';', after its first word. Its cases are added once the function has been read. */
export function computedGoto(p: Parser, first: Token): Statement {
  p.advance();
  const address = nonVoidValueOf(p.session, expression(p));
  if (address.type.kind !== 'pointer') rejectType(address.span, 'a computed goto needs a pointer', address);
  p.expect(';', 'after this statement');
  const span = p.spanFrom(first);
  const type = CODE_POINTER;
  const variable: Variable = { name: '', type, span, storage: 'local', isAddressed: false };
  addLocal(p, variable);
  const target: Expression = { kind: 'variable', type, span: address.span, variable };
  const value = convert({ kind: 'assign', type, span, target, value: convert(address, type) }, LONG);
  // An address of no label fails as a call through it would.
  const otherwise: Label = { name: 'default' };
  const fault: Statement = { kind: 'expression', span, expression: call(p.session, target, [], span) };
  const body = blockOf(span, [{ kind: 'label', span, label: otherwise }, fault]);
  const jump: StatementOf<'switch'> = { kind: 'switch', span, value, cases: [], otherwise, body };
  const context = p.function!;
  context.computedJumps.push({ jump, body, barrier: context.barrier });
  return jump;
}

export function completeComputedJumps(context: FunctionContext): void {
  const [first] = context.computedJumps;
  if (first && context.hasCleanup) unsupported(first.jump.span, "a computed goto beside the attribute 'cleanup'");
  for (const [index, name] of context.addressedLabels.entries()) {
    const target = context.referTo(name);
    const address = BigInt(FIRST_ADDRESS + index);
    for (const { jump, body, barrier } of context.computedJumps) {
      const { span } = jump;
      const label: Label = { name: name.text };
      context.jumpFrom(barrier, name);
      jump.cases.push({ low: address, high: address, label });
      body.body.push({ kind: 'label', span, label }, { kind: 'goto', span, label: target });
    }
  }
}

function blockOf(span: Span, body: Statement[]): Block {
  return { kind: 'block', span, variables: [], body, end: span };
}
