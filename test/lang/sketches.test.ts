// Sketches, <pointerscope.h>, and calls that stand in for main.
import { describe, expect, test } from 'vitest';
import { typeName } from '../../src/lang/types';
import { compileSources, diagnose, inMain, outputOf } from './support';

const sketch = (text: string) => ({ 'main.ptr': text });

describe('a sketch', () => {
  test.each([
    [
      'needs no includes',
      'bool b = isdigit(\'1\'); printf("%d %zu %g %d\\n", b, strlen("ab"), sqrt(4), (int)time(0) > 0);',
      '1 2 2 1\n',
    ],
    [
      'has the types and macros of the library',
      'uint8_t b = INT_MAX; time_t t; errno = 0; assert(M_PI > 3); print(b + 0);',
      '255\n',
    ],
    ['keeps its globals', 'Node *a = list(1, 2); Node *b = new(Node); b->next = a; print(b)', '0 -> 1 -> 2\n'],
    ['names its own struct last', 'struct n { char c; } typedef Node; print((int)sizeof(Node));', '1\n'],
    ['has holes', 'Tree *t = tree(1, _, 2); print(t->left == NULL); print(t);', '1\n1 2\n'],
    ['defines functions', 'int n = 2; int twice(void) { return 2 * n; } n++; print(twice());', '6\n'],
    [
      'builds its own structs',
      'typedef struct Node { long key; struct Node *link; } Node; Node *n = list(7, 8); print(n->link->key);',
      '8\n',
    ],
    [
      'reads a tag as a type',
      'struct Node { char c; Node *link; }; Node *n = list(65); print(n->link == NULL);',
      '1\n',
    ],
    ["takes 'struct' before a type of the core", 'struct Tree *t = bst(2, 1); print(t->left->value);', '1\n'],
    ['lets its own names win', 'int list = 1, Node = 2; ps_Node *n = ps_list(list, Node); print(n);', '1 -> 2\n'],
    ['lets a function below win', 'print(1); void print(int x) { puts("mine"); }', 'mine\n'],
    ['has its own bool', 'typedef enum { false, true } bool; print((int)sizeof(bool));', '4\n'],
    ['has arrays of any length', 'int n = 2; int a[n]; for (int i = 0; i < n; i++) a[i] = i; print(a[1]);', '1\n'],
    ['ends at a return', 'print(1); return 0; print(2);', '1\n'],
    ['runs a pasted main', '#include <stdio.h>\nint main(void) { puts("main"); }', 'main\n'],
  ])('%s', (_, text, output) => {
    expect(outputOf(sketch(text))).toBe(output);
  });

  test.each([
    ['Node *n = lsit(1);', "did you mean 'list'?"],
    ['Nod *n;', "did you mean 'Node'?"],
    ['Node *n = new Node;', 'write new(Node)'],
    ['Node *n = new(Nope);', 'not the name of a type'],
    ['struct flat { int x; } *f = list(1);', 'no link field'],
    ['int x = _;', "'_' is not declared"],
    ['print(1);\n}', "no matching '{'"],
  ])('%j is refused', (text, message) => {
    expect(diagnose(sketch(text))).toEqual([expect.stringContaining(message)]);
  });
});

test('a C file has the core only with its header', () => {
  const body = 'Node *n = list(1); print(n); list_free(&n);';
  expect(outputOf(inMain(body, '#include <pointerscope.h>\n'))).toBe('1\n');
  expect(diagnose(inMain(body))[0]).toContain("'Node' is not the name of a type");
});

describe('a call', () => {
  const source = `#include <stdio.h>
    #define TEN 10
    typedef struct item { int key; struct item *rest; } Item;
    void absent(void);
    void unreached(void) { absent(); }
    static Item *drop(Item *items, int count) { while (count--) items = items->rest; return items; }
    void behead(Item **items) { printf("%d", (*items)->rest->key); }
    void swap(int *a, int *b) { int t = *a; *a = *b; *b = t; printf("%d%d", *a, *b); }
    void shout(char *text) { text[0] = 'H'; printf("%s", text); }
    void last(int values[], int count) { printf("%d", values[count - 1]); }`;

  test('holds each argument and the result in a static of its own', () => {
    const { program } = compileSources(source, { call: 'drop(list(1, 2), 1)' });
    const held = program!.statics.filter(({ span }) => span.file.path === '<call>');
    expect(held.map(({ name, type }) => typeName(type, name))).toEqual(['Item *items', 'int count', 'Item *result']);
  });

  test.each([
    ['drop(list(1, 2), 1)', ''],
    ['print(drop(list(1, 2), 0));', '1 -> 2\n'],
    ['drop(drop(list(1, 2, 3), 1), 1)', ''],
    ['behead(&list(1, TEN))', '10'],
    ['behead(list(1, 2))', '2'],
    ['swap(&1, &2)', '21'],
    ['shout("hi")', 'Hi'],
    ['last({4, 5, 6}, 3)', '6'],
    ['last((int[]){4, 5}, 2)', '5'],
  ])('%s', (call, output) => {
    expect(outputOf(source, { call })).toBe(output);
  });

  test('sees the statics of the file that defines its callee', () => {
    expect(
      outputOf({ 'main.c': inMain('puts("main");'), 'items.c': source }, { call: 'print(drop(NULL, 0) == NULL)' }),
    ).toBe('1\n');
  });

  test("sees a sketch's variables, without running its statements", () => {
    expect(outputOf(sketch('int base = 4; void add(int n) { print(base + n); } print(0);'), { call: 'add(1)' })).toBe(
      '5\n',
    );
  });

  test.each([
    ['dorp(NULL, 1)', "1:1 error: the function 'dorp' is not defined [did you mean 'drop'?]"],
    ['drop', "1:1 error: 'drop' is a function, and is not called here"],
    ['drop(NULL)', "1:1 error: 'drop' takes 2 arguments"],
    ['drop(NULL, 1) x', '1:15 error: expected the end of the call'],
    ['drop(NULL, 1', "1:13 error: expected ')'"],
    ['', '1:1 error: expected an expression'],
  ])('%j is refused', (call, message) => {
    expect(diagnose(source, { call })).toEqual([expect.stringContaining(message)]);
  });
});
