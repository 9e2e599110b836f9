// Paints all of a scene but the outlines of its boxes and its long arrows, which in the panel are Cytoscape's.
import {
  type Arrow,
  type Inset,
  type InsetEdge,
  type InsetVertex,
  type Mark,
  type Point,
  type Rectangle,
  type Scene,
  TEXT_INSET,
} from '../scene';
import { faceOf, paintBox } from './boxes';
import type { Brush, Tone } from './brush';

type IsWanted = (area: Rectangle) => boolean;

const TRIANGLE = { long: 6, wide: 3.5 };
const DIRECTIONS: Record<Mark['points'], Point> = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] };

export function toneOfArrow({ state, isLeaked, isChanged, isFaint }: Arrow): Tone {
  if (state === 'dangling') return 'danger';
  return isLeaked ? 'leak' : isChanged ? 'changed' : isFaint ? 'pointer-faint' : 'pointer';
}

export const isLongArrow = ({ tag, isImplied, points }: Arrow): boolean => !tag && !isImplied && points.length > 1;

/** What goes beneath the arrows. */
export function paintBoxes(brush: Brush, scene: Scene, isWanted: IsWanted): void {
  for (const inset of scene.insets.filter(isWanted)) paintInset(brush, inset);
  for (const box of scene.boxes.filter(isWanted)) paintBox(brush, box, isWanted);
  // A tint tells a pointer to a field from a pointer to its box.
  const targets = scene.arrows.filter(({ toCell, isImplied }) => toCell !== undefined && !isImplied);
  for (const arrow of new Map(targets.map((each) => [`${each.to}\n${each.toCell}`, each])).values()) {
    const box = scene.boxes.find(({ id }) => id === arrow.to);
    const cell = box?.cells.find(({ name }) => name === arrow.toCell);
    if (box && cell) brush.fill(faceOf(box, cell), toneOfArrow(arrow), 2, 0.16);
  }
}

/** What goes over them. */
export function paintWords(brush: Brush, scene: Scene, isWanted: IsWanted): void {
  for (const group of scene.groups) {
    const tone = group.tone === 'leak' ? 'leak' : 'focus';
    brush.outline(group, { tone, dashes: [2, 3] });
    brush.write(group.title, group.x + TEXT_INSET, group.y + 10, { tone, isSmall: true, hasHalo: true });
  }
  for (const { text, x, y, tone } of scene.labels)
    brush.write(text, x, y, { tone: tone === 'warning' ? 'danger' : 'muted', isSmall: true, hasHalo: true });
  for (const { marks, x, y } of scene.boxes) for (const mark of marks ?? []) paintMark(brush, mark, [x, y]);
  // Of the arrows that share a tag, the one that says the most gives it its colour.
  const weight = ({ isChanged, isFaint }: Arrow): number => (isChanged ? 2 : isFaint ? 0 : 1);
  const tagged = scene.arrows.filter(({ tag }) => tag).sort((a, b) => weight(a) - weight(b));
  for (const arrow of new Map(tagged.map((each) => [`${each.tag?.x},${each.tag?.y}`, each])).values())
    paintTag(brush, arrow);
  for (const arrow of scene.arrows) {
    const { label } = arrow;
    const tone = arrow.state === 'dangling' ? 'danger' : 'text';
    if (label && isWanted({ x: label.at[0] - 60, y: label.at[1] - 8, width: 120, height: 16 }))
      brush.write(label.text, ...label.at, { tone, align: 'center', isSmall: true, hasHalo: true });
  }
}

function triangle([x, y]: Point, [dx, dy]: Point): Point[] {
  const [baseX, baseY] = [x - dx * TRIANGLE.long, y - dy * TRIANGLE.long];
  return [
    [x, y],
    ...[1, -1].map((side): Point => [baseX + side * dy * TRIANGLE.wide, baseY - side * dx * TRIANGLE.wide]),
  ];
}

function paintMark(brush: Brush, { text, at, tip, points, isWaiting }: Mark, [x, y]: Point): void {
  const tone = isWaiting ? 'muted' : 'pointer';
  brush.polygon(triangle([x + tip[0], y + tip[1]], DIRECTIONS[points]), tone);
  brush.write(text, x + at[0], y + at[1], { tone, align: 'center', isSmall: true, hasHalo: true });
}

function paintTag(brush: Brush, arrow: Arrow): void {
  const { tag, points, state, isChanged, isFaint } = arrow;
  if (!tag) return;
  const [from, to] = [points[0], points[points.length - 1]];
  const isDangling = state === 'dangling';
  const tone = isFaint ? 'muted' : toneOfArrow(arrow);
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]) || 1;
  brush.line([from, [to[0] + (3 * (from[0] - to[0])) / length, to[1] + (3 * (from[1] - to[1])) / length]], {
    tone,
    width: 1.3,
  });
  brush.polygon(triangle(to, [(to[0] - from[0]) / length, (to[1] - from[1]) / length]), tone);
  brush.fill(
    tag,
    isDangling ? 'danger-fill' : isChanged ? 'changed-fill' : isFaint ? 'background' : 'pointer-fill',
    tag.height / 2,
  );
  brush.outline(tag, { tone, width: isChanged ? 1.8 : 1, dashes: isDangling ? [3, 2] : undefined }, tag.height / 2);
  const lettering = { tone: isFaint ? 'muted' : 'text', align: 'center', isSmall: true, room: tag.width - 6 } as const;
  brush.write(tag.text, tag.x + tag.width / 2, tag.y + tag.height / 2, lettering);
}

function paintInset(brush: Brush, { title, x, y, edges, vertices, marks }: Inset): void {
  brush.write(title, x, y + 7, { tone: 'muted', isSmall: true });
  for (const edge of edges) paintEdge(brush, edge);
  for (const { weight } of edges)
    if (weight) brush.write(weight.text, ...weight.at, { tone: 'text', align: 'center', isSmall: true, hasHalo: true });
  for (const vertex of vertices) paintVertex(brush, vertex);
  for (const mark of marks) paintMark(brush, mark, [0, 0]);
}

function paintEdge(brush: Brush, { points, heads, isDangling, isChanged, isCurrent }: InsetEdge): void {
  const tone = isDangling ? 'danger' : isChanged ? 'changed' : isCurrent ? 'pointer' : 'muted';
  brush.line(points, { tone, width: isChanged || isCurrent ? 2.5 : 1.2, dashes: isDangling ? [5, 3] : undefined });
  for (const head of heads) brush.polygon(head, tone);
}

function paintVertex(brush: Brush, vertex: InsetVertex): void {
  const { name, state, isCurrent, isChanged, isShaded, x, y, width, height } = vertex;
  const looks: Record<typeof state, [Tone, Tone, number[]?]> = {
    live: [isCurrent ? 'pointer' : 'border', isChanged ? 'changed-fill' : isShaded ? 'pointer-fill' : 'box'],
    freed: ['danger', 'danger-fill', [4, 3]],
    leaked: ['leak', 'leak-fill', [1, 2]],
  };
  const [tone, fill, dashes] = looks[state];
  brush.fill(vertex, fill, height / 2);
  brush.outline(vertex, { tone, width: isCurrent ? 2.5 : 1, dashes }, height / 2);
  brush.write(name, x + width / 2, y + height / 2, {
    tone: 'text',
    align: 'center',
    isBold: isChanged,
    isStruck: state === 'freed',
    room: width - 4,
  });
}
