// Functions on an array and its count. Any numbers make a valid array, so these alone are given inputs that are made up.
import { elementOf, isNumber } from '../../lang/type-questions';
import { arrayOf, typeName } from '../../lang/types';
import { nodesIn, withoutConversions } from '../../lang/walk';
import type { Reading } from '../reading/reading';
import { type Code, numberOf, rootOf } from '../reading/syntax';
import { ADDS } from './arguments';
import type { Operation, Plan } from './plan';
import type { Reasons } from './plans';
import { type Subject, structureParameter } from './subjects';

const ARRAYS = [[1], [1, 2], [2, 1], [1, 1], [1, 2, 3], [3, 2, 1], [2, 3, 1, 2]];

export function planOfArrays(subject: Subject, operations: Operation[], reading: Reading, reasons: Reasons): Plan[] {
  const holder = subject.holder!;
  const count = subject.companions[0].name;
  const fair = operations.filter((operation) => {
    const reason = objectionTo(operation, count, reading);
    if (reason) reasons.set(operation.owner, reason);
    return !reason;
  });
  // An array with no room to spare shows every overrun, but a function that adds to it needs some.
  return [0, 2]
    .map((spare) => ({
      variables: [holder.name, count],
      scratch: [],
      counter: count,
      openings: ARRAYS.map((values) => {
        const array = typeName(
          arrayOf(elementOf(holder.type)!, spare ? values.length + spare : undefined),
          holder.name,
        );
        return {
          statements: [`${array} = {${values.join(', ')}};`, `int ${count} = ${values.length};`],
          calls: [],
          isAssumed: false,
        };
      }),
      operations: fair.filter(({ owner }) => ADDS.test(owner.name) === spare > 0),
      isOneCall: true,
      isTree: false,
      isPacked: true,
    }))
    .filter(({ operations }) => operations.length > 0);
}

function objectionTo({ owner, call, choices }: Operation, count: string, reading: Reading): string | undefined {
  const array = structureParameter(owner, reading)!;
  if (!isNumber(elementOf(array.type))) return `no value can be made up for ${array.name}`;
  if (call(choices.map(() => '')).split(new RegExp(`\\b${count}\\b`)).length !== 2)
    return `nothing shows how long ${array.name} must be`;
  if (choices.filter(({ kind }) => kind === 'position' || kind === 'length').length > 1)
    return 'nothing shows how its indexes must relate';
  if ([...owner.globals].some(({ type }) => !isNumber(type) && !type.isConst && !elementOf(type)?.isConst))
    return 'it also works on globals that main() prepares';
  const isElement = (node: Code): boolean =>
    node.kind === 'dereference' && withoutConversions(node.pointer).kind === 'offset';
  if (owner.has((node) => node.kind === 'offset' && [...nodesIn(node.index)].some(isElement)))
    return 'it uses elements as indexes, so not any numbers will do';
  const isProduct = (node: Code): boolean =>
    node.kind === 'arithmetic' &&
    node.operator === '*' &&
    numberOf(node.left) === undefined &&
    numberOf(node.right) === undefined;
  if (owner.has((node) => node.kind === 'offset' && [...nodesIn(node.index)].some(isProduct)))
    return `${array.name} holds a matrix`;
  // As in `for (i = 1; i <= n; i++) scanf("%d", &a[i])`.
  const fillsFromOne = (node: Code): boolean =>
    node.kind === 'block' &&
    node.body.at(-1)?.kind === 'loop' &&
    /^for\s*\([^;]*=\s*1\s*;[^;]*<=/.test(node.span.file.text.slice(node.span.start, node.span.end)) &&
    [...nodesIn(node)].some(
      (each) => each.kind === 'offset' && numberOf(each.index) === undefined && rootOf(each) !== undefined,
    );
  if (reading.usages.drivers.some(({ nodes }) => nodes.some(fillsFromOne))) return 'main() counts its elements from 1';
  const passed = reading.usages.of(owner).map(({ call: { arguments: given } }) => given);
  const isLonger = passed.some((given) => {
    const type = rootOf(given[owner.parameters.indexOf(array)])?.type;
    return (
      type?.kind === 'array' &&
      given.some(
        (each) =>
          numberOf(each) === type.length! - 1 &&
          !/-\s*1/.test(each.span.file.text.slice(each.span.start, each.span.end)),
      )
    );
  });
  return isLonger ? 'main() gives it an array that is one longer than its count' : undefined;
}
