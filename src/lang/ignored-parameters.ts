// Learners often use a parameter as a local: `tree = create(tree)`, where `create` starts by assigning to it.
import { calledSymbol } from './check/calls';
import type { Expression, Statement, Variable } from './tree';
import { mentions, withoutConversions } from './walk';

/** Whether no path through `body` reads the value that the parameter came with. In doubt, it is read. */
export function ignoresParameter(body: Statement, parameter: Variable): boolean {
  const flow = new Flow(parameter);
  flow.statement(body, false);
  return !flow.isRead;
}

/** Each method is told whether the parameter has certainly been overwritten before a node, and says so for after it. */
class Flow {
  isRead = false;
  /** A jump may go round the writes that follow it. */
  private hasJumpedEarly = false;

  constructor(private readonly parameter: Variable) {}

  statement(node: Statement, isWritten: boolean): boolean {
    if (node.kind === 'label') return isWritten && !this.hasJumpedEarly;
    if (isWritten && !this.hasJumpedEarly) return true;
    switch (node.kind) {
      case 'block':
        return node.body.reduce((before, child) => this.statement(child, before), isWritten);
      case 'expression':
        return this.expression(node.expression, isWritten);
      case 'if':
        return this.ifChain(node, isWritten);
      case 'loop': {
        const tested = this.expression(node.condition, isWritten);
        this.statement(node.body, tested);
        this.expression(node.advance, tested);
        return tested;
      }
      case 'do': {
        const atEnd = this.statement(node.body, isWritten);
        if (!this.hasJumpedEarly) return this.expression(node.condition, atEnd);
        this.expression(node.condition, isWritten);
        return isWritten;
      }
      case 'switch': {
        const chosen = this.expression(node.value, isWritten);
        this.hasJumpedEarly ||= !chosen;
        this.statement(node.body, chosen);
        return chosen;
      }
      case 'break':
      case 'continue':
      case 'goto':
        this.hasJumpedEarly ||= !isWritten;
        return true;
      case 'return':
        this.expression(node.value, isWritten);
        return true;
      default:
        if (!isWritten) this.use(node);
        return isWritten;
    }
  }

  private ifChain(first: Statement, isWritten: boolean): boolean {
    let [tested, isWrittenInAll] = [isWritten, true];
    let rest: Statement | undefined = first;
    for (; rest?.kind === 'if'; rest = rest.otherwise) {
      tested = this.expression(rest.condition, tested);
      isWrittenInAll = this.statement(rest.then, tested) && isWrittenInAll;
    }
    return (rest ? this.statement(rest, tested) : tested) && isWrittenInAll;
  }

  private expression(node: Expression | undefined, isWritten: boolean): boolean {
    if (!node || isWritten) return isWritten;
    // As in `if ((file = fopen(…)) == NULL)`.
    const tested = withoutConversions(node.kind === 'comparison' && node.right.kind === 'integer' ? node.left : node);
    if (tested.kind === 'assign' && this.isParameter(tested.target)) {
      this.use(tested.value);
      return true;
    }
    if (tested.kind !== 'call' || !calledSymbol(tested.callee)?.name.includes('scanf')) {
      this.use(node);
      return false;
    }
    const others = tested.arguments.filter((each) => each.kind !== 'address' || !this.isParameter(each.operand));
    for (const other of others) this.use(other);
    return others.length < tested.arguments.length;
  }

  private use(node: Statement | Expression): void {
    this.isRead ||= mentions(node, this.parameter);
  }

  private isParameter(expression: Expression): boolean {
    return expression.kind === 'variable' && expression.variable === this.parameter;
  }
}
