// The words around the boxes: headings, names, the fate of ghosts, and the outlines of leaks and hints.
import { counted, shortened, withCommas } from '../text/english';
import type { Labeller } from './arrows/labeller';
import type { Drawn } from './boxes/draft';
import { smallTextWidth } from './boxes/sheet';
import type { Diagram } from './diagram';
import { boundsOf, inflated, intersects } from './layout/geometry';
import type { Box, Group, Label, Mark, Point, Rectangle } from './scene';
import { SMALL_CHARACTER_WIDTH, TEXT_INSET } from './scene';

const TEXT_HEIGHT = 12;
const GROUP = { padding: 6, title: 14 };
const HEADING = { y: -36, pitch: 14, between: 18 };
/** Above the first structure, for its tags and its name. */
export const HEADING_ROOM: Rectangle = { x: 0, y: -26, width: 0, height: TEXT_HEIGHT };

export function areaOfMark(box: Box, { text, at, tip }: Mark): Rectangle {
  const name = areaOfLabel({ text, x: box.x + at[0] - smallTextWidth(text) / 2, y: box.y + at[1], tone: 'note' });
  return boundsOf([name, { x: box.x + tip[0], y: box.y + tip[1], width: 0, height: 0 }]);
}

export function areaOfLabel({ text, x, y }: Label): Rectangle {
  return { x, y: y - TEXT_HEIGHT / 2, width: smallTextWidth(text), height: TEXT_HEIGHT };
}

export function areaOfTitle({ title, x, y }: Group): Rectangle {
  return { x: x + TEXT_INSET, y: y + 4, width: smallTextWidth(title), height: TEXT_HEIGHT };
}

function heapHeading({ draft, lost }: Diagram): string {
  const { liveBlocks, frees } = draft.snapshot.heap;
  const leaked = lost.reduce((sum, { blocks }) => sum + blocks.length, 0);
  const counts = [`${counted(liveBlocks - leaked, 'block')} live`];
  if (frees > 0) counts.push(`${withCommas(frees)} freed`);
  if (leaked > 0) counts.push(`${withCommas(leaked)} leaked`);
  return `HEAP · ${counts.join(', ')}`;
}

/** Each type of node is named once, above the structures. Further lines go upward, so that no box moves. */
export function headingsOf(diagram: Diagram, stack: Drawn[]): Label[] {
  const { beside, page, draft } = diagram;
  const byType = new Map<string, string[]>();
  for (const { heading } of beside.values()) {
    const type = heading?.split(' {')[0] ?? '';
    if (heading && !byType.get(type)?.push(heading)) byType.set(type, [heading]);
  }
  // With a union in it, a type's nodes have different fields.
  const counts = [...byType.values()].map(
    (all) => [all.reduce((a, b) => (b.length > a.length ? b : a)), all.length] as const,
  );
  const { liveBlocks, frees } = draft.snapshot.heap;
  const texts = counts.map(([heading, count]) => (count > 1 ? heading.replace(/( · .*)?$/, ` × ${count}$1`) : heading));
  if (liveBlocks + frees > 0 && beside.size > 0) texts.unshift(heapHeading(diagram));
  const labels: Label[] = [];
  let x = 0;
  for (const whole of texts) {
    const text = shortened(whole, Math.floor(page.room / SMALL_CHARACTER_WIDTH));
    if (x + smallTextWidth(text) > page.room) {
      for (const label of labels) label.y -= HEADING.pitch;
      x = 0;
    }
    labels.push({ text, x: page.left + x, y: HEADING.y, tone: 'heading' });
    x += smallTextWidth(text) + HEADING.between;
  }
  const first = stack.at(0)?.box;
  return first?.region === 'stack'
    ? [...labels, { text: 'STACK', x: first.x, y: first.y - 8, tone: 'heading' }]
    : labels;
}

function placeText(labeller: Labeller, text: string, tone: Label['tone'], places: Point[]): Label[] {
  const area = labeller.take(places.map(([x, y]) => areaOfLabel({ text, x, y, tone })));
  return area ? [{ text, x: area.x, y: area.y + TEXT_HEIGHT / 2, tone }] : [];
}

/** For the ghosts that have no title bar to say that they are freed. */
export function fatesOf({ beside }: Diagram, labeller: Labeller): Label[] {
  return [...beside.values()].flatMap(({ box: { x, y, width, height, state, titleHeight, fate = 'freed' } }) => {
    if (state !== 'freed' || titleHeight > 0) return [];
    const place = (text: string): Label[] => {
      const spare = width - smallTextWidth(text);
      const beneath = [x + spare / 2, x, x + spare].map((left): Point => [left, y + height + 9]);
      return placeText(labeller, text, 'warning', [...beneath, [x + width + 5, y + height / 2]]);
    };
    const whole = place(fate);
    return whole.length > 0 ? whole : place('freed');
  });
}

/** A name stands above its box, or as near as the tags let it, but never over another. */
export function nameplatesOf({ beside }: Diagram, labeller: Labeller): Label[] {
  return [...beside.values()].flatMap(({ box: { x, y, width, height }, nameplate }) => {
    if (!nameplate) return [];
    const lefts = [
      ...Array.from({ length: Math.max(4, Math.min(16, Math.floor(width / 12))) }, (_, index) => x + 12 * index),
      x - 12,
      x + width - smallTextWidth(nameplate),
    ];
    const above = [8, 20, 32].flatMap((rise) => lefts.map((left): Point => [left, y - rise]));
    return placeText(labeller, nameplate, 'heading', [...above, [x + width + 5, y + height / 2], [x, y + height + 9]]);
  });
}

/** One outline round the boxes, or one round each where that would take in a box that does not belong. */
function outlines(members: Box[], all: Box[], titles: string[], tone: Group['tone'], right: number): Group[] {
  const others = all.filter(
    (box) => !members.includes(box) && !members.some(({ id, inside }) => box.inside === id || inside === box.id),
  );
  const isClear = (area: Rectangle): boolean =>
    area.x + area.width <= right && !others.some((box) => intersects(area, box));
  const titled = (inner: Rectangle): Group | undefined => {
    const { x, y, width, height } = inflated(inner, GROUP.padding);
    const fitting = (title: string): Group => {
      const wide = Math.max(width, smallTextWidth(title) + 2 * TEXT_INSET);
      return { x, y: y - GROUP.title, width: wide, height: height + GROUP.title, title, tone };
    };
    return titles.map(fitting).find(isClear);
  };
  const whole = titled(boundsOf(members));
  if (whole) return [whole];
  let hasTitle = false;
  return members.map((box) => {
    const group = hasTitle ? undefined : titled(box);
    hasTitle ||= group !== undefined;
    return group ?? { ...inflated(box, 3), title: '', tone };
  });
}

export function groupsOf(
  { lost, beside, page }: Diagram,
  boxes: Box[],
  hints: { title: string; boxes: string[] }[],
): Group[] {
  const right = Math.max(page.limits[1], ...boxes.map(({ x, width }) => x + width + GROUP.padding));
  const leaks = lost.flatMap((group) => {
    const members = [...beside].filter(([object]) => object.lostIn === group).map(([, { box }]) => box);
    const short = `leaked at line ${group.at.line}`;
    const isAllLost = group.blocks.length === group.blockCount;
    const amount = `${counted(group.blocks.length, 'block')}${isAllLost ? `, ${counted(group.bytes, 'byte')}` : ''}`;
    return members.length > 0 ? outlines(members, boxes, [`${short} · ${amount}`, short, 'leaked'], 'leak', right) : [];
  });
  const flawed = hints.flatMap(({ title, boxes: [first] }) => {
    const members = boxes.filter(({ id }) => id === first);
    return members.length > 0 ? outlines(members, boxes, [title], 'hint', right) : [];
  });
  return [...leaks, ...flawed];
}
