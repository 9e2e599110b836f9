// How a pointer came to outlive its block, or to be given to `free` when it should not.
import { wasReallocated } from '../../findings/block-facts';
import type { Failure } from '../failure';
import { type Read, type Write, blockIn, callIn, chainOf, isLasting, passedOn, writesOf } from '../flow/flow';
import { missedWrites } from '../flow/missed-writes';
import { isText } from '../syntax';
import { type Story, type EventWriter, eventAt, missedStory, said, who } from './event-writer';

/** The read, after the block had ended, of a pointer that was stored before. */
export function staleRead({ chain, block }: Failure): Read | undefined {
  const ended = block?.facts.ended?.step ?? Infinity;
  return chain.findLast(({ step }) => step.number > ended);
}

/** The reads that the pointer went through on its way to the first `free`. */
export function freedChain({ block }: Failure): Read[] {
  const call = block?.ended && callIn(block.ended);
  return chainOf(block?.ended && passedOn(block.ended, call?.arguments[0]));
}

/** The store that made two owners of one string or array, where the one pointer was freed and the other is used. */
export function sharingWrite(failure: Failure): Write | undefined {
  const owners = [failure.chain, freedChain(failure)].map((chain) =>
    writesOf(chain).find(
      (write) => isLasting(write) || write.type?.kind === 'record' || write.variable?.type.kind === 'record',
    ),
  );
  const [used, freed] = owners;
  if (!used || !freed || used === freed) return undefined;
  const later = used.order > freed.order ? used : freed;
  const type = failure.chain[0].type;
  return later.type?.kind === 'record' || isText(type) ? later : undefined;
}

export function danglingStory(writer: EventWriter): Story {
  const { failure } = writer;
  const { block, chain } = failure;
  if (!block)
    return {
      events: writesOf(chain)
        .slice(-1)
        .map((write) => writer.write(write)),
    };
  const { id, facts, ended } = block;
  const stale = staleRead(failure);
  const holder = stale?.origin;
  const lasting = writesOf(chain).findLast(isLasting);
  const name = writer.block(id);
  const isMoved = wasReallocated(facts);
  const still =
    stale && holder && (isLasting(holder) || isMoved || stale.step.call !== ended?.call)
      ? `, but ${said(stale.expression)} still points at it`
      : '';
  const verb = !facts.isHeap
    ? `${name} ended here, in ${facts.owner}()`
    : isMoved
      ? `realloc moved ${name}`
      : `${ended ? who(ended) : 'this'} freed ${name}`;
  const end = facts.ended?.site.routine.isUsers && {
    span: facts.ended.site.span,
    step: facts.ended.step,
    message: verb + still,
  };
  const stored = holder?.kind === 'store' ? holder : writesOf(chain).find(({ kind }) => kind !== 'argument');
  const events = [
    end || undefined,
    stored && blockIn(stored.value) !== undefined && writer.write(stored),
    lasting && writer.write(lasting),
    writer.birth(),
  ];

  const sharing = sharingWrite(failure);
  if (sharing) {
    const copied = eventAt(
      sharing.step,
      `${said(sharing.step)} copied the pointer and not what it points to, so two pointers lead to one block`,
    );
    const help = 'both copies lead to one block: copy what it holds too, or free it only once';
    return {
      events: [copied, end || undefined, writer.birth()],
      cause: sharing.step.span,
      mistake: 'missing-copy',
      help,
    };
  }
  const missed = missedWrites(failure).at(-1);
  if (missed) {
    const story = missedStory(writer, missed);
    return { ...story, events: [...story.events, ...events] };
  }
  if (isMoved) return { events, cause: holder?.step.span, mistake: 'kept-across-realloc' };
  if (!facts.isHeap) {
    const escape = lasting ?? writesOf(chain).findLast(({ kind }) => kind === 'result') ?? holder;
    return { events: [escape && writer.write(escape), ...events], cause: escape?.step.span };
  }
  // A walk that comes to a node which it has freed itself was misled by a link from elsewhere.
  const isMetAgain = ended?.call.symbol === failure.step.call.symbol && !!holder && isLasting(holder);
  if (ended) return { events, cause: isMetAgain ? undefined : ended.span };
  // A pointer into a live block: the step that moved it.
  const moved = writesOf(chain).find(({ source }) => source?.kind === 'update' || source?.kind === 'offset');
  return {
    events: [moved && eventAt(moved.step, `${said(moved.step)} moved ${moved.name} along its block`), ...events],
    cause: moved?.step.span,
  };
}
