// Arrows before they have routes: which cell each leaves, where it ends, and what it says.
import { counted } from '../../../text/english';
import { roleOf } from '../../links/role';
import type { Cell } from '../../scene';
import { isGone } from '../../survey/memory-object';
import type { Link, Survey, MemoryObject } from '../../survey/memory-object';
import { isCompound } from '../../survey/part';
import type { Part } from '../../survey/part';
import type { Draft, Drawn, Home, PointerStyle } from '../draft';

export interface Wire extends PointerStyle {
  from: Drawn;
  cell: Cell;
  to: Drawn;
  toCell?: Cell;
  isDangling: boolean;
  isLeaked: boolean;
}

/** A struct that is drawn flat has no cell of its own, so its first field stands for it. */
function homeOf({ homes }: Draft, part: Part): Home | undefined {
  for (let inner: Part | undefined = part; inner; inner = isCompound(inner) ? inner.parts[0] : undefined) {
    const home = homes.get(inner);
    if (home) return home;
  }
  return undefined;
}

/** The struct that holds an intrusive node's links may have no cell, and its first link would be the wrong one to mean. */
function embeddedLinks({ roles, homes }: Draft, node: MemoryObject, part: Part): string | undefined {
  const holdsLinks = !homes.has(part) && roleOf(roles, node)?.forward[0]?.startsWith(`${part.name}.`);
  return holdsLinks ? `.${part.name}` : undefined;
}

export function findWires(draft: Draft, { objects }: Survey): Wire[] {
  return objects.flatMap(({ links }) => links.flatMap((link) => wireOf(draft, link) ?? []));
}

/** A pointer whose string stands in its cell has no wire. */
function wireOf(draft: Draft, link: Link): Wire | undefined {
  const { from, to, part, pointer } = link;
  const landing = draft.targets.parts.get(link);
  const source = draft.homes.get(part);
  if (!source?.cell || source.cell.isInline || !landing) return undefined;
  const embedded = embeddedLinks(draft, to, landing);
  const target = (embedded ? undefined : homeOf(draft, landing)) ?? draft.homes.get(to.root);
  if (!target) return undefined;
  const pointerStyle = draft.pointerStyles.get(part);
  const stray = draft.targets.strays.get(to)?.find((candidate) => candidate.part === landing);
  const outside = stray && stray.where !== 'just past the end' ? 'out of bounds' : undefined;
  const within = pointer.address - landing.at.address;
  const askew = within !== 0 && landing.type.kind !== 'void' ? `+${counted(within, 'byte')}` : undefined;
  return {
    from: source.drawn,
    cell: source.cell,
    to: target.drawn,
    toCell: target.isWhole ? undefined : target.cell,
    isDangling: isGone(to),
    isLeaked: from.lostIn !== undefined,
    way: pointerStyle?.way,
    leaves: pointerStyle?.leaves,
    lowered: pointerStyle?.lowered,
    isFaint: pointerStyle?.isFaint,
    label: isGone(to) ? 'dangling' : (outside ?? askew ?? embedded ?? pointerStyle?.label),
  };
}
