// Draws bare vertices and edges, as on a whiteboard. An inset starts at the origin, and is moved to its place later.
import { arrowHead, crosses, distanceBetween } from '../arrows/curves';
import { markText } from '../boxes/arrays/marks';
import { smallTextWidth, textWidth } from '../boxes/sheet';
import type { Inset, InsetEdge, InsetVertex, Mark, Point, Rectangle } from '../scene';
import type { Marker } from '../survey/markers';
import type { Part } from '../survey/part';
import { boundsOf, boundsOfPath, inflated, intersects, tenths } from './geometry';

export interface Network {
  title: string;
  vertices: (Pick<InsetVertex, 'name'> & Partial<Omit<InsetVertex, keyof Rectangle>> & { markers?: Marker[] })[];
  /** `part` is the pointer or number that says where the edge leads. A plain edge has no head. */
  edges: {
    from: number;
    to: number;
    weight?: string;
    part?: Part;
    isPlain?: boolean;
    isChanged?: boolean;
    isCurrent?: boolean;
  }[];
}

export const VERTEX = { height: 26 };
const SIZE = { leastEdges: 2, mostEdges: 40, mostVertices: 12, mostUntangled: 24 };
/** Between neighbours on the circle: room for a head and a weight. */
const SPACING = { across: 44, down: 30 };
const LEAST_RADIUS = 46;
const MOST_RADIUS_DOWN = 84;
const BOW = 13;
const LOOP = { reach: 50, spread: 0.55 };
const MARGIN = { side: 4, title: 14 };
const SAMPLES = 24;

export const vertexWidth = (name: string): number => Math.max(VERTEX.height, textWidth(name) - 2);

export function isWorthAnInset({ vertices, edges }: Network): boolean {
  return edges.length >= SIZE.leastEdges && edges.length <= SIZE.mostEdges && vertices.length <= SIZE.mostVertices;
}

/** Each vertex's place round the circle: in their own order, but for the swaps that save crossings. */
function seatsOf({ vertices, edges }: Network): number[] {
  const seats = vertices.map((_, index) => index);
  const lines = [...new Map(edges.map(({ from, to }) => [String([from, to].sort()), [from, to]])).values()];
  const crossings = (): number => {
    const chords = lines.map((ends) => [
      Math.min(seats[ends[0]], seats[ends[1]]),
      Math.max(seats[ends[0]], seats[ends[1]]),
    ]);
    return chords.reduce((sum, [a, b]) => sum + chords.filter(([c, d]) => a < c && c < b && b < d).length, 0);
  };
  const swap = (a: number, b: number): unknown => ([seats[a], seats[b]] = [seats[b], seats[a]]);
  let least = lines.length <= SIZE.mostUntangled ? crossings() : 0;
  for (let before = Infinity; least > 0 && least < before;) {
    before = least;
    for (let a = 1; a < seats.length; a++) {
      for (let b = a + 1; b < seats.length; b++) {
        swap(a, b);
        if (crossings() < least) least = crossings();
        else swap(a, b);
      }
    }
  }
  return seats;
}

/** On a circle, no edge passes through a vertex. */
export function drawOnCircle(network: Network, room: number): Inset {
  const count = network.vertices.length;
  const widest = Math.max(...network.vertices.map(({ name }) => vertexWidth(name)));
  const isWeighted = network.edges.some(({ weight }) => weight !== undefined);
  const radiusFor = (size: number): number =>
    Math.max(LEAST_RADIUS, (size + (isWeighted ? 12 : 0)) / 2 / Math.sin(Math.PI / Math.max(2, count)));
  const across = Math.min(radiusFor(widest + SPACING.across), (room - widest) / 2 - 2 * MARGIN.side);
  const down = Math.min(radiusFor(VERTEX.height + SPACING.down), MOST_RADIUS_DOWN);
  const angles = seatsOf(network).map((seat) => Math.PI + (2 * Math.PI * seat) / count);
  return drawInset(
    network,
    angles.map((angle) => [across * Math.cos(angle), down * Math.sin(angle)]),
  );
}

export function drawInset(network: Network, centers: Point[]): Inset {
  const inset = new InsetDrawer(network, centers).draw();
  return movedInset(inset, -Math.round(inset.x), -Math.round(inset.y));
}

export function movedInset(inset: Inset, right: number, down: number): Inset {
  const point = ([x, y]: Point): Point => tenths([x + right, y + down]);
  const area = <Area extends Rectangle>(one: Area): Area => ({ ...one, x: one.x + right, y: one.y + down });
  return {
    ...area(inset),
    vertices: inset.vertices.map(area),
    edges: inset.edges.map((edge) => ({
      ...edge,
      points: edge.points.map(point),
      heads: edge.heads.map((head) => head.map(point)),
      weight: edge.weight && { ...edge.weight, at: point(edge.weight.at) },
    })),
    marks: inset.marks.map((mark) => ({ ...mark, at: point(mark.at), tip: point(mark.tip) })),
  };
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
    centers: Point[],
  ) {
    this.vertices = network.vertices.map(({ name, state = 'live', isCurrent, isChanged, isShaded }, index) => {
      const [width, { height }] = [vertexWidth(name), VERTEX];
      const [x, y] = [Math.round(centers[index][0] - width / 2), Math.round(centers[index][1] - height / 2)];
      const flags = {
        isCurrent: isCurrent || undefined,
        isChanged: isChanged || undefined,
        isShaded: isShaded || undefined,
      };
      return { name, state, ...flags, x, y, width, height };
    });
  }

  draw(): Inset {
    const { network, vertices } = this;
    const edges = this.drawEdges();
    const marks = network.vertices.flatMap(({ markers }, index) =>
      markers?.length ? this.placeMark(markers, vertices[index], edges) : [],
    );
    // Room for the marks of the outermost vertices is always kept, so that the inset stands still as they move.
    const kept = network.vertices.some(({ markers }) => markers)
      ? vertices.map((vertex) => ({ ...inflated(vertex, 6, 0), height: vertex.height + 21 }))
      : vertices;
    const parts = [...kept, ...edges.map(({ points }) => boundsOfPath(points)), ...this.weights];
    const { x, y, width, height } = inflated(boundsOf(parts), MARGIN.side);
    const { title } = network;
    return {
      title,
      x,
      y: y - MARGIN.title,
      width: Math.max(width, smallTextWidth(title)),
      height: height + MARGIN.title,
      vertices,
      edges,
      marks,
    };
  }

  /** Beneath its vertex, or at a side that is clearer. */
  private placeMark(markers: Marker[], vertex: Rectangle, edges: InsetEdge[]): Mark {
    const text = markText(markers);
    const [[x, y], aside] = [middleOf(vertex), vertex.width / 2 + 2];
    const reach = aside + 9 + smallTextWidth(text) / 2;
    const places: Pick<Mark, 'at' | 'tip' | 'points'>[] = [
      { points: 'up', tip: [x, y + 15], at: [x, y + 28] },
      { points: 'left', tip: [x + aside, y], at: [x + reach, y] },
      { points: 'right', tip: [x - aside, y], at: [x - reach, y] },
    ];
    const costOf = ({ at }: (typeof places)[number]): number => {
      const area = textArea(text, at);
      const isOutside = area.x < Math.min(...this.vertices.map((one) => one.x)) - 10;
      const hits = [...this.vertices, ...this.weights].filter((other) => intersects(area, other)).length;
      return 4 * (hits + Number(isOutside)) + edges.filter(({ points }) => crosses(points, area, 1)).length;
    };
    const best = places.reduce((least, place) => (costOf(place) < costOf(least) ? place : least));
    this.weights.push(textArea(text, best.at));
    return { text, ...best, isWaiting: markers.every(({ isWaiting }) => isWaiting) || undefined };
  }

  /** An edge and an equal one back are one line with two heads. Others between the same vertices bow apart. */
  private drawEdges(): InsetEdge[] {
    const lines: (Network['edges'][number] & { back?: Network['edges'][number] })[] = [];
    for (const edge of this.network.edges) {
      const twin = lines.find(
        ({ from, to, weight, back }) =>
          !back && from !== to && from === edge.to && to === edge.from && weight === edge.weight,
      );
      if (twin) twin.back = edge;
      else lines.push({ ...edge });
    }
    const paths = lines.map(({ from, to }, index) => {
      const earlier = lines.slice(0, index).filter((other) => other.from === from && other.to === to).length;
      const isOpposed = lines.some((other) => other.from === to && other.to === from);
      const curve = from === to ? this.loop(from, earlier) : this.arc(from, to, earlier + Number(isOpposed));
      return this.outside(curve, from, to);
    });
    return lines.map(({ from, to, weight, back, isPlain, isChanged, isCurrent }, index) => {
      const points = paths[index];
      return {
        from,
        to,
        points,
        heads: (isPlain ? [] : [points, ...(back ? [points.toReversed()] : [])]).map((path) =>
          arrowHead(path).map(tenths),
        ),
        weight: weight === undefined ? undefined : { text: weight, at: this.placeWeight(weight, points, paths) },
        isDangling: this.vertices[to].state === 'freed' || undefined,
        isChanged: isChanged || back?.isChanged || undefined,
        isCurrent: isCurrent || back?.isCurrent || undefined,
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
    const outward = middle[1] > 0 ? Math.PI / 2 : -Math.PI / 2;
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
      !paths.some((path) => path !== points && crosses(path, textArea(text, place), 5));
    const place = free.find(isClear) ?? free.at(0) ?? places[0];
    this.weights.push(textArea(text, place));
    return place;
  }
}
