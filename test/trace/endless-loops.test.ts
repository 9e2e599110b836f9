import { expect, test } from 'vitest';
import { runProgram, startProgram } from '../support/run';

const program = (body: string) => `#include <stdio.h>
typedef struct Node { int value; struct Node *next; } Node;
Node a = { 1 }, b = { 2 }, c = { 3 };
int find(Node *p) { while (1) { if (!p->next) return p->value; p = p->next; } }
int main(void) { a.next = &b; b.next = &c; Node *p = &a; int n = 0;
${body}
}`;

const RING = program('c.next = &b;\nwhile (p) { printf("%d", p->value); n++; p = p->next; }');

test('a walk round a cycle is told with the write that closed it, long before the limit', () => {
  const { outcome, steps, findings } = runProgram(RING).report();
  expect([outcome, steps < 3200]).toEqual(['limit', true]);
  expect(findings).toMatchObject([
    {
      kind: 'endless-loop',
      message: 'endless loop: p = p->next goes round a cycle of 2 nodes for ever',
      at: { line: 7 },
      notes: [{ message: 'c.next = &b closed the cycle, in main()', at: { line: 6 }, step: 5 }],
    },
  ]);
});

test('the proof is the same however the run is driven', () => {
  const run = startProgram(RING);
  while (run.advance(33_334) === 'running') run.snapshotAt(10);
  expect(run.report()).toEqual(runProgram(RING, { reportOnly: true }).report());
});

test.each([
  ['while (p) n += p->value;', 'p stays true, as the loop changes nothing that it tests'],
  ['for (;;);', 'nothing leaves this loop'],
  ['while (n < 9) n = (n + 1) % 5;', 'n < 9 stays true: n comes back to the same value'],
  ['c.next = &c; do p = p->next; while (p);', 'a node whose next points at itself'],
  ['for (int i = 0; i < 200000; i++) n++; while (p) n++;', 'p stays true'],
  ['c.next = &a; n = find(p);', 'p = p->next goes round a cycle of 3 nodes'],
  ['c.next = &a; while (p) { p->value++; p = p->next; }', 'a cycle of 3 nodes'],
  ['static int total; while (find(&a) > 0) total += n;', 'as the loop changes nothing that it tests'],
  ['do { puts("1) add 2) quit"); scanf("%d", &n); } while (n != 2);', 'repeats at the end of its input'],
  ['again: if (n == 0) goto again;', 'nothing leaves this loop'],
])('%s', (body, words) => {
  expect(runProgram(program(body)).findings()).toMatchObject([
    { kind: 'endless-loop', message: expect.stringContaining(words) },
  ]);
});

test.each([
  ['a counter that is tested', 'c.next = &a; while (n++ < 300000) p = p->next;'],
  [
    'a counter that reaches a test through another variable',
    'int done = 0; while (!done) { n++; int t = n; done = t > 300000; }',
  ],
  ['a counter in memory', 'while (a.value < 300000) a.value++;'],
  ['a counter behind a pointer', 'int *q = &n; while (n < 300000) ++*q;'],
  ['a counter that is tested through a pointer', 'int *q = &n; while (*q < 300000) n++;'],
  ['a counter that is copied through a pointer', 'int m = 0, *q = &m; while (m < 300000) *q = n++ / 2 * 2;'],
  ['a counter in a struct that is copied whole', 'while (b.value < 300000) { b = c; c.value++; }'],
  ['a counter that a callee tests', 'c.value = -30000; while (find(&a) < 0) c.value++;'],
  ['a test of a call', 'int rand(void); while (rand() % 300000);'],
  ['the same loop in many calls', `while (a.value++ < 9000) n = ${Array(8).fill('find(&b)').join(' + ')};`],
  ['an inner loop that is entered again', 'while (a.value++ < 90000) for (p = &a; p; p = p->next);'],
  ['a float that creeps', 'double x = 1; while (x < 1.00000001) x += 3e-14;'],
])('%s ends, and is not called endless', (_, body) => {
  const { outcome, steps, findings } = runProgram(program(body)).report();
  expect([outcome, findings, steps > 26_000]).toEqual(['exited', [], true]);
});

test('an index that only counts still faults', () => {
  const [finding] = runProgram(program('static char s[200000]; for (;;) p = s[n++] ? p : p;')).findings();
  expect(finding.kind).toBe('out-of-bounds');
});

test('input that does not match is told apart from its end, and input that is taken is no repeat', () => {
  const menu = program('while (scanf("%d", &n) != EOF) n = 0;');
  expect(runProgram(menu, { stdin: '1 quit' }).findings()[0].message).toContain('no further than "quit"');
  expect(runProgram(menu, { stdin: '0 '.repeat(20_000) }).report()).toMatchObject({ outcome: 'exited', findings: [] });
});
