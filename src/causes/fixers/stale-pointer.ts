// A pointer that was left as it was when its block was freed or moved.
import { wasReallocated } from '../../findings/block-facts';
import type { Statement } from '../../lang/tree';
import { samePointer } from '../../memory/pointer';
import type { Failure } from '../failure';
import { beside, text } from '../fixes/edits';
import { type Candidate, Support } from '../fixes/fixer';
import type { Path } from '../flow/access-paths';
import { type Step, blockIn, callIn, isLasting, isNullValue, stackOf } from '../flow/flow';
import { linksOf, sameType } from '../syntax';
import { freedChain, sharingWrite, staleRead } from '../trail/dangling-pointer';
import { said } from '../trail/event-writer';

export function* stalePointer(failure: Failure): Generator<Candidate> {
  const stale = staleRead(failure);
  const { block, syntax } = failure;
  // To clear one of two owners would hide that they share.
  if (!stale?.at || !block?.ended || sharingWrite(failure)) return;
  const { at, type } = stale;
  // The function that frees may know nothing of the list; then one of its callers does.
  for (const step of stackOf(block.ended, 3)) {
    const paths = failure.pathsAt(step);
    const places = paths.filter((path) => samePointer(path.at, at) && (at.block > 0 || step.call === stale.step.call));
    const anchor = step.statement;
    if (!anchor || places.length === 0 || (anchor.kind !== 'expression' && anchor.kind !== 'declare')) continue;
    const isDoomed = (path: Path | undefined): boolean => blockIn(path?.value) === block.id;
    const doomed = paths.find((path) => isDoomed(path) && !places.includes(path));
    for (const place of places.slice(0, 2)) {
      const why = `${place.text} still points at the block when it is freed`;
      const adding = (
        title: string,
        line: string,
        support: Support,
        side: 'before' | 'after' = 'before',
        near: Statement = anchor,
      ): Candidate => ({ title, why, edits: beside(syntax, near, side, line), cause: anchor.span, support });
      if (wasReallocated(block.facts)) {
        const kept = step.writes.find(({ kind, type: own }) => kind === 'store' && own?.kind === 'pointer');
        const following = syntax.siblings(anchor)[syntax.siblings(anchor).indexOf(anchor) + 1] as Statement | undefined;
        // Any other pointer into the block may be meant for any of its elements.
        const wasGiven = freedChain(failure).some((read) => read.at && samePointer(read.at, at));
        if (kept && wasGiven)
          yield {
            ...adding(
              `store the new address in ${place.text}`,
              `${place.text} = ${kept.name};`,
              Support.Likely,
              'after',
              following?.kind === 'if' ? following : anchor,
            ),
            why: `${place.text} keeps the address that realloc has replaced`,
          };
        continue;
      }
      const emptied = step.call.steps
        .flatMap(({ number, writes }) => (number < step.number ? writes : []))
        .findLast(
          (write) =>
            isLasting(write) &&
            isNullValue(write.value) &&
            write.type &&
            sameType(write.type, type) &&
            blockIn(write.replaced?.value) === block.id,
        );
      if (
        emptied?.step.statement &&
        emptied.source &&
        !/^(NULL|0)$/.test(text(emptied.source)) &&
        linksOf(type).length > 0 &&
        !isLinkOfNode(place)
      )
        yield {
          ...adding(
            `set ${place.text} to NULL when ${emptied.name} becomes NULL`,
            `if (${emptied.name} == NULL) ${place.text} = NULL;`,
            Support.Likely,
            'after',
            emptied.step.statement,
          ),
          cause: emptied.step.span,
        };
      for (const { value, support } of replacements(paths, place, isDoomed, step)) {
        const set = `${place.text} = ${value};`;
        const title = `set ${place.text} to ${value}`;
        const guard =
          place.through && !place.through.variable && isLinkOfNode(place)
            ? `${place.through.text} != NULL`
            : doomed && `${place.text} == ${doomed.text}`;
        const isFreedItself = text(callIn(step)?.arguments[0] ?? anchor) === place.text;
        if (isFreedItself && value !== 'NULL') continue;
        const lines = [
          adding(title, set, support, isFreedItself ? 'after' : 'before'),
          ...(guard && !isFreedItself ? [adding(`${title} if ${guard}`, `if (${guard}) ${set}`, support)] : []),
        ];
        // A handle that did not lead to the node points at it only this time.
        const isByChance =
          !isLinkOfNode(place) && !freedChain(failure).some((read) => read.at && samePointer(read.at, at));
        yield* isByChance ? lines.slice(-1) : lines;
      }
    }
    return;
  }
}

const isLinkOfNode = ({ through, type }: Path): boolean => !!through && sameType(through.type, type);

/** What takes the freed node's place: its own link of that name, else a neighbour, else NULL. */
function replacements(
  paths: Path[],
  place: Path,
  isDoomed: (path?: Path) => boolean,
  step: Step,
): { value: string; support: Support }[] {
  const others = paths.filter(
    (path) => sameType(path.type, place.type) && !isDoomed(path) && path.value.kind === 'pointer',
  );
  const fieldOf = ({ text: own }: Path): string | undefined => /\w+$/.exec(own)?.[0];
  const links = others
    .filter(({ through }) => isDoomed(through))
    .filter((path, index, all) => all.findIndex(({ at }) => samePointer(at, path.at)) === index);
  const namesake = isLinkOfNode(place) ? links.filter((link) => fieldOf(link) === fieldOf(place)) : [];
  const isWritten = ({ variable }: Path): boolean =>
    step.call.steps.some(({ writes }) => writes.some((write) => write.kind === 'store' && write.variable === variable));
  const locals = others.filter((path) => path.variable && isWritten(path));
  const likely = namesake.length > 0 ? namesake : [...links, ...locals];
  const values = likely.slice(0, 4).map((path) => ({ value: path.text, support: Support.Likely }));
  const isOfList = linksOf(place.type).length > 0;
  return [
    ...values,
    {
      value: 'NULL',
      support: isOfList && values.length > 0 && namesake.length === 0 ? Support.Possible : Support.Likely,
    },
  ];
}

/** A local that points into a block, taken before `realloc` moved it and used after. */
export function* keptAcrossRealloc(failure: Failure): Generator<Candidate> {
  const { block, syntax } = failure;
  const stale = staleRead(failure);
  const taken = stale?.origin;
  const anchor = stale?.step.statement;
  if (!block || !wasReallocated(block.facts) || !anchor || taken?.kind !== 'store' || !taken.variable || !taken.source)
    return;
  const line = `${taken.name} = ${text(taken.source)};`;
  const why = `${taken.name} keeps an address inside the block that realloc later moves`;
  const mover = stackOf(block.ended).find(({ call }) => call === stale.step.call)?.statement;
  const common = syntax
    .around(anchor)
    .find(
      (statement) =>
        mover &&
        syntax.around(mover).some((other) => other !== statement && syntax.siblings(other).includes(statement)),
    );
  for (const at of new Set([common ?? anchor, anchor]))
    yield {
      title: `take ${said(taken.source)} again after the block may have moved`,
      why,
      edits: beside(syntax, at, 'before', line),
      cause: taken.step.span,
      support: Support.Shown,
    };
}
