// A scene in words: what the Text view shows, and what `toText` prints.
import { counted } from '../../text/english';
import type { Arrow, Box, Cell, Inset, InsetVertex, OutlineItem, Scene } from '../scene';

const SECTIONS: [Box['region'], string][] = [
  ['global', 'Globals'],
  ['stack', 'Stack'],
  ['heap', 'Heap'],
  ['literal', 'Literals'],
];

const cellId = (box: string, cell: string): string => `${box}/${cell}`;

/** Nothing but a number tells boxes of one title apart without sight. */
function nameBoxes(boxes: Box[]): Map<string, string> {
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  for (const box of boxes) {
    const title = box.inside === undefined ? (box.typeName ?? box.title) : box.title;
    const name = box.number === undefined || box.inside !== undefined ? title : `${title} #${box.number}`;
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    names.set(box.id, count === 1 ? name : `${name} (${count})`);
  }
  return names;
}

export function toOutline(scene: Scene): OutlineItem[] {
  const names = nameBoxes(scene.boxes);
  const arrows = new Map(scene.arrows.map((arrow) => [cellId(arrow.from, arrow.cell), arrow]));

  const targets = new Set(scene.arrows.map(({ to, toCell }) => cellId(to, toCell ?? '')));

  const arrowText = ({ to, toCell, state, label }: Arrow): string => {
    const target = `${toCell === undefined ? '' : `${toCell} of `}${names.get(to)}`;
    if (state === 'dangling') return `dangles, to ${target}`;
    return `points to ${target}${label ? ` (${label.text})` : ''}`;
  };

  const cellItem = (box: Box, cell: Cell): OutlineItem => {
    const id = cellId(box.id, cell.name);
    const arrow = arrows.get(id);
    const standing = `${cell.markers ? ` (index ${cell.markers.join(', ')})` : ''}${cell.isDimmed ? ' (not in use)' : ''}`;
    const marks = `${standing}${cell.isChanged ? ' (changed)' : ''}${cell.isFaulty ? ' (the fault is here)' : ''}`;
    const text = `${arrow ? `${cell.name} ${arrowText(arrow)}` : valueText(cell)}${marks}`;
    const target = arrow && (arrow.toCell === undefined ? arrow.to : cellId(arrow.to, arrow.toCell));
    return { id, text, box: box.id, cell: cell.name, target, children: [] };
  };

  const boxItem = (box: Box): OutlineItem => {
    const inner = scene.boxes.filter(({ inside }) => inside === box.id);
    const contents = [
      ...box.cells
        .filter((cell) => !cell.isDecoration || cell.markers || targets.has(cellId(box.id, cell.name)))
        .map((cell) => ({ ...cell, item: cellItem(box, cell) })),
      ...inner.map((piece) => ({ x: piece.x - box.x, y: piece.y - box.y, item: boxItem(piece) })),
    ];
    return {
      id: box.id,
      text: `${names.get(box.id)}${box.state === 'live' ? '' : `, ${box.fate ?? box.state}`}`,
      box: box.id,
      children: contents.sort((a, b) => a.y - b.y || a.x - b.x).map(({ item }) => item),
    };
  };

  const sections: OutlineItem[] = SECTIONS.map(([region, text]) => ({
    id: region,
    text,
    children: scene.boxes.filter((box) => box.region === region && box.inside === undefined).map(boxItem),
  }));
  const list = (id: string, text: string, lines: { text: string; boxes: string[] }[]): OutlineItem => ({
    id,
    text,
    children: lines.map((line, index) => ({
      id: `${id}/${index}`,
      text: line.text,
      target: line.boxes[0],
      children: [],
    })),
  });
  const shapes = scene.shapes.map(({ name, boxes }) => ({
    text: `${name} of ${counted(boxes.length, 'box', 'boxes')}, from ${names.get(boxes[0])}`,
    boxes,
  }));
  return [
    ...sections,
    list('shapes', 'Shapes', shapes),
    list('edges', 'Edges', scene.insets.flatMap(edgeLines)),
    list('hints', 'Hints', scene.hints),
  ].filter(({ children }) => children.length > 0);
}

function edgeLines({ vertices, edges }: Inset): { text: string; boxes: string[] }[] {
  const nameOf = ({ name, state }: InsetVertex): string => (state === 'live' ? name : `${name} (${state})`);
  return edges.map(({ from, to, heads, weight }) => {
    const ends = `${nameOf(vertices[from])} ${heads.length !== 1 ? 'to and from' : 'to'} ${nameOf(vertices[to])}`;
    return { text: weight ? `${ends}, weight ${weight.text}` : ends, boxes: [] };
  });
}

function valueText({ name, text, kind, isInline, isDecoration }: Cell): string {
  if (kind === 'unset') return `${name} is unset`;
  if (kind === 'null') return `${name} = NULL`;
  if (kind === 'note') return text === '' || isDecoration ? name : `${name}: ${text}`;
  return `${name} ${isInline ? 'points to' : '='} ${text === '–' ? 'stale' : text}`;
}
