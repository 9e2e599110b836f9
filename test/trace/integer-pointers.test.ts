// Pointers that pass through integers, and pointers that other data has overwritten.
import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/run';

const PRELUDE = `#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct Node { int32_t link; int value; long spare; } Node;
static Node *make(int value) { Node *node = calloc(1, sizeof *node); node->value = value; return node; }
`;
/** After this, identities no longer fit 16 bits. */
const MANY_BLOCKS = 'for (int i = 0; i < 50000; i++) free(make(0));';

function run(globals: string, body: string) {
  const report = runProgram(`${PRELUDE}${globals} int main(void) { ${body} return 0; }`, { reportOnly: true }).report();
  return { ...report, kinds: report.findings.map(({ kind }) => kind).filter((kind) => kind !== 'compile-warning') };
}

describe('a packed pointer', () => {
  const PACKINGS = [
    ['(uintptr_t)p | 0xfffc000000000000u', 'word & 0xffffffffffffu', 'word >> 48 == 0xfffc'],
    ['(uintptr_t)p + ((uint64_t)5 << 48)', '(intptr_t)(word << 16) >> 16', 'word >> 48 == 5'],
    ['(uintptr_t)p | 1', 'word & ~1ul', 'word & 1'],
  ];

  test.each(PACKINGS)('is its pointer again, and keeps its block: %s', (pack, unpack, isTagged) => {
    const body = `Node *p = make(7); word = ${pack}; printf("%d %d %d", (Node *)(${unpack}) == p, ((Node *)(${unpack}))->value, ${isTagged});`;
    for (const before of ['', MANY_BLOCKS])
      expect(run('uint64_t word;', before + body)).toMatchObject({ kinds: [], stdout: '1 7 1' });
  });

  test.each(PACKINGS)('is still checked: %s', (pack, unpack) => {
    const start = `${MANY_BLOCKS} Node *p = make(7); word = ${pack};`;
    expect(run('uint64_t word;', `${start} free(p); ((Node *)(${unpack}))->value = 1;`).kinds).toEqual([
      'use-after-free',
    ]);
    expect(run('uint64_t word;', `${start} ((Node *)(${unpack}))[1].value = 1;`).kinds).toEqual(['out-of-bounds']);
    expect(run('uint64_t word;', `${start} p = NULL; word = 0;`).kinds).toEqual(['leak']);
  });

  test('must lose its tag before it is used', () => {
    expect(run('', '((Node *)((uintptr_t)make(1) | 1ul << 60))->value = 2;').kinds).toContain('wild-pointer');
  });

  test('is not what a program gets that never packs one', () => {
    const body = 'union { uintptr_t bits; Node *p; } u = {(uintptr_t)make(7)}; printf("%d", u.p->value); free(u.p);';
    expect(run('', MANY_BLOCKS + body)).toMatchObject({ kinds: [], stdout: '7' });
  });
});

describe('a 32-bit distance between blocks', () => {
  const build = (scale: number) => `head = make(1); Node *second = make(2);
    head->link = ((intptr_t)second - (intptr_t)head) / ${scale};
    printf("%d", (Node *)((intptr_t)head + head->link * ${scale}) == second); second = NULL;`;

  test.each([1, 8])('in units of %i leads to its block, and keeps it', (scale) => {
    expect(run('Node *head;', build(scale))).toMatchObject({ kinds: [], stdout: '1' });
  });

  test('keeps nothing once both ends are lost', () => {
    expect(run('Node *head;', `${build(1)} head = NULL;`).heap.leakedBlocks).toBe(2);
  });

  test('does not excuse an overrun into a block that was never seen as an integer', () => {
    const body = 'a = make(1); b = make(2); ((Node *)((uintptr_t)a + sizeof *a))->value = 3;';
    expect(run('Node *a, *b;', body).kinds).toEqual(['out-of-bounds']);
  });
});

describe('an overwritten pointer', () => {
  const slot = 'union { char *text; int half; char bytes[8]; long number; } u = {"word"}; int i = 1;';

  test.each(['putchar(*u.text);', 'putchar(u.text[i]);', 'puts(u.text);'])(
    'is wild, though half of it is left: %s',
    (use) => {
      const { findings } = run('', `${slot} u.half = 40; ${use}`);
      expect(findings).toMatchObject([{ kind: 'wild-pointer', message: expect.stringContaining('0x555500000028') }]);
    },
  );

  test('is not what a far index makes', () => {
    expect(run('', `${slot} putchar(u.text[i - 9000000]);`).kinds).toEqual(['out-of-bounds']);
  });

  test.each([
    ['strcpy(u.bytes, " title!");', '0x21656c74697420, the bytes of the text " title!"'],
    ['u.number = 85000;', '0x14c08, the number 85,000'],
  ])('is shown as it is: %s', (write, shown) => {
    expect(run('', `${slot} ${write} putchar(u.text[2]);`).findings[0].message).toContain(shown);
  });
});
