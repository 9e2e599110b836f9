import { expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { printed } from './support';

test.each([
  ['char c', "'b', 'c', 'a'", 'a -> b -> c'],
  ['unsigned u', '4000000000u, 1, 2', '1 -> 2 -> 4000000000'],
  ['long long n', '9007199254740993, -1, 9007199254740992', '-1 -> 9007199254740992 -> 9007199254740993'],
  ['unsigned long n', '-1, 1, 2', '1 -> 2 -> 18446744073709551615'],
  ['float f', '0.1, -2, 1e3', '-2 -> 0.1 -> 1000'],
  ['int bits : 4, more : 4', '7, -8, 0', '-8 -> 0 -> 7'],
  ['enum { RED, GREEN, BLUE } colour', 'BLUE, RED, GREEN', 'RED -> GREEN -> BLUE'],
  ['const char *name', '"pear", "fig", "é"', 'fig -> pear -> é'],
  ['char name[5]', '"pear", "fig", ""', ' -> fig -> pear'],
  ['struct { int id; char tag[2]; } item', '2, 3, 1', '{id = 1, tag = } -> {id = 2, tag = } -> {id = 3, tag = }'],
])('a list whose value is %s', (field, values, sorted) => {
  const source = `struct own { struct own *link; ${field}; }; struct own *h = list(${values});
    list_sort(&h); print(h); int removed = list_remove(&h, ${values.split(',')[0]}); print(removed, list_length(h));`;
  expect(printed(source)).toEqual([sorted, '1 2']);
});

test('whole structs, pointers, lists and flexible strings are values too', () => {
  const source = `typedef struct { int x, y; } Point;
    struct path { Point at; struct path *next; } *path = list((Point){1, 2}, (Point){3, 4});
    int a = 1, b = 2; struct any { void *data; struct any *next; } *any = list(&a, &b);
    struct rows { Node *row; struct rows *next; } *rows = NULL; list_push(&rows, list(5, 6));
    struct word { struct word *next; char text[]; } *words = list("a long word", "b");
    print(path); int *first = list_pop(&any); print(*first, list_find(any, &b) == any); print(rows->row); print(words);`;
  expect(printed(source)).toEqual(['{x = 1, y = 2} -> {x = 3, y = 4}', '1 1', '5 -> 6', 'a long word -> b']);
});

test('list_pop returns the type of the value', () => {
  const source = `struct d { double v; struct d *next; } *d = list(1.5); struct l { long v; struct l *next; } *l = list(-5000000000);
    print(list_pop(&d), list_pop(&l));`;
  expect(printed(source)).toEqual(['1.5 -5000000000']);
});

test('links are told apart by name, and else by order', () => {
  const source = `struct a { int v; struct a *before, *after; } *a = list(1, 2);
    struct b { int v; struct b *random, *next; } *b = list(1, 2);
    struct c { int v; struct c *child[2]; } *c = bst(2, 1, 3);
    struct d { int v; struct d *x, *y; } *d = bst(2, 1, 3), *e = dlist(1, 2);
    print(a->after->before == a, b->next->random, c->child[0]->v, d->y->v); print(c); print(d); print(e);`;
  expect(printed(source)).toEqual(['1 NULL 1 3', '1 2 3', '1 2 3', '1 -> 2']);
});

test('a call builds its argument from the type of the parameter', () => {
  const source = `#include <stdio.h>
    struct node { char *word; struct node *left, *right; };
    void show(const struct node *t) { if (t) { show(t->left); printf("%s ", t->word); show(t->right); } }`;
  const report = runProgram(source, { call: 'show(bst("m", "z", "a"))' }).report();
  expect([report.findings, report.stdout]).toEqual([[], 'a m z ']);
});

test('a C file gets the core from its header, and its own names win', () => {
  const source = `#include <pointerscope.h>
    typedef struct Node { double weight; struct Node *next; } Node;
    int list(int n) { return n + 1; }
    int main(void) { Node *h = ps_list(0.5, list(1)); ps_Node *plain = ps_list(7); print(h, plain); list_free(&h); list_free(&plain); }`;
  const report = runProgram(source).report();
  expect([report.findings, report.stdout]).toEqual([[], '0.5 -> 2 7\n']);
});
