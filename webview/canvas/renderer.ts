// The one place that reaches past Cytoscape's public interface. Left to itself, Cytoscape repaints all of three
// window-sized canvases for any change, from bitmap caches that blur thin lines. Here it draws its elements straight
// onto our canvas, and only where we ask.
import cytoscape, { type Core, type Singular } from 'cytoscape';

interface CanvasRenderer {
  render(): void;
  getCachedZSortedEles(): Singular[];
  drawElements(context: CanvasRenderingContext2D, elements: Singular[]): void;
}

function rendererOf(cy: Core): CanvasRenderer {
  return (cy as unknown as { renderer(): CanvasRenderer }).renderer();
}

/** `paint` is called in each frame in which something has changed. */
export function createCytoscape(container: HTMLElement, paint: () => void): Core {
  const cy = cytoscape({
    container,
    layout: { name: 'preset', fit: false },
    autounselectify: true,
    boxSelectionEnabled: false,
    minZoom: 0.05,
    maxZoom: 4,
  });
  rendererOf(cy).render = () => {
    paint();
    cy.emit('render');
  };
  return cy;
}

/** The context is already in the scene's coordinates. */
export function drawElements(cy: Core, context: CanvasRenderingContext2D, wanted: ReadonlySet<unknown>): void {
  const renderer = rendererOf(cy);
  renderer.drawElements(
    context,
    renderer.getCachedZSortedEles().filter((each) => wanted.has(each)),
  );
}
