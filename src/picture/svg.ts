// Paints a scene as one SVG image, with no style sheet or script, so that slide programs take it.
import { arrowHead } from './arrows/curves';
import { inflated } from './layout/geometry';
import { COLORS, escapeMarkup } from './markup';
import type { Arrow, Box, Cell, Group, Label, Scene } from './scene';
import { CHARACTER_WIDTH, FONT_SIZE, SMALL_FONT_SIZE, TEXT_INSET } from './scene';
import { element, floatingText, pointList, rectangle, rounded, text } from './svg-elements';
import { paintInset } from './svg-inset';

const MARGIN = 12;
const LINE_HEIGHT = 18;
const LEAST_WIDTH = 480;
const DOT_ROOM = 16;

function paintCell(cell: Cell, box: Box): string {
  const { x, y, width, height, kind, style } = cell;
  const isGhost = box.state === 'freed';
  const isQuiet = isGhost || kind === 'null' || kind === 'note';
  const color = isQuiet
    ? COLORS.muted
    : kind === 'wild'
      ? COLORS.freed
      : kind === 'unset'
        ? COLORS.leaked
        : COLORS.text;
  const value = cell.isInline ? `→${cell.text}` : cell.text;
  const name = cell.label ?? cell.name;
  const decoration = { 'text-decoration': isGhost && kind !== 'note' ? 'line-through' : undefined };
  const isBucket = style === 'row' && height > 24;
  const border = !isBucket && (style === 'row' || kind === 'note') ? undefined : COLORS.rule;
  const fill = cell.isChanged ? COLORS.changed : 'none';
  const plain = border || cell.isChanged ? rectangle(cell, { fill, stroke: border }) : '';
  const faulty = { fill: COLORS.freedFill, stroke: COLORS.freed, 'stroke-width': 1.5 };
  const back = cell.isFaulty ? rectangle(inflated(cell, -1), faulty) : plain;
  const centered = { 'text-anchor': 'middle', ...decoration };
  if (style === 'centered') return back + text(value, x + width / 2, y + height / 2, color, centered);
  if (style === 'stacked') {
    const small = { 'text-anchor': 'middle', 'font-size': SMALL_FONT_SIZE };
    return (
      back +
      text(name, x + width / 2, y + 7, COLORS.muted, small) +
      text(value, x + width / 2, y + height - 10, color, centered)
    );
  }
  const right = x + width - TEXT_INSET - (kind === 'pointer' || kind === 'dangling' ? DOT_ROOM : 0);
  return (
    back +
    text(name, x + TEXT_INSET, y + height / 2, COLORS.muted) +
    text(value, right, y + height / 2, color, { 'text-anchor': 'end', ...decoration })
  );
}

function paintBox(box: Box): string {
  const area = { x: 0, y: 0, width: box.width, height: box.height };
  const liveTitle = box.isChanged ? COLORS.changed : box.region === 'heap' ? COLORS.title : COLORS.frameTitle;
  const [border, titleFill, titleColor] = {
    live: [box.isChanged ? COLORS.changedArrow : COLORS.border, liveTitle, COLORS.text],
    freed: [COLORS.freed, COLORS.freedFill, COLORS.freed],
    leaked: [COLORS.leaked, COLORS.leakedFill, COLORS.leaked],
  }[box.state];
  const fill = box.state === 'leaked' && box.titleHeight === 0 ? COLORS.leakedFill : COLORS.box;
  const parts = [
    element('title', {}, [box.title, ...box.details].map(escapeMarkup).join('\n')),
    rectangle(area, { rx: 4, fill: box.state === 'freed' ? 'url(#hatch)' : fill }),
    box.titleHeight > 0 ? rectangle({ ...area, height: box.titleHeight }, { rx: 4, fill: titleFill }) : '',
    box.titleHeight > 0 ? text(box.title, TEXT_INSET, box.titleHeight / 2, titleColor) : '',
    ...box.cells.map((cell) => paintCell(cell, box)),
    rectangle(area, {
      rx: 4,
      fill: 'none',
      stroke: box.isFaulty ? COLORS.freed : border,
      'stroke-width': box.isFaulty ? 2.5 : undefined,
      'stroke-dasharray': box.state === 'freed' || box.fold?.isFolded ? '4 3' : undefined,
    }),
  ];
  return element('g', { transform: `translate(${rounded(box.x)} ${rounded(box.y)})` }, parts.join(''));
}

function colorOf({ state, isLeaked, isChanged }: Arrow): string {
  if (state === 'dangling') return COLORS.freed;
  return isLeaked ? COLORS.leaked : isChanged ? COLORS.changedArrow : COLORS.arrow;
}

function paintArrow(arrow: Arrow): string {
  const { points } = arrow;
  const color = colorOf(arrow);
  const parts = [
    element('polyline', {
      points: pointList(points),
      fill: 'none',
      stroke: color,
      'stroke-width': arrow.isChanged ? 2.2 : 1.3,
      'stroke-dasharray': arrow.state === 'dangling' ? '5 3' : undefined,
    }),
    element('circle', { cx: points[0][0], cy: points[0][1], r: 3, fill: color }),
    element('polygon', { points: pointList(arrowHead(points)), fill: color }),
  ];
  return element('g', { opacity: arrow.isFaint ? 0.45 : undefined }, parts.join(''));
}

/** Tints the field or element that an arrow means, to tell that from the box as a whole. */
function paintLanding(arrow: Arrow, boxes: Box[]): string {
  const box = arrow.toCell === undefined ? undefined : boxes.find(({ id }) => id === arrow.to);
  const cell = box?.cells.find(({ name }) => name === arrow.toCell);
  if (!box || !cell) return '';
  return rectangle({ ...cell, x: box.x + cell.x, y: box.y + cell.y }, { fill: colorOf(arrow), 'fill-opacity': 0.12 });
}

function paintArrowLabel(arrow: Arrow): string {
  return arrow.label ? floatingText(arrow.label.text, ...arrow.label.at, colorOf(arrow), 'middle') : '';
}

function paintGroup(group: Group): string {
  const color = group.tone === 'leak' ? COLORS.leaked : COLORS.hint;
  return (
    rectangle(group, { rx: 6, fill: 'none', stroke: color, 'stroke-dasharray': '2 3' }) +
    floatingText(group.title, group.x + TEXT_INSET, group.y + 10, color)
  );
}

function paintLabel({ text: content, x, y, tone }: Label): string {
  return floatingText(content, x, y, tone === 'warning' ? COLORS.freed : COLORS.muted);
}

function wrapped(sentence: string, width: number): string[] {
  const most = Math.floor(width / CHARACTER_WIDTH);
  return (sentence.match(new RegExp(`\\S.{0,${most - 1}}(?=\\s|$)|\\S{${most}}`, 'gu')) ?? []).map((line) =>
    line.trim(),
  );
}

export function toSvg(scene: Scene): string {
  const { bounds, caption } = scene;
  const inner = Math.max(bounds.width, LEAST_WIDTH);
  const sentences: [string, string][] = [
    [caption.at && caption.source ? `line ${caption.at.line}: ${caption.source}` : '', COLORS.muted],
    [caption.text, COLORS.text],
    [scene.fault === undefined ? '' : `line ${scene.at.line}: ${scene.fault}`, COLORS.freed],
    ...scene.hints.map((hint): [string, string] => [`Hint: ${hint.text}`, COLORS.hint]),
  ];
  const heading = sentences.flatMap(([sentence, color]) => wrapped(sentence, inner).map((line) => ({ line, color })));
  const top = MARGIN + heading.length * LINE_HEIGHT + 6;
  const [width, height] = [Math.ceil(inner + 2 * MARGIN), Math.ceil(top + bounds.height + MARGIN)];
  const picture = [
    ...scene.boxes.map(paintBox),
    ...new Set(scene.arrows.map((arrow) => paintLanding(arrow, scene.boxes))),
    ...scene.arrows.map(paintArrow),
    ...scene.insets.map(paintInset),
    ...scene.groups.map(paintGroup),
    ...scene.arrows.map(paintArrowLabel),
    ...scene.labels.map(paintLabel),
  ];
  const hatch = element(
    'pattern',
    { id: 'hatch', width: 7, height: 7, patternUnits: 'userSpaceOnUse', patternTransform: 'rotate(45)' },
    element('rect', { width: 7, height: 7, fill: COLORS.box }) +
      element('rect', { width: 2, height: 7, fill: COLORS.freedFill }),
  );
  const content = [
    element('title', {}, escapeMarkup(`Step ${scene.step}: ${caption.text}`)),
    element('defs', {}, hatch),
    element('rect', { width, height, fill: COLORS.paper }),
    ...heading.map(({ line, color }, index) => text(line, MARGIN, MARGIN + (index + 0.5) * LINE_HEIGHT, color)),
    element(
      'g',
      { transform: `translate(${rounded(MARGIN - bounds.x)} ${rounded(top - bounds.y)})` },
      picture.filter((part) => part !== '').join('\n'),
    ),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'font-family': "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    'font-size': FONT_SIZE,
  };
  return `${element('svg', root, `\n${content.join('\n')}\n`)}\n`;
}
