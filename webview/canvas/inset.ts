// Paints a graph's inset. The context is already in the scene's coordinates.
import type { Inset, InsetEdge, InsetVertex, Point } from '../../src/picture/scene';
import { SMALL_FONT_SIZE, TEXT_INSET } from '../../src/picture/scene';
import type { Brush } from './brush';
import type { Palette } from './palette';

const DASHES = { live: [], freed: [4, 3], leaked: [1, 2] };

export function paintInset(brush: Brush, palette: Palette, inset: Inset): void {
  const small = { color: palette.muted, size: SMALL_FONT_SIZE };
  brush.outline(inset, palette.border, 1, []);
  brush.write(inset.title, inset.x + TEXT_INSET, inset.y + 10, small);
  for (const edge of inset.edges) paintEdge(brush, palette, edge);
  for (const { weight } of inset.edges) {
    if (weight)
      brush.write(weight.text, ...weight.at, { ...small, color: palette.text, align: 'center', hasHalo: true });
  }
  for (const vertex of inset.vertices) paintVertex(brush, palette, vertex);
}

function paintEdge(brush: Brush, palette: Palette, { points, heads, isDangling, isChanged }: InsetEdge): void {
  const color = isDangling ? palette.danger : isChanged ? palette.changed : palette.muted;
  brush.line(points, color, isChanged ? 2.5 : 1.5, isDangling ? [5, 3] : []);
  for (const head of heads) brush.polygon(head, color);
}

function paintVertex(brush: Brush, palette: Palette, vertex: InsetVertex): void {
  const { name, state, isCurrent, x, y, width, height } = vertex;
  const [border, fill] = {
    live: [isCurrent ? palette.pointer : palette.muted, palette.title],
    freed: [palette.danger, palette['danger-fill']],
    leaked: [palette.leak, palette['leak-fill']],
  }[state];
  const middle: Point = [x + width / 2, y + height / 2];
  brush.fill(vertex, fill, height / 2);
  brush.outline(vertex, border, isCurrent ? 3 : 1, DASHES[state], height / 2);
  brush.write(name, ...middle, { color: palette.text, align: 'center', isStruck: state === 'freed', room: width - 6 });
}
