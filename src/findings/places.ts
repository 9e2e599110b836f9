// Where a machine is, in the user's own code.
import { type Place, type Span, placeOf } from '../lang/source';
import { type Site, siteAt } from '../machine/bytecode/bytecode';
import type { Machine } from '../machine/machine';
import type { Activation } from '../machine/processor';
import type { Finding } from '../trace/report';

const MOST_INNER_FRAMES = 40;
const MOST_OUTER_FRAMES = 10;

const places = new WeakMap<Span, Place>();

/** One shared object for each span. */
export function sharedPlace(span: Span): Place {
  let place = places.get(span);
  if (!place) places.set(span, (place = placeOf(span)));
  return place;
}

export interface UserFrame {
  readonly frame: number;
  readonly site: Site;
}

/** Innermost first, without the library's own C. */
export function userFrames({ processor, bytecode }: Machine): UserFrame[] {
  const frames: UserFrame[] = [];
  for (let at: Activation = processor; at.frame !== 0; at = processor.callerOf(at)) {
    const site = siteAt(bytecode, at.pc);
    if (site.routine.isUsers) frames.push({ frame: at.frame, site });
  }
  return frames;
}

/** The instruction that is running; inside the library's own C, the call that led there. */
export function userSite(machine: Machine): Site {
  return machine.site.routine.isUsers ? machine.site : (userFrames(machine)[0]?.site ?? machine.site);
}

/** `sites` are innermost first. The middle of a very deep stack is left out. */
export function stackOf(sites: Site[]): Finding['stack'] {
  const isDeep = sites.length > MOST_INNER_FRAMES + MOST_OUTER_FRAMES;
  const kept = isDeep ? [...sites.slice(0, MOST_INNER_FRAMES), ...sites.slice(-MOST_OUTER_FRAMES)] : sites;
  return kept.map(({ routine, span }) => ({ function: routine.symbol.name, at: sharedPlace(span) }));
}
