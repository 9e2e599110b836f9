// The things in a scene that can be pointed at, and their names in words.
import { toOutline } from '../src/picture/formats/outline';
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
const MOST_FIELDS = 14;

export function idOf({ box, cell }: Target): TargetId {
  return { box: box.id, cell: cell?.name };
}

export function findTarget(scene: Scene, id: TargetId): Target | undefined {
  const box = scene.boxes.find((each) => each.id === id.box);
  return box && { box, cell: box.cells.find((cell) => cell.name === id.cell) };
}

export function targetAt(scene: Scene, point: Point): Target | undefined {
  const tagged = scene.arrows.find(({ tag }) => tag && contains(tag, point));
  const box = tagged ? undefined : scene.boxes.findLast((each) => contains(each, point));
  if (box) {
    const cell = box.cells.findLast((each) => !each.isTucked && contains(areaOf(box, each), point));
    return { box, cell: cell?.isDecoration ? undefined : cell };
  }
  const arrow =
    tagged ?? scene.arrows.findLast((each) => !each.isImplied && distanceToRoute(point, each.points) <= ARROW_REACH);
  return arrow && findTarget(scene, { box: arrow.from, cell: arrow.cell });
}

export function arrowFrom(scene: Scene, { box, cell }: Target): Arrow | undefined {
  return cell && scene.arrows.find((arrow) => arrow.from === box.id && arrow.cell === cell.name);
}

export function pointee(scene: Scene, arrow: Arrow): Target | undefined {
  return findTarget(scene, { box: arrow.to, cell: arrow.toCell });
}

/** The full box in words, for one that is in its short form. */
export function fieldWords(scene: Scene, box: Box): string[] {
  const item =
    box.compact?.isOpen === false
      ? toOutline(scene)
          .flatMap(({ children }) => children)
          .find(({ id }) => id === box.id)
      : undefined;
  const lines = item?.children.map(({ text }) => text) ?? [];
  return lines.length > MOST_FIELDS ? [...lines.slice(0, MOST_FIELDS), '…'] : lines;
}

/** The target's line in the Text view. */
export function targetWords(scene: Scene, { box, cell }: Target): string {
  const search = (items: OutlineItem[]): OutlineItem | undefined =>
    items.find((item) => item.box === box.id && item.cell === cell?.name) ??
    (items.length ? search(items.flatMap(({ children }) => children)) : undefined);
  return search(toOutline(scene))?.text ?? box.title;
}
