// A string that nothing ended.
import { withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { beside, grouped, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import { callTo, isLoop, partsOf } from '../syntax';

export function* missingTerminator({ problem, flow, block, step, syntax, expression }: Failure): Generator<Candidate> {
  if (
    problem?.type !== 'memory' ||
    !block ||
    !(problem.isString || (problem.kind === 'uninitialized-read' && problem.size === 1))
  )
    return;
  const last = flow.writes.findLast(({ at }) => at?.block === block.id);
  const ending = (
    array: string,
    index: string,
    why: string,
    anchor = last?.step.statement,
    side: 'before' | 'after' = 'after',
  ): Candidate[] => {
    const line = `${array}[${index}] = '\\0';`;
    return anchor
      ? [
          {
            title: `end ${array} with '\\0'`,
            why,
            edits: beside(syntax, anchor, side, line),
            cause: anchor.span,
            support: Support.Likely,
          },
        ]
      : [];
  };
  const appended = callTo(expression, /^strn?cat$/);
  if (!last && appended) {
    const array = grouped(appended.arguments[0]);
    const anchor = syntax.around(step.statement).findLast(isLoop) ?? step.statement;
    yield* ending(array, '0', `strcat looks for the end of ${array}, which was never made a string`, anchor, 'before');
  }
  const copy = callTo(last?.source, /^(strncpy|memcpy)$/);
  if (copy) {
    const [array, count] = [grouped(copy.arguments[0]), text(copy.arguments[2])];
    for (const index of [count, `${count} - 1`])
      yield* ending(array, index, "this copies characters, but no '\\0' to end them");
  }
  const element = last?.target?.kind === 'dereference' ? last.target.pointer : undefined;
  const loops = syntax.around(last?.step.statement).filter(isLoop);
  if (!element || loops.length === 0) return;
  const why = "this loop stores characters, but no '\\0' after them";
  const stepped = element.kind === 'offset' ? withoutConversions(element.index) : element;
  const moved = text(stepped.kind === 'update' ? stepped.target : stepped);
  for (const loop of loops) {
    if (element.kind !== 'offset') yield* ending(moved, '0', why, loop);
    const bounds = loop.condition
      ? partsOf(loop.condition, 'comparison')
          .filter(({ operator }) => operator === '<')
          .map(({ right }) => text(right))
      : [];
    if (element.kind === 'offset')
      for (const index of [moved, ...bounds]) yield* ending(grouped(element.pointer), index, why, loop);
  }
}
