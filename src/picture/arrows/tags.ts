// Puts variables at their targets as tags. Those with one target share a tag.
import { shortened } from '../../text/english';
import type { Wire } from '../boxes/pointers/wires';
import { smallTextWidth } from '../boxes/sheet';
import { intersects } from '../layout/geometry';
import type { Box, Point, Rectangle } from '../scene';
import type { Labeller } from './labeller';

export interface Tag {
  area: Rectangle & { text: string };
  points: Point[];
}

const HEIGHT = 15;
const STEMS = [10, 5, 10 + HEIGHT + 3];
const MOST = { name: 14, text: 26 };

function textOf(wires: Wire[], isCounted: boolean): string {
  const counts = new Map<string, number>();
  for (const { cell } of wires) {
    const name = shortened(cell.name.replace(/ \(\d+\)$/, ''), MOST.name);
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const names = [...counts].map(([name, count]) => (count > 1 && isCounted ? `${name} ×${count}` : name));
  let shown = names.length;
  while (shown > 1 && names.slice(0, shown).join(', ').length > MOST.text) shown--;
  return [...names.slice(0, shown), ...(shown < names.length ? [`+${names.length - shown}`] : [])].join(', ');
}

/** The places to try, the best first, each with where its arrow ends. */
function placesFor(
  { to: { box, heading, margin }, toCell }: Wire,
  width: number,
  limits: [number, number],
  isFirstOfTwo: boolean,
): Map<Rectangle, Point[]> {
  const places = new Map<Rectangle, Point[]>();
  const cell = toCell && { ...toCell, x: box.x + toCell.x, y: box.y + toCell.y };
  // A tag for a whole array stands at its start.
  const start = box.look === 'bare' ? (box.cells.find(({ kind }) => kind !== 'note')?.x ?? 0) : 0;
  const target =
    cell ??
    (heading === undefined
      ? { ...box, x: box.x + start, width: Math.min(box.width, 30), height: Math.min(box.height, 36) }
      : box);
  const [x, y] = [target.x + target.width / 2, target.y + Math.min(target.height, 24) / 2];
  const reach = Math.max(0, target.width / 2 - 6);
  const vertical = (isAbove: boolean, stem: number): void => {
    const [edge, end] = isAbove
      ? [box.y, target.y]
      : [box.y + box.height + (cell || heading ? 0 : margin.bottom), (cell ?? box).y + (cell ?? box).height];
    if (cell && Math.abs(edge - end) > 26) return;
    for (const shift of isFirstOfTwo ? [-1, 0, 1] : [0, -1, 1]) {
      const tip = x + shift * reach;
      const left = Math.max(
        limits[0],
        Math.min(limits[1] - width, tip - width / 2 + shift * Math.max(0, width / 2 - 7)),
      );
      const from = isAbove ? edge - stem : edge + stem;
      places.set({ x: Math.round(left), y: isAbove ? from - HEIGHT : from, width, height: HEIGHT }, [
        [tip, from],
        [tip, end],
      ]);
    }
  };
  const sideways = (isRight: boolean): void => {
    const [edge, end] = isRight ? [box.x + box.width, (cell ?? box).x + (cell ?? box).width] : [box.x, target.x];
    if (Math.abs(edge - end) > 2 || (isRight && !cell && heading === undefined && box.look === 'bare')) return;
    const from = edge + (isRight ? STEMS[0] : -STEMS[0]);
    places.set({ x: isRight ? from : from - width, y: Math.round(y - HEIGHT / 2), width, height: HEIGHT }, [
      [from, y],
      [end, y],
    ]);
  };
  vertical(true, STEMS[0]);
  sideways(false);
  sideways(true);
  vertical(true, STEMS[1]);
  vertical(false, STEMS[0]);
  vertical(false, STEMS[1]);
  vertical(true, STEMS[2]);
  vertical(false, STEMS[2]);
  return places;
}

/** A wire for which there is no room gets no tag, and stays a long arrow. */
export function placeTags(wires: Wire[], pools: Box[], labeller: Labeller, limits: [number, number]): Map<Wire, Tag> {
  const groups = new Map<string, Wire[]>();
  const keyOf = (to: Wire['to'], toCell: Wire['toCell'], isApart: boolean): string =>
    `${to.box.id}/${toCell?.name}/${isApart}`;
  // The call at work goes first. At a node, the calls that wait have a tag of their own.
  for (const wire of wires.toSorted((a, b) => Number(a.isFaint === true) - Number(b.isFaint === true))) {
    const key = keyOf(wire.to, wire.toCell, wire.isFaint === true && wire.to.heading !== undefined);
    if (!groups.get(key)?.push(wire)) groups.set(key, [wire]);
  }
  const tags = new Map<Wire, Tag>();
  for (const group of groups.values()) {
    const text = textOf(group, group[0].to.heading !== undefined);
    const [{ to, toCell, isFaint }] = group;
    const isFirstOfTwo = !isFaint && groups.has(keyOf(to, toCell, true));
    const places = placesFor(group[0], smallTextWidth(text) + 12, limits, isFirstOfTwo);
    const shared = [...tags].find(([other]) => other.to === to && other.toCell === toCell)?.[1];
    // On a pool that its target is no part of, a tag would read as the pool's.
    const others = pools.filter(({ id }) => id !== to.box.inside);
    const area = labeller.take(
      [...places.keys()].filter((place) => !others.some((pool) => intersects(place, pool))),
      !shared,
    );
    const points = area && places.get(area);
    if (points) labeller.addRoute(points);
    const tag = area && points ? { area: { ...area, text }, points } : shared;
    if (tag) for (const wire of group) tags.set(wire, tag);
  }
  return tags;
}
