// Loops whose course depends on a few variables alone: they write nothing but registers, and call nothing but output.
import { calledSymbol } from '../../lang/check/calls';
import { type Span, isWithin } from '../../lang/source';
import type { Expression, ExpressionOf, Statement, StatementOf, Variable } from '../../lang/tree';
import { isScalar } from '../../lang/types';
import { nodesIn, withoutConversions } from '../../lang/walk';
import type { Site, StepSite } from '../../machine/bytecode';

type Node = Statement | Expression;

export interface ClosedLoop {
  loop: StatementOf<'loop' | 'do'>;
  /** A step belongs to the loop if its span is one of these. Offsets would not tell inside a macro. */
  spans: Set<Span>;
  /** Each variable that the loop writes, and that a test, an address or a divisor depends on. */
  deciding: Variable[];
  /** Where it does `p = p->next` with a deciding `p`. */
  walk?: { variable: Variable; link: ExpressionOf<'member'> };
}

const OUTPUT = new Set(['printf', 'puts', 'putchar']);
const known = new WeakMap<StepSite, ClosedLoop | undefined>();

/** The outermost closed loop that a step belongs to. */
export function closedLoopAt({ step, routine }: Site): ClosedLoop | undefined {
  const body = routine.isUsers ? routine.symbol.definition?.body : undefined;
  if (!body || known.has(step)) return known.get(step);
  let found: ClosedLoop | undefined;
  for (const node of nodesIn(body)) {
    if ((node.kind !== 'loop' && node.kind !== 'do') || !isWithin(step.span, node.span)) continue;
    found = readLoop(node);
    if (found?.spans.has(step.partOf ?? step.span)) break;
    found = undefined;
  }
  known.set(step, found);
  return found;
}

const isRegister = ({ storage, isAddressed, type, cleanup }: Variable): boolean =>
  storage === 'local' && !isAddressed && isScalar(type) && !cleanup;

const variablesIn = (root: Expression): Variable[] =>
  [...nodesIn(root)].flatMap((node) => (node.kind === 'variable' ? [node.variable] : []));

function readLoop(loop: ClosedLoop['loop']): ClosedLoop | undefined {
  const nodes = [...nodesIn(loop)];
  const writes = nodes.flatMap(writesOf);
  if (!nodes.every(isHarmless) || !writes.every(({ variable }) => variable && isRegister(variable))) return undefined;
  const deciding = new Set(nodes.flatMap(decisionsOf).flatMap(variablesIn));
  // A set's iterator also visits what is added on the way.
  for (const variable of deciding)
    for (const { value } of writes.filter((write) => write.variable === variable))
      for (const source of value ? variablesIn(value) : []) deciding.add(source);
  const written = [...deciding].filter((variable) => writes.some((write) => write.variable === variable));
  const walks = written.flatMap((variable) => {
    const [only, another] = writes.filter((write) => write.variable === variable);
    const link = only.value && !another ? withoutConversions(only.value) : undefined;
    const from = link?.kind === 'member' && link.record.kind === 'dereference' ? link.record.pointer : undefined;
    return link?.kind === 'member' && from?.kind === 'variable' && from.variable === variable
      ? [{ variable, link }]
      : [];
  });
  return { loop, spans: new Set(nodes.map(({ span }) => span)), deciding: written, walk: walks.at(0) };
}

function isHarmless(node: Node): boolean {
  if (node.kind !== 'call') return !['operation', 'compoundLiteral', 'vaStart', 'vaArg'].includes(node.kind);
  const symbol = calledSymbol(node.callee);
  const writesCount = node.arguments.some(({ span }) => /%[hlzjt]*n/.test(span.file.text.slice(span.start, span.end)));
  return symbol !== undefined && !symbol.definition && OUTPUT.has(symbol.name) && !writesCount;
}

/** A write to anything but a variable has no `variable`. */
function writesOf(node: Node): { variable?: Variable; value?: Expression }[] {
  if (node.kind === 'assign' || node.kind === 'update')
    return [{ variable: node.target.kind === 'variable' ? node.target.variable : undefined, value: node.value }];
  if (node.kind !== 'declare') return [];
  return node.declarations.map(({ variable, initializer: [part] = [] }) => ({
    variable,
    value: part && 'value' in part ? part.value : undefined,
  }));
}

/** The parts of a node that choose the way on, or whether it faults. */
function decisionsOf(node: Node): Expression[] {
  switch (node.kind) {
    case 'loop':
    case 'do':
    case 'if':
    case 'conditional':
      return node.condition ? [node.condition] : [];
    case 'switch':
      return [node.value];
    case 'logical':
      return [node.left];
    case 'dereference':
      return [node.pointer];
    case 'arithmetic':
    case 'update':
      return node.operator === '/' || node.operator === '%' ? [node.kind === 'update' ? node.value : node.right] : [];
    case 'call':
      return node.arguments.filter(({ type }) => type.kind === 'pointer');
    default:
      return [];
  }
}
