import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SLIPS, withSlip } from './slips.mjs';
import { behaviourOf, edited, explained } from './support';

const HOMEWORK = readFileSync(new URL('homework.c', import.meta.url), 'utf8');
const RIGHT = behaviourOf(HOMEWORK);

const program = (body: string, before = '') => `#include <stdio.h>
#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
${before}
int main(void) {
${body}
}`;

test('the homework is right', () => {
  expect(RIGHT).toMatchObject({ outcome: 'exited', problems: [] });
});

test.each(SLIPS)('%s, in place of %j, is mended by the first fix', (...slip) => {
  const wrong = withSlip(HOMEWORK, slip);
  const { main } = explained(wrong);
  expect(main.fixes.at(0)).toMatchObject({ mistake: slip[0], proof: 'With this change, this run is clean.' });
  expect(behaviourOf(edited(wrong, main.fixes[0].edits))).toEqual(RIGHT);
  expect(main.trail.length).toBeGreaterThan(0);
});

test.each([
  ['a NULL test round the use', program('Node *p = NULL;\nprintf("%d", p->value);')],
  ['a bigger buffer for a wrong index', program('int *a = malloc(4 * sizeof(int));\na[7] = 1;\nfree(a);')],
  [
    'an edit inside a macro',
    program('int a[4];\nEACH(i, 4) a[i] = i;', '#define EACH(i, n) for (int i = 0; i <= n; i++)'),
  ],
  [
    'a free in a function that prints',
    program(
      'Node *n = calloc(1, sizeof *n); n->next = calloc(1, sizeof *n);\nshow(n);',
      'void show(Node *n) { if (!n) return; show(n->next); printf("%d", n->value); }',
    ),
  ],
  ['a round less for a loop that counts from 1', program('int a[3], i;\nfor (i = 1; i <= 3; i++) *(a + 2 * i) = i;')],
  [
    'a dropped free where a struct was copied with its array',
    program('S a = { malloc(8) }, b = a;\nfree(a.v);\nfree(b.v);', 'typedef struct { int *v; } S;'),
  ],
])('%s is no fix', (_, source) => {
  expect(explained(source).main.fixes).toEqual([]);
});

test('a fix says no more than its rerun showed', () => {
  const overrun = 'int a[2];\nfor (int i = 0; i <= 2; i++) a[i] = i;';
  const proofOf = (rest: string, options = {}) =>
    explained(program(`${overrun}\n${rest}`), options).main.fixes[0].proof;
  expect(proofOf('malloc(1);')).toBe('With this change, this error is gone, but the run has 1 other finding.');
  expect(proofOf('getchar();', { inputEnded: false })).toBe(
    'With this change, this error is gone, as far as the input goes.',
  );
});

test('a statement that is added to a lone body gets braces, and the diff shows each line', () => {
  const source = program('Node n = { 1, NULL }, *p = &n;\n  while (p != NULL)\n    printf("%d", p->value);');
  const [{ diff }] = explained(source).main.fixes;
  expect(diff.map(({ sign, text }) => sign + text)).toEqual([
    '-  while (p != NULL)',
    '+  while (p != NULL) {',
    '     printf("%d", p->value);',
    '+    p = p->next;',
    '+  }',
  ]);
});

test('the mistake may be in another file than the fault, and in a file with Windows line ends', () => {
  const maker = '#include <stdlib.h>\r\nint *make(int n) {\r\n  return malloc(n);\r\n}\r\n';
  const { main } = explained({
    'main.c': program('int *a = make(4);\na[3] = 1;\nfree(a);', 'int *make(int);'),
    'make.c': maker,
  });
  expect(main).toMatchObject({ at: { file: 'main.c' }, cause: { file: 'make.c', line: 3 } });
  expect(edited(maker, main.fixes[0].edits)).toContain('malloc(n * sizeof(int));\r\n');
});

test('the search ends within its budget where every rerun is endless', () => {
  const tests = Array.from({ length: 40 }, (_, index) => `if (n <= ${index} && p != q) n += 0;`).join('\n');
  const { main, slices } = explained(
    program(`int n = 0, a[2], *p = a, *q = 0;\n${tests}\nfor (n = 0; n <= 2; n++) a[n] = n;\nwhile (n != 1) n += 2;`),
    { maxSteps: 1e9 },
  );
  expect([main.kind, main.fixes, slices < 200]).toEqual(['out-of-bounds', [], true]);
});
