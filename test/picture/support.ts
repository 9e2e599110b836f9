import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { Illustrator } from '../../src/picture/illustrator';
import type { Box, Point, Rectangle, Scene, ViewOptions } from '../../src/picture/scene';
import type { Run } from '../../src/trace/run';
import { runProgram } from '../support/run';

const INCLUDES = ['stdint', 'stdio', 'stdlib', 'string', 'unistd'].map((name) => `#include <${name}.h>\n`).join('');

export const LIST = `
  typedef struct Node { int value; struct Node *next; } Node;
  Node *push(Node *rest, int value) { Node *n = malloc(sizeof *n); n->value = value; n->next = rest; return n; }
  Node *count_to(int last) { Node *head = NULL; while (last > 0) head = push(head, last--); return head; }
`;

export function started(source: string) {
  const text = INCLUDES + source;
  const run = runProgram(text, { maxSteps: 50_000_000 });
  expect(run.status, run.findings()[0]?.message).not.toBe('rejected');
  /** The first step of the line that ends with this comment. */
  const stepAt = (marker: string) => {
    const line = text.split('\n').findIndex((one) => one.endsWith(`// ${marker}`)) + 1;
    const step = run.findStep(0, 'forward', ({ at }) => at.line === line);
    if (step === undefined) throw new Error(`the run never reaches // ${marker}`);
    return step;
  };
  return { run, illustrator: new Illustrator(run), stepAt };
}

/** The scene just before the line marked `// draw`, else at the end. */
export function draw(source: string, options?: ViewOptions): Scene {
  const { run, illustrator, stepAt } = started(source);
  return illustrator.sceneAt(source.includes('// draw') ? stepAt('draw') : run.lastStep, options);
}

/** The scene after these statements of `main`. */
export function drawAfter(declarations: string, statements: string, options?: ViewOptions): Scene {
  return draw(`${declarations}\nint main(void) {\n${statements}\nexit(0); // draw\n}`, options);
}

export function gallerySource(name: string): string {
  return readFileSync(new URL(`../../scripts/gallery/${name}.c`, import.meta.url), 'utf8');
}

export function scenesOf(run: Run, last = run.lastStep): Scene[] {
  const illustrator = new Illustrator(run);
  return Array.from({ length: Math.min(last, run.lastStep) }, (_, index) => illustrator.sceneAt(index + 1));
}

function only<T>(items: T[], what: string): T {
  expect(items, what).toHaveLength(1);
  return items[0];
}

export const heapBoxes = ({ boxes }: Scene) => boxes.filter(({ region }) => region === 'heap');
export const kindsOf = ({ shapes }: Scene) => shapes.map(({ kind }) => kind);
export const titled = ({ boxes }: Scene, title: string) =>
  only(
    boxes.filter((box) => box.title === title),
    title,
  );
export const cellNamed = ({ cells }: Box, name: string) =>
  only(
    cells.filter((cell) => cell.name === name),
    name,
  );
export const textsOf = ({ cells }: Box) =>
  Object.fromEntries(cells.filter(({ isDecoration }) => !isDecoration).map(({ name, text }) => [name, text]));
export const middleOf = ({ x, width }: Box) => x + width / 2;

export const cellsOf = ({ boxes }: Scene) => boxes.flatMap(({ cells }) => cells);

/** The cell at which each index stands. */
export const markersOf = (scene: Scene) =>
  Object.fromEntries(cellsOf(scene).flatMap(({ name, markers = [] }) => markers.map((marker) => [marker, name])));

/** `a-b`, `a>b`, `a<>b` or `a>b:4`, for each inset. */
export const edgesOf = ({ insets }: Scene) =>
  insets.map(({ vertices, edges }) =>
    edges
      .map(({ from, to, heads, weight }) => {
        const arrow = ['-', '>', '<>'][heads.length];
        return `${vertices[from].name}${arrow}${vertices[to].name}${weight ? `:${weight.text}` : ''}`;
      })
      .sort()
      .join(' '),
  );

export function holding(scene: Scene, value: string | number): Box {
  return only(
    heapBoxes(scene).filter(({ cells }) => cells.some(({ text }) => text === String(value))),
    `holding ${value}`,
  );
}

export function arrowFrom({ arrows }: Scene, cell: string, box?: Box) {
  return only(
    arrows.filter((arrow) => arrow.cell === cell && (!box || arrow.from === box.id)),
    `arrow from ${cell}`,
  );
}

export function isOnOrIn([x, y]: Point, area: { x: number; y: number; width: number; height: number }): boolean {
  return x >= area.x - 0.2 && x <= area.x + area.width + 0.2 && y >= area.y - 0.2 && y <= area.y + area.height + 0.2;
}

/** Clips the segment to the inside of the box, first across and then down. */
function cuts(from: Point, to: Point, { x, y, width, height }: Box): boolean {
  const [lows, highs] = [
    [x + 1, y + 1],
    [x + width - 1, y + height - 1],
  ];
  let [start, end] = [0, 1];
  for (let axis = 0; axis < 2; axis++) {
    if (Math.max(from[axis], to[axis]) <= lows[axis] || Math.min(from[axis], to[axis]) >= highs[axis]) return false;
    const span = to[axis] - from[axis];
    const [a, b] = span === 0 ? [0, 1] : [(lows[axis] - from[axis]) / span, (highs[axis] - from[axis]) / span];
    [start, end] = [Math.max(start, Math.min(a, b)), Math.min(end, Math.max(a, b))];
  }
  return start < end;
}

const areApart = (a: Rectangle, b: Rectangle) =>
  a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;

/** Everything in a scene's geometry that a reader would trip over, in words. */
export function blemishesOf({ boxes, arrows, insets, bounds, step }: Scene): string[] {
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const areRelated = (a: Box, b: Box) => a === b || a.inside === b.id || b.inside === a.id;
  const found: string[] = [];
  if (byId.size < boxes.length) found.push('two boxes share an id');
  for (const [index, a] of boxes.entries()) {
    const isApart = (b: Rectangle) => areApart(a, b);
    for (const b of boxes.slice(index + 1))
      if (!areRelated(a, b) && !isApart(b)) found.push(`${a.id} overlaps ${b.id}`);
    if (!insets.every(isApart)) found.push(`${a.id} overlaps an inset`);
    if (new Set(a.cells.map(({ name }) => name)).size < a.cells.length) found.push(`${a.id} repeats a cell name`);
    for (const cell of a.cells) {
      if (!isOnOrIn([a.x + cell.x + cell.width, a.y + cell.y + cell.height], a))
        found.push(`${cell.name} spills from ${a.id}`);
      const hasArrow = arrows.some((arrow) => arrow.from === a.id && arrow.cell === cell.name);
      if (hasArrow !== ['pointer', 'dangling'].includes(cell.kind))
        found.push(`${cell.name} of ${a.id} and its arrow disagree`);
    }
  }
  const tags = [...new Set(arrows.flatMap(({ tag }) => tag ?? []))];
  for (const tag of tags) {
    const pool = byId.get(arrows.find((arrow) => arrow.tag === tag)!.to)!.inside;
    const covered = [...tags, ...boxes.filter(({ id }) => id !== pool)];
    if (covered.some((other) => other !== tag && !areApart(tag, other)))
      found.push(`the tag ${tag.text} covers something`);
  }
  for (const { from, cell, to, toCell, points, tag, isImplied } of arrows) {
    const [source, target] = [byId.get(from)!, byId.get(to)!];
    const areaOf = (box: Box, name?: string) => {
      const inner = box.cells.find((candidate) => candidate.name === name);
      return inner ? { ...inner, x: box.x + inner.x, y: box.y + inner.y } : box;
    };
    const name = `the arrow from ${cell} of ${from}`;
    if (!isOnOrIn(points[0], tag ?? areaOf(source, cell))) found.push(`${name} starts outside its cell`);
    const end = areaOf(target, toCell);
    const level = { ...end, x: target.x, width: target.width };
    if (!isOnOrIn(points.at(-1)!, level)) found.push(`${name} misses its target`);
    if (isImplied) continue;
    if (!points.every((point) => isOnOrIn(point, bounds))) found.push(`${name} leaves the bounds`);
    for (const box of boxes) {
      if ((!tag && areRelated(box, source)) || areRelated(box, target)) continue;
      if (points.some((point, index) => index > 0 && cuts(points[index - 1], point, box)))
        found.push(`${name} crosses ${box.id}`);
    }
  }
  return found.map((blemish) => `step ${step}: ${blemish}`);
}

export function movedBlocks(before: Scene, after: Scene): string[] {
  const was = new Map(before.boxes.map((box) => [box.id, box]));
  return heapBoxes(after)
    .filter(({ id, x, y }) => was.has(id) && (was.get(id)!.x !== x || was.get(id)!.y !== y))
    .map(({ id }) => id);
}

/** A struct with two links, and a maker of nodes. */
export const twoLinks = (a: string, b: string) => `
  typedef struct N { int value; struct N *${a}, *${b}; } N;
  N *make(int value, N *${a}, N *${b}) { N *n = malloc(sizeof *n); *n = (N){ value, ${a}, ${b} }; return n; }
`;
