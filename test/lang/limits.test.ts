import { describe, expect, test } from 'vitest';
import { diagnose, inMain, outputOf } from './support';

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join('\n');
const nested = (open: string, inner: string, close: string, depth: number) =>
  open.repeat(depth) + inner + close.repeat(depth);
const doubling = (base: string) =>
  `#define M0 ${base}\n${lines(40, (index) => `#define M${index + 1} M${index} M${index}`)}\nM40`;

describe('below the limits all is ordinary', () => {
  test.each([
    ['a sum of 20,000 terms', `int x = 1; n = x${' + x'.repeat(19_999)};`, 20_000],
    ['a constant sum of 20,000 terms', `static int x = 1${' + 1'.repeat(19_999)}; n = x;`, 20_000],
    [
      '2,000 else-ifs',
      `int x = 1999; ${lines(2000, (index) => `if (x == ${index}) n = ${index}; else`)} n = -1;`,
      1999,
    ],
    ['2,000 conditionals', `int x = 1999; n = ${lines(2000, (index) => `x == ${index} ? ${index} :`)} -1;`, 1999],
    ['5,000 labels of one statement', `switch (4321) { ${lines(5000, (index) => `case ${index}:`)} n = 1; }`, 1],
    ['256 parentheses', `n = ${nested('(', '7', ')', 256)};`, 7],
    ['256 blocks', nested('{', 'n = 7;', '}', 256), 7],
    [
      'a chain of 10,000 macros',
      `\n#define M0 7\n${lines(10_000, (index) => `#define M${index + 1} M${index}`)}\nn = M10000;`,
      7,
    ],
    ['100,000 initial values', `static int a[] = {${lines(100_000, (index) => `${index},`)}}; n = a[99999];`, 99_999],
  ])('%s', (_, body, result) => {
    expect(outputOf(inMain(`int n = 0; ${body}\nprintf("%d", n);`))).toBe(String(result));
  });

  test('includes 64 deep', () => {
    const headers = Array.from({ length: 64 }, (_, index) => [
      `${index}.h`,
      index < 63 ? `#include "${index + 1}.h"` : '#include <stdio.h>',
    ]);
    expect(
      diagnose({ 'main.c': '#include "0.h"\nint main(void) { puts(""); }', ...Object.fromEntries(headers) }),
    ).toEqual([]);
  });
});

describe('past a limit, the answer names it', () => {
  test.each([
    ['a macro that doubles forty times', doubling('x'), '4 million tokens'],
    ['a macro that doubles into nothing', doubling(''), '4 million tokens'],
    ['an argument that doubles', `#define D(x) x x\n${nested('D(', '1', ')', 40)}`, '4 million tokens'],
    ['a name that doubles', `#define P(x) x##x\n#define D(x) P(x)\n${nested('D(', 'a', ')', 40)}`, '4 million tokens'],
    ['a file that includes itself', '#include "main.c"', '64 deep'],
    ['200,000 open parentheses', inMain(`return ${'('.repeat(200_000)}`), '256 deep'],
    ['257 parentheses', inMain(`return ${nested('(', '7', ')', 257)};`), '256 deep'],
    ['200,000 open braces', inMain('{'.repeat(200_000)), '256 deep'],
    ['200,000 signs', inMain(`return ${'!'.repeat(200_000)}1;`), '256 deep'],
    ['200,000 stars', `int ${'*'.repeat(200_000)}p;`, '256 deep'],
    ['nested initializers', `int x = ${'{'.repeat(200_000)}`, '256 deep'],
    ['nested structs', 'struct {'.repeat(200_000), '256 deep'],
    ['nested macro calls', `#define F(x) x\n${'F('.repeat(200_000)}`, '256 deep'],
    ['parentheses in #if', `#if ${'('.repeat(200_000)}`, '256 deep'],
    ['a range of a billion elements', 'char a[] = {[0 ... 1000000000] = 1};', '4 million values'],
    ['9 MB of source', ' '.repeat(9 << 20), '8 MB'],
  ])('%s', (_, source, limit) => {
    expect(diagnose(source)).toEqual([expect.stringMatching(`limit: .*${limit}`)]);
  });

  test('includes that double', () => {
    const headers = Array.from({ length: 41 }, (_, index) => [
      `${index}.h`,
      index < 40 ? `#include "${index + 1}.h"\n`.repeat(2) : '',
    ]);
    expect(diagnose({ 'main.c': '#include "0.h"', ...Object.fromEntries(headers) })).toEqual([
      expect.stringMatching('limit: .*8 MB'),
    ]);
  });
});
