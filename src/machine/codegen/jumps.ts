// `goto` and `switch`: jumps that may leave some scopes and enter others.
import type { Label, StatementOf, SwitchCase } from '../../lang/tree';
import { jumpOnComparison } from './arithmetic';
import { Target } from './assembler';
import type { Context } from './context';

export function jumpToLabel({ assembler, scopes, labels }: Context, label: Label): void {
  const { blocks } = labels.siteOf(label);
  let shared = 0;
  while (shared < blocks.length && scopes.open[shared]?.block === blocks[shared]) shared++;
  scopes.leaveTo(shared);
  assembler.jump(labels.entrance(label, shared));
}

/** A jump from outside comes in a little earlier, where the variables of the scopes that it enters are made. */
export function placeLabel({ assembler, scopes, labels, switchedAt }: Context, label: Label): void {
  const { switchDepth } = labels.siteOf(label);
  const outermost = switchDepth ?? 1;
  const inside = labels.entrance(label, scopes.open.length);
  if (scopes.open.slice(outermost).some((scope) => scope.early.length > 0)) assembler.jump(inside);
  for (let depth = outermost; depth < scopes.open.length; depth++) {
    assembler.bind(labels.entrance(label, depth));
    scopes.enter(depth);
  }
  assembler.bind(inside);
  scopes.doubtSince(switchDepth === undefined ? 0 : switchedAt);
}

const MOST_CASES_IN_A_ROW = 4;

/** Finds the case by halving. */
export function dispatch(context: Context, node: StatementOf<'switch'>, chosen: number, done: Target): void {
  const { assembler, scopes, labels } = context;
  const { type } = node.value;
  const top = assembler.top;
  const entrance = (label: Label): Target => labels.entrance(label, scopes.open.length);
  const jumpIf = (operator: '==' | '<' | '<=', bound: bigint, target: Target): void => {
    jumpOnComparison(assembler, operator, type, chosen, bound, true, target);
    assembler.top = top;
  };
  const search = (cases: SwitchCase[]): void => {
    if (cases.length > MOST_CASES_IN_A_ROW) {
      const [middle, lower] = [cases.length >> 1, new Target()];
      jumpIf('<', cases[middle].low, lower);
      search(cases.slice(middle));
      assembler.bind(lower);
      return search(cases.slice(0, middle));
    }
    const otherwise = node.otherwise ? entrance(node.otherwise) : done;
    for (const { low, high, label } of cases) {
      if (low !== high) jumpIf('<', low, otherwise);
      jumpIf(low === high ? '==' : '<=', high, entrance(label));
    }
    assembler.jump(otherwise);
  };
  search(node.cases.filter(({ low, high }) => low <= high).sort((a, b) => (a.low < b.low ? -1 : 1)));
}
