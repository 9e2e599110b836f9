import { expect, test } from 'vitest';
import {
  builtInNamed,
  codeOf,
  fieldsAt,
  isInCode,
  openCallAt,
  seesCore,
  structNamed,
} from '../../../src/extension/sketches/reading';

test.each([
  ['list_push(', { name: 'list_push', argument: 0 }],
  ['graph_link(g, "a,b)", ', { name: 'graph_link', argument: 2 }],
  ['list_push(&h, f(1, 2) + (3', { name: 'list_push', argument: 1 }],
  ['print(1, list(2, ', { name: 'list', argument: 1 }],
  ['list(\n  1, // a, b\n  (Point){1, ', { name: 'list', argument: 1 }],
  ['// @visualize reverse(list(1, ', { name: 'list', argument: 1 }],
  ['list(1; x', undefined],
  ['list(1)', undefined],
])('the call open at the end of %j', (text, call) => {
  expect(openCallAt(codeOf(text), text.length)).toEqual(call);
});

test.each([
  ['Node *head = list(1);\nhead->', ['int value', 'Node *next']],
  ['Queue *q; q->head->ne', ['int value', 'Node *next']],
  ['Graph *g; g->vertices[i + 1]->edges[0].', ['Vertex *to', 'int weight']],
  ['typedef struct { int x; } Node; Node *n; n->', []],
  ['unknown->', []],
  ['Node *head; hea', undefined],
])('the fields at the end of %j', (text, fields) => {
  expect(fieldsAt(codeOf(text), text.length)).toEqual(fields);
});

test("the program's own names win, and ps_ still finds the built-in", () => {
  const code = 'typedef struct n { int x; } Node;\nvoid print(Node *n) {}';
  expect([builtInNamed('print', code), structNamed('Node', code)]).toEqual([undefined, undefined]);
  expect([builtInNamed('ps_print', code)?.name, structNamed('ps_Node', code)?.name]).toEqual(['print', 'Node']);
});

test('comments and strings are not code, but a @visualize call is', () => {
  const texts = ['// li', '/* li', 'puts("li', '/* */ li', 'puts("a"); li', '// @visualize f(li'];
  expect(texts.map((text) => isInCode(text, text.length))).toEqual([false, false, false, true, true, true]);
});

test('a C file sees the core only with its include or in a @visualize comment', () => {
  expect(seesCore('#include <stdio.h>', 'list(')).toBe(false);
  expect(seesCore('#include <pointerscope.h>', 'list(')).toBe(true);
  expect(seesCore('', '  // @visualize f(')).toBe(true);
});
