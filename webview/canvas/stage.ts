// What is on the screen, and the glide from there to what should be next.
import type { Core } from 'cytoscape';
import type { Finding } from '../../src/extension/messages';
import type { Scene } from '../../src/picture/scene';
import { element } from '../dom';
import type { TargetId } from '../targets';
import type { Size, View } from './camera';
import { mix } from './geometry';
import { Graph } from './graph';
import { graphStyle } from './graph-style';
import { glideBetween } from './motion';
import { onThemeChange, prefersStillness, readPalette } from './palette';
import { createCytoscape } from './renderer';
import { Surface, toPng } from './surface';

const GLIDE_MILLISECONDS = 260;
/** More moving parts than this cannot be drawn smoothly, nor followed by eye. */
const LARGEST_GLIDE = 120;

export class Stage {
  readonly cy: Core;
  private readonly graph: Graph;
  private readonly surface = new Surface();
  private palette = readPalette();
  /** May be part of the way to the current scene. */
  private shown?: Scene;
  private glide?: { frame: number; view?: View };
  private cursor?: TargetId;
  private hovered?: TargetId;

  constructor(container: HTMLElement) {
    const graphLayer = element('div', { id: 'graph' });
    container.prepend(this.surface.canvas, graphLayer);
    this.cy = createCytoscape(graphLayer, () => this.paint());
    this.cy.style(graphStyle(this.palette));
    this.graph = new Graph(this.cy);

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
    const advance = (time: number): void => {
      const part = 1 - (1 - time) ** 3;
      this.draw(glide.at(part));
      if (state.view) {
        const zoom = mix(from.zoom, view.zoom, part);
        this.setView(time < 1 ? { x: mix(from.x, view.x, part), y: mix(from.y, view.y, part), zoom } : view);
      }
      const next = (): void => advance(Math.min(1, (performance.now() - start) / GLIDE_MILLISECONDS));
      if (time < 1) state.frame = requestAnimationFrame(next);
      else this.glide = undefined;
    };
    // Nothing moves in the first frame, so that frame is quick to show what the step changed.
    advance(0);
  }

  showCursor(cursor: TargetId | undefined): void {
    this.cursor = cursor;
    this.cy.forceRender();
  }

  traceArrowFrom(pointer: TargetId | undefined): void {
    if (pointer?.box === this.hovered?.box && pointer?.cell === this.hovered?.cell) return;
    this.hovered = pointer;
    this.cy.forceRender();
  }

  toPng(scene: Scene, findings: Finding[]): string | undefined {
    this.jumpTo(scene, this.restingView);
    return toPng(this.graph, scene, findings, this.palette);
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

  private paint(): void {
    const { shown: scene, view, size, palette, cursor, hovered } = this;
    this.surface.paint(this.graph, { scene, view, size, palette, cursor, hovered, density: devicePixelRatio });
  }
}
