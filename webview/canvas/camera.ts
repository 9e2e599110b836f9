// Where to look. Pure functions from a scene and the present view to the next view.
import { type Box, PAGE_LANE, PAGE_MARGIN, type Rectangle, type Scene } from '../../src/picture/scene';
import { clamp } from '../dom';
import { areaOf, grown, overlaps, union } from './geometry';

/** The scene's point at the top left corner of the picture, and the scale. */
export interface View {
  x: number;
  y: number;
  zoom: number;
}

export interface Size {
  width: number;
  height: number;
}

const MARGIN = PAGE_MARGIN;
/** A scene's edge comes and goes with a label or an arrow, and the picture must not jiggle with it. */
const SLACK = 40;
const LARGEST_FIT = 1.5;

export function visibleArea({ x, y, zoom }: View, size: Size): Rectangle {
  return { x, y, width: size.width / zoom, height: size.height / zoom };
}

/** The scene with its margin. Its left edge does not come and go with an arrow that runs along it. */
export function pageOf({ bounds }: Scene): Rectangle {
  return grown(union(bounds, { x: -PAGE_LANE, y: bounds.y, width: 0, height: 0 }), MARGIN);
}

export function homeOf(scene: Scene): View {
  const { x, y } = pageOf(scene);
  return { x, y, zoom: 1 };
}

export function fitted(scene: Scene, size: Size): View {
  const { x, y, width, height } = pageOf(scene);
  return { x, y, zoom: clamp(Math.min(size.width / width, size.height / height), 0.05, LARGEST_FIT) };
}

/** The smallest move that shows `area`; of one that is too large, its top left. */
export function showing(area: Rectangle, view: View, size: Size): View {
  const { width, height } = visibleArea(view, size);
  const wanted = grown(area, MARGIN);
  return {
    x: Math.min(wanted.x, Math.max(view.x, wanted.x + wanted.width - width)),
    y: Math.min(wanted.y, Math.max(view.y, wanted.y + wanted.height - height)),
    zoom: view.zoom,
  };
}

/**
 * Shows as much of the step's focus as fits, at the same zoom, and moves only when it has to. A view that the user
 * chose may also rest beyond the scene's edges.
 */
export function following(scene: Scene, view: View, size: Size, isChosen: boolean): View {
  const visible = visibleArea(view, size);
  const focus = focusArea(scene, visible);
  if (isChosen && focus) return showing(focus, view, size);
  if (isChosen && scene.boxes.some((box) => overlaps(box, visible))) return view;

  const page = pageOf(scene);
  const near = focus ? showing(focus, view, size) : view;
  const home = focus ? showing(focus, { x: page.x, y: page.y, zoom: view.zoom }, size) : near;
  const settle = (axis: 'x' | 'y', side: 'width' | 'height'): number => {
    const [first, last] = [page[axis], Math.max(page[axis], page[axis] + page[side] - visible[side])];
    const mustMove = Math.abs(near[axis] - view[axis]) > MARGIN / 2;
    const isWasteful = view[axis] < first - SLACK || view[axis] > last + (last > first ? 3 * SLACK : 1);
    const isCutNeedlessly =
      page[side] <= visible[side] &&
      (view[axis] > first + MARGIN / 2 || view[axis] + visible[side] < first + page[side] - MARGIN / 2);
    if (isCutNeedlessly) return first;
    if (!mustMove && !isWasteful) return view[axis];
    // The structures start at the top left, so a view that moves anyway goes there if it can.
    return home[axis] === first ? first : clamp(near[axis], first, last);
  };
  return { x: settle('x', 'width'), y: settle('y', 'height'), zoom: view.zoom };
}

function focusArea(scene: Scene, room: Size): Rectangle | undefined {
  const fits = (area: Rectangle): boolean =>
    area.width + 2 * MARGIN <= room.width && area.height + 2 * MARGIN <= room.height;
  const partOf = (box: Box): Rectangle =>
    fits(box)
      ? box
      : areaOf(
          box,
          box.cells.find((cell) => cell.isChanged),
        );
  let area: Rectangle | undefined;
  for (const id of scene.focus) {
    const box = scene.boxes.find((each) => each.id === id);
    if (!box) continue;
    const wider = area ? union(area, partOf(box)) : partOf(box);
    if (!area || fits(wider)) area = wider;
  }
  return area;
}
