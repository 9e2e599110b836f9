// The call that a function's lens offers: one that makes it fail, else one that shows it at work on a few elements.
import { library } from '../library/description';
import { proposeCall } from '../outline/call-from-signature';
import { core } from '../structures/description';
import type { Host, RunRequest } from '../trace/run';
import { samplesOf, seeksKey, typicalCalls } from './effects';
import { type Setting, runSequence } from './problems';
import { ProgramSearch, readProgram } from './program-search';
import { type Search, movesOf } from './searching/search';
import { type Move, statesTo } from './searching/states';
import { type Sequence, sequenceOf } from './statements';

const MOST_STATES = 240;

export type Proposal = { call: string; stdin?: string; fails?: boolean } | { problem: string };

export function propose(request: RunRequest, host: Host, name: string): Proposal {
  const { reading } = readProgram(request, host);
  const focus = reading?.functions.named(name);
  if (reading && focus) {
    const programSearch = new ProgramSearch({ request, host, reading }, focus);
    let example: Sequence | undefined;
    for (const search of programSearch.searches()) {
      Array.from(programSearch.pursue(search));
      if (programSearch.counts(search)) example ??= exampleOf(search, name, programSearch.setting);
    }
    const failing = programSearch.found
      .map(({ problem }) => problem)
      .sort((a, b) => a.calls.length - b.calls.length)
      .find((problem) => problem.function === name || problem.finding.stack.some((frame) => frame.function === name));
    const chosen = failing ?? example;
    if (chosen) return { call: chosen.calls.join(' '), stdin: chosen.stdin, fails: failing !== undefined };
  }
  // Where the file builds no structure of its own, the core's builders do.
  return proposeCall(request, { files: host, library, core }, name);
}

function exampleOf(search: Search, name: string, setting: Setting): Sequence | undefined {
  const { trials } = search;
  const { opening, plan } = trials;
  const focus = setting.reading.functions.named(name)!;
  const isDirect = [...plan.operations, plan.ending].some((operation) => operation?.owner === focus);
  const samples = samplesOf(search).reverse();
  if (opening.calls.includes(focus) && samples.length > 0)
    return sequenceOf(opening, [statesTo(samples[0])[0].move], new Set(), setting.reading);
  const operations = [...plan.operations, plan.ending ?? []]
    .flat()
    .filter(({ owner }) => (isDirect ? owner === focus : owner.reach.has(focus)));
  // A helper may be entered only in a certain state, as a rotation is.
  for (const from of isDirect ? samples : [...samples, ...search.states.slice(0, MOST_STATES)]) {
    for (const operation of operations) {
      const calls = isDirect
        ? typicalCalls(trials, from, operation, seeksKey(operation))
        : trials.attempts(from, operation);
      trials.harness.sought = focus.name;
      let best: Move | undefined;
      let kept = false;
      for (const { move, state, failure } of calls) {
        if (!state || failure || !trials.harness.hasEntered) continue;
        // The second of several is in the middle.
        const isLater = best !== undefined;
        [best, kept] = [move, state.handsBack];
        if (isLater || !isDirect) break;
      }
      if (!best) continue;
      const handed = [
        ...statesTo(from)
          .filter(({ handsBack }) => handsBack)
          .map(({ move }) => move),
        ...(kept ? [best] : []),
      ];
      const sequence = sequenceOf(opening, movesOf({ from, move: best }), new Set(handed), setting.reading);
      return runSequence(sequence, setting).run.program && sequence;
    }
  }
  return undefined;
}
