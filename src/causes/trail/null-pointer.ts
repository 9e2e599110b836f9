// Where a NULL came from.
import { calleeName } from '../../findings/block-facts';
import { isZero, variableOf, withoutConversions } from '../../lang/walk';
import { samePointer } from '../../memory/pointer';
import { type Read, type Write, blockIn, isLasting, isNullValue, writesOf } from '../flow/flow';
import { missedWrites } from '../flow/missed-writes';
import { callTo, linksOf, partsOf } from '../syntax';
import { type Event, type Story, type EventWriter, eventAt, missedStory, said, who } from './event-writer';

export function nullStory(writer: EventWriter): Story {
  const { chain } = writer.failure;
  const writes = writesOf(chain);
  const first = chain.at(-1);
  const root = first?.origin;
  const result = writes.findLast(({ kind }) => kind === 'result');
  const stored = writes.find(({ kind }) => kind === 'store');
  const passed =
    writes[0]?.kind === 'argument' && writes[0].step.call.symbol === writer.failure.step.call.symbol
      ? writes[0]
      : undefined;
  const zeroed = first && zeroedAt(writer, first);
  const events = [
    zeroed ?? (root && writer.write(root)),
    ...[writes.find(isLasting), result, stored, passed, zeroed && writes.findLast(isLasting)].map(
      (write) => write && writer.write(write),
    ),
  ];
  const name = chain[0] ? said(chain[0].expression) : 'the pointer';

  const missed = missedWrites(writer.failure).at(-1);
  if (missed) {
    const story = missedStory(writer, missed);
    return { ...story, events: [...story.events, ...events] };
  }
  if (!root || zeroed) return { events, cause: zeroed && isNeverSet(writer, first) ? zeroed.span : undefined };
  const cast = writes.find(
    (write) =>
      write.type?.kind === 'pointer' &&
      write.source &&
      !isZero(write.source) &&
      withoutConversions(write.source).type.kind === 'integer',
  );
  if (cast?.source)
    return {
      events: [
        eventAt(cast.step, `${said(withoutConversions(cast.source))} is a number, and was made a pointer here`),
        ...events,
      ],
      cause: cast.step.span,
    };
  if (root.value?.kind === 'pointer' && !isNullValue(root.value)) return { events };
  const library = callTo(root.source);
  if (library)
    return {
      events,
      cause: root.step.span,
      help: writer.failure.finding.help ?? `${calleeName(library)} can return NULL: test its result before you use it`,
    };
  if (result && isAnswer(result))
    return {
      events,
      cause: result.step.call.caller?.span,
      help: `${result.name} can return NULL: test ${name} before you use it`,
    };
  if (root.step.outcome !== undefined)
    return {
      events: [eventAt(root.step, `the test ${said(root.step)} stored NULL in ${root.name}`), ...events],
      cause: root.step.span,
    };
  // The pointer was cleared, and used without anything else coming between.
  const isCleared = writes.length === 1 && blockIn(root.replaced?.value) && writer.failure.step.previous === root.step;
  return { events, cause: isCleared ? root.step.span : undefined };
}

/** A NULL that no statement stored. */
function zeroedAt({ failure }: EventWriter, { origin, at, expression }: Read): Event | undefined {
  const { flow } = failure;
  const born = at && flow.lives.get(at.block)?.born;
  // The NULL may have been copied from here before something else was stored.
  const isOverwritten = flow.writes.some((write) => write !== origin && at && write.at && samePointer(write.at, at));
  const since = isOverwritten ? '' : ', and nothing was stored in it since';
  if (
    born &&
    (!origin || origin.step === born) &&
    born.expressions.some((part) => partsOf(part, 'call').some((call) => callTo(call, /^calloc$/)))
  )
    return eventAt(born, `calloc left ${said(expression)} NULL in ${who(born)}${since}`);
  const variable = variableOf(expression);
  if (origin || !flow.isWhole || variable?.storage !== 'static') return undefined;
  return { span: variable.span, message: `${variable.name} starts as NULL${since}` };
}

/** No statement of the program stores in this field. */
function isNeverSet({ failure }: EventWriter, read: Read | undefined): boolean {
  const field = read?.expression.kind === 'member' ? read.expression.field : undefined;
  return (
    !!field &&
    linksOf(field.type).length === 0 &&
    [...failure.syntax.assignments.values()].every(
      ({ target }) => target.kind !== 'member' || target.field.name !== field.name,
    )
  );
}

/** "Not found", as a search gives it after it has compared something. */
function isAnswer({ source, step }: Write): boolean {
  const compares = step.call.steps.some(
    ({ outcome, reads }) =>
      outcome !== undefined && reads.some(({ value }) => value.kind === 'integer' || blockIn(value)),
  );
  return !!source && withoutConversions(source).kind === 'integer' && (compares || step.previous !== undefined);
}
