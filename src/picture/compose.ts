// Puts a diagram's boxes where the arrangement says, and finishes the scene around them.
import {
  areaOfLabel,
  areaOfMark,
  areaOfTitle,
  fatesOf,
  groupsOf,
  HEADING_ROOM,
  headingsOf,
  nameplatesOf,
} from './annotations';
import { Labeller } from './arrows/labeller';
import { routeWires } from './arrows/router';
import { placeTags, type Tag } from './arrows/tags';
import type { Drawn } from './boxes/draft';
import { drawStack } from './boxes/stack';
import { findWires, type Wire } from './boxes/wires';
import { captionOf } from './caption';
import { type Diagram, drawStructure } from './diagram';
import { placeFor } from './layout/arranger';
import { bottomOf, type Figure, freePlace, GAP, rightOf } from './layout/figure';
import { boundsOf, boundsOfPath, tenths } from './layout/geometry';
import type { Staged } from './layout/history';
import { drawOnCircle, isWorthAnInset, movedInset } from './layout/inset';
import type { Page } from './layout/page';
import { outlineOf } from './layout/tidy';
import { findNetworks } from './links/networks';
import type { Arrow, Box, Inset, Point, Rectangle, Scene, ViewOptions } from './scene';
import { shapesOf } from './structures';

const STACK_GAP = 34;
/** Between two calls: without an arrow to pass, and with one. */
const CALL_GAP = { plain: 4, crossed: 22 };

export function compose({ snapshot, diagram: staged, arrangement }: Staged, pinned: ViewOptions['pinned']): Scene {
  const { page, draft, survey } = staged;
  const loose = staged.loose.map((thing) => [thing, drawStructure(draft, survey, thing)] as const);
  const diagram = { ...staged, beside: new Map([...staged.beside, ...loose]) };
  const stack = drawStack(draft, survey, page.stackRoom);
  const wires = findWires(draft, survey);
  const taken = outlineOf(staged, arrangement.figure);
  const settle = <Area extends Rectangle>(area: Area, others = taken): Area => {
    const [x, y] = freePlace(area, others, page.room);
    taken.push({ ...area, x, y });
    return { ...area, x, y };
  };
  const first = taken.length;
  const insets = looseInsets(diagram).map((inset) => {
    const { x, y } = settle(inset, [...arrangement.figure, ...taken.slice(first)]);
    return movedInset(inset, page.left + x, y);
  });
  const structures = placeStructures(diagram, [
    ...arrangement.figure,
    ...loose.map(([, drawn]) => settle(placeFor(drawn))),
  ]);
  const bottom = bottomOf(taken);
  placeStack(stack, wires, page, page.isWide || bottom < 0 ? 0 : bottom + STACK_GAP);
  const all = [...stack, ...structures].flatMap((drawn) => withInner(pin(drawn, pinned)));
  const boxes = all.map(({ box }) => box);
  for (const { box, form } of structures)
    if (form?.corner) insets.push(movedInset(form.inset, box.x + form.corner[0], box.y + form.corner[1]));

  const hints = diagram.flaws.filter(({ key }) => arrangement.hints.has(key));
  const groups = groupsOf(diagram, boxes, hints);
  const headings = headingsOf(diagram, stack);
  const marks = boxes.flatMap((box) => box.marks?.map((mark) => areaOfMark(box, mark)) ?? []);
  const texts = [
    ...headings.map(areaOfLabel),
    ...groups.filter(({ title }) => title !== '').map(areaOfTitle),
    ...marks,
    ...insets,
  ];
  const solids = all.flatMap(({ box, isPool }): Rectangle[] =>
    isPool
      ? [
          { ...box, height: box.titleHeight },
          ...box.cells.map((cell) => ({ ...cell, x: box.x + cell.x, y: box.y + cell.y })),
        ]
      : [box],
  );
  const limits: Page['limits'] = [
    Math.min(page.limits[0], ...boxes.map(({ x }) => x)),
    Math.max(page.limits[1], rightOf(boxes)),
  ];
  const route = (some: Wire[]): Map<Wire, Point[]> => routeWires(some, all, texts, limits);
  const routes = route(wires.filter(({ way }) => way !== 'tag'));
  const labeller = new Labeller(
    [...solids, ...texts],
    [...routes].flatMap(([{ way }, path]) => (way ? [] : [path])),
    limits,
  );
  const labelled = new Map<Wire, Point | undefined>();
  // One "dangling" for each ghost is enough.
  const warned = new Map(wires.filter(({ isDangling, way }) => isDangling && !way).map((wire) => [wire.to, wire]));
  for (const [wire, path] of routes) {
    if (wire.label === undefined || wire.way || (wire.isDangling && warned.get(wire.to) !== wire)) continue;
    labelled.set(wire, labeller.along(wire.label, path, wire.leaves === 'down'));
  }
  const fates = fatesOf(diagram, labeller);
  const tags = placeTags(
    wires.filter(({ way }) => way === 'tag'),
    labeller,
    limits,
  );
  const untagged = wires.filter((wire) => wire.way === 'tag' && !tags.has(wire));
  if (untagged.length > 0) for (const [wire, path] of route(untagged)) routes.set(wire, path);
  const labels = [...headings, ...fates, ...nameplatesOf(diagram, labeller)];
  const arrows = wires.map((wire) => arrowOf(wire, routes.get(wire), tags.get(wire), labelled.get(wire)));
  const paths = arrows.filter(({ isImplied }) => !isImplied).map(({ points }) => boundsOfPath(points));
  const kept = { ...HEADING_ROOM, y: structures.length > 0 || page.isWide ? HEADING_ROOM.y : 0 };
  return {
    step: snapshot.step,
    width: page.width,
    at: snapshot.at,
    source: snapshot.source,
    caption: captionOf(snapshot),
    boxes,
    arrows,
    shapes: shapesOf(diagram),
    labels,
    groups,
    insets,
    hints: hints.map(({ text, boxes: ids }) => ({ text, boxes: [...new Set(ids)] })),
    bounds: boundsOf([kept, ...boxes, ...groups, ...labeller.taken, ...paths]),
    focus: focusOf(stack, boxes, arrows),
  };
}

function placeStructures({ beside, page }: Diagram, figure: Figure): Drawn[] {
  const places = new Map(figure.map((placed) => [placed.id, placed]));
  for (const { box, margin } of beside.values()) {
    const placed = places.get(box.id);
    box.x = Math.round(page.left + (placed?.x ?? 0) + margin.left);
    box.y = Math.round(placed?.y ?? 0);
  }
  return [...beside.values()];
}

/** A result stands beside the innermost call if it can, so that the calls stay where they are. */
function placeStack(stack: Drawn[], wires: Wire[], { stackRoom }: Page, top: number): void {
  const ends = wires.filter(({ way }) => !way);
  const leavesDown = ({ from, to, cell }: Wire): boolean => cell.y > 0 || stack.indexOf(to) > stack.indexOf(from);
  const isCrossed = (upper: Drawn, lower: Drawn): boolean =>
    ends.some(
      (wire) =>
        [wire.from, wire.to].includes(lower) ||
        (wire.to === upper && wire.from.isInStack) ||
        (wire.from === upper && leavesDown(wire)),
    );
  let above: Drawn | undefined;
  for (const drawn of stack) {
    const { box } = drawn;
    const left = stack[0].box.width + GAP.subtree;
    if (box.id === 'result' && above && left + box.width <= stackRoom) Object.assign(box, { x: left, y: top });
    else {
      box.y = above
        ? above.box.y + above.box.height + (isCrossed(above, drawn) ? CALL_GAP.crossed : CALL_GAP.plain)
        : top;
      above = drawn;
    }
  }
}

function pin(drawn: Drawn, pinned: ViewOptions['pinned']): Drawn {
  const corner = pinned?.[drawn.box.id];
  if (corner?.every(Number.isFinite)) [drawn.box.x, drawn.box.y] = corner;
  return drawn;
}

function withInner(drawn: Drawn): Drawn[] {
  for (const { box } of drawn.inner) Object.assign(box, { x: box.x + drawn.box.x, y: box.y + drawn.box.y });
  return [drawn, ...drawn.inner.flatMap(withInner)];
}

/** Those that belong to no one box. */
function looseInsets({ survey, draft, forest, beside, page }: Diagram): Inset[] {
  const networks = findNetworks(draft.snapshot, survey, draft.roles, forest).filter(isWorthAnInset);
  const drawn = networks.map((network) => {
    const edges = network.edges.map((edge) => ({
      ...edge,
      isChanged: edge.part && draft.homes.get(edge.part)?.cell?.isChanged,
    }));
    return drawOnCircle({ ...network, edges }, page.room);
  });
  const forms = [...beside.values()].flatMap(({ form }) => (form && !form.corner ? form.inset : []));
  return [...drawn, ...forms];
}

function arrowOf(wire: Wire, route?: Point[], tag?: Tag, at?: Point): Arrow {
  const { from, cell, to, toCell, way, label: text } = wire;
  const points = tag?.points ?? route ?? [];
  const isImplied = way === 'named' || way === 'implied' || (way === 'tag' && !tag && wire.isFaint === true);
  return {
    from: from.box.id,
    cell: cell.name,
    to: to.box.id,
    toCell: toCell?.name,
    state: wire.isDangling ? 'dangling' : 'live',
    points: points.map(tenths),
    label: text !== undefined && at ? { text, at: tenths(at) } : undefined,
    isChanged: cell.isChanged,
    isLeaked: wire.isLeaked || undefined,
    isFaint: (wire.isFaint && !wire.isDangling && !cell.isChanged) || undefined,
    tag: tag?.area,
    isImplied: isImplied || undefined,
  };
}

function focusOf(stack: Drawn[], boxes: Box[], arrows: Arrow[]): string[] {
  const isTouched = ({ isChanged, cells }: Box): boolean => isChanged === true || cells.some((cell) => cell.isChanged);
  const inStack = new Set(stack.map(({ box }) => box));
  const innermost = stack.find(({ box }) => /^f\d/.test(box.id))?.box;
  const ids = [
    ...boxes.filter(({ isFaulty }) => isFaulty).map(({ id }) => id),
    ...boxes.filter((box) => isTouched(box) && !inStack.has(box)).map(({ id }) => id),
    ...arrows.filter(({ isChanged }) => isChanged).map(({ to }) => to),
    ...arrows.filter(({ tag, from }) => tag && from === innermost?.id).map(({ to }) => to),
    ...boxes.filter((box) => isTouched(box) && inStack.has(box)).map(({ id }) => id),
    ...(innermost ? [innermost.id] : []),
  ];
  return [...new Set(ids)];
}
