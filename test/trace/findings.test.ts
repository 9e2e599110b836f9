import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/run';

const PRELUDE = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct Node { int value; struct Node *next; } Node;
static Node *push(Node *next) { Node *n = malloc(sizeof *n); n->value = 1; n->next = next; return n; }
`;

/** `body` starts on line 7, or after `functions` if those take lines of their own. */
function findingsOf(body: string, functions = '', options = {}) {
  const source = `${PRELUDE}${functions} int main(void) {\n${body}\nreturn 0; }`;
  return runProgram(source, options)
    .findings()
    .filter(({ kind }) => kind !== 'compile-warning');
}

function only(body: string, functions = '', options = {}) {
  const findings = findingsOf(body, functions, options);
  expect(findings).toHaveLength(1);
  return findings[0];
}

describe('faults', () => {
  test('a use after free has its three places, and the cure', () => {
    const finding = only('Node *cur = push(push(NULL));\nfree(cur);\ncur = cur->next;');
    expect(finding).toMatchObject({
      message: 'use after free: cur->next reads a Node that was freed on line 8',
      help: 'save cur->next in a variable before free(cur)',
      at: { line: 9, column: 7 },
      end: { line: 9, column: 16 },
      freedAt: { line: 8 },
      allocatedAt: { line: 5 },
    });
    expect(finding.notes.map(({ message }) => message)).toEqual(['freed here, in main()', 'allocated here, in push()']);
  });

  test.each([
    ['double-free', 'Node *a = push(0); free(a); free(a);', /free\(a\) frees a Node that was already freed/, /once/],
    ['double-free', 'int *a = malloc(4), *b = realloc(a, 8); free(a);', /realloc already replaced/, /new address/],
    ['use-after-free', 'int *a = malloc(4), *b = realloc(a, 8); *a = 1;', /that realloc moved/, /new address/],
    ['invalid-free', 'int x; free(&x);', /address of x, which is on the stack of main/, /by itself/],
    ['invalid-free', 'free("hi");', /the string literal "hi"/, /strdup/],
    ['invalid-free', 'int *a = malloc(12); free(a + 1);', /4 bytes into an array of 3 ints/, /whole/],
    [
      'out-of-bounds',
      'int a[3]; for (int i = 0; i <= 3; i++) a[i] = 0;',
      /a\[i\] writes index 3/,
      /equal to the length/,
    ],
    ['out-of-bounds', 'int a[3]; int i = -1; a[i] = 0;', /before the start of a/, /negative/],
    ['out-of-bounds', 'int a[3]; a[1L << 32] = 0;', /far outside a/, /0 to 2/],
    ['out-of-bounds', 'Node *n = malloc(sizeof(n)); n->next = 0;', /n->next writes/, /size of a pointer/],
    ['out-of-bounds', 'char *s = malloc(strlen("abc")); strcpy(s, "abc");', /strcpy/, /\+ 1/],
    ['out-of-bounds', 'int *a = malloc(10); a[5] = 0;', /a\[5\]/, /counts bytes/],
    ['out-of-bounds', 'char s[2] = "ab"; puts(s);', /without finding the '\\0'/, /leave room/],
    ['out-of-bounds', 'struct { int a[2], b; } s; int i = 2; s.a[i] = 0;', /index 2 of a field/, /next field/],
    ['null-dereference', 'Node *n = NULL; n->next = n;', /through n, which is NULL/, undefined],
    ['null-dereference', 'void (*f)(void) = 0; f();', /calls through f/, undefined],
    ['use-after-scope', 'int *p; { int x = 1; p = &x; } *p = 2;', /x, a local of main/, /malloc/],
    ['uninitialized-read', 'Node *n; n->value = 1;', /n is read before/, /n = NULL/],
    ['uninitialized-read', 'int sum = sum + 1;', /sum is read before/, /sum = 0/],
    ['uninitialized-read', 'goto use; int x = 1; use: putchar(x);', /x is read before/, /x = 0/],
    ['uninitialized-read', 'int n; scanf("%d", &n); printf("%d", n);', /n is read before/, /scanf on line 7 failed/],
    ['null-dereference', 'char c = \'a\'; strcmp(c, "a");', /the small number 97/, /double quotes/],
    ['invalid-free', 'free(fopen("new.txt", "w"));', /an open file/, /fclose/],
    [
      'out-of-bounds',
      'static char pool[64]; Node *n = (Node *)pool + 16; n->value = 1;',
      /192 bytes past the end of pool/,
      /n × 16 bytes/,
    ],
    ['out-of-bounds', 'int a[2], *p = a + 2; *p = 1;', /index 2/, /p has moved outside/],
    [
      'out-of-bounds',
      'struct H { int n, m; } *h = malloc(sizeof *h + 16); int *v = (int *)(h + 1); v[4] = 1;',
      /v\[4\] writes past the end/,
      /^check the index/,
    ],
    ['wild-pointer', 'int *p = (int *)123456; *p = 1;', /holds 0x1e240/, /number/],
    ['wild-pointer', 'void *p = (void *)123456; goto *p;', /through p, which holds 0x1e240/, /number/],
    ['read-only-write', 'char *s = "hi"; s[0] = 1;', /string literal "hi"/, /array/],
    ['division-by-zero', 'int zero = 0; long n = 1; n %= zero;', /divides by zero, which is 0/, /test zero/],
    ['stack-overflow', 'int big[3000000]; big[0] = 1;', /big needs 12,000,000 bytes/, /malloc/],
    ['stack-overflow', 'int n = -1; int a[n];', /negative length/, /check/],
  ])('%s: %s', (kind, body, message, help) => {
    expect(only(body)).toMatchObject({
      kind,
      message: expect.stringMatching(message),
      help: help && expect.stringMatching(help),
    });
  });

  test('an unset number is one warning however often it is read, and the run goes on', () => {
    const run = runProgram('int main(void) { int a[9], s = 0;\nfor (int i = 0; i < 9; i++) s += a[i];\nreturn 7; }');
    expect(run.report()).toMatchObject({ exitCode: 7, findings: [{ severity: 'warning', at: { line: 2 } }] });
  });

  test('a missing result is a finding only where it is used', () => {
    const functions = 'int none(int x) { if (x) return 1; } int relay(void) { return none(0); }';
    expect(findingsOf('none(0); relay();', functions)).toEqual([]);
    expect(only('putchar(relay());', functions).message).toMatch(
      /result of relay\(\) is used, but none\(\) returned nothing/,
    );
  });

  test('a scanf without & is told so from its first finding on', () => {
    const findings = findingsOf('int n; scanf("%d", n);', '', { stdin: '5' });
    expect(findings.map(({ help }) => help)).toEqual([expect.stringContaining('&n'), expect.stringContaining('&n')]);
  });

  test('a scanf without & is told so even when there is no input to store', () => {
    const { findings } = runProgram(`${PRELUDE}int main(void) { int n = 0; scanf("%d", n); }`).report();
    expect(findings).toMatchObject([{ kind: 'compile-warning', help: expect.stringContaining('write &n') }]);
  });

  test('a node that another call freed is explained as shared', () => {
    const functions = 'void drop(Node *n) { if (n->next) drop(n->next); free(n); }';
    expect(only('Node *a = push(0), *b = push(a); drop(a); drop(b);', functions).help).toMatch(
      /an earlier call of drop/,
    );
  });

  test.each([
    'void f(int n) { char room[100]; room[0] = n;\nf(n + 1); }',
    'void f(int n) { if (n >= 0) { char room[3000000]; room[0] = n;\nf(n + 1); } }',
    'int g(int n) { int room[99]; return room[0] = n; } void f(int n) { n = g(n);\nf(n + 1); }',
  ])('an endless recursion is reported at its call: %s', (functions) => {
    expect(only('f(0);', functions)).toMatchObject({ kind: 'stack-overflow', at: { line: 7 } });
  });

  test('a forgotten return before the last call works as under gcc, with a warning', () => {
    const source = `int *find(int *p, int n) { if (*p == n) return p; else { int box[1] = {1}; find(p + box[0], n); } }
      int main(void) { int a[] = {3, 5, 7}; return *find(a, 7); }`;
    const { exitCode, findings } = runProgram(source).report();
    expect(exitCode).toBe(7);
    expect(findings.filter(({ step }) => step)).toMatchObject([{ kind: 'compile-warning', at: { line: 2 } }]);
  });

  test('a failed allocation is named as the cause', () => {
    expect(only('push(0);', '', { failAllocation: 1 }).help).toMatch(/malloc can return NULL/);
  });

  test('a fault after a call has returned is shown in the caller', () => {
    const run = runProgram('int *none(void) {\nreturn 0; }\nint main(void) {\nreturn *none(); }');
    expect(run.findings()[0].step).toBe(run.lastStep);
    expect(run.snapshotAt(run.lastStep)).toMatchObject({ at: { line: 4 }, frameCount: 1, ending: 'faulted' });
  });
});

describe('leaks', () => {
  test.each([
    ['Node *head = push(push(push(NULL)));', 8, /head still held 3 Nodes when main returned \(48 bytes\)/],
    ['Node *head = push(NULL);\nhead = NULL;', 8, /head is overwritten while it holds the last pointer to a Node/],
    ['Node *head = push(push(NULL));\nfree(head);', 8, /free\(head\) frees the block that held the last pointer/],
    ['push(NULL);', 7, /push\(NULL\) gives a Node, and nothing keeps the pointer/],
    ['{ Node *n = push(NULL);\n}', 8, /n still held a Node when its block ended/],
    ['for (;;) { Node *n = push(NULL);\nbreak;\n}', 8, /n still held/],
    ['Node *a = push(NULL), *b = push(a); a->next = b;\na = 0;\nb = 0;', 9, /2 Nodes/],
    ['Node *a[1] = {push(NULL)};\nmemset(a, 0, sizeof a);', 8, /memset.* overwrites the last pointer/],
    [
      'Node *n = 0; for (int i = 0; i <= 1000; i++)\nn = push(NULL);\nfree(n);',
      8,
      /happens 1,000 times, and loses 1,000 Nodes/,
    ],
  ])('%s', (body, line, message) => {
    expect(only(body)).toMatchObject({ kind: 'leak', at: { line }, message: expect.stringMatching(message) });
  });

  test.each([
    'static Node *kept; kept = push(push(NULL));',
    'Node *head = push(NULL); exit(0);',
    'static long kept; kept = (long)push(NULL) + 4;',
    'free(push(NULL));',
  ])('no leak: %s', (body) => {
    expect(findingsOf(body)).toEqual([]);
  });

  test('what was lost before a fault is reported, but not what hangs from the freed block', () => {
    const findings = findingsOf('push(NULL);\nNode *a = push(push(NULL)); free(a);\nfree(a);');
    expect(findings.map(({ kind, at }) => [kind, at.line])).toEqual([
      ['leak', 7],
      ['double-free', 9],
    ]);
  });

  test('a struct that a call returns is lost where a pointer would be', () => {
    const functions = 'Node make(void) { return (Node){0, push(NULL)}; } void take(Node n) {\n}';
    expect(only('make();', functions)).toMatchObject({
      at: { line: 8 },
      message: expect.stringMatching(/make\(\) gives/),
    });
    expect(only('take(make());', functions)).toMatchObject({
      at: { line: 7 },
      help: expect.stringMatching(/caller kept no/),
    });
  });

  test('a leak has the stack of the step that lost it', () => {
    const { stack } = only('drop();', 'void drop(void) { push(NULL); }');
    expect(stack.map((frame) => frame.function)).toEqual(['drop', 'main']);
  });
});
