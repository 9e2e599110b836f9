// Paints a scene as one SVG image, with no style sheet or script, so that slide programs take it.
import type { Finding } from '../../trace/report';
import { arrowHead } from '../arrows/curves';
import { radiusOf } from '../paint/boxes';
import { headingOf } from '../paint/heading';
import { isLongArrow, paintBoxes, paintWords, toneOfArrow } from '../paint/scene';
import { type Arrow, type Box, FONT_SIZE, PAGE_MARGIN, type Scene } from '../scene';
import { escapeMarkup } from './markup';
import { element, rounded, SvgBrush } from './svg-brush';

const DOT_RADIUS = 3;

function paintOutline(brush: SvgBrush, box: Box): void {
  const { x, y, width, height, state, isFaulty, isChanged, look, fold } = box;
  const tone =
    state === 'freed' || isFaulty ? 'danger' : state === 'leaked' ? 'leak' : isChanged ? 'changed' : 'border';
  const dashes = state === 'freed' || fold?.isFolded ? [4, 3] : undefined;
  if (look !== 'bare')
    brush.outline(box, { tone, width: isFaulty ? 2.5 : isChanged ? 2 : undefined, dashes }, radiusOf(box));
  const hover = element('title', {}, [box.title, ...box.details].map(escapeMarkup).join('\n'));
  brush.elements.push(element('rect', { x, y, width, height, 'fill-opacity': 0 }, hover));
}

function paintArrow(brush: SvgBrush, arrow: Arrow): void {
  const { points, state, isChanged, isFaint } = arrow;
  const [tone, [x, y]] = [toneOfArrow(arrow), points[0]];
  brush.line(points, {
    tone,
    width: isChanged ? 2.2 : isFaint ? 1 : 1.3,
    dashes: state === 'dangling' ? [5, 3] : undefined,
  });
  brush.fill({ x: x - DOT_RADIUS, y: y - DOT_RADIUS, width: 2 * DOT_RADIUS, height: 2 * DOT_RADIUS }, tone, DOT_RADIUS);
  brush.polygon(arrowHead(points), tone);
}

/** `findings` are those of the scene's step. */
export function toSvg(scene: Scene, findings: Finding[] = []): string {
  const { bounds, caption } = scene;
  const heading = headingOf(scene, findings);
  const { width, height, top } = heading;
  const [page, picture] = [new SvgBrush(), new SvgBrush()];
  page.fill({ x: 0, y: 0, width, height }, 'background');
  heading.paint(page);
  paintBoxes(picture, scene, () => true);
  for (const box of scene.boxes) paintOutline(picture, box);
  for (const arrow of scene.arrows.filter(isLongArrow)) paintArrow(picture, arrow);
  paintWords(picture, scene, () => true);
  const transform = `translate(${rounded(PAGE_MARGIN - bounds.x)} ${rounded(top - bounds.y)})`;
  const content = [
    element('title', {}, escapeMarkup(`Step ${scene.step}: ${caption.text}`)),
    ...page.elements,
    element('g', { transform }, picture.elements.join('\n')),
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
