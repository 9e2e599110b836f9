// The canvas: it paints the contents of boxes, and has Cytoscape draw outlines and arrows over them.
import type { Finding } from '../../src/extension/messages';
import type { Brush } from '../../src/picture/paint/brush';
import { headingOf } from '../../src/picture/paint/heading';
import { paintBoxes, paintWords } from '../../src/picture/paint/scene';
import { type Arrow, PAGE_MARGIN, type Rectangle, type Scene } from '../../src/picture/scene';
import { element } from '../dom';
import { arrowFrom, findTarget, pointee, type TargetId } from '../targets';
import { CanvasBrush } from './brush';
import { type Size, type View, visibleArea } from './camera';
import { damageBetween } from './damage';
import { areaOf, grown, overlaps } from './geometry';
import type { Graph } from './graph';
import type { Palette } from './palette';
import { drawElements } from './renderer';

export interface Painting {
  scene?: Scene;
  view: View;
  size: Size;
  /** Canvas pixels to one of the page. */
  density: number;
  palette: Palette;
  cursor?: TargetId;
  /** The pointer whose arrow is under the mouse. */
  hovered?: TargetId;
}

/** Past this, clipping to the changed areas costs more than it saves. */
const MOST_PATCHES = 100;
const LARGEST_PNG_SIDE = 8000;
const LARGEST_PNG_PIXELS = 32e6;

export class Surface {
  readonly canvas = element('canvas');
  // An opaque canvas is quicker to put on the screen.
  private readonly context = this.canvas.getContext('2d', { alpha: false })!;
  private last?: Painting;

  constructor() {
    this.canvas.addEventListener('contextrestored', () => (this.last = undefined));
  }

  /** `graph` must already hold the painting's scene. */
  paint(graph: Graph, painting: Painting): void {
    const { canvas, context } = this;
    const { scene, view, size, density, palette, cursor, hovered } = painting;
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.round(side * density)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const scale = view.zoom * density;
    const areas = this.damage(painting) ?? [visibleArea(view, size)];
    this.last = painting;

    context.save();
    context.beginPath();
    for (const area of areas) {
      // A clip between pixels would leave a seam.
      const [left, top] = [Math.floor((area.x - view.x) * scale), Math.floor((area.y - view.y) * scale)];
      context.rect(left, top, Math.ceil(area.width * scale) + 1, Math.ceil(area.height * scale) + 1);
    }
    context.clip();
    context.fillStyle = palette.background;
    context.fillRect(0, 0, width, height);
    if (scene) {
      const reaches = areas.map((area) => grown(area, 4 / scale + 2));
      const isWanted = (area: Rectangle): boolean => reaches.some((reach) => overlaps(reach, area));
      const brush = new CanvasBrush(context, palette);
      const target = cursor && findTarget(scene, cursor);
      const source = hovered ? findTarget(scene, hovered) : target;
      const traced = source && arrowFrom(scene, source);
      context.setTransform(scale, 0, 0, scale, -view.x * scale, -view.y * scale);
      paintBoxes(brush, scene, isWanted);
      if (traced) paintTrace(brush, scene, traced);
      drawElements(graph.cy, context, graph.elementsIn(isWanted));
      paintWords(brush, scene, isWanted);
      if (target) brush.outline(grown(areaOf(target.box, target.cell), 2), { tone: 'focus', width: 2 });
    }
    context.restore();
  }

  /** `undefined` when all must be painted. */
  private damage(next: Painting): Rectangle[] | undefined {
    const { last } = this;
    const framing = ({ view, size, density, cursor, hovered }: Painting): string =>
      JSON.stringify([view, size, density, cursor, hovered]);
    // A traced arrow marks its target too, which may lie anywhere.
    if (next.cursor ?? next.hovered) return undefined;
    if (!last?.scene || !next.scene || last.palette !== next.palette || framing(last) !== framing(next))
      return undefined;
    const areas = damageBetween(last.scene, next.scene);
    return areas.length <= MOST_PATCHES ? areas : undefined;
  }
}

/** Picks one arrow out of a crowd, with what it points at. It goes beneath the arrow itself, if that is drawn. */
function paintTrace(brush: Brush, scene: Scene, arrow: Arrow): void {
  const target = pointee(scene, arrow);
  brush.line(arrow.points, { tone: 'focus', width: arrow.isImplied ? 2 : 5 });
  if (target) brush.outline(grown(areaOf(target.box, target.cell), 3), { tone: 'focus', width: 2, dashes: [3, 2] });
}

/** The whole scene under its heading, at twice its size where a canvas can be that large, in base 64. */
export function toPng(graph: Graph, scene: Scene, findings: Finding[], palette: Palette): string | undefined {
  const heading = headingOf(scene, findings);
  const { width, height } = heading;
  const [x, y] = [scene.bounds.x - PAGE_MARGIN, scene.bounds.y - heading.top];
  const density = Math.min(
    2,
    LARGEST_PNG_SIDE / Math.max(width, height),
    Math.sqrt(LARGEST_PNG_PIXELS / width / height),
  );
  const surface = new Surface();
  surface.paint(graph, { scene, view: { x, y, zoom: 1 }, size: { width, height }, density, palette });
  const context = surface.canvas.getContext('2d')!;
  context.scale(density, density);
  heading.paint(new CanvasBrush(context, palette));
  return surface.canvas.toDataURL('image/png').split(',')[1] || undefined;
}
