// Everything about one step that does not depend on the steps before it: boxes with sizes, wires and shapes.
import type { LostGroup, Snapshot } from '../trace/snapshot';
import { drawBlock } from './boxes/block-boxes';
import { drawColumn, standsBeside } from './boxes/column';
import type { Draft, Drawn } from './boxes/draft';
import { findLandings } from './boxes/landings';
import { chainedRecords } from './boxes/node-styles';
import { findWires } from './boxes/wires';
import type { Wire } from './boxes/wires';
import { blockName } from './names';
import type { ViewOptions } from './scene';
import { findFlaws } from './shapes/flaws';
import type { Flaw } from './shapes/flaws';
import { growForest } from './shapes/forest';
import type { Forest } from './shapes/forest';
import { findRoles } from './shapes/roles';
import { survey } from './survey/surveyor';
import type { Survey, Thing } from './survey/thing';

const MOST_LIT_WRITES = 64;

export interface Diagram {
  survey: Survey;
  draft: Draft;
  /** The left column, top down. Its boxes get their common width last. */
  column: Drawn[];
  /** What stands to the right of it. */
  beside: Map<Thing, Drawn>;
  forest: Forest;
  wires: Wire[];
  flaws: Flaw[];
  lost: LostGroup[];
}

export function drawDiagram(snapshot: Snapshot, options: ViewOptions, isColumnWide: boolean): Diagram {
  const found = survey(snapshot, options);
  const { things } = found;
  const roles = findRoles(things);
  const draft: Draft = {
    snapshot,
    options,
    isColumnWide,
    roles,
    chained: chainedRecords(things, roles),
    landings: findLandings(things, snapshot.faultyByte ?? snapshot.faultPointer),
    linkOf: new Map(),
    homes: new Map(),
    writes: (snapshot.previous?.effects ?? []).filter((effect) => effect.kind === 'write').slice(-MOST_LIT_WRITES),
  };
  for (const { links } of things) for (const link of links) draft.linkOf.set(link.part, link);
  const outer = things.filter((thing) => standsBeside(thing) && !thing.container);
  const forest = growForest(outer, roles);
  const contained = things.filter(({ container }) => container);
  const drawOuter = (thing: Thing): Drawn =>
    drawBlock(
      draft,
      thing,
      contained.filter(({ container }) => container === thing),
    );
  const beside = new Map(outer.map((thing) => [thing, drawOuter(thing)]));
  const column = drawColumn(draft, found);
  const flaws = findFlaws(roles, forest, ({ block }) => (block ? blockName(snapshot, block) : 'a folded node'));
  return { survey: found, draft, column, beside, forest, wires: findWires(draft, found), flaws, lost: snapshot.lost };
}
