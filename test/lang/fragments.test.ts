// Code as people post it: no includes, no main, and helpers left out.
import { expect, test } from 'vitest';
import { proposeCall } from '../../src/outline/call-from-signature';
import { runProgram } from '../support/run';
import { diagnose, setUp } from './support';

const FRAGMENT = `struct item { int value; struct item *next; };
size_t length(struct item *it) { assert(it != NULL); return it->next ? 1 + length(it->next) : 1; }
int show(int n) { printf("%d %d\\n", n < INT_MAX, (int)strlen("ab")); return EXIT_SUCCESS; }`;

test('missing standard headers are supplied for a call, with one warning that names them all', () => {
  const { outcome, stdout, findings } = runProgram(FRAGMENT, { call: 'show(1)' }).report();
  expect([outcome, stdout]).toEqual(['exited', '1 2\n']);
  expect(findings.map(({ kind, message, at }) => [kind, message, at.line])).toEqual([
    [
      'compile-warning',
      '<assert.h>, <limits.h>, <stddef.h>, <stdio.h>, <stdlib.h> and <string.h> are not included, and are supplied for this run',
      2,
    ],
  ]);
});

test('a call is proposed for a function of a fragment', () => {
  expect(proposeCall(...setUp(FRAGMENT), 'length')).toEqual({ call: expect.stringMatching(/^length\(list\(/) });
});

test('a whole program still needs its headers, as with gcc', () => {
  expect(diagnose(`${FRAGMENT}\nint main(void) {}`)[0]).toEqual(expect.stringContaining('add #include <stddef.h>'));
});

test('a variable that is named like a library function is not taken for it', () => {
  expect(diagnose('int f(void) { return time + 1; }', { call: 'f()' })).toEqual([
    expect.stringContaining("error: 'time' is not declared"),
  ]);
});

const HELPER = 'void complain(int n);\nint half(int n) {\n if (n % 2) complain(n);\n return n / 2; }';

test('a function with no definition fails only when it is reached', () => {
  expect(runProgram(HELPER, { call: 'half(4)' }).report()).toMatchObject({ outcome: 'exited', findings: [] });
  expect(runProgram(HELPER, { call: 'half(3)' }).report()).toMatchObject({
    outcome: 'faulted',
    findings: [{ kind: 'unsupported', message: expect.stringContaining("'complain' is not defined"), at: { line: 3 } }],
  });
});

test('it is still rejected in the call itself, and in a whole program', () => {
  const rejected = [expect.stringContaining("error: the function 'complain' is not defined")];
  expect(diagnose(HELPER, { call: 'complain(1)' })).toEqual(rejected);
  expect(diagnose(`${HELPER}\nint main(void) { return half(4); }`)).toEqual(rejected);
});
