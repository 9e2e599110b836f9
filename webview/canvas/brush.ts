// Paints on a canvas, whose context is already in the scene's coordinates.
import { CORNER_RADIUS } from '../../src/picture/paint/boxes';
import type { Brush, TextStyle, Stroke, Tone } from '../../src/picture/paint/brush';
import { FONT_SIZE, type Point, type Rectangle, SMALL_FONT_SIZE } from '../../src/picture/scene';
import { FONT_FAMILY, type Palette } from './palette';

export class CanvasBrush implements Brush {
  private font = '';

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
  ) {}

  line(points: Point[], stroke: Stroke): void {
    this.follow(points);
    this.stroke(stroke);
  }

  polygon(points: Point[], tone: Tone): void {
    this.follow(points);
    this.context.fillStyle = this.palette[tone];
    this.context.fill();
  }

  fill({ x, y, width, height }: Rectangle, tone: Tone, radius?: number, opacity = 1): void {
    const { context } = this;
    context.fillStyle = this.palette[tone];
    if (!radius) return context.fillRect(x, y, width, height);
    context.globalAlpha = opacity;
    context.beginPath();
    context.roundRect(x, y, width, height, radius);
    context.fill();
    context.globalAlpha = 1;
  }

  outline({ x, y, width, height }: Rectangle, stroke: Stroke, radius = CORNER_RADIUS): void {
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, radius);
    this.stroke(stroke);
  }

  write(text: string, x: number, y: number, lettering: TextStyle): void {
    if (!text) return;
    const { context, palette } = this;
    const { tone, align = 'left', isSmall, isBold, isStruck, hasHalo, room } = lettering;
    const font = `${isBold ? 'bold ' : ''}${isSmall ? SMALL_FONT_SIZE : FONT_SIZE}px ${FONT_FAMILY}`;
    if (font !== this.font) context.font = this.font = font;
    context.fillStyle = palette[tone];
    context.textAlign = align;
    context.textBaseline = 'middle';
    if (hasHalo) {
      Object.assign(context, { strokeStyle: palette.background, lineWidth: 3, lineJoin: 'round' });
      context.strokeText(text, x, y + 1, room);
    }
    context.fillText(text, x, y + 1, room);
    if (!isStruck) return;
    const width = Math.min(context.measureText(text).width, room ?? Infinity);
    context.fillRect(x - (align === 'right' ? width : width / 2), y, width, 1);
  }

  private stroke({ tone, width = 1, dashes = [] }: Stroke): void {
    const { context } = this;
    Object.assign(context, { strokeStyle: this.palette[tone], lineWidth: width, lineJoin: 'round' });
    context.setLineDash(dashes);
    context.stroke();
    context.setLineDash([]);
  }

  private follow(points: Point[]): void {
    this.context.beginPath();
    for (const [x, y] of points) this.context.lineTo(x, y);
  }
}
