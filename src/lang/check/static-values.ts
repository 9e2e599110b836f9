// Whether a value is known before the program starts, as the initializer of a global or a static must be.
import { reject } from '../errors/rejection';
import type { Session } from '../session';
import type { Expression } from '../tree';
import { calledSymbol } from './calls';
import { isConstant, isTrue } from './constants';
import { qualifiersOf } from './type-rules';
import { quoteExpression } from './values';

/** Besides those of <math.h>, gcc works these out while it compiles. */
const FOLDED_FUNCTIONS = new Set(['strlen', 'abs', 'labs']);

export function checkStaticValue(session: Session, value: Expression): void {
  if (isKnownValue(value)) return;
  reject(
    value.span,
    `a global or static variable must start with a constant, but ${quoteExpression(value)} is not one`,
    {
      help: 'declare it without a value, and assign to it inside a function',
    },
  );

  function isKnownValue(expression: Expression): boolean {
    switch (expression.kind) {
      case 'integer':
      case 'float':
        return true;
      case 'address':
        return hasKnownAddress(expression.operand);
      case 'convert': {
        const { type, operand } = expression;
        const cutsPointer = operand.type.kind === 'pointer' && type.kind === 'integer' && type.size < 8;
        return (!cutsPointer || type.name === '_Bool') && isKnownValue(operand);
      }
      case 'unary':
        return isKnownValue(expression.operand);
      case 'offset':
        return isKnownValue(expression.pointer) && isKnownValue(expression.index);
      case 'arithmetic':
        // Two constants stay unfolded only in a division by zero.
        if (isConstant(expression.left) && isConstant(expression.right)) return false;
        return isKnownValue(expression.left) && isKnownValue(expression.right);
      case 'comparison':
      case 'logical':
      case 'difference':
        return isKnownValue(expression.left) && isKnownValue(expression.right);
      case 'conditional': {
        const { condition, whenTrue = condition, whenFalse } = expression;
        if (isConstant(condition)) return isKnownValue(isTrue(condition) ? whenTrue : whenFalse);
        return [condition, whenTrue, whenFalse].every(isKnownValue);
      }
      case 'call': {
        const symbol = calledSymbol(expression.callee);
        if (!symbol?.span.file.isLibrary) return false;
        const isFolded =
          FOLDED_FUNCTIONS.has(symbol.name) ||
          (session.environment.library.headerOf(symbol.name) === 'math.h' && expression.arguments.every(isConstant));
        return isFolded && expression.arguments.every(isKnownValue);
      }
      default:
        return holdsKnownValue(expression);
    }
  }

  /** gcc reads the initializer of a const object, of a string and of a compound literal. */
  function holdsKnownValue(object: Expression): boolean {
    if (object.kind === 'member') return holdsKnownValue(object.record);
    if (object.kind === 'dereference') {
      const { pointer } = object;
      const base = pointer.kind === 'offset' && isConstant(pointer.index) ? pointer.pointer : pointer;
      return base.kind === 'address' && holdsKnownValue(base.operand);
    }
    if (object.kind !== 'variable') return false;
    const { variable } = object;
    const isFixed = variable.name === '' || qualifiersOf(variable.type).isConst === true;
    return isFixed && variable.storage !== 'local' && variable.initializer !== undefined;
  }

  function hasKnownAddress(object: Expression): boolean {
    if (object.kind === 'member') return hasKnownAddress(object.record);
    if (object.kind === 'dereference') return isKnownValue(object.pointer);
    return object.kind === 'function' || (object.kind === 'variable' && object.variable.storage !== 'local');
  }
}
