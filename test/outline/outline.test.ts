import { expect, test } from 'vitest';
import { outline } from '../../src/outline/outline';

const namesIn = (text: string) => outline(text).functions.map(({ name }) => name);

test.each(['\n', '\r\n', '\r'])('places and @visualize comments, with %j', (end) => {
  const text = [
    'int first(void) {}',
    '// @visualize reverse(list(1, 2));',
    '/* @visualize reverse(NULL) */',
    'static Node *',
    'reverse(Node *head)',
    '{',
    '}',
    '',
  ].join(end);
  const [first, reverse] = outline(text).functions;
  expect(first).toMatchObject({ isStatic: false, visualize: [] });
  expect(reverse).toEqual({
    name: 'reverse',
    isStatic: true,
    start: text.indexOf('static'),
    nameStart: text.indexOf('reverse(Node'),
    end: text.lastIndexOf('}') + 1,
    line: 5,
    column: 1,
    firstLine: 4,
    lastLine: 7,
    visualize: [
      { call: 'reverse(list(1, 2))', line: 2 },
      { call: 'reverse(NULL)', line: 3 },
    ],
  });
});

test.each([
  ['prototypes and structs', 'int f(int); struct s { int (*g)(void); }; int h(void) { return 0; }', ['h']],
  ['the old style', 'f(a, b) int a; char *b; { }\nmain() { }', ['f', 'main']],
  ['a result that is a function pointer', 'Node (*pick(int which))(int) { }', ['pick']],
  ['a prototype that lacks its semicolon', 'void f(T)\nint x;\nint g(void) { }', ['g']],
  [
    'comments, strings and #if 0',
    '/* int a() {} */ char *s = "int b() {}";\n#if 0\nint c() {}\n#else\nint d() {}\n#endif',
    ['d'],
  ],
  ['a missing brace', 'void f(void) {\n  if (x) {\n}\nint main(void) {\n}', ['f', 'main']],
  ['an extra brace', 'void f(void) { } }\nint main(void) { }', ['f', 'main']],
  ['loops made by macros', 'void f(void) {\nEACH(x) { }\nelse if (y) { }\n}', ['f']],
  ["a sketch's statements", 'Node *n = list(1);\nwhile (more(n)) { }\nif (ok(n)) { }\nvoid f(void) { }', ['f']],
])('finds the definitions among %s', (_, text, names) => {
  expect(namesIn(text)).toEqual(names);
});

test('names that are defined', () => {
  const { defined } = outline(`#include "list.h"
    #include <stdio.h>
    #define LOG(x) report(x)
    extern int elsewhere; static int hidden; typedef int Count; int prototype(int parameter);
    struct s { int field; } shared, *table[SIZE]; int (*handler)(void) = fallback, total = 1;
    static void helper(void) { push(elsewhere); shared.field = 1; }
    int main(void) { sort(compare); }`);
  expect([...defined].sort()).toEqual(['handler', 'main', 'shared', 'table', 'total']);
});
