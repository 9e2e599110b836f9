// Keeps Cytoscape's elements equal to a scene, touching only those that differ. A box is a node. An arrow is an edge
// between two small nodes of its own, so that it can start in any cell, end anywhere and follow its route exactly.
import type { Core, ElementDefinition, SingularElementReturnValue } from 'cytoscape';
import { isLongArrow } from '../../src/picture/paint/scene';
import type { Arrow, Box, Point, Rectangle, Scene } from '../../src/picture/scene';
import { areasOfArrow, isSameArrow, OVERHANG } from './damage';
import { centerOf, grown } from './geometry';
import { keyedArrows } from './motion';

type Definition = ElementDefinition & { classes: string };

interface Shown<T> {
  item: T;
  areas: Rectangle[];
  /** In the order of its definitions. */
  elements: SingularElementReturnValue[];
}

const OUTLINE = ['x', 'y', 'width', 'height', 'state', 'inside', 'look', 'isChanged', 'isFaulty'] as const;

export class Graph {
  private readonly boxes = new Map<string, Shown<Box>>();
  private readonly arrows = new Map<string, Shown<Arrow>>();

  constructor(readonly cy: Core) {}

  show(scene: Scene | undefined): void {
    const boxes = new Map(scene?.boxes.map((box) => [box.id, box]));
    const arrows = new Map([...(scene ? keyedArrows(scene) : [])].filter(([, arrow]) => isLongArrow(arrow)));
    this.cy.batch(() => {
      this.match(this.boxes, boxes, hasSameOutline, defineBox, (box) => [box]);
      this.match(this.arrows, arrows, isSameArrow, defineArrow, areasOfArrow);
    });
    this.cy.forceRender();
  }

  /** Those that reach into a wanted area. Asking Cytoscape for each one's bounds would take a quarter of a frame. */
  elementsIn(isWanted: (area: Rectangle) => boolean): Set<unknown> {
    const shown = [...this.boxes.values(), ...this.arrows.values()];
    return new Set(shown.filter(({ areas }) => areas.some(isWanted)).flatMap(({ elements }) => elements));
  }

  private match<T>(
    shown: Map<string, Shown<T>>,
    wanted: Map<string, T>,
    looksAlike: (a: T, b: T) => boolean,
    define: (key: string, item: T) => Definition[],
    areasOf: (item: T) => Rectangle[],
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
      const entry = { item, areas: areasOf(item).map((area) => grown(area, OVERHANG)), elements: old?.elements ?? [] };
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

function boxClasses({ state, inside, isChanged, isFaulty, fold, look }: Box): string {
  const flags = {
    outer: !inside,
    changed: isChanged,
    faulty: isFaulty,
    folded: fold?.isFolded,
    bare: look === 'bare',
    round: look === 'round',
  };
  return classList({ box: true, [state]: true, ...flags });
}

function hasSameOutline(a: Box, b: Box): boolean {
  return a === b || (a.fold?.isFolded === b.fold?.isFolded && OUTLINE.every((name) => a[name] === b[name]));
}

function defineBox(id: string, box: Box): Definition[] {
  const data = { id: `box:${id}`, box: id, width: box.width, height: box.height };
  return [{ group: 'nodes', data, position: positionAt(centerOf(box)), classes: boxClasses(box) }];
}

function defineArrow(key: string, { points, ...arrow }: Arrow): Definition[] {
  const state = classList({
    [arrow.state]: true,
    leaked: arrow.isLeaked,
    changed: arrow.isChanged,
    faint: arrow.isFaint,
  });
  const tail = points[0];
  const last = points[points.length - 1];
  // Bends are measured from the line between the ends, so the ends must not coincide.
  const head: Point = tail[0] === last[0] && tail[1] === last[1] ? [last[0] + 0.1, last[1]] : last;
  const edge = { id: `arrow:${key}`, source: `tail:${key}`, target: `head:${key}`, ...bendsOf(points, tail, head) };
  return [
    { group: 'nodes', data: { id: edge.source }, position: positionAt(tail), classes: `tail ${state}` },
    { group: 'nodes', data: { id: edge.target }, position: positionAt(head), classes: 'head' },
    { group: 'edges', data: edge, classes: edge.weights.length ? `bent ${state}` : state },
  ];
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
