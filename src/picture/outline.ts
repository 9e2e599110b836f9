// A scene in words: what the Text view shows, and what `toText` prints.
import type { Arrow, Box, Cell, OutlineItem, Scene, Shape } from './scene';
import { counted } from './words';

const SECTIONS: [Box['region'], string][] = [
  ['global', 'Globals'],
  ['stack', 'Stack'],
  ['heap', 'Heap'],
  ['literal', 'Literals'],
];

const SHAPE_NAMES: Record<Shape['kind'], string> = {
  list: 'Linked list',
  dlist: 'Doubly linked list',
  ring: 'Circular list',
  tree: 'Tree',
  graph: 'Graph',
  table: 'Table',
  matrix: 'Matrix',
  pool: 'Pool',
};

const cellId = (box: string, cell: string): string => `${box}/${cell}`;

/** Boxes that share a title are numbered, as nothing else tells them apart without sight. */
function nameBoxes(boxes: Box[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const box of boxes) {
    const needsNumber = box.region === 'heap' || boxes.some((other) => other !== box && other.title === box.title);
    const number = box.number ?? boxes.filter((other) => other.title === box.title).indexOf(box) + 1;
    const name = box.typeName ?? box.title;
    names.set(box.id, needsNumber && !box.fold?.isFolded ? `${name} #${number}` : name);
  }
  return names;
}

export function toOutline(scene: Scene): OutlineItem[] {
  const names = nameBoxes(scene.boxes);
  const arrows = new Map(scene.arrows.map((arrow) => [cellId(arrow.from, arrow.cell), arrow]));

  const arrowText = ({ to, toCell, state, label }: Arrow): string => {
    const target = `${toCell === undefined ? '' : `${toCell} of `}${names.get(to)}`;
    if (state === 'dangling') return `dangles, to ${target}`;
    return `points to ${target}${label ? ` (${label.text})` : ''}`;
  };

  const cellItem = (box: Box, cell: Cell): OutlineItem => {
    const id = cellId(box.id, cell.name);
    const arrow = arrows.get(id);
    const text = `${arrow ? `${cell.name} ${arrowText(arrow)}` : valueText(cell)}${cell.isChanged ? ' (changed)' : ''}`;
    const target = arrow && (arrow.toCell === undefined ? arrow.to : cellId(arrow.to, arrow.toCell));
    return { id, text, box: box.id, cell: cell.name, target, children: [] };
  };

  const boxItem = (box: Box): OutlineItem => ({
    id: box.id,
    text: `${names.get(box.id)}${box.state === 'live' ? '' : `, ${box.fate ?? box.state}`}`,
    box: box.id,
    children: [
      ...box.cells.filter((cell) => !cell.isDecoration).map((cell) => cellItem(box, cell)),
      ...scene.boxes.filter(({ inside }) => inside === box.id).map(boxItem),
    ],
  });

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
  const shapes = scene.shapes.map(({ kind, boxes }) => ({
    text: `${SHAPE_NAMES[kind]} of ${counted(boxes.length, 'box', 'boxes')}, from ${names.get(boxes[0])}`,
    boxes,
  }));
  return [...sections, list('shapes', 'Shapes', shapes), list('hints', 'Hints', scene.hints)].filter(
    ({ children }) => children.length > 0,
  );
}

function valueText({ name, text, kind, isInline }: Cell): string {
  if (kind === 'unset') return `${name} is unset`;
  if (kind === 'null') return `${name} = NULL`;
  if (kind === 'note') return text === '' ? name : `${name}: ${text}`;
  return `${name} ${isInline ? 'points to' : '='} ${text}`;
}
