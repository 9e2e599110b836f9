// Bytes and elements taken for each other, outside an allocation.
import { calleeName } from '../../findings/block-facts';
import type { Expression } from '../../lang/tree';
import { targetOf } from '../../lang/type-questions';
import { sizeOf } from '../../lang/types';
import { withoutConversions } from '../../lang/walk';
import type { Failure } from '../failure';
import { append, grouped, replace, text } from '../fixes/edits';
import { type Candidate, Support, distinct } from '../fixes/fixer';
import { callTo, partsOf } from '../syntax';
import { measuresIn, multiplied, sizeofText } from './allocation-size';

export function* byteCount({ flow, step, slice, block, finding }: Failure): Generator<Candidate> {
  const fillers = flow.writes
    .filter(({ kind, at }) => kind === 'library' && at?.block === block?.id)
    .map((write) => write.step);
  for (const { expressions } of distinct([step, ...fillers.reverse()])) {
    const calls = expressions
      .flatMap((root) => partsOf(root, 'call'))
      .flatMap((call) => callTo(call, /^mem(set|cpy|move)$/) ?? []);
    for (const call of calls) {
      const [name, size] = [calleeName(call), call.arguments[2]];
      if (finding.kind === 'overlapping-copy' && name === 'memcpy')
        yield {
          title: 'use memmove',
          why: 'memcpy may not copy between ranges that overlap; memmove may',
          edits: [replace(call.callee, 'memmove')],
          cause: call.span,
          support: Support.Shown,
        };
      const element = targetOf(withoutConversions(call.arguments[0]).type);
      if (!element || sizeOf(element) <= 1) continue;
      const [wanted, measures] = [sizeofText(element), measuresIn(size)];
      const shown = { cause: size.span, support: Support.Shown };
      if (measures.length === 0)
        yield {
          ...shown,
          title: `multiply the count by ${wanted}`,
          why: `${name} counts bytes, not elements`,
          edits: [multiplied(size, wanted)],
        };
      for (const measure of measures.filter(
        ({ measured, value }) => measured?.kind === 'pointer' && value !== BigInt(sizeOf(element)),
      ))
        yield {
          ...shown,
          title: `use ${wanted}`,
          why: `${text(measure)} is the size of a pointer, 8 bytes`,
          edits: [replace(measure, wanted)],
        };
    }
  }
  for (const root of distinct(slice).flatMap(({ expressions }) => expressions)) yield* bytesAsElements(root);
}

function* bytesAsElements(root: Expression): Generator<Candidate> {
  for (const part of partsOf(root, 'offset', 'comparison')) {
    const count = withoutConversions(part.kind === 'offset' ? part.index : part.right);
    const [measure] = measuresIn(count);
    if (!measure?.measured) continue;
    const shown = { cause: part.span, support: Support.Shown };
    if (
      part.kind === 'comparison' &&
      count === measure &&
      measure.measured.kind === 'array' &&
      sizeOf(measure.measured.element) > 1
    ) {
      const each = sizeofText(measure.measured.element);
      yield {
        ...shown,
        title: `divide by ${each}`,
        why: `${text(measure)} counts bytes, not elements`,
        edits: [append(measure, ` / ${each}`)],
      };
    } else if (part.kind === 'offset' && sizeOf(targetOf(part.type) ?? part.type) > 1) {
      const why = `adding to ${grouped(part.pointer)} counts elements already, not bytes`;
      const other =
        count.kind === 'arithmetic' && count.operator === '*'
          ? withoutConversions(count.left) === measure
            ? count.right
            : count.left
          : undefined;
      if (other || count === measure)
        yield {
          ...shown,
          title: `leave out ${text(measure)}`,
          why,
          edits: [replace(count, other ? text(other) : '1')],
        };
    }
  }
}
