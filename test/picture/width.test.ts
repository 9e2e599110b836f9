import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toSvg } from '../../src/picture/formats/svg';
import { Illustrator } from '../../src/picture/illustrator';
import type { Scene } from '../../src/picture/scene';
import { corpus } from '../support/corpus';
import {
  arrowFrom,
  blemishesOf,
  cellNamed,
  draw,
  drawAfter,
  heapBoxes,
  holding,
  LIST,
  titled,
  twoLinks,
} from './support';

const TREE = `${twoLinks('left', 'right')}
  N *grow(int low, int high) { int middle = (low + high) / 2; return low > high ? NULL : make(middle, grow(low, middle - 1), grow(middle + 1, high)); }`;
const NARROW = { width: 500 };

const rowsOf = (scene: Scene) => new Set(heapBoxes(scene).map(({ y }) => y)).size;
const foldsOf = ({ boxes }: Scene) => boxes.filter(({ fold }) => fold?.isFolded);

test.each([
  [6, 1],
  [12, 2],
])('in 500 px a list of %i takes %i rows', (count, rows) => {
  const scene = drawAfter(LIST, `Node *head = count_to(${count});`, NARROW);
  expect([rowsOf(scene), blemishesOf(scene)]).toEqual([rows, []]);
});

test('a doubly linked list of six is one row too', () => {
  const build =
    'N *head = NULL; for (int i = 60; i > 0; i -= 10) { head = make(i, NULL, head); if (head->next) head->next->prev = head; }';
  expect(rowsOf(drawAfter(twoLinks('prev', 'next'), build, NARROW))).toBe(1);
});

test('a tree of 15 is whole in 500×520, and so is its image', () => {
  const scene = drawAfter(TREE, 'N *root = grow(101, 115);', NARROW);
  expect([heapBoxes(scene).length, rowsOf(scene), foldsOf(scene)]).toEqual([15, 4, []]);
  const [width, height] = /width="(\d+)" height="(\d+)"/.exec(toSvg(scene))!.slice(1).map(Number);
  expect(width).toBeLessThanOrEqual(500);
  expect(height).toBeLessThanOrEqual(520);
});

test('a tree that is too wide folds, but not on the way to what a variable holds', () => {
  const scene = drawAfter(
    TREE,
    'N *root = grow(1, 63), *least = root; while (least->left) least = least->left;',
    NARROW,
  );
  const hidden = foldsOf(scene).reduce((sum, { title }) => sum + parseInt(title), 0);
  expect(heapBoxes(scene).length - foldsOf(scene).length + hidden).toBe(63);
  expect(arrowFrom(scene, 'least').to).toBe(holding(scene, 1).id);
  expect(scene.bounds.width).toBeLessThanOrEqual(500);
});

test('the stack stands under the structures, and from 900 px on at their left', () => {
  const [narrow, wide] = [899, 900].map((width) => drawAfter(LIST, 'Node *head = count_to(2);', { width }));
  expect(titled(narrow, 'main()').y).toBeGreaterThan(holding(narrow, 1).y);
  expect(titled(wide, 'main()').x + titled(wide, 'main()').width).toBeLessThan(holding(wide, 1).x);
});

test('variables with one target share a tag, and a pointer to a field stays an arrow', () => {
  const scene = drawAfter(LIST, 'Node *head = count_to(2), *cur = head; Node **link = &head->next;');
  expect(['head', 'cur', 'link'].map((name) => arrowFrom(scene, name).tag?.text)).toEqual([
    'head, cur',
    'head, cur',
    undefined,
  ]);
  expect(cellNamed(titled(scene, 'main()'), 'cur').text).toBe('→ 1');
});

test('a call that waits is one line, and keeps the variables that it has no room for', () => {
  const locals = Array.from({ length: 20 }, (_, index) => `number${index} = ${index}`).join(', ');
  const source = `void stop(void) {\nexit(0); // draw\n}\nint main(void) { int ${locals}; stop(); }`;
  const line = titled(draw(source, NARROW), 'main()');
  expect([line.height, cellNamed(line, 'number19').isTucked, cellNamed(line, 'number19').text]).toEqual([
    20,
    true,
    '19',
  ]);
  const opened = titled(draw(source, { ...NARROW, opened: [line.compact!.key] }), 'main()');
  expect(opened.cells.filter(({ isTucked }) => isTucked)).toEqual([]);
});

test('a link to a parent is drawn only where it is wrong', () => {
  const types = `typedef struct T { int key; struct T *left, *right, *parent; } T;
    T *make(int key, T *l, T *r) { T *t = malloc(sizeof *t); *t = (T){ key, l, r }; if (l) l->parent = r->parent = t; return t; }`;
  const scene = drawAfter(types, 'T *root = make(2, make(1, 0, 0), make(3, 0, 0)); root->right->parent = root->left;');
  expect([1, 3].map((key) => arrowFrom(scene, 'parent', holding(scene, key)).isImplied)).toEqual([true, undefined]);
});

test('at any width and in any view, a step of the corpus has no boxes on each other and no loose arrow', () => {
  const compiling = corpus.filter(({ expected }) => expected.fault?.kind !== 'compile-error');
  const view = fc.record({
    width: fc.constantFrom(100, 240, 500, 900, 10_000),
    showAllArrows: fc.boolean(),
    showFullBoxes: fc.boolean(),
  });
  const holds = fc.property(
    fc.constantFrom(...compiling),
    fc.integer({ min: 1, max: 150 }),
    view,
    ({ run }, step, options) => {
      expect(blemishesOf(new Illustrator(run()).sceneAt(step, options))).toEqual([]);
    },
  );
  fc.assert(holds, { seed: 11, numRuns: 120 });
});
