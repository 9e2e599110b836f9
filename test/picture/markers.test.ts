import { describe, expect, test } from 'vitest';
import { cellsOf, draw, drawAfter, edgesOf, kindsOf, markersOf } from './support';

const markersAfter = (declarations: string, statements: string) => markersOf(drawAfter(declarations, statements));
const dimmedAfter = (declarations: string, statements: string) =>
  cellsOf(drawAfter(declarations, statements))
    .flatMap(({ isDimmed, label }) => (isDimmed ? label : []))
    .join(' ');

describe('markers', () => {
  test.each([
    ['a string', 'char s[] = "abc"; int i = 1; s[i] = 0x78;', { i: 's[1]' }],
    ['a block', 'int *a = calloc(4, 4), i = 2; a[i] = 1;', { i: '[2]' }],
    ['a pointer into the middle', 'int a[6] = { 0 }, *p = a + 2, i = 1; p[i] = 1;', { i: 'a[3]' }],
    ['a variable-length grid', 'int n = 3, g[n][n], r = 1, c = 2; g[r][c] = 1;', { r: 'g[1]', c: 'g[]2 ' }],
    [
      'a field whose array is a block',
      'struct { int *a, top; } s = { calloc(4, 4), 1 }; s.a[s.top] = 1;',
      { top: '[1]' },
    ],
    ['an index before the start', 'int a[3], top = 0; a[top--] = 1;', { top: 'before a[]' }],
    ['an index past the end', 'int a[3], i = 2; a[i++] = 1;', { i: 'past a[]' }],
    ['no key that is hashed, and no count', 'int a[4] = { 0 }, key = 2, n = 4; a[key % 4] = a[n - 1];', {}],
    ['no counter after its loop', 'int a[3], i; for (i = 0; i < 3; i++) a[i] = 0;', {}],
    ['no unset index', 'int a[3] = { 0 }, i; if (a[0]) a[i] = 1;', {}],
  ])('%s', (_, statements, markers) => {
    expect(markersAfter('', statements)).toEqual(markers);
  });

  test('an index that is passed to a function marks the array in its caller too', () => {
    const push = 'void push(int s[], int *top, int x) { s[++*top] = x; }';
    expect(markersAfter(push, 'int s[4], top = -1; push(s, &top, 5); push(s, &top, 6);')).toEqual({ top: 's[1]' });
  });

  test('in recursion, only the innermost call that has markers shows them', () => {
    const scene = draw(`void stop(void) {\nexit(0); // draw\n}
      void walk(int a[], int i) { if (a[i]) walk(a, i + 1); else stop(); }
      int main(void) { int a[] = { 1, 1, 0 }; walk(a, 0); }`);
    expect(cellsOf(scene).flatMap(({ name, markers }) => (markers ? name : []))).toEqual(['a[2]']);
  });
});

describe('slots that are not in use', () => {
  const queue = (next: string) => `int q[4], front, rear;
    void put(int x) { q[rear] = x; rear = ${next.replace('_', 'rear')}; }
    int take(void) { int x = q[front]; front = ${next.replace('_', 'front')}; return x; }`;

  test.each([
    ['s[++top] = x;', 'return s[top--];', -1],
    ['s[top++] = x;', 'return s[--top];', 0],
    ['top = top + 1; s[top] = x;', 'top -= 1; return 0;', -1],
  ])('of a stack that pushes by %s', (push, pop, empty) => {
    const stack = `int s[4], top = ${empty}; void push(int x) { ${push} } int pop(void) { ${pop} }`;
    expect(dimmedAfter(stack, 'push(1); push(2); push(3); pop();')).toBe('2 3');
  });

  test('of a queue, at both ends', () => {
    expect(dimmedAfter(queue('_ + 1'), 'put(1); put(2); put(3); take();')).toBe('0 3');
  });

  test('of a queue that has been emptied, all', () => {
    expect(dimmedAfter(queue('_ + 1'), 'put(1); take();')).toBe('0 1 2 3');
  });

  test('none where a ring may be full or empty', () => {
    expect(dimmedAfter(queue('(_ + 1) % 4'), 'put(1); put(2); put(3); put(4); puts("");')).toBe('');
  });
});

describe('forms', () => {
  const SIFT = (left: string, bound: string) => `void sift(int a[], int n, int i) {
    int best = i, l = ${left}, r = l + 1;
    if (l ${bound} n && a[l] > a[best]) best = l;
    if (r ${bound} n && a[r] > a[best]) best = r;
    exit(0); // draw
    if (best != i) sift(a, n, best); }`;
  const namesIn = (source: string) =>
    draw(source).insets.map(({ vertices }) => vertices.map(({ name }) => name).join(' '));

  test.each([
    ['from 0', SIFT('2 * i + 1', '<'), 'sift(a, 3, 0);', '1 5 3'],
    ['from 1', SIFT('2 * i', '<='), 'sift(a, 3, 1);', '5 3 9'],
  ])('a heap %s ends where its code says, in order or not', (_, sift, call, names) => {
    expect(namesIn(`${sift}\nint main(void) { int a[] = { 1, 5, 3, 9, 7 }; ${call} }`)).toEqual([names]);
  });

  test.each([
    ['pairs', 'for (int i = 0; i < 2; i++) if (a[2 * i + 1] < a[2 * i]) a[i] = 0;'],
    ['a largest value', 'int most = a[0]; int copy = most; puts("");'],
    ['a median', 'int n = 4; if (a[n / 2] > a[0]) n = 0;'],
    [
      "Shell's gaps",
      'for (int gap = 2; gap > 0; gap /= 2) for (int i = gap; i < 4; i++) if (a[i] < a[i - gap]) a[i] = 0;',
    ],
    ['a list by indexes', 'int next[] = { 1, 2, -1 }; for (int i = 0; i >= 0;) i = next[i];'],
    [
      'a product',
      'int m[2][2] = { 1, 1, 1, 0 }, p[2][2] = { 0 }; for (int i = 0; i < 2; i++) for (int j = 0; j < 2; j++) for (int k = 0; k < 2; k++) p[i][j] += m[i][k] * m[k][j];',
    ],
  ])('none for %s', (_, statements) => {
    expect(drawAfter('', `int a[] = { 1, 2, 3, 0 }; ${statements}`).insets).toEqual([]);
  });

  test('parents that go round, or lead outside, are drawn as they are', () => {
    const find = 'int find(int p[], int x) { while (p[x] != x) x = p[x]; return x; }';
    expect(edgesOf(drawAfter(find, 'int p[] = { 1, 2, 0, 3, 99 }; find(p, 3);'))).toEqual(['0>1 1>2 2>0']);
  });

  test('a large matrix has as many vertices as the program uses, and no edge where it says infinity', () => {
    const floyd = `int d[50][50], n = 3; void shorten(void) {
      for (int k = 0; k < n; k++) for (int i = 0; i < n; i++) for (int j = 0; j < n; j++)
        if (d[i][k] + d[k][j] < d[i][j]) d[i][j] = d[i][k] + d[k][j]; }`;
    const scene = drawAfter(floyd, 'd[0][1] = 4; d[1][0] = 9999; if (n > 5) shorten();');
    expect([kindsOf(scene), edgesOf(scene), scene.insets[0].vertices.length]).toEqual([
      ['matrix', 'graph'],
      ['0>1:4'],
      3,
    ]);
  });
});
