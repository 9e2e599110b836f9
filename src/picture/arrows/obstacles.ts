import type { Rectangle } from '../scene';

/** Finds the rectangles near an area. Every arrow asks, so their edges are kept in one flat array. */
export class Obstacles {
  private readonly edges: Float64Array;

  constructor(private readonly areas: Rectangle[]) {
    this.edges = new Float64Array(4 * areas.length);
    areas.forEach(({ x, y, width, height }, index) => this.edges.set([x, y, x + width, y + height], 4 * index));
  }

  near({ x, y, width, height }: Rectangle, margin: number): Rectangle[] {
    const { edges, areas } = this;
    const [left, top, right, bottom] = [x - margin, y - margin, x + width + margin, y + height + margin];
    const found: Rectangle[] = [];
    for (let at = 0; at < edges.length; at += 4) {
      if (edges[at] < right && edges[at + 2] > left && edges[at + 1] < bottom && edges[at + 3] > top)
        found.push(areas[at >> 2]);
    }
    return found;
  }
}
