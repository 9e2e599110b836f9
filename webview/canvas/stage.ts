// The two layers of the picture, and the glide from what they show to what they should show next.
import type { Core } from 'cytoscape';
import type { Scene } from '../../src/picture/scene';
import { element } from '../dom';
import { findTarget, type TargetId } from '../targets';
import { pageOf, type Size, type View, visibleArea } from './camera';
import { ContentsPainter } from './contents';
import { areaOf, mix, union } from './geometry';
import { createCytoscape, Graph } from './graph';
import { graphStyle } from './graph-style';
import { glideBetween } from './motion';
import { onThemeChange, prefersStillness, readPalette } from './palette';

const GLIDE_MILLISECONDS = 260;
/** More moving parts than this cannot be drawn smoothly, nor followed by eye. */
const LARGEST_GLIDE = 120;
const LARGEST_PNG_SIDE = 8000;
const LARGEST_PNG_PIXELS = 32e6;

export class Stage {
  readonly cy: Core;
  private readonly graph: Graph;
  private readonly underlay = element('canvas', { class: 'layer' });
  private palette = readPalette();
  /** May be part of the way to the current scene. */
  private shown?: Scene;
  private glide?: { frame: number; view?: View };
  private cursor?: TargetId;

  constructor(container: HTMLElement) {
    const graphLayer = element('div', { class: 'layer' });
    container.prepend(this.underlay, graphLayer);
    this.cy = createCytoscape(graphLayer);
    this.cy.style(graphStyle(this.palette));
    this.graph = new Graph(this.cy);
    this.cy.on('render', () => this.paintUnderlay());
    onThemeChange(() => {
      this.palette = readPalette();
      this.cy.style(graphStyle(this.palette));
      this.cy.forceRender();
    });
  }

  get size(): Size {
    return { width: this.cy.width(), height: this.cy.height() };
  }

  get view(): View {
    const [{ x, y }, zoom] = [this.cy.pan(), this.cy.zoom()];
    return { x: -x / zoom, y: -y / zoom, zoom };
  }

  /** Where the view will be once it has stopped gliding. */
  get restingView(): View {
    return this.glide?.view ?? this.view;
  }

  get isGliding(): boolean {
    return this.glide !== undefined;
  }

  /** Takes the view away from any glide. */
  look(view: View): void {
    this.releaseView();
    this.setView(view);
  }

  releaseView(): void {
    if (this.glide) this.glide.view = undefined;
  }

  jumpTo(scene: Scene | undefined, view?: View): void {
    this.stopGlide();
    this.draw(scene);
    if (view) this.setView(view);
  }

  glideTo(scene: Scene, view: View): void {
    if (!this.shown || prefersStillness()) return this.jumpTo(scene, view);
    const glide = glideBetween(this.shown, scene);
    const from = this.view;
    const isViewStill = Math.abs(from.x - view.x) + Math.abs(from.y - view.y) < 1 && from.zoom === view.zoom;
    if (glide.size > LARGEST_GLIDE || (!glide.size && isViewStill)) return this.jumpTo(scene, view);

    this.stopGlide();
    const start = performance.now();
    const state: NonNullable<typeof this.glide> = (this.glide = { frame: 0, view });
    const advance = (): void => {
      const time = Math.min(1, (performance.now() - start) / GLIDE_MILLISECONDS);
      const part = 1 - (1 - time) ** 3;
      this.draw(glide.at(part));
      if (state.view) {
        const zoom = mix(from.zoom, view.zoom, part);
        this.setView(time < 1 ? { x: mix(from.x, view.x, part), y: mix(from.y, view.y, part), zoom } : view);
      }
      if (time < 1) state.frame = requestAnimationFrame(advance);
      else this.glide = undefined;
    };
    advance();
  }

  showCursor(cursor: TargetId | undefined): void {
    this.cursor = cursor;
    this.cy.forceRender();
  }

  /** The whole scene in the present theme, at twice its size where a canvas can be that large. */
  async toPng(scene: Scene): Promise<string> {
    this.jumpTo(scene, this.restingView);
    const drawn = this.graph.extent();
    const area = scene.boxes.length ? union(pageOf(scene), drawn) : pageOf(scene);
    const { width, height } = area;
    const scale = Math.min(
      2,
      LARGEST_PNG_SIDE / Math.max(width, height),
      Math.sqrt(LARGEST_PNG_PIXELS / width / height),
    );
    const canvas = element('canvas', { width: Math.ceil(width * scale) || 1, height: Math.ceil(height * scale) || 1 });
    const context = canvas.getContext('2d')!;
    context.fillStyle = this.palette.background;
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
    new ContentsPainter(context, this.palette).paint(scene, area);
    if (scene.boxes.length) {
      const lines = await this.cy.png({ full: true, scale: scale / devicePixelRatio, output: 'blob-promise' });
      context.drawImage(
        await createImageBitmap(lines),
        drawn.x,
        drawn.y,
        Math.ceil(drawn.width),
        Math.ceil(drawn.height),
      );
    }
    return canvas.toDataURL('image/png').split(',')[1];
  }

  private stopGlide(): void {
    if (this.glide) cancelAnimationFrame(this.glide.frame);
    this.glide = undefined;
  }

  private draw(scene: Scene | undefined): void {
    this.shown = scene;
    this.graph.show(scene);
  }

  /** Whole pixels keep text and lines sharp. */
  private setView({ x, y, zoom }: View): void {
    this.cy.viewport({ zoom, pan: { x: Math.round(-x * zoom), y: Math.round(-y * zoom) } });
  }

  private paintUnderlay(): void {
    const { underlay, size, view } = this;
    const [width, height] = [size.width, size.height].map((side) => Math.floor(side * devicePixelRatio));
    if (underlay.width !== width || underlay.height !== height) Object.assign(underlay, { width, height });
    // An opaque canvas is quicker to put on the screen.
    const context = underlay.getContext('2d', { alpha: false })!;
    context.resetTransform();
    context.fillStyle = this.palette.background;
    context.fillRect(0, 0, width, height);
    if (!this.shown) return;
    const scale = view.zoom * devicePixelRatio;
    context.setTransform(scale, 0, 0, scale, -view.x * scale, -view.y * scale);
    const painter = new ContentsPainter(context, this.palette);
    painter.paint(this.shown, visibleArea(view, size));
    const target = this.cursor && findTarget(this.shown, this.cursor);
    if (target) painter.ring(areaOf(target.box, target.cell));
  }
}
