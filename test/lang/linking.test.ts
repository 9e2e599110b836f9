// What course code expects of its compiler and linker.
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';
import { diagnose } from './support';

const WEAK = '__attribute__((weak))';
const resultOf = (sources, options = {}) => {
  const { exitCode, findings } = runProgram(sources, options).report();
  return [exitCode, ...findings.map(({ kind, message }) => `${kind}: ${message}`)];
};

test('a const variable sizes a global, a static and a field, as for clang', () => {
  const source = `const unsigned N = 3; static const int TWICE = 2; char table[N * TWICE + 1];
    struct node { char next[N]; };
    int main(void) { const int M = 10; static char kept[M]; const unsigned *p = &N; return sizeof table + sizeof(struct node) + sizeof kept + *p; }`;
  expect(resultOf(source)).toEqual([23]);
  expect(diagnose('int n = 3; int table[n];')[0]).toContain('must be a constant');
  expect(diagnose('extern const int n; int table[n];')[0]).toContain('must be a constant');
});

test('a global that a header defines is one variable, with one warning', () => {
  const files = {
    'shared.h': 'struct point { int x; } origin; int count;',
    'main.c': '#include "shared.h"\nvoid move(void); int main(void) { move(); return origin.x + count; }',
    'move.c': '#include "shared.h"\nint count = 4; void move(void) { struct point p = { 3 }; origin = p; }',
    'more.c': '#include "shared.h"\nstruct point where(void) { return origin; }',
  };
  expect(resultOf(files)).toEqual([
    7,
    ...['origin', 'count'].map((name) => expect.stringMatching(`warning: '${name}' .* -fcommon`)),
  ]);
});

test.each([
  ['int n = 1;', 'int n = 2;'],
  ['int n;', 'double n;'],
])('%s and %s in two files are still an error', (one, other) => {
  expect(diagnose({ 'a.c': one, 'b.c': other })[0]).toContain("error: 'n' is defined twice");
});

test('a weak definition yields to another file, in either order', () => {
  const weak = `${WEAK} int one(void) { return 1; } int ${WEAK} two(void) { return 2; } int level ${WEAK} = 4;
    int main(void) { return one() + two() + level; }`;
  const strong = 'int one(void) { return 10; } int level = 20;';
  expect(resultOf({ 'a.c': weak })).toEqual([7]);
  expect(resultOf({ 'a.c': weak, 'b.c': strong })).toEqual([32]);
  expect(resultOf({ 'a.c': strong, 'b.c': weak })).toEqual([32]);
});

test('a weak function that nobody defines is null', () => {
  const main = `int hook(void) ${WEAK}; int main(void) { int (*p)(void) = &hook; return hook ? hook() : p == 0; }`;
  expect(resultOf({ 'a.c': main })).toEqual([1]);
  expect(resultOf({ 'a.c': main, 'b.c': 'int hook(void) { return 5; }' })).toEqual([5]);
});

test("a file has its own macros, and the user's win", () => {
  const files = { 'a.c': 'int b(void); int main(void) { return N + M + b(); }', 'b.c': 'int b(void) { return N; }' };
  const options = { fileDefines: { 'a.c': ['N=1', 'M=50'], 'b.c': ['N=2'] }, defines: ['M=10'] };
  expect(resultOf(files, options)).toEqual([13]);
});

test.each([
  ['', '__asm__ volatile("int $3" : : : "memory");', 'assembly'],
  ['', '__int128 wide = 1; return wide >> 64;', '128-bit integers'],
  ['void f(int *p) {}', 'again:; int x __attribute__((cleanup(f))); goto again;', 'cleanup'],
  ['#include <spawn.h>', 'posix_spawnattr_init(0);', 'processes'],
  ['#include <unistd.h>', 'fork();', 'processes (fork)'],
  ['#include <windows.h>', 'HANDLE console = 0; return console != 0;', 'the Windows API'],
  ['#include <windows.h>', 'MessageBeep(0);', 'the Windows API'],
])('what is not supported stops only a run that reaches it: %s %s', (include, statement, feature) => {
  const source = `#include <stdio.h>\n${include}\nint main(int count, char **words) { puts("before"); if (count > 1) {\n${statement}\n} return 3; }`;
  expect(resultOf(source)).toEqual([3]);
  expect(runProgram(source, { args: ['go'] }).report()).toMatchObject({
    outcome: 'faulted',
    stdout: 'before\n',
    findings: [{ kind: 'unsupported', at: { line: 4 }, message: expect.stringContaining(feature) }],
  });
});

test('assembly that reads the clock, or does nothing, runs', () => {
  const source = `int main(void) { unsigned high, low, later, top;
    asm("rdtsc; movl %%edx,%0; movl %%eax,%1" : "=r"(high), "=r"(low) : : "%edx", "%eax");
    __asm__ __volatile__("" ::: "memory");
    asm volatile("rdtsc\\n\\t" : "=a"(later), "=d"(top));
    return later > low && high == 0 && top == 0; }`;
  expect(resultOf(source)).toEqual([1]);
});

test('a header that we lack is named when its types are needed', () => {
  expect(diagnose('#include <windows.h>\nHANDLE console;')).toEqual([
    expect.stringMatching(/^1:10 unsupported: .*Windows/),
  ]);
});

test("a missing function of one's own is not taken for the system's", () => {
  expect(diagnose('void wait(int); int main(void) { wait(1); }')[0]).toContain("'wait' is not defined");
});

test('a header whose name has a colon is sought beside its source', () => {
  const files = { 'src/main.c': '#include "a:b.h"\nint main(void) { return CODE; }', 'src/a:b.h': '#define CODE 7' };
  expect(runProgram(files).report().exitCode).toBe(7);
});
