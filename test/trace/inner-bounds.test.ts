// Faults that stay inside a block, and words that must be true of the very fault.
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';

const PRELUDE = `#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
struct pupil { char name[8]; int age; int marks[4]; };
struct series { long count, room; double values[]; };
struct plate { struct plate *below; };
struct plate *push(struct plate *below) { struct plate *p = malloc(sizeof *p); p->below = below; return p; }`;

function told(body: string, stdin = ''): string[] {
  const run = runProgram(`${PRELUDE}\nint main(void) { struct pupil p = {0}; int m[3][5] = {0}, n = 5;\n${body}\n}`, {
    stdin,
  });
  return run.findings().map(({ message, help }) => `${message} [${help}]`);
}

test.each([
  ['strcpy(p.name, "placeholder");', 'strcpy stores 12 bytes in p.name, which has 8, and so overwrites p.age'],
  ['strcpy(p.name, "place"); strcat(p.name, "mat");', 'strcat stores 9 bytes in p.name'],
  ['sprintf(p.name, "%d", 12345678);', 'sprintf stores 9 bytes in p.name'],
  ['scanf("%s", p.name);', 'give the format a width: %7s'],
  ['fgets(p.name, 20, stdin);', 'fgets stores 13 bytes in p.name'],
  ['p.marks[n - 6] = 1;', 'index -1 of a field that has 4 elements, and lands in front of it, where age is'],
  ['m[0][n] = 1;', 'index 5, past the end of a row of 5'],
  ['m[n - 6][n - 6] = 1;', 'writes index'],
  ['return m[1][n - 6];', 'index -1, before the start of a row of 5'],
  ['char *c = mmap(0, 4096, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0); c[4095] = 1; c[4096] = 1;', 'writes index 4,096'],
  ['char *s = NULL; printf("%s\\n", s);', 'null dereference: s is NULL, and gcc turns this call into puts'],
  ['char *s = NULL; fprintf(stdout, "%s", s);', 'into fputs'],
  ['char *s = NULL; printf("<%s>", s);', 'prints as (null)'],
  ['struct pupil *q = (void *)250; q->age = 1;', 'q, which holds the number 250, not an address'],
  ['struct pupil *q = NULL; q->age = 1;', 'q, which is NULL'],
  ['int *a = malloc(n + 1 * sizeof(int)); a[n] = 1;', 'write (n + 1) * sizeof(int)'],
  ['int *a = malloc(sizeof(int) * n + 1); a[n] = 1;', 'write sizeof(int) * (n + 1)'],
  [
    'struct series *s = malloc(n * sizeof(double)); s->values[4] = 1;',
    'ask for sizeof(struct series) + n * sizeof(double)',
  ],
  ['struct pupil *q = malloc(sizeof(struct plate)); q->age = 1;', 'sizeof(struct plate) is 8 bytes, but'],
  ['struct pupil *q = malloc(sizeof q); q->age = 1;', 'sizeof q is the size of a pointer'],
  ['struct records { int n; } *a[2] = { malloc(4), malloc(4) };', '2 struct records when'],
])('%s', (body, words) => {
  expect(told(body, 'placeholder\n')).toEqual([expect.stringContaining(words)]);
});

test.each([
  'strcpy(p.name, "exactly"); strncpy(p.name, "too long to fit", sizeof p.name); snprintf(p.name, 8, "%s", "too long to fit");',
  'memset(p.name, 0, sizeof p); memcpy(p.name, "spans two", 10);',
  'int *flat = &m[0][0]; flat[14] = 1; int *end = &m[0][5]; return end[0];',
  'struct word { int n; char text[1]; } *w = malloc(20); strcpy(w->text, "runs on"); w->text[n] = 0; free(w);',
  'struct pupil *q = malloc(sizeof *q + 8); q->marks[n] = 1; free(q);',
])('no fault: %s', (body) => {
  expect(told(body)).toEqual([]);
});

test('what is lost just before a fault is told with it', () => {
  const source = `${PRELUDE}\nint main(void) { struct plate *top = push(push(NULL));\ntop = NULL;\nstruct plate *rest = top->below; }`;
  const findings = runProgram(source).findings();
  expect(findings.map(({ kind, at }) => [kind, at.line])).toEqual([
    ['leak', 10],
    ['null-dereference', 11],
  ]);
});
