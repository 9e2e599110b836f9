import { expect, test } from 'vitest';
import { Session } from '../../../src/extension/worker/session';
import { lineValues, readingAt } from '../../../src/extension/worker/steps/code-values';
import { serviceFor, specFor } from './folder';

const PROGRAM = `#include <stdlib.h>
#define FIRST(list) list->value
typedef struct Node { int value; struct Node *next; } Node;
int total = 9, scores[3] = {4, 5, 6};
int idle(int total) { return total; }
void look(Node **ref, int i) {
  Node *cur = *ref, *gone = malloc(sizeof *gone), *none = NULL;
  char *name = "cur";
  int never, sum = (*ref)->next->value + scores[i] + FIRST(cur);
  gone->next = cur; free(gone);
  if (none && none->value + gone->next->value + scores[i++] + scores[i + 2]) total++;
  { int sum = 1; total = sum; } // stop
  i = sum;
}
int main(void) {
  Node second = {2, NULL}, first = {1, &second}, *head = &first;
  int i = 77;
  look(&head, 1);
}`;

async function stopIn(text, line, file = 'main.c') {
  const session = new Session({ ...serviceFor({ [file]: text }), publish: () => undefined });
  await session.open(specFor(file), line ? { kind: 'line', line } : { kind: 'end' }, {});
  const snapshot = () => session.run.snapshotAt(session.step);
  return {
    session,
    /** At the `|` of a piece of the text. */
    hover(piece) {
      const before = text.slice(0, text.indexOf(piece.replace('|', '')) + piece.indexOf('|')).split('\n');
      const place = { file, line: before.length, column: before.at(-1).length + 1 };
      return readingAt(session.run.program, snapshot(), place)?.lines.join('\n').replace(/0x\w+/g, 'ADDRESS');
    },
    inline: () =>
      Object.fromEntries(lineValues(session.run.program, snapshot()).lines.map(({ line, text }) => [line, text])),
  };
}

test.each([
  ['*|cur = *ref', 'cur → Node at ADDRESS\n    value = 1\n    next → {2, …}'],
  ['(*ref)->ne|xt->', '(*ref)->next → struct Node at ADDRESS\n    value = 2\n    next = NULL'],
  ['next->val|ue + scores', '(*ref)->next->value = 2'],
  ['Node **|ref', 'ref → head\n*ref → {1, …}'],
  ['scores[i|] +', 'scores[i] = 5'],
  ['|scores[i] +', 'scores = {4, 5, 6}'],
  ['*|name', 'name → "cur"'],
  ['|never', 'never is unset'],
  ['free(|gone)', 'gone → freed on line 10'],
  ['none->|value', 'none->value has no value: none is NULL'],
  ['gone->next->|value', 'gone->next->value has no value: what gone points to was freed on line 10'],
  ['scores[i + 2|]', 'scores[i + 2] has no value: it lies just past the end of its block'],
  ['int |total = 9', 'total = 9'],
  ['int |i = 77', 'i = 77'],
  // Another variable of the same name, a string, a comment, a macro, and what would change the run.
  ['return |total', undefined],
  ['int |sum = 1', undefined],
  ['"|cur"', undefined],
  ['// |stop', undefined],
  ['|FIRST(cur)', undefined],
  ['scores[i++|]', undefined],
])('a hover at %s', async (piece, text) => {
  expect((await stopIn(PROGRAM, 12)).hover(piece)).toBe(text);
});

test('the lines of the current function show what they use, as far as it has come', async () => {
  expect((await stopIn(PROGRAM, 11)).inline()).toEqual({
    6: 'ref → head, i = 1',
    7: 'cur → {1, …}, *ref → {1, …}, gone → freed, none = NULL',
    8: 'name → "cur"',
    9: 'never = ?, sum = 8, (*ref)->next->value = 2, scores[i] = 5',
    10: 'gone → freed, cur → {1, …}',
    11: 'none = NULL, gone → freed, scores = {4, 5, 6}, i = 1',
  });
});

test("a sketch's variables outlive its end", async () => {
  const { inline, hover } = await stopIn('Node *head = list(1, 2);\nlist_push(&head, 0);\n', undefined, 'a.ptr');
  expect(inline()).toEqual({ 1: 'head → {0, …}', 2: 'head → {0, …}' });
  expect(hover('&|head')).toContain('value = 0');
});
