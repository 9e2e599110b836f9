// Keeps Cytoscape's elements equal to a scene, touching only those that differ. A box is a node. An arrow is an edge
// between two small nodes of its own, so that it can start in any cell, end anywhere and follow its route exactly.
import cytoscape, {
  type Core,
  type ElementDefinition,
  type NodeSingular,
  type SingularElementReturnValue,
} from 'cytoscape';
import type { Arrow, Box, Point, Rectangle, Scene } from '../../src/picture/scene';
import { centerOf, sameRoute } from './geometry';
import { keyedArrows } from './motion';

type Definition = ElementDefinition & { classes: string };

interface Shown<T> {
  item: T;
  /** In the order of its definitions. */
  elements: SingularElementReturnValue[];
}

export function createCytoscape(container: HTMLElement): Core {
  const cy = cytoscape({
    container,
    layout: { name: 'preset', fit: false },
    autounselectify: true,
    boxSelectionEnabled: false,
    minZoom: 0.05,
    maxZoom: 4,
  });
  drawWithoutTextures(cy);
  return cy;
}

/** Cytoscape's bitmap caches blur thin lines, and refilling them after a step costs more than drawing afresh. */
function drawWithoutTextures(cy: Core): void {
  type Draw = (context: CanvasRenderingContext2D, elements: ArrayLike<NodeSingular>) => void;
  type Renderer = Record<'drawElements' | 'drawCachedElements' | 'drawLayeredElements', Draw>;
  const renderer = (cy as unknown as { renderer(): Renderer }).renderer();
  renderer.drawLayeredElements = renderer.drawCachedElements = (context, elements) => {
    const view = cy.extent();
    const visible = Array.from(elements).filter((each) => {
      const { x1, x2, y1, y2 } = each.boundingBox();
      return x1 <= view.x2 && x2 >= view.x1 && y1 <= view.y2 && y2 >= view.y1;
    });
    renderer.drawElements(context, visible);
  };
}

export class Graph {
  private readonly boxes = new Map<string, Shown<Box>>();
  private readonly arrows = new Map<string, Shown<Arrow>>();

  constructor(private readonly cy: Core) {}

  show(scene: Scene | undefined): void {
    const boxes = new Map(scene?.boxes.map((box) => [box.id, box]));
    const arrows = scene ? keyedArrows(scene) : new Map<string, Arrow>();
    this.cy.batch(() => {
      this.match(this.boxes, boxes, looksLikeBox, defineBox);
      this.match(this.arrows, arrows, looksLikeArrow, defineArrow);
    });
    this.cy.forceRender();
  }

  /** All that Cytoscape draws, which is what its own export covers. */
  extent(): Rectangle {
    const { x1, y1, w, h } = this.cy.elements().boundingBox();
    return { x: x1, y: y1, width: w, height: h };
  }

  private match<T>(
    shown: Map<string, Shown<T>>,
    wanted: Map<string, T>,
    looksAlike: (a: T, b: T) => boolean,
    define: (key: string, item: T) => Definition[],
  ): void {
    const gone: SingularElementReturnValue[] = [];
    for (const [key, { elements }] of shown) {
      if (wanted.has(key)) continue;
      gone.push(...elements);
      shown.delete(key);
    }
    const added: [Shown<T>, Definition][] = [];
    for (const [key, item] of wanted) {
      const old = shown.get(key);
      if (old && (old.item === item || looksAlike(old.item, item))) continue;
      const entry = { item, elements: old?.elements ?? [] };
      const definitions = define(key, item);
      gone.push(...entry.elements.splice(definitions.length));
      definitions.forEach((definition, index) => {
        if (entry.elements[index]) update(entry.elements[index], definition);
        else added.push([entry, definition]);
      });
      shown.set(key, entry);
    }
    if (gone.length) this.cy.collection(gone as never).remove();
    if (added.length) this.cy.add(added.map(([, definition]) => definition));
    for (const [entry, { data }] of added) entry.elements.push(this.cy.getElementById(data.id!));
  }
}

function update(element: SingularElementReturnValue, { data, position, classes }: Definition): void {
  const changed = Object.entries(data).filter(([name, value]) => element.data(name) !== value);
  if (changed.length) element.data(Object.fromEntries(changed));
  if (position) element.position(position);
  element.classes(classes);
}

function classList(flags: Record<string, unknown>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(' ');
}

function positionAt([x, y]: Point): { x: number; y: number } {
  return { x, y };
}

function boxClasses({ state, inside, isChanged, isFaulty, fold }: Box): string {
  const flags = { outer: !inside, changed: isChanged, faulty: isFaulty, folded: fold?.isFolded };
  return classList({ box: true, [state]: true, ...flags });
}

function looksLikeBox(a: Box, b: Box): boolean {
  return a.x === b.x && a.y === b.y && a.width === b.width && a.height === b.height && boxClasses(a) === boxClasses(b);
}

function defineBox(id: string, box: Box): Definition[] {
  const data = { id: `box:${id}`, box: id, width: box.width, height: box.height };
  return [{ group: 'nodes', data, position: positionAt(centerOf(box)), classes: boxClasses(box) }];
}

function looksLikeArrow(a: Arrow, b: Arrow): boolean {
  const hasSameLabel = a.label?.text === b.label?.text && String(a.label?.at) === String(b.label?.at);
  const hasSameState = a.state === b.state && a.isChanged === b.isChanged && a.isLeaked === b.isLeaked;
  return hasSameState && hasSameLabel && sameRoute(a.points, b.points);
}

function defineArrow(key: string, { points, label, ...arrow }: Arrow): Definition[] {
  const state = classList({ [arrow.state]: true, leaked: arrow.isLeaked, changed: arrow.isChanged });
  const tail = points[0];
  const last = points[points.length - 1];
  // Bends are measured from the line between the ends, so the ends must not coincide.
  const head: Point = tail[0] === last[0] && tail[1] === last[1] ? [last[0] + 0.1, last[1]] : last;
  const edge = { id: `arrow:${key}`, source: `tail:${key}`, target: `head:${key}`, ...bendsOf(points, tail, head) };
  const definitions: Definition[] = [
    { group: 'nodes', data: { id: edge.source }, position: positionAt(tail), classes: `tail ${state}` },
    { group: 'nodes', data: { id: edge.target }, position: positionAt(head), classes: 'head' },
    { group: 'edges', data: edge, classes: edge.weights.length ? `bent ${state}` : state },
  ];
  if (label) {
    const data = { id: `tag:${key}`, text: label.text };
    definitions.push({ group: 'nodes', data, position: positionAt(label.at), classes: `tag ${state}` });
  }
  return definitions;
}

/** Cytoscape wants each bend as a fraction of the way from tail to head, and a distance to the side. */
function bendsOf(points: Point[], tail: Point, head: Point): { weights: number[]; distances: number[] } {
  const [dx, dy] = [head[0] - tail[0], head[1] - tail[1]];
  const length = Math.hypot(dx, dy);
  // A repeated point would leave the arrowhead with no direction.
  const bends = points.slice(1, -1).filter(([x, y], index) => x !== points[index + 2][0] || y !== points[index + 2][1]);
  return {
    weights: bends.map(([x, y]) => ((x - tail[0]) * dx + (y - tail[1]) * dy) / (length * length)),
    distances: bends.map(([x, y]) => ((y - tail[1]) * dx - (x - tail[0]) * dy) / length),
  };
}
