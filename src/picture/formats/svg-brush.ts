// Paints into a list of SVG elements.
import { CORNER_RADIUS } from '../paint/boxes';
import type { Brush, TextStyle, Stroke, Tone } from '../paint/brush';
import { type Point, type Rectangle, SMALL_FONT_SIZE } from '../scene';
import { COLORS, escapeMarkup } from './markup';

type Attributes = Record<string, string | number | undefined>;

const ANCHORS = { left: undefined, center: 'middle', right: 'end' };

export const rounded = (value: number): number => Math.round(value * 10) / 10;

export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : value}"`)
    .join('');
  return content === '' ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

const pointList = (points: Point[]): string => points.map(([x, y]) => `${rounded(x)},${rounded(y)}`).join(' ');

const stroked = ({ tone, width, dashes }: Stroke): Attributes => ({
  fill: 'none',
  stroke: COLORS[tone],
  'stroke-width': width,
  'stroke-dasharray': dashes?.join(' '),
});

export class SvgBrush implements Brush {
  readonly elements: string[] = [];

  fill({ x, y, width, height }: Rectangle, tone: Tone, radius?: number, opacity?: number): void {
    this.elements.push(
      element('rect', { x, y, width, height, rx: radius, fill: COLORS[tone], 'fill-opacity': opacity }),
    );
  }

  outline({ x, y, width, height }: Rectangle, stroke: Stroke, radius = CORNER_RADIUS): void {
    this.elements.push(element('rect', { x, y, width, height, rx: radius || undefined, ...stroked(stroke) }));
  }

  line(points: Point[], stroke: Stroke): void {
    this.elements.push(element('polyline', { points: pointList(points), ...stroked(stroke) }));
  }

  polygon(points: Point[], tone: Tone): void {
    this.elements.push(element('polygon', { points: pointList(points), fill: COLORS[tone] }));
  }

  write(
    text: string,
    x: number,
    y: number,
    { tone, align = 'left', isSmall, isBold, isStruck, hasHalo }: TextStyle,
  ): void {
    if (text === '') return;
    const halo = { stroke: COLORS.background, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
    const style = {
      'text-anchor': ANCHORS[align],
      'font-size': isSmall ? SMALL_FONT_SIZE : undefined,
      'font-weight': isBold ? 'bold' : undefined,
      'text-decoration': isStruck ? 'line-through' : undefined,
      ...(hasHalo && halo),
    };
    this.elements.push(
      element('text', { x, y: y + (isSmall ? 3.5 : 4), fill: COLORS[tone], ...style }, escapeMarkup(text)),
    );
  }
}
