// Paints a graph's inset into an SVG.
import { COLORS } from './markup';
import type { Inset, InsetEdge, InsetVertex } from './scene';
import { TEXT_INSET } from './scene';
import { element, floatingText, pointList, rectangle, text } from './svg-elements';

export function paintInset(inset: Inset): string {
  return [
    rectangle(inset, { rx: 6, fill: COLORS.paper, stroke: COLORS.rule }),
    floatingText(inset.title, inset.x + TEXT_INSET, inset.y + 10, COLORS.muted),
    ...inset.edges.map(paintEdge),
    ...inset.edges.map(({ weight }) => (weight ? floatingText(weight.text, ...weight.at, COLORS.text, 'middle') : '')),
    ...inset.vertices.map(paintVertex),
  ].join('');
}

function paintEdge({ points, heads, isDangling, isChanged }: InsetEdge): string {
  const color = isDangling ? COLORS.freed : isChanged ? COLORS.changedArrow : COLORS.muted;
  const line = element('polyline', {
    points: pointList(points),
    fill: 'none',
    stroke: color,
    'stroke-width': isChanged ? 2.2 : 1.3,
    'stroke-dasharray': isDangling ? '5 3' : undefined,
  });
  return line + heads.map((head) => element('polygon', { points: pointList(head), fill: color })).join('');
}

function paintVertex(vertex: InsetVertex): string {
  const { name, state, isCurrent, x, y, width, height } = vertex;
  const [stroke, fill] = {
    live: [isCurrent ? COLORS.arrow : COLORS.border, COLORS.title],
    freed: [COLORS.freed, 'url(#hatch)'],
    leaked: [COLORS.leaked, COLORS.leakedFill],
  }[state];
  const dashes = { live: undefined, freed: '4 3', leaked: '1 2' }[state];
  return (
    rectangle(vertex, { rx: height / 2, fill, stroke, 'stroke-width': isCurrent ? 3 : 1, 'stroke-dasharray': dashes }) +
    text(name, x + width / 2, y + height / 2, COLORS.text, { 'text-anchor': 'middle' })
  );
}
