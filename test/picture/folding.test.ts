import { expect, test } from 'vitest';
import type { Scene } from '../../src/picture/scene';
import {
  arrowFrom,
  blemishesOf,
  cellNamed,
  draw,
  drawAfter,
  gallerySource,
  heapBoxes,
  holding,
  LIST,
  titled,
} from './support';

const foldsOf = ({ boxes }: Scene) => boxes.filter(({ fold }) => fold?.isFolded);

test('two hundred nodes are all drawn', () => {
  const scene = drawAfter(LIST, 'Node *head = count_to(200);');
  expect([heapBoxes(scene).length, foldsOf(scene), blemishesOf(scene)]).toEqual([200, [], []]);
});

test('a long list folds, says how much is hidden, and opens a piece at a time', () => {
  const statements = 'Node *head = count_to(20000);';
  const scene = drawAfter(LIST, statements);
  const [standIn] = foldsOf(scene);
  expect(standIn.title).toBe(`${(20000 - heapBoxes(scene).length + 1).toLocaleString('en')} more blocks`);
  const opened = drawAfter(LIST, statements, { unfolded: [standIn.fold!.key] });
  expect(heapBoxes(opened).length).toBeGreaterThan(heapBoxes(scene).length + 20);
  expect(heapBoxes(opened).length).toBeLessThan(100);
});

test('what a variable points to and what the step wrote never fold away', () => {
  const scene = drawAfter(
    LIST,
    `Node *head = count_to(5000), *cur = head; while (cur->value < 3000) cur = cur->next;
    struct { Node *node; } inner = { cur->next->next };
    Node *far = cur; while (far->value < 4000) far = far->next;
    uintptr_t secret = ~(uintptr_t)far; far = NULL;
    ((Node *)~secret)->value = -1;`,
  );
  expect(arrowFrom(scene, 'cur').to).toBe(holding(scene, 3000).id);
  expect(arrowFrom(scene, 'inner.node').to).toBe(holding(scene, 3002).id);
  expect(cellNamed(holding(scene, -1), 'value').isChanged).toBe(true);
});

test('a big tree shows its top, and each fold counts its subtree', () => {
  const scene = draw(gallerySource('folded'));
  const hidden = foldsOf(scene).map(({ title }) => parseInt(title));
  expect(hidden.reduce((sum, count) => sum + count) + heapBoxes(scene).length - hidden.length).toBe(1023);
  expect(blemishesOf(scene)).toEqual([]);
});

test('the user can fold what lies beyond any node', () => {
  const statements = 'Node *head = count_to(6);';
  const { key } = holding(drawAfter(LIST, statements), 2).fold!;
  const scene = drawAfter(LIST, statements, { folded: [key] });
  expect(heapBoxes(scene).map(({ title }) => title)).toEqual(['Node', 'Node', '4 more blocks']);
  expect(foldsOf(scene)[0].fold).toEqual({ key, isFolded: true });
});

test('deep recursion keeps its two ends', () => {
  const source = `void dive(int depth, int *up) {\nif (depth < 5000) dive(depth + 1, depth == 100 ? &depth : up);\nexit(0); // draw\n}
    int main(void) { dive(1, NULL); }`;
  const scene = draw(source);
  const depths = scene.boxes.filter(({ title }) => title === 'dive()').map((box) => cellNamed(box, 'depth').text);
  expect(depths).toEqual(['5000', '4999', '4998', '4997', '1']);
  const folded = titled(scene, '4,995 more calls');
  expect(new Set(scene.arrows.map(({ to }) => to))).toEqual(new Set([folded.id]));
  expect(draw(source, { unfolded: [folded.fold!.key] }).boxes.length).toBeGreaterThan(50);
});

test('a huge array merges equal elements and folds the rest', () => {
  const scene = drawAfter('', 'int *a = calloc(1000000, sizeof *a); a[40] = 1; a[999999] = 2;');
  const cells = heapBoxes(scene)[0].cells.map(({ name, text }) => `${name} ${text}`);
  expect(cells.slice(0, 2)).toEqual(['[0–39] 0', '[40] 1']);
  expect(cells.at(-1)).toBe('[999999] 2');
  expect(cells.length).toBeLessThan(8);
});
