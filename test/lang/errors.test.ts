// One mistake gives one error, at its place. In each program, ‸ stands just before that place.
import { describe, expect, test } from 'vitest';
import { diagnose } from './support';

const NODE = 'struct node { int value; struct node *next; };';
const main = (body: string, above = '') => `${above}\nint main(void) {\n${body}\n}\n`;

function expectEach(kind: string, cases: [source: string, ...parts: string[]][]): void {
  test.each(cases)('%j', (marked, ...parts) => {
    const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
    const diagnostics = diagnose(marked.replace('‸', ''));
    expect(diagnostics).toEqual([expect.stringMatching(`^${lines.length}:${lines.at(-1)!.length + 1} ${kind}: `)]);
    for (const part of parts) expect(diagnostics[0]).toContain(part);
  });
}

describe('a semicolon among parameters', () => {
  expectEach('error', [
    [main('', 'int add(int a‸; int b) { return a + b; }'), "separated by ','"],
    [main('', 'int add(int‸; int);'), "separated by ','"],
    [main('', 'int add(int a‸;\nint other(void);'), "expected ')'"],
  ]);
});

describe('a missing semicolon is marked where it is missing', () => {
  const programs = [
    main('int x = 1‸\nint y;'),
    main('int x;\nx = 1‸\nx++;'),
    main('return 0‸'),
    main('int *p;\np = 0‸\n(*p)++;'),
    main('int *a, *b;\nint t = *a‸\n*a = *b;'),
    main('int *p;\nf()‸\n*p = 2;', 'void f(void) {}'),
    main('int x;\nx = 1‸\n++x;'),
    main('int x, y;\nx = y‸\n--x;'),
    main('do {} while (1)‸\nreturn 0;'),
    main('while (1) break‸'),
    main('int x = LIMIT‸ // a comment\nx++;', '#define LIMIT (1 + 2)'),
    main('', 'struct a { int x; }‸'),
    main('', 'enum e { A, B }‸'),
    main('', 'int f(int a)‸'),
    'struct a { int x; }‸\nstruct b { int y; };',
    'struct a { int x; }‸\ntypedef struct a A;',
    'typedef int T;\nstruct a { int x; }‸\nT f(void);',
    'struct a { int x‸\n int y; };',
    'typedef struct { int x; } A‸\nA *f(void);',
  ];
  expectEach(
    'error',
    programs.map((program) => [program, "expected ';'"]),
  );
});

describe('other punctuation', () => {
  expectEach('error', [
    [main('if (1‸ {}'), "expected ')'"],
    [main('f(1‸ 2);', 'void f(int, int);'), "expected ','"],
    [main('int a[] = {1‸ 2};'), "expected ','"],
    ['void f(int x) {\n    if (x) {\n        x++;‸\n    x--;\n}\n\nint main(void) {\n}\n', "expected '}'"],
    [main('    while (1) {\n        if (1) {\n            break;‸\n    }\n    return 0;'), "expected '}'"],
    [main('  if (1) {\n    return 1;‸\n  else {\n    return 0;\n  }'), "expected '}'"],
    ['int main(void) {\n    return 0;‸\n', "expected '}'"],
    [main('}\n‸return 0;'), 'outside a function', "one '}' too many"],
    [main('if (1); {} ‸else {}'), "no ';' after its condition"],
    ['int main(void)‸;\n{ return 0; }', 'parts a function from its body'],
    [main('int a[SIZE‸];', '#define SIZE 10;'), "remove the ';' from the #define"],
    [main('int a[‸SIZE];', '#define SIZE = 10'), "remove the '=' from the #define"],
    [main('char *s = ‸"abc;'), 'no closing "'],
    [main('‸/* open'), "no closing '*/'"],
  ]);
});

describe('a misspelt or missing name gets a suggestion', () => {
  expectEach('error', [
    [main('int count = 0;\nreturn ‸cuont + cuont;'), "did you mean 'count'?"],
    [main('‸prinft("a"); prinft("b");', '#include <stdio.h>'), "did you mean 'printf'?"],
    [main('int x = 0; ‸retrun x;'), "did you mean 'return'?"],
    [main('‸whlie (1) {}'), "did you mean 'while'?"],
    [main('‸fro (int i = 0; i < 3; i++) {}'), "did you mean 'for'?"],
    [main('if (1) {} ‸elif (2) {}'), "did you mean 'else if'?"],
    [main('‸itn x;'), "did you mean 'int'?"],
    [main('struct node n; n.‸nxet = 0;', NODE), "did you mean 'next'?"],
    [main('‸node *n;', NODE), "write 'struct node'"],
    [main('‸Node *n;', NODE), "did you mean 'struct node'?"],
    [main('return ‸sizeof(struct Node);', NODE), "did you mean 'struct node'?"],
    [main('Node n; ‸n.next->next;', 'typedef struct { struct Node *next; } Node;'), "'typedef struct Node {'"],
    ['typedef struct { ‸Node *next; } Node;', 'its typedef ends below'],
    [main('‸assert(1);'), 'add #include <assert.h>'],
    [main('‸FILE *f;'), 'add #include <stdio.h>'],
    [main('void *p = ‸null;'), "did you mean 'NULL'?"],
    [main('goto ‸dome; done:;'), "did you mean 'done'?"],
    ['int ‸mian(void) {}', "did you mean 'main'?"],
    ['#‸inlcude <stdio.h>', "did you mean 'include'?"],
    ['#include ‸<stdoi.h>', "did you mean 'stdio.h'?"],
    ['void f(int a, ‸b) {}', 'a type of its own'],
  ]);
});

describe('what breaks the rules of C', () => {
  expectEach('error', [
    [main('struct node *n; ‸n.value = 1;', NODE), "'n->value'"],
    [main('struct node n; ‸n->value = 1;', NODE), "'n.value'"],
    [main('struct node **n; *‸n->value = 1;', NODE), "'(*n)->value'"],
    [main('struct node n; f(‸n);', `${NODE} void f(struct node *n) {}`), "argument 1 of 'f'", 'take its address'],
    [main('char s[4]; ‸s = "abc";'), 'strcpy'],
    [main('const int c = 1; ‸c = 2;'), 'it is const'],
    [main('struct { const int c; } a, b; ‸a = b;'), 'a const field'],
    [main('int a; if (‸a + 1 = 2) {}'), 'to compare, write =='],
    [main('int a; ‸(int)a = 2;'), 'cannot assign'],
    [main('‸f(1);', 'void f(int a, int b) {}'), 'takes 2 arguments, but is given 1'],
    [main('int x = ‸f();', 'void f(void) {}'), 'it returns void'],
    [main('double d; ‸d % 2;'), 'fmod'],
    [main('int x; int ‸x;'), 'already declared'],
    [main('‸continue;'), 'inside a loop'],
    [main('switch (1) { case 1 ... 3: ‸case 2: ; }'), 'two cases for 2'],
    [main('const int n = 1; switch (1) { case ‸n: ; }'), '#define or enum'],
    [main('int n = 2; int a[n] ‸= {0};'), 'its length is not a constant'],
    [main('int n = 2; goto ‸in; int a[n]; in:;'), 'jumps into the scope'],
    [main('int x; static int *p = ‸&x;'), 'must start with a constant'],
    [main('int a[1][2] = {‸"a"};'), 'a string cannot fill'],
    [main('int a[2] = {‸[2] = 1};'), 'outside'],
    [main('return ‸08;'), 'octal'],
    ['int x = ‸1 / 0;', 'must start with a constant'],
    ['int N = 3; int ‸a[N];', '#define or enum'],
    ['struct node { struct node ‸next; };', 'cannot contain itself'],
    ['struct stack { int top ‸= -1; };', 'starting value'],
    ['int *p;\n‸p = 0;', 'outside a function'],
    ['int main(void) { f(); }\nchar *‸f(void) { return 0; }', 'called before it is declared', 'char *f(void);'],
    ['void f(int);\nvoid ‸f(long x) {}', "conflicts with the earlier 'void f(int)'"],
    ['‸_Static_assert(sizeof(int) == 8, "wide");', 'fails: wide'],
    ['#‸if 1\n', 'no #endif'],
    ['#‸error stop here', 'stop here'],
    ['#define F(a, b) a\n‸F(1)', 'takes 2 arguments'],
    ['#include ‸"absent.h"', 'cannot find'],
    ['‸', "no function named 'main'"],
  ]);
});

describe('pasted text', () => {
  expectEach('error', [
    [main('puts(‸“hi”);'), 'curly quote'],
    [main('puts(‸"hi”);'), 'curly quote'],
    [main('int c = ‸‘a’;'), 'curly quote'],
    ['#include ‸“a.h”', 'curly quote'],
    [main('int‸\u00a0x;'), 'no-break space'],
    ['‸\u00a0\u00a0#include <stdio.h>', 'no-break space'],
    [main('int x = 2 ‸– 1;'), 'typographic dash'],
    [main('int x‸；'), 'full-width'],
    [main('int x‸\u200b;'), 'invisible character (U+200B)'],
    ['‸1 #include <stdio.h>\n2\n3 int main(void) {\n4 }', 'line numbers'],
    [' ‸9. int main(void) {\n10.   return 0;\n11. }', 'line numbers'],
    ['‸1\n2\n3\nint main(void) {\nreturn 0;\n}', 'line numbers'],
  ]);
});

describe('what is not supported is not blamed on the user', () => {
  expectEach('unsupported', [
    ['#include ‸<iostream>', 'C++'],
    ['‸using namespace std;', 'C++'],
    ['‸class List { };', 'C++'],
    ['void f(struct n *‸&head) {}', 'C++'],
    [main('int *p = ‸new int;'), 'C++'],
    [main('‸cout << 1;'), 'C++'],
    ['#include ‸<graphics.h>\nstruct palettetype colours;', 'graphics'],
    ['‸__asm__("nop");', 'assembly'],
    ['double ‸_Complex z;', 'complex'],
    ['int x __attribute__((‸vector_size(16)));', 'vector_size'],
  ]);

  test('a .cpp file runs if it is C, and is named as C++ if not', () => {
    expect(diagnose({ 'a.cpp': main('') })).toEqual([]);
    expect(diagnose({ 'a.cpp': 'struct Node { Node *next; };' })[0]).toMatch(/unsupported: .*C\+\+/);
  });

  test.each([
    ['struct Node { Node *next; };\nvoid f() { cout << 1; }', "1:15 .* the tag 'Node' as the name of a type"],
    ['struct Node { Node(int v) {} };', '1:15 .* constructors'],
    ['struct Stack { int size() { return 0; } };', '1:20 .* member functions'],
    ['int f(int a);\nint f(char *a);', '2:5 .* overloaded functions'],
    ['int f(int a = 1);', '1:12 .* default arguments'],
    ['int a{1};\n\n  int *p = new int;', "3:3 .* 'new'"],
  ])('the first construct of C++ in %j is named', (source, told) => {
    expect(diagnose({ 'a.cpp': source })).toEqual([expect.stringMatching(told)]);
    expect(diagnose({ 'a.cpp': '#include "a.h"', 'a.h': source })[0]).toContain('C++');
  });

  test('a mistake on a line that only resembles C++ stays a mistake', () => {
    expect(diagnose(main('int stack = 1, n = 2;\nreturn f(stack & n, stack < n)', 'int f();'))[0]).toContain(
      "expected ';'",
    );
  });
});

describe('classroom C runs with one warning', () => {
  expectEach('warning', [
    ['void ‸main() {}', 'main returns int'],
    ['‸main() {}', 'has no type'],
    [main('‸printf("a"); printf("b");'), 'add #include <stdio.h>'],
    [main('', 'int f(void) {‸}'), 'returns nothing'],
    [main('‸return;'), 'has no value'],
    [main('', 'int ‸f(a) int a; { return a; }'), 'old style'],
    [main('char line[9]; ‸gets(line);', '#include <stdio.h>'), 'use fgets'],
    [main('getch(); clrscr();', '#include ‸<conio.h>'), 'not part of standard C'],
    [main('', '#include ‸<malloc.h>'), '<stdlib.h>'],
    [main('', '#include ‸<Stdio.h>'), '<stdio.h>'],
    [main('', '#include ‸</usr/include/stdio.h>'), '<stdio.h>'],
    [main('‸fflush(stdin);', '#include <stdio.h>'), 'discards nothing'],
    [main('int x; ‸scanf_s("%d", &x);', '#include <stdio.h>'), 'not standard C'],
    [main('', '#include <stdio.h>\nint ‸getline(char *s, int n) { return n; }'), 'the library has a different'],
    [main('', '#include <stdio.h>\n#define ‸NULL 0'), 'defined again'],
    [main('int x; int *p = ‸x;'), 'take its address'],
    [main('long x; int *p = ‸&x;'), 'pointer types do not match'],
    [main('char c = ‸"a";'), 'single quotes'],
    [main('char c = ‸300;'), 'becomes 44'],
    [main('int a[1] = {1, ‸2, 3};'), 'more values'],
  ]);
});
