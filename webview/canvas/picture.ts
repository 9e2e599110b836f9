// The picture: which scene it shows, and which part of it. Pointer and keys are handled in gestures.ts and cursor.ts.
import type { Point, Rectangle, Scene } from '../../src/picture/scene';
import { clamp, element } from '../dom';
import { fitted, following, homeOf, pageOf, showing, type View, visibleArea } from './camera';
import { withBoxesAt } from './motion';
import { ScrollMarks } from './scroll-marks';
import { Stage } from './stage';

/** `chosen` is where the user has panned or zoomed to. */
export interface Framing {
  view: View;
  mode: 'following' | 'chosen' | 'fitted';
}

/** Steps that come faster than this do not glide: the picture would lag behind the keys. */
const HURRIED_MILLISECONDS = 120;

export class Picture {
  readonly stage: Stage;
  scene?: Scene;
  private mode: Framing['mode'] = 'following';
  private shownAt = -Infinity;
  private restored?: View;
  private readonly scrollMarks = new ScrollMarks();

  constructor(
    readonly element: HTMLElement,
    private readonly onFraming: () => void,
  ) {
    element.append(...this.scrollMarks.elements);
    this.stage = new Stage(element);
    this.stage.cy.on('render', () => this.scrollMarks.show(this.scene?.bounds, this.visibleArea));
    this.stage.cy.on('dragpan pinchzoom', () => this.choose(this.stage.view));
    new ResizeObserver(() => this.resize()).observe(element);
  }

  get framing(): Framing {
    return { view: this.stage.restingView, mode: this.mode };
  }

  private get visibleArea(): Rectangle {
    return visibleArea(this.stage.view, this.stage.size);
  }

  /** For the next scene that is shown. */
  restore({ view, mode }: Framing): void {
    this.mode = mode;
    this.restored = view;
    this.stage.look(view);
  }

  clear(): void {
    this.scene = this.restored = undefined;
    this.mode = 'following';
    this.stage.jumpTo(undefined, { x: 0, y: 0, zoom: 1 });
  }

  show(scene: Scene): void {
    // After a fold or a drag the user is looking at something, so the same step does not move the view.
    const isSameStep = scene.step === this.scene?.step;
    const staying = isSameStep && this.mode !== 'fitted' ? this.stage.restingView : undefined;
    const restored = this.mode === 'chosen' ? this.restored : undefined;
    const view = restored ?? staying ?? this.viewFor(scene, this.scene ? undefined : homeOf(scene));
    const isHurried = performance.now() - this.shownAt < HURRIED_MILLISECONDS;
    this.scene = scene;
    this.restored = undefined;
    this.shownAt = performance.now();
    if (isHurried) this.stage.jumpTo(scene, view);
    else this.stage.glideTo(scene, view);
  }

  /** While a box is dragged; the host then routes its arrows properly. */
  showBoxAt(id: string, corner: Point): void {
    if (this.scene) this.stage.jumpTo(withBoxesAt(this.scene, { [id]: corner }));
  }

  toggleFit(): void {
    this.mode = this.mode === 'fitted' ? 'following' : 'fitted';
    if (this.scene) this.stage.glideTo(this.scene, this.viewFor(this.scene, homeOf(this.scene)));
    this.onFraming();
  }

  /** Keeps the point `around`, in pixels of the picture, in its place. */
  zoomBy(factor: number, around: Point = [0, 0]): void {
    const { cy, restingView: old } = this.stage;
    const zoom = clamp(old.zoom * factor, cy.minZoom(), cy.maxZoom());
    const shrink = 1 / old.zoom - 1 / zoom;
    this.choose({ x: old.x + around[0] * shrink, y: old.y + around[1] * shrink, zoom });
  }

  /** As a scroll: it stops while some of the scene is still in sight. */
  panBy(right: number, down: number): void {
    if (!this.scene) return;
    const bounds = pageOf(this.scene);
    const { x, y, width, height } = this.visibleArea;
    const { zoom } = this.stage.view;
    this.choose({
      x: clamp(x + right / zoom, Math.min(x, bounds.x), Math.max(x, bounds.x + bounds.width - width)),
      y: clamp(y + down / zoom, Math.min(y, bounds.y), Math.max(y, bounds.y + bounds.height - height)),
      zoom,
    });
  }

  bringIntoView(area: Rectangle): void {
    if (this.mode !== 'fitted') this.choose(showing(area, this.stage.restingView, this.stage.size));
  }

  /** From the scene's coordinates to pixels within the picture. */
  toPixels([x, y]: Point): Point {
    const view = this.stage.restingView;
    return [(x - view.x) * view.zoom, (y - view.y) * view.zoom];
  }

  private choose(view: View): void {
    this.mode = 'chosen';
    this.stage.look(view);
    this.onFraming();
  }

  private viewFor(scene: Scene, from = this.stage.restingView): View {
    const { size } = this.stage;
    return this.mode === 'fitted' ? fitted(scene, size) : following(scene, from, size, this.mode === 'chosen');
  }

  private resize(): void {
    this.stage.cy.resize();
    if (this.scene && this.mode !== 'chosen') this.stage.look(this.viewFor(this.scene));
  }
}

export function pictureElement(): HTMLElement {
  return element('div', {
    id: 'picture',
    tabindex: 0,
    role: 'application',
    'aria-label': 'Picture of memory. Up and down arrows choose a cell, Enter opens its menu, T shows it all as text.',
  });
}
