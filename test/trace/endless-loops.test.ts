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
  expect([outcome, steps < 102_000]).toEqual(['limit', true]);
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
  ['a test of a call', 'int rand(void); while (rand() % 300000);'],
  ['the same loop in many calls', `while (a.value++ < 9000) n = ${Array(8).fill('find(&b)').join(' + ')};`],
  ['an inner loop that is entered again', 'while (a.value++ < 90000) for (p = &a; p; p = p->next);'],
  ['a float that creeps', 'double x = 1; while (x < 1.00000001) x += 3e-14;'],
])('%s ends, and is not called endless', (_, body) => {
  const { outcome, steps, findings } = runProgram(program(body)).report();
  expect([outcome, findings, steps > 102_000]).toEqual(['exited', [], true]);
});

test('an index that only counts still faults', () => {
  const [finding] = runProgram(program('static char s[200000]; for (;;) p = s[n++] ? p : p;')).findings();
  expect(finding.kind).toBe('out-of-bounds');
});
