// Chooses the few events that explain a finding.
import { divisorOf } from '../../findings/faults';
import { Cause, isLeftAtExit } from '../../findings/leaks';
import { FAILED_SCAN } from '../../findings/memory-faults';
import { type Span, isWithin, placeOf } from '../../lang/source';
import type { Machine } from '../../machine/machine';
import { counted } from '../../text/english';
import type { Finding, TrailEvent } from '../../trace/report';
import { linksToItsKind } from '../../trace/views/names';
import type { Failure } from '../failure';
import { cycleIn } from '../flow/cycle';
import { type Read, type Step, blockIn, chainOf, isLasting, stackOf, writesOf } from '../flow/flow';
import { missedWrites } from '../flow/missed-writes';
import { callTo, partsOf, sameType } from '../syntax';
import { danglingStory } from './dangling-pointer';
import { type Event, type Story, EventWriter, eventAt, missedStory, said, who } from './event-writer';
import { nullStory } from './null-pointer';
import { overrunStory } from './overrun';

export const MOST_EVENTS = 4;

const STORIES: Partial<Record<Finding['kind'], (writer: EventWriter) => Story>> = {
  'null-dereference': nullStory,
  'use-after-free': danglingStory,
  'use-after-scope': danglingStory,
  'double-free': danglingStory,
  'invalid-free': danglingStory,
  'out-of-bounds': overrunStory,
  'uninitialized-read': unsetStory,
  'wild-pointer': wildStory,
  'read-only-write': wildStory,
  'stack-overflow': endlessStory,
  'endless-loop': endlessStory,
  'division-by-zero': divisionStory,
  leak: leakStory,
};

/** `machine` stands at the finding. */
export function withTrail(failure: Failure, machine: Machine): Finding {
  const { finding } = failure;
  const writer = new EventWriter(machine, failure);
  const { events, cause, mistake, help = finding.help } = (STORIES[finding.kind] ?? valuesStory)(writer);
  const told = events.some(Boolean) ? events : valuesStory(writer).events;
  const trail = told.flatMap((event) =>
    event && !event.span.file.isLibrary ? { at: placeOf(event.span), step: event.step, message: event.message } : [],
  );
  return { ...finding, trail: inOrder(trail), cause: cause && placeOf(cause), mistake, help: help || undefined };
}

/** Keeps the first few, one for each line and step. */
export function inOrder(events: TrailEvent[]): TrailEvent[] {
  const isSame = (a: TrailEvent, b: TrailEvent): boolean =>
    a.at.file === b.at.file && a.at.line === b.at.line && (a.step === b.step || !a.step || !b.step);
  const kept = events.filter((event, index) => events.findIndex((other) => isSame(event, other)) === index);
  return kept.slice(0, MOST_EVENTS).sort((a, b) => (a.step ?? 0) - (b.step ?? 0));
}

function divisionStory(writer: EventWriter): Story {
  const { step, expression } = writer.failure;
  return valuesStory(writer, step, divisorOf(expression)?.span);
}

/** Where each value that the step read, or that `part` of it did, was made. */
function valuesStory(writer: EventWriter, step = writer.failure.step, part?: Span): Story {
  const { reads: all } = step.reads.length > 0 || step.previous?.outcome === undefined ? step : step.previous;
  const reads = all.filter(({ expression }) => !part || isWithin(expression.span, part));
  const isOutermost = (read: Read): boolean =>
    !reads.some(
      ({ expression: { span } }) =>
        span !== read.expression.span &&
        span.start === read.expression.span.start &&
        span.end > read.expression.span.end,
    );
  const writes = reads.filter(isOutermost).flatMap((read) => {
    const all = writesOf(chainOf(read));
    return all.find(isLasting) ?? all.at(-1) ?? [];
  });
  return { events: writes.map((write) => writer.write(write)) };
}

/** The step of the `scanf` that left the value unset, which the finding has a note for. */
export function failedScan({ finding, flow }: Failure): Step | undefined {
  const isNoted = ({ span }: Step): boolean =>
    finding.notes.some(({ at }) => at.file === span.file.path && at.line === placeOf(span).line);
  const scans = ({ expressions }: Step): boolean =>
    expressions.some((root) => partsOf(root, 'call').some((call) => callTo(call, /scanf$/)));
  return finding.notes.some(({ message }) => message === FAILED_SCAN)
    ? flow.steps.findLast((step) => isNoted(step) && scans(step))
    : undefined;
}

function unsetStory(writer: EventWriter): Story {
  const { chain, block, flow, problem } = writer.failure;
  if (problem?.type === 'no-result') {
    const end = problem.routine.symbol.definition?.body.end;
    const last = flow.calls.findLast(({ symbol }) => symbol === problem.routine.symbol)?.steps.at(-1);
    return {
      events: [
        end && { span: end, step: last?.number, message: `${problem.routine.symbol.name}() ended without a value` },
      ],
      cause: end,
      mistake: 'result-dropped',
    };
  }
  const scan = failedScan(writer.failure);
  if (scan) return { events: [eventAt(scan, `${said(scan)} did not read a value`)], cause: scan.span };
  const variable = problem?.type === 'unset-variable' ? problem.slot.variable : undefined;
  if (variable)
    return {
      events: [{ span: variable.span, message: `${variable.name} is declared with no value` }],
      cause: variable.type.kind === 'pointer' ? variable.span : undefined,
    };
  const owner = chain.at(-1)?.at?.block ?? block?.id;
  const birth = writer.birth(owner);
  const access = chain.at(-1)?.expression ?? writer.failure.expression;
  const part = access?.kind === 'member' ? access.field.name : undefined;
  const linked = part ? flow.writes.find((write) => isLasting(write) && blockIn(write.value) === owner) : undefined;
  const handed = linked && writer.write(linked);
  const events = [
    birth && part ? { ...birth, message: `${birth.message}, and nothing ever set its ${part}` } : birth,
    handed && { ...handed, message: `${handed.message}, with ${part} still unset` },
    ...writesOf(chain)
      .slice(-1)
      .map(
        (write) =>
          write.kind === 'store' &&
          eventAt(
            write.step,
            `${said(write.step)} ${write.value?.kind === 'unset' ? 'copied the unset value' : 'left it unset'}`,
          ),
      ),
  ];
  return { events, cause: part && flow.lives.get(owner ?? 0)?.born ? birth?.span : undefined };
}

/** The pointer was made from something else, or something else was written over it. */
function wildStory(writer: EventWriter): Story {
  const { chain } = writer.failure;
  const spoiled = chain.find(
    ({ origin, type }) =>
      origin &&
      (!origin.type ||
        (origin.type.kind !== 'pointer' && origin.type.kind !== 'record' && !sameType(origin.type, type))),
  );
  const root = spoiled?.origin ?? writesOf(chain).at(-1);
  if (!root) return { events: [] };
  const over =
    spoiled &&
    eventAt(
      root.step,
      `${said(root.step)} wrote over ${root.size < 8 ? `${root.size} of the 8 bytes of ` : ''}the pointer that was later read as ${said(spoiled.expression)}`,
    );
  const copy = writesOf(chain).find((write) => write !== root && isLasting(write));
  const events = [over ?? writer.write(root), copy && eventAt(copy.step, `${said(copy.step)} passed it on`)];
  // The finding's own help says where to look, which the trail has now done.
  return { events, cause: root.step.span, help: spoiled && '' };
}

function endlessStory(writer: EventWriter): Story {
  const { flow, step, finding } = writer.failure;
  const cycle = cycleIn(flow.steps);
  const note = finding.kind === 'endless-loop' ? finding.notes.at(0) : undefined;
  if (cycle?.closer) {
    const { closer, links } = cycle;
    const shape = links.length === 1 ? 'it point at itself' : `a cycle of ${counted(links.length, 'node')}`;
    const closed = eventAt(
      closer.step,
      `${who(closer.step)} ran ${said(closer.step)}, which ${links.length === 1 ? `made ${writer.block(links[0].at?.block ?? 0)} point at itself` : `closed ${shape}`}`,
    );
    const before = chainOf(closer.step.reads.find(({ expression }) => expression === closer.source))[0]?.origin;
    const help =
      finding.kind === 'stack-overflow'
        ? 'the recursion follows links that lead round, so it never comes to NULL'
        : undefined;
    return { events: [closed, before && isLasting(before) && writer.write(before)], cause: closer.step.span, help };
  }
  if (note) return { events: [] };
  if (finding.kind === 'stack-overflow') {
    const calls = stackOf(flow.steps.at(-1), Infinity)
      .reverse()
      .filter(({ span }) => span === step.span)
      .slice(0, 2);
    const events = calls.map((call): Event => eventAt(call, `${who(call)} called itself${writer.numbers(call.reads)}`));
    return {
      events,
      cause: calls.length > 0 && step.reads.every(({ type }) => type.kind !== 'pointer') ? step.span : undefined,
    };
  }
  const test =
    step.call.steps.findLast(({ span }) => span.start === writer.failure.evidence.site.step.span.start) ?? step;
  return valuesStory(writer, test);
}

function leakStory(writer: EventWriter): Story {
  const { failure } = writer;
  const { flow, block, evidence } = failure;
  const holders = flow.writes.filter(({ kind, value }) => kind === 'store' && blockIn(value) === block?.id);
  const held = holders.findLast(isLasting);
  const events = [writer.birth(), held && writer.write(held)];
  const missed = missedWrites(failure).at(-1);
  if (missed) {
    const story = missedStory(writer, missed);
    return { ...story, events: [...story.events, ...events] };
  }
  const isOwnDoing = evidence.type === 'leak' && evidence.loss.cause !== Cause.ScopeEnded;
  // A node that nothing ever led to was more likely meant to be linked in than freed.
  const isStray = linksToItsKind(block?.facts.element) && !held && !block?.lastRead && !isLeftAtExit(failure.finding);
  return { events, cause: isOwnDoing ? evidence.site.span : undefined, help: isStray ? '' : undefined };
}
