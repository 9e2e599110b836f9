import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runSketch } from '../support/run';

/** What each step inside an operation said, with its line. */
function captionsOf(run) {
  const captions: { line: number; text?: string }[] = [];
  for (let step = 1; step < run.lastStep; step++) {
    const snapshot = run.snapshotAt(step);
    if (snapshot.frame(snapshot.frameCount - 1).kind !== 'operation') continue;
    const { line } = snapshot.at;
    captions.push({
      line,
      text: run.snapshotAt(step + 1).previous.effects.find(({ kind }) => kind === 'caption')?.text,
    });
  }
  return captions;
}

const secondLine = (source) => captionsOf(runSketch(source)).flatMap(({ line, text }) => (line === 2 ? [text] : []));

test('a push is an allocation and two pointer writes', () => {
  expect(secondLine('Node *head = list(1);\nlist_push(&head, 0);')).toEqual([
    'allocate a node for 0',
    'point next of node 0 at node 1',
    'point head at node 0',
  ]);
});

test('an insert tells each comparison, and why it rotates', () => {
  expect(secondLine('Avl *root = avl(50, 30);\ntree_insert(&root, 40);')).toEqual(
    expect.arrayContaining([
      '40 is less than 50: go left',
      '40 is greater than 30: go right',
      'node 50 is 2 levels deeper on its left: rotate left at node 30, then rotate right',
      'point root at node 40',
    ]),
  );
});

test.each(readdirSync('media/examples').filter((name) => name.endsWith('.ptr')))(
  'each step of %s has a caption',
  (name) => {
    const captions = captionsOf(runSketch(readFileSync(`media/examples/${name}`, 'utf8')));
    expect(captions.length).toBeGreaterThan(3);
    expect(captions.filter(({ text }) => !text || /undefined|NaN|\?/.test(text))).toEqual([]);
  },
);

test('a caption of an unset or freed value causes no finding of its own', () => {
  const run = runSketch('Node *h = malloc(sizeof *h); h->next = NULL;\nlist_push(&h, 1);');
  expect(captionsOf(run).map(({ text }) => text)).toContain('point next of node 1 at node ?');
  expect(run.findings()).toEqual([]);
});
