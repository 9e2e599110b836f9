// Puts a diagram's boxes where the arrangement says, and finishes the scene around them.
import type { RunHint } from '../trace/hints/hint';
import type { Snapshot } from '../trace/snapshot';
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
import { findWires, type Wire } from './boxes/pointers/wires';
import { drawStack } from './boxes/stack';
import { captionOf } from './captions/caption';
import { drawStructure } from './diagram';
import { rightOf } from './layout/figure';
import { boundsOf, boundsOfPath, tenths } from './layout/geometry';
import type { Staged } from './layout/history';
import type { Page } from './layout/page';
import { place } from './layout/placing';
import type { Arrow, Box, Point, Rectangle, Scene, ViewOptions } from './scene';
import { shapesOf } from './structures';
import type { Survey } from './survey/memory-object';

export function compose(
  { snapshot, diagram: staged, arrangement }: Staged,
  pinned: ViewOptions['pinned'],
  runHints: RunHint[],
): Scene {
  const { page, draft, survey } = staged;
  const loose = staged.loose.map((object) => [object, drawStructure(draft, survey, object)] as const);
  const diagram = { ...staged, beside: new Map([...staged.beside, ...loose]) };
  const stack = drawStack(draft, survey, page.stackRoom);
  const wires = findWires(draft, survey);
  const { all, insets } = place(diagram, arrangement.figure, { stack, wires, pinned });
  const boxes = all.map(({ box }) => box);

  const hints = standingHints(runHints, snapshot, survey);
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
    all.flatMap(({ box, isPool }) => (isPool ? [box] : [])),
    labeller,
    limits,
  );
  const untagged = wires.filter((wire) => wire.way === 'tag' && !tags.has(wire));
  if (untagged.length > 0) for (const [wire, path] of route(untagged)) routes.set(wire, path);
  const labels = [...headings, ...fates, ...nameplatesOf(diagram, labeller)];
  const arrows = wires.map((wire) => arrowOf(wire, routes.get(wire), tags.get(wire), labelled.get(wire)));
  const paths = arrows.filter(({ isImplied }) => !isImplied).map(({ points }) => boundsOfPath(points));
  const kept = { ...HEADING_ROOM, y: diagram.beside.size > 0 || page.isWide ? HEADING_ROOM.y : 0 };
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

function standingHints(
  hints: RunHint[],
  snapshot: Snapshot,
  { objects }: Survey,
): { title: string; text: string; boxes: string[] }[] {
  const isLive = (id: number): boolean => snapshot.block(id)?.state === 'live';
  return hints
    .filter(({ step, until, blocks }) => step <= snapshot.step && snapshot.step < until && blocks.every(isLive))
    .map(({ title, message, blocks }) => ({
      title,
      text: message,
      boxes: blocks.flatMap((id) => objects.find(({ root }) => root.at.block === id)?.id ?? []),
    }));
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
