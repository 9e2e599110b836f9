// Puts a diagram's boxes where the arrangement says, and finishes the scene around them.
import { areaOfLabel, areaOfTitle, groupsOf, HEADING_ROOM, labelsOf } from './annotations';
import { ArrowLabeller } from './arrows/arrow-labels';
import { routeWires } from './arrows/router';
import { finish } from './boxes/box-facts';
import type { Drawn } from './boxes/draft';
import type { Wire } from './boxes/wires';
import { captionOf } from './caption';
import type { Diagram } from './diagram';
import type { Arrangement } from './layout/arrangement';
import { firstFreeY, GAP } from './layout/figure';
import { boundsOf, tenths } from './layout/geometry';
import type { Staged } from './layout/history';
import { drawInset, isWorthAnInset } from './layout/inset';
import type { Arrow, Box, Inset, Point, Rectangle, Scene, Shape, ViewOptions } from './scene';
import { findNetworks } from './shapes/networks';
import { findStructures } from './shapes/shapes';
import type { Part } from './survey/part';
import { innermostElement, recordOf, selfLinksOf } from './survey/type-questions';

/** Between the column and the heap, where the variables' arrows turn. */
const GUTTER = 54;
const FRAME_GAP = { frames: 10, heading: 26 };

export function compose({ snapshot, diagram, arrangement }: Staged, pinned: ViewOptions['pinned']): Scene {
  const all = place(diagram, arrangement, pinned);
  const boxes = all.map(({ box }) => box);
  const hints = diagram.flaws.filter(({ key }) => arrangement.hints.has(key));
  const groups = groupsOf(diagram, boxes, hints);
  const labels = labelsOf(diagram, boxes, groups, arrangement.columnWidth + GUTTER);
  const texts = [...labels.map(areaOfLabel), ...groups.filter(({ title }) => title !== '').map(areaOfTitle)];
  const insets = insetsOf(diagram, [...boxes, ...groups, ...texts], arrangement.columnWidth + GUTTER);
  const routes = routeWires(diagram.wires, all, [...texts, ...insets]);
  const solids = all.filter(({ isPool }) => !isPool).map(({ box }) => box);
  const labeller = new ArrowLabeller([...solids, ...texts, ...insets], [...routes.values()]);
  // One "dangling" for each ghost is enough.
  const warned = new Map(diagram.wires.filter(({ isDangling }) => isDangling).map((wire) => [wire.to, wire]));
  const arrows = diagram.wires.map((wire) => {
    const label = wire.isDangling && warned.get(wire.to) !== wire ? undefined : wire.label;
    return arrowOf(wire, label, routes.get(wire) ?? [], labeller);
  });
  return {
    step: snapshot.step,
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
    bounds: boundsOf([HEADING_ROOM, ...boxes, ...groups, ...labeller.taken, ...labeller.routeBounds]),
    focus: focusOf(diagram, boxes, arrows),
  };
}

function place(
  { column, beside }: Diagram,
  { figure, columnWidth }: Arrangement,
  pinned: ViewOptions['pinned'],
): Drawn[] {
  let y = 0;
  column.forEach((drawn, index) => {
    if (index > 0) y += column[index - 1].box.region === drawn.box.region ? FRAME_GAP.frames : FRAME_GAP.heading;
    finish(drawn, columnWidth, false);
    drawn.box.y = y;
    y += drawn.box.height;
  });
  const places = new Map(figure.map((placed) => [placed.id, placed]));
  for (const { box } of beside.values()) {
    const placed = places.get(box.id);
    box.x = Math.round(columnWidth + GUTTER + (placed?.x ?? 0));
    box.y = Math.round(placed?.y ?? 0);
  }
  const withInner = (drawn: Drawn): Drawn[] => {
    for (const { box } of drawn.inner) Object.assign(box, { x: box.x + drawn.box.x, y: box.y + drawn.box.y });
    drawn.box.width -= drawn.overhang ?? 0;
    return [drawn, ...drawn.inner.flatMap(withInner)];
  };
  return [...column, ...beside.values()].flatMap((drawn) => {
    const pin = pinned?.[drawn.box.id];
    if (pin?.every(Number.isFinite)) [drawn.box.x, drawn.box.y] = pin;
    return withInner(drawn);
  });
}

/** Each takes the highest free place at the heap's left edge. */
function insetsOf({ survey, draft, forest }: Diagram, taken: Rectangle[], left: number): Inset[] {
  const insets: Inset[] = [];
  const isChanged = (part: Part): boolean => draft.homes.get(part)?.cell?.isChanged === true;
  const place = (size: Rectangle): Point => [
    left,
    firstFreeY({ ...size, x: left, y: 0 }, [...taken, ...insets], GAP.across, GAP.cluster),
  ];
  for (const network of findNetworks(draft.snapshot, survey, draft.roles, forest)) {
    if (isWorthAnInset(network)) insets.push(drawInset(network, isChanged, place));
  }
  return insets;
}

function arrowOf(wire: Wire, label: string | undefined, route: Point[], labeller: ArrowLabeller): Arrow {
  const { from, cell, to, toCell } = wire;
  const at = label === undefined ? undefined : labeller.place(label, route);
  return {
    from: from.box.id,
    cell: cell.name,
    to: to.box.id,
    toCell: toCell?.name,
    state: wire.isDangling ? 'dangling' : 'live',
    points: route.map(tenths),
    label: label !== undefined && at ? { text: label, at: tenths(at) } : undefined,
    isChanged: cell.isChanged,
    isLeaked: wire.isLeaked || undefined,
    isFaint: (wire.isIncidental && !wire.isDangling && !cell.isChanged) || undefined,
  };
}

function shapesOf({ forest, survey, draft, beside }: Diagram): Shape[] {
  const linked = findStructures(forest, survey.things).map(({ kind, things }) => {
    const ids = things.flatMap((thing) => (beside.get(thing) ?? draft.homes.get(thing.root)?.drawn)?.box.id ?? []);
    return { kind, boxes: [...new Set(ids)] };
  });
  const pools = [...beside].flatMap(([{ root }, drawn]): Shape[] => {
    const element = root.kind === 'array' ? recordOf(innermostElement(root.type)) : undefined;
    const kind = element && selfLinksOf(element).single.length === 0 ? 'graph' : 'pool';
    return drawn.isPool
      ? [{ kind, boxes: [drawn, ...drawn.inner.filter(({ box }) => box.inside)].map(({ box }) => box.id) }]
      : [];
  });
  return [...linked.filter(({ boxes }) => boxes.length > 0), ...pools];
}

function focusOf({ column }: Diagram, boxes: Box[], arrows: Arrow[]): string[] {
  const isTouched = ({ isChanged, cells }: Box): boolean => isChanged === true || cells.some((cell) => cell.isChanged);
  const inColumn = new Set(column.map(({ box }) => box));
  const innermost = column.findLast(({ box }) => box.id.startsWith('f'))?.box;
  const ids = [
    ...boxes.filter(({ isFaulty }) => isFaulty).map(({ id }) => id),
    ...boxes.filter((box) => isTouched(box) && !inColumn.has(box)).map(({ id }) => id),
    ...arrows.filter(({ isChanged }) => isChanged).map(({ to }) => to),
    ...boxes.filter((box) => isTouched(box) && inColumn.has(box)).map(({ id }) => id),
    ...(innermost ? [innermost.id] : []),
  ];
  return [...new Set(ids)];
}
