import { expect, test } from 'vitest';
import { failEach } from '../../src/trace/fail-each';

function tryEach(body: string, { input = [] as string[], maxSteps = 10_000_000 } = {}) {
  const source = `#include <stdio.h>\n#include <stdlib.h>\nint main(void) {\n${body}\n}\n`;
  let heard = '';
  const trials = failEach(
    { paths: ['main.c'], maxSteps },
    {
      read: (path) => (path === 'main.c' ? Buffer.from(source) : undefined),
      readInput: () => (input.length > 0 ? Buffer.from(input.shift()!) : undefined),
      write: (_stream, bytes) => void (heard += Buffer.from(bytes)),
    },
  );
  let next = trials.next();
  while (!next.done) next = trials.next();
  const found = next.value.report.findings.map(({ kind, at, failedAllocation }) => [kind, at.line, failedAllocation]);
  return { ...next.value, found, heard };
}

test('a program that copes with every failure has no finding', () => {
  const body = 'int *a = malloc(4), *b = calloc(1, 4);\nif (a && b) *a = *b;\nfree(a); free(b);';
  expect(tryEach(body)).toMatchObject({ found: [], allocations: 2, tried: 2 });
});

test('each distinct crash or leak is reported once, with the first allocation that causes it', () => {
  const { found } = tryEach(`for (int i = 0; i < 3; i++) { int *p = malloc(4); *p = i; free(p); }
    char *text = malloc(4);
    text = realloc(text, 8);
    free(text);`);
  expect(found).toEqual([
    ['null-dereference', 4, 1],
    ['leak', 6, 5],
  ]);
});

test("the ordinary run's findings are not blamed on a failure", () => {
  expect(tryEach('free(malloc(1));\nmalloc(2);').found).toEqual([['leak', 5, undefined]]);
});

test('input is read once and replayed, and output is heard once', () => {
  const body =
    'int a, b;\nscanf("%d %d", &a, &b);\nint *p = malloc(4);\nif (a + b == 3) *p = 0;\nfree(p); puts("done");';
  expect(tryEach(body, { input: ['1\n', '2\n'] })).toMatchObject({
    found: [['null-dereference', 7, 1]],
    heard: 'done\n',
  });
});

test('the trials share one step limit', () => {
  const { tried, allocations } = tryEach('for (int i = 0; i < 1000; i++) free(malloc(1));', { maxSteps: 300_000 });
  expect([tried, allocations]).toEqual([3, 1000]);
});
