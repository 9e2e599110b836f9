// Arrows before they have routes: which cell each leaves, where it ends, and what it says.
import { forwardBonds } from '../shapes/forest';
import { roleOf } from '../shapes/roles';
import { weightOf, withoutOrigins } from '../shapes/weights';
import type { Cell } from '../scene';
import { isCompound } from '../survey/part';
import type { Part } from '../survey/part';
import { isGone } from '../survey/thing';
import type { Link, Survey, Thing } from '../survey/thing';
import { counted } from '../words';
import type { Draft, Drawn, Home } from './draft';

export interface Wire {
  from: Drawn;
  cell: Cell;
  to: Drawn;
  toCell?: Cell;
  isDangling: boolean;
  isLeaked: boolean;
  /** It holds a structure together, so it gets the pick of the routes. */
  isStructural: boolean;
  isIncidental: boolean;
  /** The side by which the usual drawing of its structure lets it leave. */
  leaves?: 'down' | 'up' | 'left' | 'right';
  label?: string;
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
function embeddedLinks({ roles, homes }: Draft, node: Thing, part: Part): string | undefined {
  const holdsLinks = !homes.has(part) && roleOf(roles, node)?.forward[0]?.startsWith(`${part.name}.`);
  return holdsLinks ? `.${part.name}` : undefined;
}

function usualSide({ roles }: Draft, { from, part }: Link, cell: Cell): Wire['leaves'] {
  const role = roleOf(roles, from);
  if (cell.style === 'row') return undefined;
  if (role?.form === 'tree') return role.back.includes(part.name) ? 'up' : 'down';
  if (role?.form === 'family') return part.name === role.forward[0] ? 'down' : undefined;
  const isChildArray = cell.style === 'stacked' && from.root.kind !== 'record' && !from.folded;
  return role?.form === 'branches' || isChildArray ? 'down' : undefined;
}

function weights({ roles }: Draft): Map<Link, string | undefined> {
  const edges = [...roles.values()].flatMap((role) => (role.form === 'graph' ? forwardBonds(role) : []));
  return new Map(withoutOrigins(edges).map(({ from, link }) => [link, weightOf(from, link)]));
}

function incidentalLinks({ roles }: Draft): Set<Link> {
  const incidental = [...roles.values()].flatMap((role) => {
    if (role.form === 'list' || role.form === 'dlist') return [];
    const edges = new Set(forwardBonds(role).map(({ link }) => link));
    const isListing = ({ from, part }: Link): boolean => from.block !== undefined || part.name.includes('[');
    const listed =
      role.form === 'graph' && edges.size > 0 ? role.nodes.flatMap(({ arrivals }) => arrivals.filter(isListing)) : [];
    const ends = role.sentinel ? [...role.sentinel.arrivals, ...role.sentinel.links] : [];
    const isOwn = ({ part }: Link): boolean => role.forward.includes(part.name) || role.back.includes(part.name);
    const backward = [...role.bonds.map(({ link }) => link), ...ends.filter(isOwn)];
    const [extra, back] = [listed, backward].map((links) => links.filter((link) => !edges.has(link)));
    return 2 * extra.length > role.nodes.length ? [...extra, ...back] : back;
  });
  return new Set(incidental);
}

export function findWires(draft: Draft, { things, frames }: Survey): Wire[] {
  const weightByLink = weights(draft);
  const incidental = incidentalLinks(draft);
  const waiting = new Set(frames.slice(1, -1).map(({ frame }) => frame));
  const wires: Wire[] = [];
  for (const { links, frame } of things) {
    // Recursion would bury a structure under the arrows of calls that only wait.
    const isWaiting = frame !== undefined && waiting.has(frame);
    for (const link of links) {
      const wire = wireOf(draft, link, weightByLink.get(link), isWaiting || incidental.has(link));
      if (wire) wires.push(wire);
    }
  }
  return wires;
}

/** A pointer whose string stands in its cell has no wire. */
function wireOf(draft: Draft, link: Link, weight: string | undefined, isIncidental: boolean): Wire | undefined {
  const { from, to, part, pointer } = link;
  const landing = draft.landings.parts.get(link);
  const source = draft.homes.get(part);
  if (!source?.cell || !landing) return undefined;
  const embedded = embeddedLinks(draft, to, landing);
  const target = (embedded ? undefined : homeOf(draft, landing)) ?? draft.homes.get(to.root);
  if (!target) return undefined;
  const stray = draft.landings.strays.get(to)?.find((candidate) => candidate.part === landing);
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
    isStructural: !source.drawn.isInColumn,
    isIncidental,
    leaves: usualSide(draft, link, source.cell),
    label: isGone(to) ? 'dangling' : (outside ?? askew ?? embedded ?? weight),
  };
}
