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

test('mistakes outside functions, in fields, in declarations and in conditions', () => {
  expect(
    linesOf(
      'struct pair { int a; int b; }',
      'void first(void)',
      'struct box { Thing *thing;',
      'int size = 0; };',
      'int table[] = { 1, two };',
      'Missing *make(int n) { return 0; }',
      'void f(int n) { int m = nn;',
      'if (n > limit) { n = 1; } else { n = 2; }',
      'for (int i = 0; i < n; j++) continue;',
      'break; }',
    ),
  ).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]);
});

test.each([
  [
    'an unknown type of a field',
    'struct s { Item *item; int n; };',
    'int f(struct s *p) { return p->item->n + p->n; }',
  ],
  ['an unknown result type', 'Item *make(void);', 'int f(void) { return make()->n; }'],
  ['a global of an unknown type', 'Item *all;', 'int f(void) { int n = all->n; return n; }'],
  ['a misspelt struct', 'typedef struc { int n; } Item;', 'int f(Item *p) { return p->n; }'],
  ['a field with no name', 'struct s { int *; };', 'int f(struct s *p) { return *p->n; }'],
  ['a result without its star', 'struct node f(struct node *p) { if (p) return p;', 'return p->next; }'],
  ['a loop without its brace', 'void f(int n) { for (int i = 0; i < n; i++) n--; i--;', '} n++; }'],
])('%s is told once', (_, ...lines) => {
  expect(linesOf(...lines)).toEqual([1]);
});

test('a mistake in a header is told once for all the files that include it', () => {
  const files = { 'a.h': 'int f(void)\nint g(void);', 'a.c': '#include "a.h"', 'b.c': '#include "a.h"\nint x = y;' };
  expect(diagnose(files).map((text) => text.split(' [')[0])).toEqual([
    "1:12 error: expected ';' after this declaration",
    "2:9 error: 'y' is not declared",
  ]);
});

test('mistakes in a sketch', () => {
  const lines = ['Nod *head = list(1, 2);', 'head->next = 0;', 'int n = 1', 'while (m) { n--; }', 'n = n->value;'];
  expect(diagnose({ 'a.ptr': lines.join('\n') }).map((text) => parseInt(text))).toEqual([1, 3, 4, 5]);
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
