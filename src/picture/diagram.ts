// Everything about one step that does not depend on the steps before it: boxes with sizes, wires and shapes.
import type { RecordDefinition } from '../lang/types';
import type { LostGroup, Snapshot } from '../trace/snapshot';
import { findIndexing } from './boxes/arrays/indexing';
import { isStrip } from './boxes/arrays/pool-strip';
import { drawBlock, showsMemory } from './boxes/block-boxes';
import type { Draft, Drawn } from './boxes/draft';
import { chainedRecords } from './boxes/nodes';
import { chooseManners } from './boxes/pointers/styles';
import { findLandings } from './boxes/pointers/targets';
import { isInStack } from './boxes/stack';
import type { Code } from './code/code';
import { Arranger } from './layout/arranger';
import { bottomOf } from './layout/figure';
import { type Page, pageFor } from './layout/page';
import { cutsToFit } from './layout/trees';
import { isBroken } from './links/flaws';
import { type Branch, type Forest, growForest } from './links/forest';
import { nodeRecord, type Roles } from './links/role';
import { findRoles } from './links/roles';
import type { ViewOptions } from './scene';
import { addForm } from './structures';
import { isGone, isOnHeap, type Survey, type Thing } from './survey/memory-object';
import { leavesOf, type Part } from './survey/part';
import { survey } from './survey/surveyor';
import { isByte } from './survey/type-questions';

const MOST_LIT_WRITES = 64;

/** The stack and the loose variables keep nothing of their layout from step to step, so they are drawn only for a scene. */
export interface Diagram {
  page: Page;
  survey: Survey;
  draft: Draft;
  /** The boxes of the structures that keep their places from step to step. */
  beside: Map<Thing, Drawn>;
  /** Literals, and variables of plain data, such as arrays of numbers. */
  loose: Thing[];
  arranger: Arranger;
  forest: Forest;
  /** Whether some links do not fit their shape, as between two writes. */
  isBroken: boolean;
  lost: LostGroup[];
}

export function drawDiagram(snapshot: Snapshot, code: Code, options: ViewOptions): Diagram {
  const whole = drawSurvey(snapshot, code, options, new Set());
  const { forest, arranger, page, draft } = whole;
  const matters = (thing: Thing): boolean =>
    thing.arrivals.some(({ from }) => from.variable || from.id === 'result' || options.unfolded?.includes(from.id)) ||
    draft.writes.some(({ at }) => at.block === thing.root.at.block) ||
    whole.beside.get(thing)?.box.isChanged === true;
  const cuts = cutsToFit(forest.branches.values(), arranger, page.room, matters);
  return cuts.size > 0 ? drawSurvey(snapshot, code, options, cuts) : whole;
}

function drawSurvey(snapshot: Snapshot, code: Code, options: ViewOptions, cuts: ReadonlySet<number>): Diagram {
  const page = pageFor(options);
  const found = survey(snapshot, code, options, cuts);
  const { things, markers } = found;
  const roles = findRoles(things, code, options);
  const absorbed = showsMemory(options) || options.showFullBoxes ? new Set<Thing>() : absorbedArrays(roles, options);
  const outer = things.filter(
    (thing) => !isInStack(thing) && !thing.isInline && !thing.container && !absorbed.has(thing),
  );
  const forest = growForest(
    outer.filter((thing) => !isLoose(thing)),
    roles,
  );
  const beside = new Map<Thing, Drawn>();
  const homes: Draft['homes'] = new Map();
  const arranger = new Arranger(beside, homes);
  const draft: Draft = {
    snapshot,
    code,
    options,
    room: page.room,
    roles,
    forest,
    markers,
    indexing: findIndexing(things, markers),
    chained: chainedRecords(things, roles),
    repeated: repeatedRecords(things),
    landings: findLandings(things, snapshot.faultyByte ?? snapshot.faultPointer),
    linkOf: new Map(things.flatMap(({ links }) => links.map((link) => [link.part, link]))),
    manners: new Map(),
    homes,
    absorbed,
    writes: (snapshot.previous?.effects ?? []).filter((effect) => effect.kind === 'write').slice(-MOST_LIT_WRITES),
    heightBehind: ({ to }, room) => {
      const branch = forest.branches.get(to);
      const figure = branch && arranger.figureBeside(branch, room);
      return figure && bottomOf(figure);
    },
  };
  chooseManners(draft, found);
  for (const { thing } of topDown(forest).reverse()) beside.set(thing, drawStructure(draft, found, thing));
  const inOrder = new Map([...beside].sort(([a], [b]) => a.order - b.order));
  return {
    page,
    survey: found,
    draft,
    beside: inOrder,
    loose: outer.filter(isLoose),
    arranger,
    forest,
    isBroken: isBroken(roles, forest),
    lost: snapshot.lost,
  };
}

export function drawStructure(draft: Draft, { things }: Survey, thing: Thing): Drawn {
  const drawn = drawBlock(draft, thing, isStrip(thing) ? things.filter(({ container }) => container === thing) : []);
  addForm(draft, things, thing, drawn);
  return drawn;
}

function isLoose(thing: Thing): boolean {
  const canHold = ({ type }: Part): boolean => type.kind === 'pointer' && !isByte(type.target);
  const holdsNothing = thing.links.every(({ to }) => to.isInline || to.block?.region === 'literal');
  const isData = holdsNothing && !isStrip(thing) && !leavesOf(thing.root).some(canHold);
  return thing.block?.region === 'literal' || (isData && !isOnHeap(thing));
}

/** Each before all that hangs from it, whose size it needs to know. */
function topDown({ roots }: Forest): Branch[] {
  const all = [...roots];
  for (const { next, children, peers, held } of all)
    all.push(...(next ? [next] : []), ...children.map(({ branch }) => branch), ...peers, ...held);
  return all;
}

function absorbedArrays(roles: Roles, { opened }: ViewOptions): Set<Thing> {
  const links = [...roles.values()].flatMap(({ nodes, ownArrays }) =>
    ownArrays?.length
      ? nodes
          .filter(({ id }) => !opened?.includes(id))
          .flatMap((node) => node.links.filter(({ part }) => ownArrays.includes(part.name)))
      : [],
  );
  const isWhole = ({ to, pointer }: (typeof links)[number]): boolean =>
    to.arrivals.length === 1 && !isGone(to) && !to.folded && pointer.address === to.root.at.address;
  return new Set(links.filter(isWhole).map(({ to }) => to));
}

function repeatedRecords(things: Thing[]): Set<RecordDefinition> {
  const records = things.flatMap((thing) => nodeRecord(thing) ?? []);
  // Two handles are better off with the names of their fields.
  const least = ({ fields }: RecordDefinition): number =>
    fields?.some(({ type }) => type.kind === 'pointer' && !isByte(type.target)) ? 3 : 2;
  return new Set(
    [...new Set(records)].filter((record) => records.filter((one) => one === record).length >= least(record)),
  );
}
