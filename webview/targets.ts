// The things in a scene that can be pointed at, and their names in words.
import { toOutline } from '../src/picture/outline';
import type { Arrow, Box, Cell, OutlineItem, Point, Scene } from '../src/picture/scene';
import { areaOf, contains, distanceToRoute } from './canvas/geometry';

/** A box or one of its cells. An arrow counts as the cell that it leaves. */
export interface Target {
  box: Box;
  cell?: Cell;
}

/** Names a target from one scene to the next. */
export interface TargetId {
  box: string;
  cell?: string;
}

const ARROW_REACH = 5;

export function idOf({ box, cell }: Target): TargetId {
  return { box: box.id, cell: cell?.name };
}

export function findTarget(scene: Scene, id: TargetId): Target | undefined {
  const box = scene.boxes.find((each) => each.id === id.box);
  return box && { box, cell: box.cells.find((cell) => cell.name === id.cell) };
}

export function targetAt(scene: Scene, point: Point): Target | undefined {
  const box = scene.boxes.findLast((each) => contains(each, point));
  if (box) return { box, cell: box.cells.findLast((cell) => contains(areaOf(box, cell), point)) };
  const arrow = scene.arrows.findLast((each) => distanceToRoute(point, each.points) <= ARROW_REACH);
  return arrow && findTarget(scene, { box: arrow.from, cell: arrow.cell });
}

export function arrowFrom(scene: Scene, { box, cell }: Target): Arrow | undefined {
  return cell && scene.arrows.find((arrow) => arrow.from === box.id && arrow.cell === cell.name);
}

export function pointee(scene: Scene, arrow: Arrow): Target | undefined {
  return findTarget(scene, { box: arrow.to, cell: arrow.toCell });
}

/** The target's line in the Text view. */
export function targetWords(scene: Scene, { box, cell }: Target): string {
  const search = (items: OutlineItem[]): OutlineItem | undefined =>
    items.find((item) => item.box === box.id && item.cell === cell?.name) ??
    (items.length ? search(items.flatMap(({ children }) => children)) : undefined);
  return search(toOutline(scene))?.text ?? box.title;
}
