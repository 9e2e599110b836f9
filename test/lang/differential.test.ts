// Generated expressions, conversions, layouts and initializers, held against gcc. Set SEED to try others.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runWithGcc } from './gcc';
import { outputOf } from './support';

const seed = Number(process.env.SEED ?? 1);
const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) => fc.sample(arbitrary, { seed, numRuns });

const WIDTHS = {
  _Bool: 1,
  char: 8,
  'signed char': 8,
  'unsigned char': 8,
  short: 16,
  'unsigned short': 16,
  int: 32,
  unsigned: 32,
  long: 64,
  'unsigned long': 64,
  'long long': 64,
  'unsigned long long': 64,
};
const INTEGERS = Object.keys(WIDTHS);
const NUMBERS = [...INTEGERS, 'float', 'double'];

const PRELUDE = `#include <stdio.h>
#include <stddef.h>
#include <string.h>
#define TYPE(x) _Generic((x), ${NUMBERS.map((type) => `${type}: "${type}"`).join(', ')})
#define INTEGER(x) printf("%s %lld\\n", TYPE(x), (long long)(x))
#define NUMBER(x) printf("%s %a\\n", TYPE(x), (double)(x) + 0.0)
void dump(const void *at, size_t size) { while (size--) printf("%02x", ((const unsigned char *)at)[size]); puts(""); }
`;

/** Each case prints one line, so that a difference shows the case that caused it. */
function expectAgreement(cases: string[], above = ''): void {
  const source = `${PRELUDE}${above}\nint main(void) {\n${cases.map((text) => `{ ${text} }`).join('\n')}\n}`;
  const label = (output: string) => output.split('\n').map((line, index) => `${cases[index] ?? ''} => ${line}`);
  const wanted = label(runWithGcc(source).stdout);
  expect(wanted).toHaveLength(cases.length + 1);
  expect(label(outputOf(source))).toEqual(wanted);
}

const edge = fc
  .tuple(fc.constantFrom(0n, 1n, 7n, 8n, 15n, 16n, 24n, 31n, 32n, 53n, 63n), fc.bigInt(-2n, 2n), fc.boolean())
  .map(([power, near, negate]) => ((1n << power) + near) * (negate ? -1n : 1n));
const bits = fc.oneof(edge, fc.bigInt(0n, 2n ** 64n - 1n)).map((value) => `${BigInt.asUintN(64, value)}ULL`);
const integerType = fc.constantFrom(...INTEGERS);

/** `V(type, value)` is a constant where the front end should fold, and an object where the machine should compute. */
const LEAF_FORMS = { folded: '#define V(T, x) ((T)(x))', computed: '#define V(T, x) ((T[]){(T)(x)})[0]' };

const { integer } = fc.letrec<{ integer: string }>((tie) => {
  const operand = tie('integer');
  const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => `(${all.join(' ')})`);
  return {
    integer: fc.oneof(
      { maxDepth: 3 },
      joined('V(', integerType, ',', bits, ')'),
      joined(operand, fc.constantFrom(...'+ - * & | ^'.split(' ')), operand),
      joined(operand, fc.constantFrom(...'< <= > >= == != && ||'.split(' ')), operand),
      joined(operand, fc.constantFrom('/', '%'), '((', operand, '& ~1) ^ 2 | 4)'),
      joined(operand, fc.constantFrom('<<', '>>'), '(', operand, '& 31)'),
      joined(fc.constantFrom(...'-+~!'), operand),
      joined('(', integerType, ')', operand),
      joined(operand, '?', operand, ':', operand),
    ),
  };
});

test.each(Object.entries(LEAF_FORMS))('integer expressions, %s', (_, leaf) => {
  expectAgreement(
    sample(integer, 400).map((text) => `INTEGER(${text});`),
    leaf,
  );
});

test.each(Object.entries(LEAF_FORMS))('conversions between every pair of types, %s', (_, leaf) => {
  const values = sample(bits, 4 * NUMBERS.length ** 2);
  const fractions = sample(fc.integer({ min: 0, max: 12_700 }), values.length);
  const cases = values.map((value, index) => {
    const [from, to] = [NUMBERS[index % NUMBERS.length], NUMBERS[Math.floor(index / NUMBERS.length) % NUMBERS.length]];
    // A floating value must fit the integer that it becomes.
    const source = `V(${from}, ${INTEGERS.includes(from) ? value : `${fractions[index]} / 100.0`})`;
    return `${INTEGERS.includes(to) ? 'INTEGER' : 'NUMBER'}((${to})${source});`;
  });
  expectAgreement(cases, leaf);
});

test.each(Object.entries(LEAF_FORMS))('mixed integer and floating arithmetic, %s', (_, leaf) => {
  const floating = fc
    .tuple(fc.constantFrom('float', 'double'), fc.integer({ min: 1 }))
    .map(([type, n]) => `V(${type}, ${n} / 977.0)`);
  const operator = fc.constantFrom(...'+ - * / < =='.split(' '));
  const cases = sample(fc.tuple(integer, operator, floating, operator, floating), 200);
  expectAgreement(
    cases.map((parts) => `NUMBER(${parts.join(' ')});`),
    leaf,
  );
});

test('compound assignments, also to bit-fields', () => {
  const operator = fc.constantFrom(...'+= -= *= &= |= ^= /= %= >>='.split(' '));
  const cases = sample(fc.tuple(integerType, fc.nat(32), bits, operator, integerType, bits), 300).map(
    ([type, width, start, assign, otherType, other]) => {
      const field = width > 0 && width <= WIDTHS[type] ? `x : ${width}` : 'x';
      const right = assign === '>>=' ? 'y & 15' : '/= %='.includes(assign) ? '(y & ~1) | 2' : 'y';
      return `struct { ${type} ${field}; } s = {${start}}; ${otherType} y = ${other}; s.x ${assign} ${right}; INTEGER(s.x - 1);`;
    },
  );
  expectAgreement(cases);
});

const member = fc.record({
  type: fc.constantFrom(...NUMBERS, 'long double', 'void *', 'earlier'),
  form: fc.constantFrom('plain', 'plain', 'array', 'bits', 'bits', 'bits', 'unnamed bits', 'aligned', 'packed'),
  number: fc.nat(64),
});

test('the layouts of structs and unions', () => {
  const record = fc.record({
    keyword: fc.constantFrom('struct', 'struct', 'struct', 'union'),
    packing: fc.constantFrom('', '', '', 'attribute', '1', '2', '4'),
    members: fc.array(member, { minLength: 1, maxLength: 7 }),
  });
  const definitions: string[] = [];
  const cases = sample(record, 300).map(({ keyword, packing, members }, index) => {
    const probes: string[] = [];
    const fields = members.map(({ type: chosen, form, number }, at) => {
      const type = chosen === 'earlier' ? (index < 10 ? 'char' : `R${number % 10}`) : chosen;
      if (form === 'unnamed bits' && type in WIDTHS)
        return `${type} : ${number % 3 ? number % (WIDTHS[type] + 1) : 0};`;
      if (form === 'bits' && type in WIDTHS) {
        probes.push(
          `memset(&r, 0, sizeof r); r.f${at} = -1; for (size_t i = 0; i < sizeof r; i++) printf("%x.", ((unsigned char *)&r)[i]);`,
        );
        return `${type} f${at} : ${(number % WIDTHS[type]) + 1};`;
      }
      probes.push(`printf(" %zu ", offsetof(R${index}, f${at}));`);
      const suffixes = {
        array: `[${number % 4}]`,
        aligned: ` __attribute__((aligned(${1 << (number % 5)})))`,
        packed: ' __attribute__((packed))',
      };
      return `${type} f${at}${suffixes[form] ?? ''};`;
    });
    const definition = `typedef ${keyword} { ${fields.join(' ')} } ${packing === 'attribute' ? '__attribute__((packed))' : ''} R${index};`;
    const packed = /\d/.test(packing) ? `_Pragma("pack(${packing})") ${definition} _Pragma("pack()")` : definition;
    definitions.push(packed);
    return `/* ${packed} */ R${index} r; ${probes.join(' ')} printf("%zu %zu\\n", sizeof r, _Alignof(R${index}));`;
  });
  expectAgreement(cases, definitions.join('\n'));
});

test('initializers with designators and missing braces', () => {
  const types = `typedef struct { char a, b[2]; } Inner;
    typedef struct { char x; Inner in[2]; union { char u; char v[2]; }; struct { char p, q; }; char z; } Outer;`;
  const value = fc.integer({ min: 1, max: 99 }).map(String);
  const braced = fc.array(value, { minLength: 1, maxLength: 3 }).map((values) => `{${values.join(', ')}}`);
  const designator = fc
    .tuple(fc.nat(2), fc.constantFrom('', ...'.x .in .in[1] .in[0].b .in[1].b[1] .u .v .v[1] .q .z'.split(' ')))
    .map(([index, path]) => `[${index}]${path} = `);
  const item = fc
    .tuple(fc.oneof(fc.constant(''), designator), fc.oneof(value, value, braced))
    .map((parts) => parts.join(''));
  const lists = sample(fc.array(item, { minLength: 1, maxLength: 12 }), 300);
  const cases = lists.map(
    (items, index) => `${index % 2 ? 'static' : ''} Outer o[] = {${items.join(', ')}}; dump(o, sizeof o);`,
  );
  expectAgreement(cases, types);
});
