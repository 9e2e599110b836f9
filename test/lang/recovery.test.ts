// Independent mistakes are all told at once, and one mistake is told once.
import { expect, test } from 'vitest';
import { diagnose } from './support';

const NODE = 'struct node { int value; struct node *next; };';
const linesOf = (...lines: string[]) =>
  diagnose([NODE, ...lines, 'int main(void) {}'].join('\n')).map((text) => parseInt(text) - 1);

test('mistakes in different functions', () => {
  expect(
    linesOf(
      'int a(struct node *p) { while (p) p = p->nxt; return 0; }',
      'int b(int sum) { return summ; }',
      'int c(void) { int x = 1 return x; }',
      'int d(void) { return b(1, 2) }',
    ),
  ).toEqual([1, 2, 3, 4]);
});

test('mistakes in the statements of one function, also in a loop', () => {
  expect(
    linesOf('int f(struct node *p, int n) {', 'p.value = 1;', 'while (n) {', 'm--;', 'break; }', 'return p->vlue; }'),
  ).toEqual([2, 4, 6]);
});

test.each([
  ['an undeclared name', 'void f(void) { top = 1; top++; }', 'int g(void) { return top; }'],
  ['an unknown type', 'void f(void) { Item *it = 0;', 'it->a = 1; it = 0; }'],
  ['a local without its star', 'void f(struct node *p) { struct node q; q = p;', 'q->next = 0; p->next = q; }'],
  [
    'a parameter without its star',
    'int f(struct node p) { return p->value; }',
    'int g(struct node *p) { return f(p); }',
  ],
  [
    'a field without its star',
    'struct s { int a; }; int f(struct s *p) { return p->a[0]; }',
    'int g(struct s *q) { return q->a[1]; }',
  ],
  ['a missing brace', 'void f(int n) { if (n) { n = 1; }', 'int g(void) { return y; }'],
  ['a call before the definition', 'int f(void) { return last()->value; }', 'struct node *last(void) { return 0; }'],
])('%s is one error', (_, ...lines) => {
  expect(linesOf(...lines)).toEqual([1]);
});

test('no more than 20 are told', () => {
  expect(linesOf(...Array.from({ length: 30 }, (_, n) => `void f${n}(void) { x${n} = 1; }`))).toHaveLength(20);
});

test.each([
  ['struct node **p', '(*p).value', '(*p)->value'],
  ['struct node *p', '(*p)->value', 'p->value'],
  ['struct node *p', '*p.value', 'p->value'],
  ['struct node *p', '2 * p.value', 'p->value'],
  ['struct node **p', '*p->value', '(*p)->value'],
  ['struct node **p', '**p.value', '(*p)->value'],
  ['struct node *p', '(p + 1).value', '(p + 1)->value'],
])('with %s, the help for %s is %s, which compiles', (parameter, wrong, right) => {
  const program = (access: string) => `${NODE} int f(${parameter}) { return ${access}; } int main(void) {}`;
  const [error] = diagnose(program(wrong));
  expect(/\[.*?(?:write|as in) '([^']*)'/.exec(error)?.[1]).toBe(right);
  expect(diagnose(program(right))).toEqual([]);
});

test.each([
  [`${NODE} int f(struct node *p) { return *p->value; }`, 'take the star away'],
  ['leaf *f(void); struct leaf { int n; };', "write 'struct leaf'"],
  ['typedef struct { Stop *next; } Stop;', "start with 'typedef struct Stop {', and write 'struct Stop *' here"],
  ['typedef struct stop { Stop *next; } Stop;', "as in 'struct stop *'"],
  ['Stop *first; typedef struct { int n; } Stop;', 'move it above'],
  ['struct a { int n; }\nstatic const char *s;', "1:20 error: expected ';' after the closing brace"],
])('%s', (source, told) => {
  expect(diagnose(source)).toEqual([expect.stringContaining(told)]);
});

test('long double gets one warning', () => {
  expect(diagnose('long double a;\nint main(void) { long double b = a; }')).toEqual([
    expect.stringMatching(/^1:1 warning: long double is computed as double/),
  ]);
});
