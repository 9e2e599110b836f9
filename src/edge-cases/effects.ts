// What each function does to an empty structure, to one of one element and to one of three.
import { type Operation, expressionOf, textsOf } from './planning/plan';
import type { Effect, ThumbnailNode } from './report';
import type { Search } from './searching/search';
import type { Result, State } from './searching/states';
import type { Trials } from './searching/trials';
import { thumbnailText } from './thumbnail-text';

/** A key that is in none of the samples. */
const ABSENT = 9;
const MOST_ROWS = 4;
const LONGEST_OUTPUT = 48;

/** By size. Each is the one that is easiest to read: 1, 2, 3 in order, or a tree with two children. */
export function samplesOf({ states, roots, trials }: Search): State[] {
  if (trials.plan.isOneCall) return roots;
  const sizeOf = (state: State): number => state.size ?? state.depth;
  const hardness = (state: State): number => {
    const [part] = state.thumbnail!.parts;
    const texts = !part
      ? []
      : part.kind === 'cells'
        ? part.cells
        : part.kind === 'chain'
          ? part.nodes.map(({ text }) => text)
          : inOrder(part.root);
    const isLopsided = part?.kind === 'tree' && texts.length > 1 && !part.root.children?.every(Boolean);
    const misplaced = texts.filter((text, index) =>
      /^\d+$/.test(text) ? Number(text) !== index + 1 : text <= texts[index - 1],
    ).length;
    const isOdd = /freed|unset|\?/.test(thumbnailText(state.thumbnail!)) || state.looseBlocks > 0;
    return (
      100 * Number(isOdd) +
      10 * (texts.length - new Set(texts).size) +
      3 * Number(isLopsided) +
      misplaced +
      state.depth / 10
    );
  };
  const best = (size: number): State | undefined =>
    states.filter((state) => sizeOf(state) === size).sort((a, b) => hardness(a) - hardness(b))[0];
  return [...new Set([best(0), best(1), best(3) ?? best(2) ?? roots[0]])].filter((state) => state !== undefined);
}

function inOrder(node: ThumbnailNode | null | undefined): string[] {
  return node ? [...inOrder(node.children?.[0]), node.text, ...inOrder(node.children?.[1])] : [];
}

/** The calls that are worth showing in a state: with each key that is there and one that is not, at each position. */
export function* typicalCalls(
  trials: Trials,
  state: State,
  operation: Operation,
  isSought: boolean,
): Generator<Result> {
  const hasKey =
    operation.owner.readsInput || operation.choices.some(({ kind }) => kind === 'key' || kind === 'filler');
  const size = Math.min(3, state.size ?? state.depth);
  const present = !isSought
    ? []
    : operation.adds
      ? [size].filter((key) => key > 1).map((key) => key - 1)
      : [1, 2, 3].slice(0, size);
  const shown = new Set<string>();
  for (const key of hasKey ? [...present, ABSENT] : [1]) {
    for (const result of trials.attempts(state, operation, key)) {
      const text = String([result.move.values, result.move.input]);
      if (result.isDeclined || result.unsupported || shown.has(text)) continue;
      if (shown.add(text).size > MOST_ROWS) return;
      yield result;
    }
  }
}

export function seeksKey({ choices, owner }: Operation): boolean {
  return (
    choices.some((choice) => choice.kind === 'key' && choice.isSought) ||
    (owner.readsInput && /del|rem|search|find|after|before/i.test(owner.name))
  );
}

export function effectsOf(search: Search): Effect[] {
  const { trials } = search;
  const samples = samplesOf(search);
  return trials.plan.operations.flatMap((operation) =>
    samples.flatMap((state) => {
      const effects: Effect[] = [];
      for (const result of typicalCalls(trials, state, operation, seeksKey(operation)))
        effects.push(effectOf(trials, state, operation, result));
      return effects;
    }),
  );
}

function effectOf(
  trials: Trials,
  from: State,
  operation: Operation,
  { move, state, failure, refusal }: Result,
): Effect {
  const printed = trials.harness.printed.replace(/[^!-~]+/g, ' ').trim();
  const prints =
    move.input.length > 0
      ? `…${printed.slice(-LONGEST_OUTPUT)}`
      : printed.length > LONGEST_OUTPUT
        ? `${printed.slice(0, LONGEST_OUTPUT)}…`
        : printed;
  const after = state
    ? thumbnailText(trials.describe(state).thumbnail!)
    : refusal
      ? `stops with ${refusal}`
      : failure?.kind === 'unending'
        ? 'does not end'
        : 'fails';
  return {
    function: operation.owner.name,
    call: expressionOf({ ...operation, target: undefined }, textsOf(operation, move.values)),
    input: move.input,
    before: thumbnailText(from.thumbnail!),
    after: failure?.kind === 'leak' ? `${after}, and leaks` : after,
    ending: failure ? 'fails' : refusal ? 'refuses' : 'returns',
    gives: state && trials.given(operation),
    // Prompts would drown what a function that reads has to say.
    prints: printed === '' || failure || (move.input.length > 0 && operation.owner.changes) ? undefined : prints,
  };
}
