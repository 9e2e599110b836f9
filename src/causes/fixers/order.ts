// Two statements in the wrong order: the first overwrites what the second still needs.
import { samePointer } from '../../memory/pointer';
import type { Failure } from '../failure';
import { beside, remove, replace, text } from '../fixes/edits';
import { type Candidate, Ground } from '../fixes/fixer';
import { cycleIn } from '../flow/cycle';
import type { Read, Step, Write } from '../flow/flow';
import { said } from '../trail/teller';

const MOST = { apart: 3, candidates: 14 };

const touches = (write: Write, read: Read): boolean =>
  write.kind === 'store' &&
  (write.at && read.at
    ? samePointer(write.at, read.at)
    : read.expression.kind === 'variable' && read.expression.variable === write.variable);

export function* wrongOrder({ slice, flow, syntax, step: faulting, finding }: Failure): Generator<Candidate> {
  const closer = cycleIn(flow.steps)?.closer?.step;
  const seen = new Set<string>();
  const suspects = new Set([
    ...(closer ? [closer] : []),
    ...slice.slice(0, 300),
    ...(finding.kind === 'leak' ? flow.steps.slice(-100).reverse() : []),
  ]);
  for (const step of suspects) {
    const { statement, call } = step;
    if (statement?.kind !== 'expression' && statement?.kind !== 'declare') continue;
    const siblings = syntax.siblings(statement);
    const [place, turn] = [siblings.indexOf(statement), call.steps.indexOf(step)];
    for (let apart = 1; apart <= MOST.apart; apart++) {
      for (const direction of [-1, 1]) {
        const [other, neighbour] = [
          siblings.at(Math.max(place + direction * apart, -siblings.length - 1)),
          call.steps[turn + direction * apart] as Step | undefined,
        ];
        if (place + direction * apart < 0 || (other?.kind !== 'expression' && other?.kind !== 'declare')) continue;
        // The faulting statement may have needed what the next one gives.
        if (neighbour?.statement !== other && !(step === faulting && direction > 0 && apart === 1)) continue;
        const [first, second] = direction < 0 ? [other, statement] : [statement, other];
        const [early, late] = direction < 0 ? [neighbour, step] : [step, neighbour];
        const clobbered = early && late?.reads.find((read) => early.writes.some((write) => touches(write, read)));
        const premature = late && early?.reads.find((read) => late.writes.some((write) => touches(write, read)));
        const key = `${first.span.file.path} ${first.span.start} ${second.span.start}`;
        if (
          (late && !clobbered && !premature) ||
          (first.kind === 'declare' && clobbered) ||
          seen.has(key) ||
          seen.size >= MOST.candidates
        )
          continue;
        seen.add(key);
        const why = clobbered
          ? `${said(first)} overwrites ${said(clobbered.expression)} before ${said(second)} has used it`
          : `${said(first)} runs before ${said(second)}, which it needs`;
        const isLink =
          clobbered?.type.kind === 'pointer' && (late === closer || early === faulting || late === faulting);
        const shared = { why, cause: first.span, ground: isLink && apart === 1 ? Ground.Likely : Ground.Possible };
        if (apart === 1)
          yield {
            ...shared,
            title: 'swap these two statements',
            edits: [replace(first, text(second)), replace(second, text(first))],
          };
        else
          yield {
            ...shared,
            title: `move ${said(first)} down`,
            edits: [remove(syntax, first), ...beside(syntax, second, 'after', text(first))],
          };
      }
    }
  }
}
