// Hints belong to the run. The picture's tests have more shapes that must get none.
import { expect, test } from 'vitest';
import { Illustrator } from '../../src/picture/illustrator';
import { runProgram } from '../support/run';

const TREE = `typedef struct T { int key; struct T *left, *right; } T;
T *insert(T *t, int key) {
  if (!t) { t = calloc(1, sizeof *t); t->key = key; }
  else if (key < t->key) t->left = insert(t->left, key);
  else t->right = insert(t->right, key);
  return t;
}
T *grow(void) { T *t = 0; int keys[] = { 4, 2, 6, 1, 3, 5, 7 }; for (int i = 0; i < 7; i++) t = insert(t, keys[i]); return t; }`;
const LIST = `typedef struct D { int key; struct D *prev, *next; } D;
D *after(D *at, int key) { D *d = calloc(1, sizeof *d); d->key = key; if (at) { d->prev = at; d->next = at->next; at->next = d; } return d; }`;

const program = (declarations: string, body: string) =>
  `#include <stdlib.h>\n${declarations}\nint main(void) {\n${body}\nexit(0);\n}`;
const hintsOf = (declarations: string, body: string) =>
  runProgram(program(declarations, body), { reportOnly: true })
    .report()
    .hints.map(({ message }) => message);

test.each([
  [
    `${TREE} void drop(T *t) { t->key = t->right->right->key; free(t->right->right); t->right->right = 0; }`,
    'T *t = grow(); drop(t);',
    'after drop(), the tree is no longer in search order: 5 and 6 now lie to the right of 7',
  ],
  [
    LIST,
    'D *a = after(0, 1); after(a, 3); after(a, 2);',
    'the D holding 2 leads to the D holding 3, whose prev points at the D holding 1',
  ],
  [
    `${LIST} void pop(D *head) { head = head->next; }`,
    'D *a = after(0, 1); after(a, 2); pop(a);',
    "head is pop()'s own copy",
  ],
  ['struct h { long a, b; } all[40];', 'struct h *p = all; p += sizeof(struct h);', 'which is 256 bytes: write p += 1'],
])('%#: a hint', (declarations, body, words) => {
  expect(hintsOf(declarations, body)).toEqual([expect.stringContaining(words)]);
});

test.each([
  [
    'a tree that is mirrored and then added to',
    `${TREE} void flip(T *t) { if (!t) return; T *l = t->left; t->left = t->right; t->right = l; flip(t->left); flip(t->right); }`,
    'T *t = grow(); flip(t); insert(t, 9);',
  ],
  [
    'a tree that is made into a list',
    `${TREE} T *last; void flatten(T *t) { if (!t) return; flatten(t->left); t->left = last; if (last) last->right = t; last = t; flatten(t->right); }`,
    'flatten(grow());',
  ],
  [
    'a prev that the caller sets next',
    `${LIST} void mend(D *d) { d->next->prev = d; }`,
    'D *a = after(0, 1); after(a, 3); D *b = after(a, 2); mend(b);',
  ],
  [
    'a cycle made for a function that finds it',
    `${LIST} void make_loop(D *d) { d->next->next = d; d->prev = d->next; }`,
    'D *a = after(0, 1); after(a, 2); make_loop(a);',
  ],
  ['a parameter that is cleared after free', `${LIST} void drop(D *d) { free(d); d = NULL; }`, 'drop(after(0, 1));'],
  [
    'a parameter that walks',
    `${LIST} int count(D *d) { int n = 0; while (d) { n++; d = d->next; } return n; }`,
    'D *a = after(0, 1); count(a);',
  ],
  [
    'sizeof added to a pointer to bytes',
    'struct h { long a, b; }; char all[40];',
    'char *p = all + sizeof(struct h); *p = 1;',
  ],
])('none for %s', (_, declarations, body) => {
  expect(hintsOf(declarations, body)).toEqual([]);
});

test('a hint still stands in the picture many chapters later', () => {
  const run = runProgram(
    program(LIST, 'D *a = after(0, 1); after(a, 3); after(a, 2);\nfor (int i = 0; i < 2000; i++) a->key = 1;'),
  );
  const illustrator = new Illustrator(run);
  expect([5, run.lastStep - 1].map((step) => illustrator.sceneAt(step).hints.length)).toEqual([0, 1]);
});
