// Paints the insides of boxes, and the groups and labels. A Cytoscape node for each piece of text would be too slow.
import type { Arrow, Box, Cell, Group, Label, Rectangle, Scene } from '../../src/picture/scene';
import { CHARACTER_WIDTH, FONT_SIZE, SMALL_FONT_SIZE, TEXT_INSET } from '../../src/picture/scene';
import { pointee } from '../targets';
import { areaOf, grown } from './geometry';
import { CORNER_RADIUS } from './graph-style';
import { FONT_FAMILY, type Palette } from './palette';

const DOT_ROOM = 16;
/** A taller row is a table's bucket, which is ruled off from the next. */
const TALLEST_PLAIN_ROW = 24;
const HATCH_GAP = 7;

interface Lettering {
  color: string;
  align?: CanvasTextAlign;
  size?: number;
  isBold?: boolean;
  isStruck?: boolean;
  hasHalo?: boolean;
  /** A wider font is squeezed rather than let out of its cell. */
  room?: number;
}

export class ContentsPainter {
  private font = '';

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    /** Where the picture is cut off at the left. */
    private readonly leftEdge: number,
  ) {}

  /** The context is already in the scene's coordinates. */
  paintBoxes(scene: Scene, isWanted: (area: Rectangle) => boolean): void {
    this.context.textBaseline = 'middle';

    for (const box of scene.boxes) {
      if (!isWanted(box)) continue;
      this.body(box);
      for (const cell of box.cells) {
        if (isWanted(areaOf(box, cell))) this.cell(box, cell);
      }
    }
    // A cell is tinted once, however many arrows end in it.
    const landings = scene.arrows.filter(({ toCell }) => toCell !== undefined);
    for (const arrow of new Map(landings.map((each) => [`${each.to}\n${each.toCell}`, each])).values()) {
      this.pointedCell(scene, arrow);
    }
  }

  /** These go over the arrows, to stay readable where one passes. */
  paintLabels(scene: Scene): void {
    for (const group of scene.groups) this.group(group);
    for (const label of scene.labels) this.label(label);
  }

  /** The keyboard's place in the picture. */
  ring(area: Rectangle): void {
    this.outline(grown(area, 2), this.palette.focus, 2, []);
  }

  /** Tells a pointer to a field from a pointer to its box. */
  private pointedCell(scene: Scene, arrow: Arrow): void {
    const target = pointee(scene, arrow);
    if (!target?.cell) return;
    const { danger, leak, changed, pointer } = this.palette;
    const color = arrow.state === 'dangling' ? danger : arrow.isLeaked ? leak : arrow.isChanged ? changed : pointer;
    this.context.globalAlpha = 0.16;
    this.fill(areaOf(target.box, target.cell), color, 2);
    this.context.globalAlpha = 1;
  }

  private group(group: Group): void {
    const color = group.tone === 'leak' ? this.palette.leak : this.palette.muted;
    this.outline(group, color, 1, [2, 4]);
    this.write(group.title, group.x + TEXT_INSET, group.y + 10, { color, size: SMALL_FONT_SIZE, hasHalo: true });
  }

  private label({ text, x, y, tone }: Label): void {
    this.write(text, x, y, {
      color: tone === 'warning' ? this.palette.danger : this.palette.muted,
      size: SMALL_FONT_SIZE,
      hasHalo: true,
    });
  }

  private body(box: Box): void {
    const { palette } = this;
    this.fill(box, palette.box, CORNER_RADIUS);
    if (box.state === 'freed') this.hatch(box);
    if (!box.titleHeight) {
      if (box.state === 'leaked') this.fill(box, palette['leak-fill'], CORNER_RADIUS);
      return;
    }
    const [fill, color] = {
      live: [box.isChanged ? palette['changed-fill'] : palette.title, palette.text],
      freed: [palette['danger-fill'], palette.danger],
      leaked: [palette['leak-fill'], palette.leak],
    }[box.state];
    this.fill({ ...box, height: box.titleHeight }, fill, [CORNER_RADIUS, CORNER_RADIUS, 0, 0]);
    // A high-contrast theme has no shade to set the title apart.
    if (fill === palette.box) this.rule({ x: box.x, y: box.y + box.titleHeight, width: box.width, height: 1 });
    this.write(
      box.title,
      this.startInSight(box.title, box.x, box.x + box.width - TEXT_INSET),
      box.y + box.titleHeight / 2,
      { color, room: box.width - TEXT_INSET - 2 },
    );
  }

  private cell(box: Box, cell: Cell): void {
    const { palette } = this;
    const area = areaOf(box, cell);
    const { x, y, width, height } = area;
    if (cell.isChanged) {
      this.fill(area, palette['changed-fill'], 2);
      this.fill({ ...area, width: 3 }, palette.changed, 0);
    }
    if (cell.style === 'row' ? height > TALLEST_PLAIN_ROW : cell.kind !== 'note') this.dividers(box, cell);

    const [name, text] = [cell.label ?? cell.name, cell.isInline ? `→${cell.text}` : cell.text];
    const nameLettering: Lettering = { color: palette.muted, room: width - 2 };
    const lettering: Lettering = {
      color: this.colorOf(box, cell),
      align: cell.style === 'row' ? 'right' : 'center',
      isBold: cell.isChanged,
      isStruck: box.state === 'freed' && cell.kind !== 'note',
      room: width - 2,
    };
    if (cell.style === 'row') {
      const hasDot = cell.kind === 'pointer' || cell.kind === 'dangling';
      const right = x + width - TEXT_INSET - (hasDot ? DOT_ROOM : 0);
      this.write(name, this.startInSight(`${name} ${text}`, x, right), y + height / 2, nameLettering);
      this.write(text, right, y + height / 2, lettering);
    } else if (cell.style === 'stacked') {
      this.write(name, x + width / 2, y + 7, { ...nameLettering, align: 'center', size: SMALL_FONT_SIZE });
      this.write(text, x + width / 2, y + height - 10, lettering);
    } else {
      this.write(text, x + width / 2, y + height / 2, lettering);
    }
  }

  /** In a box that is cut off at the left, names slide right as far as they can, so its values keep their meaning. */
  private startInSight(text: string, left: number, right: number): number {
    return Math.max(left + TEXT_INSET, Math.min(this.leftEdge + TEXT_INSET, right - text.length * CHARACTER_WIDTH));
  }

  private colorOf(box: Box, { kind }: Cell): string {
    if (kind === 'wild' || kind === 'dangling') return this.palette.danger;
    if (kind === 'unset') return this.palette.leak;
    return kind === 'value' && box.state !== 'freed' ? this.palette.text : this.palette.muted;
  }

  /** The sides of a cell that are not its box's own. */
  private dividers(box: Box, cell: Cell): void {
    const area = areaOf(box, cell);
    if (cell.x > 1) this.rule({ ...area, width: 1 });
    if (cell.y > box.titleHeight + 1) this.rule({ ...area, height: 1 });
    if (cell.x + cell.width < box.width - 1) this.rule({ ...area, x: area.x + area.width, width: 1 });
    if (cell.y + cell.height < box.height - 1)
      this.rule({ x: area.x, y: area.y + area.height, width: area.width + 1, height: 1 });
  }

  private rule({ x, y, width, height }: Rectangle): void {
    this.context.fillStyle = this.palette.border;
    this.context.fillRect(x, y, width, height);
  }

  private hatch({ x, y, width, height }: Rectangle): void {
    const { context } = this;
    context.beginPath();
    for (let along = HATCH_GAP; along < width + height; along += HATCH_GAP) {
      context.moveTo(x + Math.min(along, width), y + Math.max(0, along - width));
      context.lineTo(x + Math.max(0, along - height), y + Math.min(along, height));
    }
    context.strokeStyle = this.palette.danger;
    context.lineWidth = 1;
    context.globalAlpha = 0.25;
    context.stroke();
    context.globalAlpha = 1;
  }

  private fill({ x, y, width, height }: Rectangle, color: string, radii: number | number[]): void {
    this.context.fillStyle = color;
    this.context.beginPath();
    this.context.roundRect(x, y, width, height, radii);
    this.context.fill();
  }

  private outline({ x, y, width, height }: Rectangle, color: string, lineWidth: number, dashes: number[]): void {
    const { context } = this;
    context.strokeStyle = color;
    context.lineWidth = lineWidth;
    context.setLineDash(dashes);
    context.beginPath();
    context.roundRect(x, y, width, height, CORNER_RADIUS);
    context.stroke();
    context.setLineDash([]);
  }

  private write(text: string, x: number, y: number, lettering: Lettering): void {
    if (!text) return;
    const { context } = this;
    const { color, align = 'left', size = FONT_SIZE, isBold, isStruck, hasHalo, room } = lettering;
    const font = `${isBold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`;
    if (font !== this.font) context.font = this.font = font;
    context.fillStyle = color;
    context.textAlign = align;
    if (hasHalo) {
      context.strokeStyle = this.palette.background;
      context.lineWidth = 4;
      context.lineJoin = 'round';
      context.strokeText(text, x, y + 1, room);
    }
    context.fillText(text, x, y + 1, room);
    if (!isStruck) return;
    const width = Math.min(context.measureText(text).width, room ?? Infinity);
    context.fillRect(x - (align === 'right' ? width : width / 2), y, width, 1);
  }
}
