// What the code does with a parameter or with a variable that it reads from the input: that tells which values are fair.
import type { Expression, Variable } from '../../lang/tree';
import { isByte } from '../../lang/type-questions';
import { mentions, nodesIn, variableOf, withoutConversions } from '../../lang/walk';
import { type Functions, type OwnFunction, isLibraryCall } from './functions';
import { isCounterName, isNode, recordOf } from './structure-types';
import { type Code, assignmentsOf, numberOf, rootOf, targetsOf } from './syntax';

export interface Uses {
  /** Put into the structure, or compared with what is in it. */
  isStored: boolean;
  isSought: boolean;
  isSubscript: boolean;
  /** Counted down, or compared with a counter. */
  isBound: boolean;
  /** It decides how much is allocated. */
  isSize: boolean;
  isTested: boolean;
  /** For a pointer. */
  isWrittenThrough: boolean;
  isIndexed: boolean;
  isFreed: boolean;
  /** For text: its characters are looked at for more than their order. */
  isParsed: boolean;
  /** The first position, where the code shows it. */
  base?: 0 | 1;
  /** The constants that it is tested to be equal to. */
  equals: number[];
  modulus?: number;
}

const ALLOCATES = /^(malloc|calloc|realloc)$/;
const PARSES = /^(is(digit|alnum|space)|ato[ifl]|strto[a-z]+|sscanf|fopen|strchr)$/;

export function usesOf(variable: Variable, owner: OwnFunction, functions: Functions): Uses {
  const uses: Uses = {
    ...{ isStored: false, isSought: false, isSubscript: false, isBound: false, isSize: false, isTested: false },
    ...{ isWrittenThrough: false, isIndexed: false, isFreed: false, isParsed: false, equals: [] },
  };
  const pending = new Map([[variable, owner]]);
  const sizeFields = new Set<unknown>();
  for (const [each, { nodes }] of pending) {
    const follow = (next: Variable | undefined, where: OwnFunction): void => {
      if (next && !pending.has(next)) pending.set(next, where);
    };
    for (const node of nodes) {
      noteNumberUse(uses, node, each, each === variable || pending.get(each)!.parameters.includes(each));
      if (each.type.kind === 'pointer' || each.type.kind === 'array') notePointerUse(uses, node, each);
      for (const { variable: copy, value } of assignmentsOf(node))
        if (isPassed(value, each) && copy.storage === 'local') follow(copy, pending.get(each)!);
      if (node.kind === 'assign' && node.target.kind === 'member' && isPassed(node.value, each))
        sizeFields.add(node.target.field);
      const callee = functions.calledBy(node);
      if (!callee || node.kind !== 'call') continue;
      node.arguments.forEach((argument, index) => {
        if (isPassed(argument, each)) follow(callee.parameters[index], callee);
        else if (shiftOf(argument, each) !== undefined && callee === pending.get(each)) uses.isBound = true;
      });
    }
  }
  const isSized = (node: Code): boolean => node.kind === 'member' && sizeFields.has(node.field);
  uses.isSize ||= owner.has((node) => isLibraryCall(node, ALLOCATES) && [...nodesIn(node)].some(isSized));
  return uses;
}

function isPassed(expression: Expression, variable: Variable): boolean {
  const plain = withoutConversions(expression);
  return variableOf(plain.kind === 'address' && variable.type.kind === 'array' ? plain.operand : plain) === variable;
}

/** -1 for `x - 1`, 0 for `x`, and nothing for what is not that near to `x`. */
function shiftOf(expression: Expression, variable: Variable): number | undefined {
  const plain = withoutConversions(expression);
  if (variableOf(plain.kind === 'update' ? plain.target : plain) === variable) return 0;
  if (plain.kind !== 'arithmetic' || !'+-'.includes(plain.operator) || variableOf(plain.left) !== variable)
    return undefined;
  const amount = numberOf(plain.right);
  return amount && (plain.operator === '+' ? amount : -amount);
}

/** An element or a node's field, as against a counter. */
function isData(expression: Expression): boolean {
  const plain = withoutConversions(expression);
  if (plain.kind === 'dereference') return withoutConversions(plain.pointer).kind === 'offset';
  if (plain.kind !== 'member') return false;
  const { record, field } = plain;
  return isNode(recordOf(record.type))
    ? !/^(size|count)$/.test(field.name)
    : isData(record) || !isCounterName(field.name);
}

/** `isItself` is false for a copy, whose tests say nothing of the first position. */
function noteNumberUse(uses: Uses, node: Code, variable: Variable, isItself: boolean): void {
  switch (node.kind) {
    case 'offset': {
      const shift = shiftOf(node.index, variable);
      if (shift === undefined) return;
      uses.isSubscript = true;
      if (isItself) uses.base = shift < 0 || uses.base === 1 ? 1 : 0;
      return;
    }
    case 'comparison':
      for (const [own, other] of [
        [node.left, node.right],
        [node.right, node.left],
      ]) {
        const shift = shiftOf(own, variable);
        if (shift === undefined) continue;
        const constant = numberOf(other);
        uses.isTested = true;
        if (constant === undefined) uses[isData(other) ? 'isSought' : 'isBound'] = true;
        else if (shift === 0 && isItself) noteTest(uses, own === node.left ? node.operator : '', constant);
      }
      return;
    case 'switch':
      if (variableOf(node.value) === variable) uses.equals.push(...node.cases.map(({ low }) => Number(low)));
      return;
    case 'update':
      uses.isBound ||= variableOf(node.target) === variable;
      return;
    case 'assign':
      uses.isStored ||= isPassed(node.value, variable) && isData(node.target);
      return;
    case 'compoundLiteral':
      uses.isStored ||= node.initializer.some((part) => 'value' in part && isPassed(part.value, variable));
      return;
    case 'arithmetic':
      if (node.operator === '%' && mentions(node.left, variable)) uses.modulus ??= numberOf(node.right);
      return;
    case 'call':
      if (variable.type.kind === 'integer') uses.isSize ||= isLibraryCall(node, ALLOCATES) && mentions(node, variable);
  }
}

function noteTest(uses: Uses, operator: string, constant: number): void {
  if (operator === '==' || operator === '!=') uses.equals.push(constant);
  const test = `${operator} ${constant}`;
  // A refusal of 0 outweighs a test that 0 passes.
  if (['< 1', '>= 1', '<= 0'].includes(test) || (['== 1', '!= 1', '> 1'].includes(test) && uses.base === undefined))
    uses.base = 1;
  else if (['== 0', '!= 0', '< 0', '>= 0'].includes(test)) uses.base ??= 0;
}

function notePointerUse(uses: Uses, node: Code, variable: Variable): void {
  const isThrough = (expression: Expression): boolean =>
    withoutConversions(expression).kind !== 'variable' && rootOf(expression) === variable;
  uses.isWrittenThrough ||= targetsOf(node).some(isThrough);
  if (node.kind === 'offset') uses.isIndexed ||= isPassed(node.pointer, variable);
  if (node.kind === 'comparison')
    uses.isParsed ||=
      isThrough(node.left) && isByte(withoutConversions(node.left).type) && Boolean(numberOf(node.right));
  if (node.kind === 'switch') uses.isParsed ||= mentions(node.value, variable);
  if (node.kind !== 'call' || !mentions(node, variable)) return;
  uses.isParsed ||= isLibraryCall(node, PARSES);
  uses.isSought ||= isLibraryCall(node, /^str(n|case|ncase)?cmp$/);
  uses.isFreed ||= isLibraryCall(node, /^free$/) && isPassed(node.arguments[0], variable);
  // A character that is handed to a function of the program's is being classified.
  const isCharacter = (argument: Expression): boolean =>
    isThrough(argument) && isByte(withoutConversions(argument).type);
  uses.isParsed ||= !isLibraryCall(node, /./) && node.arguments.some(isCharacter);
}
