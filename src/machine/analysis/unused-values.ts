// Results that a program keeps but never looks at. It is no mistake if one of those was never given. Nothing is worked
// out here until a function ends without its value, so other runs pay nothing.
import type { Expression, FunctionDefinition, Statement, Variable } from '../../lang/tree';
import { nodesIn, withoutConversions } from '../../lang/walk';
import type { Site } from '../bytecode/bytecode';

const unusedValues = new WeakMap<FunctionDefinition, Set<Expression>>();

/** Whether the site's value is a result that is put in a local that nothing reads. */
export function isValueUnused({ routine, detail: { expression } }: Site): boolean {
  const { definition } = routine.symbol;
  if (!definition || !expression) return false;
  let values = unusedValues.get(definition);
  if (!values) {
    values = new Set(unreadResults([...nodesIn(definition.body)]).map(withoutConversions));
    unusedValues.set(definition, values);
  }
  return values.has(expression);
}

function unreadResults(nodes: (Statement | Expression)[]): Expression[] {
  const stores: { variable: Variable; value: Expression }[] = [];
  const targets = new Set<Expression>();
  const read = new Set<Variable>();
  for (const node of nodes) {
    if (node.kind === 'variable' && !targets.has(node)) read.add(node.variable);
    if (node.kind === 'declare') {
      for (const { variable, initializer = [] } of node.declarations)
        for (const part of initializer) if ('value' in part) stores.push({ variable, value: part.value });
    } else if (node.kind === 'expression' && node.expression.kind === 'assign') {
      const { target, value } = node.expression;
      targets.add(target);
      if (target.kind === 'variable') stores.push({ variable: target.variable, value });
    }
  }
  return stores
    .filter(({ variable }) => variable.storage === 'local' && !read.has(variable))
    .map(({ value }) => value)
    .filter((value) => withoutConversions(value).kind === 'call');
}
