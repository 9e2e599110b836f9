// Broken shapes get a hint, and the sound ones that look like them get none.
import { expect, test } from 'vitest';
import { draw, drawAfter, gallerySource, holding, kindsOf, LIST, twoLinks } from './support';

const hintsAfter = (declarations: string, statements: string) =>
  drawAfter(declarations, statements).hints.map(({ text }) => text);

test('a prev that does not mirror its next', () => {
  expect(draw(gallerySource('doubly-linked')).hints.map(({ text }) => text)).toEqual([
    'after insert_after(), prev does not mirror next: the Page holding "shop" leads to the Page holding "cart", whose prev points at the Page holding "home"',
  ]);
});

test.each(['head', 'head->next'])('a list whose last node now leads back to %s', (target) => {
  const spoil = `${LIST} void spoil(Node *head) { head->next->next->next = ${target}; }`;
  expect(hintsAfter(spoil, 'Node *head = count_to(3); spoil(head);')).toEqual([
    expect.stringContaining('become a cycle'),
  ]);
});

test('a tree node with two parents', () => {
  const spoil = `${twoLinks('left', 'right')} void spoil(N *t) { t->right->left = t->left; }`;
  expect(hintsAfter(spoil, 'N *t = make(2, make(1, 0, 0), make(3, 0, 0)); spoil(t);')).toEqual([
    'after spoil(), the N holding 1 has two parents: the N holding 2 and the N holding 3',
  ]);
});

const one = (link: string) => `typedef struct S { int id; struct S *${link}; } S;
    S *loop(void) { S *s = malloc(sizeof *s); s->${link} = s; return s; }
    S *before(int id, S *to) { S *s = malloc(sizeof *s); *s = (S){ id, to }; return s; }`;

test.each([
  ['the leader of a set', 'parent', 'end->id = 1;'],
  ['a dummy at the end of a list', 'next', ''],
])('none for %s that points at itself', (_, link, fill) => {
  const build = `S *first = NULL, *end = loop(); ${fill} first = before(2, end);`;
  expect(hintsAfter(one(link), build)).toEqual([]);
});

test('none for a dummy that is the handle of a ring', () => {
  const hold = `${one('next')} S *hold(S *ring) { S *s = malloc(sizeof *s); s->next = ring; return s; }
    S *pair(void) { S *a = loop(); a->id = 1; a->next = before(2, a); return a; }`;
  expect(hintsAfter(hold, 'S *queue = hold(pair());')).toEqual([]);
});

test('none for a node that was taken out of a ring', () => {
  const take = `${one('next')} S *take(S *at) { S *out = at->next; at->next = out->next; return out; }`;
  const build = 'S *head = loop(); head->id = 1; head->next = before(2, before(3, head)); S *out = take(head);';
  expect(hintsAfter(take, build)).toEqual([]);
});

test.each([
  ['lthread, rthread', 1],
  ['ltag, rtag', 0],
])('none for the threads that %s mark with %i', (flags, mark) => {
  const types = `typedef struct T { int key, ${flags}; struct T *left, *right; } T;
      T *make(int key, int flag, T *l, T *r) { T *t = malloc(sizeof *t); *t = (T){ key, flag, flag, l, r }; return t; }`;
  const build = `T *root = make(2, !${mark}, 0, 0);
      root->left = make(1, ${mark}, 0, root); root->right = make(3, ${mark}, root, 0);`;
  const scene = drawAfter(types, build);
  expect([kindsOf(scene), scene.hints, scene.arrows.filter(({ isFaint }) => isFaint).length]).toEqual([
    ['tree'],
    [],
    2,
  ]);
});

test('none for a tree whose nodes also stood in a queue', () => {
  const types = `typedef struct H { int sum; struct H *left, *right, *next; } H;
      H *make(int sum, H *l, H *r, H *next) { H *h = malloc(sizeof *h); *h = (H){ sum, l, r, next }; return h; }`;
  const scene = drawAfter(types, 'H *b = make(2, 0, 0, 0), *root = make(3, make(1, 0, 0, b), b, 0);');
  expect([kindsOf(scene), scene.hints, holding(scene, 1).y]).toEqual([['tree'], [], holding(scene, 2).y]);
});

test('none for the rings of a Fibonacci heap', () => {
  const types = `typedef struct F { int key; struct F *parent, *child, *left, *right; } F;
      F *make(int key, F *at) { F *f = calloc(1, sizeof *f); f->key = key; f->left = f->right = at ? at : f; if (at) at->left = at->right = f; return f; }`;
  expect(hintsAfter(types, 'F *least = make(1, NULL); make(2, least);')).toEqual([]);
});

test('none for a ring that was built as one, or for a node that was taken out', () => {
  const ring = `${LIST} Node *pair(void) { Node *a = push(NULL, 1); a->next = push(a, 2); return a; }`;
  expect(hintsAfter(ring, 'Node *head = pair();')).toEqual([]);
  const pop = `${twoLinks('prev', 'next')} N *pop(N **head) { N *n = *head; *head = n->next; (*head)->prev = NULL; return n; }`;
  const build = 'N *head = make(1, NULL, NULL); head->next = make(2, head, NULL); N *out = pop(&head);';
  expect(hintsAfter(pop, build)).toEqual([]);
});
