// The user's code, indexed for the questions that a trail or a fixer asks of it.
import { calledSymbol } from '../lang/check/calls';
import type { Span } from '../lang/source';
import type {
  Expression,
  ExpressionOf,
  FunctionDefinition,
  FunctionSymbol,
  Initializer,
  Program,
  Statement,
  StatementOf,
  Variable,
} from '../lang/tree';
import { fieldsOf, targetOf } from '../lang/type-questions';
import { type Field, type Type, definitionOf, isScalar, sizeOf } from '../lang/types';
import { nodesIn, withoutConversions } from '../lang/walk';

export type Loop = StatementOf<'loop' | 'do'>;
export type Defined = FunctionSymbol & { definition: FunctionDefinition };

/** What one step runs. */
export interface StepCode {
  statement: Statement;
  expressions: Expression[];
}

export class Syntax {
  readonly functions: Defined[];
  /** By the span of the step. */
  readonly steps = new Map<Span, StepCode>();
  /** By the span of the target. */
  readonly assignments = new Map<Span, ExpressionOf<'assign' | 'update'>>();
  readonly declarations = new Map<Variable, { statement: Statement; initializer?: Initializer }>();
  readonly parents = new Map<Statement, Statement>();
  private readonly scalarReads = new Map<Expression[], Expression[]>();

  constructor(readonly program: Program) {
    this.functions = program.functions.filter(
      (symbol): symbol is Defined => !!symbol.definition && !symbol.span.file.isLibrary,
    );
    for (const { definition } of this.functions) for (const node of nodesIn(definition.body)) this.add(node);
  }

  /** From `statement` itself outwards. */
  around(statement: Statement | undefined): Statement[] {
    const all: Statement[] = [];
    for (let at = statement; at; at = this.parents.get(at)) all.push(at);
    return all;
  }

  /** The statements that stand in one block with this one, itself among them. */
  siblings(statement: Statement): Statement[] {
    const parent = this.parents.get(statement);
    return parent?.kind === 'block' ? parent.body : [statement];
  }

  /** In the order of the text. */
  scalarsReadBy(expressions: Expression[]): Expression[] {
    let found = this.scalarReads.get(expressions);
    if (found || expressions.length === 0) return found ?? [];
    const nodes = expressions.flatMap((root) => [...nodesIn(root)]).filter((node) => 'type' in node);
    const unread = new Set(
      nodes.map((node) => (node.kind === 'assign' ? node.target : node.kind === 'address' && node.operand)),
    );
    found = nodes.filter((node) => isLvalue(node) && isScalar(node.type) && !unread.has(node));
    this.scalarReads.set(
      expressions,
      found.sort((a, b) => a.span.start - b.span.start),
    );
    return found;
  }

  private add(node: Statement | Expression): void {
    if ('type' in node || !('span' in node)) {
      if (node.kind === 'assign' || node.kind === 'update') this.assignments.set(node.target.span, node);
      return;
    }
    for (const child of childrenOf(node)) this.parents.set(child, node);
    const step = (span: Span, ...expressions: Expression[]): unknown =>
      this.steps.set(span, { statement: node, expressions });
    if (node.kind === 'declare') {
      for (const { variable, initializer } of node.declarations)
        this.declarations.set(variable, { statement: node, initializer });
      const parts = node.declarations.flatMap(({ initializer = [] }) => initializer);
      step(node.span, ...parts.slice(0, MOST_PARTS).flatMap((part) => ('value' in part ? part.value : [])));
    } else if (node.kind === 'expression') step(node.span, node.expression);
    else if (node.kind === 'return') step(node.span, ...(node.value ? [node.value] : []));
    else if (node.kind === 'switch') step(node.value.span, node.value);
    else if (node.kind === 'break' || node.kind === 'continue') step(node.span);
    if ('condition' in node && node.condition) step(node.condition.span, node.condition);
    if (node.kind === 'loop' && node.advance) step(node.advance.span, node.advance);
  }
}

/** A table's initializer is all constants, and may be very long. */
const MOST_PARTS = 64;

function childrenOf(node: Statement): Statement[] {
  if (node.kind === 'block') return node.body;
  if (node.kind === 'if') return node.otherwise ? [node.then, node.otherwise] : [node.then];
  return 'body' in node ? [node.body] : [];
}

export const isLoop = (statement: Statement | undefined): statement is Loop =>
  statement?.kind === 'loop' || statement?.kind === 'do';

/** In the order of the text. */
export function partsOf<Kind extends Expression['kind']>(
  root: Statement | Expression,
  ...kinds: Kind[]
): ExpressionOf<Kind>[] {
  const all = [...nodesIn(root)].filter(
    (node): node is ExpressionOf<Kind> => 'span' in node && (kinds as string[]).includes(node.kind),
  );
  return all.sort((a, b) => a.span.start - b.span.start);
}

export const isLvalue = ({ kind }: Expression): boolean =>
  kind === 'variable' || kind === 'member' || kind === 'dereference';

/** The call that `expression` is, if its function's name matches. */
export function callTo(expression: Expression | undefined, name = /./): ExpressionOf<'call'> | undefined {
  const plain = expression && withoutConversions(expression);
  return plain?.kind === 'call' && name.test(calledSymbol(plain.callee)?.name ?? '') ? plain : undefined;
}

/** The pointer that `p->a.b`, `*p`, `p[i]`, `p + i` or `&p->a` goes through. */
export function baseOf(expression: Expression): Expression | undefined {
  const plain = withoutConversions(expression);
  if (plain.kind === 'member') return baseOf(plain.record);
  if (plain.kind === 'address') return baseOf(plain.operand);
  if (plain.kind !== 'dereference' && plain.kind !== 'offset') return undefined;
  const pointer = withoutConversions(plain.pointer);
  if (pointer.kind === 'update') return pointer.target;
  return pointer.kind === 'offset' || pointer.kind === 'address' ? baseOf(pointer) : pointer;
}

export function sameType(a: Type, b: Type): boolean {
  if (a.kind === 'pointer' && b.kind === 'pointer') return sameType(a.target, b.target);
  if (a.kind === 'record' && b.kind === 'record') return definitionOf(a) === definitionOf(b);
  return a.kind === b.kind && sizeOf(a) === sizeOf(b);
}

/** The fields of what `pointer` points at that have its own type: `next`, `left`. */
export const linksOf = (pointer: Type): Field[] =>
  fieldsOf(targetOf(pointer)).filter(({ type }) => sameType(type, pointer));

export const isText = (type: Type): boolean =>
  type.kind === 'pointer' && type.target.kind === 'integer' && type.target.size === 1;
