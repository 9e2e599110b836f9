import { expect, test } from 'vitest';
import { proposeCall } from '../../src/outline/call-from-signature';
import { outputOf, setUp } from '../lang/support';

const TYPES = `#include <stdlib.h>
  typedef struct node { int value; struct node *next; } Node;
  typedef struct pair { int value; struct pair *prev, *next; } Pair;
  typedef struct leaf { int key; struct leaf *left, *right; } Leaf;
  typedef struct word { char *text; struct word *next; } Word;
  typedef struct any { void *data; struct any *next; } Any;
  typedef struct { Node *head; int size; } List;
  typedef struct { int x, y; } Point;
  enum side { LEFT, RIGHT };`;

test.each([
  ['int f(void) { return 1; }', 'f()'],
  ['Node *f(Node *head) { return head->next; }', 'f(list(1, 2, 3, 4))'],
  ['void f(Node **head, int value) { (*head)->value = value; }', 'f(&list(1, 2, 3, 4), 3)'],
  ['void f(const Node *a, Node *b) {}', 'f(list(1, 2, 3, 4), list(5, 6, 7))'],
  ['void f(Pair *p) { p->next->prev->value++; }', 'f(dlist(1, 2, 3, 4))'],
  ['int f(Leaf *root) { return root->left->key; }', 'f(bst(4, 2, 6, 1, 3, 5))'],
  ['int list; void f(Node *head) {}', 'f(ps_list(1, 2, 3, 4))'],
  ['void f(Word *w) {}', 'f(list("a", "b", "c", "d"))'],
  ['void f(Word *w) { free(w->text); }', 'f(list(strdup("a"), strdup("b"), strdup("c"), strdup("d")))'],
  ['int f(Any *a) { return *(int *)a->data; }', 'f(list(&(int){1}, &(int){2}, &(int){3}, &(int){4}))'],
  ['int f(List *l) { return l->head->value; }', 'f(&{.head = list(1, 2, 3, 4), .size = 4})'],
  ['void f(Point *p) { free(p); }', 'f(calloc(1, sizeof(Point)))'],
  ['int f(Point p, enum side s, char c, double d) { return p.x; }', "f({0}, LEFT, 'l', 3.5)"],
  ['void f(char *a, const char *b) { a[0] = b[0]; }', 'f("hello", "world")'],
  ['void f(int *a, int *b) { *a = *b; }', 'f(&3, &2)'],
  ['int f(int *a, int n) { return a[n - 1]; }', 'f({5, 2, 4, 1, 3}, 5)'],
  ['int f(int a[], int low, int high) { return a[low] + a[high]; }', 'f({5, 2, 4, 1, 3}, 0, 4)'],
  ['int f(int m[2][2]) { return m[1][1]; }', 'f({{1, 2}, {3, 4}})'],
  ['void f(void *p, int (*g)(int)) {}', 'f(NULL, NULL)'],
])('%s gets a call that runs', (definition, call) => {
  const source = `${TYPES}\n${definition}`;
  expect(proposeCall(...setUp(source), 'f')).toEqual({ call });
  expect(outputOf(source, { call })).toBe('');
});

test('says why there is none', () => {
  expect(proposeCall(...setUp('int g(void);'), 'g')).toEqual({ problem: "there is no function named 'g'" });
  expect(proposeCall(...setUp('\nint g(void) { return 1 }'), 'g')).toEqual({
    problem: expect.stringContaining("main.c:2: expected ';'"),
  });
});
