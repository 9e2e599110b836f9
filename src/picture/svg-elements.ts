// The few kinds of element that an SVG of a scene is made of.
import { COLORS, escapeMarkup } from './markup';
import type { Point, Rectangle } from './scene';
import { SMALL_FONT_SIZE } from './scene';

type Attributes = Record<string, string | number | undefined>;

export const rounded = (value: number): number => Math.round(value * 10) / 10;

export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : value}"`)
    .join('');
  return content === '' ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

export function rectangle({ x, y, width, height }: Rectangle, attributes: Attributes): string {
  return element('rect', { x, y, width, height, ...attributes });
}

export function text(content: string, x: number, middle: number, fill: string, attributes: Attributes = {}): string {
  return content === '' ? '' : element('text', { x, y: middle + 4, fill, ...attributes }, escapeMarkup(content));
}

/** Small text with a halo, to stay readable where an arrow passes. */
export function floatingText(content: string, x: number, middle: number, fill: string, anchor = 'start'): string {
  const style = { 'font-size': SMALL_FONT_SIZE, 'text-anchor': anchor };
  const halo = { stroke: COLORS.paper, 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  return text(content, x, middle, fill, { ...style, ...halo });
}

export const pointList = (points: Point[]): string => points.map(([x, y]) => `${rounded(x)},${rounded(y)}`).join(' ');
