// Values that a program moves but never looks at. It is no mistake if one of those is unset. Nothing is worked out
// here until a run meets an unset value, so other runs pay nothing.
import { calledSymbol } from '../lang/check/calls';
import { ignoresParameter } from '../lang/ignored-parameters';
import type { Expression, FunctionDefinition, Statement, Variable } from '../lang/tree';
import { nodesIn, withoutConversions } from '../lang/walk';
import type { Site } from './bytecode';

const unusedValues = new WeakMap<FunctionDefinition, Set<Expression>>();
const ignoredParameters = new WeakMap<Variable, boolean>();

/** Whether the site's value is an argument that the callee ignores, or a result put in a local that nothing reads. */
export function isValueUnused({ routine, detail: { expression } }: Site): boolean {
  const { definition } = routine.symbol;
  if (!definition || !expression) return false;
  let values = unusedValues.get(definition);
  if (!values) {
    const nodes = [...nodesIn(definition.body)];
    values = new Set([...nodes.flatMap(ignoredArguments), ...unreadResults(nodes)].map(withoutConversions));
    unusedValues.set(definition, values);
  }
  return values.has(expression);
}

function ignoredArguments(node: Statement | Expression): Expression[] {
  const symbol = node.kind === 'call' ? calledSymbol(node.callee) : undefined;
  const callee = symbol?.definition;
  if (node.kind !== 'call' || !callee) return [];
  return node.arguments.filter((_, index) => {
    const parameter = callee.parameters.at(index);
    // A function with no prototype may be given more than it takes.
    if (!parameter) return !symbol.type.isVariadic;
    if (!ignoredParameters.has(parameter)) ignoredParameters.set(parameter, ignoresParameter(callee.body, parameter));
    return ignoredParameters.get(parameter);
  });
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
