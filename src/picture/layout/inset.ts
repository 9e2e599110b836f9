// Draws a small graph as on a whiteboard. Vertices stand on a circle, so no edge passes through one, and a new edge
// moves nothing.
import { arrowHead, crosses, distanceBetween } from '../arrows/curves';
import { smallTextWidth, textWidth } from '../boxes/sheet';
import type { Inset, InsetEdge, InsetVertex, Point, Rectangle } from '../scene';
import type { Network } from '../shapes/networks';
import type { Part } from '../survey/part';
import { boundsOf, boundsOfPath, inflated, intersects, tenths } from './geometry';

const SIZE = { leastEdges: 2, mostEdges: 40, mostVertices: 12 };
const VERTEX_HEIGHT = 26;
/** Between neighbours on the circle: room for a head and a weight. */
const SPACING = 54;
const LEAST_RADIUS = 66;
const BOW = 13;
const LOOP = { reach: 58, spread: 0.55 };
const MARGIN = { side: 10, title: 14 };
const SAMPLES = 24;

export function isWorthAnInset({ vertices, edges }: Network): boolean {
  return edges.length >= SIZE.leastEdges && edges.length <= SIZE.mostEdges && vertices.length <= SIZE.mostVertices;
}

/** `place` gives the top left corner for an inset of some size. */
export function drawInset(
  network: Network,
  isChanged: (part: Part) => boolean,
  place: (size: Rectangle) => Point,
): Inset {
  const drawAround = (center: Point): Inset => new InsetDrawer(network, center, isChanged).draw();
  const trial = drawAround([0, 0]);
  const [x, y] = place(trial);
  return drawAround([Math.round(x - trial.x), Math.round(y - trial.y)]);
}

const middleOf = ({ x, y, width, height }: Rectangle): Point => [x + width / 2, y + height / 2];

function textArea(text: string, [x, y]: Point): Rectangle {
  const width = smallTextWidth(text);
  return { x: x - width / 2, y: y - 6, width, height: 12 };
}

function bezier([a, b, c, d]: Point[], t: number): Point {
  const at = (axis: number): number =>
    (1 - t) ** 3 * a[axis] + 3 * (1 - t) ** 2 * t * b[axis] + 3 * (1 - t) * t ** 2 * c[axis] + t ** 3 * d[axis];
  return [at(0), at(1)];
}

/** A vertex has round ends. */
function isWithin(vertex: Rectangle, [x, y]: Point): boolean {
  const [centerX, centerY] = middleOf(vertex);
  const aside = Math.max(0, Math.abs(x - centerX) - (vertex.width - vertex.height) / 2);
  return Math.hypot(aside, y - centerY) < vertex.height / 2 + 1;
}

class InsetDrawer {
  private readonly vertices: InsetVertex[];
  private readonly weights: Rectangle[] = [];

  constructor(
    private readonly network: Network,
    private readonly center: Point,
    private readonly isChanged: (part: Part) => boolean,
  ) {
    const count = network.vertices.length;
    const widths = network.vertices.map(({ name }) => Math.max(VERTEX_HEIGHT, textWidth(name) + 2));
    const radiusFor = (size: number): number =>
      Math.max(LEAST_RADIUS, (size + SPACING) / 2 / Math.sin(Math.PI / Math.max(2, count)));
    const [across, down] = [radiusFor(Math.max(...widths)), radiusFor(VERTEX_HEIGHT)];
    this.vertices = network.vertices.map(({ name, state, isCurrent }, index) => {
      const angle = Math.PI + (2 * Math.PI * index) / count;
      const x = center[0] + Math.round(across * Math.cos(angle) - widths[index] / 2);
      const y = center[1] + Math.round(down * Math.sin(angle) - VERTEX_HEIGHT / 2);
      return { name, state, isCurrent: isCurrent || undefined, x, y, width: widths[index], height: VERTEX_HEIGHT };
    });
  }

  draw(): Inset {
    const { network, vertices } = this;
    const edges = this.drawEdges();
    const parts = [...vertices, ...edges.map(({ points }) => boundsOfPath(points)), ...this.weights];
    const { x, y, width, height } = inflated(boundsOf(parts), MARGIN.side);
    const wide = Math.max(width, smallTextWidth(network.title) + MARGIN.side + 2);
    return {
      title: network.title,
      x,
      y: y - MARGIN.title,
      width: wide,
      height: height + MARGIN.title,
      vertices,
      edges,
    };
  }

  /** An edge and an equal one back are one line with two heads. Others between the same vertices bow apart. */
  private drawEdges(): InsetEdge[] {
    const lines: (Network['edges'][number] & { back?: Part })[] = [];
    for (const edge of this.network.edges) {
      const twin = lines.find(
        ({ from, to, weight, back }) =>
          !back && from !== to && from === edge.to && to === edge.from && weight === edge.weight,
      );
      if (twin) twin.back = edge.part;
      else lines.push({ ...edge });
    }
    const paths = lines.map(({ from, to }, index) => {
      const earlier = lines.slice(0, index).filter((other) => other.from === from && other.to === to).length;
      const isOpposed = lines.some((other) => other.from === to && other.to === from);
      const curve = from === to ? this.loop(from, earlier) : this.arc(from, to, earlier + Number(isOpposed));
      return this.outside(curve, from, to);
    });
    return lines.map(({ from, to, weight, part, back }, index) => {
      const points = paths[index];
      return {
        from,
        to,
        points,
        heads: [points, ...(back ? [points.toReversed()] : [])].map((path) => arrowHead(path).map(tenths)),
        weight: weight === undefined ? undefined : { text: weight, at: this.placeWeight(weight, points, paths) },
        isDangling: this.vertices[to].state === 'freed' || undefined,
        isChanged: this.isChanged(part) || (back && this.isChanged(back)) || undefined,
      };
    });
  }

  private arc(from: number, to: number, bows: number): Point[] {
    const [a, b] = [middleOf(this.vertices[from]), middleOf(this.vertices[to])];
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const aside = (bows * BOW) / distanceBetween(a, b);
    const control = (t: number): Point => [a[0] + t * dx + aside * dy, a[1] + t * dy - aside * dx];
    return [a, control(1 / 3), control(2 / 3), b];
  }

  private loop(index: number, earlier: number): Point[] {
    const middle = middleOf(this.vertices[index]);
    const outward = middle[1] > this.center[1] ? Math.PI / 2 : -Math.PI / 2;
    const reach = LOOP.reach + earlier * 2 * BOW;
    const control = (turn: number): Point => [
      middle[0] + reach * Math.cos(outward + turn),
      middle[1] + reach * Math.sin(outward + turn),
    ];
    return [middle, control(-LOOP.spread), control(LOOP.spread), middle];
  }

  /** The part of a curve between the outlines of its two vertices. */
  private outside(curve: Point[], from: number, to: number): Point[] {
    const border = (vertex: number, inner: number): number => {
      let [within, beyond] = [inner, 0.5];
      for (let round = 0; round < 10; round++) {
        const t = (within + beyond) / 2;
        if (isWithin(this.vertices[vertex], bezier(curve, t))) within = t;
        else beyond = t;
      }
      return beyond;
    };
    const [first, last] = [border(from, 0), border(to, 1)];
    return Array.from({ length: SAMPLES + 1 }, (_, index) =>
      tenths(bezier(curve, first + ((last - first) * index) / SAMPLES)),
    );
  }

  /** On its edge, as near the middle as it can be without lying on another edge or weight. */
  private placeWeight(text: string, points: Point[], paths: Point[][]): Point {
    const places = [0.5, 0.38, 0.62, 0.27, 0.73, 0.17].map((t) => points[Math.round(t * SAMPLES)]);
    const free = places.filter((place) => !this.weights.some((other) => intersects(other, textArea(text, place), 2)));
    const isClear = (place: Point): boolean =>
      !paths.some((path) => path !== points && crosses(path, textArea(text, place), 1));
    const place = free.find(isClear) ?? free.at(0) ?? places[0];
    this.weights.push(textArea(text, place));
    return place;
  }
}
