// Where the program's text names something in memory: a variable, `a->b->c`, `a[i]` or `*p`.
import { type Span, textOf } from '../../../lang/source';
import type { Expression, FunctionSymbol, Statement, Variable } from '../../../lang/tree';
import { nodesIn } from '../../../lang/walk';

export interface Use {
  expression: Expression;
  span: Span;
  text: string;
}

const ACTING = new Set(['call', 'operation', 'assign', 'update', 'statements', 'vaArg']);
const usesByFunction = new WeakMap<FunctionSymbol, Use[]>();

/** In the order of the text, each before its parts. Declarations count. */
export function usesIn(symbol: FunctionSymbol): Use[] {
  let uses = usesByFunction.get(symbol);
  if (!uses) {
    const { parameters = [], body } = symbol.definition ?? {};
    uses = [...parameters.flatMap(declarationOf), ...[...(body ? nodesIn(body) : [])].flatMap(usesAt)];
    uses.sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
    usesByFunction.set(symbol, uses);
  }
  return uses;
}

export function declarationOf(variable: Variable): Use[] {
  return usesAt({ kind: 'variable', variable, type: variable.type, span: variable.span });
}

function usesAt(node: Statement | Expression): Use[] {
  if (node.kind === 'declare') return node.declarations.flatMap(({ variable }) => declarationOf(variable));
  if (node.kind !== 'variable' && node.kind !== 'member' && node.kind !== 'dereference') return [];
  const text = withoutBrackets(textOf(node.span));
  if (!isSpelledOut(node, text)) return [];
  for (const part of nodesIn(node)) if (ACTING.has(part.kind)) return [];
  return [{ expression: node, span: node.span, text }];
}

/** What a macro or the compiler has made borrows the span of something else. */
function isSpelledOut(node: Expression, text: string): boolean {
  if (node.kind === 'variable') return text === node.variable.name;
  if (node.kind === 'member') return /(?:\.|->)\s*(\w+)$/.exec(text)?.[1] === node.field.name;
  if (node.kind !== 'dereference') return false;
  const { start, end } = node.pointer.span;
  const isImplied = node.pointer.kind !== 'offset' && start === node.span.start && end === node.span.end;
  return !isImplied && /^\*|\]$/.test(text);
}

function withoutBrackets(text: string): string {
  let depth = 0;
  for (let index = 0; index < text.length - 1; index++) {
    depth += Number(text[index] === '(') - Number(text[index] === ')');
    if (depth === 0) return text;
  }
  return depth > 0 ? withoutBrackets(text.slice(1, -1).trim()) : text;
}
