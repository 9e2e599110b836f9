import { describe, expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { inMain } from './native';

function findingsOf(statements: string, stdin = '') {
  return runProgram(inMain(statements), { stdin }).findings();
}

function saying(kind: string, message: string, help: string) {
  return { kind, message: expect.stringContaining(message), help: expect.stringContaining(help) };
}

function expectFinding(statements: string, stdin: string, kind: string, message: string, help: string) {
  expect(findingsOf(statements, stdin).at(-1)).toMatchObject(saying(kind, message, help));
}

describe('scanf', () => {
  test.each([
    ['int n = 0; scanf("%d", n);', 'null-dereference', 'value of n', '&n'],
    ['int a[2] = {0, 123456}; scanf("%d", a[1]);', 'wild-pointer', 'value of a[1]', '&a[1]'],
    ['int n = 0, *p = &n; scanf("%d", *p);', 'null-dereference', 'value of *p', 'write p'],
    ['float x = 1; scanf("%f", x);', 'wild-pointer', 'value of x', '&x'],
    ['int n; scanf("%d %d", &n);', 'wild-pointer', 'no argument', 'one address for each'],
    ['float x; scanf("%lf", &x);', 'out-of-bounds', 'stores a double', 'use %f for a float'],
    ['short n; scanf("%d", &n);', 'out-of-bounds', 'stores an int', 'use %hd'],
    ['double x; scanf("%f", &x);', 'compile-warning', 'stores a float', 'use %lf for a double'],
    ['float x; scanf("%d", &x);', 'compile-warning', 'stores an int', 'use %f'],
    ['char b[9], *s = b; scanf("%s", &s);', 'compile-warning', 'stores a string', 'without &'],
    ['float x; scanf("%.2f", &x);', 'compile-warning', 'not a conversion', 'no precision'],
    ['char word[4]; scanf("%s", word);', 'out-of-bounds', '"1234" needs 5 bytes', '%3s'],
    ['char c; scanf("%s", &c);', 'out-of-bounds', 'c has room for 1', '" %c"'],
    ['char line[4]; gets(line);', 'out-of-bounds', 'line has room for 4', 'fgets(line, 4, stdin)'],
    ['char line[4]; fgets(line, 80, stdin);', 'out-of-bounds', 'line has room for 4', 'pass 4'],
  ])('%s', (statements, kind, message, help) => expectFinding(statements, '1234 5\n', kind, message, help));

  test('a variable that a failed scanf left unset is traced back to it', () => {
    expectFinding('int a, b; scanf("%d %d", &a, &b); printf("%d", a + b);', '1 x', 'uninitialized-read', 'b', 'scanf');
  });
});

describe('printf', () => {
  test.each([
    ['printf("%s", \'a\');', 'null-dereference', 'expects a string', '%c for one character'],
    ['printf("%s", 2.5);', 'wild-pointer', 'expects a string', 'use %f'],
    ['printf("%s");', 'wild-pointer', 'no argument', 'one argument for each'],
    ['printf("%d and %d", 1);', 'compile-warning', 'no argument', 'one argument for each'],
    ['double mean = 2.5; printf("%d", mean);', 'compile-warning', 'mean gives it a double', 'use %f'],
    ['printf("%f", 1 / 2);', 'compile-warning', '1 / 2 gives it an int', 'use %d'],
    ['int n = 1; printf("%d", &n);', 'compile-warning', '&n gives it an int *', 'leave out the &'],
    ['printf("%c", "a");', 'compile-warning', 'expects an integer', 'use %s'],
    ['long long big = 1LL << 40; printf("%d", big);', 'compile-warning', 'another size', 'use %lld'],
    ['char *name = NULL; printf("%s", name);', 'compile-warning', 'name is NULL', 'test the pointer'],
    ['printf("100%!");', 'compile-warning', 'not a conversion', '%%'],
    ['char s[9] = "a"; sprintf(s, "%sb", s);', 'compile-warning', 'both printed and printed into', 'another buffer'],
    ['printf("%*d", 2000000000, 1);', 'limit', '16 MB', 'widths'],
  ])('%s', (statements, kind, message, help) => expectFinding(statements, '', kind, message, help));
});

describe('copies and files', () => {
  const open = 'FILE *file = fopen("notes.txt", "w");';
  test.each([
    ['char s[] = "abcdef"; memcpy(s + 1, s, 4);', 'overlapping-copy', '4 bytes from s to s + 1', 'memmove'],
    ['char s[] = "abcdef"; strcpy(s, s + 1);', 'overlapping-copy', 'strcpy', 'memmove'],
    ['char s[20] = "abc"; strcat(s, s);', 'overlapping-copy', 'strcat', 'another buffer'],
    ['char s[] = "abc", *t = s; strcpy(s, t);', 'overlapping-copy', 'onto itself', 'skip the copy'],
    [
      'FILE *file = fopen("none.txt", "r"); getc(file);',
      'null-dereference',
      'file is NULL',
      '"none.txt" (No such file',
    ],
    ['FILE *file = NULL; fclose(file);', 'null-dereference', 'file is NULL', 'test the result of fopen'],
    [`${open} fclose(file); fputs("a", file);`, 'use-after-free', 'after its file was closed', 'after the last use'],
    [`${open} fclose(file); fclose(file);`, 'double-free', 'closed a second time', 'once for each fopen'],
    ['fprintf((FILE *)"%d", "a");', 'invalid-argument', 'not a file', 'order of the arguments'],
    [`${open} for (long n = 0; n < 1e9; n++) fprintf(file, "%9999d", 1);`, 'limit', '64 MB', 'never ends'],
    [`${open} fseek(file, 1L << 40, SEEK_SET); fputc(1, file);`, 'limit', '64 MB', 'never ends'],
  ])('%s', (statements, kind, message, help) => expectFinding(statements, '', kind, message, help));

  test.each([
    ['char s[3]; strcpy(s, "abc");', 'out-of-bounds'],
    ['char s[2] = "ab"; strcmp(s, "ab");', 'out-of-bounds'],
    ['char s[4]; strncpy(s, "a", 5);', 'out-of-bounds'],
    ['char s[4]; sprintf(s, "%d", 1234);', 'out-of-bounds'],
    ['char s[8]; strcat(s, "a");', 'uninitialized-read'],
    ['strtok("a b", " ");', 'read-only-write'],
    ['atoi(NULL);', 'null-dereference'],
    ['int a[2] = {0}; qsort(a, 3, sizeof *a, (void *)strcmp);', 'out-of-bounds'],
    ['char *s = strdup("a b"); strtok(s, " "); free(s); strtok(NULL, " ");', 'use-after-free'],
    ['div(1, 0);', 'division-by-zero'],
    ['abort();', 'aborted'],
  ])('%s is a fault of the kind %s, on its own line', (statements, kind) => {
    const line = inMain('HERE').split('\n').indexOf('HERE') + 1;
    expect(findingsOf(statements)).toMatchObject([{ kind, at: { file: 'main.c', line } }]);
  });
});

test('what strdup allocates is called a string', () => {
  expect(findingsOf('strdup("abc");')).toMatchObject([{ kind: 'leak', message: expect.stringContaining('string') }]);
});

describe('a loop that reads and gets nothing', () => {
  // Each counts its rounds, so that it cannot be proved endless.
  const menu =
    'int choice = 0; for (long n = 0; n < 1e9 && choice != 4; n++) { printf("%0200d", 0); scanf("%d", &choice); }';
  test.each([
    [menu, '1\n', 'after the end of input', 'makes it quit'],
    [menu, 'q\n', 'stopped at "q"', 'skip the rest of the line'],
    ["for (long n = 0; n < 1e9 && getchar() != '\\n'; n++);", 'abc', 'after the end of input', 'EOF'],
    [
      'FILE *f = fopen("a.txt", "w+"); char s[9]; for (long n = 0; n < 1e9; n++) fgets(s, 9, f);',
      '',
      'end of "a.txt"',
      'NULL',
    ],
  ])('%s with %j stops early', (statements, stdin, message, help) => {
    const report = runProgram(inMain(statements), { stdin }).report();
    expect(report.outcome).toBe('limit');
    expect(report.stdout.length).toBeLessThan(1 << 20);
    expect(report.findings).toMatchObject([saying('limit', message, help)]);
  });
});

test.each([
  'int n = 0; for (int i = 0; i < 100000; i++) scanf("%d", &n);',
  'int n = 0; for (int i = 0; i < 1000; i++) { printf("%0500d", i); scanf("%d", &n); }',
  'FILE *f = tmpfile(); for (int i = 0; i < 300000; i++) { rewind(f); getc(f); }',
  'printf("%d %u %c %lu %ld %lf", strlen("ab"), -1, 65L, 5u, 7, 1.5f);',
  'char word[9]; unsigned n; sscanf("a 1", "%s %d", &word, &n); printf("%s", &word);',
  'struct { char c; int n; } a, b; a.c = b.c = a.n = b.n = 0; memcmp(&a, &b, sizeof a); memcpy(&a, &a, sizeof a);',
  'char s[2] = "ab"; strncmp(s, "abc", 2); strchr(s, \'b\'); printf("%.2s", s); memcpy(s, NULL, 0);',
  "char s[9]; s[0] = '4'; s[1] = '+'; strtod(s, NULL); atoi(s);",
  'fopen("never-closed.txt", "w");',
])('%s gets no finding', (statements) => {
  expect(runProgram(inMain(statements)).report()).toMatchObject({ outcome: 'exited', findings: [] });
});
