// The words around the boxes: headings, the fate of ghosts, and the outlines of leaks and hints.

import { smallTextWidth } from './boxes/sheet';
import type { Diagram } from './diagram';
import { boundsOf, inflated, intersects } from './layout/geometry';
import type { Box, Group, Label, Point, Rectangle } from './scene';
import { TEXT_INSET } from './scene';
import type { Flaw } from './shapes/flaws';
import { counted, grouped } from './words';

const TEXT_HEIGHT = 12;
const GROUP = { padding: 6, title: 14 };
const HEADING_Y = -32;
/** Always within the bounds, so that they do not grow upward at the first allocation. */
export const HEADING_ROOM: Rectangle = { x: 0, y: HEADING_Y - TEXT_HEIGHT / 2, width: 0, height: TEXT_HEIGHT };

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
  if (frees > 0) counts.push(`${grouped(frees)} freed`);
  if (leaked > 0) counts.push(`${grouped(leaked)} leaked`);
  return `HEAP · ${counts.join(', ')}`;
}

export function labelsOf(diagram: Diagram, boxes: Box[], groups: Group[], heapLeft: number): Label[] {
  const labels: Label[] = [];
  const taken = [...boxes.filter(({ inside }) => !inside), ...groups.map(areaOfTitle)];
  const addAt = (text: string, tone: Label['tone'], places: Point[]): void => {
    const choices = places.map(([x, y]): Label => ({ text, x, y, tone }));
    const free = choices.find((label) => !taken.some((area) => intersects(areaOfLabel(label), area)));
    if (!free) return;
    labels.push(free);
    taken.push(areaOfLabel(free));
  };
  const addAbove = ({ x, y }: Box, text: string, tone: Label['tone'], rises = [8]): void =>
    addAt(
      text,
      tone,
      rises.map((rise) => [x, y - rise]),
    );
  // No arrow leaves a ghost, so its right and lower sides are the freest.
  const addFate = ({ x, y, width, height, fate }: Box): void =>
    addAt(fate ?? 'freed', 'warning', [
      [x + width + 5, y + height / 2],
      [x, y + height + 9],
      [x, y - 9],
    ]);
  const firstFrame = diagram.column.find(({ box }) => box.region === 'stack');
  if (firstFrame) addAbove(firstFrame.box, 'STACK', 'heading');
  if (diagram.column[0]?.box.region === 'global') addAbove(diagram.column[0].box, 'GLOBALS', 'heading');

  const beside = [...diagram.beside].map(([thing, { box }]) => ({ thing, box }));
  for (const { thing, box } of beside) {
    if (box.state === 'freed' && box.titleHeight === 0) addFate(box);
    else if (thing.frame) addAbove(box, `STACK · ${thing.frame.function}()`, 'heading');
    else if (thing.block?.region === 'library') addAbove(box, 'C LIBRARY', 'heading');
    else if (box.region !== 'heap') addAbove(box, box.region === 'literal' ? 'READ-ONLY' : 'GLOBAL', 'heading');
  }
  const { liveBlocks, frees } = diagram.draft.snapshot.heap;
  const [top] = beside
    .map(({ box }) => box)
    .filter(({ region }) => region === 'heap')
    .sort((a, b) => a.y - b.y || a.x - b.x);
  const hasOthers = beside.some(({ box }) => box.region !== 'heap');
  if (liveBlocks + frees === 0) return labels;
  if (!hasOthers) labels.push({ text: heapHeading(diagram), x: heapLeft, y: HEADING_Y, tone: 'heading' });
  else if (top) addAbove(top, heapHeading(diagram), 'heading', [8, 28, top.y - HEADING_Y]);
  return labels;
}

/** One outline round the boxes, or one round each where that would take in a box that does not belong. */
function outlines(members: Box[], all: Box[], titles: string[], tone: Group['tone']): Group[] {
  const others = all.filter(
    (box) => !members.includes(box) && !members.some(({ id, inside }) => box.inside === id || inside === box.id),
  );
  const isClear = (area: Rectangle): boolean => !others.some((box) => intersects(area, box));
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

export function groupsOf({ lost, beside }: Diagram, boxes: Box[], hints: Flaw[]): Group[] {
  const leaks = lost.flatMap((group) => {
    const members = [...beside].filter(([thing]) => thing.lostIn === group).map(([, { box }]) => box);
    const short = `leaked at line ${group.at.line}`;
    const isAllLost = group.blocks.length === group.blockCount;
    const amount = `${counted(group.blocks.length, 'block')}${isAllLost ? `, ${counted(group.bytes, 'byte')}` : ''}`;
    return members.length > 0 ? outlines(members, boxes, [`${short} · ${amount}`, short, 'leaked'], 'leak') : [];
  });
  const flawed = hints.flatMap(({ title, boxes: [first] }) => {
    const members = boxes.filter(({ id }) => id === first);
    return members.length > 0 ? outlines(members, boxes, [title], 'hint') : [];
  });
  return [...leaks, ...flawed];
}
