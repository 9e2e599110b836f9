// Whose name wins, and how files are linked.
import { describe, expect, test } from 'vitest';
import { type RecordType, definitionOf } from '../../src/lang/types';
import { compileSources, diagnose, inMain, outputOf } from './support';

describe("the program's own name wins over the library's", () => {
  test.each([
    ['a function with another type', 'int getline(int a) { return a + 1; }', 'getline(1)'],
    ['a static function', 'static int remove(int a, int b) { return a + b; }', 'remove(1, 1)'],
    ['variables', '#include <math.h>\n#include <string.h>\nint y1 = 1, index = 1;\n', 'y1 + index'],
    ['a typedef', 'typedef short size_t;', '(int)sizeof(size_t)'],
    ['a constant', 'enum { puts = 2 };', 'puts'],
    ['a tag', '#include <time.h>\nstruct tm { short only; };', '(int)sizeof(struct tm)'],
    [
      'a declaration above the header',
      'int abs(int, int);\n#include <stdlib.h>\nint abs(int a, int b) { return b; }',
      'abs(1, 2)',
    ],
    [
      'names of JavaScript and C++',
      'int __proto__ = 1, constructor = 1, new, delete, class;',
      '__proto__ + constructor + new',
    ],
  ])('%s', (_, above, value) => {
    expect(outputOf(inMain(`printf("%d", ${value});`, above))).toBe('2');
  });

  test('also where it is defined below the call', () => {
    expect(outputOf(`${inMain('remove(4, 0.5);')} void remove(int a, double b) { printf("%g", a * b); }`)).toBe('2');
  });

  test('but the library goes on calling its own', () => {
    const above = `#include <stdlib.h>
      void memcpy(void) { puts("mine"); } void malloc(void) { puts("mine"); }
      int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }`;
    const body = 'int a[] = {3, 1, 2}; qsort(a, 3, sizeof *a, compare); printf("%d%d%d", a[0], a[1], a[2]);';
    expect(outputOf(inMain(body, above))).toBe('123');
  });
});

describe('the words of C23', () => {
  test('mean what C23 says where the program does not define them', () => {
    const body = `constexpr int n = 1'0; static_assert(n == 10); bool b = 5; alignas(8) int a[n] = {}; int *p = nullptr;
      enum : unsigned char { A } e = A; typeof_unqual(const int) x = 1; x++; [[maybe_unused]] int y;
      printf("%d %d %zu %d %zu %zu %d", b, false, sizeof a, !p, sizeof e, alignof(long), x);`;
    expect(outputOf(inMain(body))).toBe('1 0 40 1 1 8 2');
    expect(diagnose(inMain(body))).toEqual([]);
  });

  test('are ordinary names where it does', () => {
    const above = 'typedef enum { false, true = 7 } bool; int nullptr = 1, constexpr = 2, alignas = 3;';
    expect(
      outputOf(
        inMain('bool b = true; constexpr++; printf("%d %zu %d", b, sizeof b, nullptr + constexpr + alignas);', above),
      ),
    ).toBe('7 4 7');
  });
});

describe('several files', () => {
  const header =
    '#pragma once\ntypedef struct stack Stack;\nextern int total;\ninline int one(void) { return 1; }\nStack *make(void);';
  const files = {
    'main.c': inMain(
      'printf("%d %d %d", make() != 0, total + one(), helper());',
      '#include "lib/stack.h"\nStack *kept; static int helper(void) { return 5; }',
    ),
    'lib/stack.c': `#include "stack.h"\n#include "../lib/./stack.h"
      struct stack { int size; }; int total; static int helper(void) { return 2; }
      Stack *make(void) { static Stack only; total = helper() + one(); return &only; }`,
    'lib/stack.h': header,
  };

  test('share external names, and keep their statics apart', () => {
    expect(outputOf({ ...files, 'main.c': files['main.c'].replace('printf', 'make(); printf') })).toBe('1 4 5');
    expect(diagnose(files)).toEqual([]);
  });

  test('an opaque struct gets the fields that another file gives it', () => {
    const kept = compileSources(files).program!.statics.find(({ name }) => name === 'kept')!;
    expect(definitionOf((kept.type as { target: RecordType }).target).fields).toMatchObject([{ name: 'size' }]);
  });

  test('a tag that was never defined stands for the typedef of that name', () => {
    const source =
      'typedef struct { int value; struct node *next; } Node; int second(Node *n) { n = n->next; return n->value; }';
    expect(outputOf(source, { call: 'print(second(list(4, 5)))' })).toBe('5\n');
  });

  test('a call without a prototype is fitted to the definition', () => {
    const other = '#include <stdio.h>\nvoid show(long n, float x, char *s) { printf("%ld %g %d", n, x, !s); }';
    expect(outputOf({ 'main.c': inMain('show(-1, 2, 0);'), 'other.c': other })).toBe('-1 2 1');
  });

  test('an undeclared library function may lack an argument', () => {
    expect(outputOf(inMain('srand(time()); puts("seeded"); exit();'))).toBe('seeded\n');
  });

  test.each([
    ['int count = 1;', 'int count = 2;', "'count' is defined twice"],
    ['void f(void) {}', 'void f(void) {}', "the function 'f' is defined twice"],
    ['void f(void); void g(void) { f(); }', 'static void f(void) {}', "'f' is static in another file"],
    ['extern int cuont; int *p = &cuont;', 'int count;', "did you mean 'count'?"],
  ])('%s and %s do not link', (first, second, message) => {
    expect(diagnose({ 'main.c': inMain('', first), 'other.c': second })).toEqual([expect.stringContaining(message)]);
  });

  test('what is only measured needs no definition', () => {
    expect(
      outputOf(inMain('printf("%zu", sizeof absent() + sizeof gone);', 'long absent(void); extern char gone;')),
    ).toBe('9');
  });

  test('include folders and macros of the request', () => {
    const sources = {
      'main.c': inMain('printf("%d", A + B + C);', '#include <c.h>\n'),
      'include/c.h': '#define C 300',
    };
    expect(outputOf(sources, { includeFolders: ['include'], defines: ['A', 'B=2*10'] })).toBe('321');
    expect(diagnose({ 'main.c': '#include <c.h>', 'c.h': '' })[0]).toContain('#include "c.h"');
  });
});

test("a finding inside a macro's argument quotes the argument", () => {
  const source = inMain('struct s { int x; } *p = 0;\nreturn TWICE(p->x);', '#define TWICE(v) ((v) + (v))\n');
  expect(outputOf(source)).toMatch(/^null-dereference: .*p->x/);
  expect(outputOf(source)).not.toContain('TWICE');
});
