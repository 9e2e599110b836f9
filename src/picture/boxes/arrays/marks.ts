// Puts the names of markers beside their cells, once a box has its size.
import { shortened } from '../../../text/english';
import type { Mark } from '../../scene';
import type { Marker } from '../../survey/markers';
import type { Drawn } from '../draft';
import { smallTextWidth } from '../sheet';

/** Beneath a line of cells: a triangle, and a name under it. */
export const MARK_HEIGHT = 22;
const [TRIANGLE, BETWEEN, MOST_NAME] = [8, 8, 12];

export const markText = (markers: Marker[]): string =>
  [...new Set(markers.map(({ name }) => shortened(name, MOST_NAME)))].join(',');

/** For names at the side of a row. */
export const gutterFor = (letters: number): number =>
  letters === 0 ? 0 : smallTextWidth('m'.repeat(Math.min(letters + 2, MOST_NAME))) + TRIANGLE + 4;

export function placeMarks({ box, sheet, margin }: Drawn, room: number): void {
  if (sheet.marked.length === 0) return;
  const marks = sheet.marked.map(({ cell, markers, side }): Mark => {
    const isWaiting = markers.every((marker) => marker.isWaiting) || undefined;
    const isOutside = side === 'before' || side === 'past';
    const text = isOutside
      ? markers.map((marker) => `${markText([marker])} = ${marker.value}`).join(', ')
      : markText(markers);
    const half = smallTextWidth(text) / 2;
    const [x, bottom, middle] = [cell.x + cell.width / 2, cell.y + cell.height, cell.y + cell.height / 2];
    if (side === 'left')
      return { text, isWaiting, points: 'right', tip: [-2, middle], at: [-4 - TRIANGLE - half, middle] };
    if (side === 'right')
      return {
        text,
        isWaiting,
        points: 'left',
        tip: [box.width + 2, middle],
        at: [box.width + 4 + TRIANGLE + half, middle],
      };
    if (!isOutside) return { text, isWaiting, points: 'up', tip: [x, bottom + 2], at: [x, bottom + 15] };
    const outward = side === 'before' ? -1 : 1;
    return {
      text,
      isWaiting,
      points: outward < 0 ? 'left' : 'right',
      tip: [x + 5 * outward, bottom + 6],
      at: [x - outward * (half - 5), bottom + 15],
    };
  });
  const beneath = marks.filter(({ tip, at }) => tip[1] !== at[1]);
  for (const y of new Set(beneath.map(({ at }) => at[1])))
    spread(
      beneath.filter(({ at }) => at[1] === y),
      room - margin.left,
    );
  for (const { text, at } of marks) {
    margin.left = Math.max(margin.left, Math.ceil(smallTextWidth(text) / 2 - at[0] - 5));
    margin.right = Math.max(margin.right, Math.ceil(at[0] + smallTextWidth(text) / 2 - box.width - 5));
  }
  box.marks = marks;
}

/** Names on one line make room for each other, and their triangles stay. */
function spread(marks: Mark[], room: number): void {
  marks.sort((a, b) => a.tip[0] - b.tip[0]);
  const halves = marks.map(({ text }) => smallTextWidth(text) / 2);
  const overlap = (index: number): number =>
    marks[index - 1].at[0] + halves[index - 1] + BETWEEN + halves[index] - marks[index].at[0];
  for (let index = marks.length - 1; index > 0; index--) marks[index - 1].at[0] -= Math.max(0, overlap(index)) / 2;
  marks.forEach(
    ({ at }, index) => (at[0] = index === 0 ? Math.max(at[0], halves[0] - 5) : at[0] + Math.max(0, overlap(index))),
  );
  for (let index = marks.length - 1; index >= 0; index--) {
    const { at } = marks[index];
    at[0] =
      index === marks.length - 1 ? Math.min(at[0], room - halves[index]) : at[0] - Math.max(0, overlap(index + 1));
  }
}
