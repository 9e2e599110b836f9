import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Illustrator } from '../../src/picture/illustrator';
import { runSketch } from '../support/run';
import { blemishesOf, holding, LIST, movedBlocks, scenesOf, started } from './support';

const REVERSE = `${LIST}
  Node *reverse(Node *cur) {
    Node *prev = NULL; // enter
    while (cur) { Node *after = cur->next; cur->next = prev; prev = cur; cur = after; }
    return prev; // leave
  }`;

test.each([5, 40, 70])('%i nodes stay put while they are reversed, and glide into order on the return', (count) => {
  const { illustrator, stepAt } = started(
    `${REVERSE}\nint main(void) { Node *head = count_to(${count}); head = reverse(head); exit(0); }`,
  );
  const [enter, leave] = [stepAt('enter'), stepAt('leave')];
  const atStart = illustrator.sceneAt(enter);
  for (let step = enter; step <= leave; step += 7)
    expect(movedBlocks(atStart, illustrator.sceneAt(step)), `step ${step}`).toEqual([]);
  const after = illustrator.sceneAt(leave + 1);
  expect(holding(after, count).x).toBe(holding(atStart, 1).x);
  expect(holding(after, count - 1).x).toBe(holding(atStart, 2).x);
});

test('a loop in main that builds a list leaves it in a row', () => {
  const build = `Node *head = NULL; for (int i = 5; i > 0; i--) { Node *n = malloc(sizeof *n); n->value = i; n->next = head; head = n; }`;
  const { illustrator, stepAt } = started(`${LIST}\nint main(void) { ${build}\nputs("built");\nexit(0); // draw\n}`);
  const scene = illustrator.sceneAt(stepAt('draw'));
  const nodes = [1, 2, 3, 4, 5].map((value) => holding(scene, value));
  expect(nodes.every(({ x, y }, index) => y === nodes[0].y && (index === 0 || x > nodes[index - 1].x))).toBe(true);
});

test('a step looks the same by any path', () => {
  const { run } = started(`${REVERSE}\nint main(void) { Node *head = NULL;
    for (int i = 0; i < 30; i++) { head = push(head, i); if (i % 8 == 3) head = reverse(head); } }`);
  const forward = scenesOf(run);
  const steps = fc.array(fc.integer({ min: 1, max: run.lastStep }), { minLength: 3, maxLength: 3 });
  const holds = fc.property(steps, (path) => {
    const illustrator = new Illustrator(run);
    for (const step of path.flatMap((one) => [one, Math.max(1, one - 1)]))
      expect(illustrator.sceneAt(step)).toEqual(forward[step - 1]);
  });
  fc.assert(holds, { seed: 4, numRuns: 5 });
});

test('no mix of operations leaves boxes on each other or an arrow through one', () => {
  const value = fc.integer({ min: 1, max: 9 });
  const operation = fc
    .tuple(value, value, fc.nat(8))
    .map(
      ([a, b, which]) =>
        [
          `list_push(&h, ${a});`,
          'list_reverse(&h);',
          `list_remove(&h, ${a});`,
          `tree_insert(&t, ${a * 111});`,
          `tree_remove(&t, ${a * 111});`,
          `table_put(m, "${'k'.repeat(a)}", ${b});`,
          `graph_link(g, "${a % 4}", "${b % 4}", ${a});`,
          `cursor = list_find(h, ${a});`,
          `h = list(${a}, ${b});`,
        ][which],
    );
  const start = 'Node *h = list(1, 2), *cursor = h; Avl *t = avl(555); Table *m = table(2); Graph *g = graph();';
  const holds = fc.property(fc.array(operation, { minLength: 8, maxLength: 14 }), (operations) => {
    const run = runSketch([start, ...operations].join('\n'));
    expect(run.status).toBe('exited');
    expect(scenesOf(run).flatMap(blemishesOf)).toEqual([]);
  });
  fc.assert(holds, { seed: 4, numRuns: 6 });
});
