// Where to look. Pure functions from a scene and the present view to the next view.
import type { Box, Rectangle, Scene } from '../../src/picture/scene';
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

const MARGIN = 12;
const LARGEST_FIT = 1.5;

export function visibleArea({ x, y, zoom }: View, size: Size): Rectangle {
  return { x, y, width: size.width / zoom, height: size.height / zoom };
}

/** The scene with its margin. */
export function pageOf(scene: Scene): Rectangle {
  return grown(scene.bounds, MARGIN);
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

/** The nearest view that wastes no room beyond the scene's edges. */
function within(bounds: Rectangle, view: View, size: Size): View {
  const { width, height } = visibleArea(view, size);
  return {
    x: clamp(view.x, bounds.x, bounds.x + bounds.width - width),
    y: clamp(view.y, bounds.y, bounds.y + bounds.height - height),
    zoom: view.zoom,
  };
}

/**
 * Shows as much of the step's focus as fits, at the same zoom. A view that the user chose stays while it shows that;
 * any other drifts back towards the stack, which is at the top left.
 */
export function following(scene: Scene, view: View, size: Size, isChosen: boolean): View {
  const visible = visibleArea(view, size);
  const [page, focus] = [pageOf(scene), focusArea(scene, visible)];
  if (isChosen && focus) return showing(focus, view, size);
  if (isChosen && scene.boxes.some((box) => overlaps(box, visible))) return view;
  if (!focus) return within(page, view, size);
  const near = showing(focus, view, size);
  const home = showing(focus, { x: page.x, y: page.y, zoom: view.zoom }, size);
  const x = home.x === page.x ? home.x : near.x;
  const y = home.y === page.y ? home.y : near.y;
  return within(page, { x, y, zoom: view.zoom }, size);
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
