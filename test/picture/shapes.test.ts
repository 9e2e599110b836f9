import { describe, expect, test } from 'vitest';
import { Illustrator } from '../../src/picture/illustrator';
import { runSketch } from '../support/run';
import { arrowFrom, blemishesOf, cellNamed, draw, drawAfter, gallerySource, heapBoxes, holding } from './support';
import { kindsOf, LIST, middleOf, textsOf, titled, twoLinks } from './support';

describe('lists', () => {
  test('a list is a row in the order of its links, not of its allocations', () => {
    const scene = drawAfter(LIST, 'Node *head = count_to(4);');
    const nodes = [1, 2, 3, 4].map((value) => holding(scene, value));
    expect(scene.shapes).toEqual([{ kind: 'list', name: 'Linked list', boxes: nodes.map(({ id }) => id) }]);
    expect(new Set(nodes.map(({ y }) => y)).size).toBe(1);
    expect(nodes.map(({ x }) => x)).toEqual(nodes.map(({ x }) => x).sort((a, b) => a - b));
  });

  test('a ring starts at the node that the program holds', () => {
    const scene = drawAfter(LIST, 'Node *head = count_to(3); head->next->next->next = head;');
    expect(scene.shapes).toEqual([
      { kind: 'ring', name: 'Circular list', boxes: [1, 2, 3].map((value) => holding(scene, value).id) },
    ]);
  });

  test.each([
    ['prev', 'next'],
    ['a', 'b'],
    ['left', 'right'],
  ])('links %s and %s that mirror each other make a doubly linked list', (a, b) => {
    const build = `N *head = NULL; for (int i = 4; i > 0; i--) { head = make(i, NULL, head); if (head->${b}) head->${b}->${a} = head; }`;
    const scene = drawAfter(twoLinks(a, b), build);
    expect(scene.shapes).toEqual([
      { kind: 'dlist', name: 'Doubly linked list', boxes: [1, 2, 3, 4].map((value) => holding(scene, value).id) },
    ]);
  });

  test('a second link that points anywhere leaves a list a list', () => {
    const build = 'N *d = make(4, 0, 0), *c = make(3, d, d), *b = make(2, c, d), *a = make(1, b, c); d->q = a;';
    expect(kindsOf(drawAfter(twoLinks('p', 'q'), build))).toEqual(['list']);
  });

  test('a list through an embedded link is a list, and its arrows end at that link', () => {
    const types = 'struct link { struct link *next; }; struct job { int id; struct link link; };';
    const build = `struct job *a = malloc(sizeof *a), *b = malloc(sizeof *b);
      *a = (struct job){ 1, { &b->link } }; *b = (struct job){ 2, { NULL } };`;
    const scene = drawAfter(types, build);
    expect(kindsOf(scene)).toEqual(['list']);
    expect(arrowFrom(scene, 'link.next')).toMatchObject({ to: holding(scene, 2).id, label: { text: '.link' } });
  });

  test('a link whose struct tag is misspelt or missing still makes a list', () => {
    const build = 'node *b = calloc(1, sizeof *b), *a = calloc(1, sizeof *a); a->next = (void *)b;';
    expect(kindsOf(drawAfter('typedef struct { int data; struct Node *next; } node;', build))).toEqual(['list']);
  });

  test('a list of lists runs down, with the inner lists as rows', () => {
    const types = `${LIST} typedef struct Group { const char *name; Node *members; struct Group *next; } Group;`;
    const build = `Group *b = malloc(sizeof *b), *a = malloc(sizeof *a);
      *b = (Group){ "b", push(NULL, 3), NULL }; *a = (Group){ "a", push(push(NULL, 2), 1), b };`;
    const scene = drawAfter(types, build);
    expect(holding(scene, '"b"').x).toBe(holding(scene, '"a"').x);
    expect(holding(scene, '"b"').y).toBeGreaterThan(holding(scene, '"a"').y);
    expect(holding(scene, 2).y).toBe(holding(scene, 1).y);
  });

  test('a payload behind void * keeps the type that it was written through', () => {
    const types = 'typedef struct Item { void *data; struct Item *next; } Item; typedef struct { int x, y; } Point;';
    const build = `Item *item = calloc(1, sizeof *item);
      item->data = malloc(sizeof(Point)); *(Point *)item->data = (Point){ 3, 4 };`;
    expect(textsOf(titled(drawAfter(types, build), 'Point'))).toEqual({ x: '3', y: '4' });
  });
});

describe('trees', () => {
  test.each([
    ['left', 'right'],
    ['a', 'b'],
    ['prev', 'next'],
  ])('links %s and %s that fork make a tree, the first to the left', (a, b) => {
    const build = 'N *root = make(2, make(1, 0, 0), make(4, make(3, 0, 0), 0));';
    const scene = drawAfter(twoLinks(a, b), build);
    const [one, two, three, four] = [1, 2, 3, 4].map((value) => holding(scene, value));
    expect(kindsOf(scene)).toEqual(['tree']);
    expect([middleOf(one) < middleOf(two), middleOf(two) < middleOf(four), middleOf(three) < middleOf(four)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([two.y < one.y, one.y === four.y, four.y < three.y]).toEqual([true, true, true]);
  });

  test.each(['parent', 'z'])('a third link %s that mirrors the others leaves it a tree', (up) => {
    const types = `typedef struct T { int key; struct T *${up}, *x, *y; } T;
      T *make(int key, T *x, T *y) { T *t = malloc(sizeof *t); *t = (T){ key, NULL, x, y }; if (x) x->${up} = y->${up} = t; return t; }`;
    const scene = drawAfter(types, 'T *leaf = make(1, 0, 0); make(2, leaf, make(3, 0, 0));');
    expect(kindsOf(scene)).toEqual(['tree']);
    expect(holding(scene, 2).y).toBeLessThan(holding(scene, 1).y);
    expect(holding(scene, 3).y).toBe(holding(scene, 1).y);
    expect(blemishesOf(scene)).toEqual([]);
  });

  test.each([
    ['a child array', 'struct T *kids[3];', 'calloc(1, sizeof *t)'],
    ['a flexible array', 'struct T *kids[];', 'calloc(1, sizeof *t + 3 * sizeof t)'],
    ['an array of its own', 'struct T **kids;', 'calloc(1, sizeof *t); t->kids = calloc(3, sizeof t)'],
  ])('children by %s stand in a row below their parent', (_, field, allocation) => {
    const types = `typedef struct T { int key; ${field} } T; T *make(int key) { T *t = ${allocation}; t->key = key; return t; }`;
    const scene = drawAfter(types, 'T *root = make(10); for (int i = 0; i < 3; i++) root->kids[i] = make(11 + i);');
    const [root, ...kids] = [10, 11, 12, 13].map((value) => holding(scene, value));
    expect(kindsOf(scene)).toEqual(['tree']);
    expect(kids.map(({ y }) => y > root.y && y === kids[0].y)).toEqual([true, true, true]);
    expect(Math.abs(middleOf(kids[1]) - middleOf(root))).toBeLessThan(2);
  });

  test('a link that leads up past elder siblings is a way back, whatever its name', () => {
    const types = `typedef struct T { int key; struct T *z, *x, *y; } T;
      T *add(T *z, int key) { T *t = malloc(sizeof *t); *t = (T){ key, z, NULL, z ? z->x : NULL }; if (z) z->x = t; return t; }`;
    const scene = drawAfter(types, 'T *root = add(NULL, 1); for (int key = 2; key < 6; key++) add(root, key);');
    expect(kindsOf(scene)).toEqual(['tree']);
    expect(scene.arrows.filter(({ isImplied, isFaint }) => isImplied || isFaint).map(({ cell }) => cell)).toEqual([
      'z',
      'z',
      'z',
      'z',
    ]);
  });

  test('a link that only leads on is a branch, whatever its name', () => {
    const types = `typedef struct T { int key; struct T *before, *same, *after; } T;
      T *make(int key, T *a, T *b, T *c) { T *t = malloc(sizeof *t); *t = (T){ key, a, b, c }; return t; }`;
    const build = 'T *root = make(3, make(2, make(1, 0, 0, 0), 0, 0), make(4, 0, 0, 0), make(5, 0, 0, 0));';
    const scene = drawAfter(types, build);
    expect([kindsOf(scene), holding(scene, 2).y]).toEqual([['tree'], holding(scene, 5).y]);
  });

  test.each([
    ['on the heap', 'N *end = make(0, 0, 0);'],
    ['in a variable', 'static N last; N *end = &last;'],
  ])('a sentinel %s stands in for NULL, and is no node with many parents', (_, sentinel) => {
    const build = `${sentinel} N *root = make(2, make(1, end, end), make(4, make(3, end, end), end));`;
    const scene = drawAfter(twoLinks('a', 'b'), build);
    expect(scene.shapes).toEqual([
      { kind: 'tree', name: 'Binary tree', boxes: [2, 1, 4, 3].map((value) => holding(scene, value).id) },
    ]);
    expect([scene.hints, scene.arrows.filter(({ isImplied }) => isImplied).length]).toEqual([[], 5]);
  });

  test.each([
    ['nil', 2],
    ['leaf', 0],
  ])('the name %s settles whether both links of a lone node lead to a sentinel', (name, implied) => {
    const scene = drawAfter(
      twoLinks('left', 'right'),
      `N *${name} = make(0, 0, 0), *root = make(1, ${name}, ${name});`,
    );
    expect(scene.arrows.filter(({ isImplied }) => isImplied)).toHaveLength(implied);
  });

  test('a link from leaf to leaf leaves a B+ tree a tree', () => {
    const types = `typedef struct B { int key; struct B *pages[3], *next; } B;
      B *make(int key, B *next) { B *b = calloc(1, sizeof *b); b->key = key; b->next = next; return b; }`;
    const build =
      'B *root = make(9, 0), *leaf = 0; for (int i = 2; i >= 0; i--) root->pages[i] = leaf = make(i, leaf);';
    const scene = drawAfter(types, build);
    expect([kindsOf(scene), scene.hints, holding(scene, 0).y]).toEqual([['tree'], [], holding(scene, 2).y]);
  });

  test.each([
    ['past its count of children is', 1, 1],
    ["past a B-tree's count of keys is", 0, 1],
    ['within the count is not', 2, 0],
  ])('an old pointer %s spare', (_, count, spare) => {
    const types = `typedef struct B { int key, count; struct B *children[4]; } B;
      B *make(int key, int count, B *a, B *b) { B *n = malloc(sizeof *n); *n = (B){ key, count, { a, b } }; return n; }`;
    const full = count === 0 ? 1 : 2;
    const build = `B *moved = make(12, 0, 0, 0), *right = make(30, ${full}, moved, make(13, 0, 0, 0));
      B *root = make(40, ${full}, make(20, ${count}, make(11, 0, 0, 0), moved), right);`;
    const scene = drawAfter(types, build);
    expect([kindsOf(scene), scene.hints]).toEqual([['tree'], []]);
    expect(scene.arrows.filter(({ isFaint }) => isFaint)).toHaveLength(spare);
  });

  test('siblings stand side by side, below their parent', () => {
    const scene = draw(gallerySource('folders'));
    const [root, etc, usr, bin] = ['/', 'etc', 'usr', 'bin'].map((name) => holding(scene, `"${name}"`));
    expect(kindsOf(scene)).toEqual(['tree']);
    expect([root.y < etc.y, etc.y === usr.y, usr.y < bin.y]).toEqual([true, true, true]);
  });
});

describe('graphs, tables and grids', () => {
  test('a graph by edge lists has each vertex once, and weights on its edges', () => {
    const scene = draw(gallerySource('graph'), { showAllArrows: true });
    expect(kindsOf(scene)).toEqual(['graph']);
    expect(scene.boxes.filter(({ title }) => title === 'Town')).toHaveLength(4);
    expect(scene.arrows.flatMap(({ label }) => (label ? [Number(label.text)] : [])).sort((a, b) => a - b)).toEqual([
      4, 7, 9, 12, 20,
    ]);
    expect(scene.hints).toEqual([]);
  });

  test('edges are not taken for vertices, even when the program reaches one first', () => {
    const types = `typedef struct V { int id; struct Ref *out; } V; typedef struct Ref { V *to; struct Ref *next; } Ref;
      Ref *ref(V *to, Ref *next) { Ref *r = malloc(sizeof *r); *r = (Ref){ to, next }; return r; }
      V *vertex(int id, Ref *out) { V *v = malloc(sizeof *v); *v = (V){ id, out }; return v; }`;
    const scene = drawAfter(
      types,
      'Ref *all = ref(vertex(1, NULL), NULL); all = ref(vertex(2, ref(all->to, NULL)), all);',
    );
    expect(scene.shapes.find(({ kind }) => kind === 'graph')?.boxes.slice(0, 2)).toEqual([
      holding(scene, 2).id,
      holding(scene, 1).id,
    ]);
  });

  test.each(['firstEdge', 'first', 'persons'])(
    'edges called %s that go round make a graph, not a broken tree',
    (out) => {
      const types = `typedef struct V { int id; struct V *next; struct E *${out}; } V;
      typedef struct E { V *to; struct E *next; } E;
      V *vertex(int id, V *next) { V *v = malloc(sizeof *v); *v = (V){ id, next, NULL }; return v; }
      void join(V *from, V *to) { E *e = malloc(sizeof *e); *e = (E){ to, from->${out} }; from->${out} = e; }`;
      const build = 'V *c = vertex(3, 0), *b = vertex(2, c), *a = vertex(1, b); join(a, b); join(b, c); join(c, a);';
      const scene = drawAfter(types, build);
      expect([kindsOf(scene), scene.hints]).toEqual([['graph'], []]);
    },
  );

  test('adjacency lists whose weights happen to rise are no sparse matrix', () => {
    const types = `typedef struct E { int to, weight; struct E *next; } E;
      E *edge(int to, int weight, E *next) { E *e = malloc(sizeof *e); *e = (E){ to, weight, next }; return e; }`;
    const scene = drawAfter(types, 'E *out[3] = { edge(2, 5, edge(1, 10, 0)), edge(2, 3, edge(0, 7, 0)) };');
    expect(kindsOf(scene)).toEqual(['graph']);
  });

  test('a short array of edges that share a target is a graph, not a broken tree', () => {
    const types =
      'typedef struct M { int id; struct M *needs[2]; } M; M *make(M *a, M *b) { M *m = calloc(1, sizeof *m); m->needs[0] = a; m->needs[1] = b; return m; }';
    const scene = drawAfter(types, 'M *base = make(0, 0); M *top = make(make(base, 0), make(base, 0));');
    expect([kindsOf(scene), scene.hints]).toEqual([['graph'], []]);
  });

  test('a self-loop is drawn round the outside', () => {
    const types = 'typedef struct V { int id; struct V *out[3]; } V;';
    const scene = drawAfter(types, 'V *v = calloc(1, sizeof *v); v->out[1] = v;');
    expect(kindsOf(scene)).toEqual(['graph']);
    expect(arrowFrom(scene, 'out[1]').to).toBe(titled(scene, 'V').id);
    expect(blemishesOf(scene)).toEqual([]);
  });

  test('each chain of a table is level with its bucket', () => {
    const scene = draw(gallerySource('table'));
    const buckets = titled(scene, 'Entry *[4]');
    expect(kindsOf(scene)).toEqual(['table']);
    for (const [index, key] of [
      [0, 'plum'],
      [0, 'pear'],
      [1, 'apple'],
      [3, 'fig'],
    ]) {
      const [cell, entry] = [cellNamed(buckets, `[${index}]`), holding(scene, `"${key}"`)];
      expect(entry.y).toBeGreaterThan(buckets.y + cell.y);
      expect(entry.y + entry.height).toBeLessThan(buckets.y + cell.y + cell.height);
    }
  });

  test('old and new buckets stand side by side during a rehash', () => {
    const scene = drawAfter(
      LIST,
      `Node **old = calloc(2, sizeof *old); old[0] = push(NULL, 2); old[1] = push(NULL, 3);
      Node **wider = calloc(4, sizeof *wider); wider[2] = old[0]; old[0] = NULL;`,
    );
    const [old, wider] = [titled(scene, 'Node *[2]'), titled(scene, 'Node *[4]')];
    expect(wider.y).toBe(old.y);
    expect(wider.x).toBeGreaterThan(old.x + old.width);
  });

  test('a 2D array and an array of rows are grids', () => {
    const scene = draw(gallerySource('grids'));
    const [a, b, c] = ['[0][1]', '[1][1]', '[1][2]'].map((index) =>
      cellNamed(titled(scene, 'fixed: int[2][3]'), `fixed${index}`),
    );
    expect([a.x === b.x, a.y < b.y, b.y === c.y, c.text]).toEqual([true, true, true, '6']);
    const rows = scene.boxes.filter(({ title }) => title === 'int[4]');
    expect(new Set(rows.map(({ x, width }) => `${x} ${width}`)).size).toBe(1);
    expect(kindsOf(scene)).toEqual(['matrix', 'matrix']);
  });

  test('a pool shows neither a header that was merged away nor one at a payload', () => {
    const types = 'typedef struct H { size_t size; struct H *next; } H; static _Alignas(16) char pool[256];';
    const scene = drawAfter(
      types,
      `H *first = (H *)pool, *second = (H *)(pool + 48);
      *first = (H){ 32, second }; *second = (H){ 192, NULL };
      H *back = (void *)(pool + 16); back--;
      *first = (H){ 240, NULL }; second = NULL;`,
    );
    expect(scene.boxes.filter(({ inside }) => inside).map(({ title }) => title)).toEqual(['+0 H']);
  });

  test('a pool shows no payload of a block that was merged away', () => {
    const scene = drawAfter(
      'typedef struct H { size_t size; struct H *next; } H; static _Alignas(16) char pool[256];',
      'H *first = (H *)pool; *(int *)(pool + 64) = 7; *first = (H){ 240, NULL };',
    );
    expect(scene.boxes.filter(({ inside }) => inside).map(({ title }) => title)).toEqual(['+0 H']);
  });

  test('a payload that was handed out again is read through the pointer that makes sense of it', () => {
    const scene = drawAfter(
      'typedef struct H { size_t size; struct H *next; } H; static _Alignas(16) char pool[64];',
      `H *first = (H *)pool; first->size = 48; double *old = (void *)(first + 1); int *counts = (void *)old;
      counts[0] = 3; counts[1] = 4; ((H *)counts - 1)->next = NULL;`,
    );
    expect(scene.boxes.filter(({ inside }) => inside).map(({ title }) => title)).toEqual(['+0 H', '+16 int[2]']);
  });

  test('a pointer that leaves a pool ends outside its outline', () => {
    const scene = drawAfter(
      'typedef struct { long a, b; } H; static _Alignas(16) char pool[64];',
      'H *p = (H *)pool; H *q = p + 48;',
    );
    const pool = titled(scene, 'pool: char[64]');
    expect(arrowFrom(scene, 'q').points.at(-1)![1]).toBeGreaterThan(pool.y + pool.height);
    expect(blemishesOf(scene)).toEqual([]);
  });

  test('a big grid folds to the same columns in every row', () => {
    const { cells } = drawAfter('int grid[1000][1000];', 'grid[500][700] = 7;').boxes.find(({ title }) =>
      title.startsWith('grid'),
    )!;
    const column = cells.filter(({ name }) => /^grid\[\d+\]\[700\]$/.test(name));
    expect([column.length > 1, new Set(column.map(({ x }) => x)).size, column.at(-1)?.text]).toEqual([true, 1, '7']);
  });

  test('cells that link right and down are drawn as the rows of a matrix', () => {
    const types = 'typedef struct C { int column; double value; struct C *right, *down; } C;';
    const scene = drawAfter(
      types,
      `C **rows = calloc(2, sizeof *rows), **columns = calloc(2, sizeof *columns);
      for (int r = 1; r >= 0; r--) for (int c = 1; c >= 0; c--) {
        C *cell = malloc(sizeof *cell); *cell = (C){ c, r + c / 2.0, rows[r], columns[c] }; rows[r] = columns[c] = cell; }`,
    );
    const [a, b, c] = ['0.0', '0.5', '1.5'].map((value) => holding(scene, value));
    expect([kindsOf(scene), a.y === b.y, b.x === c.x, b.y < c.y]).toEqual([['matrix'], true, true, true]);
  });

  test('a string in an arena of nodes is not drawn as a node', () => {
    const scene = drawAfter(
      LIST,
      `void *arena = malloc(64); Node *first = arena; *first = (Node){ 1, NULL };
      char *name = strcpy((char *)arena + 16, "hello");`,
    );
    expect(scene.boxes.filter(({ inside }) => inside).map(({ title }) => title)).toEqual(['+0 Node', '+16 char[6]']);
  });

  test('a vector shows its hidden header, its spare room, and where the pointer really points', () => {
    const scene = draw(gallerySource('vector'));
    const [vector] = heapBoxes(scene);
    const elements = { '[0]': '2', '[1]': '3', '[2]': '5', '[3]': '?', '[4]': '?', '[5]': '?' };
    expect(textsOf(vector)).toMatchObject({ length: '3', capacity: '6', ...elements });
    expect(arrowFrom(scene, 'primes').toCell).toBe('[0]');
    expect(arrowFrom(scene, 'header').toCell).toBeUndefined();
  });

  test('a pool is a strip of what was carved from it, with the gaps and the free list', () => {
    const scene = draw(gallerySource('pool'));
    const pool = titled(scene, 'pool: char[4096]');
    const pieces = scene.boxes.filter(({ inside }) => inside === pool.id);
    expect(pieces.map(({ title }) => title)).toEqual(['+0 Header', '+48 Header', '+64 Point', '+80 Header']);
    expect(pool.cells.map(({ text }) => text.replace(/ bytes.*/, ''))).toEqual(['32', '8', '4,000']);
    expect(arrowFrom(scene, 'next', pieces[0]).to).toBe(pieces[3].id);
    expect(kindsOf(scene)).toEqual(['pool']);
  });

  test.each([
    ['DNode *d = dlist(1, 2, 3);', 'dlist'],
    ['Node *r = ring(1, 2, 3);', 'ring'],
    ['Avl *t = avl(1, 2, 3, 4);', 'tree'],
    ['Branch *b = branch(1, branch(2), branch(3));', 'tree'],
    ['Graph *g = graph(); graph_link(g, "a", "b", 4); graph_link(g, "a", "c", 2);', 'graph'],
    ['Table *t = table(4); table_put(t, "k", 1);', 'table'],
    ['Matrix *m = matrix(2, 2); matrix_set(m, 0, 1, 5); matrix_set(m, 1, 0, 6);', 'matrix'],
    ['Pool *p = pool(128); int *n = pool_alloc(p, 4);', 'pool'],
  ])('%s is a %s', (sketch, kind) => {
    const run = runSketch(sketch);
    const scene = new Illustrator(run).sceneAt(run.lastStep);
    expect(kindsOf(scene)).toEqual([kind]);
    expect([...scene.hints, ...blemishesOf(scene)]).toEqual([]);
  });
});
