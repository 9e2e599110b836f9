// `realloc` by a little keeps a large block in its place, which no program must be able to tell but by its address.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';

const GROWN = `#include <stdio.h>
#include <stdlib.h>
int main(void) {
  int *row = NULL, *old = NULL;
  for (int i = 0; i < 3000; i++) { old = row; row = realloc(row, (i + 1) * sizeof *row); row[i] = i; row[0]++; }`;

const kindsOf = (source: string) =>
  runProgram(source)
    .findings()
    .map(({ kind }) => kind);

test.each([
  ['printf("%d", old[0]);', 'use-after-free'],
  ['old[2998] = 1;', 'use-after-free'],
  ['free(old);', 'double-free'],
  ['row[3000] = 1;', 'out-of-bounds'],
  ['row = realloc(row, 2999 * sizeof *row); row[2999] = 1;', 'out-of-bounds'],
  ['row = realloc(row, 3001 * sizeof *row); printf("%d", row[3000]);', 'uninitialized-read'],
  ['free(row); row[5] = 1;', 'use-after-free'],
])('%s is a %s', (then, kind) => {
  expect(kindsOf(`${GROWN} ${then} free(row); }`)).toEqual([kind]);
});

test('a pointer that it cuts off is lost there', () => {
  const source = `#include <stdlib.h>\nint main(void) { char **all = calloc(200, 8);
    all = realloc(all, 201 * 8); all[200] = malloc(1);
    all = realloc(all, 202 * 8);
    all = realloc(all, 200 * 8);
    free(all); }`;
  expect(runProgram(source).findings()).toMatchObject([{ kind: 'leak', at: { line: 5 } }]);
});

test('the bytes and whether they are set follow any changes of size', () => {
  const change = fc.tuple(fc.integer({ min: -20, max: 60 }), fc.boolean());
  const property = fc.property(fc.array(change, { minLength: 15, maxLength: 25 }), (changes) => {
    let bytes: (number | undefined)[] = new Array(1000).fill(0);
    const lines = changes.map(([by, isWritten], round) => {
      bytes = Array.from({ length: bytes.length + by }, (_, index) => bytes[index]);
      if (isWritten) bytes[bytes.length - 1] = round;
      return `p = realloc(p, ${bytes.length}); ${isWritten ? `p[${bytes.length - 1}] = ${round};` : ''}`;
    });
    const run = runProgram(`#include <stdlib.h>\nchar *p; int main(void) { p = calloc(1000, 1); ${lines.join(' ')} }`);
    const snapshot = run.snapshotAt(run.lastStep);
    const [{ location, type }] = snapshot.globals;
    const { value } = snapshot.read(location, type) as any;
    expect(snapshot.bytes(value, bytes.length + 1)).toEqual([...bytes, undefined]);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
