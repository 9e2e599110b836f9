// Which calls, and which values, the program's own rules allow in a state.
import { type Choice, MOST_ELEMENTS, type Opening, type Operation, type Plan } from '../planning/plan';
import { thumbnailText } from '../thumbnail-text';
import { type State, statesTo } from './states';

/** The values that are fair for a choice in a state. `key` stands in for the few keys. */
export function valuesOf(choice: Choice, state: State | undefined, operation?: Operation, key?: number): number[] {
  const size = state?.size;
  switch (choice.kind) {
    case 'key': {
      if (operation?.trustsKey && state?.thumbnail) {
        const present = thumbnailText({ parts: state.thumbnail.parts, notes: [] }).split(/[^\w"']+/);
        return (key === undefined ? choice.values : [key]).filter(
          (value) => present.includes(choice.text?.(value) ?? String(value)) !== operation.adds,
        );
      }
      // A key that is not yet in comes first, so that the nodes of a sequence can be told apart.
      const first = operation?.adds
        ? statesTo(state).filter(({ move }) => move.operation?.adds).length % choice.values.length
        : 0;
      return key === undefined ? [...choice.values.slice(first), ...choice.values.slice(0, first)] : [key];
    }
    case 'fixed':
      return choice.values;
    case 'filler':
      return [key ?? Math.min(MOST_ELEMENTS, (state?.depth ?? 0) + 1)];
    case 'length':
      return size === undefined ? [] : [size];
    case 'position': {
      if (size === undefined) return choice.goesPastEnd && choice.isSubscript ? [choice.base ?? 1] : [];
      const adds = operation?.adds === true && !/after|before/i.test(operation.owner.name);
      const isPastEndFair = adds || (choice.goesPastEnd && !operation?.needsElement);
      const [first, last] = [choice.base ?? 1, (choice.base ?? 0) + size - (isPastEndFair ? 0 : 1)];
      return [...new Set([first, first + 1, first + 2, last - 2, last - 1, last])].filter(
        (each) => each >= first && each <= last,
      );
    }
  }
}

/** Whether the call is one that the program's own rules allow. */
export function allows(state: State, operation: Operation, plan: Plan, opening: Opening): boolean {
  const isEmpty =
    state.size === undefined
      ? !state.move.operation?.choices.length && state.move.input.length === 0
      : state.size === 0;
  if (state.isOver || (isEmpty && operation.needsElement && !plan.isOneCall)) return false;
  if (operation.needsRoom && (state.size ?? state.depth) >= 2) return false;
  if (operation.isOnce && statesTo(state).some(({ move }) => move.operation === operation)) return false;
  // Where a function is told of no capacity, staying within it is the caller's task.
  if (state.size! >= plan.capacity! && operation.adds && !knowsCapacity(operation, plan.capacity!)) return false;
  return !(operation.keepsHead && state.size === 0 && state.heapBlocks === 0 && opening.isBuilt);
}

function knowsCapacity({ owner, call, choices }: Operation, capacity: number): boolean {
  const passesOne = /[(,] ?([A-Z_]{2,}|\d+)[,)]/.test(call(choices.map(() => '')));
  return passesOne || owner.has((node) => node.kind === 'integer' && Math.abs(Number(node.value) - capacity) <= 1);
}
