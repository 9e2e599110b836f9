// Writes that were meant to reach a caller's pointer, and never did.
import { mentions, withoutConversions } from '../../lang/walk';
import { samePointer } from '../../memory/pointer';
import type { Failure } from '../failure';
import { isLvalue } from '../syntax';
import { type Call, type Read, type Write, blockIn, readOf, sameValue, sourceOf } from './flow';

export interface MissedWrite {
  call: Call;
  /** The caller's pointer, as it was passed. */
  passed: Read;
  /** To the callee's own copy, or its result. */
  write: Write;
}

export function isDropped({ caller, result }: Call): boolean {
  const whole = caller?.statement?.kind === 'expression' ? withoutConversions(caller.statement.expression) : undefined;
  return !!caller && !!result && readOf(caller, whole)?.origin === result;
}

/** Those that bear on the failure: it read the pointer that stayed as it was, or lost the block that was meant for it. */
export function missedWrites({ flow, chain, block, evidence }: Failure): MissedWrite[] {
  const found: MissedWrite[] = [];
  for (const call of flow.calls) {
    const hasResult = call.result?.type?.kind === 'pointer';
    if (hasResult && !isDropped(call)) continue;
    for (const argument of call.arguments) {
      const passed = sourceOf(argument);
      if (
        argument.type?.kind !== 'pointer' ||
        !passed ||
        passed.expression !== (argument.source && withoutConversions(argument.source))
      )
        continue;
      const write = hasResult ? call.result : ownCopyWrite(call, argument);
      if (!isLvalue(passed.expression) || !write || sameValue(write.value, passed.value)) continue;
      const isReadLater = (read: Read): boolean =>
        read.step.number > write.step.number &&
        read.origin === passed.origin &&
        !!read.at &&
        !!passed.at &&
        samePointer(read.at, passed.at);
      const isLost = evidence.type === 'leak' && blockIn(write.value) === block?.id;
      if (isLost || chain.some(isReadLater)) found.push({ call, passed, write });
    }
  }
  return found;
}

/** A loop that walks with its parameter means to leave the caller's pointer alone. */
function ownCopyWrite(call: Call, { variable }: Write): Write | undefined {
  const writes = call.steps
    .flatMap((step) => step.writes)
    .filter((write) => write.kind === 'store' && write.variable === variable);
  const last = writes.at(-1);
  if (!last?.source || !variable) return undefined;
  const isWalk = mentions(last.source, variable) && last.source.kind === 'member';
  const isTestedAgain = call.steps.some(
    ({ number, outcome, span }) =>
      outcome !== undefined && number > last.step.number && span.start < last.step.span.start,
  );
  return isWalk && isTestedAgain ? undefined : last;
}
