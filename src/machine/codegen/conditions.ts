// Compiles expressions into jumps.
import type { Expression, ExpressionOf } from '../../lang/tree';
import { Op } from '../bytecode/ops';
import { constantOf, jumpOnComparison, jumpOnTruth } from './arithmetic';
import { Target } from './assembler';
import type { Context } from './context';
import { operand, value } from './expressions';

/** Jumps if the condition's truth is `when`. With `keepsValue`, returns the register that holds its value. */
export function branch(
  context: Context,
  condition: Expression,
  when: boolean,
  target: Target,
  keepsValue = false,
): number {
  const { assembler } = context;
  const top = assembler.top;
  const constant = constantOf(condition);
  if (keepsValue) {
    const register = value(context, condition);
    jumpOnTruth(assembler, register, condition.type, when, target);
    return register;
  }
  if (constant !== undefined) {
    if ((constant !== 0n) === when) assembler.jump(target);
  } else if (condition.kind === 'unary' && condition.operator === '!') {
    branch(context, condition.operand, !when, target);
  } else if (condition.kind === 'logical') {
    branchOnLogical(context, condition, when, target);
  } else if (condition.kind === 'comparison') {
    const { operator, left, right } = condition;
    jumpOnComparison(assembler, operator, left.type, value(context, left), operand(context, right), when, target);
  } else {
    branch(context, condition, when, target, true);
  }
  assembler.top = top;
  return -1;
}

function branchOnLogical(context: Context, condition: ExpressionOf<'logical'>, when: boolean, target: Target): void {
  const parts: Expression[] = [];
  let rest: Expression = condition;
  for (; rest.kind === 'logical' && rest.operator === condition.operator; rest = rest.left) parts.push(rest.right);
  const decidingValue = condition.operator === '||';
  const decided = decidingValue === when ? target : new Target();
  branch(context, rest, decidingValue, decided);
  context.scopes.maybe(() => {
    for (let index = parts.length - 1; index > 0; index--) branch(context, parts[index], decidingValue, decided);
    branch(context, parts[0], when, target);
  });
  if (decided !== target) context.assembler.bind(decided);
}

/** The test of an `if` or a loop: a step of its own, after which its temporaries end on both ways out. */
export function test(context: Context, condition: Expression, when: boolean, target: Target): void {
  const { assembler } = context;
  const [start, temporaries] = [assembler.pc, context.temporaries];
  const [taken, notTaken] = [new Target(), new Target()];
  assembler.startStep(condition.span, condition, true);
  branch(context, condition, when, taken);
  const hasTemporaries = context.temporaries > temporaries;
  if (!hasTemporaries && !assembler.isObservable) {
    taken.sameAs = target;
    return;
  }
  const goOn = (result: boolean, then: Target): void => {
    if (hasTemporaries) assembler.emit(Op.Release, 0, start);
    if (assembler.isObservable) assembler.observe({ kind: 'test', result }, 0, undefined, then);
    else assembler.jump(then);
  };
  goOn(!when, notTaken);
  assembler.bind(taken);
  goOn(when, target);
  assembler.bind(notTaken);
}
