// How `main` calls the other functions. A menu or a test that it hands over to counts as a part of it.
import { isWithin } from '../../lang/source';
import type { Expression, Statement, Variable } from '../../lang/tree';
import { nodesIn, withoutConversions } from '../../lang/walk';
import type { Functions, OwnFunction } from './functions';
import { isStructure, recordOf } from './structure-types';
import { type Call, type Code, READS_INPUT, assignmentsOf, calleeOf, callsIn, passedVariable } from './syntax';

export interface Guard {
  condition: Expression;
  /** What the condition is when the call is made. */
  isTrue: boolean;
}

export interface Usage {
  caller: OwnFunction;
  callee: OwnFunction;
  call: Call;
  /** Where its result goes. */
  target?: Expression;
  isRepeated: boolean;
  /** The tests that stand between the start of the caller and this call. */
  guards: Guard[];
}

export class Usages {
  /** `main` first, if there is one. */
  readonly drivers: OwnFunction[];
  readonly all: Usage[] = [];

  constructor(private readonly functions: Functions) {
    const main = functions.named('main');
    const drivers = new Set(
      main ? [main] : functions.all.filter((each) => /test|demo/i.test(each.name) && this.drives(each)),
    );
    for (const driver of drivers) for (const callee of driver.callees) if (this.drives(callee)) drivers.add(callee);
    this.drivers = [...drivers];
    for (const driver of drivers) this.read(driver, driver.symbol.definition!.body, []);
  }

  of(callee: OwnFunction): Usage[] {
    return this.all.filter((usage) => usage.callee === callee);
  }

  /** A menu, or a function that sets up a structure of its own and gives nothing of it back. */
  private drives(candidate: OwnFunction): boolean {
    const { nodes, callees, parameters, symbol } = candidate;
    const calleesIn = (root: Code): number =>
      new Set(callsIn(root).flatMap((call) => this.functions.calledBy(call) ?? [])).size;
    const isMenu = (node: Code): boolean =>
      (node.kind === 'loop' || node.kind === 'do') &&
      calleesIn(node) >= 3 &&
      callsIn(node).some((call) => READS_INPUT.test(calleeOf(call)?.name ?? '')) &&
      [...nodesIn(node)].some(({ kind }) => kind === 'switch');
    if (parameters.length > 0 || recordOf(symbol.type.result)) return false;
    if (nodes.some(isMenu)) return true;
    if (callees.size < 2) return false;
    const isOwnStructure = (variable?: Variable): boolean =>
      variable?.storage === 'local' && isStructure(recordOf(variable.type));
    const passesOwn = (node: Code): boolean =>
      node.kind === 'call' &&
      this.functions.calledBy(node) !== undefined &&
      node.arguments.map(passedVariable).some(isOwnStructure);
    const touchesGlobal = [...candidate.globals].some(({ type }) => type.kind !== 'integer' && !type.isConst);
    return /test|demo/i.test(candidate.name) || (!touchesGlobal && nodes.some(passesOwn));
  }

  private read(caller: OwnFunction, statement: Statement, guards: Guard[]): void {
    const under = (condition: Expression | undefined, isTrue: boolean): Guard[] =>
      condition ? [...guards, { condition, isTrue }] : guards;
    switch (statement.kind) {
      case 'block': {
        let exits: Guard[] = [];
        for (const child of statement.body) {
          this.read(caller, child, [...guards, ...exits]);
          if (child.kind === 'if' && !child.otherwise && leaves(child.then))
            exits = [...exits, { condition: child.condition, isTrue: false }];
          else if (child.kind === 'label' || callsIn(child).some((call) => this.functions.calledBy(call)?.changes))
            exits = [];
        }
        return;
      }
      case 'if':
        this.note(caller, statement.condition, guards);
        this.read(caller, statement.then, under(statement.condition, true));
        return statement.otherwise && this.read(caller, statement.otherwise, under(statement.condition, false));
      case 'loop':
        for (const part of [statement.condition, statement.advance]) if (part) this.note(caller, part, guards);
        return this.read(caller, statement.body, under(statement.condition, true));
      case 'do':
        this.read(caller, statement.body, guards);
        return this.note(caller, statement.condition, guards);
      case 'switch':
        this.note(caller, statement.value, guards);
        return this.read(caller, statement.body, guards);
      default:
        return this.note(caller, statement, guards);
    }
  }

  private note(caller: OwnFunction, root: Code, outerGuards: Guard[]): void {
    const nodes = [...nodesIn(root)];
    const targets = new Map<Expression, Expression>();
    const guards = new Map<Code, Guard[]>();
    const guard = (part: Expression | undefined, condition: Expression, isTrue: boolean): void => {
      for (const call of part ? callsIn(part) : [])
        guards.set(call, [...(guards.get(call) ?? []), { condition, isTrue }]);
    };
    for (const node of nodes) {
      if (node.kind === 'assign') targets.set(withoutConversions(node.value), node.target);
      for (const { variable, value } of assignmentsOf(node))
        targets.set(value, { kind: 'variable', variable, type: variable.type, span: variable.span });
      if (node.kind === 'logical') guard(node.right, node.left, node.operator === '&&');
      if (node.kind !== 'conditional') continue;
      guard(node.whenTrue, node.condition, true);
      guard(node.whenFalse, node.condition, false);
    }
    for (const call of callsIn(root)) {
      const callee = this.functions.calledBy(call);
      const isRepeated = caller.nodes.some(
        (node) =>
          (node.kind === 'loop' || node.kind === 'do' || node.kind === 'switch') && isWithin(call.span, node.span),
      );
      const all = [...outerGuards, ...(guards.get(call) ?? [])];
      if (callee) this.all.push({ caller, callee, call, target: targets.get(call), isRepeated, guards: all });
    }
  }
}

function leaves(statement: Statement): boolean {
  if (statement.kind === 'block') return statement.body.some(leaves);
  if (statement.kind === 'expression') return calleeOf(statement.expression)?.name === 'exit';
  return ['return', 'break', 'continue', 'goto'].includes(statement.kind);
}
