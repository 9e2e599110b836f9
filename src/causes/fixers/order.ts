// Two statements in the wrong order: the first overwrites what the second still needs.
import { calledSymbol } from '../../lang/check/calls';
import type { Statement } from '../../lang/tree';
import { isZero } from '../../lang/walk';
import { samePointer } from '../../memory/pointer';
import type { Failure } from '../failure';
import { beside, remove, replace, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { cycleIn } from '../flow/cycle';
import type { Read, Step, Write } from '../flow/flow';
import { partsOf } from '../syntax';
import { freedChain } from '../trail/dangling-pointer';
import { said } from '../trail/event-writer';

const MOST = { apart: 3, candidates: 12 };

const touches = (write: Write, read: Read): boolean =>
  write.kind === 'store' &&
  (write.at && read.at
    ? samePointer(write.at, read.at)
    : read.expression.kind === 'variable' && read.expression.variable === write.variable);

/** The order of two calls is what the program is about, and no slip. */
const isPlain = (statement: Statement | undefined): statement is Statement =>
  (statement?.kind === 'expression' || statement?.kind === 'declare') &&
  !partsOf(statement, 'call').some(({ callee }) => calledSymbol(callee)?.definition);

export function* wrongOrder(failure: Failure): Generator<Candidate> {
  const { slice, flow, finding, syntax } = failure;
  const closer = cycleIn(flow.steps)?.closer?.step;
  const recent = finding.kind === 'leak' ? flow.steps.slice(-100).reverse() : [];
  const found = new Map<string, Candidate>();
  for (const step of new Set([...(closer ? [closer] : []), ...slice.slice(0, 300), ...recent])) {
    if (!isPlain(step.statement)) continue;
    const siblings = syntax.siblings(step.statement);
    const [place, turn] = [siblings.indexOf(step.statement), step.call.steps.indexOf(step)];
    for (const distance of [-1, 1, -2, 2, -MOST.apart, MOST.apart]) {
      const [other, neighbour]: [Statement?, Step?] = [siblings[place + distance], step.call.steps[turn + distance]];
      // The faulting statement may have needed what the next one gives.
      const isNext = step === failure.step && distance === 1 && !neighbour;
      if (!isPlain(other) || (neighbour?.statement !== other && !isNext) || found.size >= MOST.candidates) continue;
      const [first, second] = distance < 0 ? [other, step.statement] : [step.statement, other];
      const [early, late] = distance < 0 ? [neighbour, step] : [step, neighbour];
      const candidate = early && reordered(failure, [first, second], early, late, closer);
      const key = `${first.span.file.path} ${first.span.start} ${second.span.start}`;
      if (candidate && !found.has(key)) found.set(key, candidate);
    }
  }
  yield* found.values();
}

function reordered(
  failure: Failure,
  [first, second]: Statement[],
  early: Step,
  late?: Step,
  closer?: Step,
): Candidate | undefined {
  const { syntax, step, chain } = failure;
  const clobbered = late?.reads.find((read) => early.writes.some((write) => touches(write, read)));
  // To read a pointer and then change it is the right order, unless it held nothing yet.
  const premature = early.reads.find(
    (read) =>
      (read.value.kind === 'unset' || read.type.kind === 'integer') &&
      late?.writes.some((write) => touches(write, read)),
  );
  const clears = second.kind === 'expression' && second.expression.kind === 'assign' && isZero(second.expression.value);
  if (clears && late === step) return undefined;
  const isAllocation = partsOf(first, 'call').length > 0;
  if ((late && !clobbered && !premature) || (clobbered && (first.kind === 'declare' || isAllocation))) return undefined;
  const why = clobbered
    ? `${said(first)} overwrites ${said(clobbered.expression)} before ${said(second)} has used it`
    : `${said(first)} runs before ${said(second)}, which it needs`;
  const siblings = syntax.siblings(first);
  if (siblings.indexOf(second) > siblings.indexOf(first) + 1) {
    const edits = [remove(syntax, first), ...beside(syntax, second, 'after', text(first))];
    return { title: `move ${said(first)} down`, why, edits, cause: first.span, support: Support.Possible };
  }
  // A node that is linked to itself, or a link lost on the spot, is just what a wrong order gives.
  const linksToItself = late?.writes.some(
    ({ at, value }) => value?.kind === 'pointer' && at?.block === value.value.block,
  );
  const isOnTrail = [...chain, ...freedChain(failure)].some((read) => read.step === late);
  const isLink =
    clobbered?.type.kind === 'pointer' &&
    (linksToItself || isOnTrail || late === closer || early === step || late === step);
  const edits = [replace(first, text(second)), replace(second, text(first))];
  return {
    title: 'swap these two statements',
    why,
    edits,
    cause: first.span,
    support: isLink ? Support.Likely : Support.Possible,
  };
}
