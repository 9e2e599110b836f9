import { expect, test } from 'vitest';
import { following } from '../../webview/canvas/camera';

const SIZE = { width: 400, height: 300 };
const HOME = { x: -15, y: -8, zoom: 1 };

/** A row of boxes, 100 px wide and 150 px apart. */
function row(length: number, focus: number[], top = 0): any {
  const boxes = Array.from({ length }, (_, index) => ({
    id: `${index}`,
    x: 150 * index,
    y: 0,
    width: 100,
    height: 60,
    cells: [],
  }));
  return { boxes, focus: focus.map(String), bounds: { x: 0, y: top, width: 150 * length - 50, height: 60 - top } };
}

test('it moves just far enough to show the focus, and then stays while the focus is in sight', () => {
  const moved = following(row(10, [5]), HOME, SIZE, false);
  expect(moved).toEqual({ ...HOME, x: 850 + 8 - 400 });
  expect(following(row(10, [4]), moved, SIZE, false)).toEqual(moved);
  expect(following(row(10, []), moved, SIZE, false)).toEqual(moved);
});

test('of a focus that does not fit, the first box wins, and the zoom stays', () => {
  expect(following(row(10, [9, 0]), HOME, SIZE, false)).toEqual({ ...HOME, x: 1450 + 8 - 400 });
});

test('it goes back to the start when that is as good, or when the scene has shrunk', () => {
  const away = { ...HOME, x: 900 };
  expect(following(row(10, [1]), away, SIZE, false)).toEqual(HOME);
  expect(following(row(2, []), away, SIZE, false)).toEqual(HOME);
});

test('an edge that comes and goes does not shake the picture', () => {
  const lowered = following(row(2, [0], -24), HOME, SIZE, false);
  expect(following(row(2, [0]), lowered, SIZE, false)).toEqual(lowered);
});

test("the user's own view stays, unless it would show nothing", () => {
  const chosen = { x: -200, y: -150, zoom: 1 };
  expect(following(row(2, [0]), chosen, SIZE, true)).toEqual(chosen);
  expect(following(row(2, []), { ...chosen, x: 5000 }, SIZE, true).x).toBe(HOME.x);
});
