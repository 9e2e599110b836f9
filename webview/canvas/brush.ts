// Shapes and text on a canvas.
import { FONT_SIZE, type Point, type Rectangle } from '../../src/picture/scene';
import { CORNER_RADIUS } from './graph-style';
import { FONT_FAMILY } from './palette';

export interface Lettering {
  color: string;
  align?: CanvasTextAlign;
  size?: number;
  isBold?: boolean;
  isStruck?: boolean;
  hasHalo?: boolean;
  /** A wider font is squeezed rather than let out of its cell. */
  room?: number;
}

export class Brush {
  private font = '';

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly haloColor: string,
  ) {}

  line(points: Point[], color: string, lineWidth: number, dashes: number[] = []): void {
    const { context } = this;
    this.follow(points);
    Object.assign(context, { strokeStyle: color, lineWidth, lineJoin: 'round' });
    context.setLineDash(dashes);
    context.stroke();
    context.setLineDash([]);
  }

  polygon(points: Point[], color: string): void {
    this.follow(points);
    this.context.fillStyle = color;
    this.context.fill();
  }

  fill({ x, y, width, height }: Rectangle, color: string, radii: number | number[]): void {
    this.context.fillStyle = color;
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, radii);
    this.context.fill();
  }

  outline(
    { x, y, width, height }: Rectangle,
    color: string,
    lineWidth: number,
    dashes: number[],
    radius = CORNER_RADIUS,
  ): void {
    const { context } = this;
    context.strokeStyle = color;
    context.lineWidth = lineWidth;
    context.setLineDash(dashes);
    context.beginPath();
    context.roundRect(x, y, width, height, radius);
    context.stroke();
    context.setLineDash([]);
  }

  write(text: string, x: number, y: number, lettering: Lettering): void {
    if (!text) return;
    const { context } = this;
    const { color, align = 'left', size = FONT_SIZE, isBold, isStruck, hasHalo, room } = lettering;
    const font = `${isBold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`;
    if (font !== this.font) context.font = this.font = font;
    context.fillStyle = color;
    context.textAlign = align;
    if (hasHalo) {
      context.strokeStyle = this.haloColor;
      context.lineWidth = 4;
      context.lineJoin = 'round';
      context.strokeText(text, x, y + 1, room);
    }
    context.fillText(text, x, y + 1, room);
    if (!isStruck) return;
    const width = Math.min(context.measureText(text).width, room ?? Infinity);
    context.fillRect(x - (align === 'right' ? width : width / 2), y, width, 1);
  }

  private follow(points: Point[]): void {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }
}
