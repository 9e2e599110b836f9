// Paints the inside of a box. Every state has a sign besides its colour.
import { type Box, type Cell, DOT_ROOM, hasDot, type Rectangle, SLOT_LABEL_HEIGHT, TEXT_INSET } from '../scene';
import type { Brush, TextStyle, Tone } from './brush';

export const CORNER_RADIUS = 4;
/** A taller row is a table's bucket, which is ruled off from the next. */
const TALLEST_PLAIN_ROW = 24;
const HATCH_GAP = 7;

export const radiusOf = ({ look, height }: Box): number => (look === 'round' ? height / 2 : CORNER_RADIUS);

/** A cell's place in the scene, or its box's when there is no cell. */
export function areaOf(box: Box, cell?: Cell): Rectangle {
  return cell ? { x: box.x + cell.x, y: box.y + cell.y, width: cell.width, height: cell.height } : box;
}

/** The part of a cell that holds its value. */
export function faceOf(box: Box, cell: Cell): Rectangle {
  const area = areaOf(box, cell);
  return cell.style === 'slot'
    ? { ...area, y: area.y + SLOT_LABEL_HEIGHT, height: area.height - SLOT_LABEL_HEIGHT }
    : area;
}

export function paintBox(brush: Brush, box: Box, isWanted: (area: Rectangle) => boolean): void {
  paintBody(brush, box);
  for (const cell of box.cells)
    if (!cell.isTucked && cell.width > 0 && isWanted(areaOf(box, cell))) paintCell(brush, box, cell);
  for (const cell of box.cells)
    if (cell.isCurrent && !cell.isTucked) brush.outline(faceOf(box, cell), { tone: 'pointer', width: 2 });
}

function paintBody(brush: Brush, box: Box): void {
  const { look, state, titleHeight } = box;
  if (look === 'bare' || look === 'waiting') return;
  const plain = state === 'leaked' && !titleHeight ? 'leak-fill' : look === 'round' ? 'title' : 'box';
  brush.fill(box, look === 'red' || look === 'black' ? `${look}-node` : plain, radiusOf(box));
  if (state === 'freed') hatch(brush, box);
  if (!titleHeight) return;
  const tones: Record<Box['state'], [Tone, Tone]> = {
    live: [box.isChanged ? 'changed-fill' : 'title', 'text'],
    freed: ['danger-fill', 'danger'],
    leaked: ['leak-fill', 'leak'],
  };
  brush.fill({ ...box, height: titleHeight }, tones[state][0], CORNER_RADIUS);
  rule(brush, { ...box, y: box.y + titleHeight, height: 1 });
  brush.write(box.title, box.x + TEXT_INSET, box.y + titleHeight / 2, {
    tone: tones[state][1],
    room: box.width - TEXT_INSET - 2,
  });
}

function paintCell(brush: Brush, box: Box, cell: Cell): void {
  const { style, kind } = cell;
  const face = faceOf(box, cell);
  const { x, y, width, height } = face;
  const standsAlone = (style === 'slot' || box.look === 'bare') && !cell.isDecoration;
  const isColoured = box.look === 'red' || box.look === 'black';
  if (standsAlone && !cell.isDimmed && box.state !== 'freed')
    brush.fill(face, box.state === 'leaked' ? 'leak-fill' : 'box');
  if (cell.isChanged && !isColoured) brush.fill(face, 'changed-fill', box.look === 'round' ? radiusOf(box) : 2);
  if (standsAlone)
    brush.outline(
      { ...face, x: x + 0.5, y: y + 0.5 },
      { tone: 'border', dashes: cell.isDimmed ? [2, 2] : undefined },
      0,
    );
  else if (style === 'row' ? height > TALLEST_PLAIN_ROW : style !== 'inline' && !cell.isDecoration)
    paintDividers(brush, box, cell);
  if (cell.isChanged && isColoured) brush.outline(face, { tone: 'changed', width: 2 }, 2);
  if (cell.isFaulty) {
    brush.fill(face, 'danger-fill', 2);
    brush.outline({ x: x + 1, y: y + 1, width: width - 2, height: height - 2 }, { tone: 'danger', width: 1.5 }, 2);
  }

  const [name, text] = [cell.label ?? cell.name, cell.isInline ? `→${cell.text}` : cell.text];
  const small: TextStyle = { tone: 'muted', align: 'center', isSmall: true, room: width - 2 };
  const isStruck = box.state === 'freed' && kind !== 'note' && text.length > 1;
  const lettering: TextStyle = {
    tone: isColoured ? 'on-node' : toneOf(box, cell),
    align: 'center',
    isBold: cell.isChanged,
    isStruck,
    room: width - 2,
  };
  const dot = hasDot(cell) ? DOT_ROOM : 0;
  if (style === 'row' || style === 'inline') {
    brush.write(name, x + TEXT_INSET, y + height / 2, { tone: 'muted', room: width - 2 });
    brush.write(text, x + width - TEXT_INSET - dot, y + height / 2, { ...lettering, align: 'right' });
    return;
  }
  if (style !== 'centered')
    brush.write(
      name,
      x + (width - (box.look === 'call' ? dot : 0)) / 2,
      box.y + cell.y + (style === 'slot' ? 6 : 8),
      small,
    );
  const isIndex = cell.isDecoration && kind === 'note' && box.look !== 'round' && !box.compact;
  brush.write(
    text,
    x + (width - dot) / 2,
    style === 'stacked' ? y + height - 10 : y + height / 2,
    isIndex ? small : lettering,
  );
}

function toneOf(box: Box, { kind, isFaulty, isDimmed }: Cell): Tone {
  if (kind === 'wild' || kind === 'dangling' || (isFaulty && kind === 'note')) return 'danger';
  if (isDimmed) return 'dimmed';
  if (kind === 'unset') return 'leak';
  if (box.look === 'waiting' || box.state === 'freed') return 'muted';
  return kind === 'pointer' ? 'pointer' : kind === 'value' || box.look === 'round' ? 'text' : 'muted';
}

/** The sides of a cell that are not its box's own. */
function paintDividers(brush: Brush, box: Box, cell: Cell): void {
  const area = areaOf(box, cell);
  if (cell.x > 1) rule(brush, { ...area, width: 1 });
  if (cell.y > box.titleHeight + 1) rule(brush, { ...area, height: 1 });
  if (cell.x + cell.width < box.width - 1 && box.look !== 'call')
    rule(brush, { ...area, x: area.x + area.width, width: 1 });
  if (cell.y + cell.height < box.height - 1) rule(brush, { ...area, y: area.y + area.height, height: 1 });
}

function rule(brush: Brush, { x, y, width, height }: Rectangle): void {
  brush.fill({ x: Math.round(x), y: Math.round(y), width, height }, 'border');
}

function hatch(brush: Brush, { x, y, width, height }: Rectangle): void {
  for (let along = HATCH_GAP; along < width + height; along += HATCH_GAP) {
    const from: [number, number] = [x + Math.min(along, width), y + Math.max(0, along - width)];
    brush.line([from, [x + Math.max(0, along - height), y + Math.min(along, height)]], {
      tone: 'danger-fill',
      width: 2,
    });
  }
}
