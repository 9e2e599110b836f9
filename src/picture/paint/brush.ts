// What it takes to paint a scene. The panel's canvas and the SVG each have one, with colours of their own.
import type { Point, Rectangle } from '../scene';

export const TONES = [
  'background',
  'text',
  'muted',
  'dimmed',
  'box',
  'title',
  'border',
  'pointer',
  'pointer-faint',
  'pointer-fill',
  'changed',
  'changed-fill',
  'danger',
  'danger-fill',
  'leak',
  'leak-fill',
  'focus',
  'red-node',
  'black-node',
  'on-node',
] as const;

export type Tone = (typeof TONES)[number];

export interface TextStyle {
  tone: Tone;
  align?: 'left' | 'center' | 'right';
  isSmall?: boolean;
  isBold?: boolean;
  isStruck?: boolean;
  /** To stay readable where an arrow passes. */
  hasHalo?: boolean;
  /** A wider font is squeezed rather than let out of its cell. */
  room?: number;
}

export interface Stroke {
  tone: Tone;
  width?: number;
  dashes?: number[];
}

export interface Brush {
  fill(area: Rectangle, tone: Tone, radius?: number, opacity?: number): void;
  outline(area: Rectangle, stroke: Stroke, radius?: number): void;
  line(points: Point[], stroke: Stroke): void;
  polygon(points: Point[], tone: Tone): void;
  /** `y` is the middle of the text. */
  write(text: string, x: number, y: number, lettering: TextStyle): void;
}
