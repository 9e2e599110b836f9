// `switch` and its labels.
import { wrapInteger } from '../../check/constants';
import { nonVoidValueOf, promote } from '../../check/conversions';
import { rejectType } from '../../check/values';
import { reject } from '../../errors/rejection';
import { textOf } from '../../source';
import type { Label, Statement } from '../../tree';
import type { IntegerType } from '../../types';
import { integerConstantExpression } from '../expressions/expressions';
import { type SwitchContext, checkJump } from '../function-context';
import type { Parser } from '../parser';
import { parenthesized, substatement } from './statements';

/** 'switch' '(' expression ')' statement */
export function switchStatement(p: Parser): Statement {
  const first = p.advance();
  const written = nonVoidValueOf(p.session, parenthesized(p));
  if (written.type.kind !== 'integer')
    rejectType(written.span, 'a switch needs an integer', written, {
      help: written.type.kind === 'pointer' ? 'compare strings with strcmp, in a chain of if and else' : undefined,
    });
  const value = promote(written);
  const context = p.function!;
  const outer = context.switch;
  const current: SwitchContext = { type: value.type as IntegerType, cases: [], barrier: context.barrier };
  context.switch = current;
  const body = substatement(p);
  context.switch = outer;
  rejectOverlap(current.cases);
  const cases = current.cases.map(({ low, high, label }) => ({ low, high, label }));
  return { kind: 'switch', span: p.spanFrom(first), value, cases, otherwise: current.otherwise, body };
}

/** ( 'case' constant-expression ( '...' constant-expression )? | 'default' ) ':' */
export function caseLabel(p: Parser): Statement {
  const first = p.advance();
  const current = p.function!.switch ?? reject(first, `'${first.text}' must stand inside a switch`);
  checkJump(current.barrier, p.function!.barrier, first);
  let label: Label = { name: 'default' };
  if (first.text === 'case') {
    const bound = (): bigint => wrapInteger(integerConstantExpression(p, 'a case').value, current.type);
    const low = bound();
    const high = p.accept('...') ? bound() : low;
    const span = p.spanFrom(first);
    label = { name: textOf(span) };
    if (low <= high) current.cases.push({ low, high, label, span });
  } else if (current.otherwise) reject(first, "this switch already has a 'default'");
  else current.otherwise = label;
  const span = p.spanFrom(first);
  p.expect(':');
  return { kind: 'label', span, label };
}

function rejectOverlap(cases: SwitchContext['cases']): void {
  const sorted = [...cases].sort((a, b) => Number(a.low - b.low));
  for (let at = 1; at < sorted.length; at++)
    if (sorted[at].low <= sorted[at - 1].high)
      reject(sorted[at].span, `this switch has two cases for ${sorted[at].low}`, {
        notes: [{ message: 'the other is here', span: sorted[at - 1].span }],
      });
}
