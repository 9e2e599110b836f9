// Everything about one step that does not depend on the steps before it: boxes with sizes, wires and shapes.
import { isByte } from '../lang/type-questions';
import type { RecordDefinition } from '../lang/types';
import type { LostGroup, Snapshot } from '../trace/snapshot';
import { findIndexing } from './boxes/arrays/indexing';
import { isStrip } from './boxes/arrays/pool-strip';
import { drawBlock, showsMemory } from './boxes/block-boxes';
import type { Draft, Drawn } from './boxes/draft';
import { chainedRecords } from './boxes/nodes';
import { choosePointerStyles } from './boxes/pointers/styles';
import { findTargets } from './boxes/pointers/targets';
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
import { isGone, isOnHeap, type Survey, type MemoryObject } from './survey/memory-object';
import { leavesOf, type Part } from './survey/part';
import { survey } from './survey/surveyor';

const MOST_LIT_WRITES = 64;

/** The stack and the loose variables keep nothing of their layout from step to step, so they are drawn only for a scene. */
export interface Diagram {
  page: Page;
  survey: Survey;
  draft: Draft;
  /** The boxes of the structures that keep their places from step to step. */
  beside: Map<MemoryObject, Drawn>;
  /** Literals, and variables of plain data, such as arrays of numbers. */
  loose: MemoryObject[];
  arranger: Arranger;
  forest: Forest;
  /** Whether some links do not fit their shape, as between two writes. */
  isBroken: boolean;
  lost: LostGroup[];
}

export function drawDiagram(snapshot: Snapshot, code: Code, options: ViewOptions): Diagram {
  const whole = drawSurvey(snapshot, code, options, new Set());
  const { forest, arranger, page, draft } = whole;
  const matters = (object: MemoryObject): boolean =>
    object.arrivals.some(({ from }) => from.variable || from.id === 'result' || options.unfolded?.includes(from.id)) ||
    draft.writes.some(({ at }) => at.block === object.root.at.block) ||
    whole.beside.get(object)?.box.isChanged === true;
  const cuts = cutsToFit(forest.branches.values(), arranger, page.room, matters);
  return cuts.size > 0 ? drawSurvey(snapshot, code, options, cuts) : whole;
}

function drawSurvey(snapshot: Snapshot, code: Code, options: ViewOptions, cuts: ReadonlySet<number>): Diagram {
  const page = pageFor(options);
  const found = survey(snapshot, code, options, cuts);
  const { objects, markers } = found;
  const roles = findRoles(objects, code, options);
  const absorbed =
    showsMemory(options) || options.showFullBoxes ? new Set<MemoryObject>() : absorbedArrays(roles, options);
  const outer = objects.filter(
    (object) => !isInStack(object) && !object.isInline && !object.container && !absorbed.has(object),
  );
  const forest = growForest(
    outer.filter((object) => !isLoose(object)),
    roles,
  );
  const beside = new Map<MemoryObject, Drawn>();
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
    indexing: findIndexing(objects, markers),
    chained: chainedRecords(objects, roles),
    repeated: repeatedRecords(objects),
    targets: findTargets(objects, snapshot.faultyByte ?? snapshot.faultPointer),
    linkOf: new Map(objects.flatMap(({ links }) => links.map((link) => [link.part, link]))),
    pointerStyles: new Map(),
    homes,
    absorbed,
    writes: (snapshot.previous?.effects ?? []).filter((effect) => effect.kind === 'write').slice(-MOST_LIT_WRITES),
    heightBehind: ({ to }, room) => {
      const branch = forest.branches.get(to);
      const figure = branch && arranger.figureBeside(branch, room);
      return figure && bottomOf(figure);
    },
  };
  choosePointerStyles(draft, found);
  for (const { object } of topDown(forest).reverse()) beside.set(object, drawStructure(draft, found, object));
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

export function drawStructure(draft: Draft, { objects }: Survey, object: MemoryObject): Drawn {
  const drawn = drawBlock(
    draft,
    object,
    isStrip(object) ? objects.filter(({ container }) => container === object) : [],
  );
  addForm(draft, objects, object, drawn);
  return drawn;
}

function isLoose(object: MemoryObject): boolean {
  const canHold = ({ type }: Part): boolean => type.kind === 'pointer' && !isByte(type.target);
  const holdsNothing = object.links.every(({ to }) => to.isInline || to.block?.region === 'literal');
  const isData = holdsNothing && !isStrip(object) && !leavesOf(object.root).some(canHold);
  return object.block?.region === 'literal' || (isData && !isOnHeap(object));
}

/** Each before all that hangs from it, whose size it needs to know. */
function topDown({ roots }: Forest): Branch[] {
  const all = [...roots];
  for (const { next, children, peers, held } of all)
    all.push(...(next ? [next] : []), ...children.map(({ branch }) => branch), ...peers, ...held);
  return all;
}

function absorbedArrays(roles: Roles, { opened }: ViewOptions): Set<MemoryObject> {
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

function repeatedRecords(objects: MemoryObject[]): Set<RecordDefinition> {
  const records = objects.flatMap((object) => nodeRecord(object) ?? []);
  // Two handles are better off with the names of their fields.
  const least = ({ fields }: RecordDefinition): number =>
    fields?.some(({ type }) => type.kind === 'pointer' && !isByte(type.target)) ? 3 : 2;
  return new Set(
    [...new Set(records)].filter((record) => records.filter((one) => one === record).length >= least(record)),
  );
}
