// A long run is watched for its losses from the end backwards, and each must still stand on its own line.
import { expect, test } from 'vitest';
import { runProgram } from '../support/run';

test.each([0, 30_000, 800_000])('blocks lost early, late and last, with %i rounds between', (rounds) => {
  const source = `#include <stdlib.h>
    void wait(int rounds) { while (rounds > 0) rounds--; }
    int main(void) {
      void **early = malloc(8), **late = malloc(8), **last = malloc(8); *last = malloc(1); *early = late;
      early = NULL;
      wait(2 * ${rounds});
      late = NULL;
      wait(${rounds} / 20);
    }`;
  const { findings, heap } = runProgram(source, { reportOnly: true }).report();
  expect(findings.map(({ kind, at }) => `${kind} ${at.line}`)).toEqual(['leak 5', 'leak 7', 'leak 9']);
  expect(heap.leakedBlocks).toBe(4);
});
