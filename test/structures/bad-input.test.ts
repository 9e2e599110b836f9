import { expect, test } from 'vitest';
import { firstFinding, printed, reportOf } from './support';

const LASSO = 'Node *h = list(1, 2, 3); h->next->next->next = h->next;';
const LOOPED = 'Tree *t = bst(2, 1, 3); t->right->right = t;';
const TABLE = 'Table *t = table(1); table_put(t, "a", 1); t->buckets[0]->next = t->buckets[0];';
const POOL = 'Pool *p = pool(128); int *a = pool_alloc(p, 12), *b = pool_alloc(p, 8);';

function expectOnSecondLine(setup, statement, kind, words) {
  expect(firstFinding(`${setup}\n${statement}`)).toMatchObject({
    kind,
    line: 2,
    message: expect.stringContaining(words),
  });
}

test.each([
  ['Node *h;', 'list_push(h, 1);', 'head must be the address of a list, but h has the type Node *'],
  ['Node *h;', 'list_push(&h);', 'list_push takes 2 arguments, but is given 1'],
  ['Node *h;', 'list_push(&h, "a");', 'the value goes into int value'],
  ['Node *h;', 'list_length(&h);', 'head must be a list'],
  ['Node *h;', 'list_insert(&h, 0.5, 1);', 'index must be a whole number'],
  ['Tree *t;', 'list_push(&t, 1);', 'has the type Tree **'],
  ['Node *h;', 'enqueue(h, 1);', 'queue must be a Queue *'],
  ['Table *t;', 'table_put(t, 1, 1);', 'key must be a string'],
  ['Graph *g;', 'graph_link(g, "a");', 'takes 3 or 4 arguments'],
  ['', 'Node *h = list(1, _);', 'only in tree()'],
  ['', 'Node *h = dlist(1);', 'Node has no link back'],
  ['', 'Node *h = bst(1);', 'Node has only one link field'],
  ['struct p { int x; };', 'struct p *h = list(1);', 'struct p has no link field'],
  ['struct p { struct p *next; };', 'struct p *h = list(1);', 'no field for a value'],
  ['struct p;', 'struct p *h = list(1);', 'the fields of struct p are not known'],
  ['Node *h;', 'print(list_free(&h));', ''],
])('%s %s does not compile', (setup, statement, words) => expectOnSecondLine(setup, statement, 'compile-error', words));

test.each([
  ['Node *h = NULL;', 'list_pop(&h);', 'h is an empty list'],
  ['Node *h = list(1, 2);', 'list_insert(&h, 3, 0);', 'index 3 is past the end of h, which has 2 nodes'],
  ['Node *h = ring(1, 2);', 'list_insert(&h, 3, 0);', 'past the end'],
  ['Node *h = list(1, 2);', 'list_insert(&h, -1, 0);', 'index -1 is negative'],
  ['', 'Node *h = list("a");', 'the value goes into int value'],
  ['struct w { char s[4]; struct w *next; };', 'struct w *h = list("four");', 's has room for 4'],
  ['Queue *q = queue();', 'dequeue(q);', 'q is an empty queue'],
  ['', 'Tree *t = tree(1, _, _, 2);', '2 has no parent'],
  ['Tree *t = bst(2, 1);', 'rotate_left(&t);', 'node 2 has no right child'],
  ['Tree *t = NULL;', 'rotate_right(&t);', 't is an empty tree'],
  ['Branch *b = branch(1);', 'branch_add(&b, b);', 'its own child'],
  ['Graph *g = graph();', 'graph_bfs(g, "x");', 'g has no vertex named "x"'],
  ['', 'table(0);', 'at least 1 bucket'],
  ['', 'matrix(-1, 2);', 'cannot be -1 by 2'],
  ['Matrix *m = matrix(2, 3);', 'matrix_get(m, 0, 3);', 'column 3 is outside m, which is 2 by 3'],
  ['Matrix *m = matrix(2, 3);', 'matrix_multiply(m, m);', 'm is 2 by 3 and m is 2 by 3'],
  ['int a[4], *v = a;', 'vector_push(&v, 1);', 'v does not point at the start of a vector'],
  ['char *s = "abc";', 'text_append(&s, "d");', 'start of a text'],
  ['', 'pool(8);', 'at least 24 bytes'],
  [POOL, 'pool_alloc(p, -1);', 'cannot have -1 bytes'],
  ...['length(h)', 'find(h, 9)', 'append(&h, 9)', 'remove(&h, 9)', 'reverse(&h)', 'sort(&h)', 'free(&h)'].map(
    (call) => [LASSO, `list_${call};`, 'next of node 3 leads back to node 2'],
  ),
  ...['height(t)', 'find(t, 9)', 'insert(&t, 9)', 'remove(&t, 9)', 'free(&t)'].map((call) => [
    LOOPED,
    `tree_${call};`,
    'not a tree',
  ]),
  ['Tree *t = bst(2, 1, 3); t->right->left = t->right;', 'tree_remove(&t, 2);', 'not a tree'],
  ['Branch *c = branch(2), *b = branch(1, c); b->children[0] = b;', 'branch_free(&b);', 'not a tree'],
  ...['table_get(t, "b");', 'table_rehash(t, 2);', 'table_free(&t);', 'print(t);'].map((call) => [
    TABLE,
    call,
    'cycle',
  ]),
  [
    'Matrix *m = matrix(1, 3); matrix_set(m, 0, 0, 1); m->cells[0]->next = m->cells[0];',
    'matrix_get(m, 0, 2);',
    'cycle',
  ],
  [`${POOL} p->free_list->next = p->free_list;`, 'pool_alloc(p, 999);', 'the free list is broken'],
])('%s %s is an invalid argument', (setup, statement, words) =>
  expectOnSecondLine(setup, statement, 'invalid-argument', words),
);

test.each([
  ['Node *h = list(1, 2, 3); free(h->next);', 'list_length(h);', 'use-after-free'],
  ['Node *h = list(1, 2, 3); free(h->next);', 'print(h);', 'use-after-free'],
  ['Node *h = list(1, 2, 3);', 'h->next = NULL; list_free(&h);', 'leak'],
  ['Node *h = malloc(sizeof *h); h->value = 1;', 'list_append(&h, 2);', 'uninitialized-read'],
  ['Node n = {1, NULL}, *h = &n;', 'list_pop(&h);', 'invalid-free'],
  ['Tree *t = bst(2, 1); t->right = t->left;', 'tree_free(&t);', 'use-after-free'],
  ['Node *h = ring(1, 2); Node *second = h->next; free(second);', 'list_push(&h, 0);', 'use-after-free'],
  ['Table *t = table(1);', 'table_get(t, NULL);', 'null-dereference'],
  ['Queue *q = queue(1); queue_free(&q);', 'enqueue(q, 1);', 'null-dereference'],
  ['Graph *g = graph(); graph_link(g, "a", "b"); free(graph_find(g, "b"));', 'graph_dfs(g, "a");', 'use-after-free'],
  ['Table *t = table(2); table_put(t, "a", 1); free(table_get(t, "a")->key);', 'table_free(&t);', 'double-free'],
  ['int *v = vector(1);', 'free(v);', 'invalid-free'],
  ['int *v = vector(1), *w = v; vector_free(&v);', 'vector_free(&w);', 'double-free'],
  ['int *v = vector(1), *w = v; vector_free(&v);', 'vector_length(w);', 'use-after-free'],
  [`${POOL} pool_release(p, a);`, 'pool_release(p, a);', 'double-free'],
  [`${POOL} pool_release(p, a); b = pool_alloc(p, 12);`, '*a = 1;', 'use-after-free'],
  [`${POOL} pool_free(&p);`, '*a = 1;', 'use-after-free'],
  [POOL, 'a[3] = 1;', 'out-of-bounds'],
  [POOL, 'print(*a);', 'uninitialized-read'],
  [POOL, 'free(a);', 'invalid-free'],
  [POOL, 'pool_release(p, a + 1);', 'invalid-free'],
  [`${POOL} Pool *other = pool(64);`, 'pool_release(other, a);', 'invalid-free'],
  ['', 'table(1000000000);', 'limit'],
])('%s %s reports %s', (setup, statement, kind) => expectOnSecondLine(setup, statement, kind, ''));

test('print shows where a cycle closes', () => {
  const source = `${LASSO} ${LOOPED} Branch *b = branch(1, branch(2)); Branch *kept = b->children[0]; b->children[0] = b;
    print(h); print(t); print(b);`;
  expect(printed(source)).toEqual(['1 -> 2 -> 3 -> (back to 2)', '1 2 3 (back to 2)', '1((back to 1))']);
});

test('what only a block of a pool points to is no leak', () => {
  expect(printed('Pool *p = pool(64); Node *n = pool_alloc(p, sizeof *n); n->next = list(1); print(n->next);')).toEqual(
    ['1'],
  );
});

test("a failing allocation is the program's own, never one inside an operation", () => {
  const source = 'Node *h = list(1, 2); Node *a = new(Node), *b = malloc(1); print(h, a == NULL, b == NULL);';
  expect([1, 2].map((failAllocation) => reportOf(source, { failAllocation }).stdout)).toEqual([
    '1 -> 2 1 0\n',
    '1 -> 2 0 1\n',
  ]);
});
