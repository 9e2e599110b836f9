// Paints the insides of boxes, and the groups and labels. A Cytoscape node for each piece of text would be too slow.
import type { Arrow, Box, Cell, Group, Label, Rectangle, Scene } from '../../src/picture/scene';
import { CHARACTER_WIDTH, SMALL_FONT_SIZE, TEXT_INSET } from '../../src/picture/scene';
import { pointee } from '../targets';
import { Brush, type Lettering } from './brush';
import { areaOf, grown } from './geometry';
import { CORNER_RADIUS } from './graph-style';
import { paintInset } from './inset';
import type { Palette } from './palette';

const DOT_ROOM = 16;
/** A taller row is a table's bucket, which is ruled off from the next. */
const TALLEST_PLAIN_ROW = 24;
const HATCH_GAP = 7;

export class ContentsPainter {
  private readonly brush: Brush;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly palette: Palette,
    /** Where the picture is cut off at the left. */
    private readonly leftEdge: number,
  ) {
    this.brush = new Brush(context, palette.background);
  }

  /** The context is already in the scene's coordinates. */
  paintBoxes(scene: Scene, isWanted: (area: Rectangle) => boolean): void {
    this.context.textBaseline = 'middle';

    for (const inset of scene.insets.filter(isWanted)) paintInset(this.brush, this.palette, inset);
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
    this.brush.outline(grown(area, 2), this.palette.focus, 2, []);
  }

  /** Picks one arrow out of a crowd, with what it points at. It goes beneath the arrow itself. */
  trace(scene: Scene, arrow: Arrow): void {
    const { context, palette } = this;
    context.globalAlpha = 0.55;
    this.brush.line(arrow.points, palette.focus, 7);
    context.globalAlpha = 1;
    const target = pointee(scene, arrow);
    if (target) this.brush.outline(grown(areaOf(target.box, target.cell), 3), palette.focus, 2, [3, 2]);
  }

  /** Tells a pointer to a field from a pointer to its box. */
  private pointedCell(scene: Scene, arrow: Arrow): void {
    const target = pointee(scene, arrow);
    if (!target?.cell) return;
    const { danger, leak, changed, pointer } = this.palette;
    const color = arrow.state === 'dangling' ? danger : arrow.isLeaked ? leak : arrow.isChanged ? changed : pointer;
    this.context.globalAlpha = 0.16;
    this.brush.fill(areaOf(target.box, target.cell), color, 2);
    this.context.globalAlpha = 1;
  }

  private group(group: Group): void {
    const color = group.tone === 'leak' ? this.palette.leak : this.palette.muted;
    this.brush.outline(group, color, 1, [2, 4]);
    this.brush.write(group.title, group.x + TEXT_INSET, group.y + 10, { color, size: SMALL_FONT_SIZE, hasHalo: true });
  }

  private label({ text, x, y, tone }: Label): void {
    this.brush.write(text, x, y, {
      color: tone === 'warning' ? this.palette.danger : this.palette.muted,
      size: SMALL_FONT_SIZE,
      hasHalo: true,
    });
  }

  private body(box: Box): void {
    const { palette } = this;
    this.brush.fill(box, palette.box, CORNER_RADIUS);
    if (box.state === 'freed') this.hatch(box);
    if (!box.titleHeight) {
      if (box.state === 'leaked') this.brush.fill(box, palette['leak-fill'], CORNER_RADIUS);
      return;
    }
    const [fill, color] = {
      live: [box.isChanged ? palette['changed-fill'] : palette.title, palette.text],
      freed: [palette['danger-fill'], palette.danger],
      leaked: [palette['leak-fill'], palette.leak],
    }[box.state];
    this.brush.fill({ ...box, height: box.titleHeight }, fill, [CORNER_RADIUS, CORNER_RADIUS, 0, 0]);
    // A high-contrast theme has no shade to set the title apart.
    if (fill === palette.box) this.rule({ x: box.x, y: box.y + box.titleHeight, width: box.width, height: 1 });
    this.brush.write(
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
      this.brush.fill(area, palette['changed-fill'], 2);
      this.brush.fill({ ...area, width: 3 }, palette.changed, 0);
    }
    if (cell.style === 'row' ? height > TALLEST_PLAIN_ROW : cell.kind !== 'note') this.dividers(box, cell);
    if (cell.isFaulty) {
      this.brush.fill(area, palette['danger-fill'], 2);
      this.brush.outline(grown(area, -1), palette.danger, 1.5, []);
    }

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
      this.brush.write(name, this.startInSight(`${name} ${text}`, x, right), y + height / 2, nameLettering);
      this.brush.write(text, right, y + height / 2, lettering);
    } else if (cell.style === 'stacked') {
      this.brush.write(name, x + width / 2, y + 7, { ...nameLettering, align: 'center', size: SMALL_FONT_SIZE });
      this.brush.write(text, x + width / 2, y + height - 10, lettering);
    } else {
      this.brush.write(text, x + width / 2, y + height / 2, lettering);
    }
  }

  /** In a box that is cut off at the left, names slide right as far as they can, so its values keep their meaning. */
  private startInSight(text: string, left: number, right: number): number {
    return Math.max(left + TEXT_INSET, Math.min(this.leftEdge + TEXT_INSET, right - text.length * CHARACTER_WIDTH));
  }

  private colorOf(box: Box, { kind, isFaulty }: Cell): string {
    if (kind === 'wild' || kind === 'dangling' || (isFaulty && kind === 'note')) return this.palette.danger;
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
}
