// Programs of statements over variables in registers, in memory and in bit-fields.
import fc from 'fast-check';

const TYPES = ['signed char', 'unsigned char', 'short', 'unsigned short', 'int', 'unsigned', 'long', 'unsigned long'];
const LOCALS = TYPES.map((_, index) => `v${index}`);
const PLACES = [
  ...LOCALS,
  'late',
  'global',
  'boxed',
  '*to',
  's.small',
  's.wide',
  's.bits',
  'ps->wide',
  'ps->row[1]',
  'row[v4 & 3]',
];

export const pick = (...values: string[]) => fc.constantFrom(...values);
export const join = (format: (...parts: string[]) => string, ...parts: fc.Arbitrary<string>[]) =>
  fc.tuple(...parts).map((values) => format(...values));

// Values have no side effects, so that no order of evaluation can show.
export const { body } = fc.letrec<Record<string, string>>((tie) => {
  const [value, statement, place] = [tie('value'), tie('statement'), pick(...PLACES)];
  return {
    value: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.oneof(place, pick('0', '1', '-7', '255', '70000u', '-5000000000', '0x8000000000000001ul')),
      join(
        (a, operator, b) => `(${a} ${operator} ${b})`,
        value,
        pick(...'+ - * & | ^ < >= == != && ||'.split(' ')),
        value,
      ),
      join((a, operator, b) => `(${a} ${operator} ((${b} & 15) + 1))`, value, pick('/', '%', '<<', '>>'), value),
      join((a, b, c) => `(${a} ? ${b} : ${c})`, value, value, value),
      join((type, a) => `(${type})${a}`, pick(...TYPES, '_Bool'), value),
      join((operator, a) => `${operator}(${a})`, pick('-', '~', '!'), value),
      join((a, b) => `mix(${a}, ${b})`, value, value),
      join((a) => `changed(s, ${a}).wide`, value),
      join((a) => `(long)((short)${a} * 1.5f)`, value),
    ),
    statement: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      join((a, operator, b) => `${a} ${operator} ${b};`, place, pick('=', '=', '+=', '-=', '*=', '^=', '|='), value),
      join((a, operator) => `sum = sum * 31 + (${a})${operator};`, place, pick('++', '--')),
      join((a, b) => `sum += (${a} = ${b});`, place, value),
      join((a) => `s = changed(*ps, ${a});`, value),
      join((a, b, c) => `if (${a}) { ${b} } else { ${c} }`, value, statement, statement),
      join(
        (a, b, c) => `for (int i = 0; i < 3; i++) { long box[1] = {${a}}; ${b} if (box[0] & 1) ${c}; sum += i; }`,
        value,
        statement,
        pick('break', 'continue'),
      ),
      join(
        (a, b, c) => `switch (${a} & 7) { case 1: ${b} case 2: sum++; break; default: ${c} case 5: sum--; }`,
        value,
        statement,
        statement,
      ),
    ),
    body: fc.array(statement, { minLength: 6, maxLength: 6 }).map((statements) => statements.join('\n')),
  };
});

export function programOf(bodies: string[]) {
  const functions = bodies.map(
    (statements, index) => `static void f${index}(void) {
      ${TYPES.map((type, local) => `${type} v${local} = ${local * 7919 - 20000};`).join(' ')}
      unsigned long sum = 0; int late, boxed = 3, row[4] = {1, 2}; short target = 9, *to = &target;
      S s = {1, 2, 3}, *ps = &s; (void)&boxed; late = 4;
      ${statements}
      ${PLACES.map((place) => `sum = sum * 31 + ${place};`).join(' ')}
      printf("f${index} %lu\\n", sum);
    }`,
  );
  return `#include <stdio.h>
    typedef struct { char small; long wide; int bits : 11; unsigned short row[2]; } S;
    static unsigned global;
    static int mix(long a, unsigned char b) { return a * 3 + b; }
    static S changed(S s, int by) { s.wide += by; return s; }
    ${functions.join('\n')}
    int main(void) { ${bodies.map((_, index) => `f${index}();`).join(' ')} }`;
}
