// What `main` makes sure of before it calls a function. A trial must not do what `main` takes care never to do.
import type { Variable } from '../../lang/tree';
import { isNumber } from '../../lang/type-questions';
import { mentions, nodesIn, variableOf, withoutConversions } from '../../lang/walk';
import { type OwnFunction, isGlobal } from '../reading/functions';
import type { Reading } from '../reading/reading';
import { isCounterName, isNode } from '../reading/structure-types';
import { callsIn, codeOf, numberOf, targetsOf, variablesIn } from '../reading/syntax';
import type { Guard, Usage } from '../reading/usages';
import type { Subject } from './subjects';

/** `isUnclear`: there is a test that cannot be copied, so the function gets only what is surely valid. */
export function guardOf(
  usages: Usage[],
  subject: Subject,
  reading: Reading,
): { text?: string; isUnclear: boolean; asksOfKey?: boolean } {
  const slots = [subject.holder ?? [], subject.companions].flat();
  const nameOf = (variable: Variable): string | undefined =>
    slots.find((slot) => slot.variable === variable)?.name ??
    (subject.twins.has(variable) ? subject.holder!.name : undefined);
  const isState = (variable: Variable): boolean =>
    nameOf(variable) !== undefined ||
    (isGlobal(variable) && subject.members.some((member) => member.globals.has(variable)) && !isPlainNumber(variable));

  const isAboutState = ({ condition }: Guard): boolean => {
    const variables = variablesIn(condition);
    // That a handle was allocated says nothing of what it holds.
    const plain = withoutConversions(condition);
    const tested =
      plain.kind === 'unary'
        ? plain.operand
        : plain.kind === 'comparison' && numberOf(plain.right) === 0
          ? plain.left
          : plain;
    if (subject.record && !isNode(subject.record) && variableOf(tested) === subject.holder?.variable) return false;
    const asks = callsIn(condition).some((call) =>
      [...(reading.functions.calledBy(call)?.globals ?? [])].some(isState),
    );
    return asks || variables.some(isState);
  };
  const isAboutCount = ({ condition }: Guard, { call, caller }: Usage): boolean =>
    [...nodesIn(condition)].some((node) => {
      if (node.kind !== 'comparison') return false;
      const variables = variablesIn(node);
      const isOrder = node.operator !== '==' && node.operator !== '!=';
      const isPassed = variables.some((variable) => call.arguments.some((each) => variableOf(each) === variable));
      const isCount = variables.length === 1 && isNumber(variables[0].type) && isCounterName(variables[0].name);
      return (isOrder && isPassed && !isLoopCounter(variables[0], caller)) || isCount;
    });
  // As in `if (contains(set, key)) remove(set, key)`.
  const asksOfKey = ({ condition }: Pick<Guard, 'condition'>): boolean =>
    callsIn(condition).some((call) =>
      reading.functions
        .calledBy(call)
        ?.parameters.some((each) => reading.usesOf(each, reading.functions.calledBy(call)!).isSought),
    );
  const canCopy = ({ condition }: Guard): boolean =>
    !asksOfKey({ condition }) &&
    variablesIn(condition).every(isState) &&
    [...nodesIn(condition)].every((node) => targetsOf(node).length === 0 && !reading.functions.calledBy(node)?.changes);

  const relevant = usages.map((usage) =>
    usage.guards.filter((guard) => isAboutState(guard) || isAboutCount(guard, usage)),
  );
  if (relevant.length === 0 || relevant.some((guards) => guards.length === 0)) return { isUnclear: false };
  const textOf = ({ condition, isTrue }: Guard): string => {
    const names = new Map(variablesIn(condition).map((variable) => [variable.name, nameOf(variable)]));
    return `${isTrue ? '' : '!'}(${codeOf(condition.span, (name) => names.get(name))})`;
  };
  const copies = relevant.map((guards) => guards.filter(canCopy).map(textOf).join(' && '));
  return {
    text: copies.includes('') ? undefined : [...new Set(copies)].join(' || '),
    asksOfKey: relevant.every((guards) => guards.some(asksOfKey)),
    isUnclear: !relevant.flat().every(canCopy),
  };
}

function isLoopCounter(variable: Variable, { nodes }: OwnFunction): boolean {
  return nodes.some((node) => node.kind === 'loop' && node.advance !== undefined && mentions(node.advance, variable));
}

/** A global that is only somewhere to put a choice or a value. */
function isPlainNumber({ type, name }: Variable): boolean {
  return isNumber(type) && !isCounterName(name);
}
