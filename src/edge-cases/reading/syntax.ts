// Small questions about expressions, and their text.
import { calledSymbol } from '../../lang/check/calls';
import { tokenize } from '../../lang/preprocess/lexer';
import type { Span } from '../../lang/source';
import type { Expression, ExpressionOf, FunctionSymbol, Statement, Variable } from '../../lang/tree';
import { nodesIn, variableOf, withoutConversions } from '../../lang/walk';

export type Code = Statement | Expression;
export type Call = ExpressionOf<'call'>;

export function calleeOf(node: Code): FunctionSymbol | undefined {
  return node.kind === 'call' ? calledSymbol(node.callee) : undefined;
}

export function isOwn(symbol: FunctionSymbol | undefined): boolean {
  return symbol?.definition !== undefined && !symbol.definition.isTopLevel && !symbol.span.file.isLibrary;
}

export function callsIn(root: Code): Call[] {
  return [...nodesIn(root)].filter((node) => node.kind === 'call').sort((a, b) => a.span.start - b.span.start);
}

export function variablesIn(root: Code): Variable[] {
  const named = [...nodesIn(root)].flatMap((node) => (node.kind === 'variable' ? [node.variable] : []));
  return named.filter(({ name, span }) => name !== '' && !span.file.isLibrary);
}

/** `x` for `x`, `&x` and an array `x` that has decayed. */
export function passedVariable(expression: Expression): Variable | undefined {
  const plain = withoutConversions(expression);
  return variableOf(plain.kind === 'address' ? plain.operand : plain);
}

/** `q` for `q->items[i].key`. */
export function rootOf(expression: Expression): Variable | undefined {
  switch (expression.kind) {
    case 'variable':
      return expression.variable;
    case 'member':
      return rootOf(expression.record);
    case 'dereference':
    case 'offset':
      return rootOf(expression.pointer);
    case 'address':
    case 'convert':
      return rootOf(expression.operand);
    case 'update':
      return rootOf(expression.target);
    default:
      return undefined;
  }
}

export function numberOf(expression: Expression): number | undefined {
  const plain = withoutConversions(expression);
  return plain.kind === 'integer' ? Number(plain.value) : undefined;
}

/** The text of a string literal. */
export function stringOf(expression: Expression): string | undefined {
  const variable = passedVariable(expression);
  const part = variable?.storage === 'literal' ? variable.initializer?.[0] : undefined;
  return part && 'bytes' in part ? new TextDecoder().decode(part.bytes).replace(/\0$/, '') : undefined;
}

export const READS_INPUT = /^(f?scanf(_s)?|f?gets(_s)?|f?getc|getchar|_?getche?|getline|get_[a-z]+)$/;
const WRITES_FIRST_ARGUMENT = /^(strn?cpy|strn?cat|sn?printf|mem(cpy|move|set)|f?gets|qsort|strtok)(_s)?$/;

/** What the node stores to, or has the library store to. */
export function targetsOf(node: Code): Expression[] {
  if (node.kind === 'assign' || node.kind === 'update') return [node.target];
  const callee = calleeOf(node);
  if (node.kind !== 'call' || !callee || callee.definition?.body.span.file.isLibrary === false) return [];
  const filled = /scanf/.test(callee.name)
    ? node.arguments.slice(/^[fs]scanf/.test(callee.name) ? 2 : 1)
    : node.arguments.slice(0, Number(WRITES_FIRST_ARGUMENT.test(callee.name)));
  return filled.map(withoutConversions).map((pointer) => {
    if (pointer.kind === 'address') return pointer.operand;
    const type = pointer.type.kind === 'pointer' ? pointer.type.target : pointer.type;
    return { kind: 'dereference', pointer, type, span: pointer.span };
  });
}

/** Each value that the node gives to a plain variable. */
export function assignmentsOf(node: Code): { variable: Variable; value: Expression }[] {
  if (node.kind === 'assign' && node.target.kind === 'variable')
    return [{ variable: node.target.variable, value: withoutConversions(node.value) }];
  if (node.kind !== 'declare') return [];
  return node.declarations.flatMap(({ variable, initializer: [part] = [] }) =>
    part && 'value' in part && variable.type.kind !== 'array'
      ? [{ variable, value: withoutConversions(part.value) }]
      : [],
  );
}

/** On one line and without comments. `rename` may give a name another text. */
export function codeOf(
  { file, start, end }: Span,
  rename: (name: string) => string | undefined = () => undefined,
): string {
  const tokens = tokenize({ ...file, text: file.text.slice(start, end) }).filter(({ kind }) => kind !== 'end');
  return tokens
    .map((token, index) => {
      const before = tokens[index - 1];
      const isVariable = token.kind === 'name' && !['.', '->', 'struct', 'union', 'enum'].includes(before?.text);
      return (before && before.end < token.start ? ' ' : '') + ((isVariable && rename(token.text)) || token.text);
    })
    .join('');
}
