// An unset value or a missing result is a finding where it matters, and not where it is only moved.
import { describe, expect, test } from 'vitest';
import { runWithGcc } from '../lang/gcc';
import { runProgram } from '../support/run';

const PRELUDE = `#include <stdio.h>
#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
`;

/** `body` starts on line 5. Both forms of the bytecode must agree. */
function run(functions: string, body: string, stdin = '') {
  const source = `${PRELUDE}${functions} int main(void) {\n${body}\nreturn 0; }`;
  const [report, observed] = [true, false].map((reportOnly) => runProgram(source, { stdin, reportOnly }).report());
  expect(observed).toEqual(report);
  return { ...report, source, serious: report.findings.filter(({ kind }) => kind !== 'compile-warning') };
}

describe('an unset argument', () => {
  test.each([
    'n = 4; return n;',
    'int s = 0; for (n = 0; n < 4; n++) s++; return s;',
    'scanf("%d", &n); return n;',
    'if (scanf("%d", &n) != 1) return 0; return n;',
    'do scanf("%d", &n); while (n < 0); return n;',
    'if (k) n = 4; else if (k > 1) return 0; else n = 5; return n;',
    'switch (k) { case 0: n = 3; return n; default: n = 4; return n; }',
    'return 4;',
  ])('is no finding if the callee ignores it: %s', (callee) => {
    const calls = 'int n, a[2]; printf("%d %d", f(n, 1), f(a[1], 1));';
    expect(run(`int f(int n, int k) { ${callee} }`, calls, '4 4')).toMatchObject({ serious: [], stdout: '4 4' });
  });

  test.each([
    'return n;',
    'n = n + 1; return 0;',
    'n++; return 0;',
    'int m = n; n = 0; return m;',
    'if (!k) n = 1; return n;',
    'while (!k) n = k = 1; return n;',
    'do { if (k) break; n = 1; } while (0); return n;',
    'switch (k) { case 0: n = 1; case 1: return n; } return 0;',
    'if (k) goto end; n = 1; { end: return n; }',
    'int *p = &n; return *p;',
  ])('is reported if it is used: %s', (callee) => {
    const { serious } = run(`int f(int n, int k) { ${callee} }`, 'int n; putchar(f(n, 1));');
    expect(serious).toMatchObject([{ kind: 'uninitialized-read', at: { line: 5 } }]);
  });

  test('may be a pointer', () => {
    const create = 'Node *create(Node *list) { if ((list = malloc(sizeof *list)) == NULL) exit(1); return list; }';
    expect(run(create, 'Node *list; list = create(list); free(list);').serious).toEqual([]);
  });

  test('may be one more than the callee takes, unless it takes any number', () => {
    expect(run('Node *empty() { return NULL; }', 'Node *list = empty(list);').serious).toEqual([]);
    expect(run('void f(int k, ...) {}', 'int n; f(1, n);').serious).toMatchObject([{ kind: 'uninitialized-read' }]);
  });

  test('must still lie inside its array', () => {
    expect(run('void f(int n) {}', 'int a[2]; f(a[2]);').serious).toMatchObject([{ kind: 'out-of-bounds' }]);
  });
});

describe('a copy of an unset element or field', () => {
  test.each(['char', 'short', 'int', 'float', 'double', 'long double', 'Node *'])('of %s stays unset', (type) => {
    const shift = `${type} a[4]; a[0] = 0; for (int i = 2; i >= 0; i--) a[i + 1] = a[i];`;
    expect(run('', `${shift} printf("%d", !a[1]);`)).toMatchObject({ serious: [], stdout: '1' });
    expect(run('', `${shift}\nprintf("%d", !a[3]);`).serious).toMatchObject([
      { kind: 'uninitialized-read', at: { line: 6 }, help: expect.stringContaining('copy of a[i] on line 5') },
    ]);
  });

  test('unsets a target that had a value', () => {
    const { serious } = run('', 'Node a, b = {1, &a}; b.next = a.next;\nb.next->value = 2;');
    expect(serious).toMatchObject([{ kind: 'uninitialized-read', severity: 'error', at: { line: 6 } }]);
  });

  test('is checked at its target', () => {
    const { serious } = run('', 'int a[2], b[2]; b[2] = a[0];');
    expect(serious).toMatchObject([{ kind: 'out-of-bounds', message: expect.stringContaining('b[2] writes') }]);
  });

  test('names a failed scanf', () => {
    const { serious } = run('', 'int a[2]; scanf("%d", &a[0]); a[1] = a[0]; putchar(a[1]);');
    expect(serious).toMatchObject([{ help: expect.stringContaining('scanf on line 5 failed') }]);
  });
});

describe('an unset value in a variable', () => {
  const start = 'Node n, *p; int i; double d;';
  const helpers = 'Node *same(Node *p) { return p; } int sum(int n) { return n ? n + sum(n - 1) : 0; }';

  test.each([
    'Node *next = n.next; next = &n; printf("%d", next == &n);',
    'Node *a = p, *b = a; n.next = b; printf("%d", 1);',
    'long wide = i; double copy = d; wide = 1; printf("%ld", wide);',
    'Node *next = same(n.next); printf("%d", sum(1));',
    'for (int k = 0; k < 2; k++) { Node *next = k ? &n : p; if (k) printf("%d", next != NULL); }',
  ])('is no finding while it is only copied: %s', (body) => {
    const { serious, stdout } = run(helpers, `${start} ${body}`);
    expect({ serious, stdout }).toEqual({ serious: [], stdout: '1' });
  });

  test.each([
    ['Node *q = n.next;', 'if (q) putchar(1);', 'n.next', 'error'],
    ['Node *q = p;', 'free(q);', 'p', 'error'],
    ['Node *q = same(p); sum(5000);', 'q->value = 1;', 'p', 'error'],
    ['Node m; m.next = p; Node *q = m.next;', 'q->value = 1;', 'p', 'error'],
    ['int k = n.value;', 'printf("%d", k);', 'n.value', 'warning'],
    ['char text[2] = ""; char c; text[0] = c;', 'puts(text);', 'c', 'warning'],
    ['double e = d;', 'e += 1;', 'd', 'warning'],
  ])('is reported at its read, in the step that uses it: %s %s', (copy, use, name, severity) => {
    const { serious, source } = run(helpers, `${start} ${copy}\n${use}`);
    expect(serious).toMatchObject([
      { severity, at: { line: 5 }, message: expect.stringContaining(`: ${name} is read before`) },
    ]);
    expect(serious[0].notes[0]).toMatchObject({ at: { line: 6 }, step: serious[0].step });
    expect(runProgram(source).snapshotAt(serious[0].step!).at.line).toBe(6);
  });

  test('may be handed down a recursion that overflows the stack', () => {
    const { serious } = run('void down(int a, int b) { long room[40]; down(a, b); }', 'int a, b; down(a, b);');
    expect(serious).toMatchObject([{ kind: 'stack-overflow' }]);
  });

  test('shows as unset', () => {
    const { source, steps } = run('', `${start} Node *q = n.next;\nputchar(1);`);
    const snapshot = runProgram(source).snapshotAt(steps - 2);
    const { location, type } = snapshot.frame(0).variables.at(-1)!;
    expect(snapshot.read(location, type)).toEqual({ kind: 'unset' });
  });

  test('keeps the calls that led to its read', () => {
    const { serious } = run('Node *after(Node *n) { return n->next; }', 'Node n, *q = after(&n); q->value = 1;');
    expect(serious[0].stack.map((call) => call.function)).toEqual(['after', 'main']);
  });
});

describe('a missing result', () => {
  const show = 'int show(int n) { if (n) putchar(n); }';

  test('is no finding in a local that nothing reads', () => {
    expect(run(show, 'int y = show(0), z; z = show(0);').serious).toEqual([]);
    expect(run(show, 'int z; z = show(0); putchar(z);').serious).toMatchObject([{ kind: 'uninitialized-read' }]);
  });

  test.each([
    ['Node *make(int v) { Node *n = malloc(sizeof *n); n->value = v; n->next = NULL; }', 'kept = make(7))->value'],
    ['Node *make(int v) { Node *n = malloc(sizeof *n); n->next = NULL; n->value = v; }', 'kept = make(7))->value'],
    ['int *make(int v) { int *n = malloc(sizeof *n); *n = v; }', 'kept = (Node *)make(7))->value'],
    [
      'Node *find(Node *n, int v) { while (n != NULL) { if (n->value == v) return n; n = n->next; } }',
      'find(&(Node){1, NULL}, 2) ? 0 : 7)',
    ],
    [
      'Node *find(Node *list, int v) { for (Node *n = list; n; n = n->next) if (n->value == v) return n; }',
      'find(&(Node){1, NULL}, 2) ? 0 : 7)',
    ],
    ['Node *make(int v) { Node *n = malloc(sizeof *n); n->value = v; n->next = malloc(1); }', 'kept = make(7))->value'],
    ['Node *make(int v) { Node *n = malloc(sizeof *n); n->value = v * 2 + 1; }', 'kept = make(3))->value'],
    ['int down(int n) { if (n == 7) return n; n = down(n - 1); }', 'down(9))'],
    ['int add(int a, int b) { int sum; sum = a + b; }', 'add(3, 4))'],
    ['int most(int a, int b) { int m; if (a > b) m = a; else m = b; }', 'most(3, 7))'],
  ])('is what gcc leaves behind, with a warning: %s', (functions, use) => {
    const { source, stdout, findings, serious } = run(`Node *kept; ${functions}`, `printf("%d", (${use});`);
    expect([stdout, runWithGcc(source).stdout]).toEqual(['7', '7']);
    expect(serious).toEqual([]);
    expect(findings.at(-1)?.message).toContain('only by luck');
  });

  test.each(['n = 7;', 'n = n + 1;', 'm = n % 2;'])('is reported after %s, which leaves nothing', (last) => {
    const { serious } = run(`int f(int n) { int m; ${last} }`, 'putchar(f(1));');
    expect(serious).toMatchObject([{ kind: 'uninitialized-read' }]);
  });
});
