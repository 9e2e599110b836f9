// What each of the program's functions does, as far as its text tells.
import { placeOf } from '../../lang/source';
import type { Expression, FunctionSymbol, Statement, Variable } from '../../lang/tree';
import { nodesIn, variableOf, withoutConversions } from '../../lang/walk';
import { isNodePointer } from './structure-types';
import { type Code, READS_INPUT, assignmentsOf, calleeOf, isOwn, rootOf, targetsOf } from './syntax';

export class OwnFunction {
  readonly nodes: Code[];
  readonly callees = new Set<OwnFunction>();
  readonly callers = new Set<OwnFunction>();
  private reached?: Set<OwnFunction>;

  constructor(readonly symbol: FunctionSymbol) {
    // The walk also passes the types that `sizeof` measured.
    this.nodes = [...nodesIn(symbol.definition!.body)].filter((node) => 'span' in node);
  }

  get name(): string {
    return this.symbol.name;
  }

  get parameters(): Variable[] {
    return this.symbol.definition!.parameters;
  }

  /** Itself, and all that it may call. */
  get reach(): Set<OwnFunction> {
    if (!this.reached) {
      this.reached = new Set([this]);
      for (const each of this.reached) for (const callee of each.callees) this.reached.add(callee);
    }
    return this.reached;
  }

  spans(file: string, line: number): boolean {
    const { span, definition } = this.symbol;
    return span.file.path === file && line >= placeOf(span).line && line <= placeOf(definition!.body.end).line;
  }

  /** Here or in a callee, as for the questions below. */
  has(test: (node: Code) => boolean): boolean {
    return [...this.reach].some(({ nodes }) => nodes.some(test));
  }

  callsLibrary(names: RegExp): boolean {
    return this.has((node) => isLibraryCall(node, names));
  }

  get allocates(): boolean {
    return this.callsLibrary(/^(malloc|calloc|realloc|strn?dup)$/);
  }

  get frees(): boolean {
    return this.callsLibrary(/^free$/);
  }

  get readsInput(): boolean {
    return this.callsLibrary(READS_INPUT);
  }

  /** Whether it frees in a loop or a recursion. */
  get freesMany(): boolean {
    const freeing = new Set([...this.reach].filter((each) => each.frees).map(({ symbol }) => symbol));
    const isFreeing = (node: Code): boolean => isLibraryCall(node, /^free$/) || freeing.has(calleeOf(node)!);
    if ([...this.reach].some((each) => each.frees && each.callees.has(each))) return true;
    return this.has((node) => (node.kind === 'loop' || node.kind === 'do') && [...nodesIn(node)].some(isFreeing));
  }

  /** Whether it may change anything but its own variables. */
  get changes(): boolean {
    const isShared = (target: Expression): boolean => target.kind !== 'variable' || target.variable.storage !== 'local';
    return this.frees || this.has((node) => targetsOf(node).some(isShared));
  }

  get globals(): Set<Variable> {
    const nodes = [...this.reach].flatMap((each) => each.nodes);
    return new Set(
      nodes.flatMap((node) => (node.kind === 'variable' && isGlobal(node.variable) ? [node.variable] : [])),
    );
  }

  writes(variable: Variable): boolean {
    return this.has((node) => targetsOf(node).some((target) => rootOf(target) === variable));
  }

  get returned(): Expression[] {
    return this.nodes.flatMap((node) => (node.kind === 'return' && node.value ? [withoutConversions(node.value)] : []));
  }

  /** Whether what it returns is the structure's new first node, and not a node found, taken out or copied. */
  returnsHead(head: Variable): boolean {
    if (!isNodePointer(head.type) || !isNodePointer(this.symbol.type.result) || !this.changes) return false;
    if (/copy|clone|dup(?!licates)|split|detach|extract|find|search|middle/i.test(this.name)) return false;
    const isHead = (value: Expression): boolean => variableOf(value) === head;
    const isPassedOn = (value: Expression): boolean => value.kind === 'call' && value.arguments.some(isHead);
    if (this.returned.some((value) => isHead(value) || isPassedOn(value))) return true;
    if (!this.allocates) return this.frees || /rev|sort|swap|rotat|shift|move/i.test(this.name);
    const linked = this.nodes.flatMap((node) => (node.kind === 'assign' && isHead(node.value) ? [node.target] : []));
    return linked.some((target) => target.kind === 'member');
  }

  get alwaysReturns(): boolean {
    const returns = (statement: Statement | undefined): boolean => {
      if (statement?.kind === 'block') return returns(statement.body.at(-1));
      return statement?.kind === 'if'
        ? returns(statement.then) && returns(statement.otherwise)
        : statement?.kind === 'return';
    };
    return returns(this.symbol.definition!.body);
  }

  /** Whether it ever asks if a pointer is NULL. */
  testsForNull(pointer: Variable): boolean {
    const isIt = (value: Expression | undefined): boolean => {
      const plain = value && withoutConversions(value);
      return (
        plain !== undefined &&
        plain.type.kind === 'pointer' &&
        variableOf(plain.kind === 'dereference' ? plain.pointer : plain) === pointer
      );
    };
    return this.nodes.some((node) => {
      if (node.kind === 'comparison' || node.kind === 'logical') return isIt(node.left) || isIt(node.right);
      return node.kind === 'unary' ? isIt(node.operand) : 'condition' in node && isIt(node.condition);
    });
  }

  /** The values that its own text gives to a variable. */
  valuesOf(variable: Variable): Expression[] {
    return this.nodes.flatMap(assignmentsOf).flatMap((each) => (each.variable === variable ? [each.value] : []));
  }

  /** Whether the comment just above it has these words. */
  isCommented(words: RegExp): boolean {
    const { file, start } = this.symbol.span;
    const above = file.text.slice(Math.max(0, start - 800), file.text.lastIndexOf('\n', start)).trimEnd();
    const comment = above.endsWith('*/') ? above.slice(above.lastIndexOf('/*')) : /(\n\s*\/\/.*)*$/.exec(above)![0];
    return words.test(comment);
  }
}

export function isLibraryCall(node: Code, names: RegExp): boolean {
  const callee = calleeOf(node);
  return callee !== undefined && !isOwn(callee) && names.test(callee.name);
}

export function isGlobal({ storage, name, owner, span }: Variable): boolean {
  return storage === 'static' && name !== '' && !owner && !span.file.isLibrary;
}

export class Functions {
  readonly all: OwnFunction[];
  private readonly bySymbol: Map<FunctionSymbol | undefined, OwnFunction>;

  constructor(definitions: Iterable<FunctionSymbol>) {
    this.all = [...definitions].filter(isOwn).map((symbol) => new OwnFunction(symbol));
    this.bySymbol = new Map(this.all.map((each) => [each.symbol, each]));
    for (const caller of this.all) {
      for (const node of caller.nodes) {
        const callee = node.kind === 'function' ? this.bySymbol.get(node.symbol) : undefined;
        if (!callee) continue;
        caller.callees.add(callee);
        if (callee !== caller) callee.callers.add(caller);
      }
    }
  }

  calledBy(node: Code): OwnFunction | undefined {
    return this.bySymbol.get(calleeOf(node));
  }

  named(name: string): OwnFunction | undefined {
    return this.all.find((each) => each.name === name);
  }
}
