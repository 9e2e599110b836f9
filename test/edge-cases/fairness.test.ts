import { describe, expect, test } from 'vitest';
import { programText, spoiled, tryOn } from './support';

const LIST = `#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct Node { int value; struct Node *next; } Node;
Node *push(Node *head, int value) { Node *n = malloc(sizeof *n); n->value = value; n->next = head; return n; }
`;
const FIRST = 'int first(Node *head) { return head->value; }\n';
const program = (functions: string, body: string) =>
  `${LIST}${functions}\nint main(void) { Node *head = NULL; head = push(head, 7); ${body} }\n`;
const blamed = (source: Parameters<typeof tryOn>[0], only?: string) =>
  tryOn(source, only).problems.map((problem) => problem.function);

describe('a function that fails on the empty list', () => {
  test('is blamed where main calls it unguarded', () =>
    expect(blamed(program(FIRST, 'first(head);'))).toEqual(['first']));

  test.each([
    ['main tests first', FIRST, 'if (head != NULL) first(head);'],
    ['main leaves first', FIRST, 'if (!head) return 1; first(head);'],
    ['main keeps a count', FIRST, 'int count = 1; if (count > 0) first(head);'],
    ['its comment rules that out', `\n/* The list must not be empty. */\n${FIRST}`, 'first(head);'],
    ['it is a helper', `${FIRST}int peek(Node *head) { return head ? first(head) : 0; }`, 'peek(head);'],
    ['nothing calls it', FIRST, ''],
    ['it asserts', 'int first(Node *head) { assert(head); return head->value; }', 'first(head);'],
    ['it exits', 'int first(Node *head) { if (!head) exit(1); return head->value; }', 'first(head);'],
  ])('is tried and not blamed where %s', (_where, functions, body) => {
    expect(tryOn(program(functions, body))).toMatchObject({ problems: [], skipped: [] });
  });
});

test.each([
  ['a flood of output', 'for (int i = 0; i < 99; i++) printf("%1000000d", 1);', /more memory or output/],
  ['a huge allocation', 'memset(malloc(200 << 20), 0, 8);', /more memory/],
  ['an allocation that fails', '*(char *)malloc(1L << 40) = 0;', /more memory/],
  ['a long loop', 'for (long i = 0; i < 1L << 40; i++) {}', /did not end soon/],
  ['a function that is not defined', 'elsewhere();', /'elsewhere' is not defined/],
])('%s ends only its own trials', (_what, statement, reason) => {
  const { problems, skipped } = tryOn(
    program(`void elsewhere(void); void heavy(Node *head) { ${statement} }\n${FIRST}`, 'heavy(head); first(head);'),
  );
  expect(problems.map((problem) => problem.function)).toEqual(['first']);
  expect(skipped).toEqual([{ function: 'heavy', reason: expect.stringMatching(reason) }]);
});

test('what cannot be called is skipped, with the reason', () => {
  const functions = `Node *join(Node *a, Node *b) { a->next = b; return a; }
    void after(Node *previous, int value) { previous->next = push(previous->next, value); }
    Node *load(Node *head, FILE *file) { return push(head, fgetc(file)); }
    int twice(int x) { return 2 * x; }`;
  const { problems, skipped } = tryOn(
    program(functions, 'Node *other = push(NULL, 2); head = join(head, other); after(head->next, twice(1));'),
  );
  expect(problems).toEqual([]);
  expect(skipped.map((each) => `${each.function}: ${each.reason}`)).toEqual([
    expect.stringMatching(/^join: b is a second structure/),
    expect.stringMatching(/^after: previous is one node/),
    expect.stringMatching(/^load: it needs an open file/),
    expect.stringMatching(/^twice: it works on no list/),
  ]);
});

test('a key that main looks up first is never absent', () => {
  const functions = `int has(Node *head, int key) { return head && (head->value == key || has(head->next, key)); }
    Node *drop(Node *head, int key) {
      if (head->value != key) { head->next = drop(head->next, key); return head; }
      Node *rest = head->next; free(head); return rest;
    }`;
  expect(tryOn(program(functions, 'if (has(head, 7)) head = drop(head, 7);'))).toMatchObject({
    problems: [],
    skipped: [],
  });
  expect(blamed(program(functions, 'head = drop(head, 7);'))).toEqual(['drop']);
});

test('text that the structure takes over comes from the heap, and may go back inside a struct', () => {
  const source = `${LIST}typedef struct { char *text; } Note; typedef struct { Note notes[2]; int count; } Pad;
    void put(Pad *pad, char *text) { if (pad->count < 2) pad->notes[pad->count++].text = text; }
    Note take(Pad *pad) { Note none = {NULL}, note = pad->count ? pad->notes[--pad->count] : none; pad->notes[pad->count] = none; return note; }
    int main(void) { Pad pad = {0}; put(&pad, strdup("x")); free(take(&pad).text); }`;
  const { problems, effects } = tryOn(source);
  expect(problems).toEqual([]);
  expect(effects.find((effect) => effect.function === 'put')?.call).toMatch(/^put\(&pad, strdup\("\w"\)\)$/);
});

test('a new head goes back into the field that it came from, though main drops it', () => {
  const source = `${LIST}typedef struct { Node *head; } List;
    void add(List *list, int value) { list->head = push(list->head, value); }
    Node *drop(Node *head, int key) {
      if (!head) return NULL;
      if (head->value == key) { Node *rest = head->next; free(head); return rest; }
      head->next = drop(head->next, key);
      return head;
    }
    int main(void) { List list = {NULL}; add(&list, 1); add(&list, 2); drop(list.head, 1); }`;
  expect(tryOn(source)).toMatchObject({ problems: [], skipped: [] });
});

test('a function that frees a node and then shows it is the one to blame', () => {
  const functions = `${FIRST}Node *pop(Node *head) { if (!head) return NULL; Node *rest = head->next; free(head); first(head); return rest; }`;
  expect(blamed(program(functions, 'head = pop(head);'))).toEqual(['pop']);
});

test('a fragment needs no main and no headers, but must build its structure itself', () => {
  const bare = LIST.replace(/#.*\n/g, '');
  expect(blamed(bare + FIRST)).toEqual(['first']);
  expect(tryOn(bare.replace(/Node \*push.*/, FIRST))).toMatchObject({
    tried: 0,
    problems: [],
    skipped: [{ reason: 'no function builds its structure from empty' }],
  });
});

test('a handle whose struct is hidden in another file', () => {
  const { problems } = tryOn({
    'main.c': '#include "stack.h"\nint main(void) { Stack s = make(); put(s, 4); top(s); drop(s); }',
    'stack.h':
      'typedef struct stack *Stack; Stack make(void); void put(Stack s, int x); int top(Stack s); void drop(Stack s);',
    'stack.c': `${LIST.replace('Node *push', 'static Node *push')}#include "stack.h"
      struct stack { Node *head; };
      Stack make(void) { return calloc(1, sizeof(struct stack)); }
      void put(Stack s, int x) { s->head = push(s->head, x); }
      int top(Stack s) { return s->head->value; }
      void drop(Stack s) { while (s->head) { Node *n = s->head; s->head = n->next; free(n); } free(s); }`,
  });
  expect(problems).toMatchObject([{ function: 'top', calls: ['Stack s = make();', 'top(s);', 'drop(s);'] }]);
});

test('one function is tried on what the others build, and their problems are left out', () => {
  const source = program(
    `${FIRST}int second(Node *head) { return head ? head->next->value : 0; }`,
    'first(head); second(head);',
  );
  expect(blamed(source)).toEqual(['first', 'second']);
  expect(tryOn(source, 'second').problems).toMatchObject([
    { calls: ['Node *head = NULL;', 'head = push(head, 1);', 'second(head);'] },
  ]);
});

test('a fix is offered only if it holds on the other sequences too', () => {
  const [ring] = tryOn(spoiled('ring-buffer', 'r->write == SLOTS', 'r->write > SLOTS')).problems;
  expect(ring.finding.fixes).toMatchObject([{ edits: [{ at: { line: 28 } }] }]);
  // Unlinking the heir from root->right mends the shortest sequence, and loses nodes where the heir lies deeper.
  const [tree] = tryOn(
    spoiled('search-tree', 'root->right = delete_key(root->right, heir->key);', 'free(heir);'),
  ).problems;
  expect(tree.finding.fixes).toEqual([]);
});

test('the table shows a removal that does nothing', () => {
  const drop = `Node *drop(Node *head, int value) {
    for (Node **link = &head; *link && (*link)->next; link = &(*link)->next)
      if ((*link)->value == value) { Node *gone = *link; *link = gone->next; free(gone); break; }
    return head;
  }`;
  const { problems, effects } = tryOn(program(drop, 'head = drop(head, 7);'));
  expect(problems).toEqual([]);
  expect(effects.filter(({ before }) => before === '1 → 2 → 3').map(({ call, after }) => `${call}: ${after}`)).toEqual([
    'push(head, 9): 9 → 1 → 2 → 3',
    'drop(head, 1): 2 → 3',
    'drop(head, 2): 1 → 3',
    'drop(head, 3): 1 → 2 → 3',
    'drop(head, 9): 1 → 2 → 3',
  ]);
});

test('the answer is the same each time, even for a program that draws random numbers', () => {
  const source = `#include <time.h>\n${programText('sorted-set').replace('node->value = value;', 'srand(time(NULL)); node->value = value + rand() % 2;')}`;
  expect(tryOn(source)).toEqual(tryOn(source));
});
