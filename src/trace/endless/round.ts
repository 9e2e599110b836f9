// The statements that a loop has run since some step, and which variables and fields decide its course.
import { calledSymbol } from '../../lang/check/calls';
import { textOf } from '../../lang/source';
import type { Expression, Statement, Variable } from '../../lang/tree';
import { type Field, type Type, definitionOf, isScalar, sizeOf } from '../../lang/types';
import { nodesIn } from '../../lang/walk';
import type { Site, StepSite } from '../../machine/bytecode/bytecode';

export type Holder = Variable | Field;

/** Each file has its own copy of a struct, so a field stands for every field of its name. */
const keyOf = (holder: Holder): Variable | string =>
  'storage' in holder && holder.storage === 'local' ? holder : holder.name;

/** Their numbers are only shown. */
const OUTPUT = /^(f?printf|f?puts|f?putc|putchar|fwrite|fflush|u?sleep|system|perror)$/;
const INPUT = /^(f?scanf|getchar|f?getc|f?gets|feof|ferror)$/;
/** These keep no state of their own. */
const PURE =
  /^(str(len|n?cmp|n?casecmp|r?chr|str|n?cpy|c?spn)|mem(cmp|cpy|set)|is[a-z]+|to(upper|lower)|l?abs|atoi|sn?printf|sscanf|free|exit)$/;

export function holderOf(expression: Expression): Holder | undefined {
  if (expression.kind === 'variable') return expression.variable;
  const isOwnField =
    expression.kind === 'member' &&
    expression.record.type.kind === 'record' &&
    !definitionOf(expression.record.type).isUnion;
  return isOwnField ? expression.field : undefined;
}

export class Round {
  /** False once it has called something whose state is not watched, as `rand` and `malloc` are not. */
  isClosed = true;
  readsInput = false;
  readonly steps = new Map<StepSite, Site>();
  private readonly decisions: Expression[] = [];
  private readonly flows: { holder?: Holder; value: Expression }[] = [];
  private deciding?: { holders: Set<Variable | string>; indirect: Type[] };

  add(site: Site): void {
    const { step, routine } = site;
    if (this.steps.has(step)) return;
    this.steps.set(step, site);
    this.deciding = undefined;
    const root = step.expression ?? declarationAt(step, routine.symbol.definition?.body);
    // A result may be tested by the caller.
    if (step.expression && (step.isTest || /^return\b/.test(textOf(step.span)))) this.decisions.push(step.expression);
    for (const node of root ? nodesIn(root) : []) this.note(node);
  }

  /** Whether a test, an address, a divisor or an argument depends on it. `isInMemory` means that a pointer may lead to it. */
  decides(holder: Holder, isInMemory: boolean): boolean {
    const { holders, indirect } = (this.deciding ??= this.findDeciding());
    return (
      holders.has(keyOf(holder)) ||
      (isInMemory && indirect.some((type) => !isScalar(type) || sizeOf(type) === sizeOf(holder.type)))
    );
  }

  private note(node: Statement | Expression): void {
    switch (node.kind) {
      case 'declare':
        for (const { variable, initializer = [] } of node.declarations)
          for (const part of initializer) if ('value' in part) this.flows.push({ holder: variable, value: part.value });
        return;
      case 'assign':
        return void this.flows.push({ holder: holderOf(node.target), value: node.value });
      case 'update':
        this.flows.push({ holder: holderOf(node.target), value: node.value });
        return void (/[/%]/.test(node.operator) && this.decisions.push(node.value));
      case 'arithmetic':
        return void (/[/%]/.test(node.operator) && this.decisions.push(node.right));
      case 'conditional':
        return void this.decisions.push(node.condition);
      case 'logical':
        return void this.decisions.push(node.left);
      case 'dereference':
        return void this.decisions.push(node.pointer);
      case 'call':
        return this.noteCall(node);
      case 'operation':
      case 'statements':
      case 'compoundLiteral':
      case 'vaArg':
        this.isClosed = false;
    }
  }

  private noteCall({ callee, arguments: given, span }: Expression & { kind: 'call' }): void {
    const symbol = calledSymbol(callee);
    const name = symbol && !symbol.definition ? symbol.name : '';
    const isOutput = OUTPUT.test(name) && !/%[hlzjt]*n/.test(textOf(span));
    this.readsInput ||= INPUT.test(name);
    const isUsers = !!symbol?.definition && !symbol.definition.body.span.file.isLibrary;
    if (!isUsers && !isOutput && !INPUT.test(name) && !PURE.test(name)) this.isClosed = false;
    this.decisions.push(...given.filter(({ type }) => !isOutput || type.kind === 'pointer'));
  }

  private findDeciding(): { holders: Set<Variable | string>; indirect: Type[] } {
    const [holders, indirect] = [new Set<Variable | string>(), new Array<Type>()];
    // What is stored through a pointer may land anywhere.
    const pending = [
      ...this.decisions,
      ...this.flows.filter(({ holder }) => !holder || !isScalar(holder.type)).map(({ value }) => value),
    ];
    const follow = (isReached: (holder: Holder) => boolean): void => {
      for (const { holder, value } of this.flows)
        if (holder && isReached(holder) && !pending.includes(value)) pending.push(value);
    };
    for (const root of pending) {
      const nodes = [...nodesIn(root)].filter((node) => 'type' in node);
      const wholes = new Set(
        nodes.map((node) =>
          node.kind === 'member'
            ? node.record
            : node.kind === 'address' && node.operand.type.kind === 'array' && node.operand,
        ),
      );
      for (const node of nodes) {
        if (wholes.has(node) || (node.kind !== 'variable' && node.kind !== 'member' && node.kind !== 'dereference'))
          continue;
        const holder = isScalar(node.type) ? holderOf(node) : undefined;
        if (holder) holders.add(keyOf(holder));
        else indirect.push(node.type);
        follow((other) => (holder ? keyOf(other) === keyOf(holder) : !('storage' in other) || other.isAddressed));
      }
    }
    return { holders, indirect };
  }
}

function declarationAt({ span }: StepSite, body: Statement | undefined): Statement | undefined {
  if (!body || /^(break|continue|return|goto|for)\b|^\}$/.test(textOf(span))) return undefined;
  for (const node of nodesIn(body)) if (node.kind === 'declare' && node.span === span) return node;
  return undefined;
}
