// Searches the syntax tree, whatever the kinds of its nodes.
import type { Expression, Statement, Variable } from './tree';

const NOT_CODE = new Set('type span end field symbol measured operationType variable variables bytes label'.split(' '));

/** Every statement and expression in `root`, each before its parts. It needs no recursion, so any depth will do. */
export function* nodesIn(root: Statement | Expression): Generator<Statement | Expression> {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== 'object' || node === null) continue;
    if ('kind' in node) yield node as Statement | Expression;
    for (const [key, child] of Object.entries(node)) if (!NOT_CODE.has(key)) pending.push(child);
  }
}

export function mentions(root: Statement | Expression, variable: Variable): boolean {
  for (const node of nodesIn(root)) if (node.kind === 'variable' && node.variable === variable) return true;
  return false;
}

export function withoutConversions(expression: Expression): Expression {
  return expression.kind === 'convert' ? withoutConversions(expression.operand) : expression;
}

export function isZero(expression: Expression | undefined): boolean {
  const plain = expression && withoutConversions(expression);
  return plain?.kind === 'integer' && plain.value === 0n;
}

export function variableOf(expression: Expression | undefined): Variable | undefined {
  const plain = expression && withoutConversions(expression);
  return plain?.kind === 'variable' ? plain.variable : undefined;
}
