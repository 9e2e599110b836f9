// Where two scenes look different. Most steps change a few boxes, and the rest of the canvas can stay as it is.
import {
  type Arrow,
  type Box,
  type Cell,
  FONT_SIZE,
  type Mark,
  type Rectangle,
  type Scene,
} from '../../src/picture/scene';
import { grown, sameRoute, union } from './geometry';
import { keyedArrows } from './motion';

/** Room for thick borders, arrowheads and the keyboard's ring. */
export const OVERHANG = 8;

const BOX_LOOK = [
  'x',
  'y',
  'width',
  'height',
  'title',
  'titleHeight',
  'state',
  'look',
  'isChanged',
  'isFaulty',
] as const;
const CELL_LOOK = [
  'x',
  'y',
  'width',
  'height',
  'name',
  'label',
  'text',
  'style',
  'kind',
  'isChanged',
  'isFaulty',
  'isInline',
  'isTucked',
  'isDimmed',
  'isCurrent',
] as const;
const ARROW_LOOK = ['to', 'toCell', 'state', 'isChanged', 'isLeaked', 'isFaint', 'isImplied'] as const;

function isSameCell(a: Cell, b: Cell): boolean {
  return CELL_LOOK.every((name) => a[name] === b[name]);
}

function isSameBox(a: Box, b: Box): boolean {
  const hasSameCells =
    a.cells === b.cells ||
    (a.cells.length === b.cells.length && a.cells.every((cell, index) => isSameCell(cell, b.cells[index])));
  return hasSameCells && a.fold?.isFolded === b.fold?.isFolded && BOX_LOOK.every((name) => a[name] === b[name]);
}

export function isSameArrow(a: Arrow, b: Arrow): boolean {
  const hasSameLabel = a.label?.text === b.label?.text && String(a.label?.at) === String(b.label?.at);
  const hasSameTag = a.tag === b.tag || JSON.stringify(a.tag) === JSON.stringify(b.tag);
  return hasSameLabel && hasSameTag && ARROW_LOOK.every((name) => a[name] === b[name]) && sameRoute(a.points, b.points);
}

/** The old and the new of each thing that came, went or changed. */
function differing<T>(old: Map<string, T>, next: Map<string, T>, isSame: (a: T, b: T) => boolean): T[] {
  const found = [...old].filter(([key]) => !next.has(key)).map(([, item]) => item);
  for (const [key, item] of next) {
    const before = old.get(key);
    if (before === undefined) found.push(item);
    else if (before !== item && !isSame(before, item)) found.push(before, item);
  }
  return found;
}

/** Generous, since the font is not known: no letter is wider than it is high. */
function textArea(text: string, x: number, middle: number, isCentered = false): Rectangle {
  const width = text.length * FONT_SIZE;
  return { x: isCentered ? x - width / 2 : x, y: middle - FONT_SIZE / 2, width, height: FONT_SIZE };
}

export function areasOfArrow({ points, label, tag }: Arrow): Rectangle[] {
  const route = points.map(([x, y]): Rectangle => ({ x, y, width: 0, height: 0 })).reduce(union);
  return [route, ...(label ? [textArea(label.text, ...label.at, true)] : []), ...(tag ? [tag] : [])];
}

/** In the scene's coordinates. */
function marksOf({ boxes, insets }: Scene): Mark[] {
  const inBoxes = boxes.flatMap(({ x, y, marks }) =>
    (marks ?? []).map((mark): Mark => ({
      ...mark,
      at: [x + mark.at[0], y + mark.at[1]],
      tip: [x + mark.tip[0], y + mark.tip[1]],
    })),
  );
  return [...inBoxes, ...insets.flatMap(({ marks }) => marks)];
}

export function damageBetween(old: Scene, next: Scene): Rectangle[] {
  const boxesOf = ({ boxes }: Scene): Map<string, Box> => new Map(boxes.map((box) => [box.id, box]));
  const byText = <T>(items: T[]): Map<string, T> => new Map(items.map((item) => [JSON.stringify(item), item]));
  const boxes = boxesOf(next);
  const arrowAreas = (arrow: Arrow): Rectangle[] => [
    ...areasOfArrow(arrow),
    ...(arrow.toCell !== undefined && boxes.has(arrow.to) ? [boxes.get(arrow.to)!] : []),
  ];
  return [
    ...differing(boxesOf(old), boxes, isSameBox),
    ...differing(keyedArrows(old), keyedArrows(next), isSameArrow).flatMap(arrowAreas),
    ...differing(byText(old.labels), byText(next.labels), () => true).map(({ text, x, y }) => textArea(text, x, y)),
    ...differing(byText(old.insets), byText(next.insets), () => true),
    ...differing(byText(marksOf(old)), byText(marksOf(next)), () => true).map(({ text, at, tip }) =>
      union(textArea(text, ...at, true), textArea('', ...tip)),
    ),
    ...differing(byText(old.groups), byText(next.groups), () => true).map((group) =>
      union(group, textArea(group.title, group.x, group.y + FONT_SIZE)),
    ),
  ].map((area) => grown(area, OVERHANG));
}
