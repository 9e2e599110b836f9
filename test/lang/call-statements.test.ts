import { expect, test } from 'vitest';
import { runProgram } from '../support/run';

const LIST = `#include <stdio.h>
#include <stdlib.h>
typedef struct Node { int value; struct Node *next; } Node;
static void push(Node **head, int value) { Node *n = malloc(sizeof *n); *n = (Node){value, *head}; *head = n; }
`;

test.each([
  ['Node *head = NULL; push(&head, 1); push(&head, 2); printf("%d", head->next->value)', '1'],
  ['for (int i = 0; i < 3; i++) printf("%d", i);', '012'],
  ['putchar(97);\nputchar(98);', 'ab'],
  ['({ int x = 4; printf("%d", x); });', '4'],
])('%j runs, and what its variables hold is no leak', (call, stdout) => {
  expect(runProgram(LIST, { call }).report()).toMatchObject({ outcome: 'exited', stdout, findings: [] });
});

test('a block that the statements lose is a leak, at its statement', () => {
  const { findings } = runProgram(LIST, { call: 'Node *head = NULL;\npush(&head, 1);\nhead = NULL;' }).report();
  expect(findings).toMatchObject([{ kind: 'leak', at: { file: '<call>', line: 3 } }]);
});

test('statements may use the functions of several files', () => {
  const files = { 'a.c': 'long one(void) { return 1; }', 'b.c': 'double half(void) { return 0.5; }' };
  expect(runProgram(files, { call: 'long a = one(); printf("%g", a + half());' }).report().stdout).toBe('1.5');
});

test('a mistake in a statement is told with its place', () => {
  const [finding] = runProgram(LIST, { call: 'Node *head = NULL;\npush(&haed, 1);' }).findings();
  expect(finding).toMatchObject({ kind: 'compile-error', at: { file: '<call>', line: 2, column: 7 } });
});
